// A small DFA, expanded into one block of code for each state.
#pragma once

#include <rightmost/lexer/byte_jumps.hpp>
#include <rightmost/lexer/dfa.hpp>
#include <rightmost/lexer/match.hpp>
#include <rightmost/support/dispatch.hpp>
#include <rightmost/support/flow_graph.hpp>
#include <rightmost/support/staged.hpp>

#include <type_traits>

namespace rightmost::detail {

// Block s is state s; block 0 chooses the start. Edges from a state to itself are not jumps but `loop`.
struct scan_plan {
    // Beyond these, code costs the compiler more than it gains the program.
    static constexpr int max_states = 96;
    static constexpr int max_nesting = 48;

    bool fits;
    flow_graph graph;
    byte_set on[flow_graph::max_jumps];
    byte_set loop[flow_graph::max_blocks];
    symbol_id accepts[flow_graph::max_blocks];
    int start_count;
    int start[flow_graph::max_blocks];
};

constexpr scan_plan plan_scan(const dfa& source) {
    scan_plan plan{};
    // The states for lookaheads, and a contextual lexer's for each terminal alone, do not become code.
    const int most_states = (source.start_count > source.context_count ? 2 : 1) * scan_plan::max_states;
    if (source.state_count > most_states || source.context_count > scan_plan::max_states ||
        source.first_edge[source.state_count] > flow_graph::max_jumps / 2)
        return plan;
    int jumps = 0;
    plan.start_count = source.context_count;
    for (int i = 0; i < source.context_count; ++i)
        if ((plan.start[i] = source.start[i]) != 0) plan.graph.target[jumps++] = source.start[i];
    plan.graph.block_count = source.state_count;
    for (int state = 1; state < source.state_count; ++state) {
        plan.graph.first_jump[state] = jumps;
        plan.accepts[state] = source.accepts[state];
        for (int edge = source.first_edge[state]; edge < source.first_edge[state + 1]; ++edge) {
            if (source.target[edge] == state) {
                plan.loop[state] = source.on[edge];
            } else {
                plan.on[jumps] = source.on[edge];
                plan.graph.target[jumps++] = source.target[edge];
            }
        }
    }
    plan.graph.first_jump[source.state_count] = jumps;
    plan.graph.arrange();
    int reached = 0;
    for (int state = 1; state < source.state_count; ++state)
        reached += plan.graph.place[state].ways_in > 0 ? 1 : 0;
    plan.fits = reached < scan_plan::max_states && plan.graph.deepest <= scan_plan::max_nesting;
    return plan;
}

template <stage Dfa, class Oracle>
struct coded_scanner {
    static constexpr scan_plan plan = plan_scan(Dfa::get());
    static constexpr const flow_graph& graph = plan.graph;
    using code = expansion<coded_scanner>;

    RIGHTMOST_DETAIL_INLINE static constexpr void longest(match& search, [[maybe_unused]] Oracle& asked) {
        if constexpr (Oracle::is_asked) {
            asking_match wider{search, asked};
            code::template run<0>(wider);
            search = wider;
        } else {
            code::template run<0>(search);
        }
    }

    struct asking_match : match {
        Oracle& asked;
    };

    using scan = std::conditional_t<Oracle::is_asked, asking_match, match>;

    template <int State>
    RIGHTMOST_DETAIL_INLINE static constexpr int block(scan& search) {
        if constexpr (State == 0) {
            if constexpr (plan.start_count == 1)
                return starts::template on<0>(search);
            else
                return dispatch<starts, plan.start_count>(search.start, search);
        } else if constexpr (plan.accepts[State] >= kind_question) {
            return byte_jumps<coded_scanner, State, graph.first_jump[State + 1] - graph.first_jump[State],
                              false>::take(search.asked.answer(plan.accepts[State], search.at), search);
        } else {
            if constexpr (!plan.loop[State].empty())
                search.at = skip_run<plan.loop[State]>(search.at, search.end);
            if constexpr (constexpr symbol_id token = plan.accepts[State]; token != 0) {
                search.token = token;
                search.token_end = search.at;
            }
            return byte_jumps<coded_scanner, State,
                              graph.first_jump[State + 1] - graph.first_jump[State]>::take(search);
        }
    }

    template <int State>
    RIGHTMOST_DETAIL_INLINE static constexpr int otherwise(match&) {
        return flow_graph::leave;
    }

private:
    struct starts {
        template <int Start>
        RIGHTMOST_DETAIL_INLINE static constexpr int on([[maybe_unused]] scan& search) {
            if constexpr (plan.start[Start] == 0)
                return flow_graph::leave;
            else
                return code::template jump<0, plan.start[Start]>(search);
        }
    };
};

} // namespace rightmost::detail
