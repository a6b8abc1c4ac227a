#include "building.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <set>

namespace lab {
namespace {

using builder = lr::grammar_builder;
using terminal_map = std::map<symbol_index, builder::symbol>;

// A terminal that `terminals` lacks has only its name.
void add_rules(const model& grammar, const terminal_map& terminals, builder& made) {
    const std::vector<bool> is_used = used_symbols(grammar);
    builder::symbols symbols;
    const auto symbols_of = [&](const std::vector<symbol_index>& indices) {
        builder::symbols found;
        for (const symbol_index which : indices) found.push_back(symbols[which]);
        return found;
    };
    const auto symbol_of = [&](symbol_index which) {
        const symbol& given = grammar.symbols[which];
        if (given.kind == symbol_kind::nonterminal) return builder::nonterminal(given.name);
        if (given.kind == symbol_kind::group && given.name == "field")
            return builder::field(given.alias, symbols_of(given.parts));
        if (given.kind == symbol_kind::group && (given.name == "many" || given.name == "some"))
            return (given.name == "many" ? builder::many : builder::some)(symbols_of(given.parts));
        if (given.kind == symbol_kind::group)
            return (given.name == "opt"   ? builder::opt
                    : given.name == "seq" ? builder::seq
                                          : builder::one_of)(symbols_of(given.parts));
        if (!is_used[which]) return builder::literal(precedence_name(grammar, which));
        if (terminals.contains(which)) return terminals.at(which);
        if (given.kind == symbol_kind::literal) return builder::literal(given.name);
        return given.kind == symbol_kind::error ? builder::error() : builder::token(given.name);
    };
    for (symbol_index at = 0; at < grammar.symbols.size(); ++at) symbols.push_back(symbol_of(at));
    for (const rule& each : grammar.rules)
        made.rule(grammar.symbols[each.left].name, symbols_of(each.right),
                  each.precedence         ? std::optional(symbols[*each.precedence])
                  : each.lacks_precedence ? std::optional(builder::literal(""))
                                          : std::nullopt)
            .prefer(each.preference);
    constexpr std::array add_level{&builder::left, &builder::right, &builder::nonassoc, &builder::precedence};
    for (const level& each : grammar.levels)
        (made.*add_level[static_cast<std::size_t>(each.binds)])(symbols_of(each.symbols));
    for (symbol_index at = 0; at < grammar.symbols.size(); ++at) {
        if (grammar.symbols[at].is_hidden) made.hidden(grammar.symbols[at].name);
        if (const auto kind = grammar.symbols[at].kind_of) made.same_kind(symbols_of({*kind, at}));
    }
    if (grammar.prefers_earlier) made.prefer_earlier();
}

// As `cpp_scanner` writes it: the first rule that returns a terminal becomes that terminal, and later ones
// are its spellings.
class lexer_builder {
public:
    terminal_map terminals;

    lexer_builder(const model& grammar, const scanner& rules, builder& made)
        : grammar_(grammar), scanner_(rules), is_used_(used_symbols(grammar)) {
        for (symbol_index at = 0; at < grammar.symbols.size(); ++at) {
            if (grammar.symbols[at].kind == symbol_kind::nonterminal) names_.insert(grammar.symbols[at].name);
            if (!is_used_[at] && !grammar.levels.empty())
                texts_.insert(in_lower_case(precedence_name(grammar, at)));
        }
        builder::symbols in_order;
        const std::vector<bool> is_entered = entered_modes(rules);
        for (const scanner_rule& each : rules.rules) {
            if (std::none_of(each.modes.begin(), each.modes.end(),
                             [&](std::size_t mode) { return is_entered[mode]; }))
                continue;
            in_order.push_back(rule_of(each));
            const bool is_skip = each.action.gives == outcome::skip;
            if (is_skip) made.skip(in_order.back());
            if (each.action.change == mode_change::stay && each.modes == std::vector<std::size_t>{0} &&
                (is_skip || (each.action.gives == outcome::token && is_used_[each.action.token])))
                continue;
            for (const std::size_t mode : each.modes)
                if (is_entered[mode]) add_to_mode(made, mode, in_order.back(), each.action);
        }
        made.priority(in_order).split_words();
        for (symbol_index at = 0; at < grammar.symbols.size(); ++at)
            if (const symbol_kind kind = grammar.symbols[at].kind;
                is_used_[at] && (kind == symbol_kind::token || kind == symbol_kind::literal) &&
                !terminals.contains(at))
                terminals.emplace(at, builder::token(fresh_name(at), {"\0", 1},
                                                     [](std::string_view) { return std::size_t{0}; }));
    }

private:
    std::string fresh_name(symbol_index which) {
        std::string name = which < grammar_.symbols.size() ? grammar_.symbols[which].name : "invalid token";
        while (!names_.insert(name).second) name += '\'';
        return name;
    }

    static builder::symbol token_of(std::string_view name, const scanner_pattern& pattern) {
        if (pattern.by_hand)
            return builder::token(name, pattern.by_hand->first_bytes, pattern.by_hand->function);
        return pattern.is_over_bytes ? builder::token(name, lr::bytes(pattern.text))
                                     : builder::token(name, pattern.text);
    }

    builder::symbol rule_of(const scanner_rule& rule) {
        if (rule.action.gives == outcome::skip) return builder::skipped(token_of(rule.kept_as, rule.pattern));
        const symbol_index which =
            rule.action.gives == outcome::token ? rule.action.token : grammar_.symbols.size();
        if (terminals.contains(which))
            return builder::spelling(terminals.at(which), token_of("", rule.pattern));
        const bool is_literal = which < is_used_.size() && can_be_literal(grammar_, scanner_, rule) &&
                                texts_.insert(in_lower_case(*rule.pattern.fixed)).second;
        const auto made = !is_literal                 ? token_of(fresh_name(which), rule.pattern)
                          : rule.pattern.ignores_case ? builder::ignore_case(*rule.pattern.fixed)
                                                      : builder::literal(*rule.pattern.fixed);
        return terminals.emplace(which, made).first->second;
    }

    void add_to_mode(builder& made, std::size_t mode, const builder::symbol& rule,
                     const scanner_action& action) const {
        const std::string_view from = scanner_.name_of(mode), to = scanner_.name_of(action.target);
        if (action.change == mode_change::stay) made.has(from, {rule});
        if (action.change == mode_change::push) made.push(from, {rule}, to);
        if (action.change == mode_change::pop) made.pop(from, {rule});
        if (action.change == mode_change::go) made.go(from, {rule}, to);
    }

    const model& grammar_;
    const scanner& scanner_;
    std::vector<bool> is_used_;
    std::set<std::string> texts_, names_;
};

} // namespace

lr::grammar_builder builder_of(const model& grammar) {
    builder made;
    add_rules(grammar, {}, made);
    if (grammar.starts.size() == 1) return made.start(grammar.symbols[grammar.starts[0]].name);
    for (const symbol_index start : grammar.starts)
        made.rule("$start", {builder::token(marker_of(grammar, start)),
                             builder::nonterminal(grammar.symbols[start].name)});
    return made.start("$start");
}

lr::grammar_builder builder_of(const model& grammar, const scanner& rules) {
    builder made;
    add_rules(grammar, lexer_builder(grammar, rules, made).terminals, made);
    return made.start(grammar.symbols[grammar.starts[0]].name);
}

} // namespace lab
