// The syntax of queries, which is tree-sitter's.
#pragma once

#include <rightmost/rightmost.hpp>

namespace rightmost::detail::query_notation {

inline constexpr token word{"name", bytes(R"([\w\x80-\xFF][-\w.\x80-\xFF]*)")},
    capture{"capture", bytes(R"(@[-\w.\x80-\xFF]+)")}, test{"predicate", R"(#[-\w]+[?!])"},
    string{"string", bytes(R"("([^"\\\r\n]|\\.)*")")};

inline constexpr nonterminal<> patterns{"patterns"}, element{"pattern"}, parentheses{"parentheses"},
    brackets{"brackets"}, predicate{"predicate call"}, absence{"absent field"};

inline constexpr grammar syntax{
    patterns.is(many(one_of(element, predicate))),
    element.is(opt(field("label", word), ":"), field("subject", one_of(word, string, parentheses, brackets)),
               many(one_of("?", "*", "+", capture))),
    parentheses.is("(", some(one_of(element, predicate, absence, ".")), ")"),
    brackets.is("[", some(element), "]"),
    predicate.is("(", test, field("argument", many(one_of(capture, string, word))), ")"),
    absence.is("!", word),
    skip(R"(\s+|\u{FEFF})"),
    skip(bytes(R"(;[^\r\n]*)")),
};

} // namespace rightmost::detail::query_notation
