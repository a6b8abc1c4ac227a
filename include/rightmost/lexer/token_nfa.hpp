// One NFA for all the literals, patterns and skips of a grammar.
#pragma once

#include <rightmost/grammar/notation.hpp>
#include <rightmost/grammar/properties.hpp>
#include <rightmost/lexer/match.hpp>
#include <rightmost/lexer/pattern.hpp>

namespace rightmost::detail {

struct hand_written_token {
    node_id node;
    symbol_id gives;
};

// Terminals that the start symbol does not lead to are left out, so an unused group reserves no words.
struct token_nfa : job {
    nfa states;
    int entry[2 * max_terminals]; // by terminal, then by skip; 0 for none
    bool is_literal[max_terminals + 2];
    int terminal_count, skip_count;

    hand_written_token by_hand[2 * max_terminals];
    int by_hand_count;
    symbol_id first_external; // 0 if none

    constexpr void advance(const outline& source, const symbol_table& symbols, const plain_grammar& grammar,
                           const grammar_properties& properties) {
        terminal_count = grammar.terminal_count;
        skip_count = grammar.skip_count;
        for (enter(); more(terminal_count + skip_count);
             cursor += reader.now == pattern_reader::doing::nothing ? 1 : 0) {
            if (cursor < terminal_count && (cursor == end_of_input || !properties.reachable[cursor]))
                continue;
            const node_id node = cursor < terminal_count ? symbols.first_node[grammar.table_symbol[cursor]]
                                                         : grammar.skips[cursor - terminal_count];
            if (reader.now == pattern_reader::doing::nothing)
                begin(source.entries[node], node);
            else
                carry_on(source.entries[node]);
        }
    }

    pattern_reader reader;

private:
    [[nodiscard]] constexpr symbol_id gives() const {
        return cursor < terminal_count ? cursor : skipped_text(terminal_count);
    }

    constexpr void refuse_size() { refuse_over(max_nfa_states, "NFA states for its tokens"); }

    constexpr void accept(const fragment& whole) {
        const int last = states.add_choice();
        states.accepts[states.next[whole.last] = last] = gives();
        entry[cursor] = whole.first;
    }

    constexpr void begin(const outline_entry& token, node_id node) {
        work += 30;
        if (token.kind == node_kind::literal) return add_literal(token.name);
        if ((token.number & hand_written) != 0)
            by_hand[by_hand_count++] = {node, gives()};
        else if ((token.number & external) != 0 && token.kind == node_kind::skip)
            refuse() << "lr::skip cannot be lr::external: your own lexer skips what it does not give";
        else if ((token.number & external) != 0)
            first_external = first_external != 0 ? first_external : cursor;
        else if (token.kind != node_kind::error)
            reader.begin(token.pattern, (token.number & matches_bytes) != 0,
                         (token.number & ignores_case) != 0);
    }

    constexpr void add_literal(raw_text text) {
        if (!states.has_room(text.size)) return refuse_size();
        const int first = states.count + 1;
        for (int i = 0; i < text.size; ++i, work += 6) {
            const int byte = static_cast<unsigned char>(text.data[i]);
            states.reads[++states.count] = true;
            states.on[states.count].words[byte / 64] = word{1} << byte % 64;
            states.next[states.count] = states.count + 1;
        }
        is_literal[cursor] = true;
        accept({first, states.count, false});
    }

    constexpr message_text& refuse_token(const outline_entry& token) {
        if (token.kind == node_kind::skip)
            refuse() << "lr::skip";
        else
            write_escaped(refuse() << "token ", token.name.view());
        return refusal;
    }

    constexpr void show_pattern(const outline_entry& token) {
        write_escaped(refusal << "\n  pattern: ", start_of(token.pattern.view(), 200));
    }

    constexpr void carry_on(const outline_entry& token) {
        if (!states.has_room(0)) return refuse_size();
        work += reader.step(states);
        if (reader.out_of_room) {
            refuse_size();
        } else if (reader.source.mistake.size != 0) {
            refuse_token(token) << " has a bad pattern at offset " << reader.source.mistake_at << ": "
                                << reader.source.mistake.view();
            show_pattern(token);
        } else if (reader.now != pattern_reader::doing::nothing) {
            return;
        } else if (reader.result.matches_empty) {
            refuse_token(token) << " matches the empty string; a pattern must take at least one character";
            show_pattern(token);
        } else {
            accept(reader.result);
        }
    }
};

} // namespace rightmost::detail
