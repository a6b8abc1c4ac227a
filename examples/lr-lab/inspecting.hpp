// From a model to the library's inspection.
#pragma once

#include "model.hpp"

#include <rightmost/inspect.hpp>

#include <array>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace lab {

inline lr::grammar_builder builder_of(const model& grammar) {
    using builder = lr::grammar_builder;
    std::vector<bool> is_used(grammar.symbols.size());
    for (const rule& each : grammar.rules)
        for (const symbol_index part : each.right) is_used[part] = true;
    const auto symbol_of = [&](symbol_index which) {
        const symbol& given = grammar.symbols[which];
        if (!is_used[which]) return builder::literal(precedence_name(grammar, which));
        if (given.kind == symbol_kind::literal) return builder::literal(given.name);
        if (given.kind == symbol_kind::token) return builder::token(given.name);
        return given.kind == symbol_kind::error ? builder::error() : builder::nonterminal(given.name);
    };
    const auto symbols_of = [&](const std::vector<symbol_index>& indices) {
        std::vector<builder::symbol> symbols;
        symbols.reserve(indices.size());
        for (const symbol_index which : indices) symbols.push_back(symbol_of(which));
        return symbols;
    };

    builder made;
    for (const rule& each : grammar.rules)
        made.rule(grammar.symbols[each.left].name, symbols_of(each.right),
                  each.precedence ? std::optional(symbol_of(*each.precedence)) : std::nullopt);
    constexpr std::array add_level{&builder::left, &builder::right, &builder::nonassoc, &builder::precedence};
    for (const level& each : grammar.levels)
        (made.*add_level[static_cast<std::size_t>(each.binds)])(symbols_of(each.symbols));
    made.start(grammar.symbols[grammar.start].name);
    return made;
}

inline lr::inspection inspect(const model& grammar) {
    lr::inspection built(builder_of(grammar), grammar.method);
    if (!built) throw problem{grammar.symbols[grammar.start].place, std::string(built.refusal())};
    return built;
}

// What lr::parser would refuse, each at the first rule of the nonterminal that it names.
inline std::vector<problem> mistakes_in(const model& grammar, const lr::inspection& built) {
    std::vector<problem> found;
    for (std::string& message : built.mistakes()) {
        const char* place = grammar.symbols[grammar.start].place;
        for (const symbol& each : grammar.symbols)
            if (each.kind == symbol_kind::nonterminal &&
                message.starts_with("nonterminal " + each.name + ' '))
                place = each.place;
        found.push_back({place, std::move(message)});
    }
    return found;
}

inline std::vector<problem> unmet_expectations(const model& grammar, const lr::inspection& built) {
    std::vector<problem> found;
    const auto check = [&](const std::optional<expectation>& expected, int count, const char* kind) {
        if (expected && expected->count != count)
            found.push_back({expected->place, std::string(kind) +
                                                  " conflicts: " + std::to_string(expected->count) +
                                                  " expected, " + std::to_string(count) + " found"});
    };
    check(grammar.shift_reduce, built.shift_reduce(), "shift/reduce");
    check(grammar.reduce_reduce, built.reduce_reduce(), "reduce/reduce");
    return found;
}

inline std::string summary_of(const lr::inspection& built) {
    return "rules=" + std::to_string(built.grammar().production_count() - 1) +
           " states=" + std::to_string(built.state_count()) +
           " shift/reduce=" + std::to_string(built.shift_reduce()) +
           " reduce/reduce=" + std::to_string(built.reduce_reduce());
}

} // namespace lab
