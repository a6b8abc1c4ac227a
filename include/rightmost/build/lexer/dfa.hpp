// A deterministic automaton over bytes, and the subset construction.
#pragma once

#include <rightmost/build/lexer/starts.hpp>
#include <rightmost/build/lexer/token_nfa.hpp>

#include <utility>

namespace rightmost::detail {

// State 0 is dead; a byte that is on none of a state's edges leads there.
struct dfa : job {
    int state_count;
    symbol_id accepts[max_dfa_states + 1]; // a rule or an assertion; 0 for none
    int first_edge[max_dfa_states + 1];
    byte_set on[max_dfa_edges];
    int target[max_dfa_edges];

    // The start states. First comes one for each of the lexer's starts, in each mode. A contextual lexer then
    // has one for each single rule. The skips take the slot of the end of input, unless they have numbers of
    // their own. The start states of lookaheads come last.
    bool contextual;
    int start_count, context_count, contexts_in_mode, first_lookahead_start;
    int start[max_states + max_lexer_rules + max_lookaheads];

    // The bytes of a skip that is just a run of them and begins no other token in the main mode, as blanks
    // mostly are.
    byte_set blanks;

    // Literals that are left out, since a pattern for names matches them too. The longest match stays the
    // same, and the scanner looks its text up.
    int keyword_count;
    symbol_id keywords[max_terminals];
    bool hosts_keywords[max_outcomes];

    bool is_plain_skip[max_outcomes]; // in the main mode
    bool has_tie[max_lexer_rules];    // another rule matches one of its texts

    // The one token that hosts keywords, or 0.
    [[nodiscard]] constexpr symbol_id sole_host(int rule_count) const {
        symbol_id host = 0;
        for (symbol_id token = 1; token < rule_count; ++token) {
            if (hosts_keywords[token] && host != 0) return 0;
            if (hosts_keywords[token]) host = token;
        }
        return host;
    }

    // Where a byte leads.
    [[nodiscard]] constexpr int next(int state, int byte) const {
        for (int edge = first_edge[state]; edge < first_edge[state + 1]; ++edge)
            if ((on[edge].blocks[byte / 64] >> byte % 64 & 1) != 0) return target[edge];
        return 0;
    }

    [[nodiscard]] constexpr bool ends_in(int state) const {
        return accepts[state] != 0 && accepts[state] < kind_assertion;
    }
};

// A state is a set of the NFA's reading and accepting states, or with lazy repeats a list in the order of
// preference. Where several rules end, their standing decides. If one of the members has an assertion, the
// others wait until it is evaluated.
struct subset_construction : dfa {
    static constexpr std::string_view ranking =
        "\n  On equal length a literal wins, then a pattern with a "
        "few spellings, then the one that is used first, unless lr::priority orders them.";

    constexpr void advance(const symbol_table& symbols, const plain_grammar& grammar, const token_nfa& tokens,
                           const lexer_starts& starts, some_places where = {}) {
        if (once()) count_starts(tokens, starts);
        if (once()) looks_up = starts.sets_keywords_aside && has_many_keywords(symbols, grammar, tokens);
        for (enter(); more(looks_up ? tokens.mode_count : 0); ++cursor) start_with_patterns(tokens, cursor);
        for (enter(); during(expanding < state_count);) add_edge(tokens);
        for (enter(); more(looks_up ? grammar.terminal_count : 0); ++cursor)
            if (tokens.entry[cursor] != 0 && is_literal(symbols, grammar, cursor))
                try_as_keyword(symbols.name(grammar.table_symbol[cursor]),
                               symbols.is_case_blind[grammar.table_symbol[cursor]], tokens);
        for (enter(); more(context_count); ++cursor) add_context(tokens, starts);
        for (enter(); during(expanding < state_count);) add_edge(tokens);
        for (enter(); more(used_count); ++cursor) note_winner(tokens, used[cursor]);
        for (enter(); more(tokens.tries_each_token ? 0 : grammar.terminal_count); ++cursor)
            if (beaten_by[cursor] != 0 && !wins[cursor]) refuse_loser(tokens, {symbols, grammar, where});
        for (enter(); more(start_count - context_count); ++cursor) {
            const int lookahead = context_count + cursor - first_lookahead_start;
            reach(lookahead < 0 ? tokens.entry[cursor] : tokens.states.lookahead_entry[lookahead]);
            for (symbol_id skip = tokens.terminal_count;
                 cursor == end_of_input && lookahead < 0 && !tokens.is_modal && skip < tokens.rule_count;
                 ++skip)
                reach(tokens.entry[skip]);
            start[context_count + cursor] = intern(tokens);
        }
        for (enter(); during(expanding < state_count);) add_edge(tokens);
        for (enter(); more(tokens.is_modal ? tokens.rule_count : 1); ++cursor)
            is_plain_skip[tokens.is_modal ? cursor : skipped_text(tokens.terminal_count)] =
                !tokens.is_modal ||
                (tokens.gives[cursor] > tokens.terminal_count && tokens.trailing_lookahead[cursor] == 0 &&
                 tokens.move[cursor] == plain_move && !tokens.is_kept[cursor]);
    }

    int first_member[max_dfa_states + 2];
    int member[max_array];
    set_index<max_dfa_states + 1, max_nfa_states> subsets;
    int pending[max_nfa_states], pending_count;
    int reached_in[max_nfa_states], search;

    int unvisited[3 * max_nfa_states], visited_in[max_nfa_states];

    int expanding;
    int edge_count;
    bool begun;
    byte_set remaining; // bytes of the expanding state that have no edge yet

    bool looks_up;
    int pattern_start[max_modes];
    bool is_keyword[max_lexer_rules];
    int state_of_seed[max_nfa_states];
    int overlapping_copies;

    // If a state contains a rule that overrides others in some mode, the state belongs to that mode alone. An
    // extra member, numbered past the NFA's own states, keeps it distinct. This is that mode plus 1, or else
    // 0.
    int layer_row[max_dfa_states];

    // The states that the contexts lead to.
    int used[max_dfa_states], used_count;
    bool is_used[max_dfa_states];
    bool wins[max_outcomes];
    symbol_id beaten_by[max_lexer_rules];

    // The rule whose NFA states vary most between DFA states, judged from a sample.
    [[nodiscard]] constexpr int largest_owner(const token_nfa& tokens) const {
        int sum[max_lexer_rules]{}, before[max_lexer_rules]{}, changes[max_lexer_rules]{};
        int largest = 1;
        for (int state = state_count - 1; state > 0; state -= state_count / 32 + 1) {
            int owners[200]{};
            const int size = first_member[state + 1] - first_member[state];
            const int count = size < 200 ? size : 200;
            for (int i = 0; i < count; ++i)
                sum[owners[i] = tokens.owner_of(member[first_member[state] + i])] +=
                    member[first_member[state] + i];
            for (int i = 0; i < count; sum[owners[i++]] = 0) {
                const int owner = owners[i];
                if (sum[owner] == 0 || sum[owner] == std::exchange(before[owner], sum[owner])) continue;
                if (++changes[owner] > changes[largest]) largest = owner;
            }
        }
        return largest;
    }

    // Tokens that a pattern beats somewhere, and that may lose all that they match to such patterns.
    bool is_at_risk[max_terminals + 2];
    bool any_at_risk, has_loser;

private:
    static constexpr bool is_literal(const symbol_table& symbols, const plain_grammar& grammar,
                                     symbol_id terminal) {
        return terminal != end_of_input && symbols.kind[grammar.table_symbol[terminal]] == node_kind::literal;
    }

    constexpr void count_starts(const token_nfa& tokens, const lexer_starts& starts) {
        contextual = starts.contextual;
        contexts_in_mode = starts.count;
        context_count = starts.count * tokens.mode_count;
        if (context_count > max_states) return refuse_over(max_states, "contexts of the lexer, in all modes");
        first_lookahead_start = context_count + (!contextual       ? 0
                                                 : tokens.is_modal ? tokens.rule_count
                                                                   : tokens.terminal_count);
        start_count = first_lookahead_start + tokens.lookahead_count;
        intern(tokens);
    }

    // Depth first, as a backtracking matcher would come to them. Returns the end of the members.
    constexpr int close_in_order(const nfa& states, int end) {
        int count = 0;
        while (pending_count > 0) unvisited[count++] = pending[--pending_count];
        for (; count > 0; work += 14) {
            const int state = unvisited[--count];
            if (state == 0 || visited_in[state] == search || visited_in[states.lazy_end[state]] == search)
                continue;
            visited_in[state] = search;
            if (states.reads[state] || states.accepts[state] != 0) {
                member[end++] = state;
            } else {
                unvisited[count++] = states.other[state];
                unvisited[count++] = states.next[state];
            }
        }
        return end;
    }

    constexpr void reach(int state) {
        if (state != 0 && reached_in[state] != search) reached_in[pending[pending_count++] = state] = search;
    }

    constexpr bool has_layered_member(const token_nfa& tokens, int row, int end) {
        for (int i = first_member[state_count]; i < end; ++i, work += 60)
            if (tokens.layer[row * tokens.rule_count + tokens.owner_of(member[i])] != 0) return true;
        return false;
    }

    // Counted repeats inside or after one another make states whose sizes add up to the square of the counts.
    constexpr void count_copies(const nfa& states, int end) {
        constexpr int few = 64;
        int copies = 0;
        for (int i = first_member[state_count]; end - first_member[state_count] > few && i < end;
             ++i, work += 2)
            copies += states.is_copy[member[i]] ? 1 : 0;
        if (copies > few && (overlapping_copies += copies) > max_overlapping_copies)
            refuse_over(max_overlapping_copies, "overlapping copies of counted repeats in its DFA states");
    }

    // The state for the closure of what has been reached.
    constexpr int intern(const token_nfa& tokens, int row = 0) {
        int end = first_member[state_count];
        if (state_count == max_dfa_states) return refuse_over(max_dfa_states, "DFA states for its tokens"), 0;
        if (end + max_nfa_states > max_array)
            return refuse_over(max_array, "NFA states in its DFA states"), 0;
        if (tokens.states.has_lazy) end = close_in_order(tokens.states, end);
        for (int i = 0; i < pending_count; ++i, work += 8) {
            const int state = pending[i];
            if (tokens.states.reads[state] || tokens.states.accepts[state] != 0) {
                member[end++] = state;
                continue;
            }
            if (const int next = tokens.states.next[state]; reached_in[next] != search)
                reached_in[pending[pending_count++] = next] = search;
            if (const int other = tokens.states.other[state]; other != 0 && reached_in[other] != search)
                reached_in[pending[pending_count++] = other] = search;
        }
        pending_count = 0;
        ++search;
        if (row != 0 && has_layered_member(tokens, row, end))
            member[end++] = tokens.states.count + row;
        else
            row = 0;
        first_member[state_count + 1] = end;
        const int found =
            subsets.find_or_add(first_member, member, state_count, work, tokens.states.has_lazy);
        if (found != state_count) return found;
        count_copies(tokens.states, end);
        if (row != 0) layer_row[found] = row;
        ++state_count;
        return found;
    }

    // Most edges go on from one state of the NFA, and many from the same one.
    constexpr int intern_seeds(const token_nfa& tokens) {
        if (pending_count != 1 || layer_row[expanding] != 0) return intern(tokens, layer_row[expanding]);
        const int seed = pending[0];
        if (state_of_seed[seed] == 0) return state_of_seed[seed] = intern(tokens);
        pending_count = 0;
        ++search;
        return state_of_seed[seed];
    }

    // If there are only a few keywords, it is faster to keep them in the DFA.
    constexpr bool has_many_keywords(const symbol_table& symbols, const plain_grammar& grammar,
                                     const token_nfa& tokens) {
        constexpr int fewest_keywords = 8;
        int words = 0;
        for (symbol_id terminal = 1; terminal < tokens.terminal_count; ++terminal, work += 20) {
            const int first =
                byte_of(symbols.characters[symbols.first_character[grammar.table_symbol[terminal]]]);
            if (tokens.entry[terminal] != 0 && is_literal(symbols, grammar, terminal) &&
                (((first | 0x20) >= 'a' && (first | 0x20) <= 'z') || first >= 0x80))
                ++words;
        }
        return words >= fewest_keywords;
    }

    constexpr void start_with_patterns(const token_nfa& tokens, int mode) {
        for (symbol_id rule = 1; rule < tokens.rule_count; ++rule, work += 10)
            if (tokens.rank[rule] != token_rank::literal && tokens.is_in(mode, rule))
                reach(tokens.entry[rule]);
        pattern_start[mode] = intern(tokens, tokens.has_layers ? mode + 1 : 0);
    }

    // Where a text leads, or -1 if that depends on an assertion or on the case of its letters.
    constexpr int state_after(int state, std::string_view text, bool any_case) {
        for (const char character : text) {
            work += (any_case ? 2 : 1) * (16 + 2 * (first_edge[state + 1] - first_edge[state]));
            const int after = next(state, byte_of(character));
            if (accepts[after] >= kind_assertion || accepts[state] >= kind_assertion ||
                (any_case && (byte_of(character) >= 0x80 ||
                              (is_letter(character) && next(state, character ^ 0x20) != after))))
                return -1;
            state = after;
        }
        return state;
    }

    // The host must go on to match more than the keyword, or it might never win. In each mode it must take
    // the text just where the keyword would win.
    constexpr void try_as_keyword(std::string_view text, bool any_case, const token_nfa& tokens) {
        constexpr std::size_t longest = 64;
        const int state = text.size() > longest || !tokens.is_in(0, cursor)
                              ? -1
                              : state_after(pattern_start[0], text, any_case);
        const symbol_id host = state < 0 ? 0 : accepts[state];
        if (host == 0 || tokens.gives[host] >= tokens.terminal_count ||
            next(state, byte_of(text.back())) != state || !tokens.beats(cursor, host, 0) ||
            tokens.trailing_lookahead[host] != 0)
            return;
        for (int mode = 1; mode < tokens.mode_count; ++mode, work += 16) {
            const bool is_there = tokens.is_in(mode, cursor);
            if (!is_there && !tokens.is_in(mode, host)) continue;
            const int there = work > 2 * slice_work ? -1 : state_after(pattern_start[mode], text, any_case);
            if (there < 0) return;
            const bool wins_there =
                is_there && (accepts[there] == 0 || tokens.beats(cursor, accepts[there], mode));
            if (wins_there != (accepts[there] == host)) return;
        }
        is_keyword[keywords[keyword_count++] = cursor] = hosts_keywords[host] = true;
    }

    constexpr void use(int state) {
        if (!is_used[state]) is_used[used[used_count++] = state] = true;
    }

    constexpr void note_winner(const token_nfa& tokens, int state) {
        wins[accepts[state]] = true;
        if (tokens.is_modal && ends_in(state)) wins[tokens.gives[accepts[state]]] = true;
        for (int edge = first_edge[state]; edge < first_edge[state + 1]; ++edge, work += 5) use(target[edge]);
    }

    constexpr void add_context(const token_nfa& tokens, const lexer_starts& starts) {
        const int context = cursor % starts.count, moves = cursor / starts.count * tokens.rule_count;
        for (symbol_id rule = 1; rule < tokens.rule_count; ++rule, work += 12)
            if ((tokens.gives[rule] >= tokens.terminal_count ||
                 (starts.sets.contains(context, tokens.gives[rule]) && !is_keyword[rule])) &&
                (!tokens.is_modal || tokens.move[moves + rule] != 0))
                reach(tokens.entry[rule]);
        use(start[cursor] = intern(tokens, tokens.has_layers ? cursor / starts.count + 1 : 0));
    }

    constexpr void begin_state(const token_nfa& tokens) {
        symbol_id& winner = accepts[expanding];
        begun = true;
        if (tokens.has_assertions && (winner = first_assertion(tokens.states)) != 0) {
            remaining.blocks[0] = winner == kind_assertion    ? ~bit_block{0}
                                  : winner == place_assertion ? (bit_block{1} << 2 * at_text_end) - 1
                                                              : 3;
            return;
        }
        for (int i = first_member[expanding]; i < first_member[expanding + 1]; ++i, work += 8) {
            const symbol_id ending = tokens.states.accepts[member[i]];
            if (ending == 0) {
                remaining = remaining | tokens.states.on[member[i]];
            } else if (winner == 0) {
                winner = ending;
            } else if (ending != winner) {
                const symbol_id loser = tokens.beats(ending, winner, layer_row[expanding] - 1)
                                            ? std::exchange(winner, ending)
                                            : ending;
                beaten_by[loser] = winner;
                if (tokens.tries_each_token)
                    has_tie[winner] = has_tie[loser] = true;
                else if (loser < tokens.terminal_count && !tokens.is_spelled[loser] &&
                         (layer_row[expanding] != 0 || tokens.rank[loser] != token_rank::open_pattern ||
                          tokens.rank[winner] == token_rank::open_pattern))
                    is_at_risk[loser] = any_at_risk = true;
                work += 16;
            }
        }
        if (winner == lookahead_matched) remaining = {};
    }

    constexpr symbol_id first_assertion(const nfa& states) {
        symbol_id first = 0;
        for (int i = first_member[expanding]; i < first_member[expanding + 1]; ++i, work += 5)
            if (const symbol_id assertion = states.other[member[i]];
                assertion != 0 && (first == 0 || assertion < first))
                first = assertion;
        return first;
    }

    // Adds the edge for the lowest remaining byte, and for all the bytes that every member treats in the same
    // way.
    constexpr void add_edge(const token_nfa& tokens) {
        if (!begun) begin_state(tokens);
        if (!remaining.empty()) {
            if (edge_count == max_dfa_edges) return refuse_over(max_dfa_edges, "DFA edges for its tokens");
            const int byte = remaining.lowest();
            const int at = byte / 64;
            const bit_block bit = bit_block{1} << byte % 64;
            const symbol_id assertion = accepts[expanding] >= kind_assertion ? accepts[expanding] : 0;
            byte_set bytes = remaining;
            for (int i = first_member[expanding], end = first_member[expanding + 1]; i < end; ++i) {
                const int state = member[i];
                if (assertion != 0 && tokens.states.other[state] != assertion) {
                    reach(state);
                } else if ((tokens.states.on[state].blocks[at] & bit) != 0) {
                    bytes = bytes & tokens.states.on[state];
                    reach(tokens.states.next[state]);
                } else if (tokens.states.reads[state]) {
                    bytes = bytes - tokens.states.on[state];
                }
            }
            work += 60 + 12 * (first_member[expanding + 1] - first_member[expanding]);
            remaining = remaining - bytes;
            on[edge_count] = bytes;
            if ((target[edge_count] = intern_seeds(tokens)) != 0) ++edge_count;
            if (!remaining.empty()) return;
        }
        first_edge[++expanding] = edge_count;
        begun = false;
    }

    constexpr void refuse_loser(const token_nfa& tokens, const notation& write) {
        has_loser = true;
        write.symbol(refuse() << "token ", cursor);
        refusal << " can never win: all the text that it matches is taken by another token, such as ";
        const symbol_id rival = beaten_by[cursor];
        tokens.write_rival(refusal, write, rival);
        write.place(refusal, cursor);
        if (rival < tokens.terminal_count) write.place(refusal, rival);
        refusal << ranking
                << (!contextual ? " lr::contextual_lexer tells tokens apart by where they stand." : "");
    }
};

} // namespace rightmost::detail
