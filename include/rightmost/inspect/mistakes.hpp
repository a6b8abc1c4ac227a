// Every nonterminal that lr::parser would refuse, where the compiler stops at the first.
#pragma once

#include <rightmost/build/grammar/checks.hpp>
#include <rightmost/build/table/built_table.hpp>

#include <cstddef>
#include <string>
#include <vector>

namespace rightmost::detail {

// Marks the nonterminals after the dots of chosen items, of `from` and then of those so found.
inline std::vector<char> nonterminals_below(const plain_grammar& grammar, const grammar_checks& checks,
                                            symbol_id from, const auto& is_chosen) {
    std::vector<char> seen(static_cast<std::size_t>(grammar.symbol_count));
    for (std::vector<symbol_id> open{from}; !open.empty();) {
        const symbol_id symbol = open.back();
        open.pop_back();
        for (production_id at = checks.last_production[symbol]; at != 0; at = checks.previous_production[at])
            for (item_id item = grammar.first_item[at]; grammar.after_dot[item] >= 0; ++item)
                if (const symbol_id next = grammar.after_dot[item];
                    next >= grammar.terminal_count && is_chosen(item) && seen.data()[next] == 0) {
                    seen.data()[next] = 1;
                    open.push_back(next);
                }
    }
    return seen;
}

inline std::vector<std::string> mistakes_of(const built_grammar& source) {
    const plain_grammar& grammar = *source.grammar;
    if (source.properties->refused) return {};
    const auto checks = run<grammar_checks>(*source.symbols, grammar, *source.properties);
    if (!checks->refused) return {};

    std::vector<char> used =
        nonterminals_below(grammar, *checks, grammar.start(), [](item_id) { return true; });
    used.data()[grammar.start()] = 1;
    const auto becomes = [&](item_id item) { return checks->becomes[item]; };
    std::vector<std::string> found;
    for (symbol_id symbol = grammar.terminal_count + 1; symbol < grammar.symbol_count; ++symbol) {
        if (used.data()[symbol] == 0) continue;
        std::string text = "nonterminal ";
        source.write().symbol(text, symbol);
        if (checks->last_production[symbol] == 0)
            found.push_back(text + " has no rules");
        else if (!source.properties->productive[symbol])
            found.push_back(text + " derives no sentence");
        else if (nonterminals_below(grammar, *checks, symbol, becomes).data()[symbol] != 0)
            found.push_back(text + " derives itself, which makes the grammar ambiguous");
    }
    return found;
}

} // namespace rightmost::detail
