// The parts of a parser's data that tell of its rules.
#pragma once

#include <rightmost/build/grammar/places.hpp>
#include <rightmost/build/jobs/digraph.hpp>
#include <rightmost/build/table/packing.hpp>
#include <rightmost/data/rule_tables.hpp>

namespace rightmost::detail {

constexpr rule_tables rule_tables_of(const plain_grammar& grammar, const automaton& states,
                                     const packed_table& packed, const item_place_list& places) {
    return {.symbol_count = grammar.symbol_count,
            .production_count = grammar.production_count,
            .state_count = packed.state_count,
            .automaton_size = states.state_count,
            .written_rule_count = grammar.written_rule_count,
            .has_places = places.are_known,
            .left = grammar.left,
            .first_item = grammar.first_item,
            .rule_number = grammar.rule_number,
            .preference = grammar.preference,
            .after_dot = grammar.after_dot,
            .production_of = grammar.production_of,
            .place_in_rule = places.of_item,
            .automaton_state = packed.full_state,
            .first_kernel = states.first_kernel,
            .kernel = states.kernel};
}

struct wording_facts : job {
    char characters[max_name_bytes];
    int first_character[max_productions + 1];
    int largest_kernel;
    bit_sets corners; // of a symbol: the nonterminals that its derivations can start with, itself too

    constexpr void advance(const outline& source, const plain_grammar& grammar, const automaton& states) {
        corners.width = blocks_for(grammar.symbol_count);
        for (enter(); more(grammar.production_count); ++cursor) {
            const raw_text wording =
                cursor == 0 ? raw_text{} : source.entries[grammar.rule_node[cursor]].pattern;
            const int first = first_character[cursor];
            if (wording.size > max_name_length) return refuse_over(max_name_length, "bytes in one .on_error");
            if (first + wording.size > max_name_bytes)
                return refuse_over(max_name_bytes, "bytes in all .on_error");
            for (int i = 0; i < wording.size; ++i, work += 2) characters[first + i] = wording.data[i];
            first_character[cursor + 1] = first + wording.size;
            corners.insert(grammar.left[cursor], grammar.left[cursor]);
            if (const symbol_id corner = grammar.after_dot[grammar.first_item[cursor]];
                corner >= grammar.terminal_count)
                relation.include(grammar.left[cursor], corner);
        }
        relation.solve(*this, corners, grammar.symbol_count);
        for (enter(); more(states.state_count); ++cursor)
            if (const int size = states.first_kernel[cursor + 1] - states.first_kernel[cursor];
                size > largest_kernel)
                largest_kernel = size;
    }

    digraph<max_symbols + 1, max_productions + 1> relation;
};

constexpr wording_tables wording_tables_of(const plain_grammar& grammar, const wording_facts& facts) {
    return {grammar.production_count, grammar.symbol_count, facts.largest_kernel,
            facts.first_character,    facts.characters,     facts.corners.blocks};
}

} // namespace rightmost::detail
