// What lr::analysis gives, from the same stages run at run time.
#pragma once

#include <rightmost/grammar/checks.hpp>
#include <rightmost/table/built_table.hpp>
#include <rightmost/table/table_view.hpp>

#include <doctest/doctest.h>

#include <ostream>
#include <string>

template <>
struct doctest::StringMaker<rightmost::method> {
    static String convert(rightmost::method how) { return std::string(name_of(how)).c_str(); }
};

namespace testing {

namespace lr = rightmost;
namespace detail = rightmost::detail;

inline constexpr lr::method all_methods[]{lr::lr0, lr::slr, lr::lalr, lr::minimal_lr1, lr::canonical_lr1};

struct counts {
    int states, shift_reduce, reduce_reduce;

    [[nodiscard]] constexpr bool conflict_free() const { return shift_reduce + reduce_reduce == 0; }

    friend constexpr bool operator==(const counts&, const counts&) = default;

    friend std::ostream& operator<<(std::ostream& out, const counts& found) {
        return out << found.states << ", " << found.shift_reduce << ", " << found.reduce_reduce;
    }
};

template <class Analysis>
inline constexpr counts counts_of{Analysis::state_count, Analysis::shift_reduce, Analysis::reduce_reduce};

inline detail::boxed<detail::outline> outline_of(const auto& grammar) {
    auto source = detail::make_zeroed<detail::outline>();
    grammar.describe(*source);
    return source;
}

struct run_time_grammar : detail::built_grammar {
    detail::boxed<detail::grammar_checks> checks =
        detail::run<detail::grammar_checks>(*symbols, *grammar, *properties);
    detail::boxed<detail::symbol_names> names = detail::run<detail::symbol_names>(*symbols, *grammar);
    detail::boxed<detail::first_follow> known = detail::run<detail::first_follow>(*grammar, *properties);

    explicit run_time_grammar(const auto& written) : built_grammar(*outline_of(written)) {}

    // Empty if the grammar has no mistake.
    [[nodiscard]] std::string refusal() const { return std::string(checks->refusal.view()); }

    [[nodiscard]] lr::grammar_view view() const {
        return lr::grammar_view(
            {{names->characters, names->first_character, names->is_literal, grammar->symbol_count},
             grammar->terminal_count,
             grammar->production_count,
             grammar->left,
             grammar->first_item,
             grammar->after_dot,
             grammar->rule_number,
             properties->nullable,
             properties->reachable,
             known->sets.words});
    }
};

// The grammar must outlive it.
struct run_time_table : detail::built_table {
    const run_time_grammar& source;

    run_time_table(const run_time_grammar& of, lr::method how,
                   detail::coverage wanted = detail::coverage::every_state)
        : built_table(of, how, wanted), source(of) {}

    [[nodiscard]] counts count() const {
        return {table->state_count, table->shift_reduce, table->reduce_reduce};
    }

    [[nodiscard]] lr::table_view view() const {
        return {source.view(),
                {table->state_count, table->state_with_number, table->number_of, states->accessing_symbol,
                 states->first_kernel, states->kernel, source.grammar->production_of,
                 states->first_transition, states->target, states->first_reduction, states->reduction,
                 table->reduces_on.words, table->inadequacy, table->overruled.words}};
    }
};

} // namespace testing
