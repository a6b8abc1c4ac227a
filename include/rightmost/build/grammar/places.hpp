// Where a grammar's symbols, rules and skips were written, and how.
#pragma once

#include <rightmost/build/grammar/plain_grammar.hpp>
#include <rightmost/data/rule_tables.hpp>

#include <utility>

namespace rightmost::detail {

// Only messages need these, and each slice of a job copies its inputs. So they are an optional last input of
// a job. Inside the compiler, a job gets them only when it is run again after a refusal.
struct places : job {
    origin of_symbol[max_symbols], of_production[max_productions], of_skip[max_skips];

    // The text of each right side that has groups, as it was written. That of production p starts at
    // `first_character[p]`, and each item records the offset of its dot in that text.
    fixed_text<max_name_bytes> text;
    int first_character[max_productions], size[max_productions]; // 0 for a rule without groups
    int dot[max_items];
    int offset[max_outline_nodes];

    constexpr void advance(const outline& source, const symbol_table& symbols, const plain_grammar& grammar) {
        for (enter(); more(grammar.symbol_count); ++cursor, work += 12)
            if (cursor != end_of_input && cursor != grammar.terminal_count)
                of_symbol[cursor] = source.entries[symbols.first_node[grammar.table_symbol[cursor]]].place();
        for (enter(); more(grammar.production_count - 1); ++cursor, work += 40) {
            of_production[cursor + 1] = source.place_of(grammar.rule_node[cursor + 1]);
            if (grammar.is_written(cursor + 1)) spell(source, symbols, grammar, cursor + 1);
        }
        for (enter(); more(grammar.skip_count); ++cursor)
            of_skip[cursor] = source.entries[grammar.skips[cursor]].place();
    }

private:
    constexpr void spell(const outline& source, const symbol_table& symbols, const plain_grammar& grammar,
                         production_id production) {
        const node_id rule = grammar.rule_node[production];
        bool has_group = false;
        for (node_id part = rule + 1; part < source.end[rule]; part = source.end[part], work += 6)
            has_group = has_group || (source.entries[part].kind >= node_kind::optional &&
                                      source.entries[part].kind <= node_kind::sequence);
        if (!has_group || text.size > max_name_bytes / 2) return;
        const int first = first_character[production] =
            grammar.expansion_index[production] == 0 ? text.size : first_character[production - 1];
        for (node_id part = rule + 1; grammar.expansion_index[production] == 0 && part < source.end[rule];
             part = source.end[part])
            if (source.entries[part].kind != node_kind::rule_level)
                symbols.write_part(text << " ", source, part,
                                   [&](node_id node) { offset[node] = text.size - first; });
        size[production] = text.size - first;
        item_id item = grammar.first_item[production];
        source.write_out(rule + 1, source.end[rule], grammar.expansion_index[production],
                         [&](node_id node, int) {
                             if (source.entries[node].kind != node_kind::rule_level)
                                 dot[item++] = offset[node];
                         });
        dot[item] = size[production];
        work += 60 *
                (source.end[rule] - rule + (grammar.expansion_index[production] == 0 ? size[production] : 0));
    }
};

// The places, or none.
struct some_places {
    bool are_known = false;
    const places* known = nullptr;

    constexpr some_places() = default;
    constexpr some_places(const places& all) : are_known(true), known(&all) {}

    [[nodiscard]] constexpr origin of_symbol(symbol_id which) const {
        return are_known ? known->of_symbol[which] : origin{};
    }
    [[nodiscard]] constexpr origin of_production(production_id which) const {
        return are_known ? known->of_production[which] : origin{};
    }
    [[nodiscard]] constexpr origin of_skip(int which) const {
        return are_known ? known->of_skip[which] : origin{};
    }
};

// For each item, which symbol of its rule as written follows the dot, from 1.
struct item_place_list : job {
    bool are_known;
    int of_item[max_items];

    constexpr void advance() {}
};

struct places_in_rules : item_place_list {
    int of_node[max_outline_nodes];
    bool has_base[max_symbols];

    constexpr void advance(const outline& source, const plain_grammar& grammar) {
        are_known = true;
        for (enter(); more(grammar.production_count - 1); ++cursor) {
            const node_id rule = grammar.rule_node[cursor + 1];
            if (grammar.expansion_index[cursor + 1] == 0) number_symbols(source, rule);
            item_id item = grammar.first_item[cursor + 1];
            source.write_out(rule + 1, source.end[rule], grammar.expansion_index[cursor + 1],
                             [&](node_id node, int) {
                                 if (source.entries[node].kind != node_kind::rule_level)
                                     of_item[item++] = of_node[node];
                             });
            if (grammar.prefers_earlier) mark_turn(grammar, cursor + 1);
            work += 70 * (source.end[rule] - rule);
        }
    }

private:
    // When parses are ranked, a rule that starts with a nonterminal of its own kind counts as an iteration of
    // a repetition. If it starts with its own nonterminal and follows a rule that does not, the repetition is
    // lazy.
    constexpr void mark_turn(const plain_grammar& grammar, production_id production) {
        const item_id item = grammar.first_item[production];
        const symbol_id left = grammar.left[production], first = grammar.after_dot[item];
        if (first >= 0 && grammar.shared_kind[left] != 0 &&
            grammar.shared_kind[first] == grammar.shared_kind[left])
            of_item[item] = rule_tables::earlier_turns;
        else if (first != left)
            has_base[left] = true;
        else if (has_base[left] && grammar.is_written(production))
            of_item[item] = rule_tables::earlier_lazy_turns;
    }

    constexpr void number_symbols(const outline& source, node_id rule) {
        for (int node = rule + 1, count = 0; node < source.end[rule];)
            if (const node_kind kind = source.entries[node].kind;
                kind >= node_kind::optional && kind <= node_kind::sequence)
                ++node;
            else
                of_node[std::exchange(node, source.end[node])] =
                    kind == node_kind::itself ? rule_tables::earlier_turns : ++count;
    }
};

} // namespace rightmost::detail
