// Mistakes in a grammar that are not conflicts.
#pragma once

#include <rightmost/build/grammar/notation.hpp>
#include <rightmost/build/grammar/properties.hpp>

namespace rightmost::detail {

// Refuses a nonterminal that has no rules, derives no sentence or derives itself. Only those that the start
// symbol leads to count, since a shared group may hold more than one grammar needs.
struct grammar_checks : job {
    constexpr void advance(const symbol_table& symbols, const plain_grammar& grammar,
                           const grammar_properties& properties, some_places where = {}) {
        const notation write{symbols, grammar, where};
        for (enter(); more(grammar.production_count); ++cursor) index(grammar, properties, cursor);
        if (once()) used[order[used_count++] = grammar.start()] = true;
        for (enter(); more(used_count); ++cursor) visit(write, order[cursor]);
        for (enter(); more(used_count);)
            if (to_explain_count > 0)
                explain_users(grammar, properties, to_explain[--to_explain_count]);
            else if (properties.productive[order[cursor]] || explained[order[cursor]])
                ++cursor;
            else
                explained[to_explain[to_explain_count++] = cause = order[cursor]] = true;
        if (once() && cause != 0) refuse_unproductive(write, cause);
        for (enter(); more(used_count); ++cursor)
            if (becomes_count[order[cursor]] == 0) acyclic[acyclic_count++] = order[cursor];
        for (enter(); more(acyclic_count); ++cursor) peel(grammar, properties, acyclic[cursor]);
        for (enter(); more(used_count); ++cursor)
            if (becomes_count[order[cursor]] != 0) refuse_cycle(write, order[cursor]);
    }

    production_id last_production[max_symbols];
    production_id previous_production[max_productions];
    bool used[max_symbols];
    production_id first_user[max_symbols];
    symbol_id order[max_symbols], acyclic[max_symbols];
    int used_count, acyclic_count;
    bool becomes[max_items]; // the left side can derive just the nonterminal after the dot
    int becomes_count[max_symbols];
    bool seen[max_symbols];
    // A nonterminal that uses an unproductive one may be unproductive only for that reason. The last one that
    // is not explained in this way is the cause to report.
    bool explained[max_symbols];
    symbol_id to_explain[max_symbols], cause;
    int to_explain_count;

private:
    constexpr void index(const plain_grammar& grammar, const grammar_properties& properties,
                         production_id production) {
        previous_production[production] = last_production[grammar.left[production]];
        last_production[grammar.left[production]] = production;
        if (production == 0 || !properties.useful(grammar, production)) return;
        if (grammar.settles_all_by_order() && !grammar.is_written(production) &&
            grammar.after_dot[grammar.first_item[production]] == grammar.left[production])
            return;
        for (item_id item = grammar.first_item[production]; grammar.after_dot[item] >= 0; ++item, work += 8) {
            if (grammar.after_dot[item] >= grammar.terminal_count && properties.rest_nullable[item + 1]) {
                becomes[item] = true;
                ++becomes_count[grammar.left[production]];
            }
            if (!properties.nullable[grammar.after_dot[item]]) break;
        }
    }

    constexpr void visit(const notation& write, symbol_id symbol) {
        const plain_grammar& grammar = write.grammar;
        if (last_production[symbol] == 0) {
            write.symbol(refuse() << "nonterminal ", symbol);
            refusal << " has no rules";
            if (first_user[symbol] != 0) write.rule(refusal << "\n  it is used in ", first_user[symbol]);
            write.place(refusal, symbol);
        }
        for (production_id at = last_production[symbol]; at != 0; at = previous_production[at])
            for (item_id item = grammar.first_item[at]; grammar.after_dot[item] >= 0; ++item, work += 6)
                if (grammar.after_dot[item] >= grammar.terminal_count && !used[grammar.after_dot[item]]) {
                    used[order[used_count++] = grammar.after_dot[item]] = true;
                    first_user[grammar.after_dot[item]] = at;
                }
    }

    constexpr void explain_users(const plain_grammar& grammar, const grammar_properties& properties,
                                 symbol_id symbol) {
        for (item_id use = properties.first_use[symbol]; use != 0; use = properties.next_use[use], work += 6)
            if (const symbol_id user = grammar.left[grammar.production_of[use]];
                !properties.productive[user] && !explained[user])
                explained[to_explain[to_explain_count++] = user] = true;
    }

    constexpr void refuse_unproductive(const notation& write, symbol_id symbol) {
        write.symbol(refuse() << "nonterminal ", symbol);
        write.rule(refusal << " derives no sentence: none of its rules ever ends, such as ",
                   last_production[symbol]);
        write.place(refusal, symbol);
    }

    // Repeatedly removes the nonterminals that derive no other nonterminal alone. Any that remain lead to a
    // cycle.
    constexpr void peel(const plain_grammar& grammar, const grammar_properties& properties,
                        symbol_id symbol) {
        for (item_id use = properties.first_use[symbol]; use != 0; use = properties.next_use[use], work += 4)
            if (becomes[use - 1] && --becomes_count[grammar.left[grammar.production_of[use]]] == 0)
                acyclic[acyclic_count++] = grammar.left[grammar.production_of[use]];
    }

    [[nodiscard]] constexpr item_id step_in_cycle(const plain_grammar& grammar, symbol_id symbol) const {
        for (production_id at = last_production[symbol]; at != 0; at = previous_production[at])
            for (item_id item = grammar.first_item[at]; grammar.after_dot[item] >= 0; ++item)
                if (becomes[item] && becomes_count[grammar.after_dot[item]] != 0) return item;
        return 0;
    }

    constexpr void refuse_cycle(const notation& write, symbol_id symbol) {
        const plain_grammar& grammar = write.grammar;
        for (; !seen[symbol]; symbol = grammar.after_dot[step_in_cycle(grammar, symbol)]) seen[symbol] = true;
        write.symbol(refuse() << "nonterminal ", symbol);
        refusal << " derives itself, which makes the grammar ambiguous:";
        symbol_id at = symbol;
        for (int shown = 0; shown < 5 && (shown == 0 || at != symbol); ++shown) {
            const item_id item = step_in_cycle(grammar, at);
            write.rule(refusal << "\n  ", grammar.production_of[item]);
            at = grammar.after_dot[item];
        }
        write.place(refusal, symbol);
    }
};

} // namespace rightmost::detail
