// A small DFA, expanded into one block of code for each state.
#pragma once

#include <rightmost/lexer/byte_tests.hpp>
#include <rightmost/lexer/dfa.hpp>
#include <rightmost/lexer/match.hpp>
#include <rightmost/support/dispatch.hpp>
#include <rightmost/support/flow_graph.hpp>
#include <rightmost/support/staged.hpp>

namespace rightmost::detail {

// Block s is state s; block 0 chooses the start. Edges from a state to itself are not jumps but `loop`.
struct scan_plan {
    // Beyond these, code costs the compiler more than it gains the program.
    static constexpr int max_states = 128;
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
    if (source.state_count > scan_plan::max_states || source.context_count > scan_plan::max_states ||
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
    plan.fits = plan.graph.deepest <= scan_plan::max_nesting;
    return plan;
}

struct byte_choices {
    unsigned char of[256];
};

// For each byte, which of the block's jumps it takes, from 1; 0 for none.
constexpr byte_choices choices_of(const scan_plan& plan, int block) {
    byte_choices choices{};
    const int first = plan.graph.first_jump[block];
    for (int jump = first; jump < plan.graph.first_jump[block + 1]; ++jump)
        for (int at = 0; at < 4; ++at)
            for (word rest = plan.on[jump].words[at]; rest != 0; rest &= rest - 1)
                choices.of[64 * at + std::countr_zero(rest)] = static_cast<unsigned char>(jump - first + 1);
    return choices;
}

template <stage Dfa>
struct coded_scanner {
    static constexpr scan_plan plan = plan_scan(Dfa::get());
    static constexpr const flow_graph& graph = plan.graph;
    using code = expansion<coded_scanner>;

    RIGHTMOST_DETAIL_INLINE static constexpr void longest(match& search) { code::template run<0>(search); }

    template <int State>
    RIGHTMOST_DETAIL_INLINE static constexpr int block(match& search) {
        if constexpr (State == 0) {
            if constexpr (plan.start_count == 1)
                return starts::template on<0>(search);
            else
                return dispatch<starts, plan.start_count>(search.start, search);
        } else {
            constexpr int first = graph.first_jump[State];
            constexpr int count = graph.first_jump[State + 1] - first;
            if constexpr (!plan.loop[State].empty())
                search.at = skip_run<plan.loop[State]>(search.at, search.end);
            if constexpr (constexpr symbol_id token = plan.accepts[State]; token != 0) {
                search.token = token;
                search.token_end = search.at;
            }
            if constexpr (count == 0) {
                return flow_graph::leave;
            } else {
                if (search.at == search.end) [[unlikely]]
                    return flow_graph::leave;
                const auto byte = static_cast<unsigned char>(*search.at);
                if constexpr (count <= few_jumps)
                    return test<State, first, count>(byte, search);
                else
                    return dispatch<jumps<State>, count + 1>(choices<State>.of[byte], search);
            }
        }
    }

private:
    static constexpr int few_jumps = 4;

    template <int State>
    static constexpr byte_choices choices = choices_of(plan, State);

    template <int State, int Jump, int Count>
    RIGHTMOST_DETAIL_INLINE static constexpr int test(unsigned char byte, match& search) {
        if (is_in<plan.on[Jump]>(byte)) {
            ++search.at;
            return code::template jump<State, graph.target[Jump]>(search);
        }
        if constexpr (Count > 1)
            return test<State, Jump + 1, Count - 1>(byte, search);
        else
            return flow_graph::leave;
    }

    template <int State>
    struct jumps {
        template <int Choice>
        RIGHTMOST_DETAIL_INLINE static constexpr int on([[maybe_unused]] match& search) {
            if constexpr (Choice == 0) {
                return flow_graph::leave;
            } else {
                ++search.at;
                return code::template jump<State, graph.target[graph.first_jump[State] + Choice - 1]>(search);
            }
        }
    };

    struct starts {
        template <int Start>
        RIGHTMOST_DETAIL_INLINE static constexpr int on([[maybe_unused]] match& search) {
            if constexpr (plan.start[Start] == 0)
                return flow_graph::leave;
            else
                return code::template jump<0, plan.start[Start]>(search);
        }
    };
};

} // namespace rightmost::detail
