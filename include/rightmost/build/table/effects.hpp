// Which tokens and productions do something with values.
#pragma once

#include <rightmost/build/table/packing.hpp>
#include <rightmost/data/effect_tables.hpp>

namespace rightmost::detail {

// Each type of value has a stack of its own. So a symbol without a value costs nothing, and neither does a
// rule that passes its one value on. The rest are effects, numbered from 1, each of which becomes code.
struct effect_plan : job, production_effects {
    int type_count;
    node_id type_node[max_symbols];     // some node with that type
    std::uint16_t type_of[max_symbols]; // by symbol, from 1
    node_id value_node;                 // one with the type of the start symbol; 0 if that has none

    int start_count;
    node_id start_node[max_terminals];
    symbol_id start_marker[max_terminals];

    int lexer_action_count;
    node_id lexer_action_node[max_outline_nodes];

    int shift_count;
    node_id shift_node[max_terminals + 1];
    std::uint16_t shift_of[max_terminals];

    int reduce_count;
    node_id reduce_node[max_productions + 1];
    int reduce_expansion[max_productions + 1];
    production_id reduce_production[max_productions + 1];

    constexpr void advance(const outline& source, const symbol_table& symbols, const plain_grammar& grammar,
                           const grammar_properties& properties) {
        for (enter(); more(grammar.symbol_count); ++cursor)
            if (cursor != end_of_input && cursor != grammar.terminal_count && properties.reachable[cursor])
                add_symbol(source, symbols.first_node[grammar.table_symbol[cursor]],
                           cursor < grammar.terminal_count);
        if (once() && type_of[grammar.start()] != 0) value_node = type_node[type_of[grammar.start()] - 1];
        // Each rule of `start(a, b)` is three nodes: itself, its marker and its symbol.
        start_count =
            grammar.starts_node == 0 ? 0 : (source.end[grammar.starts_node] - grammar.starts_node) / 3;
        for (enter(); more(start_count); ++cursor) {
            start_node[cursor] = grammar.starts_node + 3 * cursor + 3;
            start_marker[cursor] = grammar.number_of[symbols.symbol_at[start_node[cursor] - 1]];
        }
        for (enter(); more(grammar.lexer_part_count); ++cursor)
            if ((source.entries[grammar.lexer_parts[cursor]].number & has_then) != 0)
                lexer_action_node[lexer_action_count++] = grammar.lexer_parts[cursor];
        for (enter(); more(grammar.production_count); ++cursor) {
            if (cursor == 0 || !properties.useful(grammar, cursor) || !has_effect(source, grammar)) continue;
            if ((reduce_of[cursor] = static_cast<std::uint16_t>(shared_effect(source, grammar))) != 0)
                continue;
            reduce_node[reduce_of[cursor] = static_cast<std::uint16_t>(++reduce_count)] =
                grammar.rule_node[cursor];
            reduce_expansion[reduce_count] = grammar.expansion_index[cursor];
            reduce_production[reduce_count] = cursor;
        }
    }

    int plain_shift; // the one effect of all tokens whose value is their text

    bit_block dropped[max_productions + 1]; // by effect: the types that it drops, as digits
    hash_chains<max_productions + 1> drops;

private:
    // Rules that only drop values of the same types share an effect. Returns 0 for the first, which is to be
    // the next effect.
    constexpr int shared_effect(const outline& source, const plain_grammar& grammar) {
        // So do the copies of a rule in lr::repeat.
        for (int known = reduce_count;
             !grammar.is_written(cursor) && known > 0 && reduce_node[known] == grammar.rule_node[cursor];
             --known, work += 6)
            if (reduce_expansion[known] == grammar.expansion_index[cursor]) return known;
        if (type_of[grammar.left[cursor]] != 0 ||
            (source.entries[grammar.rule_node[cursor]].number & has_action) != 0)
            return 0;
        bit_block types = 0;
        for (item_id item = grammar.first_item[cursor]; grammar.after_dot[item] >= 0; ++item, work += 6) {
            if (types >> 51 != 0) return 0;
            if (const int type = type_of[grammar.after_dot[item]]; type != 0)
                types = types * static_cast<bit_block>(type_count + 1) + static_cast<bit_block>(type);
        }
        for (int known = drops.first(types); known >= 0; known = drops.chain[known], work += 4)
            if (dropped[known] == types) return known;
        drops.add(reduce_count + 1, dropped[reduce_count + 1] = types);
        return 0;
    }

    constexpr void add_symbol(const outline& source, node_id node, bool is_terminal) {
        const outline_entry& entry = source.entries[node];
        if (!same_address(entry.type, &type_tag<void>)) {
            int type = 0;
            while (type < type_count && !same_address(source.entries[type_node[type]].type, entry.type))
                ++type;
            if (type == type_count) type_node[type_count++] = node;
            type_of[cursor] = static_cast<std::uint16_t>(type + 1);
            work += 8 + type;
        }
        if (!is_terminal || entry.kind != node_kind::token || (entry.number & gives_nothing) != 0) return;
        const bool is_plain = (entry.number & gives_text) != 0;
        if (is_plain && plain_shift != 0) {
            shift_of[cursor] = static_cast<std::uint16_t>(plain_shift);
            return;
        }
        shift_node[shift_of[cursor] = static_cast<std::uint16_t>(++shift_count)] = node;
        if (is_plain) plain_shift = shift_count;
    }

    constexpr bool has_effect(const outline& source, const plain_grammar& grammar) {
        const node_id rule = grammar.rule_node[cursor];
        const outline_entry& entry = source.entries[rule];
        if ((entry.number & has_action) != 0) return true;
        // The value of a start symbol stays where it is.
        if (grammar.starts_node != 0 && grammar.left[cursor] == grammar.start()) return false;
        const int own_type = type_of[grammar.left[cursor]];
        int values = 0;
        for (item_id item = grammar.first_item[cursor]; grammar.after_dot[item] >= 0; ++item, work += 6) {
            if (type_of[grammar.after_dot[item]] == 0) continue;
            if (type_of[grammar.after_dot[item]] != own_type) return true;
            ++values;
        }
        if (own_type == 0) return false;
        int parts = 0;
        for (node_id part = rule + 1; part < source.end[rule]; part = source.end[part], work += 10) {
            const outline_entry& symbol = source.entries[part];
            if (symbol.kind == node_kind::rule_level || same_address(symbol.type, &type_tag<void>)) continue;
            if (!same_address(symbol.type, entry.type)) return true;
            ++parts;
        }
        return values != 1 || parts != 1;
    }
};

constexpr effect_tables effect_tables_of(const effect_plan& plan, const plain_grammar& grammar) {
    return {grammar.terminal_count,
            grammar.symbol_count,
            grammar.production_count,
            plan.type_count,
            plan.shift_count,
            plan.reduce_count,
            plan.start_count,
            plan.lexer_action_count,
            grammar.context_node,
            grammar.state_node,
            plan.value_node,
            grammar.has_wording,
            grammar.description_count != 0,
            plan.type_of,
            plan.shift_of,
            plan.reduce_of,
            plan.type_node,
            plan.shift_node,
            plan.reduce_node,
            plan.reduce_expansion,
            plan.lexer_action_node,
            plan.start_node,
            plan.start_marker};
}

} // namespace rightmost::detail
