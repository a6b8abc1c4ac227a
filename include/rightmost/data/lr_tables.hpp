// ACTION and GOTO, packed as the driver reads them.
#pragma once

#include <rightmost/support/capacity.hpp>
#include <rightmost/support/compiler.hpp>
#include <rightmost/support/indices.hpp>

#include <cstddef>
#include <cstdint>

namespace rightmost::detail {

// An entry of either table is a move:
//
//     0                          error
//     1 to state_count - 1       push that state
//     state_count + p            push, and at once reduce production p, as the state entered would
//     first_reduce + p           reduce production p; production 0 accepts
//     first_fork + f             one of the moves of the state's fork f, which LR(k) or GLR chooses at run
//     time
//
// A state that can only reduce has no number, since the move into it is fused with its reduction.
using packed_move = std::uint16_t;

// The rows of all states are laid over each other. The entry for column c of the row at `base` is at base +
// c, and in ACTION it exists only if the check there is c + 1. GOTO is only looked up where it has an entry.
struct lr_tables {
    int terminal_count, production_count, state_count;
    int first_reduce, first_fork, fork_count;
    symbol_id error_terminal; // 0 if the grammar has none
    bool has_keyword_rows, has_unit_chains;
    bool corrects_lookahead, tries_each_token, prefers_earlier; // the grammar has these declarations
    int action_size, goto_size;

    // By state.
    const int* action_base;          // 0 if the state needs no lookahead
    const int* keyword_base;         // a second row, which states with the same keyword lists share
    const packed_move* default_move; // for the terminals that have no entry
    const int* goto_base;
    const std::uint16_t* accessing_symbol;

    // By production.
    const std::uint16_t* pop_count;
    const std::uint16_t* left_column; // of GOTO
    const bool* in_unit_chain;        // a unit production with no action, in a long chain of such

    const packed_move* actions;
    const std::uint16_t* action_check;
    const packed_move* gotos;

    const int* forks_before; // by state: the forks of all earlier states
    const int* first_choice; // by fork
    const packed_move* choices;

    // No row has base 0, so a state that needs no lookahead gets its default.
    [[nodiscard]] RIGHTMOST_DETAIL_INLINE constexpr int action(std::ptrdiff_t state,
                                                               symbol_id terminal) const {
        return action(state, action_base[state], terminal);
    }

    // The same for a caller that has looked up the state's row.
    [[nodiscard]] RIGHTMOST_DETAIL_INLINE constexpr int action(std::ptrdiff_t state, std::ptrdiff_t row,
                                                               symbol_id terminal) const {
        const std::ptrdiff_t at = row + terminal;
        if (action_check[at] == terminal + 1) [[likely]]
            return actions[at];
        if (has_keyword_rows)
            if (const std::ptrdiff_t listed = keyword_base[state] + std::ptrdiff_t{terminal};
                action_check[listed] == terminal + 1)
                return actions[listed];
        return default_move[state];
    }

    [[nodiscard]] constexpr bool can_split() const { return fork_count != 0 || tries_each_token; }

    // The index, among the forks of all states, of the fork that a state's move refers to.
    [[nodiscard]] constexpr int fork_of(int state, int move) const {
        return forks_before[state] + move - first_fork;
    }

    // The move after reducing a production, from the state that is uncovered.
    [[nodiscard]] RIGHTMOST_DETAIL_INLINE constexpr int go_to(int state, production_id production) const {
        return gotos[goto_base[state] + left_column[production]];
    }

    constexpr void transfer(auto& archive) {
        archive.numbers(terminal_count, production_count, state_count, first_reduce, first_fork, fork_count,
                        error_terminal, has_keyword_rows, has_unit_chains, corrects_lookahead,
                        tries_each_token, prefers_earlier, action_size, goto_size);
        archive.array(action_base, state_count);
        archive.array(keyword_base, has_keyword_rows ? state_count : 0);
        archive.array(default_move, state_count);
        archive.array(goto_base, state_count);
        archive.array(accessing_symbol, state_count);
        archive.array(pop_count, production_count);
        archive.array(left_column, production_count);
        archive.array(in_unit_chain, has_unit_chains ? production_count : 0);
        archive.array(actions, action_size);
        archive.array(action_check, action_size);
        archive.array(gotos, goto_size);
        archive.array(forks_before, fork_count != 0 ? state_count : 0);
        archive.array(first_choice, fork_count + 1);
        archive.array(choices, first_choice[fork_count]);
    }
};

} // namespace rightmost::detail
