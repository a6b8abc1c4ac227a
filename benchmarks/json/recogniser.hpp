// JSON with no values, for timing the compiler on tables, lexer and driver alone.
#pragma once

#include <rightmost/rightmost.hpp>

namespace json {

namespace lr = rightmost;

inline constexpr lr::token string{"string", R"re("([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*")re"};
inline constexpr lr::token number{"number", R"(-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?)"};
inline constexpr lr::nonterminal<> value{"value"};
inline constexpr lr::nonterminal<> pair{"pair"};

inline constexpr lr::grammar syntax{
    value.is("{", lr::opt(lr::list(pair, ",")), "}"),
    value.is("[", lr::opt(lr::list(value, ",")), "]"),
    value.is(string),
    value.is(number),
    value.is("true"),
    value.is("false"),
    value.is("null"),
    pair.is(string, ":", value),
    lr::skip("[ \t\r\n]+"),
};

using recogniser = lr::parser<syntax>;

} // namespace json
