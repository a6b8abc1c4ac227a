// A small language with fields, hidden rules, comments, empty rules and a layout.
#pragma once

#include <rightmost/rightmost.hpp>

#include <string_view>

namespace testing {

namespace lr = rightmost;

struct outlined {
    static constexpr lr::token word{"word", "[a-z]+"}, variable{"variable", "[A-Z]+"},
        number{"whole number", "[0-9]+"}, comment{"comment", R"(#[^\r\n]*|/\*[^*]*\*/)"};
    static constexpr lr::nonterminal<> file{"file"}, statement{"statement"}, call{"call"}, flags{"flags"},
        block{"block"}, value{"value"}, sum{"sum"}, binding{"binding"};
    static constexpr lr::rules rules{
        file.is(lr::many(statement)),
        statement.is(lr::one_of(call, binding), lr::newline),
        statement.is(lr::field("head", call), ":", lr::newline, lr::field("body", block)),
        block.is(lr::indent, lr::some(statement), lr::dedent),
        call.is(flags, lr::field("callee", word), "(",
                lr::opt(lr::field("argument", lr::trailing_list(value, ","))), ")"),
        flags.is(lr::opt("!")),
        binding.is("let", lr::field("name", word), lr::opt("=", lr::field("value", value))),
        value.is(lr::one_of(variable, number, call, sum)),
        sum.is(lr::field("left", value), lr::field("operator", lr::one_of("+", "-")),
               lr::field("right", value)),
        lr::left("+", "-"),
        lr::hidden(value),
        lr::layout("(", ")"),
        lr::skip(" +"),
        lr::skip(comment)};
    static constexpr lr::grammar grammar{rules};
    using parser = lr::parser<grammar>;
    static constexpr std::string_view text = "# first\n/* a */ f(1, /* b */ g() + 2,): # c\n  # d\n  let x = "
                                             "Y - 1\n  !h():\n    let z\n  # e\n\nk( # f\n)\n# last";
    static constexpr std::string_view pieces[]{"#",  "/*", "*/", "/* x */", "(",  ")", "  ",
                                               "\n", "\r", "x",  ",",       "+1", "é"};
};

} // namespace testing
