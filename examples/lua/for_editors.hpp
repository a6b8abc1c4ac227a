// The rules of grammar.hpp for trees: comments are kept, lists are flat, and repair stands in for the `error`
// rules.
#pragma once

#include "grammar.hpp"

namespace lua {

inline constexpr lr::grammar editor_grammar{
    lr::start(block),
    prefix_rules,
    statement_rules,
    expression_rules,
    numerals,
    lr::expect(0, 2),
    lr::skip(R"(\s+)"),
    lr::skip(comment),
    lr::skip(long_comment),
    lr::hidden(statements, local_names, names, variables, expressions, prefix, dotted_name, condition,
               string),
};

using editor_parser = lr::parser<editor_grammar>;

} // namespace lua
