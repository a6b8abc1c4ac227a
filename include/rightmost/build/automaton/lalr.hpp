// LALR(1) lookaheads by DeRemer and Pennello, "Efficient Computation of LALR(1) Look-Ahead Sets" (1982).
#pragma once

#include <rightmost/build/automaton/lookaheads.hpp>
#include <rightmost/build/grammar/properties.hpp>
#include <rightmost/build/jobs/digraph.hpp>

namespace rightmost::detail {

// A parser needs no lookahead in a state that only reduces; a listing of the table shows it.
enum class coverage { where_needed, every_state };

// For the transition from state p on nonterminal A, Read(p, A) has the terminals that can be shifted next,
// perhaps after nullable nonterminals (the relation `reads`). Follow(p, A) adds Follow(q, B) for each
// B -> beta A gamma in which beta leads from q to p and gamma is nullable (`includes`). The lookaheads of
// A -> omega in a state are the union of Follow(p, A) over all p from which omega leads there (`lookback`).
// Each of these is a numbered set. `relation.include(x, y)` records that set x contains set y, and
// `relation.solve` computes them all.
//
// Three departures from the paper. Read(p, A) depends only on the state that the transition enters, so it is
// kept for states. `reads`, `includes` and `lookback` form one relation, closed in one run. And a production
// is not walked from each state that has it in its closure, but once from each state that its first symbol
// leads to: there one set, called an origin here, gathers Follow of its left side from all the states before.
//
// On an automaton whose states have been split, the same computation gives that automaton's lookaheads.
struct lalr_lookaheads : lookaheads {
    static constexpr int extra_work = slice_work;

    int first_read, first_follow;

    [[nodiscard]] constexpr int read(state_id state) const { return first_read + state; }
    [[nodiscard]] constexpr int follow(int goto_number) const { return first_follow + goto_number; }

    constexpr void advance(const plain_grammar& grammar, const grammar_properties& properties,
                           const automaton& states, coverage wanted) {
        if (once()) {
            first_read = states.reduction_count();
            first_follow = read(states.state_count);
            prepare(grammar, set_count = follow(states.goto_count()));
        }
        for (enter(); more(states.state_count); ++cursor) {
            if (states.accessing_symbol[cursor] >= grammar.terminal_count)
                add_reads(grammar, properties, states);
            if (wanted == coverage::every_state || !states.only_reduces(cursor)) want_lookaheads(states);
        }
        for (enter(); more(states.state_count);) add_origins(grammar, properties, states);
        for (enter(); more(states.state_count); ++cursor)
            if (states.first_goto[cursor] != states.first_goto[cursor + 1]) {
                const int pairs = relation.edge_count;
                add_follows(grammar, states);
                work += cost_of_follows(states, relation.edge_count - pairs);
            }
        relation.solve(*this, sets, set_count);
        for (enter(); more(states.state_count); ++cursor)
            if (states.accessing_symbol[cursor] >= grammar.terminal_count)
                narrow_always(grammar, states.accessing_symbol[cursor]);
    }

    digraph<max_reductions + max_states + max_gotos + max_kernel_items + 1, max_array> relation;
    int set_count;
    bool wants[max_states];            // the lookaheads of its reductions
    bool looked_back[max_productions]; // some such state reduces it
    bool is_met[max_symbols];          // by `narrow_always`
    int outgoing[max_symbols];         // the Follow sets of the current state's transitions on nonterminals

    // A state has an origin for each left side of the items that have their dot after the first symbol.
    int first_origin[max_states + 1], origin_count;
    symbol_id origin_left[max_kernel_items];
    int gathered[max_kernel_items];   // its set; 0 if no walk needs one
    bool is_at_end[max_kernel_items]; // the first symbol is a nonterminal, and the rest of some item is
                                      // nullable
    int place;                        // in the kernels

private:
    constexpr bool has_room(int edges) {
        if (!relation.has_room(edges)) refuse_over(max_array, "pairs in the lookahead relations");
        return !refused;
    }

    constexpr void add_reads(const plain_grammar& grammar, const grammar_properties& properties,
                             const automaton& states) {
        const int set = read(cursor);
        if (!has_room(states.first_goto[cursor + 1] - states.first_goto[cursor])) return;
        work += states.add_shifts(cursor, grammar.terminal_count, sets.blocks, set * sets.width);
        for (int i = states.first_goto[cursor], end = states.first_goto[cursor + 1]; i < end; ++i, work += 6)
            if (properties.nullable[states.accessing_symbol[states.goto_target[i]]])
                relation.include(set, read(states.goto_target[i]));
    }

    // Leaves in `always` only the terminals that are read after the nonterminal in this state too.
    constexpr void narrow_always(const plain_grammar& grammar, symbol_id nonterminal) {
        const int to = (nonterminal - grammar.terminal_count) * sets.width, from = read(cursor) * sets.width;
        for (int i = 0; i < sets.width; ++i)
            always.blocks[to + i] =
                sets.blocks[from + i] & (is_met[nonterminal] ? always.blocks[to + i] : ~bit_block{0});
        is_met[nonterminal] = true;
        work += 8 + 2 * sets.width;
    }

    constexpr void want_lookaheads(const automaton& states) {
        wants[cursor] = true;
        for (int i = states.first_reduction[cursor]; i < states.first_reduction[cursor + 1]; ++i, work += 2)
            looked_back[states.reduction[i]] = true;
    }

    // Finds the origins of the state at the cursor, and walks its items. A large kernel takes several
    // iterations.
    constexpr void add_origins(const plain_grammar& grammar, const grammar_properties& properties,
                               const automaton& states) {
        for (const int end = states.first_kernel[cursor + 1]; place < end; ++place, work += 6) {
            const item_id item = states.kernel[place];
            if (item < 2 || grammar.after_dot[item - 2] >= 0) continue;
            if (work > slice_work || !has_room(max_rule_length + 1)) return;
            const production_id production = grammar.production_of[item];
            const bool ends =
                grammar.after_dot[item - 1] >= grammar.terminal_count && properties.rest_nullable[item];
            const bool walks =
                grammar.after_dot[item] < 0
                    ? wants[cursor]
                    : looked_back[production] ||
                          grammar.after_dot[grammar.first_item[production + 1] - 2] >= grammar.terminal_count;
            work += 16;
            if (!ends && !walks) continue;
            int origin = first_origin[cursor];
            for (; origin < origin_count && origin_left[origin] != grammar.left[production]; work += 2)
                ++origin;
            if (origin == origin_count) origin_left[origin_count++] = grammar.left[production];
            if (ends) is_at_end[origin] = true;
            if (walks && gathered[origin] == 0) prepare(grammar, (gathered[origin] = set_count++) + 1);
            if (walks) walk(grammar, properties, states, item, gathered[origin]);
        }
        first_origin[++cursor] = origin_count;
    }

    // Follows an item from the current state to where it is reduced.
    constexpr void walk(const plain_grammar& grammar, const grammar_properties& properties,
                        const automaton& states, item_id item, int origin) {
        state_id state = cursor;
        for (; grammar.after_dot[item] >= 0; ++item) {
            const symbol_id symbol = grammar.after_dot[item];
            work += 12 + 2 * (states.first_kernel[state + 1] - states.first_kernel[state]);
            if (symbol < grammar.terminal_count) {
                state = states.go_to(state, symbol);
                continue;
            }
            const int number = states.goto_number(state, symbol);
            if (properties.rest_nullable[item + 1]) relation.include(follow(number), origin);
            state = states.goto_target[number];
        }
        work += 22;
        if (!wants[state]) return;
        int reduction = states.first_reduction[state];
        while (states.reduction[reduction] != ~grammar.after_dot[item]) ++reduction;
        work += reduction - states.first_reduction[state];
        relation.include(reduction, origin);
    }

    // Relates the Follow sets of the state at the cursor to Read, and to the origins of the states after it.
    constexpr void add_follows(const plain_grammar& grammar, const automaton& states) {
        if (!has_room(3 * max_productions)) return;
        for (int i = states.first_goto[cursor], end = states.first_goto[cursor + 1]; i < end; ++i) {
            outgoing[states.accessing_symbol[states.goto_target[i]]] = first_follow + i;
            include_read(first_follow + i, first_read + states.goto_target[i]);
        }
        for (int i = states.first_transition[cursor], end = states.first_transition[cursor + 1]; i < end;
             ++i) {
            const state_id next = states.target[i];
            for (int origin = first_origin[next]; origin < first_origin[next + 1]; ++origin) {
                if (gathered[origin] != 0) relation.include(gathered[origin], outgoing[origin_left[origin]]);
                if (is_at_end[origin])
                    relation.include(outgoing[states.accessing_symbol[next]], outgoing[origin_left[origin]]);
            }
        }
        for (int i = states.first_reduction[cursor]; wants[cursor] && i < states.first_reduction[cursor + 1];
             ++i)
            if (grammar.length(states.reduction[i]) == 0)
                relation.include(i, outgoing[grammar.left[states.reduction[i]]]);
    }

    // Most Read sets are complete already, and copying one costs less than a pair in the relation.
    constexpr void include_read(int set, int other) {
        if (relation.first_edge[other] != 0) return relation.include(set, other);
        for (int to = set * sets.width, from = other * sets.width, end = to + sets.width; to < end;)
            sets.blocks[to++] = sets.blocks[from++];
    }

    // Each origin that is visited adds one pair or two.
    [[nodiscard]] constexpr int cost_of_follows(const automaton& states, int pairs) const {
        return (12 + sets.width) * (states.first_goto[cursor + 1] - states.first_goto[cursor]) +
               5 * (states.first_transition[cursor + 1] - states.first_transition[cursor]) +
               10 * (states.first_reduction[cursor + 1] - states.first_reduction[cursor] + pairs);
    }
};

} // namespace rightmost::detail
