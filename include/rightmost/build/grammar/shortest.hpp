// The shortest sentence of each symbol.
#pragma once

#include <rightmost/build/grammar/properties.hpp>
#include <rightmost/build/jobs/min_heap.hpp>

namespace rightmost::detail {

// Knuth's generalisation of Dijkstra's algorithm: a production is ready when all its nonterminals are known.
struct shortest_sentences : job {
    // Lengths stop here, so that sums of them do not overflow.
    static constexpr int very_long = 1 << 14;

    int length[max_symbols];         // in terminals
    production_id best[max_symbols]; // of a nonterminal: the production that starts its derivation

    constexpr void advance(const plain_grammar& grammar, const grammar_properties& properties) {
        for (enter(); more(grammar.terminal_count); ++cursor) length[cursor] = 1;
        for (enter(); more(grammar.production_count - 1); ++cursor) {
            const production_id production = cursor + 1;
            for (item_id item = grammar.first_item[production]; grammar.after_dot[item] >= 0;
                 ++item, work += 2)
                ++(grammar.after_dot[item] < grammar.terminal_count ? sum : waiting)[production];
            if (waiting[production] == 0) offer(production);
        }
        for (enter(); during(ready.size > 0); work += 60) settle(grammar, properties, ready.pop());
    }

    int sum[max_productions], waiting[max_productions];
    min_heap<max_productions> ready;

private:
    constexpr void offer(production_id production) {
        ready.push(sum[production] = sum[production] < very_long ? sum[production] : very_long, production);
        work += 30;
    }

    constexpr void settle(const plain_grammar& grammar, const grammar_properties& properties,
                          production_id production) {
        const symbol_id left = grammar.left[production];
        if (best[left] != 0) return;
        best[left] = production;
        length[left] = sum[production];
        for (item_id use = properties.first_use[left]; use != 0; use = properties.next_use[use], work += 6) {
            const production_id user = grammar.production_of[use];
            sum[user] += length[left];
            if (--waiting[user] == 0 && user != 0) offer(user);
        }
    }
};

} // namespace rightmost::detail
