// The check copies this to a name with a space. It needs a definition of its target, and another header.
#pragma once

#include "words.hpp"

namespace lists {
inline constexpr rightmost::nonterminal<> list{"list"};
inline constexpr rightmost::grammar grammar{list.is(word), list.is(list, SEPARATOR, word)};
using parser = rightmost::parser<grammar, rightmost::lalr>;
} // namespace lists
