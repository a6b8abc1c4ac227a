// Reading lr::field, lr::hidden and the skips that have names from an outline.
#pragma once

#include <rightmost/build/grammar/symbol_names.hpp>
#include <rightmost/data/tree_tables.hpp>

#include <cstdint>
#include <string_view>

namespace rightmost::detail {

struct tree_facts : job {
    struct name_list {
        int count;
        char characters[max_name_bytes + 2 * max_name_length];
        int first_character[max_symbols + 2];
        bool is_literal[max_symbols + 1];

        // Returns its number.
        constexpr int add(std::string_view name, int& work) {
            int end = first_character[count];
            for (const char each : name) characters[end++] = each;
            work += 20 + 4 * (end - first_character[count]);
            first_character[count + 1] = end;
            return count++;
        }

        [[nodiscard]] constexpr vocabulary view() const {
            return {characters, first_character, is_literal, count};
        }
    };

    name_list kinds, fields;
    symbol_id error_kind, kind_of_skip[max_skips];
    std::uint8_t flags[max_productions];
    std::uint16_t kind_of[max_productions], field_of[max_items];

    constexpr void advance(const outline& source, const symbol_table& symbols, const plain_grammar& grammar,
                           const symbol_names& names) {
        for (enter(); more(names.count); ++cursor)
            kinds.is_literal[kinds.add(vocabulary_of(names).name(cursor), work)] = names.is_literal[cursor];
        if (once()) {
            error_kind = grammar.error_terminal != 0 ? grammar.error_terminal : kinds.add("error", work);
            fields.count = tree_tables::never_a_field + 1;
        }
        for (enter(); more(symbols.count); ++cursor) {
            if (symbols.kind[cursor] == node_kind::sequence)
                number_of[cursor] = fields.add(symbols.name(cursor), work);
            if (symbols.kind[cursor] == node_kind::skip)
                number_of[cursor] = kind_called(symbols.name(cursor), grammar);
        }
        for (enter(); more(grammar.skip_count); ++cursor)
            if (source.entries[grammar.skips[cursor]].name.size != 0)
                kind_of_skip[cursor] = number_of[symbols.symbol_at[grammar.skips[cursor]]];
        for (enter(); more(source.count); ++cursor)
            if (source.entries[cursor].kind == node_kind::hidden)
                is_hidden[grammar.number_of[symbols.symbol_at[cursor]]] = true;
        for (enter(); more(grammar.production_count - 1); ++cursor)
            read_production(source, symbols, grammar, cursor + 1);
    }

    [[nodiscard]] constexpr bool any_fields() const { return fields.count > tree_tables::never_a_field + 1; }

    int number_of[max_symbols]; // among the kinds or the fields, by the number in the symbol table
    bool is_hidden[max_symbols];

private:
    // A token that is skipped in some mode is of one kind there and elsewhere.
    constexpr symbol_id kind_called(std::string_view name, const plain_grammar& grammar) {
        work += 30 * grammar.terminal_count;
        const symbol_id token = kinds.view().first(grammar.terminal_count).find(name, false);
        return token > 0 ? token : kinds.add(name, work);
    }

    constexpr void read_production(const outline& source, const symbol_table& symbols,
                                   const plain_grammar& grammar, production_id production) {
        const symbol_id left = grammar.left[production];
        kind_of[production] =
            static_cast<std::uint16_t>(grammar.shared_kind[left] != 0 ? grammar.shared_kind[left] : left);
        // A hidden rule that only passes on a node of its own kind makes no node, even as the root.
        const bool passes_on = is_hidden[left] && grammar.shared_kind[left] != 0 &&
                               grammar.length(production) == 1 &&
                               grammar.shared_kind[grammar.after_dot[grammar.first_item[production]]] ==
                                   grammar.shared_kind[left];
        if (grammar.is_written(production) && !passes_on)
            flags[production] =
                is_hidden[left] ? tree_tables::is_written : tree_tables::is_written | tree_tables::makes_node;
        if (!any_fields()) return;
        const node_id rule = grammar.rule_node[production];
        item_id item = grammar.first_item[production];
        source.write_out(rule + 1, source.end[rule], grammar.expansion_index[production],
                         [&](node_id node, int) {
                             if (source.entries[node].kind == node_kind::rule_level) return;
                             if ((field_of[item++] = field_around(source, symbols, node)) != 0)
                                 flags[production] |= tree_tables::has_fields;
                         });
        work += 120 * (source.end[rule] - rule);
    }

    // The innermost label counts.
    [[nodiscard]] constexpr std::uint16_t field_around(const outline& source, const symbol_table& symbols,
                                                       node_id node) const {
        for (;; node = source.parent[node]) {
            const node_id above = source.parent[node];
            const outline_entry& entry = source.entries[above];
            if (entry.kind == node_kind::rule)
                // The second rule of a list has the list, the separator and the item.
                return node == above + 2 && source.entries[above + 1].kind == node_kind::itself &&
                               source.entries[source.parent[above]].name.view() == "list"
                           ? tree_tables::never_a_field
                           : tree_tables::no_field;
            if (is_field(entry)) return static_cast<std::uint16_t>(number_of[symbols.symbol_at[above]]);
            if (node != above + 1 && entry.name.view() == "trailing_list") return tree_tables::never_a_field;
        }
    }
};

constexpr tree_tables tree_tables_of(const plain_grammar& grammar, const tree_facts& facts) {
    return {.kinds = facts.kinds.view(),
            .fields = facts.fields.view(),
            .production_count = grammar.production_count,
            .item_count = grammar.item_count(),
            .skip_count = grammar.skip_count,
            .error_kind = facts.error_kind,
            .any_fields = facts.any_fields(),
            .flags = facts.flags,
            .kind_of = facts.kind_of,
            .field_of = facts.field_of,
            .kind_of_skip = facts.kind_of_skip};
}

} // namespace rightmost::detail
