// The states and the ACTION/GOTO table, as users see them.
#pragma once

#include <rightmost/grammar/grammar_view.hpp>
#include <rightmost/table/parse_table.hpp>

namespace rightmost {
namespace detail {

// The arrays behind a table_view: frozen ones, or those of jobs that ran at run time.
struct table_arrays {
    int state_count;
    const state_id* state_with_number;
    const state_id* number_of;
    const symbol_id* accessing_symbol;
    const int* first_kernel;
    const item_id* kernel;
    const production_id* production_of;
    const int* first_transition;
    const state_id* target;
    const int* first_reduction;
    const production_id* reduction;
    const word* reduces_on;
    const int* inadequacy;
    const word* overruled;
};

} // namespace detail

enum class action_kind { error, shift, reduce, accept };

struct action {
    action_kind kind = action_kind::error;
    int number = 0; // the state to shift to, or the production to reduce

    friend constexpr bool operator==(const action&, const action&) = default;
};

// The full table, as in the textbook: without default reductions, and with each conflict settled.
class table_view {
public:
    constexpr table_view(const grammar_view& grammar, const detail::table_arrays& arrays)
        : grammar_(grammar), arrays_(arrays) {}

    [[nodiscard]] constexpr const grammar_view& grammar() const { return grammar_; }
    [[nodiscard]] constexpr int state_count() const { return arrays_.state_count; }

    [[nodiscard]] constexpr int kernel_size(int state) const {
        return arrays_.first_kernel[inner(state) + 1] - arrays_.first_kernel[inner(state)];
    }

    [[nodiscard]] constexpr item kernel_item(int state, int place) const {
        const detail::item_id found = arrays_.kernel[arrays_.first_kernel[inner(state)] +
                                                     detail::checked_index(place, kernel_size(state))];
        return {arrays_.production_of[found],
                found - grammar_.arrays_.first_item[arrays_.production_of[found]]};
    }

    // The state after a symbol of either kind, or -1. A shift that precedence overruled leads nowhere.
    [[nodiscard]] constexpr int go_to(int state, symbol_key symbol) const {
        const detail::state_id from = inner(state);
        const int on = grammar_.number(symbol);
        if (on < grammar_.terminal_count() && arrays_.inadequacy[from] != 0 &&
            has(arrays_.overruled, arrays_.inadequacy[from] - 1, on))
            return -1;
        for (int i = arrays_.first_transition[from]; i < arrays_.first_transition[from + 1]; ++i)
            if (arrays_.accessing_symbol[arrays_.target[i]] == on)
                return arrays_.number_of[arrays_.target[i]];
        return -1;
    }

    [[nodiscard]] constexpr rightmost::action action(int state, symbol_key terminal) const {
        const detail::state_id from = inner(state);
        const int on = detail::checked_index(grammar_.number(terminal), grammar_.terminal_count());
        for (int i = arrays_.first_reduction[from]; i < arrays_.first_reduction[from + 1]; ++i)
            if (has(arrays_.reduces_on, i, on)) return {action_kind::reduce, arrays_.reduction[i]};
        if (from == detail::automaton::accepting_state && on == detail::end_of_input)
            return {action_kind::accept, 0};
        const int next = go_to(state, on);
        return next < 0 ? rightmost::action{} : rightmost::action{action_kind::shift, next};
    }

private:
    [[nodiscard]] constexpr detail::state_id inner(int state) const {
        return arrays_.state_with_number[detail::checked_index(state, state_count())];
    }

    [[nodiscard]] constexpr bool has(const detail::word* sets, int set, int terminal) const {
        return detail::has_bit(sets, 64 * set * detail::words_for(grammar_.terminal_count()) + terminal);
    }

    grammar_view grammar_;
    detail::table_arrays arrays_;
};

} // namespace rightmost
