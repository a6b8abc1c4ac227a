// The parts of a parser's data that describe its rules.
#pragma once

#include <rightmost/build/grammar/first_follow.hpp>
#include <rightmost/build/grammar/places.hpp>
#include <rightmost/build/jobs/digraph.hpp>
#include <rightmost/build/table/packing.hpp>
#include <rightmost/data/descriptions.hpp>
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
            .has_preferences = grammar.has_preferences,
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

// A nonterminal can start in a state that has a GOTO on it, or that leads to such a state by nullable ones.
struct description_facts : job {
    using description_sets = basic_bit_sets<max_states * blocks_for(max_descriptions)>;
    char characters[max_name_bytes];
    int first_character[max_descriptions + 1];
    bool is_literal[max_descriptions];
    terminal_sets<max_descriptions> first;
    description_sets starts_in;

    constexpr void advance(const outline& source, const symbol_table& symbols, const plain_grammar& grammar,
                           const grammar_properties& properties, const first_follow& known,
                           const automaton& states, const packed_table& packed) {
        first.width = known.sets.width;
        starting.width = starts_in.width = blocks_for(grammar.description_count);
        for (enter(); more(grammar.description_count); ++cursor) {
            const node_id node = grammar.descriptions[cursor];
            const raw_text words = source.entries[node].pattern;
            if (first_character[cursor] + words.size > max_name_bytes)
                return refuse_over(max_name_bytes, "bytes in all .described_as");
            for (int i = 0; i < words.size; ++i, work += 2)
                characters[first_character[cursor] + i] = words.data[i];
            first_character[cursor + 1] = first_character[cursor] + words.size;
            const symbol_id symbol = grammar.number_of[symbols.symbol_at[node]];
            described_as[symbol] = cursor + 1;
            first.unite(cursor, known.sets, first_follow::first(symbol));
        }
        for (enter(); more(states.state_count); ++cursor)
            for (int i = states.first_goto[cursor]; i < states.first_goto[cursor + 1]; ++i, work += 12) {
                const symbol_id symbol = states.accessing_symbol[states.goto_target[i]];
                if (described_as[symbol] != 0) starting.insert(cursor, described_as[symbol] - 1);
                if (properties.nullable[symbol]) relation.include(cursor, states.goto_target[i]);
            }
        relation.solve(*this, starting, states.state_count);
        for (enter(); more(packed.state_count); ++cursor, work += 3 * starting.width)
            starts_in.unite(cursor, starting, packed.full_state[cursor]);
    }

    int described_as[max_symbols]; // from 1
    description_sets starting;     // by state of the automaton
    digraph<max_states + 1, max_gotos + 1> relation;
};

constexpr description_tables description_tables_of(const plain_grammar& grammar, const packed_table& packed,
                                                   const description_facts& facts) {
    return {{facts.characters, facts.first_character, facts.is_literal, grammar.description_count},
            facts.first.width,
            packed.state_count,
            grammar.reads_characters,
            facts.first.blocks,
            facts.starts_in.blocks};
}

} // namespace rightmost::detail
