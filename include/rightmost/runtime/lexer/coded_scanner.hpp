// A DFA, or the part of one that gains most, expanded into one block of code for each state.
#pragma once

#include <rightmost/data/code_plans.hpp>
#include <rightmost/runtime/lexer/byte_jumps.hpp>
#include <rightmost/runtime/lexer/table_scan.hpp>

#include <type_traits>

namespace rightmost::detail {

template <class Data, class Assertions>
struct coded_scanner {
    static constexpr const scan_plan& plan = Data::scanner_code();
    static constexpr const flow_graph& graph = plan.graph;
    using code = expansion<coded_scanner>;

    RIGHTMOST_DETAIL_INLINE static constexpr void longest(match& search,
                                                          [[maybe_unused]] Assertions& assertions) {
        [[maybe_unused]] const char* const begin = search.at;
        if constexpr (Assertions::is_needed) {
            match_with_assertions wider{search, assertions};
            code::template run<0>(wider);
            search = wider;
        } else {
            code::template run<0>(search);
        }
        if constexpr (!plan.is_whole)
            if (search.at == nullptr) {
                search.at = begin;
                scan_by_table(*data, search, assertions);
            }
    }

    struct match_with_assertions : match {
        Assertions& assertions;
    };

    using scan = std::conditional_t<Assertions::is_needed, match_with_assertions, match>;

    template <int State>
    RIGHTMOST_DETAIL_INLINE static constexpr int block(scan& search) {
        if constexpr (State == 0) {
            if constexpr (plan.start_count == 1)
                return starts::template on<0>(search);
            else
                return dispatch<starts, plan.start_count>(search.start, search);
        } else if constexpr (State == scan_plan::to_table) {
            search.at = nullptr;
            return flow_graph::leave;
        } else if constexpr (plan.accepts[State] >= kind_assertion) {
            return byte_jumps<coded_scanner, State, graph.first_jump[State + 1] - graph.first_jump[State],
                              false>::take(search.assertions.evaluate(plan.accepts[State], search.at),
                                           search);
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
    static constexpr const lexer_tables* data = &Data::lexer();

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
