// Dropping what no sentence can use, as Bison does.
#include "readers.hpp"

#include <algorithm>
#include <utility>
#include <vector>

namespace lab {
namespace {

using symbol_flags = std::vector<bool>;

bool all_marked(const rule& given, const symbol_flags& marked) {
    return std::all_of(given.right.begin(), given.right.end(),
                       [&](symbol_index each) { return marked[each]; });
}

symbol_flags productive_symbols(const model& grammar) {
    symbol_flags productive;
    for (const symbol& each : grammar.symbols) productive.push_back(each.kind != symbol_kind::nonterminal);
    // Backwards, since most files define a name below its use.
    for (bool grew = true; std::exchange(grew, false);)
        for (std::size_t at = grammar.rules.size(); at-- > 0;)
            if (const rule& each = grammar.rules[at]; !productive[each.left] && all_marked(each, productive))
                productive[each.left] = grew = true;
    return productive;
}

symbol_flags reachable_symbols(const model& grammar, const symbol_flags& productive) {
    symbol_flags reached(grammar.symbols.size());
    for (const symbol_index start : grammar.starts) reached[start] = true;
    for (bool grew = true; std::exchange(grew, false);)
        for (const rule& each : grammar.rules)
            if (reached[each.left] && all_marked(each, productive))
                for (const symbol_index part : each.right)
                    if (!reached[part]) reached[part] = grew = true;
    return reached;
}

// Keeps the precedence of the symbols that a rule has, or names in its %prec.
void trim_levels(model& grammar, symbol_flags used) {
    symbol_flags has_level(grammar.symbols.size());
    for (const level& each : grammar.levels)
        for (const symbol_index member : each.symbols) has_level[member] = true;
    for (rule& each : grammar.rules) {
        if (!each.precedence) continue;
        used[*each.precedence] = true;
        each.lacks_precedence = !has_level[*each.precedence];
        if (!each.lacks_precedence) continue;
        grammar.warnings.push_back({each.place, grammar.symbols[*each.precedence].name +
                                                    " has no precedence, so with %prec the rule has none"});
        each.precedence.reset();
    }
    for (level& each : grammar.levels)
        std::erase_if(each.symbols, [&](symbol_index member) { return !used[member]; });
    std::erase_if(grammar.levels, [](const level& each) { return each.symbols.empty(); });
}

} // namespace

void reduce(model& grammar) {
    const symbol_flags productive = productive_symbols(grammar);
    for (const symbol_index which : grammar.starts)
        if (const symbol& start = grammar.symbols[which]; !productive[which])
            throw problem{start.place, "the start symbol " + start.name +
                                           " derives no sentence: none of its rules ever ends"};
    const symbol_flags reached = reachable_symbols(grammar, productive);
    for (symbol_index at = 0; at < grammar.symbols.size(); ++at) {
        const symbol& each = grammar.symbols[at];
        if (each.kind != symbol_kind::nonterminal || reached[at]) continue;
        grammar.warnings.push_back(
            {each.place,
             each.name + (productive[at] ? " is not reached from the start symbol, so its rules are dropped"
                                         : " derives no sentence, so the rules that have it are dropped")});
    }
    std::erase_if(grammar.rules,
                  [&](const rule& each) { return !reached[each.left] || !all_marked(each, productive); });
    trim_levels(grammar, reached);
}

} // namespace lab
