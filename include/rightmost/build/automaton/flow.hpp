// Where the lookaheads of a state's closure items come from.
#pragma once

#include <rightmost/build/automaton/lalr.hpp>

namespace rightmost::detail {

// The lookahead of the items A -> . alpha in a state p is some terminals that p generates in every context,
// and the lookaheads of some of p's kernel items. Set x, for the transition x = (p, A), holds both: the
// terminals in its first blocks, the places in the kernel in the rest. Denny and Malloy call these
// always_follows and follow_kernel_items.
struct lookahead_flow : job {
    static constexpr int extra_work = slice_work;

    bit_sets sets;
    int terminal_blocks;

    [[nodiscard]] constexpr int kernel_bit(int place) const { return 64 * terminal_blocks + place; }

    constexpr void advance(const plain_grammar& grammar, const grammar_properties& properties,
                           const automaton& states, const lalr_lookaheads& ahead) {
        if (once()) {
            terminal_blocks = ahead.sets.width;
            int largest = 0;
            for (state_id state = 0; state < states.state_count; ++state, work += 3)
                if (states.first_kernel[state + 1] - states.first_kernel[state] > largest)
                    largest = states.first_kernel[state + 1] - states.first_kernel[state];
            sets.width = terminal_blocks + blocks_for(largest);
            if (!sets.holds(states.goto_count())) refuse_over(max_array, "words of lookahead sets");
        }
        for (enter(); more(states.state_count); ++cursor) relate(grammar, properties, states, ahead);
        relation.solve(*this, sets, states.goto_count());
    }

    digraph<max_gotos + 1, max_array> relation;
    int outgoing[max_symbols];

private:
    constexpr void relate(const plain_grammar& grammar, const grammar_properties& properties,
                          const automaton& states, const lalr_lookaheads& ahead) {
        if (!relation.has_room(max_productions))
            return refuse_over(max_array, "pairs in the lookahead relations");
        const int first = states.first_goto[cursor];
        const int end = states.first_goto[cursor + 1];
        for (int i = first; i < end; ++i) outgoing[states.accessing_symbol[states.goto_target[i]]] = i;

        // The kernel of a transition's target shows which items of this state have its symbol after the dot.
        for (int number = first; number < end; ++number, work += 12 + 2 * terminal_blocks) {
            const state_id next = states.goto_target[number];
            for (int i = 0; i < terminal_blocks; ++i)
                sets.blocks[number * sets.width + i] =
                    ahead.sets.blocks[(ahead.first_read + next) * terminal_blocks + i];
            for (int i = states.first_kernel[next]; i < states.first_kernel[next + 1]; ++i, work += 8) {
                const item_id item = states.kernel[i];
                if (properties.rest_nullable[item] && item > 1 && grammar.after_dot[item - 2] < 0)
                    relation.include(number, outgoing[grammar.left[grammar.production_of[item]]]);
            }
        }
        // The one kernel item of state 0 has no lookahead but the end of input, which Read holds.
        for (int i = states.first_kernel[cursor]; cursor != 0 && i < states.first_kernel[cursor + 1];
             ++i, work += 8) {
            const item_id item = states.kernel[i];
            if (grammar.after_dot[item] >= grammar.terminal_count && properties.rest_nullable[item + 1])
                sets.insert(outgoing[grammar.after_dot[item]], kernel_bit(i - states.first_kernel[cursor]));
        }
    }
};

// Tells, for a kernel item of a successor of one state, which item of that state it came from.
struct item_origins {
    int place[max_items];
    int outgoing[max_symbols];
    state_id after_loaded; // the state + 1

    // Returns the work.
    constexpr int load(const automaton& states, state_id state) {
        if (after_loaded == state + 1) return 4;
        after_loaded = state + 1;
        const int first = states.first_kernel[state];
        for (int i = first; i < states.first_kernel[state + 1]; ++i) place[states.kernel[i]] = i - first;
        for (int i = states.first_goto[state]; i < states.first_goto[state + 1]; ++i)
            outgoing[states.accessing_symbol[states.goto_target[i]]] = i;
        return 12 + 2 * (states.first_kernel[state + 1] - first + states.first_goto[state + 1] -
                         states.first_goto[state]);
    }

    // Returns an index into the kernel, or ~x for a closure item whose left side has the transition x.
    [[nodiscard]] constexpr int of(const plain_grammar& grammar, item_id item) const {
        return item > 1 && grammar.after_dot[item - 2] < 0
                   ? ~outgoing[grammar.left[grammar.production_of[item]]]
                   : place[item - 1];
    }
};

} // namespace rightmost::detail
