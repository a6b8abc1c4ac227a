// The closure of a set of LR(0) items.
#pragma once

#include <rightmost/grammar/plain_grammar.hpp>
#include <rightmost/grammar/properties.hpp>

namespace rightmost::detail {

struct item_list {
    item_id items[max_items + max_productions];
    int size;
    int expanded_in[max_symbols]; // the last closure that added this nonterminal's productions
    int closure_count;

    // Appends B -> . gamma for each nonterminal B after a dot, in the order in which they are met.
    constexpr void closure(const plain_grammar& grammar, const grammar_properties& properties) {
        ++closure_count;
        for (int i = 0; i < size; ++i) {
            const symbol_id next = grammar.after_dot[items[i]];
            if (next < grammar.terminal_count || expanded_in[next] == closure_count) continue;
            expanded_in[next] = closure_count;
            for (production_id at = properties.first_production[next]; at != 0;
                 at = properties.next_production[at])
                items[size++] = grammar.first_item[at];
        }
    }
};

} // namespace rightmost::detail
