// The terminals on which each reduction is made, and the two methods that need no context for it.
#pragma once

#include <rightmost/build/automaton/automaton.hpp>
#include <rightmost/build/grammar/first_follow.hpp>
#include <rightmost/support/bit_sets.hpp>

namespace rightmost::detail {

// Set r belongs to the automaton's reduction r.
struct lookaheads : job {
    bit_sets sets;
    // By nonterminal: the terminals that are known to follow it in every context.
    terminal_sets<max_symbols> always;

protected:
    constexpr void prepare(const plain_grammar& grammar, int set_count) {
        sets.width = always.width = blocks_for(grammar.terminal_count);
        if (!sets.holds(set_count)) refuse_over(max_array, "words of lookahead sets");
    }
};

// LR(0): every terminal.
struct lr0_lookaheads : lookaheads {
    constexpr void advance(const plain_grammar& grammar, const grammar_properties& properties,
                           const automaton& states) {
        if (once()) {
            prepare(grammar, states.reduction_count());
            for (symbol_id terminal = 0; terminal < grammar.terminal_count; ++terminal)
                if (properties.reachable[terminal]) sets.insert(0, terminal);
        }
        for (enter(); more(states.reduction_count()); ++cursor, work += 2 * sets.width) sets.unite(cursor, 0);
    }
};

// SLR: FOLLOW of the left side.
struct slr_lookaheads : lookaheads {
    constexpr void advance(const plain_grammar& grammar, const first_follow& known, const automaton& states) {
        if (once()) prepare(grammar, states.reduction_count());
        for (enter(); more(states.reduction_count()); ++cursor, work += 8 + 2 * sets.width)
            sets.unite(cursor, known.sets, known.follow(grammar.left[states.reduction[cursor]]));
    }
};

} // namespace rightmost::detail
