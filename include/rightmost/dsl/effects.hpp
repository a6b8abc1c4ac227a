// Which tokens and productions do something with values.
#pragma once

#include <rightmost/table/packing.hpp>

namespace rightmost::detail {

// Each type of value has a stack of its own. So a symbol without a value costs nothing, and neither does a
// rule that passes its one value on. The rest are effects, numbered from 1, each of which becomes code.
struct effect_plan : job, production_effects {
    int type_count;
    node_id type_node[max_symbols]; // some node with that type
    int type_of[max_symbols];       // by symbol, from 1
    node_id start_node;             // one with the type of the start symbol; 0 if that has none

    int shift_count;
    node_id shift_node[max_terminals + 1];
    int shift_of[max_terminals];

    int reduce_count;
    node_id reduce_node[max_productions + 1];
    int reduce_present[max_productions + 1];
    production_id reduce_production[max_productions + 1];

    constexpr void advance(const outline& source, const symbol_table& symbols, const plain_grammar& grammar,
                           const grammar_properties& properties) {
        for (enter(); more(grammar.symbol_count); ++cursor)
            if (cursor != end_of_input && cursor != grammar.terminal_count && properties.reachable[cursor])
                add_symbol(source, symbols.first_node[grammar.table_symbol[cursor]],
                           cursor < grammar.terminal_count);
        if (once() && type_of[grammar.start()] != 0) start_node = type_node[type_of[grammar.start()] - 1];
        for (enter(); more(grammar.production_count); ++cursor) {
            if (cursor == 0 || !properties.useful(grammar, cursor) ||
                !has_effect(source, grammar.rule_node[cursor]))
                continue;
            reduce_node[reduce_of[cursor] = ++reduce_count] = grammar.rule_node[cursor];
            reduce_present[reduce_count] = grammar.present[cursor];
            reduce_production[reduce_count] = cursor;
        }
    }

    int plain_shift; // the one effect of all tokens whose value is their text

private:
    constexpr void add_symbol(const outline& source, node_id node, bool is_terminal) {
        const outline_entry& entry = source.entries[node];
        if (!same_address(entry.type, &type_tag<void>)) {
            int type = 0;
            while (type < type_count && !same_address(source.entries[type_node[type]].type, entry.type))
                ++type;
            if (type == type_count) type_node[type_count++] = node;
            type_of[cursor] = type + 1;
            work += 8 + type;
        }
        if (!is_terminal || entry.kind != node_kind::token || (entry.number & gives_nothing) != 0) return;
        const bool is_plain = (entry.number & gives_text) != 0;
        if (is_plain && plain_shift != 0) {
            shift_of[cursor] = plain_shift;
            return;
        }
        shift_node[shift_of[cursor] = ++shift_count] = node;
        if (is_plain) plain_shift = shift_count;
    }

    constexpr bool has_effect(const outline& source, node_id rule) {
        const outline_entry& entry = source.entries[rule];
        if ((entry.number & has_action) != 0) return true;
        int values = 0;
        for (node_id part = rule + 1; part < source.end[rule]; part = source.end[part], work += 6) {
            const outline_entry& symbol = source.entries[part];
            if (symbol.kind == node_kind::rule_level || same_address(symbol.type, &type_tag<void>)) continue;
            if (!same_address(symbol.type, entry.type) || symbol.kind == node_kind::optional) return true;
            ++values;
        }
        return values != (same_address(entry.type, &type_tag<void>) ? 0 : 1);
    }
};

} // namespace rightmost::detail
