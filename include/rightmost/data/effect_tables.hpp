// Which tokens and productions do something with values, and where the DSL has the functions for that.
#pragma once

#include <rightmost/support/indices.hpp>

#include <cstdint>

namespace rightmost::detail {

// An effect is a shift or a reduction that becomes code. Effects and types count from 1, and 0 is none. A
// node is one of the grammar's outline, by which the typed object of the DSL can be found again.
struct effect_tables {
    int terminal_count, symbol_count, production_count;
    int type_count, shift_count, reduce_count, start_count, lexer_action_count;
    // With the types of the context, of the lexer's state and of the start symbol; 0 for none.
    node_id context_node, state_node, value_node;
    bool has_wording, has_descriptions;

    const std::uint16_t* type_of;   // by symbol
    const std::uint16_t* shift_of;  // by terminal
    const std::uint16_t* reduce_of; // by production

    const node_id* type_node; // from 0
    const node_id* shift_node;
    const node_id* reduce_node;
    const int* reduce_expansion; // which of the rule's productions it is

    const node_id* lexer_action_node; // from 0: the declarations of modes that have a `.then`

    // For each symbol of an lr::start with several symbols: its node, and the marker terminal that selects
    // it.
    const node_id* start_node;
    const symbol_id* start_marker;

    constexpr void transfer(auto& archive) {
        archive.numbers(terminal_count, symbol_count, production_count, type_count, shift_count, reduce_count,
                        start_count, lexer_action_count, context_node, state_node, value_node, has_wording,
                        has_descriptions);
        archive.array(type_of, symbol_count);
        archive.array(shift_of, terminal_count);
        archive.array(reduce_of, production_count);
        archive.array(type_node, type_count);
        archive.array(shift_node, shift_count + 1);
        archive.array(reduce_node, reduce_count + 1);
        archive.array(reduce_expansion, reduce_count + 1);
        archive.array(lexer_action_node, lexer_action_count);
        archive.array(start_node, start_count);
        archive.array(start_marker, start_count);
    }
};

} // namespace rightmost::detail
