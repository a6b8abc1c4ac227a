// A lexer's DFA, rewritten so that it runs over a whole text with no branch.
#pragma once

#include <cstddef>
#include <cstdint>

namespace rightmost::detail {

// Where a token ends, its state has the edge of the start state, which leads to a copy of the target that
// marks a token's first byte. Whatever takes more than the DFA leads to a state that accepts `rare`.
//
// A state is the place of its row in `rows`. Its two lowest bits are flags, so the row starts that much
// later.
struct lane_tables {
    static constexpr std::uint16_t rare = 0x8000;     // in place of a terminal
    static constexpr int is_first = 1, is_listed = 2; // all matches but plain skips are listed
    static constexpr std::size_t start = is_listed;

    int columns, size; // the entry after the columns of a row is its terminal
    const std::uint8_t* column_of;
    const std::uint16_t* rows;

    constexpr void transfer(auto& archive) {
        archive.numbers(columns, size);
        archive.array(column_of, 256);
        archive.array(rows, size);
    }
};

} // namespace rightmost::detail
