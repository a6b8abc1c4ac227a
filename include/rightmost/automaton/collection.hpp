// The canonical collection of sets of LR(0) items.
#pragma once

#include <rightmost/automaton/automaton.hpp>
#include <rightmost/automaton/closure.hpp>
#include <rightmost/support/set_index.hpp>

namespace rightmost::detail {

// States are numbered breadth first, each state's transitions in the order that their symbols first follow
// a dot. A state is stored as its kernel; its closure exists only while the state is expanded.
struct lr0_collection : automaton {
    static constexpr int extra_work = slice_work;

    constexpr void advance(const plain_grammar& grammar, const grammar_properties& properties,
                           extent wanted = extent::whole) {
        if (once()) {
            first_kernel[state_count = 1] = 1;
            if (wanted == extent::abridged) work += lists.copy_words(properties.lists);
        }
        for (enter(); more(state_count); ++cursor) {
            const state_id first_new = state_count;
            expand(grammar, properties, cursor);
            if (!refused) work += cost_of(cursor, state_count - first_new);
        }
    }

    item_list current;
    // The current items grouped by the symbol after the dot: lists of places in `current`; 0 ends a list.
    symbol_id symbols[max_symbols];
    int first_place[max_symbols], last_place[max_symbols], grouped_in[max_symbols];
    int next_place[max_items + max_productions];

    set_index<max_states + 1, max_items> kernels;
    state_id state_of_item[max_items]; // for kernels of one item, which most are

private:
    constexpr void expand(const plain_grammar& grammar, const grammar_properties& properties,
                          state_id state) {
        current.size = 0;
        for (int i = first_kernel[state]; i < first_kernel[state + 1]; ++i)
            current.items[current.size++] = kernel[i];
        current.closure(grammar, properties, lists.count != 0);
        if (current.lists != 0) lists_in[state] = current.lists;

        int symbol_count = 0;
        first_reduction[state + 1] = first_reduction[state];
        for (int place = 0; place < current.size; ++place) {
            const symbol_id next = grammar.after_dot[current.items[place]];
            next_place[place] = 0;
            if (next < 0) {
                add_reduction(state, ~next);
            } else if (grouped_in[next] == state + 1) {
                last_place[next] = next_place[last_place[next]] = place;
            } else {
                grouped_in[symbols[symbol_count++] = next] = state + 1;
                first_place[next] = last_place[next] = place;
            }
        }
        if (!has_room(state, symbol_count, 0)) return;

        int transition = first_transition[state];
        int gotos = first_goto[state];
        for (int i = 0; i < symbol_count; ++i) {
            const int place = first_place[symbols[i]];
            state_id next = next_place[place] == 0 ? state_of_item[current.items[place]] : 0;
            if (next == 0) next = state_after(symbols[i]);
            target[transition++] = next;
            if (symbols[i] >= grammar.terminal_count) goto_target[gotos++] = next;
        }
        first_transition[state + 1] = transition;
        first_goto[state + 1] = gotos;
    }

    // The statements that expanding the state has taken, besides those of looking kernels up.
    [[nodiscard]] constexpr int cost_of(state_id state, int new_states) const {
        const int transitions = first_transition[state + 1] - first_transition[state];
        const int reductions = first_reduction[state + 1] - first_reduction[state];
        const int sharing_a_symbol = current.size - transitions - reductions;
        const int for_lists =
            6 * current.size + 40 * current.shared_count + 8 * lists.count * lists.words.width;
        return 60 + 26 * current.size + 12 * transitions + reductions * (12 + reductions) +
               12 * sharing_a_symbol + 20 * new_states + (current.lists != 0 ? for_lists : 0);
    }

    constexpr void add_reduction(state_id state, production_id production) {
        if (production == 0 || !has_room(state, 0, first_reduction[state + 1] - first_reduction[state] + 1))
            return;
        int at = first_reduction[state + 1]++;
        for (; at > first_reduction[state] && reduction[at - 1] > production; --at)
            reduction[at] = reduction[at - 1];
        reduction[at] = production;
    }

    // GOTO of the current items: writes the kernel as that of a new state, and keeps it if it is one.
    constexpr state_id state_after(symbol_id symbol) {
        int end = first_kernel[state_count];
        int place = first_place[symbol];
        do {
            if (end == max_kernel_items) return refuse_over(max_kernel_items, "kernel items"), 0;
            kernel[end++] = current.items[place] + 1;
        } while ((place = next_place[place]) != 0);
        first_kernel[state_count + 1] = end;

        if (end - first_kernel[state_count] == 1) {
            state_of_item[kernel[end - 1] - 1] = state_count;
        } else if (const state_id known = kernels.find_or_add(first_kernel, kernel, state_count, work);
                   known != state_count) {
            return known;
        }
        if (!has_room_for_kernel(0)) return 0;
        accessing_symbol[state_count] = symbol;
        return state_count++;
    }
};

} // namespace rightmost::detail
