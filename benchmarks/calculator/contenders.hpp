// Each gives the value of an expression.
#pragma once

#include "padded_text.hpp"

#include <optional>

std::optional<double> calculate_by_rightmost(padded_text& text);
std::optional<double> calculate_by_re2c(padded_text& text);
