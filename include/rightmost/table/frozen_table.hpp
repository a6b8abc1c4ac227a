// A packed table as read-only arrays of the narrowest types, and looking things up in one.
#pragma once

#include <rightmost/support/compiler.hpp>
#include <rightmost/support/staged.hpp>
#include <rightmost/table/packing.hpp>

namespace rightmost::detail {

// Has the members of packed_table that the driver reads, so that either can drive a parse.
template <stage Packed>
struct frozen_table {
    static constexpr int state_count = Packed::get().state_count;
    static constexpr int first_reduce = Packed::get().first_reduce;
    static constexpr int terminal_count = Packed::get().terminal_count;
    static constexpr int error_terminal = Packed::get().error_terminal;

    static constexpr int production_count = first_reduce - state_count;
    static constexpr int action_size = Packed::get().action_size;
    static constexpr int goto_size = Packed::get().goto_size;
    using move = narrowest<first_reduce + production_count>;

    struct action_comb {
        static constexpr auto& value =
            frozen<Packed, move, action_size, &packed_table::actions, &comb::value>.elements;
        static constexpr auto& check =
            frozen<Packed, narrowest<terminal_count + 1>, action_size, &packed_table::actions, &comb::check>.elements;
    };
    // A transition on a nonterminal is only looked up where there is one, so it needs no check.
    struct goto_comb {
        static constexpr auto& value =
            frozen<Packed, move, goto_size, &packed_table::gotos, &comb::value>.elements;
    };
    static constexpr action_comb actions{};
    static constexpr goto_comb gotos{};

    static constexpr auto& action_base =
        frozen<Packed, narrowest<action_size>, state_count, &packed_table::action_base>.elements;
    static constexpr auto& default_move =
        frozen<Packed, move, state_count, &packed_table::default_move>.elements;
    static constexpr auto& goto_base =
        frozen<Packed, narrowest<goto_size>, state_count, &packed_table::goto_base>.elements;
    static constexpr auto& pop_count =
        frozen<Packed, narrowest<Packed::get().longest_rule>, production_count, &packed_table::pop_count>.elements;
    static constexpr auto& left_column = frozen<Packed, narrowest<Packed::get().nonterminal_count>, production_count, &packed_table::left_column>.elements;
};

template <class Table>
concept driving_table = requires(const Table& table) {
    table.actions.check[table.action_base[0]];
    table.gotos.value[table.goto_base[0] + table.left_column[0]];
};

// The move of a state that needs a lookahead.
RIGHTMOST_DETAIL_INLINE constexpr int action_move(const driving_table auto& table, int state,
                                                  symbol_id terminal) {
    const int at = table.action_base[state] + terminal;
    return table.actions.check[at] == terminal + 1 ? table.actions.value[at] : table.default_move[state];
}

// The move after reducing a production, from the state that is uncovered.
RIGHTMOST_DETAIL_INLINE constexpr int goto_move(const driving_table auto& table, int state,
                                                production_id production) {
    return table.gotos.value[table.goto_base[state] + table.left_column[production]];
}

} // namespace rightmost::detail
