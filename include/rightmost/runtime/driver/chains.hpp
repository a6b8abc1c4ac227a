// Taking a chain of unit reductions in one step.
#pragma once

#include <rightmost/data/lr_tables.hpp>

#include <cstddef>
#include <cstdint>

namespace rightmost::detail {

// If a grammar has one nonterminal for each level of operators, an operand is reduced once for each level.
// Where that chain ends depends on the uncovered state and on the lookahead. A table of all cases would be
// large, but one text needs only a few of them.
class chain_cache {
public:
    // The move after the last reduction of the chain. `row` is the uncovered state's row in GOTO.
    RIGHTMOST_DETAIL_INLINE constexpr int end_of(const lr_tables& table, std::ptrdiff_t row,
                                                 std::ptrdiff_t link, symbol_id terminal) {
        const auto key = static_cast<std::uint32_t>(row + table.left_column[link]) * (max_terminals + 1U) +
                         static_cast<std::uint32_t>(terminal);
        entry& known = entries_[key * 0x9E3779B1U >> (32 - bits)];
        if (known.key != key) [[unlikely]]
            known = {key, follow(table, row, link, terminal)};
        return known.move;
    }

private:
    static constexpr int bits = 9;

    RIGHTMOST_DETAIL_NOINLINE static constexpr int follow(const lr_tables& table, std::ptrdiff_t row,
                                                          std::ptrdiff_t link, symbol_id terminal) {
        for (;;) {
            const int move = table.gotos[row + table.left_column[link]];
            if (move >= table.state_count) return move;
            link = table.action(move, terminal) - table.first_reduce;
            if (link <= 0 || link >= table.production_count || !table.in_unit_chain[link]) return move;
        }
    }

    struct entry {
        std::uint32_t key;
        int move;
    };

    entry entries_[1 << bits]{};
};

} // namespace rightmost::detail
