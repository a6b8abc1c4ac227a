#pragma once

#include <rightmost/rightmost.hpp>

// The step's program links without this.
int count_letters(std::string_view text);

constexpr rightmost::token word{"word", "[a-z]+", count_letters};
