// The lexer's DFA, modes and keywords, as the lexer reads them.
#pragma once

#include <rightmost/data/vocabulary.hpp>
#include <rightmost/support/byte_set.hpp>
#include <rightmost/support/compiler.hpp>

#include <cstddef>
#include <cstdint>

namespace rightmost::detail {

// A rule of the lexer is a terminal, a skip or a spelling. These two numbers follow the terminals.
constexpr symbol_id no_token(int terminal_count) { return terminal_count; }
constexpr symbol_id skipped_text(int terminal_count) { return terminal_count + 1; }

// A skip or a spelling that must be distinguished from the others has a number of its own, after those two.
constexpr symbol_id own_number(int terminal_count, int skip) { return terminal_count + 2 + skip; }

inline constexpr int max_lexer_rules = own_number(max_terminals, max_skips);

// Instead of a rule, a DFA state may be labelled with one of these. Those from `kind_assertion` on are
// assertions. A state with an assertion reads no byte. It chooses its edge by the Unicode category of the
// current character, by the `place_bits` of the position, or by whether a lookahead matches there.
inline constexpr symbol_id lookahead_matched = max_lexer_rules;
inline constexpr symbol_id kind_assertion = max_lexer_rules + 1;
inline constexpr symbol_id place_assertion = max_lexer_rules + 2;
inline constexpr symbol_id first_lookahead = max_lexer_rules + 3;
inline constexpr int max_outcomes = first_lookahead + max_lookaheads;

enum place_bits { at_line_start = 1, at_line_end = 2, at_word_edge = 4, at_text_start = 8, at_text_end = 16 };

// On equal length the first of these wins.
enum class token_rank : unsigned char { literal, fixed_pattern, hand_written, open_pattern, skip };

// What a mode does with a rule. `absent` says that it does not match the rule.
enum class mode_change { absent, stay, push, pop, go };

// Packs a change of mode, its target mode and the number of its `.then` (from 1) into one number.
constexpr int mode_move(mode_change change, int target = 0, int action = 0) {
    return static_cast<int>(change) + 8 * (target + max_modes * action);
}
constexpr mode_change change_in(int move) { return static_cast<mode_change>(move % 8); }
constexpr int target_in(int move) { return move / 8 % max_modes; }
constexpr int action_in(int move) { return move / 8 / max_modes; }
inline constexpr int plain_move = mode_move(mode_change::stay);

// Literals that the DFA leaves to a pattern for names, in a hash table with open addressing. The key is the
// first eight bytes of the text.
struct keyword_tables {
    int slot_bits; // 0 if there are no such literals
    int longest;
    bool is_perfect; // each has a slot of its own
    bit_block multiplier;
    bit_block case_bits; // the bit that tells cases apart, in each byte, if some keyword ignores case
    symbol_id sole_host; // the rule that matches them all; 0 if several do

    // By slot.
    const bit_block* key;
    const bit_block* key_mask;   // the bits that count for the keyword
    const std::uint16_t* length; // 0 for a free slot
    const std::uint16_t* terminal;

    const bool* is_host;   // by rule
    vocabulary long_names; // of the terminals, if some keyword is longer than its key

    // `sum` is the key with all `case_bits` set, plus the length of the text.
    RIGHTMOST_DETAIL_INLINE static constexpr int slot_of(bit_block sum, bit_block factor, int bits) {
        return static_cast<int>(sum * factor >> (64 - bits));
    }

    constexpr void transfer(auto& archive, int rule_count) {
        archive.numbers(slot_bits, longest, is_perfect, multiplier, case_bits, sole_host);
        if (slot_bits == 0) return;
        archive.array(key, 1 << slot_bits);
        archive.array(key_mask, case_bits != 0 ? 1 << slot_bits : 0);
        archive.array(length, 1 << slot_bits);
        archive.array(terminal, 1 << slot_bits);
        archive.array(is_host, rule_count);
        if (longest > 8) long_names.transfer(archive);
    }
};

struct lexer_tables {
    // The rules.
    int terminal_count, rule_count;
    symbol_id first_external; // a token that has no pattern; 0 if there is none
    bool skips_nothing;
    bool keeps_skips;  // trees have some of them
    bool has_trailing; // some pattern has a trailing context
    bool keeps_words;  // a token has to be kept from ending inside a word
    bool has_layers;
    const symbol_id* gives; // a terminal, or `skipped_text`
    const token_rank* rank;
    const int* standing;           // on equal length the lower wins,
    const std::uint8_t* layer;     // but first the higher of these, which are in row m + 1 for mode m
    const int* trailing_lookahead; // from 1: the lookahead that finds where the trailing context begins
    const bool* is_phrase;         // a keyword whose last word starts inside it, as in `not in` or `#if`
    const bool* joins_lines;       // a skip that ends in a line end, and is neither blanks nor a comment
    const bool* is_case_blind;     // by terminal

    // The DFA. State 0 is dead. Bytes that no edge tells apart are one class, which is a column of `next`.
    int state_count, class_count;
    bool has_assertions;
    int loop_states; // in which a scan can go far past the end of its token
    const std::uint8_t* class_of;
    const std::uint16_t* next;
    const std::uint16_t* accepts; // a rule or an assertion; 0 for none
    const byte_set* blanks;       // a run of these is a skip of the main mode, and needs no scan

    // The DFA's start states. First comes one for each context in each mode. A contextual lexer then has one
    // for each single rule; the skips take the slot of the end of input, unless they have numbers of their
    // own. The start states of lookaheads come last.
    int start_count, contexts_in_mode, context_count, first_lookahead_start;
    const int* start;

    // A context is the set of terminals that a state of the parser has actions for.
    bool contextual;
    int parser_state_count;
    const int* context_of_state;
    const bit_block* context_terminals;

    // Modes and layout.
    bool is_modal;          // reading has a state, or rules are not simply terminals
    bool has_state_changes; // some rule changes the mode, has a `.then` or matches the empty string
    bool has_user_state;    // the grammar has an lr::lexer_state
    bool recovers;          // the grammar has an `error` rule
    bool asks_parser;       // which tokens it gives depends on what the parser can take
    bool blocks_in_brackets;
    int mode_count;
    symbol_id newline, indent, dedent; // 0 without lr::layout
    const int* mode_moves;             // by mode, then by rule
    const symbol_id* end_rule;         // by mode: the rule that matches the end of the text
    const short* nesting;              // 1 for an opening bracket of the layout, -1 for a closing one

    // The rules that can match no text, each with the lookahead that tests for that.
    int zero_width_count;
    const symbol_id* zero_width_rule;
    const int* zero_width_lookahead;

    bool tries_each_token;
    const bool* has_tie; // by rule, if so: another matches one of its texts

    // Hand-written tokens and skips.
    int by_hand_count;
    const symbol_id* by_hand_rule;
    const byte_set* by_hand_first;     // the bytes at which each is called
    const byte_set* any_by_hand_first; // all of those

    keyword_tables keywords;

    [[nodiscard]] RIGHTMOST_DETAIL_INLINE constexpr std::size_t step(std::size_t from, char byte) const {
        return next[from * static_cast<unsigned>(class_count) + class_of[static_cast<unsigned char>(byte)]];
    }

    // How many scans the memo keeps: one for each state in a loop, and a few for scans that have not reached
    // a loop yet.
    [[nodiscard]] constexpr int scans_to_keep() const { return loop_states + 4; }

    [[nodiscard]] constexpr std::size_t start_state(int number) const {
        return static_cast<unsigned>(start[number]);
    }

    [[nodiscard]] RIGHTMOST_DETAIL_INLINE constexpr symbol_id terminal_of(symbol_id rule) const {
        return is_modal && rule_count != terminal_count + 2 ? gives[rule] : rule;
    }

    [[nodiscard]] RIGHTMOST_DETAIL_INLINE constexpr bool is_skip(symbol_id rule) const {
        return terminal_of(rule) == skipped_text(terminal_count);
    }

    [[nodiscard]] constexpr int move_of(int mode, symbol_id rule) const {
        return is_modal ? mode_moves[mode * rule_count + rule] : plain_move;
    }

    [[nodiscard]] constexpr bool is_in(int mode, symbol_id rule) const { return move_of(mode, rule) != 0; }

    [[nodiscard]] constexpr mode_change change_of(int mode, symbol_id rule) const {
        return change_in(move_of(mode, rule));
    }

    // Whether a terminal can be the next token in a mode, perhaps after skips that change the mode. If that
    // is uncertain, the answer is true.
    [[nodiscard]] constexpr bool can_give(int mode, symbol_id terminal, int changes = 0,
                                          bool can_pop = true) const {
        if (is_in(mode, terminal) || terminal == end_of_input || terminal == indent || terminal == dedent)
            return true;
        for (symbol_id rule = own_number(terminal_count, 0); rule < rule_count; ++rule) {
            const int move = move_of(mode, rule);
            if (move != 0 && gives[rule] == terminal) return true;
            if (!is_skip(rule) || change_in(move) <= mode_change::stay) continue;
            if (change_in(move) == mode_change::pop
                    ? can_pop
                    : target_in(move) != mode &&
                          (changes == 2 || can_give(target_in(move), terminal, changes + 1,
                                                    can_pop && change_in(move) == mode_change::go)))
                return true;
        }
        return false;
    }

    // Whether a hand-written function of the mode is called at a byte.
    [[nodiscard]] constexpr bool calls_function(int mode, char first) const {
        for (int index = 0; index < by_hand_count; ++index)
            if (by_hand_first[index].contains(byte_of(first)) && is_in(mode, by_hand_rule[index]))
                return true;
        return false;
    }

    // Visits the numbers of the DFA's starts in a mode. A contextual lexer has one for each rule.
    constexpr void for_starts(int mode, const auto& visit) const {
        if (!contextual) return visit(mode * contexts_in_mode);
        for (symbol_id rule = 0; rule < first_lookahead_start - context_count; ++rule)
            if (rule == 0 || is_in(mode, rule)) visit(context_count + rule);
    }

    [[nodiscard]] constexpr bool is_in_context(int context, symbol_id terminal) const {
        return !contextual ||
               has_bit(context_terminals, 64 * context * blocks_for(terminal_count) + terminal);
    }

    // Which of two rules wins where both match the same text.
    [[nodiscard]] constexpr bool beats(symbol_id one, symbol_id other, int mode) const {
        if (const int row = (mode + 1) * rule_count; has_layers && layer[row + one] != layer[row + other])
            return layer[row + one] > layer[row + other];
        return standing[one] < standing[other];
    }

    constexpr void transfer(auto& archive) {
        archive.numbers(terminal_count, rule_count, first_external, skips_nothing, keeps_skips, has_trailing,
                        keeps_words, has_layers, state_count, class_count, has_assertions, loop_states,
                        start_count, contexts_in_mode, context_count, first_lookahead_start, contextual,
                        parser_state_count, is_modal, has_state_changes, has_user_state, recovers,
                        asks_parser, blocks_in_brackets, mode_count, newline, indent, dedent,
                        zero_width_count, tries_each_token, by_hand_count);
        archive.array(gives, is_modal ? rule_count : 0);
        archive.array(rank, rule_count);
        archive.array(standing, rule_count);
        archive.array(layer, has_layers ? (mode_count + 1) * rule_count : 0);
        archive.array(trailing_lookahead, has_trailing ? rule_count : 0);
        archive.array(is_phrase, rule_count);
        archive.array(joins_lines, newline != 0 ? rule_count : 0);
        archive.array(is_case_blind, terminal_count);
        archive.array(class_of, 256);
        archive.array(next, state_count * class_count);
        archive.array(accepts, state_count);
        archive.array(blanks, 1);
        archive.array(start, start_count);
        archive.array(context_of_state, parser_state_count);
        archive.array(context_terminals, contextual ? contexts_in_mode * blocks_for(terminal_count) : 0);
        archive.array(mode_moves, is_modal ? mode_count * rule_count : 0);
        archive.array(end_rule, mode_count);
        archive.array(nesting, newline != 0 ? terminal_count + 1 : 0);
        archive.array(zero_width_rule, zero_width_count);
        archive.array(zero_width_lookahead, zero_width_count);
        archive.array(has_tie, tries_each_token ? rule_count : 0);
        archive.array(by_hand_rule, by_hand_count);
        archive.array(by_hand_first, by_hand_count);
        archive.array(any_by_hand_first, 1);
        keywords.transfer(archive, rule_count);
    }
};

} // namespace rightmost::detail
