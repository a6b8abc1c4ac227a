#include "json/extended.hpp"

#include "contest.hpp"

namespace {

contest extensions() {
    using namespace json;
    return {"json_extended",
            {{"rightmost", parses<syntax>},
             {"error rule", parses<with_error>},
             {"hand-written skip", parses<with_function>},
             {"contextual lexer", parses<with_context>},
             {"mode", parses<with_mode>},
             {"60 rules", parses<with_rules>}},
            json_files(),
            {"[1,]", "{\"a\" 1}", "tru"}};
}

const bool entered = enter(extensions);

} // namespace
