// A search for the longest token at one place of a text.
#pragma once

#include <rightmost/support/capacity.hpp>
#include <rightmost/support/indices.hpp>

namespace rightmost::detail {

// A scan ends in a terminal or in one of these two, which follow the terminals.
constexpr symbol_id no_token(int terminal_count) { return terminal_count; }
constexpr symbol_id skipped_text(int terminal_count) { return terminal_count + 1; }

// A skip or a spelling that has to be told from the others has a number after those.
constexpr symbol_id own_number(int terminal_count, int skip) { return terminal_count + 2 + skip; }
inline constexpr int max_lexer_rules = own_number(max_terminals, max_terminals);

// In place of a rule, a state of the DFA may have one of these. At a question it reads no byte, but the
// answer.
inline constexpr symbol_id lookahead_matched = max_lexer_rules;
inline constexpr symbol_id kind_question = max_lexer_rules + 1;
inline constexpr symbol_id place_question = max_lexer_rules + 2;
inline constexpr symbol_id first_lookahead = max_lexer_rules + 3;
inline constexpr int max_outcomes = first_lookahead + max_lookaheads;

// The bits of the answer to `place_question`.
enum place_bits { at_line_start = 1, at_line_end = 2, at_word_edge = 4, at_text_start = 8, at_text_end = 16 };

// For a DFA that asks nothing.
struct no_oracle {
    static constexpr bool is_asked = false;
};

struct match {
    // In place of `start`, once a contextual lexer has tried each rule from the rule's own start.
    static constexpr int several_starts = -1;
    const char* at; // moves on to the byte at which no token can continue
    const char* end;
    const char* token_end;
    symbol_id token; // stays as it was if nothing matches
    int start;       // which of the DFA's starts to use
};

} // namespace rightmost::detail
