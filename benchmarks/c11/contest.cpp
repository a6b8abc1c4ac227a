#include "contest.hpp"
#include "c11/contenders.hpp"
#include "c11/extended.hpp"

#include <read_file.hpp>

namespace {

template <const auto& Grammar, rightmost::method Method = rightmost::minimal_lr1>
bool accepts(padded_text& text) {
    return rightmost::parser<Grammar, Method>::accepts(text.view(), c11_types);
}

// Sean Barrett's image and font readers, from Debian's libstb-dev, with the system's headers.
contest recognition() {
    static const std::string text = read_file(C11_INPUT).value_or("");
    static_cast<void>(rightmost::parser<c11::grammar>::parse(text, c11_types));
    return {"c11",
            {{"rightmost", accepts<c11::grammar>},
             {"bison+re2c", c11_re2c},
             {"LR(2)", accepts<c11::extended, rightmost::lr_k<2>>},
             {"GLR", accepts<c11::extended, rightmost::glr>},
             {"bison GLR", c11_glr_re2c}},
            {{"stb", text}},
            {"int", "int a = ;", "void f() { if 1; }", "char c = '';", "unknown a;"}};
}

const bool entered = enter(recognition);

} // namespace
