// Choosing the states of a DFA that become code.
#pragma once

#include <rightmost/build/lexer/dfa.hpp>
#include <rightmost/data/code_plans.hpp>

namespace rightmost::detail {

// If a DFA is too large to become code, only some tokens do: those with loops, where code gains most, and the
// very short ones. The rest are mostly keywords. If there are many modes, only the main one becomes code.
struct scan_planner {
    static constexpr int most_starts_of_a_part = 8;

    scan_plan plan;
    int block_of[max_dfa_states], state_of[flow_graph::max_blocks];
    int count, edges;

    constexpr void make(const dfa& source) {
        if (source.context_count >= scan_plan::max_states) return;
        count = scan_plan::to_table + 1;
        plan.is_whole = true;
        for (int i = 0; i < source.context_count && plan.is_whole; ++i)
            plan.is_whole = take_from(source, source.start[i], scan_plan::max_states, false);
        if (!plan.is_whole && source.contexts_in_mode > most_starts_of_a_part) return;
        if (!plan.is_whole) take_part(source);
        if (edges <= flow_graph::max_jumps / 2) connect(source);
    }

private:
    constexpr void take(const dfa& source, int state) {
        if (state == 0 || block_of[state] != 0) return;
        state_of[block_of[state] = count++] = state;
        edges += source.first_edge[state + 1] - source.first_edge[state];
    }

    constexpr void give_up_from(const dfa& source, int block) {
        while (count > block) {
            block_of[state_of[--count]] = 0;
            edges -= source.first_edge[state_of[count] + 1] - source.first_edge[state_of[count]];
        }
    }

    // Takes all that a state leads to, or nothing.
    constexpr bool take_from(const dfa& source, int state, int most, bool must_pay) {
        const int first = count,
                  limit = first + most < scan_plan::max_states + 2 ? first + most : scan_plan::max_states + 2;
        bool loops = false;
        take(source, state);
        for (int block = first; block < count && count < limit; ++block)
            for (int edge = source.first_edge[state_of[block]];
                 edge < source.first_edge[state_of[block] + 1] && count < limit; ++edge) {
                loops = loops || source.target[edge] == state_of[block];
                take(source, source.target[edge]);
            }
        const bool is_taken = count < limit && (!must_pay || loops || count - first <= 3);
        if (!is_taken) give_up_from(source, first);
        return is_taken;
    }

    constexpr void take_part(const dfa& source) {
        give_up_from(source, scan_plan::to_table + 1);
        const int starts =
            source.context_count > most_starts_of_a_part ? source.contexts_in_mode : source.context_count;
        for (int i = 0; i < starts; ++i) take(source, source.start[i]);
        for (int i = 0, tried = 0; i < starts; ++i)
            for (int edge = source.first_edge[source.start[i]];
                 edge < source.first_edge[source.start[i] + 1] && ++tried < 200; ++edge)
                take_from(source, source.target[edge], 24, true);
    }

    constexpr void connect(const dfa& source) {
        int jumps = 0;
        plan.start_count = source.context_count;
        for (int i = 0; i < source.context_count; ++i)
            if (source.start[i] != 0)
                plan.graph.target[jumps++] = plan.start[i] =
                    block_of[source.start[i]] != 0 ? block_of[source.start[i]] : scan_plan::to_table;
        plan.graph.first_jump[scan_plan::to_table] = jumps;
        plan.graph.block_count = count;
        for (int block = scan_plan::to_table + 1; block < count; ++block) {
            const int state = state_of[block];
            plan.graph.first_jump[block] = jumps;
            plan.accepts[block] = source.accepts[state];
            byte_set left_out{};
            for (int edge = source.first_edge[state]; edge < source.first_edge[state + 1]; ++edge) {
                if (source.target[edge] == state) {
                    plan.loop[block] = source.on[edge];
                } else if (block_of[source.target[edge]] == 0) {
                    left_out = left_out | source.on[edge];
                } else {
                    plan.on[jumps] = source.on[edge];
                    plan.graph.target[jumps++] = block_of[source.target[edge]];
                }
            }
            if (plan.is_whole || left_out.empty()) continue;
            plan.on[jumps] = left_out;
            plan.graph.target[jumps++] = scan_plan::to_table;
        }
        plan.graph.first_jump[count] = jumps;
        plan.graph.arrange();
        plan.fits = plan.graph.deepest <= scan_plan::max_nesting;
    }
};

constexpr scan_plan plan_scan(const dfa& source) {
    scan_planner planner{};
    planner.make(source);
    return planner.plan;
}

} // namespace rightmost::detail
