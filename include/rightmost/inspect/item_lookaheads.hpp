// The lookaheads of every item of every state. A parser needs only those of some completed items.
#pragma once

#include <rightmost/build/automaton/lalr.hpp>

#include <cstddef>
#include <vector>

namespace rightmost::detail {

// A -> alpha . beta has in state q the union of Follow(p, A) over the states p from which alpha leads to q.
class item_lookaheads {
public:
    item_lookaheads(const plain_grammar& grammar, const grammar_properties& properties,
                    const automaton& states, const lalr_lookaheads& ahead)
        : grammar_(grammar), states_(states), ahead_(ahead),
          kernels_(static_cast<std::size_t>(states.first_kernel[states.state_count] * ahead.sets.width)) {
        for (const int place : {place_of(0, 0), place_of(automaton::accepting_state, 1)})
            kernels_.data()[place * ahead.sets.width] = bit_block{1} << end_of_input;
        std::vector<state_id> outgoing(static_cast<std::size_t>(grammar.symbol_count));
        for (state_id state = 0; state < states.state_count; ++state) {
            for (int i = states.first_transition[state]; i < states.first_transition[state + 1]; ++i)
                outgoing.data()[states.accessing_symbol[states.target[i]]] = states.target[i];
            for (int i = states.first_goto[state]; i < states.first_goto[state + 1]; ++i)
                for (production_id at =
                         properties.first_production[states.accessing_symbol[states.goto_target[i]]];
                     at != 0; at = properties.next_production[at])
                    if (grammar.length(at) > 0)
                        hand_on(follow(i), outgoing.data()[grammar.after_dot[grammar.first_item[at]]],
                                grammar.first_item[at] + 1);
        }
    }

    // The item must be in the state's closure.
    [[nodiscard]] const bit_block* of(state_id state, item_id item) const {
        const production_id production = grammar_.production_of[item];
        if (production != 0 && item == grammar_.first_item[production])
            return follow(states_.goto_number(state, grammar_.left[production]));
        return kernels_.data() + place_of(state, item) * ahead_.sets.width;
    }

private:
    [[nodiscard]] const bit_block* follow(int goto_number) const {
        return ahead_.sets.blocks + ahead_.follow(goto_number) * ahead_.sets.width;
    }

    [[nodiscard]] int place_of(state_id state, item_id item) const {
        int place = states_.first_kernel[state];
        while (states_.kernel[place] != item) ++place;
        return place;
    }

    // Adds a set to a kernel item and to the later items of its production, until one already has it all.
    void hand_on(const bit_block* set, state_id state, item_id item) {
        for (;; state = states_.go_to(state, grammar_.after_dot[item++])) {
            bit_block* const into = kernels_.data() + place_of(state, item) * ahead_.sets.width;
            bit_block added = 0;
            for (int i = 0; i < ahead_.sets.width; ++i) {
                added |= set[i] & ~into[i];
                into[i] |= set[i];
            }
            if (added == 0 || grammar_.after_dot[item] < 0) return;
        }
    }

    const plain_grammar& grammar_;
    const automaton& states_;
    const lalr_lookaheads& ahead_;
    std::vector<bit_block> kernels_;
};

} // namespace rightmost::detail
