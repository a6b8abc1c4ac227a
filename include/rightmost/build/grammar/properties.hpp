// Which symbols are nullable, productive and reachable.
#pragma once

#include <rightmost/build/grammar/keyword_lists.hpp>
#include <rightmost/build/jobs/job.hpp>

namespace rightmost::detail {

struct grammar_properties : job {
    bool nullable[max_symbols];
    bool productive[max_symbols];  // derives a sentence
    bool reachable[max_symbols];   // through productive productions
    bool rest_nullable[max_items]; // all that follows the dot is nullable

    // The productive productions of a nonterminal, in order; 0 ends the list.
    production_id first_production[max_symbols];
    production_id next_production[max_productions];

    // The checks of a contextual lexer follow every transition, so a grammar with such a lexer has no keyword
    // lists.
    keyword_lists lists;

    constexpr void advance(const plain_grammar& grammar,
                           int fewest_keywords = keyword_lists::fewest_keywords) {
        const int productions = grammar.production_count;
        for (enter(); more(productions); ++cursor) index_uses(grammar, cursor);
        for (enter(); more(found_count); ++cursor) spread_productive(grammar, found[cursor]);
        for (enter(); more(empty_count); ++cursor) spread_nullable(grammar, empty[cursor]);
        for (enter(); more(productions); ++cursor) link(grammar, productions - 1 - cursor);
        if (once()) {
            reachable[end_of_input] = reachable[grammar.terminal_count] = true;
            found_count = 0;
            reach(grammar, 0);
        }
        for (enter(); more(found_count); ++cursor)
            for (production_id at = first_production[found[cursor]]; at != 0; at = next_production[at])
                reach(grammar, at);
        for (enter(); more(grammar.contextual ? 0 : found_count); ++cursor)
            if (keyword_count[found[cursor]] >= fewest_keywords && lists.count < keyword_lists::most)
                work += lists.add(grammar, first_production[found[cursor]], next_production);
        for (enter(); more(lists.count != 0 ? productions - 1 : 0); ++cursor)
            if (unproductive_uses[productions - 1 - cursor] == 0)
                lists.link(grammar, productions - 1 - cursor);
    }

    // Whether the production can take part in a parse.
    [[nodiscard]] constexpr bool useful(const plain_grammar& grammar, production_id production) const {
        return unproductive_uses[production] == 0 && reachable[grammar.left[production]];
    }

    // Where each nonterminal is used, as the item after it; 0 ends the list.
    item_id first_use[max_symbols];
    item_id next_use[max_items];
    int unproductive_uses[max_productions];
    int non_nullable_uses[max_productions];
    symbol_id found[max_symbols], empty[max_symbols];
    int found_count, empty_count;
    int keyword_count[max_symbols];

private:
    constexpr void index_uses(const plain_grammar& grammar, production_id production) {
        for (item_id item = grammar.first_item[production]; grammar.after_dot[item] >= 0; ++item, work += 8) {
            const symbol_id symbol = grammar.after_dot[item];
            if (symbol < grammar.terminal_count) continue;
            next_use[item + 1] = first_use[symbol];
            first_use[symbol] = item + 1;
            ++unproductive_uses[production];
        }
        if (unproductive_uses[production] == 0) mark_productive(grammar.left[production]);
        if ((non_nullable_uses[production] = grammar.length(production)) == 0)
            mark_nullable(grammar.left[production]);
    }

    constexpr void mark_productive(symbol_id symbol) {
        if (!productive[symbol]) productive[found[found_count++] = symbol] = true;
    }

    constexpr void mark_nullable(symbol_id symbol) {
        if (!nullable[symbol]) nullable[empty[empty_count++] = symbol] = true;
    }

    constexpr void spread_productive(const plain_grammar& grammar, symbol_id symbol) {
        for (item_id use = first_use[symbol]; use != 0; use = next_use[use], work += 6)
            if (--unproductive_uses[grammar.production_of[use]] == 0)
                mark_productive(grammar.left[grammar.production_of[use]]);
    }

    constexpr void spread_nullable(const plain_grammar& grammar, symbol_id symbol) {
        for (item_id use = first_use[symbol]; use != 0; use = next_use[use], work += 6)
            if (--non_nullable_uses[grammar.production_of[use]] == 0)
                mark_nullable(grammar.left[grammar.production_of[use]]);
    }

    constexpr void link(const plain_grammar& grammar, production_id production) {
        item_id item = grammar.first_item[production + 1] - 1;
        for (; item > grammar.first_item[production] && nullable[grammar.after_dot[item - 1]];
             --item, work += 2)
            rest_nullable[item] = true;
        rest_nullable[item] = true;
        if (unproductive_uses[production] != 0) return;
        next_production[production] = first_production[grammar.left[production]];
        first_production[grammar.left[production]] = production;
        if (keyword_lists::is_keyword(grammar, production)) ++keyword_count[grammar.left[production]];
    }

    constexpr void reach(const plain_grammar& grammar, production_id production) {
        for (item_id item = grammar.first_item[production]; grammar.after_dot[item] >= 0; ++item, work += 8)
            if (!reachable[grammar.after_dot[item]])
                reachable[found[found_count++] = grammar.after_dot[item]] = true;
    }
};

} // namespace rightmost::detail
