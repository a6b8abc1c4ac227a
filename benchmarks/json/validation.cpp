#include "contest.hpp"
#include "json/contenders.hpp"

namespace {

contest validation() {
    return {"json_validation",
            {{"rightmost", json_by_rightmost}, {"bison+flex", json_by_flex}, {"bison+re2c", json_by_re2c}},
            json_files(),
            {"", "[1,]", "[01]", "[1.]", "{\"a\"}", "[1]]", "[tru]", "[\"\x01\"]", R"(["\x"])", R"(["\u12"])", "[\"\xC0\x80\"]",
             "[\"\xED\xA0\x80\"]", "[\"\xF4\x90\x80\x80\"]", "[\"\xE2\x82\"]", std::string("[1]\0", 4)}};
}

const bool entered = enter(validation);

} // namespace
