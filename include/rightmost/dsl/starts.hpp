// Which of a grammar's start symbols a parser starts at.
#pragma once

#include <rightmost/dsl/values.hpp>

#include <string_view>

namespace rightmost::detail {

// The place of a nonterminal among the start symbols, or -1.
constexpr int number_of_start(const outline& source, const symbol_table& symbols,
                              const plain_grammar& grammar, std::string_view name) {
    if (grammar.starts_node == 0) return symbols.name(grammar.table_symbol[grammar.start()]) == name ? 0 : -1;
    for (int number = 0, rule = grammar.starts_node + 1; rule < source.end[grammar.starts_node];
         ++number, rule += 3)
        if (source.entries[rule + 2].name.view() == name) return number;
    return -1;
}

template <const auto& Grammar, int Number, class Stages = grammar_stages<Grammar>,
          node_id Starts = constant_of<typename Stages::plain, &plain_grammar::starts_node>>
struct start_symbol {
    // Each rule of `start(a, b)` is three nodes: itself, its marker and its symbol.
    static constexpr node_id rule = Starts + 1 + 3 * Number;
    static constexpr symbol_id marker =
        Stages::plain::get().number_of[Stages::symbols::get().symbol_at[rule + 1]];
    using value_type = typename object_type<Grammar, rule + 2>::value_type;
};

template <const auto& Grammar, class Stages>
struct start_symbol<Grammar, 0, Stages, 0> {
    static constexpr symbol_id marker = 0;
    using value_type = typename semantics<Grammar>::value_type;
};

template <const auto& Grammar, const auto& Symbol>
constexpr int start_number() {
    using stages = grammar_stages<Grammar>;
    constexpr int number = number_of_start(stages::source::get(), stages::symbols::get(),
                                           stages::plain::get(), Symbol.name.view());
    static_assert(number >= 0, "parser::from takes a nonterminal that the grammar's lr::start names");
    return number < 0 ? 0 : number;
}

} // namespace rightmost::detail
