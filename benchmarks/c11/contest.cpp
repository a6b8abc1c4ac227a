#include "contest.hpp"
#include "c11/contenders.hpp"

#include <c11/grammar.hpp>
#include <read_file.hpp>

bool c11_by_rightmost(padded_text& text) {
    return rightmost::parser<c11::grammar>::accepts(text.view(), c11_types);
}

namespace {

// Sean Barrett's image and font readers, from Debian's libstb-dev, with the system's headers.
contest recognition() {
    static const std::string text = read_file(C11_INPUT).value_or("");
    static_cast<void>(rightmost::parser<c11::grammar>::parse(text, c11_types));
    return {"c11",
            {{"rightmost", c11_by_rightmost}, {"bison+re2c", c11_by_re2c}},
            {{"stb", text}},
            {"int", "int a = ;", "void f() { if 1; }", "char c = '';", "unknown a;"}};
}

const bool entered = enter(recognition);

} // namespace
