// A packed table as read-only arrays of the narrowest types, and looking things up in one.
#pragma once

#include <rightmost/support/compiler.hpp>
#include <rightmost/support/staged.hpp>
#include <rightmost/table/packing.hpp>

#include <cstddef>
#include <type_traits>

namespace rightmost::detail {

// Has the members of packed_table that the driver reads, so that either can drive a parse. They are one
// object, so that one register reaches them all.
template <stage Packed>
struct frozen_table {
    static constexpr auto& sizes = constants_of<Packed, &packed_table::state_count, &packed_table::first_reduce, &packed_table::terminal_count, &packed_table::error_terminal, &packed_table::action_size, &packed_table::goto_size, &packed_table::longest_rule, &packed_table::nonterminal_count, &packed_table::has_words, &packed_table::has_chains, &packed_table::fork_count, &packed_table::choice_count>.elements;
    static constexpr int state_count = sizes[0], first_reduce = sizes[1], terminal_count = sizes[2],
                         error_terminal = sizes[3];
    static constexpr int action_size = sizes[4], goto_size = sizes[5], longest_rule = sizes[6],
                         nonterminal_count = sizes[7];

    static constexpr bool has_words = sizes[8] != 0, has_chains = sizes[9] != 0;

    static constexpr int production_count = first_reduce - state_count;
    static constexpr int first_fork = first_reduce + production_count, fork_count = sizes[10],
                         choice_count = sizes[11];
    using move = narrowest<first_fork + fork_count>;

    template <class Element, int Size>
    using array = Element[static_cast<unsigned>(Size)];

    array<narrowest<action_size>, state_count> action_base;
    array<narrowest<action_size>, has_words ? state_count : 1> word_base;
    array<move, state_count> default_move;
    array<narrowest<goto_size>, state_count> goto_base;
    array<narrowest<longest_rule>, production_count> pop_count;
    array<narrowest<nonterminal_count>, production_count> left_column;
    array<bool, has_chains ? production_count : 1> is_link;
    array<narrowest<choice_count>, fork_count + 1> first_choice;
    array<move, fork_count != 0 ? choice_count : 1> choice;

    struct {
        array<move, action_size> value;
        array<narrowest<terminal_count + 1>, action_size> check;
    } actions;

    // A transition on a nonterminal is only looked up where there is one, so it needs no check.
    struct {
        array<move, goto_size> value;
    } gotos;
};

template <stage Packed>
struct table_freezing : job {
    frozen_table<Packed> table;

    constexpr void advance(const packed_table& packed) {
        copy_narrowed(*this, packed.action_base, table.action_base);
        copy_narrowed(*this, packed.word_base, table.word_base);
        copy_narrowed(*this, packed.default_move, table.default_move);
        copy_narrowed(*this, packed.goto_base, table.goto_base);
        copy_narrowed(*this, packed.pop_count, table.pop_count);
        copy_narrowed(*this, packed.left_column, table.left_column);
        if constexpr (frozen_table<Packed>::has_chains) copy_narrowed(*this, packed.is_link, table.is_link);
        if constexpr (frozen_table<Packed>::fork_count != 0) {
            copy_narrowed(*this, packed.first_choice, table.first_choice);
            copy_narrowed(*this, packed.choice, table.choice);
        }
        copy_narrowed(*this, packed.actions.value, table.actions.value);
        copy_narrowed(*this, packed.actions.check, table.actions.check);
        copy_narrowed(*this, packed.gotos.value, table.gotos.value);
    }
};

template <stage Packed>
inline constexpr frozen_table<Packed> frozen_table_of = staged<table_freezing<Packed>, Packed>::get().table;

template <class Table>
concept driving_table = requires(const Table& table) {
    table.actions.check[table.action_base[0]];
    table.gotos.value[table.goto_base[0] + table.left_column[0]];
};

// A table that is made at run time may have some.
template <class Table>
concept has_forks = !requires { typename std::enable_if_t<Table::fork_count == 0>; };

// No row has base 0, so a state that needs no lookahead gets its default.
RIGHTMOST_DETAIL_INLINE constexpr int action_move(const driving_table auto& table, std::ptrdiff_t state,
                                                  symbol_id terminal) {
    const std::ptrdiff_t at = table.action_base[state] + std::ptrdiff_t{terminal};
    if (table.actions.check[at] == terminal + 1) [[likely]]
        return table.actions.value[at];
    if (table.has_words)
        if (const std::ptrdiff_t listed = table.word_base[state] + std::ptrdiff_t{terminal};
            table.actions.check[listed] == terminal + 1)
            return table.actions.value[listed];
    return table.default_move[state];
}

// The move after reducing a production, from the state that is uncovered.
RIGHTMOST_DETAIL_INLINE constexpr int goto_move(const driving_table auto& table, int state,
                                                production_id production) {
    return table.gotos.value[table.goto_base[state] + table.left_column[production]];
}

} // namespace rightmost::detail
