// lr::analysis: what the compiler found out about a grammar, conflicts and all.
#pragma once

#include <rightmost/dsl/verdict.hpp>
#include <rightmost/table/table_view.hpp>

namespace rightmost {
namespace detail {

template <const auto& Grammar>
constexpr grammar_view frozen_grammar_view() {
    using stages = grammar_stages<Grammar>;
    using plain = typename stages::plain;
    using properties = typename stages::properties;
    using where = typename stages::where;
    constexpr int terminals = plain::get().terminal_count;
    constexpr int symbols = plain::get().symbol_count;
    constexpr int productions = plain::get().production_count;
    return grammar_view({frozen_vocabulary<typename stages::names, symbols>, terminals, productions,
                         frozen<plain, int, productions, &plain_grammar::left>.elements,
                         frozen<plain, int, productions + 1, &plain_grammar::first_item>.elements,
                         frozen<plain, int, plain::get().item_count(), &plain_grammar::after_dot>.elements,
                         frozen<plain, int, productions, &plain_grammar::rule_number>.elements,
                         frozen<properties, bool, symbols, &grammar_properties::nullable>.elements,
                         frozen<properties, bool, symbols, &grammar_properties::reachable>.elements,
                         frozen<typename stages::automata::known, word, 2 * symbols * words_for(terminals), &first_follow::sets, &bit_sets::words>.elements,
 frozen<where, char, where::get().text.size, &places::text, &decltype(places::text)::characters>.elements,
 frozen<where, int, productions, &places::first_character>.elements,
 frozen<where, int, productions, &places::size>.elements});
}

template <const auto& Grammar, method Method>
constexpr table_view frozen_table_view() {
    using plain = typename grammar_stages<Grammar>::plain;
    using built = typename grammar_stages<Grammar>::automata::template in_full<Method>;
    using states = typename built::states;
    using table = typename built::table;
    constexpr int count = states::get().state_count;
    constexpr int reductions = states::get().reduction_count();
    constexpr int width = table::get().reduces_on.width;
    return table_view(frozen_grammar_view<Grammar>(),
                      {constant_of<table, &parse_table::state_count>,
                       frozen<table, int, count, &parse_table::state_with_number>.elements,
                       frozen<table, int, count, &parse_table::number_of>.elements,
                       frozen<states, int, count, &automaton::accessing_symbol>.elements,
                       frozen<states, int, count + 1, &automaton::first_kernel>.elements,
                       frozen<states, int, states::get().first_kernel[count], &automaton::kernel>.elements,
                       frozen<plain, int, plain::get().item_count(), &plain_grammar::production_of>.elements,
                       frozen<states, int, count + 1, &automaton::first_transition>.elements,
                       frozen<states, int, states::get().first_transition[count], &automaton::target>.elements,
                       frozen<states, int, count + 1, &automaton::first_reduction>.elements,
                       frozen<states, int, reductions, &automaton::reduction>.elements,
                       frozen<table, word, reductions * width, &parse_table::reduces_on, &bit_sets::words>.elements,
                       frozen<table, int, count, &parse_table::inadequacy>.elements,
                       frozen<table, word, built::inadequate::get().count * width, &parse_table::overruled, &bit_sets::words>.elements});
}

template <const auto& Grammar, method Method>
auto check_analysis() {
    if constexpr (!is_constant<Grammar>)
        complain_of_variable<Grammar>();
    else if constexpr (!std::is_void_v<reason_against<Grammar, Method, false>> &&
                       !grammar_stages<Grammar>::source::get().has_stand_in)
        complain<refusal<Grammar, Method, false>>(in_lines<refusal<Grammar, Method, false>>);
}

struct unreachable_rule_list : job {
    int count;
    int rules[max_productions];

    constexpr void advance(const plain_grammar& grammar, const grammar_properties& properties) {
        for (enter(); more(grammar.production_count); ++cursor)
            if (grammar.way[cursor] == 0 && !properties.reachable[grammar.left[cursor]] &&
                grammar.is_written(cursor))
                rules[count++] = grammar.rule_number[cursor];
    }
};

} // namespace detail

// Never asserts on conflicts. The sets and the table are built, and enter the program, only if asked for.
template <const auto& Grammar, method Method = minimal_lr1>
    requires detail::grammar_object<decltype(Grammar)>
struct analysis {
private:
    using table_stage = typename detail::parser_stages<Grammar, Method>::table;
    using checked = decltype(detail::check_analysis<Grammar, Method>());

public:
    static constexpr int state_count = table_stage::get().state_count;
    static constexpr int shift_reduce = table_stage::get().shift_reduce;
    static constexpr int reduce_reduce = table_stage::get().reduce_reduce;

    // Every conflict with its items, an example and a likely fix.
    static constexpr std::string_view report() {
        using made = typename detail::report_stages<Grammar, Method, false>::report;
        constexpr int size = made::get().text.size;
        using text = decltype(detail::conflict_report::text);
        return {detail::frozen<made, char, size, &detail::conflict_report::text, &text::characters>.elements,
                size};
    }

    // The numbers of the rules that the start symbol does not lead to.
    static constexpr std::span<const int> unreachable_rules() {
        using stages = detail::grammar_stages<Grammar>;
        using list = detail::staged<detail::unreachable_rule_list, typename stages::plain,
                                    typename stages::properties>;
        constexpr int count = list::get().count;
        return {detail::frozen<list, int, count, &detail::unreachable_rule_list::rules>.elements,
                std::size_t{count}};
    }

    // The symbols, the productions, nullable, FIRST and FOLLOW.
    static constexpr grammar_view grammar() { return detail::frozen_grammar_view<Grammar>(); }

    // The states' kernel items, ACTION and GOTO.
    static constexpr table_view table() { return detail::frozen_table_view<Grammar, Method>(); }
};

// Whether precedence settles every cell. Conflicts that lr::expect declares are still conflicts.
template <const auto& Grammar, method Method = minimal_lr1>
    requires detail::grammar_object<decltype(Grammar)>
inline constexpr bool conflict_free =
    analysis<Grammar, Method>::shift_reduce + analysis<Grammar, Method>::reduce_reduce == 0;

} // namespace rightmost
