// The tables of GLR and LR(k): that of minimal LR(1), with forks in place of conflicts.
#pragma once

#include <rightmost/build/automaton/lookahead_search.hpp>
#include <rightmost/build/table/parse_table.hpp>

namespace rightmost::detail {

// Every conflict is a fork, and still counts.
struct glr_table : parse_table {
    constexpr void advance(const plain_grammar& grammar, const automaton& states, const lookaheads& ahead,
                           const inadequacies& inadequate) {
        parse_table::advance(grammar, states, ahead, inadequate);
        if (once() && found_count == max_listed) refuse_over(max_listed - 1, "cells with conflicts");
        for (enter(); more(conflict_count); ++cursor)
            if (draft_fork(grammar, states, ahead, inadequate)) keep_fork();
    }

    int fork_action_count;

protected:
    // Writes the current conflict as the next fork. Recovery shifts `error` and asks for no lookahead.
    constexpr bool draft_fork(const plain_grammar& grammar, const automaton& states, const lookaheads& ahead,
                              const inadequacies& inadequate) {
        const auto [number, on] = conflicts[cursor];
        const state_id state = inadequate.state[number];
        if (fork_action_count > max_array - max_state_reductions - 1)
            return refuse_over(max_array, "actions in conflicts"), false;
        cell settled{on, inadequate.sets.contains(inadequacies::shifted(number), on)};
        int end = fork_action_count;
        if (inadequate.settle(grammar, states, ahead, number, on).shifts) fork_actions[end++] = 0;
        for (int i = states.first_reduction[state]; i < states.first_reduction[state + 1]; ++i)
            if (ahead.sets.contains(i, on) && settled.offer(grammar, states.reduction[i]))
                fork_actions[end++] = states.reduction[i];
        forks[fork_count] = {state, on, fork_action_count, end - fork_action_count};
        work += 2 * inadequate.settling_work(states, number);
        return !settled.is_forbidden && (on == end_of_input || on != grammar.error_terminal);
    }

    constexpr void keep_fork() { fork_action_count += forks[fork_count++].action_count; }
};

struct lookahead_options {
    int most;      // tokens
    bool is_trial; // only whether all conflicts go is of interest, and not at any price
};

// A conflict becomes a fork, and no longer counts, if this many tokens distinguish every pair of its actions.
struct lookahead_table : glr_table {
    static constexpr int trial_effort = 3'000'000;

    int needed; // tokens, by the fork that needs most

    constexpr void advance(const plain_grammar& grammar, const automaton& states, const lookaheads& ahead,
                           const inadequacies& inadequate, const lookahead_options& options) {
        parse_table::advance(grammar, states, ahead, inadequate);
        search.list(*this, states, conflict_count != 0);
        for (enter(); more(conflict_count);) {
            if (search.is_full) {
                refuse_over(lookahead_search::most_entries, "steps on the stacks of one lookahead string");
            } else if (options.is_trial && (left_count != 0 || spent > trial_effort)) {
                finish();
            } else if (search.doing != lookahead_search::phase::done) {
                const int cost = search.step(grammar, states);
                work += cost;
                if (options.is_trial) spent += cost;
            } else if (other == 0 && !draft_fork(grammar, states, ahead, inadequate)) {
                leave();
            } else {
                next_pair(grammar, options.most);
            }
        }
        if (once()) conflict_count = left_count;
    }

    // After a trial: the method that has no conflict, if there is one.
    [[nodiscard]] constexpr method settling_method(method otherwise) const {
        return !refused && shift_reduce + reduce_reduce == 0 ? with_lookahead(needed > 2 ? needed : 2)
                                                             : otherwise;
    }

    lookahead_search search;
    int one, other; // the current actions, by their place in the fork
    int shared, left_count, spent;

private:
    constexpr void leave() {
        conflicts[left_count++] = conflicts[cursor++];
        one = other = shared = 0;
    }

    constexpr void next_pair(const plain_grammar& grammar, int most) {
        const fork_cell fork = forks[fork_count];
        if (other != 0 && search.shared > shared) shared = search.shared;
        if (shared == most) return leave();
        if (++other == fork.action_count) other = ++one + 1;
        if (other < fork.action_count)
            return search.begin(grammar, fork.state, fork.terminal, fork_actions[fork.first_action + one],
                                fork_actions[fork.first_action + other], most);
        const int shifts = fork_actions[fork.first_action] == 0 ? 1 : 0;
        shift_reduce -= shifts;
        reduce_reduce -= fork.action_count - shifts - 1;
        if (shared + 1 > needed) needed = shared + 1;
        keep_fork();
        ++cursor;
        one = other = shared = 0;
    }
};

} // namespace rightmost::detail
