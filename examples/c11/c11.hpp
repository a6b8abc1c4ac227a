// Recognising C11. The parser is compiled once, in c11.cpp; including this file costs nothing.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace c11 {

struct syntax_error {
    std::size_t line; // in the text as given, whatever its line markers say
    std::size_t column;
    std::string message;
};

// The first syntax error of a preprocessed translation unit. Types and constraints are not checked.
std::optional<syntax_error> find_error(std::string_view source);

} // namespace c11
