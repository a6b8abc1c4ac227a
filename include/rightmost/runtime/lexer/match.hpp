// A search for the longest token at one place of a text.
#pragma once

#include <rightmost/data/lexer_tables.hpp>

namespace rightmost::detail {

struct match {
    // In place of `start`, once a contextual lexer has tried each rule from the rule's own start.
    static constexpr int several_starts = -1;

    const char* at; // moves on to the byte at which no token can continue
    const char* end;
    const char* token_end;
    symbol_id token; // stays as it was if nothing matches
    int start;       // which of the DFA's starts to use
};

} // namespace rightmost::detail
