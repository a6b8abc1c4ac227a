// FIRST and FOLLOW.
#pragma once

#include <rightmost/build/grammar/plain_grammar.hpp>
#include <rightmost/build/grammar/properties.hpp>
#include <rightmost/build/jobs/digraph.hpp>
#include <rightmost/support/bit_sets.hpp>

namespace rightmost::detail {

// One relation holds all three kinds of set, so one run of the digraph algorithm finds them.
struct first_follow : job {
    bit_sets sets;
    int symbol_count, set_count;
    int rest_set[max_items];

    [[nodiscard]] static constexpr int first(symbol_id symbol) { return symbol; }
    [[nodiscard]] constexpr int follow(symbol_id symbol) const { return symbol_count + symbol; }
    // FIRST of all that follows the dot. It is a set of its own only before a nullable symbol.
    [[nodiscard]] constexpr int first_of_rest(item_id item) const { return rest_set[item]; }

    constexpr void advance(const plain_grammar& grammar, const grammar_properties& properties) {
        if (once()) {
            symbol_count = grammar.symbol_count;
            sets.width = blocks_for(grammar.terminal_count);
            set_count = 2 * symbol_count + 1;
            if (!sets.holds(set_count)) return refuse_over(max_array, "words of lookahead sets");
            for (symbol_id terminal = 0; terminal < grammar.terminal_count; ++terminal)
                sets.insert(first(terminal), terminal);
            sets.insert(follow(grammar.terminal_count), end_of_input);
        }
        for (enter(); more(grammar.production_count); ++cursor) relate(grammar, properties, cursor);
        relation.solve(*this, sets, set_count);
    }

    digraph<2 * max_symbols + max_items + 1, 5 * max_items> relation;

private:
    constexpr void relate(const plain_grammar& grammar, const grammar_properties& properties,
                          production_id production) {
        const symbol_id left = grammar.left[production];
        item_id item = grammar.first_item[production + 1] - 1;
        rest_set[item] = 2 * symbol_count; // the empty set
        for (; item-- > grammar.first_item[production]; work += 40) {
            const symbol_id symbol = grammar.after_dot[item];
            rest_set[item] = properties.nullable[symbol] ? set_count++ : first(symbol);
            if (properties.nullable[symbol]) {
                if (!sets.holds(set_count)) return refuse_over(max_array, "words of lookahead sets");
                relation.include(first_of_rest(item), first(symbol));
                relation.include(first_of_rest(item), first_of_rest(item + 1));
            }
            if (symbol < grammar.terminal_count || !properties.useful(grammar, production)) continue;
            relation.include(follow(symbol), first_of_rest(item + 1));
            if (properties.rest_nullable[item + 1]) relation.include(follow(symbol), follow(left));
        }
        relation.include(first(left), first_of_rest(grammar.first_item[production]));
    }
};

} // namespace rightmost::detail
