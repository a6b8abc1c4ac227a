// The cheapest edits that make a list of terminals a sentence.
#pragma once

#include <rightmost/inspect.hpp>

#include <cstddef>
#include <string>
#include <vector>

namespace lab {

struct token_repair {
    std::size_t token; // its place in the trace
    std::string message;
};

std::vector<token_repair> repairs_of(const rightmost::parse_trace& trace);

} // namespace lab
