#include "calculator/contenders.hpp"

#include <calculator/calculator.hpp>

std::optional<double> calculate_by_rightmost(padded_text& text) {
    return calculator::parser::parse(text.view()).partial();
}
