// Which lookaheads of which states can change the winner of a contested cell: phase 2 of Denny and Malloy,
// "The IELR(1) algorithm for generating minimal LR(1) parser tables for non-LR(1) grammars with conflict
// resolution" (2010).
#pragma once

#include <rightmost/build/automaton/flow.hpp>
#include <rightmost/build/automaton/inadequacies.hpp>
#include <rightmost/build/automaton/predecessors.hpp>
#include <rightmost/build/jobs/set_index.hpp>

namespace rightmost::detail {

// An annotation on a state stands for a path from there to an inadequate state. For each reduction of the
// inadequate state it has a set like those of `lookahead_flow`: the terminals that the path always gives the
// reduction, and the kernel items whose lookaheads it passes on.
//
// The paper annotates one terminal at a time. Here an annotation serves all the terminals of an inadequate
// state that are still open, since the kernel items are the same for each.
struct annotations : job, predecessors {
    int count; // annotations count from 1
    int inadequacy[max_annotations];
    state_id state[max_annotations];
    int first_set[max_annotations + 1];
    int first_on_state[max_states], next_on_state[max_annotations];
    bit_sets sets;

    // Set i holds the terminals of inadequacy i on which some context lacks a reduction that LALR has. If all
    // the sets are empty, LALR already behaves as canonical LR(1) does.
    bit_sets varying;
    bool any_varying;

    [[nodiscard]] constexpr int open_terminals(int annotation) const { return first_set[annotation]; }
    [[nodiscard]] constexpr int contribution(int annotation, int place) const {
        return first_set[annotation] + 1 + place;
    }
    [[nodiscard]] constexpr int reduction_count(int annotation) const {
        return first_set[annotation + 1] - first_set[annotation] - 1;
    }

    constexpr void advance(const plain_grammar& grammar, const automaton& states,
                           const lalr_lookaheads& ahead, const inadequacies& inadequate,
                           const lookahead_flow& flow) {
        sets.width = flow.sets.width;
        varying.width = flow.terminal_blocks;
        list(*this, states);
        for (enter(); more(inadequate.count); ++cursor)
            if (inadequate.sets.next(inadequacies::context_dependent(cursor), 0) >= 0 &&
                begin(states, inadequate, cursor)) {
                annotate_inadequate(grammar, states, ahead, inadequate, flow);
                keep(states, ahead, inadequate, inadequate.state[cursor]);
            }
        for (enter(); more(count); cursor += arrival == 0 ? 1 : 0) {
            arrival = arrival == 0 ? first_arrival[state[cursor + 1]] : next_arrival[arrival];
            if (arrival == 0 || !begin(states, inadequate, inadequacy[cursor + 1])) continue;
            work += origins.load(states, predecessor[arrival]);
            annotate_predecessor(grammar, states, flow, cursor + 1);
            keep(states, ahead, inadequate, predecessor[arrival]);
        }
    }

    int arrival;
    item_origins origins;
    hash_chains<max_annotations> chains;

private:
    // Makes room for a candidate, which is annotation `count + 1`.
    constexpr bool begin(const automaton& states, const inadequacies& inadequate, int number) {
        const state_id at = inadequate.state[number];
        const int end =
            first_set[count + 1] + 1 + states.first_reduction[at + 1] - states.first_reduction[at];
        if (count + 2 == max_annotations)
            return refuse_over(max_annotations, "annotations for minimal LR(1)"), false;
        if (!sets.holds(end)) return refuse_over(max_array, "words of lookahead sets"), false;
        inadequacy[count + 1] = number;
        first_set[count + 2] = end;
        for (int i = first_set[count + 1] * sets.width; i < end * sets.width; ++i) sets.blocks[i] = 0;
        work += 60 + 24 * sets.width * (end - first_set[count + 1]);
        return true;
    }

    constexpr void annotate_inadequate(const plain_grammar& grammar, const automaton& states,
                                       const lalr_lookaheads& ahead, const inadequacies& inadequate,
                                       const lookahead_flow& flow) {
        const state_id at = inadequate.state[cursor];
        work += origins.load(states, at);
        for (int i = 0; i < varying.width; ++i)
            sets.blocks[open_terminals(count + 1) * sets.width + i] =
                inadequate.sets.blocks[inadequacies::context_dependent(cursor) * varying.width + i];
        for (int place = 0; place < reduction_count(count + 1); ++place, work += 24) {
            const production_id production = states.reduction[states.first_reduction[at] + place];
            const int set = contribution(count + 1, place);
            for (int i = 0; i < varying.width; ++i, work += 2)
                sets.blocks[set * sets.width + i] =
                    ahead.always
                        .blocks[(grammar.left[production] - grammar.terminal_count) * varying.width + i];
            if (grammar.length(production) == 0)
                sets.unite(set, flow.sets, origins.outgoing[grammar.left[production]]);
            else
                sets.insert(set, flow.kernel_bit(origins.place[grammar.first_item[production + 1] - 1]));
        }
    }

    constexpr void annotate_predecessor(const plain_grammar& grammar, const automaton& states,
                                        const lookahead_flow& flow, int later) {
        const int first_bit = flow.kernel_bit(0);
        for (int from = first_set[later], to = first_set[count + 1]; from < first_set[later + 1];
             ++from, ++to) {
            for (int i = 0; i < varying.width; ++i)
                sets.blocks[to * sets.width + i] = sets.blocks[from * sets.width + i];
            for (int bit = sets.next(from, first_bit); bit >= 0; bit = sets.next(from, bit + 1)) {
                const int origin =
                    origins.of(grammar, states.kernel[states.first_kernel[state[later]] + bit - first_bit]);
                if (origin < 0)
                    sets.unite(to, flow.sets, ~origin);
                else
                    sets.insert(to, first_bit + origin);
                work += 30 + 2 * sets.width;
            }
        }
    }

    // Closes the terminals to which no kernel item can add a reduction any more. Returns whether some stay
    // open.
    constexpr bool narrow(const lalr_lookaheads& ahead, int first_reduction) {
        const int reductions = reduction_count(count + 1);
        const int open = open_terminals(count + 1) * sets.width;
        bit_block any_open = 0;
        for (int i = 0; i < varying.width; ++i) {
            bit_block lacking = 0;
            bit_block undecided = 0;
            for (int place = 0; place < reductions; ++place, work += 12 + 3 * (sets.width - varying.width)) {
                const int set = open + (place + 1) * sets.width;
                const bit_block lacks =
                    ahead.sets.blocks[(first_reduction + place) * varying.width + i] & ~sets.blocks[set + i];
                lacking |= lacks;
                for (int kernel_block = varying.width; kernel_block < sets.width; ++kernel_block)
                    if (sets.blocks[set + kernel_block] != 0) undecided |= lacks;
            }
            if (const bit_block varies = sets.blocks[open + i] & lacking & ~undecided) {
                varying.blocks[inadequacy[count + 1] * varying.width + i] |= varies;
                any_varying = true;
            }
            any_open |= sets.blocks[open + i] &= undecided;
            for (int place = 1; place <= reductions; ++place)
                sets.blocks[open + place * sets.width + i] &= sets.blocks[open + i];
        }
        return any_open != 0;
    }

    // Keeps the candidate, unless its outcome is already decided or an equal annotation exists.
    constexpr void keep(const automaton& states, const lalr_lookaheads& ahead, const inadequacies& inadequate,
                        state_id on) {
        const int number = inadequacy[count + 1];
        if (!narrow(ahead, states.first_reduction[inadequate.state[number]])) return;
        const int first = first_set[count + 1] * sets.width;
        const int size = first_set[count + 2] * sets.width - first;
        auto hash = static_cast<bit_block>(on) * 65537 + static_cast<bit_block>(number);
        for (int i = 0; i < size; ++i) hash = hash * 31 + sets.blocks[first + i];
        for (int known = chains.first(hash); known >= 0; known = chains.chain[known], work += 4) {
            if (state[known] != on || inadequacy[known] != number) continue;
            int same = 0;
            while (same < size &&
                   sets.blocks[first_set[known] * sets.width + same] == sets.blocks[first + same])
                ++same;
            if (same == size) return;
        }
        chains.add(++count, hash);
        state[count] = on;
        next_on_state[count] = first_on_state[on];
        first_on_state[on] = count;
    }
};

// A refusal is passed on through the stages of splitting.
constexpr bool calls_for_split(const annotations& annotated) {
    return annotated.any_varying || annotated.refused;
}

} // namespace rightmost::detail
