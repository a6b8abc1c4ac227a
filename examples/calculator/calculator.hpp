// Arithmetic on doubles: precedence, associativity, and an action that can fail.
#pragma once

#include <rightmost/rightmost.hpp>

#include <functional>

namespace calculator {

namespace lr = rightmost;

inline constexpr lr::token number{"number", R"([0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?)", lr::as<double>};
inline constexpr lr::nonterminal<double> expression{"expression"};

constexpr lr::result<double> divide(double dividend, double divisor) {
    if (divisor == 0) return lr::fail("division by zero");
    return dividend / divisor;
}

inline constexpr lr::grammar grammar{
    expression.is(expression, "+", expression).then(std::plus{}),
    expression.is(expression, "-", expression).then(std::minus{}),
    expression.is(expression, "*", expression).then(std::multiplies{}),
    expression.is(expression, "/", expression).then(divide),
    expression.is("-", expression).prec("negation").then(std::negate{}),
    expression.is("(", expression, ")"),
    expression.is(number),
    lr::left("+", "-"),
    lr::left("*", "/"),
    lr::precedence("negation"),
    lr::skip(R"(\s+)"),
};

using parser = lr::parser<grammar>;

} // namespace calculator
