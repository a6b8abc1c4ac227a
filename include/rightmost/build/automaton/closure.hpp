// CLOSURE and GOTO on sets of LR(0) items. These build every parser; lookaheads are added to the states
// afterwards.
#pragma once

#include <rightmost/build/grammar/plain_grammar.hpp>

namespace rightmost::detail {

// An item is a production with a dot. It is a number, and moving the dot over a symbol adds 1 to that.
struct item_list {
    item_id items[max_items + max_productions];
    int size;

    // CLOSURE: for each item A -> alpha . B beta, adds B -> . gamma for each production of B. The items that
    // are added are looked at in turn. `of` links the productions of each nonterminal.
    constexpr void closure(const plain_grammar& grammar, const auto& of) {
        ++closure_count;
        expanded_count = 0;
        for (int i = 0; i < size; ++i) {
            const symbol_id next = grammar.after_dot[items[i]];
            if (next < grammar.terminal_count || expanded_in[next] == closure_count) continue;
            expanded_in[next] = closure_count;
            expanded[expanded_count++] = {next, size};
            for (production_id at = of.first_production[next]; at != 0; at = of.next_production[at])
                items[size++] = grammar.first_item[at];
        }
    }

    // GOTO, before its closure: for each item A -> alpha . X beta, writes A -> alpha X . beta to `kernel`
    // from `end` on, and returns the new end. The items must have been grouped.
    constexpr int goto_kernel(symbol_id over, auto& kernel, int end) const {
        for (int place = first_with[over]; place != 0; place = next_with[place])
            kernel[end++] = items[place - 1] + 1;
        return end;
    }

    // One pass that finds the items for every GOTO, and the productions whose dot is at the end.
    constexpr void group_by_next_symbol(const plain_grammar& grammar) {
        next_count = completed_count = 0;
        for (int place = 1; place <= size; ++place) {
            const symbol_id next = grammar.after_dot[items[place - 1]];
            next_with[place] = 0;
            if (next < 0) {
                completed[completed_count++] = ~next;
            } else if (grouped_in[next] == closure_count) {
                last_with[next] = next_with[last_with[next]] = place;
            } else {
                grouped_in[next_symbols[next_count++] = next] = closure_count;
                first_with[next] = last_with[next] = place;
            }
        }
    }

    // The nonterminals that the closure has expanded, in order, each with the place of the first item that it
    // added.
    struct expansion {
        symbol_id nonterminal;
        int first;
    };
    expansion expanded[max_symbols];
    int expanded_count;

    symbol_id next_symbols[max_symbols]; // in the order in which they first follow a dot
    production_id completed[max_productions];
    int next_count, completed_count;

    // For each symbol, a linked list of the items that have it after the dot. Indices count from 1.
    int first_with[max_symbols], last_with[max_symbols], next_with[max_items + max_productions + 1];

    // These hold the number of the last closure that has met each symbol, so that nothing has to be cleared.
    int closure_count, expanded_in[max_symbols], grouped_in[max_symbols];
};

} // namespace rightmost::detail
