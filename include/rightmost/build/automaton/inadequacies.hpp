// The cells that more than one action competes for, before precedence.
#pragma once

#include <rightmost/build/automaton/lookaheads.hpp>
#include <rightmost/build/grammar/precedence.hpp>

namespace rightmost::detail {

struct inadequacies : job {
    int count;
    state_id state[max_states];
    bit_sets sets; // three for each inadequate state

    [[nodiscard]] static constexpr int shifted(int number) { return 3 * number; }
    [[nodiscard]] static constexpr int contested(int number) { return 3 * number + 1; }
    // The contested terminals that a shift does not win, and that a reduction may lack in some context. On
    // these, the winner can depend on the context.
    [[nodiscard]] static constexpr int context_dependent(int number) { return 3 * number + 2; }
    bool any_context_dependent;

    constexpr void advance(const plain_grammar& grammar, const automaton& states, const lookaheads& ahead) {
        sets.width = ahead.sets.width;
        for (enter(); more(states.state_count); ++cursor)
            if (states.first_reduction[cursor] != states.first_reduction[cursor + 1] &&
                !states.only_reduces(cursor))
                examine(grammar, states, ahead);
        for (enter(); more(count); ++terminal) {
            terminal = sets.next(context_dependent(cursor), terminal);
            if (terminal < 0) {
                ++cursor;
            } else if (settle(grammar, states, ahead, cursor, terminal).shifts) {
                sets.erase(context_dependent(cursor), terminal);
            } else {
                any_context_dependent = true;
            }
            work += settling_work(states, cursor);
        }
    }

    [[nodiscard]] constexpr cell settle(const plain_grammar& grammar, const automaton& states,
                                        const lookaheads& ahead, int number, symbol_id on) const {
        cell result{on, sets.contains(shifted(number), on)};
        for (int i = states.first_reduction[state[number]]; i < states.first_reduction[state[number] + 1];
             ++i)
            if (ahead.sets.contains(i, on)) result.offer(grammar, states.reduction[i]);
        return result;
    }

    [[nodiscard]] constexpr int settling_work(const automaton& states, int number) const {
        return 40 + 24 * (states.first_reduction[state[number] + 1] - states.first_reduction[state[number]]);
    }

    symbol_id terminal;

private:
    constexpr void examine(const plain_grammar& grammar, const automaton& states, const lookaheads& ahead) {
        if (!sets.holds(shifted(count + 1))) return refuse_over(max_array, "words of lookahead sets");
        const int shifts = shifted(count) * sets.width;
        work += states.add_shifts(cursor, grammar.terminal_count, sets.blocks, shifts);

        bit_block any = 0;
        for (int i = 0; i < sets.width; ++i, work += 8) {
            bit_block taken = sets.blocks[shifts + i];
            bit_block twice = 0, unsure = 0;
            for (int at = states.first_reduction[cursor]; at < states.first_reduction[cursor + 1];
                 ++at, work += 6) {
                twice |= taken & ahead.sets.blocks[at * sets.width + i];
                taken |= ahead.sets.blocks[at * sets.width + i];
                unsure |=
                    ahead.sets.blocks[at * sets.width + i] &
                    ~ahead.always
                         .blocks[(grammar.left[states.reduction[at]] - grammar.terminal_count) * sets.width +
                                 i];
            }
            any |= sets.blocks[shifts + sets.width + i] = twice;
            sets.blocks[shifts + 2 * sets.width + i] = twice & unsure;
        }
        if (any != 0)
            state[count++] = cursor;
        else
            sets.clear(shifted(count));
    }
};

} // namespace rightmost::detail
