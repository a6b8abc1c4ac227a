// The kernel items of a parser's states, for what has to know which rules are open.
#pragma once

#include <rightmost/dsl/stages.hpp>
#include <rightmost/table/frozen_table.hpp>

namespace rightmost::detail {

struct item_view {
    int symbol_count, production_count;
    const int* full_state; // by state of the packed table
    const int *first_kernel, *kernel;
    const int *first_item, *production_of, *after_dot;

    // Calls visit(item) for each item that a move of the table leads to.
    constexpr void for_items(const driving_table auto& table, int move, const auto& visit) const {
        if (const production_id fused = move - table.state_count; fused > 0)
            return visit(first_item[fused + 1] - 1);
        for (int at = first_kernel[full_state[move]]; at < first_kernel[full_state[move] + 1]; ++at)
            visit(kernel[at]);
    }

    [[nodiscard]] constexpr int symbols_before(item_id item) const {
        return item - first_item[production_of[item]];
    }
};

template <class Stages, stage Packed>
constexpr item_view item_view_of() {
    using plain = typename Stages::plain;
    using states = typename Stages::states;
    constexpr int state_count = constant_of<states, &automaton::state_count>;
    constexpr int productions = frozen_table<Packed>::production_count;
    constexpr auto& first_kernel = frozen<states, int, state_count + 1, &automaton::first_kernel>.elements;
    constexpr auto& first_item = frozen<plain, int, productions + 1, &plain_grammar::first_item>.elements;
    return {constant_of<plain, &plain_grammar::symbol_count>,
            productions,
            frozen<Packed, int, frozen_table<Packed>::state_count, &packed_table::full_state>.elements,
            first_kernel,
            frozen<states, int, first_kernel[state_count], &automaton::kernel>.elements,
            first_item,
            frozen<plain, int, first_item[productions], &plain_grammar::production_of>.elements,
            frozen<plain, int, first_item[productions], &plain_grammar::after_dot>.elements};
}

} // namespace rightmost::detail
