// From a DFA's edges to its table, and from the lexer's jobs to its data.
#pragma once

#include <rightmost/build/lexer/keywords.hpp>
#include <rightmost/build/lexer/wasteful_loops.hpp>

#include <bit>
#include <cstdint>

namespace rightmost::detail {

struct scan_table : job {
    int class_count;
    std::uint8_t class_of[256];
    std::uint16_t next[max_array], accepts[max_dfa_states];
    byte_set blanks;

    constexpr void advance(const token_nfa& tokens, const dfa& source) {
        for (enter(); more(source.first_edge[source.state_count]); ++cursor)
            firsts = firsts | source.on[cursor].boundaries();
        if (once()) number_classes(source);
        for (enter(); more(source.state_count); ++cursor) {
            accepts[cursor] = static_cast<std::uint16_t>(source.accepts[cursor]);
            for (int edge = source.first_edge[cursor]; edge < source.first_edge[cursor + 1]; ++edge)
                fill(source.on[edge], static_cast<std::uint16_t>(source.target[edge]));
        }
        // A layout has to see line ends, a hand-written token the bytes that it starts with, and a
        // zero-width token every place.
        blanks = tokens.newline == 0 ? source.blanks : source.blanks - byte_set{{1 << '\n' | 1 << '\r'}};
        if (!(blanks & tokens.by_hand_first).empty() || tokens.zero_width_count != 0) blanks = {};
    }

    byte_set firsts; // of the classes, which are ranges of bytes

private:
    constexpr void number_classes(const dfa& source) {
        firsts.insert(0, 0);
        for (int byte = 0; byte < 256; ++byte)
            class_of[byte] = static_cast<std::uint8_t>((class_count += firsts.contains(byte) ? 1 : 0) - 1);
        if (source.state_count > max_array / class_count)
            refuse_over(max_array, "cells in the lexer's table");
    }

    // Goes by ranges of bytes, each of which is a range of columns.
    constexpr void fill(const byte_set& bytes, std::uint16_t target) {
        const int row = cursor * class_count;
        for (int at = 0; at < 4; ++at, work += 4) {
            for (bit_block rest = bytes.blocks[at]; rest != 0;) {
                const bit_block lowest = rest & (~rest + 1);
                const int first = 64 * at + std::countr_zero(rest);
                const int last =
                    (rest & lowest << 1) == 0 ? first : 64 * at + std::countr_zero(rest + lowest) - 1;
                for (int cell = row + class_of[first], end = row + class_of[last]; cell <= end; ++cell)
                    next[cell] = target;
                work += 24 + 2 * (last - first);
                rest &= rest + lowest;
            }
        }
    }
};

constexpr lexer_tables lexer_tables_of(const symbol_names& names, const token_nfa& tokens,
                                       const lexer_starts& starts, const dfa& states, const scan_table& cells,
                                       const wasteful_loops& loops, const keyword_slots& keywords) {
    return {.terminal_count = tokens.terminal_count,
            .rule_count = tokens.rule_count,
            .first_external = tokens.first_external,
            .skips_nothing = tokens.skip_count == 0,
            .keeps_skips = tokens.keeps_skips,
            .has_trailing = tokens.has_trailing,
            // Where all tokens compete, the longest match keeps words whole, except for the last word of a
            // phrase.
            .keeps_words = tokens.has_words && (starts.contextual || tokens.has_phrase),
            .has_layers = tokens.has_layers,
            .gives = tokens.gives,
            .rank = tokens.rank,
            .standing = tokens.standing,
            .layer = tokens.layer,
            .trailing_lookahead = tokens.trailing_lookahead,
            .is_phrase = tokens.is_phrase,
            .joins_lines = tokens.joins_lines,
            .is_case_blind = names.is_case_blind,
            .state_count = states.state_count,
            .class_count = cells.class_count,
            .has_assertions = tokens.has_assertions,
            .loop_states = loops.count,
            .class_of = cells.class_of,
            .next = cells.next,
            .accepts = cells.accepts,
            .blanks = &cells.blanks,
            .start_count = states.start_count,
            .contexts_in_mode = states.contexts_in_mode,
            .context_count = states.context_count,
            .first_lookahead_start = states.first_lookahead_start,
            .start = states.start,
            .contextual = starts.contextual,
            .parser_state_count = starts.state_count,
            .context_of_state = starts.start_of_state,
            .context_terminals = starts.sets.blocks,
            .is_modal = tokens.is_modal,
            .has_state_changes = tokens.has_state_changes,
            .has_user_state = tokens.has_user_state,
            .recovers = tokens.recovers,
            .asks_parser = starts.contextual || tokens.has_end_token || tokens.zero_width_count != 0 ||
                           tokens.blocks_in_brackets,
            .blocks_in_brackets = tokens.blocks_in_brackets,
            .mode_count = tokens.mode_count,
            .newline = tokens.newline,
            .indent = tokens.indent,
            .dedent = tokens.dedent,
            .mode_moves = tokens.move,
            .end_rule = tokens.end_rule,
            .nesting = tokens.nesting,
            .zero_width_count = tokens.zero_width_count,
            .zero_width_rule = tokens.zero_width_rule,
            .zero_width_lookahead = tokens.zero_width_lookahead,
            .tries_each_token = tokens.tries_each_token,
            .has_tie = states.has_tie,
            .by_hand_count = tokens.by_hand_count,
            .by_hand_rule = tokens.by_hand_rule,
            .by_hand_first = tokens.first_bytes_by_hand,
            .any_by_hand_first = &tokens.by_hand_first,
            .keywords = {keywords.slot_bits, keywords.longest, keywords.is_perfect, keywords.multiplier,
                         keywords.case_bits,
                         states.keyword_count != 0 ? states.sole_host(tokens.rule_count) : 0, keywords.key,
                         keywords.key_mask, keywords.length, keywords.terminal, states.hosts_keywords,
                         vocabulary_of(names).first(tokens.terminal_count)}};
}

constexpr stored_array<node_id> hand_written_nodes_of(const token_nfa& tokens) {
    return {tokens.by_hand_count, tokens.by_hand_node};
}

} // namespace rightmost::detail
