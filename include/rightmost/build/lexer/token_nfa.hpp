// One NFA for all the literals, patterns and skips of a grammar.
#pragma once

#include <rightmost/build/lexer/lexer_rules.hpp>
#include <rightmost/build/lexer/pattern.hpp>

namespace rightmost::detail {

constexpr byte_set first_bytes_of(raw_text given) {
    byte_set bytes{};
    for (int i = 0; i < given.size; ++i) bytes.insert(byte_of(given.data[i]), byte_of(given.data[i]));
    return given.size == 0 ? ~bytes : bytes;
}

// Terminals that the start symbol does not lead to are left out unless a mode names them, so an unused group
// reserves no words.
struct token_nfa : lexer_rules {
    nfa states;
    int entry[max_lexer_rules];              // by rule; 0 for none
    int first_state[max_lexer_rules + 1];    // likewise: where its states start
    int trailing_lookahead[max_lexer_rules]; // the lookahead, from 1, that finds where its trailing context
                                             // begins

    bool is_phrase[max_lexer_rules];   // a keyword whose last word starts inside it, as in `not in` or `#if`
    bool joins_lines[max_lexer_rules]; // a skip that ends in a line end, and is neither blanks nor a comment
    bool has_phrase, has_trailing, has_assertions;
    int skip_count, lookahead_count;

    int zero_width_count;
    symbol_id zero_width_rule[max_zero_width_rules];
    int zero_width_lookahead[max_zero_width_rules];

    node_id by_hand_node[max_lexer_rules];
    symbol_id by_hand_rule[max_lexer_rules];
    byte_set first_bytes_by_hand[max_lexer_rules];
    int by_hand_count;
    byte_set by_hand_first;   // the bytes at which any of them is asked
    bool has_words;           // it skips blanks, and has no lr::split_words
    symbol_id first_external; // 0 if none

    constexpr void advance(const outline& source, const symbol_table& symbols, const plain_grammar& grammar,
                           const grammar_properties& properties, some_places where = {}) {
        const notation write{symbols, grammar, where};
        declare(source, symbols, grammar, write);
        for (enter(); more(rule_count); cursor += reader.now == pattern_reader::doing::nothing ? 1 : 0) {
            if (reader.now != pattern_reader::doing::nothing) {
                carry_on(source.entries[node_of[cursor]]);
            } else {
                first_state[cursor] = (states.count_before_token = states.count) + 1;
                if (cursor < terminal_count) gives[cursor] = cursor;
                if (cursor != end_of_input && cursor < terminal_count &&
                    (properties.reachable[cursor] || modes_of[cursor] != 0))
                    node_of[cursor] = symbols.first_node[grammar.table_symbol[cursor]];
                if (node_of[cursor] != 0) begin(source.entries[node_of[cursor]]);
            }
            if (is_full) refuse_size(write);
        }
        settle(source, properties, write);
        if (has_layers && states.count + mode_count >= max_nfa_states)
            refuse_over(max_nfa_states, "NFA states for its tokens");
        has_words = has_words && !grammar.splits_words;
        has_assertions = states.has_assertions;
        lookahead_count = states.lookahead_count;
    }

    // The rule that a state belongs to.
    [[nodiscard]] constexpr symbol_id owner_of(int state) const {
        int first = 0;
        for (int end = rule_count; first + 1 < end;) {
            const int middle = (first + end) / 2;
            (first_state[middle] != 0 && first_state[middle] <= state ? first : end) = middle;
        }
        return first;
    }

    pattern_reader reader;
    bool is_full;

private:
    [[nodiscard]] constexpr bool is_skip() const { return gives[cursor] > terminal_count; }

    // The number that a scan returns for the rule. Skips share one number unless they have to be
    // distinguished.
    [[nodiscard]] constexpr symbol_id outcome() const { return is_modal ? cursor : gives[cursor]; }

    // The current token may not be the large one, but only the one that has reached the limit.
    constexpr void refuse_size(const notation& write) {
        if (states.count_before_token + max_token_states <= max_nfa_states) {
            refuse_over(max_token_states, "NFA states for one token");
            return write_rule(refusal << "; the largest is ", write, cursor);
        }
        int largest = cursor;
        for (int each = 0, most = max_nfa_states - first_state[cursor]; each < cursor; ++each)
            if (first_state[each + 1] - first_state[each] > most)
                most = first_state[(largest = each) + 1] - first_state[each];
        refuse_over(max_nfa_states, "NFA states for its tokens");
        write_rule(refusal << "; the largest is ", write, largest);
    }

    constexpr void accept(const fragment& whole) {
        const int last = states.add_choice();
        states.accepts[states.next[whole.last] = last] = outcome();
        entry[cursor] = whole.first;
    }

    constexpr void begin(const outline_entry& token) {
        work += 40;
        if (token.kind == node_kind::literal) return add_literal(token.name, token.number != 0);
        rank[cursor] = is_skip() ? token_rank::skip : token_rank::hand_written;
        skip_count += is_skip() ? 1 : 0;
        if ((token.number & hand_written) != 0) {
            add_by_hand(node_of[cursor], first_bytes_of(token.pattern));
        } else if ((token.number & from_layout) != 0) {
            if (newline == 0)
                refuse() << "lr::" << token.name.view() << " comes from lr::layout, which the grammar lacks";
        } else if ((token.number & external) == 0) {
            if (is_end(token))
                is_modal = true;
            else if (token.kind != node_kind::error && token.kind != node_kind::marker)
                begin_pattern(token);
        } else if (cursor > terminal_count) {
            write_origin(refuse_token(token)
                             << " cannot be lr::external: your own lexer skips what it does not give",
                         token.place());
        } else if (first_external == 0 && !is_spelled[cursor]) {
            first_external = cursor;
        }
    }

    constexpr void begin_pattern(const outline_entry& token) {
        reader.begin(states, token.pattern, (token.number & matches_bytes) != 0,
                     (token.number & ignores_case) != 0);
    }

    constexpr void add_by_hand(node_id node, const byte_set& first) {
        by_hand_node[by_hand_count] = node;
        by_hand_rule[by_hand_count] = outcome();
        first_bytes_by_hand[by_hand_count++] = first;
        by_hand_first = by_hand_first | first;
        note_blanks(first);
        work += 200;
    }

    constexpr void note_blanks(const byte_set& bytes) {
        if (is_skip())
            has_words = has_words || bytes.contains(' ') || bytes.contains('\t') || bytes.contains('\n');
    }

    constexpr void add_literal(raw_text text, bool any_case) {
        if ((is_full = !states.has_room(text.size))) return;
        const int first = states.count + 1;
        for (int i = 0; i < text.size; ++i, work += 8) {
            const int byte = static_cast<unsigned char>(text.data[i]);
            states.reads[++states.count] = true;
            states.on[states.count].blocks[byte / 64] = bit_block{1} << byte % 64;
            states.next[states.count] = states.count + 1;
            if (!any_case) continue;
            if (is_letter(text.data[i]))
                states.on[states.count].blocks[1] |= bit_block{1} << (byte ^ 0x20) % 64;
            if (byte < 0x80) continue;
            for (; states.count >= first; --states.count) states.on[states.count] = {};
            return reader.begin(states, text, false, true, true);
        }
        int last_word = text.size;
        for (; last_word > 0 && is_word_byte(byte_of(text.data[last_word - 1])); work += 6) --last_word;
        // One letter after a sign is an escape or a flag, as in `\n` or `-I`.
        note_phrase(last_word > 0 && text.size - last_word > (text.data[last_word - 1] == ' ' ? 0 : 1));
        accept({first, states.count, false, 1});
    }

    constexpr void note_phrase(bool is_one) {
        if (is_one && !is_skip()) is_phrase[cursor] = has_phrase = true;
    }

    constexpr message_text& refuse_token(const outline_entry& token) {
        if (cursor > terminal_count)
            refuse() << (is_skip() ? "lr::skip" : "lr::spelling");
        else
            write_escaped(refuse() << "token ", token.name.view());
        return refusal;
    }

    constexpr void show_pattern(const outline_entry& token) {
        write_origin(refusal, token.place());
        write_escaped(refusal << "\n  pattern: ", start_of(token.pattern.view(), 200));
    }

    constexpr void carry_on(const outline_entry& token) {
        if ((is_full = !states.has_room(0))) return;
        work += reader.step(states);
        if ((is_full = reader.out_of_room)) return;
        if (reader.source.mistake.size != 0) {
            refuse_token(token) << " has a bad pattern at offset " << reader.source.mistake_at << ": "
                                << reader.source.mistake.view();
            show_pattern(token);
        } else if (reader.now != pattern_reader::doing::nothing) {
            return;
        } else if (reader.result.matches_empty &&
                   (reader.has_trailing || states.is_always_empty(reader.result, work))) {
            refuse_token(token) << " matches the empty string; a pattern must take a character, or else have "
                                   "a lookahead or an anchor";
            show_pattern(token);
        } else if (reader.cuts_trailing) {
            trailing_lookahead[cursor] = 1 + states.add_lookahead(reader.result, cursor);
        } else {
            end_pattern(token);
        }
    }

    constexpr void end_pattern(const outline_entry& token) {
        if (token.kind != node_kind::literal && !is_skip())
            rank[cursor] =
                reader.result.spellings < countless ? token_rank::fixed_pattern : token_rank::open_pattern;
        if (reader.is_conditional) is_conditional[cursor] = true;
        note_phrase(reader.has_blank && reader.ends_in_letter);
        if (is_skip()) look_into_skip();
        is_modal = is_modal || reader.has_trailing || reader.result.matches_empty;
        accept(reader.result);
        if (reader.result.matches_empty) add_zero_width();
        if (!reader.has_trailing) return;
        begin_pattern(token);
        has_trailing = reader.cuts_trailing = true;
    }

    // The empty match is tested from a start state of its own. A pattern that matches nothing else is left
    // out of the rest of the DFA.
    constexpr void add_zero_width() {
        if (zero_width_count == max_zero_width_rules)
            return refuse_over(max_zero_width_rules, "patterns of no width");
        if (states.lookahead_count + 1 >= max_lookaheads)
            return refuse_over(max_lookaheads - 1, "lookaheads");
        has_state_changes = true;
        zero_width_rule[zero_width_count] = cursor;
        zero_width_lookahead[zero_width_count++] = states.lookahead_count;
        states.lookahead_entry[states.lookahead_count++] = entry[cursor];
        if (!states.can_read(entry[cursor], work)) entry[cursor] = 0;
    }

    // A comment may hold blanks too, but then also letters.
    constexpr void look_into_skip() {
        bool has_letters = false;
        for (int state = first_state[cursor]; state <= states.count; ++state, work += 10) {
            if (!states.reads[state] || states.other[state] != 0) continue;
            if (states.on[state].contains('a'))
                has_letters = true;
            else
                note_blanks(states.on[state]);
        }
        if (newline != 0) joins_lines[cursor] = !has_letters;
    }
};

} // namespace rightmost::detail
