// What lr::analysis gives, from the same stages run at run time.
#pragma once

#include <rightmost/build/grammar/checks.hpp>
#include <rightmost/build/table/built_table.hpp>
#include <rightmost/explain/table_view.hpp>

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
    detail::grammar_arrays arrays = runner.get<detail::grammar_view_stage<stages>>();

    explicit run_time_grammar(const auto& written) : built_grammar(outline_of(written)) {}

    // Empty if the grammar has no mistake.
    [[nodiscard]] std::string refusal() const { return std::string(checks->refusal.view()); }

    [[nodiscard]] lr::grammar_view view() const { return lr::grammar_view(arrays); }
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
        return {source.view(), detail::table_arrays_of(*source.grammar, *states, *inadequate, *table)};
    }
};

} // namespace testing
