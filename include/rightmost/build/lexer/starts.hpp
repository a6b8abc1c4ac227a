// The sets of terminals that a scan can start with.
#pragma once

#include <rightmost/build/jobs/set_index.hpp>
#include <rightmost/build/table/packing.hpp>

namespace rightmost::detail {

// Start s looks for the terminals of set s and for all skips.
struct lexer_starts : job {
    int count;
    bool contextual;
    bool sets_keywords_aside;
    bit_sets sets;
    int state_count;
    int start_of_state[max_states]; // by packed state
};

// Without lr::contextual_lexer: every terminal, everywhere.
struct single_start : lexer_starts {
    constexpr void advance(const plain_grammar& grammar) {
        count = 1;
        sets.width = blocks_for(grammar.terminal_count);
        for (int i = 0; i < sets.width; ++i) sets.blocks[i] = ~bit_block{0};
    }
};

// The same, for a scanner that can look keywords up.
struct single_start_with_look_up : single_start {
    constexpr void advance(const plain_grammar& grammar) {
        sets_keywords_aside = true;
        single_start::advance(grammar);
    }
};

// With it: for each state, the terminals that have an action there.
struct contextual_starts : lexer_starts {
    constexpr void advance(const plain_grammar& grammar, const automaton& states, const parse_table& table,
                           const packed_table& packed) {
        contextual = true;
        state_count = packed.state_count;
        sets.width = blocks_for(grammar.terminal_count);
        for (enter(); more(packed.state_count); ++cursor)
            if (packed.action_base[cursor] != 0) add(grammar, states, table, packed.full_state[cursor]);
    }

    hash_chains<max_states> chains;

private:
    constexpr void add(const plain_grammar& grammar, const automaton& states, const parse_table& table,
                       state_id state) {
        if (!sets.holds(count + 1)) return refuse_over(max_array, "words of lookahead sets");
        sets.clear(count);
        for (int i = states.first_transition[state]; i < states.first_transition[state + 1];
             ++i, work += 14) {
            const symbol_id symbol = states.accessing_symbol[states.target[i]];
            if (symbol < grammar.terminal_count && !table.is_overruled(state, symbol))
                sets.insert(count, symbol);
        }
        for (int i = states.first_reduction[state]; i < states.first_reduction[state + 1];
             ++i, work += 8 + 2 * sets.width)
            sets.unite(count, table.reduces_on, i);
        sets.erase(count, end_of_input);

        bit_block hash = 0;
        for (int i = 0; i < sets.width; ++i) hash = hash * 8191 + sets.blocks[count * sets.width + i];
        work += 40 + 8 * sets.width;
        for (int known = chains.first(hash); known >= 0; known = chains.chain[known], work += 8) {
            int same = 0;
            while (same < sets.width &&
                   sets.blocks[known * sets.width + same] == sets.blocks[count * sets.width + same])
                ++same;
            start_of_state[cursor] = known;
            if (same == sets.width) return;
        }
        chains.add(start_of_state[cursor] = count++, hash);
    }
};

} // namespace rightmost::detail
