// A search for the longest token at one place of a text.
#pragma once

#include <rightmost/support/indices.hpp>

namespace rightmost::detail {

// A scan ends in a terminal or in one of these two, which follow the terminals.
constexpr symbol_id no_token(int terminal_count) { return terminal_count; }
constexpr symbol_id skipped_text(int terminal_count) { return terminal_count + 1; }

struct match {
    const char* at; // moves on to the byte at which no token can continue
    const char* end;
    const char* token_end;
    symbol_id token; // stays as it was if nothing matches
    int start;       // which of the DFA's starts to use
};

} // namespace rightmost::detail
