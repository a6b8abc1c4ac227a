// LALR(1) lookaheads by DeRemer and Pennello, "Efficient Computation of LALR(1) Look-Ahead Sets" (1982).
#pragma once

#include <rightmost/automaton/lookaheads.hpp>
#include <rightmost/grammar/properties.hpp>
#include <rightmost/support/digraph.hpp>

namespace rightmost::detail {

// A parser needs no lookahead in a state that only reduces; a listing of the table shows it.
enum class coverage { where_needed, every_state };

// Two departures from the paper. Read(p, A) depends only on the state that the transition enters, so it is
// kept for states. And `reads`, `includes` and `lookback` form one relation, closed in one run.
//
// On an automaton whose states have been split, the same computation gives that automaton's lookaheads.
struct lalr_lookaheads : lookaheads {
    int first_read, first_follow;

    [[nodiscard]] constexpr int read(state_id state) const { return first_read + state; }
    [[nodiscard]] constexpr int follow(int goto_number) const { return first_follow + goto_number; }

    constexpr void advance(const plain_grammar& grammar, const grammar_properties& properties,
                           const automaton& states, coverage wanted) {
        if (once()) {
            first_read = states.reduction_count();
            first_follow = read(states.state_count);
            prepare(grammar, follow(states.goto_count()));
        }
        for (enter(); more(states.state_count); ++cursor) {
            if (states.accessing_symbol[cursor] >= grammar.terminal_count)
                add_reads(grammar, properties, states);
            if (wanted == coverage::every_state || !states.only_reduces(cursor)) want_lookaheads(states);
        }
        for (enter(); more(grammar.production_count); ++cursor) choose_walk(grammar, properties, cursor);
        for (enter(); more(states.state_count);)
            if (add_follows(grammar, properties, states)) ++cursor;
        relation.solve(*this, sets, follow(states.goto_count()));
    }

    digraph<max_reductions + max_states + max_gotos + 1, max_array> relation;
    bool wants[max_states];
    bool looked_back[max_productions];
    // The productions of a nonterminal whose paths add to the relation; 0 ends the list.
    production_id first_walk[max_symbols], next_walk[max_productions];
    // The transitions of the current state by symbol: a target for a terminal, a number for a nonterminal.
    int outgoing[max_symbols];
    int next_goto;
    production_id walking;

private:
    constexpr bool has_room(int edges) {
        if (!relation.has_room(edges)) refuse_over(max_array, "pairs in the lookahead relations");
        return !refused;
    }

    constexpr void add_reads(const plain_grammar& grammar, const grammar_properties& properties,
                             const automaton& states) {
        const int set = read(cursor);
        if (!has_room(states.first_goto[cursor + 1] - states.first_goto[cursor])) return;
        if (cursor == automaton::accepting_state) sets.insert(set, end_of_input);
        for (int i = states.first_transition[cursor]; i < states.first_transition[cursor + 1];
             ++i, work += 10) {
            const symbol_id symbol = states.accessing_symbol[states.target[i]];
            if (symbol < grammar.terminal_count)
                sets.words[set * sets.width + symbol / 64] |= word{1} << symbol % 64;
            else if (properties.nullable[symbol])
                relation.include(set, read(states.target[i]));
        }
    }

    constexpr void want_lookaheads(const automaton& states) {
        wants[cursor] = true;
        for (int i = states.first_reduction[cursor]; i < states.first_reduction[cursor + 1]; ++i, work += 2)
            looked_back[states.reduction[i]] = true;
    }

    constexpr void choose_walk(const plain_grammar& grammar, const grammar_properties& properties,
                               production_id production) {
        if (production == 0 || !properties.useful(grammar, production)) return;
        const symbol_id last = grammar.after_dot[grammar.first_item[production + 1] - 2];
        if (!looked_back[production] && last < grammar.terminal_count) return;
        next_walk[production] = first_walk[grammar.left[production]];
        first_walk[grammar.left[production]] = production;
    }

    // Returns whether the current state is finished; a large one takes several turns.
    constexpr bool add_follows(const plain_grammar& grammar, const grammar_properties& properties,
                               const automaton& states) {
        const int end = states.first_goto[cursor + 1];
        if (walking == 0 && next_goto == end) return true;
        if (next_goto == states.first_goto[cursor]) {
            for (int i = states.first_transition[cursor], last = states.first_transition[cursor + 1];
                 i < last; ++i)
                outgoing[states.accessing_symbol[states.target[i]]] = states.target[i];
            for (int i = next_goto; i < end; ++i)
                outgoing[states.accessing_symbol[states.goto_target[i]]] = i;
            work += 4 * (states.first_transition[cursor + 1] - states.first_transition[cursor]);
        }
        do {
            if (relation.edge_count > max_array - max_rule_length - 4) return has_room(max_array);
            if (walking != 0) {
                walk(grammar, properties, states, walking, first_follow + next_goto - 1);
                walking = next_walk[walking];
            } else if (next_goto < end) {
                include_read(states.goto_target[next_goto]);
                walking = first_walk[states.accessing_symbol[states.goto_target[next_goto++]]];
            } else {
                return true;
            }
        } while ((work += 14) < slice_work);
        return false;
    }

    // Most Read sets are complete already, and copying one costs less than a pair in the relation.
    constexpr void include_read(state_id state) {
        if (relation.first_edge[first_read + state] != 0)
            return relation.include(first_follow + next_goto, first_read + state);
        for (int i = 0; i < sets.width; ++i)
            sets.words[(first_follow + next_goto) * sets.width + i] =
                sets.words[(first_read + state) * sets.width + i];
        work += sets.width;
    }

    // Follows a production from the current state to where it is reduced; `origin` is Follow of its left
    // side.
    constexpr void walk(const plain_grammar& grammar, const grammar_properties& properties,
                        const automaton& states, production_id production, int origin) {
        const item_id first = grammar.first_item[production];
        state_id state = cursor;
        for (item_id item = first; grammar.after_dot[item] >= 0; ++item) {
            const symbol_id symbol = grammar.after_dot[item];
            if (item != first) work += 8 + 2 * (states.first_kernel[state + 1] - states.first_kernel[state]);
            if (symbol < grammar.terminal_count) {
                state = item == first ? outgoing[symbol] : states.go_to(state, symbol);
                continue;
            }
            const int number = item == first ? outgoing[symbol] : states.goto_number(state, symbol);
            if (properties.rest_nullable[item + 1]) relation.include(first_follow + number, origin);
            state = states.goto_target[number];
        }
        work += 22;
        if (!wants[state]) return;
        int reduction = states.first_reduction[state];
        while (states.reduction[reduction] != production) ++reduction;
        work += reduction - states.first_reduction[state];
        relation.include(reduction, origin);
    }
};

} // namespace rightmost::detail
