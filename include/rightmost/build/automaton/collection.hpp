// The canonical collection of sets of LR(0) items: the states of the LR(0) automaton.
#pragma once

#include <rightmost/build/automaton/automaton.hpp>
#include <rightmost/build/automaton/shared_keywords.hpp>
#include <rightmost/build/grammar/properties.hpp>
#include <rightmost/build/jobs/set_index.hpp>

namespace rightmost::detail {

// State 0 has the item S' -> . S. Each state in turn is closed, and GOTO on each symbol that follows a dot
// gives a state, which may be new. So states are numbered breadth first. A state is stored as its kernel.
struct lr0_collection : automaton {
    static constexpr int extra_work = slice_work;

    constexpr void advance(const plain_grammar& grammar, const grammar_properties& properties,
                           extent wanted = extent::whole) {
        if (once()) {
            first_kernel[state_count = 1] = 1;
            if (wanted == extent::abridged) work += lists.copy_keywords(properties.lists);
        }
        for (enter(); more(state_count); ++cursor) {
            const state_id first_new = state_count;
            close(grammar, properties, cursor);
            current.group_by_next_symbol(grammar);
            add_reductions(cursor);
            add_transitions(grammar, cursor);
            if (!refused) work += cost_of(cursor, state_count - first_new);
        }
    }

    item_list current; // the closure of the current state
    shared_keywords keywords;
    set_index<max_states + 1, max_items> kernels;
    state_id state_of_item[max_items]; // for kernels of one item, which most are; by the item before GOTO

private:
    constexpr void close(const plain_grammar& grammar, const grammar_properties& properties, state_id state) {
        current.size = 0;
        for (int i = first_kernel[state]; i < first_kernel[state + 1]; ++i)
            current.items[current.size++] = kernel[i];
        if (lists.count == 0) return current.closure(grammar, properties);
        current.closure(grammar, properties.lists);
        keywords.restore(grammar, properties.lists, current);
        if (keywords.lists != 0) lists_in[state] = keywords.lists;
    }

    // In the order of the productions.
    constexpr void add_reductions(state_id state) {
        first_reduction[state + 1] = first_reduction[state];
        if (!has_room(state, 0, current.completed_count - (state == accepting_state ? 1 : 0))) return;
        for (int i = 0; i < current.completed_count; ++i) {
            if (current.completed[i] == 0) continue;
            int at = first_reduction[state + 1]++;
            for (; at > first_reduction[state] && reduction[at - 1] > current.completed[i]; --at)
                reduction[at] = reduction[at - 1];
            reduction[at] = current.completed[i];
        }
    }

    constexpr void add_transitions(const plain_grammar& grammar, state_id state) {
        if (!has_room(state, current.next_count, 0)) return;
        int transition = first_transition[state], gotos = first_goto[state];
        for (int i = 0; i < current.next_count; ++i) {
            const symbol_id symbol = current.next_symbols[i];
            const int place = current.first_with[symbol];
            state_id next = current.next_with[place] == 0 ? state_of_item[current.items[place - 1]] : 0;
            if (next == 0) next = find_or_add_state(symbol);
            target[transition++] = next;
            if (symbol >= grammar.terminal_count) goto_target[gotos++] = next;
        }
        first_transition[state + 1] = transition;
        first_goto[state + 1] = gotos;
    }

    // Writes the kernel of GOTO as that of a new state, and keeps it if no state has it yet.
    constexpr state_id find_or_add_state(symbol_id symbol) {
        if (refused) return 0;
        const int size =
            current.goto_kernel(symbol, kernel, first_kernel[state_count]) - first_kernel[state_count];
        first_kernel[state_count + 1] = first_kernel[state_count] + size;
        if (size == 1)
            state_of_item[kernel[first_kernel[state_count]] - 1] = state_count;
        else if (const state_id known = kernels.find_or_add(first_kernel, kernel, state_count, work);
                 known != state_count)
            return known;
        if (!has_room_for_kernel(size)) return 0;
        accessing_symbol[state_count] = symbol;
        return state_count++;
    }

    // The work that a state has cost, in statements, not counting the look-up of kernels.
    [[nodiscard]] constexpr int cost_of(state_id state, int new_states) const {
        const int reductions = first_reduction[state + 1] - first_reduction[state];
        const int sharing_a_symbol = current.size - current.next_count - reductions;
        const int for_lists =
            6 * current.size + 40 * keywords.shared_count + 8 * lists.count * lists.keywords.width;
        return 80 + 26 * current.size + 12 * current.next_count + reductions * (12 + reductions) +
               12 * sharing_a_symbol + 20 * new_states + (lists.count != 0 ? 5 : 1) * current.expanded_count +
               (keywords.lists != 0 ? for_lists : 0);
    }
};

} // namespace rightmost::detail
