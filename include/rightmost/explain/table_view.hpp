// The states and the ACTION/GOTO table, as users see them.
#pragma once

#include <rightmost/build/table/parse_table.hpp>
#include <rightmost/explain/grammar_view.hpp>

namespace rightmost {
namespace detail {

// What a table_view shows. The arrays go by the automaton's states, of which precedence may have cut some
// off.
struct table_arrays {
    int state_count, automaton_size, item_count, inadequacy_count, set_width;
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
    const bit_block* reduces_on;
    const int* inadequacy;
    const bit_block* overruled;

    constexpr void transfer(auto& archive) {
        archive.numbers(state_count, automaton_size, item_count, inadequacy_count, set_width);
        for (const int** each : {&state_with_number, &number_of, &accessing_symbol, &inadequacy})
            archive.array(*each, automaton_size);
        for (const int** each : {&first_kernel, &first_transition, &first_reduction})
            archive.array(*each, automaton_size + 1);
        archive.array(kernel, first_kernel[automaton_size]);
        archive.array(production_of, item_count);
        archive.array(target, first_transition[automaton_size]);
        archive.array(reduction, first_reduction[automaton_size]);
        archive.array(reduces_on, first_reduction[automaton_size] * set_width);
        archive.array(overruled, inadequacy_count * set_width);
    }
};

constexpr table_arrays table_arrays_of(const plain_grammar& grammar, const automaton& states,
                                       const inadequacies& inadequate, const parse_table& table) {
    return {table.state_count,      states.state_count,      grammar.item_count(),  inadequate.count,
            table.reduces_on.width, table.state_with_number, table.number_of,       states.accessing_symbol,
            states.first_kernel,    states.kernel,           grammar.production_of, states.first_transition,
            states.target,          states.first_reduction,  states.reduction,      table.reduces_on.blocks,
            table.inadequacy,       table.overruled.blocks};
}

} // namespace detail

enum class action_kind { error, shift, reduce, accept };

struct action {
    action_kind kind = action_kind::error;
    int number = 0; // the state to shift to, or the production to reduce

    friend constexpr bool operator==(const action&, const action&) = default;
};

// The full table, as in the textbook: without default reductions, and with each conflict resolved.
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

    [[nodiscard]] constexpr bool has(const detail::bit_block* sets, int set, int terminal) const {
        return detail::has_bit(sets, 64 * set * detail::blocks_for(grammar_.terminal_count()) + terminal);
    }

    grammar_view grammar_;
    detail::table_arrays arrays_;
};

} // namespace rightmost
