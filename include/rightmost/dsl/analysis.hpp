// lr::analysis: what the compiler found out about a grammar, conflicts and all.
#pragma once

#include <rightmost/dsl/verdict.hpp>
#include <rightmost/explain/table_view.hpp>

namespace rightmost {
namespace detail {

template <const auto& Grammar, method Method>
auto check_analysis() {
    if constexpr (!is_constant<Grammar>)
        complain_of_variable<Grammar>();
    else if constexpr (!std::is_void_v<reason_against<Grammar, Method, false>> &&
                       !front_of<Grammar>::source::get().has_stand_in)
        complain<refusal<Grammar, Method, false>>(in_lines<refusal<Grammar, Method, false>>);
}

struct unreachable_rule_list : job {
    int count;
    int rules[max_productions];

    constexpr void advance(const plain_grammar& grammar, const grammar_properties& properties) {
        for (enter(); more(grammar.production_count); ++cursor)
            if (grammar.expansion_index[cursor] == 0 && !properties.reachable[grammar.left[cursor]] &&
                grammar.is_written(cursor))
                rules[count++] = grammar.rule_number[cursor];
    }
};

constexpr stored_array<int> rules_in(const unreachable_rule_list& list) { return {list.count, list.rules}; }
constexpr stored_array<char> text_in(const conflict_report& report) {
    return {report.text.size, report.text.characters};
}

} // namespace detail

// Never asserts on conflicts. The sets and the table are built, and enter the program, only if asked for.
template <const auto& Grammar, method Method = minimal_lr1>
    requires detail::grammar_object<decltype(Grammar)>
struct analysis {
private:
    using table_stage = typename detail::stages_of<Grammar, Method>::table;
    using checked = decltype(detail::check_analysis<Grammar, Method>());

public:
    static constexpr int state_count = table_stage::get().state_count;
    static constexpr int shift_reduce = table_stage::get().shift_reduce;
    static constexpr int reduce_reduce = table_stage::get().reduce_reduce;

    // Every conflict with its items, an example and a likely fix.
    static constexpr std::string_view report() {
        using made = typename detail::report_stages<Grammar, Method, false>::report;
        constexpr auto text =
            detail::frozen<detail::stored<detail::stored_array<char>, detail::text_in, made>>::value;
        return {text.items, text.size};
    }

    // The numbers of the rules that the start symbol does not lead to.
    static constexpr std::span<const int> unreachable_rules() {
        using stages = detail::front_of<Grammar>;
        using list = detail::staged<detail::unreachable_rule_list, typename stages::plain,
                                    typename stages::properties>;
        constexpr auto rules =
            detail::frozen<detail::stored<detail::stored_array<int>, detail::rules_in, list>>::value;
        return {rules.items, std::size_t{rules.size}};
    }

    // The symbols, the productions, nullable, FIRST and FOLLOW.
    static constexpr grammar_view grammar() {
        return grammar_view(detail::frozen<detail::grammar_view_stage<detail::front_of<Grammar>>>::value);
    }

    // The states' kernel items, ACTION and GOTO.
    static constexpr table_view table() {
        using namespace detail;
        using built = table_stages<front_of<Grammar>, constant_stage<automaton_of(Method)>,
                                   constant_stage<extent::whole>, constant_stage<coverage::every_state>>;
        return {grammar(),
                frozen<stored<table_arrays, table_arrays_of, typename built::plain, typename built::states,
                              typename built::inadequate, typename built::table>>::value};
    }
};

// Whether precedence resolves every cell. Conflicts that lr::expect declares are still conflicts.
template <const auto& Grammar, method Method = minimal_lr1>
    requires detail::grammar_object<decltype(Grammar)>
inline constexpr bool conflict_free =
    analysis<Grammar, Method>::shift_reduce + analysis<Grammar, Method>::reduce_reduce == 0;

} // namespace rightmost
