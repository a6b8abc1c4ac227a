// One parser, used from two files and from several threads.
#pragma once

#include <rightmost/rightmost.hpp>

#if (defined(_GLIBCXX_OSTREAM) || defined(_GLIBCXX_ISTREAM)) && !defined(RIGHTMOST_DETAIL_PRECOMPUTING)
#error "The core header pulls in streams."
#endif

inline constexpr rightmost::token number{"number", "[0-9]+", rightmost::as<int>};
inline constexpr rightmost::nonterminal<int> sum{"sum"};
inline constexpr rightmost::grammar sums{
    sum.is(number), sum.is(sum, "+", number).then([](int left, int right) { return left + right; })};
using adder = rightmost::parser<sums>;

bool rejects_an_open_sum();
