// The shapes of a grammar's rules, and which of them each state is in the middle of.
#pragma once

#include <rightmost/data/lr_tables.hpp>
#include <rightmost/support/bit_sets.hpp>
#include <rightmost/support/text.hpp>

#include <string_view>

namespace rightmost::detail {

// Production 0 is S' -> S. The items of a production are consecutive, so moving the dot adds 1.
struct rule_tables {
    int symbol_count, production_count, state_count, automaton_size;
    int written_rule_count; // the rules of repetitions have higher numbers
    bool has_places, has_preferences;

    // By production.
    const symbol_id* left;
    const item_id* first_item;
    const int* rule_number;
    const int* preference;

    // By item.
    const symbol_id* after_dot; // negative where the dot is at the end
    const production_id* production_of;
    // Only under GLR: the position of the symbol after the dot in the rule as it was written, from 1, or else
    // one of these values.
    static constexpr int earlier_turns = 0, earlier_lazy_turns = -1;
    const int* place_in_rule;

    const state_id* automaton_state; // by state of the packed table
    const int* first_kernel;         // by state of the automaton
    const item_id* kernel;

    // Calls visit(item) for each kernel item that a move leads to.
    constexpr void for_items(int move, const auto& visit) const {
        if (const production_id fused = move - state_count; fused > 0)
            return visit(first_item[fused + 1] - 1);
        for (int at = first_kernel[automaton_state[move]]; at < first_kernel[automaton_state[move] + 1]; ++at)
            visit(kernel[at]);
    }

    [[nodiscard]] constexpr int symbols_before(item_id item) const {
        return item - first_item[production_of[item]];
    }
    [[nodiscard]] constexpr bool is_written(production_id production) const {
        return rule_number[production] <= written_rule_count;
    }

    constexpr void transfer(auto& archive) {
        archive.numbers(symbol_count, production_count, state_count, automaton_size, written_rule_count,
                        has_places, has_preferences);
        archive.array(left, production_count);
        archive.array(first_item, production_count + 1);
        archive.array(rule_number, production_count);
        archive.array(preference, production_count);
        archive.array(after_dot, first_item[production_count]);
        archive.array(production_of, first_item[production_count]);
        archive.array(place_in_rule, has_places ? first_item[production_count] : 0);
        archive.array(automaton_state, state_count);
        archive.array(first_kernel, automaton_size + 1);
        archive.array(kernel, first_kernel[automaton_size]);
    }
};

// The texts that `.on_error` gives to errors inside rules.
struct wording_tables {
    int production_count, symbol_count, largest_kernel;
    const int* first_character; // by production
    const char* characters;
    const bit_block*
        left_corners; // by symbol: the nonterminals that its derivations can start with, itself too

    [[nodiscard]] constexpr std::string_view of(production_id production) const {
        return raw_text{characters + first_character[production],
                        first_character[production + 1] - first_character[production]}
            .view();
    }

    constexpr void transfer(auto& archive) {
        archive.numbers(production_count, symbol_count, largest_kernel);
        archive.array(first_character, production_count + 1);
        archive.array(characters, first_character[production_count]);
        archive.array(left_corners, symbol_count * blocks_for(symbol_count));
    }
};

} // namespace rightmost::detail
