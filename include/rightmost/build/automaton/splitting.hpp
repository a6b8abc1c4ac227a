// LR(1) automata, made by splitting the states of the LR(0) automaton by their kernels' lookaheads.
#pragma once

#include <rightmost/build/automaton/flow.hpp>
#include <rightmost/build/jobs/set_index.hpp>

namespace rightmost::detail {

// A split state is an LR(0) state, called its core, with a lookahead set for each kernel item. Its GOTO is
// the core's GOTO with the lookaheads carried along. The methods differ in when they reuse an earlier state
// as the target.
struct splitting : job {
    int count;
    state_id core[max_states + 1];
    int first_set[max_states + 2];
    bit_sets sets;
    int first_transition[max_states + 1];
    state_id target[max_transitions];

    item_origins origins;
    terminal_sets<max_symbols> closure_sets; // of the current state, by its nonterminal transitions
    int closure_set_made_in[max_symbols];
    int expansion;
    int transition; // of the current state, from 0

protected:
    constexpr void add_start(const automaton& states, const lookahead_flow& flow) {
        sets.width = closure_sets.width = flow.terminal_blocks;
        first_set[1] = 1;
        add_candidate(states);
    }

    [[nodiscard]] constexpr int transition_count(state_id state) const {
        return first_transition[state + 1] - first_transition[state];
    }

    // Writes GOTO(state, the symbol of `transition`) as the candidate, which is state `count`.
    constexpr bool go_to(const plain_grammar& grammar, const automaton& states, const lookahead_flow& flow,
                         state_id state) {
        if (transition == 0) ++expansion;
        work += origins.load(states, core[state]);
        const state_id next = core[count] = states.target[states.first_transition[core[state]] + transition];
        const int size = states.first_kernel[next + 1] - states.first_kernel[next];
        first_set[count + 1] = first_set[count] + size;
        if (!sets.holds(first_set[count + 1]))
            return refuse_over(max_array, "words of lookahead sets"), false;
        for (int place = 0; place < size; ++place) {
            const int origin = origins.of(grammar, states.kernel[states.first_kernel[next] + place]);
            const int to = (first_set[count] + place) * sets.width;
            const int from =
                (origin < 0 ? closure_set(states, flow, state, ~origin) : first_set[state] + origin) *
                sets.width;
            for (int i = 0; i < sets.width; ++i)
                sets.blocks[to + i] = origin < 0 ? closure_sets.blocks[from + i] : sets.blocks[from + i];
        }
        work += 24 + size * (16 + 8 * sets.width);
        return true;
    }

    constexpr state_id add_candidate(const automaton& states) {
        const int end = first_transition[count] + states.first_transition[core[count] + 1] -
                        states.first_transition[core[count]];
        if (count == max_states) return refuse_over(max_states, "states"), 0;
        if (end > max_transitions) return refuse_over(max_transitions, "transitions"), 0;
        first_transition[count + 1] = end;
        work += 12;
        return count++;
    }

    [[nodiscard]] constexpr bool equals_candidate(state_id state) const {
        const int offset = (first_set[count] - first_set[state]) * sets.width;
        for (int i = first_set[state] * sets.width; i < first_set[state + 1] * sets.width; ++i)
            if (sets.blocks[i] != sets.blocks[i + offset]) return false;
        return true;
    }

private:
    constexpr int closure_set(const automaton& states, const lookahead_flow& flow, state_id state,
                              int number) {
        const int set = number - states.first_goto[core[state]];
        if (closure_set_made_in[set] == expansion) return set;
        closure_set_made_in[set] = expansion;
        for (int i = 0; i < sets.width; ++i)
            closure_sets.blocks[set * sets.width + i] = flow.sets.blocks[number * flow.sets.width + i];
        const int first_bit = flow.kernel_bit(0);
        for (int bit = flow.sets.next(number, first_bit); bit >= 0; bit = flow.sets.next(number, bit + 1)) {
            closure_sets.unite(set, sets, first_set[state] + bit - first_bit);
            work += 20 + 2 * sets.width;
        }
        work += 24;
        return set;
    }
};

// Canonical LR(1) merges two states only if all their lookaheads are equal.
struct canonical_splitting : splitting {
    constexpr void advance(const plain_grammar& grammar, const automaton& states,
                           const lookahead_flow& flow) {
        if (once()) add_start(states, flow);
        for (enter(); more(count);) {
            if (transition == transition_count(cursor)) {
                transition = 0;
                ++cursor;
            } else if (go_to(grammar, states, flow, cursor)) {
                const state_id next = find_or_add(states);
                target[first_transition[cursor] + transition++] = next;
            }
        }
    }

    hash_chains<max_states + 1> chains;

private:
    constexpr state_id find_or_add(const automaton& states) {
        auto hash = static_cast<bit_block>(core[count]);
        for (int i = first_set[count] * sets.width; i < first_set[count + 1] * sets.width; ++i)
            hash = hash * 8191 + sets.blocks[i];
        for (state_id known = chains.first(hash); known >= 0; known = chains.chain[known], work += 4)
            if (core[known] == core[count] && equals_candidate(known)) return known;
        chains.add(count, hash);
        return add_candidate(states);
    }
};

// The split states that state 0 leads to, as an automaton, numbered breadth first.
struct split_automaton : automaton {
    constexpr void advance(const plain_grammar& grammar, const automaton& cores, const splitting& split) {
        if (once()) {
            add_state(cores, split, 0);
            if (cores.lists.count != 0) work += lists.copy_keywords(cores.lists);
        }
        for (enter(); more(state_count); ++cursor) copy_state(grammar, cores, split);
    }

    state_id split_state[max_states + 1];
    state_id number_of[max_states + 1];

private:
    constexpr void add_state(const automaton& cores, const splitting& split, state_id state) {
        const state_id core = split.core[state];
        if (!has_room_for_kernel(cores.first_kernel[core + 1] - cores.first_kernel[core])) return;
        int end = first_kernel[state_count];
        for (int i = cores.first_kernel[core]; i < cores.first_kernel[core + 1]; ++i, work += 2)
            kernel[end++] = cores.kernel[i];
        accessing_symbol[state_count] = cores.accessing_symbol[core];
        if (cores.lists_in[core] != 0) lists_in[state_count] = cores.lists_in[core];
        split_state[number_of[state] = state_count] = state;
        first_kernel[++state_count] = end;
        work += 24;
    }

    constexpr void copy_state(const plain_grammar& grammar, const automaton& cores, const splitting& split) {
        const state_id state = split_state[cursor];
        const state_id core = split.core[state];
        if (!has_room(cursor, split.first_transition[state + 1] - split.first_transition[state],
                      cores.first_reduction[core + 1] - cores.first_reduction[core]))
            return;
        int transitions = first_transition[cursor];
        int gotos = first_goto[cursor];
        int reductions = first_reduction[cursor];
        for (int i = split.first_transition[state]; i < split.first_transition[state + 1]; ++i, work += 8) {
            if (number_of[split.target[i]] == 0) add_state(cores, split, split.target[i]);
            const state_id next = target[transitions++] = number_of[split.target[i]];
            if (accessing_symbol[next] >= grammar.terminal_count) goto_target[gotos++] = next;
        }
        for (int i = cores.first_reduction[core]; i < cores.first_reduction[core + 1]; ++i, work += 2)
            reduction[reductions++] = cores.reduction[i];
        first_transition[cursor + 1] = transitions;
        first_goto[cursor + 1] = gotos;
        first_reduction[cursor + 1] = reductions;
        work += 24;
    }
};

} // namespace rightmost::detail
