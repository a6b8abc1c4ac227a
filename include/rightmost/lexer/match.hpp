// A search for the longest token at one place of a text.
#pragma once

#include <rightmost/support/indices.hpp>

namespace rightmost::detail {

struct match {
    const char* at; // moves on to the byte at which no token can continue
    const char* end;
    const char* token_end;
    symbol_id token; // stays as it was if nothing matches
    int start;       // which of the DFA's starts to use
};

} // namespace rightmost::detail
