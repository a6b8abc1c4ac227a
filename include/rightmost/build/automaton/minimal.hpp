// Minimal LR(1): phase 3 of IELR(1), which splits a state only where merging would change an action.
#pragma once

#include <rightmost/build/automaton/annotations.hpp>
#include <rightmost/build/automaton/splitting.hpp>

namespace rightmost::detail {

// A candidate is merged into the first state with the same core for which every annotation has the same
// winner on both sides, or no winner on one side. A state that gains lookaheads is expanded again. The paper
// assumes that two sides with the same winner keep it when they are merged. With yacc's precedence that can
// fail, so the winner after merging is compared too. Merging must not add a conflict either, as it would
// among the reductions that one nonassoc error hides.
struct minimal_splitting : splitting {
    constexpr void advance(const plain_grammar& grammar, const automaton& states, const lookahead_flow& flow,
                           const inadequacies& inadequate, const annotations& annotated) {
        if (once()) {
            add_start(states, flow);
            relevant.width = given.width = sets.width;
            if (!relevant.holds(states.first_kernel[states.state_count]))
                refuse_over(max_array, "words of lookahead sets");
            enqueue(0);
        }
        for (enter(); more(annotated.count); ++cursor) mark_relevant(states, flow, annotated, cursor + 1);
        for (enter(); during(queue_size > 0);) {
            if (trying == 0)
                next_candidate(grammar, states, flow, annotated);
            else if (checking == 0)
                join(trying);
            else if (agrees(grammar, states, flow, inadequate, annotated))
                checking = annotated.next_on_state[checking];
            else
                try_state(states, annotated, next_isocore[trying]);
        }
    }

    bit_sets relevant; // by the cores' kernel items: the lookaheads that some annotation asks about
    terminal_sets<2 * max_state_reductions + 1> given;
    state_id first_isocore[max_states], last_isocore[max_states], next_isocore[max_states + 1];
    state_id queue[max_states + 1];
    int queue_front, queue_size;
    bool queued[max_states + 1];
    bool matters[max_states]; // by core: some of its lookaheads are relevant
    int written_blocks;       // of `sets`, by candidates
    state_id trying;          // the state that the candidate may join
    int checking;             // the annotation that is next to be asked

private:
    constexpr void enqueue(state_id state) {
        if (!queued[state]) queue[(queue_front + queue_size++) % (max_states + 1)] = state;
        queued[state] = true;
    }

    constexpr void mark_relevant(const automaton& states, const lookahead_flow& flow,
                                 const annotations& annotated, int annotation) {
        bit_block any = 0;
        for (int i = 0; i < sets.width; ++i, work += 6) any |= asked(annotated, annotation, i);
        if (any == 0) return;
        matters[annotated.state[annotation]] = true;
        const int first_bit = flow.kernel_bit(0);
        for (int set = annotated.contribution(annotation, 0); set < annotated.first_set[annotation + 1];
             ++set, work += 16)
            for (int bit = annotated.sets.next(set, first_bit); bit >= 0;
                 bit = annotated.sets.next(set, bit + 1))
                for (int i = 0; i < sets.width; ++i, work += 20)
                    relevant.blocks[(states.first_kernel[annotated.state[annotation]] + bit - first_bit) *
                                        sets.width +
                                    i] |= asked(annotated, annotation, i);
    }

    // Block i of the set of terminals whose winner depends on the annotation.
    [[nodiscard]] constexpr bit_block asked(const annotations& annotated, int annotation, int i) const {
        return annotated.sets.blocks[annotated.first_set[annotation] * annotated.sets.width + i] &
               annotated.varying.blocks[annotated.inadequacy[annotation] * sets.width + i];
    }

    constexpr void next_candidate(const plain_grammar& grammar, const automaton& states,
                                  const lookahead_flow& flow, const annotations& annotated) {
        const state_id state = queue[queue_front];
        if (transition == 0) {
            queued[state] = false;
            ++expansion;
        }
        if (transition == transition_count(state)) {
            transition = 0;
            queue_front = (queue_front + 1) % (max_states + 1);
            --queue_size;
        } else if (!matters[states.target[states.first_transition[core[state]] + transition]]) {
            keep_whole(states, state);
        } else if (go_to(grammar, states, flow, state)) {
            const int offset = (states.first_kernel[core[count]] - first_set[count]) * sets.width;
            for (int i = first_set[count] * sets.width; i < first_set[count + 1] * sets.width; ++i)
                sets.blocks[i] &= relevant.blocks[i + offset];
            if (first_set[count + 1] * sets.width > written_blocks)
                written_blocks = first_set[count + 1] * sets.width;
            try_state(states, annotated, first_isocore[core[count]]);
        }
    }

    // A core whose lookaheads decide nothing is never split, and needs no lookaheads. This handles a run of
    // transitions into such cores.
    constexpr void keep_whole(const automaton& states, state_id state) {
        const int from = states.first_transition[core[state]], to = first_transition[state];
        for (const int end = transition_count(state); transition < end && !refused; work += 8) {
            const state_id next = states.target[from + transition];
            if (matters[next]) return;
            if (first_isocore[next] != 0) {
                target[to + transition++] = first_isocore[next];
                continue;
            }
            core[count] = next;
            first_set[count + 1] =
                first_set[count] + states.first_kernel[next + 1] - states.first_kernel[next];
            if (!sets.holds(first_set[count + 1])) return refuse_over(max_array, "words of lookahead sets");
            for (int i = first_set[count] * sets.width;
                 i < written_blocks && i < first_set[count + 1] * sets.width; ++i, work += 2)
                sets.blocks[i] = 0;
            add_isocore(states);
        }
    }

    constexpr void try_state(const automaton& states, const annotations& annotated, state_id state) {
        trying = state;
        if (state != 0) {
            checking = equals_candidate(state) ? 0 : annotated.first_on_state[core[state]];
            work += 16 + 2 * sets.width * (first_set[count + 1] - first_set[count]);
            return;
        }
        add_isocore(states);
    }

    constexpr void add_isocore(const automaton& states) {
        work += 30;
        const state_id added = add_candidate(states);
        (first_isocore[core[added]] == 0 ? first_isocore[core[added]]
                                         : next_isocore[last_isocore[core[added]]]) = added;
        last_isocore[core[added]] = added;
        enqueue(added);
        target[first_transition[queue[queue_front]] + transition++] = added;
    }

    constexpr void join(state_id state) {
        const int offset = (first_set[count] - first_set[state]) * sets.width;
        for (int i = first_set[state] * sets.width; i < first_set[state + 1] * sets.width; ++i, work += 8) {
            if ((sets.blocks[i + offset] & ~sets.blocks[i]) == 0) continue;
            sets.blocks[i] |= sets.blocks[i + offset];
            enqueue(state);
        }
        target[first_transition[queue[queue_front]] + transition++] = state;
        trying = 0;
    }

    // Sets 2r and 2r + 1 of `given`: what reduction r gets from the tried state and from the candidate.
    // Returns the set of the terminals on which they differ.
    constexpr int contribute(const lookahead_flow& flow, const annotations& annotated) {
        const int different = 2 * annotated.reduction_count(checking);
        const int first_bit = flow.kernel_bit(0);
        given.clear(different);
        for (int side = 0; side < different; ++side, work += 24 + 8 * sets.width) {
            const int set = annotated.contribution(checking, side / 2);
            for (int i = 0; i < sets.width; ++i)
                given.blocks[side * sets.width + i] = annotated.sets.blocks[set * annotated.sets.width + i];
            for (int bit = annotated.sets.next(set, first_bit); bit >= 0;
                 bit = annotated.sets.next(set, bit + 1)) {
                given.unite(side, sets, first_set[side % 2 == 0 ? trying : count] + bit - first_bit);
                work += 20 + 2 * sets.width;
            }
            for (int i = 0; side % 2 == 1 && i < sets.width; ++i)
                given.blocks[different * sets.width + i] |=
                    asked(annotated, checking, i) &
                    (given.blocks[side * sets.width + i] ^ given.blocks[(side - 1) * sets.width + i]);
        }
        return different;
    }

    constexpr bool agrees(const plain_grammar& grammar, const automaton& states, const lookahead_flow& flow,
                          const inadequacies& inadequate, const annotations& annotated) {
        const int number = annotated.inadequacy[checking];
        const int different = contribute(flow, annotated);
        for (symbol_id terminal = given.next(different, 0); terminal >= 0;
             terminal = given.next(different, terminal + 1)) {
            cell one{terminal, inadequate.sets.contains(inadequacies::shifted(number), terminal)};
            cell other = one;
            cell merged = one;
            for (int side = 0; side < different; side += 2, work += 50) {
                const production_id production =
                    states.reduction[states.first_reduction[inadequate.state[number]] + side / 2];
                const bool in_one = given.contains(side, terminal);
                const bool in_other = given.contains(side + 1, terminal);
                if (in_one) one.offer(grammar, production);
                if (in_other) other.offer(grammar, production);
                if (in_one || in_other) merged.offer(grammar, production);
            }
            work += 40;
            if (one.winner() == no_action || other.winner() == no_action) continue;
            if (one.winner() != other.winner() || one.winner() != merged.winner()) return false;
            if (merged.has_conflict() && !one.has_conflict() && !other.has_conflict()) return false;
        }
        return true;
    }
};

} // namespace rightmost::detail
