// Which of a grammar's start symbols a parser starts at.
#pragma once

#include <rightmost/dsl/values.hpp>

#include <cstddef>
#include <string_view>

namespace rightmost::detail {

template <const auto& Grammar, int Number, bool IsOneOfSeveral = (semantics<Grammar>::plan.start_count != 0)>
struct start_symbol {
    static constexpr symbol_id marker = semantics<Grammar>::plan.start_marker[Number];
    using value_type = typename object_type<Grammar, semantics<Grammar>::plan.start_node[Number]>::value_type;
};

template <const auto& Grammar>
struct start_symbol<Grammar, 0, false> {
    static constexpr symbol_id marker = 0;
    using value_type = typename semantics<Grammar>::value_type;
};

// The index of a nonterminal among the start symbols, or -1.
constexpr int number_of_start(const effect_tables& plan, const vocabulary& names, std::string_view name) {
    // The markers are named <a>, and the augmented start symbol a'.
    const auto is_named = [&](symbol_id symbol, std::size_t from) {
        return names.name(symbol).substr(from, names.name(symbol).size() - from - 1) == name;
    };
    if (plan.start_count == 0) return is_named(plan.terminal_count, 0) ? 0 : -1;
    for (int number = 0; number < plan.start_count; ++number)
        if (is_named(plan.start_marker[number], 1)) return number;
    return -1;
}

template <const auto& Grammar, const auto& Symbol>
constexpr int start_number() {
    constexpr int number =
        number_of_start(semantics<Grammar>::plan, compiled_grammar<Grammar>::names(), Symbol.name.view());
    static_assert(number >= 0, "parser::from takes a nonterminal that the grammar's lr::start names");
    return number < 0 ? 0 : number;
}

} // namespace rightmost::detail
