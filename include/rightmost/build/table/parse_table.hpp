// ACTION after precedence, and the conflicts that remain.
#pragma once

#include <rightmost/build/automaton/inadequacies.hpp>

namespace rightmost::detail {

struct conflict_cell {
    int inadequacy;
    symbol_id terminal;
};

struct fork_cell {
    state_id state;
    symbol_id terminal;
    int first_action, action_count;
};

// The table is the automaton's transitions, less the overruled shifts, and a set of terminals for each
// reduction. Precedence can cut states off; as in Bison they and their conflicts do not count.
struct parse_table : job {
    static constexpr int max_listed = max_array - 1;

    bit_sets reduces_on;
    bit_sets overruled;         // by inadequacy
    int inadequacy[max_states]; // from 1; 0 for an adequate state

    int state_count;
    bool cut_off[max_states];
    state_id number_of[max_states]; // among the states that are not cut off
    state_id state_with_number[max_states];

    int shift_reduce, reduce_reduce;
    int conflict_count; // cells
    conflict_cell conflicts[max_listed];

    // Under LR(k) and GLR: the cells in which the parser chooses its action at run time, sorted by state and
    // then by terminal.
    int fork_count;
    fork_cell forks[max_listed];
    production_id fork_actions[max_array]; // 0 for the shift, which is first

    constexpr void advance(const plain_grammar& grammar, const automaton& states, const lookaheads& ahead,
                           const inadequacies& inadequate) {
        reduces_on.width = overruled.width = ahead.sets.width;
        for (enter(); more(states.reduction_count()); ++cursor, work += 2 * reduces_on.width)
            reduces_on.unite(cursor, ahead.sets, cursor);
        for (enter(); more(inadequate.count); ++terminal) {
            terminal = inadequate.sets.next(inadequacies::contested(cursor), terminal);
            if (terminal < 0)
                ++cursor;
            else
                resolve(grammar, states, ahead, inadequate);
        }
        for (enter(); more(any_overruled ? reached_count + 1 : 0); ++cursor)
            reach_from(grammar, states, reached[cursor]);
        if (once()) number_states(states);
        for (enter(); more(states.lists.count != 0 ? states.state_count : 0); ++cursor)
            if (states.lists_in[cursor] != 0 && !cut_off[cursor])
                count_keyword_states(grammar, states, cursor);
        for (enter(); more(found_count < max_listed ? found_count : max_listed); ++cursor)
            if (!cut_off[inadequate.state[conflicts[cursor].inadequacy]])
                conflicts[conflict_count++] = conflicts[cursor];
    }

    [[nodiscard]] constexpr bool is_overruled(state_id state, symbol_id on) const {
        return inadequacy[state] != 0 && overruled.contains(inadequacy[state] - 1, on);
    }

    symbol_id terminal;
    bool any_overruled;
    int found_count, reached_count;
    int shift_reduce_in[max_states], reduce_reduce_in[max_states];
    state_id reached[max_states];
    bool is_reached[max_states];
    terminal_sets<keyword_lists::most> counted_keywords;

private:
    constexpr void resolve(const plain_grammar& grammar, const automaton& states, const lookaheads& ahead,
                           const inadequacies& inadequate) {
        const state_id state = inadequate.state[cursor];
        const cell settled = inadequate.settle(grammar, states, ahead, cursor, terminal);
        const int won = settled.winner();
        inadequacy[state] = cursor + 1;
        for (int i = states.first_reduction[state]; i < states.first_reduction[state + 1]; ++i)
            if (states.reduction[i] != won) reduces_on.erase(i, terminal);
        if (won != shift_wins && inadequate.sets.contains(inadequacies::shifted(cursor), terminal)) {
            overruled.insert(cursor, terminal);
            any_overruled = true;
        }
        work += 2 * inadequate.settling_work(states, cursor);
        if (!settled.has_conflict()) return;
        shift_reduce_in[state] += settled.shift_reduce();
        reduce_reduce_in[state] += settled.reduce_reduce();
        if (found_count < max_listed) conflicts[found_count++] = {cursor, terminal};
    }

    constexpr void reach_from(const plain_grammar& grammar, const automaton& states, state_id state) {
        for (int i = states.first_transition[state]; i < states.first_transition[state + 1]; ++i, work += 4) {
            if (is_reached[states.target[i]]) continue;
            const symbol_id symbol = states.accessing_symbol[states.target[i]];
            work += 10;
            if (symbol >= grammar.terminal_count || !is_overruled(state, symbol))
                is_reached[reached[++reached_count] = states.target[i]] = true;
        }
    }

    // Counts the states that an abridged automaton lacks.
    constexpr void count_keyword_states(const plain_grammar& grammar, const automaton& states,
                                        state_id state) {
        const int width = reduces_on.width;
        bit_block others[blocks_for(max_terminals)]{};
        for (int i = states.first_transition[state], end = states.first_transition[state + 1]; i < end;
             ++i, work += 4)
            if (const symbol_id symbol = states.accessing_symbol[states.target[i]];
                symbol < grammar.terminal_count)
                others[symbol / 64] |= bit_block{1} << symbol % 64;
        for (int list = 0; list < states.lists.count; ++list, work += 4)
            for (int i = 0; (states.lists_in[state] >> list & 1) != 0 && i < width; ++i, work += 4) {
                const bit_block fresh =
                    states.lists.keywords.blocks[list * width + i] & ~others[i] &
                    ~counted_keywords.blocks[list * width + i] &
                    ~(inadequacy[state] != 0 ? overruled.blocks[(inadequacy[state] - 1) * width + i] : 0);
                if (fresh == 0) continue;
                counted_keywords.blocks[list * width + i] |= fresh;
                state_count += std::popcount(fresh);
            }
    }

    constexpr void number_states(const automaton& states) {
        for (state_id state = 0; state < states.state_count; ++state, work += 8) {
            if ((cut_off[state] = any_overruled && state != 0 && !is_reached[state])) continue;
            state_with_number[number_of[state] = state_count++] = state;
            shift_reduce += shift_reduce_in[state];
            reduce_reduce += reduce_reduce_in[state];
        }
    }
};

} // namespace rightmost::detail
