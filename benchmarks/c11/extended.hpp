// C11 with three more forms, each of which takes a second token to tell from C's own.
#pragma once

#include <c11/grammar.hpp>

namespace c11 {

inline constexpr lr::nonterminal<> subject{"subject"}, tried{"tried"};

inline constexpr lr::grammar extended{
    grammar,
    statement.is(subject, ":", "=", expression, ";"),
    statement.is(subject, "->", braced_initializer, ";"),
    subject.is(identifier),
    conditional.is(tried, "?", ":", conditional),
    tried.is(logical_or),
};

} // namespace c11
