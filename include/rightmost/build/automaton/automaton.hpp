// The states of an LR automaton: kernels, transitions and reductions.
#pragma once

#include <rightmost/build/grammar/keyword_lists.hpp>

namespace rightmost::detail {

// An abridged automaton lacks the states that only reduce a keyword of a list. It makes the same parser.
enum class extent { whole, abridged };

// A state's part of each array runs from its `first_...` to the next state's. All transitions into a state
// are on one symbol, so a transition is only its target. Those of the kernel items come first.
struct automaton : job {
    // The first transition of state 0 is on the start symbol.
    static constexpr state_id accepting_state = 1;

    int state_count;
    symbol_id accessing_symbol[max_states + 1];

    int first_kernel[max_states + 2];
    item_id kernel[max_kernel_items + max_items]; // with room for one kernel that is too many

    int first_transition[max_states + 1];
    state_id target[max_transitions];

    // The transitions on nonterminals again, with a numbering of their own.
    int first_goto[max_states + 1];
    state_id goto_target[max_gotos];

    // In the order of the productions. Accepting is not among them.
    int first_reduction[max_states + 1];
    production_id reduction[max_reductions];

    // In an abridged automaton, a state also shifts each keyword of these lists that it has no explicit
    // transition on.
    int lists_in[max_states];
    keyword_lists lists;

    // Adds the terminals that a state shifts to the set that starts at `first`. Returns the work.
    template <std::size_t Size>
    constexpr int add_shifts(state_id state, int terminal_count, std::uint64_t (&set)[Size],
                             int first) const {
        if (state == accepting_state) set[first] |= 1;
        for (int i = first_transition[state], end = first_transition[state + 1]; i < end; ++i)
            if (const symbol_id symbol = accessing_symbol[target[i]]; symbol < terminal_count)
                set[first + symbol / 64] |= bit_block{1} << symbol % 64;
        return 8 + 4 * (first_transition[state + 1] - first_transition[state]) +
               (lists_in[state] != 0 ? lists.add_keywords(lists_in[state], set, first) : 0);
    }

    // GOTO(state, symbol), or -1.
    [[nodiscard]] constexpr state_id go_to(state_id state, symbol_id symbol) const {
        for (int i = first_transition[state]; i < first_transition[state + 1]; ++i)
            if (accessing_symbol[target[i]] == symbol) return target[i];
        return -1;
    }

    // The number of a transition on a nonterminal that the state has.
    [[nodiscard]] constexpr int goto_number(state_id state, symbol_id nonterminal) const {
        int number = first_goto[state];
        while (accessing_symbol[goto_target[number]] != nonterminal) ++number;
        return number;
    }

    // Whether the state has one reduction and no shift, and so needs no lookahead.
    [[nodiscard]] constexpr bool only_reduces(state_id state) const {
        return first_reduction[state + 1] - first_reduction[state] == 1 && state != accepting_state &&
               first_transition[state + 1] - first_transition[state] ==
                   first_goto[state + 1] - first_goto[state] &&
               lists_in[state] == 0;
    }

    [[nodiscard]] constexpr int goto_count() const { return first_goto[state_count]; }
    [[nodiscard]] constexpr int reduction_count() const { return first_reduction[state_count]; }

protected:
    // Whether there is room for one more state with this many transitions and reductions. If not, the job is
    // refused.
    constexpr bool has_room(state_id state, int transitions, int reductions) {
        if (first_transition[state] + transitions > max_transitions)
            refuse_over(max_transitions, "transitions");
        if (first_goto[state] + transitions > max_gotos)
            refuse_over(max_gotos, "transitions on nonterminals");
        if (reductions > max_state_reductions) refuse_over(max_state_reductions, "reductions in one state");
        if (first_reduction[state] + reductions > max_reductions) refuse_over(max_reductions, "reductions");
        return !refused;
    }

    // The same for one more state with a kernel of this size.
    constexpr bool has_room_for_kernel(int size) {
        if (state_count == max_states) refuse_over(max_states, "states");
        if (first_kernel[state_count] + size > max_kernel_items)
            refuse_over(max_kernel_items, "kernel items");
        return !refused;
    }
};

} // namespace rightmost::detail
