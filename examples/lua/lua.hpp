// Parsing Lua 5.4. The parser is compiled once, in lua.cpp; including this file costs nothing.
#pragma once

#include "tree.hpp"

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lua {

struct syntax_error {
    std::size_t line;
    std::size_t column;
    std::string message;
};

struct chunk {
    std::optional<node> tree; // after errors too, if the parser could reach the end
    std::vector<syntax_error> errors;
};

// Checks syntax only: a `goto` without its label, or a `break` outside a loop, is left to a later pass.
chunk parse(std::string_view source);

// The syntax errors alone, each as the edits that mend it.
std::vector<syntax_error> repairs(std::string_view source);

} // namespace lua
