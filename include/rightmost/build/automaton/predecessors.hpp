// The transitions of an automaton, backwards.
#pragma once

#include <rightmost/build/automaton/automaton.hpp>

namespace rightmost::detail {

// Arrivals count from 1.
struct predecessors {
    int first_arrival[max_states], next_arrival[max_transitions];
    state_id predecessor[max_transitions];

    // One pass of `task`.
    constexpr void list(job& task, const automaton& states, bool is_needed = true) {
        for (task.enter(); task.more(is_needed ? states.state_count : 0); ++task.cursor) {
            const state_id from = task.cursor;
            const int first = states.first_transition[from], end = states.first_transition[from + 1];
            if (end == max_transitions) return task.refuse_over(max_transitions, "transitions");
            for (int i = first; i < end; ++i) {
                predecessor[i + 1] = from;
                next_arrival[i + 1] = first_arrival[states.target[i]];
                first_arrival[states.target[i]] = i + 1;
            }
            task.work += 5 * (end - first);
        }
    }
};

} // namespace rightmost::detail
