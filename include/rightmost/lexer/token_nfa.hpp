// One NFA for all the literals, patterns and skips of a grammar.
#pragma once

#include <rightmost/grammar/notation.hpp>
#include <rightmost/grammar/properties.hpp>
#include <rightmost/lexer/match.hpp>
#include <rightmost/lexer/pattern.hpp>

namespace rightmost::detail {

// On equal length the first of these wins, and within one of them the token that is used first.
enum class token_rank : unsigned char { literal, fixed_pattern, hand_written, open_pattern, skip };

struct hand_written_token {
    node_id node;
    symbol_id gives;
};

constexpr byte_set first_bytes_of(raw_text given) {
    byte_set bytes{};
    for (int i = 0; i < given.size; ++i) bytes.insert(byte_of(given.data[i]), byte_of(given.data[i]));
    return given.size == 0 ? ~bytes : bytes;
}

// Terminals that the start symbol does not lead to are left out, so an unused group reserves no words.
struct token_nfa : job {
    nfa states;
    int entry[2 * max_terminals];           // by terminal, then by skip; 0 for none
    int first_state[2 * max_terminals + 1]; // likewise: where its states start

    token_rank rank[max_terminals + 2]; // by what a scan gives
    bool is_phrase[max_terminals + 2];  // a keyword whose last word starts inside it, as in `not in` or `#if`
    bool has_phrase;
    int terminal_count, skip_count;

    hand_written_token by_hand[2 * max_terminals];
    int by_hand_count;
    byte_set by_hand_first;   // the bytes at which any of them is asked
    bool has_words;           // it skips blanks, and has no lr::split_words
    symbol_id first_external; // 0 if none

    constexpr void advance(const outline& source, const symbol_table& symbols, const plain_grammar& grammar,
                           const grammar_properties& properties, some_places where = {}) {
        terminal_count = grammar.terminal_count;
        skip_count = grammar.skip_count;
        rank[no_token(terminal_count)] = rank[skipped_text(terminal_count)] = token_rank::skip;
        for (enter(); more(terminal_count + skip_count);
             cursor += reader.now == pattern_reader::doing::nothing ? 1 : 0) {
            if (reader.now == pattern_reader::doing::nothing) first_state[cursor] = states.count + 1;
            if (cursor < terminal_count && (cursor == end_of_input || !properties.reachable[cursor]))
                continue;
            const node_id node = cursor < terminal_count ? symbols.first_node[grammar.table_symbol[cursor]]
                                                         : grammar.skips[cursor - terminal_count];
            if (reader.now == pattern_reader::doing::nothing)
                begin(source.entries[node], node);
            else
                carry_on(source.entries[node]);
            if (is_full) refuse_size({symbols, grammar, where});
        }
        has_words = has_words && !grammar.splits_words;
    }

    // Whether `one` wins where both match the same text.
    [[nodiscard]] constexpr bool beats(symbol_id one, symbol_id other) const {
        return rank[one] != rank[other] ? rank[one] < rank[other] : one < other;
    }

    // The terminal or skip that a state belongs to.
    [[nodiscard]] constexpr int owner_of(int state) const {
        int first = 0;
        for (int end = terminal_count + skip_count; first + 1 < end;) {
            const int middle = (first + end) / 2;
            (first_state[middle] != 0 && first_state[middle] <= state ? first : end) = middle;
        }
        return first;
    }

    constexpr void write_owner(message_text& out, const notation& write, int owner) const {
        if (owner < terminal_count) return write.declared(out << "token ", owner);
        write_origin(out << "lr::skip", write.where.of_skip(owner - terminal_count));
    }

    pattern_reader reader;
    bool is_full;

private:
    [[nodiscard]] constexpr symbol_id gives() const {
        return cursor < terminal_count ? cursor : skipped_text(terminal_count);
    }

    // The token in hand may be only the last straw.
    constexpr void refuse_size(const notation& write) {
        int largest = cursor;
        for (int each = 0, most = max_nfa_states - first_state[cursor]; each < cursor; ++each)
            if (first_state[each + 1] - first_state[each] > most)
                most = first_state[(largest = each) + 1] - first_state[each];
        refuse_over(max_nfa_states, "NFA states for its tokens");
        write_owner(refusal << "; the largest is ", write, largest);
    }

    constexpr void accept(const fragment& whole) {
        const int last = states.add_choice();
        states.accepts[states.next[whole.last] = last] = gives();
        entry[cursor] = whole.first;
    }

    constexpr void begin(const outline_entry& token, node_id node) {
        work += 30;

        if (token.kind == node_kind::literal) return add_literal(token.name, token.number != 0);
        if (cursor < terminal_count) rank[cursor] = token_rank::hand_written;
        if ((token.number & hand_written) != 0)
            add_by_hand(node, first_bytes_of(token.pattern));
        else if ((token.number & external) != 0 && token.kind == node_kind::skip)
            write_origin(refuse_token(token)
                             << " cannot be lr::external: your own lexer skips what it does not give",
                         token.place());
        else if ((token.number & external) != 0)
            first_external = first_external != 0 ? first_external : cursor;
        else if (token.kind != node_kind::error && token.kind != node_kind::marker)
            reader.begin(token.pattern, (token.number & matches_bytes) != 0,
                         (token.number & ignores_case) != 0);
    }

    constexpr void add_by_hand(node_id node, const byte_set& first) {
        by_hand[by_hand_count++] = {node, gives()};
        by_hand_first = by_hand_first | first;
        note_blanks(first);
        work += 200;
    }

    constexpr void note_blanks(const byte_set& bytes) {
        if (cursor >= terminal_count)
            has_words = has_words || bytes.contains(' ') || bytes.contains('\t') || bytes.contains('\n');
    }

    constexpr void add_literal(raw_text text, bool any_case) {
        if ((is_full = !states.has_room(text.size))) return;
        const int first = states.count + 1;
        for (int i = 0; i < text.size; ++i, work += 8) {
            const int byte = static_cast<unsigned char>(text.data[i]);
            states.reads[++states.count] = true;
            states.on[states.count].words[byte / 64] = word{1} << byte % 64;
            states.next[states.count] = states.count + 1;
            if (!any_case) continue;
            if (is_letter(text.data[i])) states.on[states.count].words[1] |= word{1} << (byte ^ 0x20) % 64;
            if (byte < 0x80) continue;
            for (; states.count >= first; --states.count) states.on[states.count] = {};
            return reader.begin(text, false, true, true);
        }
        int last_word = text.size;
        for (; last_word > 0 && is_word_byte(byte_of(text.data[last_word - 1])); work += 6) --last_word;
        // One letter after a sign is an escape or a flag, as in `\n` or `-I`.
        note_phrase(last_word > 0 && text.size - last_word > (text.data[last_word - 1] == ' ' ? 0 : 1));
        accept({first, states.count, false, 1});
    }

    constexpr void note_phrase(bool is_one) {
        if (is_one && cursor < terminal_count) is_phrase[cursor] = has_phrase = true;
    }

    constexpr message_text& refuse_token(const outline_entry& token) {
        if (token.kind == node_kind::skip)
            refuse() << "lr::skip";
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
        } else if (reader.result.matches_empty) {
            refuse_token(token) << " matches the empty string; a pattern must take at least one character";
            show_pattern(token);
        } else {
            if (token.kind == node_kind::token)
                rank[cursor] = reader.result.spellings < countless ? token_rank::fixed_pattern
                                                                   : token_rank::open_pattern;
            note_phrase(reader.has_blank && reader.ends_in_letter);
            // A comment may hold blanks too, but then also letters.
            for (int state = first_state[cursor]; token.kind == node_kind::skip && state <= states.count;
                 ++state, work += 8)
                if (states.reads[state] && !states.on[state].contains('a')) note_blanks(states.on[state]);
            accept(reader.result);
        }
    }
};

} // namespace rightmost::detail
