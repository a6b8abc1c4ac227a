// A deterministic automaton over bytes, and the subset construction.
#pragma once

#include <rightmost/lexer/starts.hpp>
#include <rightmost/lexer/token_nfa.hpp>

#include <utility>

namespace rightmost::detail {

// State 0 is dead; a byte that is on none of a state's edges leads there.
struct dfa : job {
    int state_count;
    symbol_id accepts[max_dfa_states + 1]; // 0 for none
    int first_edge[max_dfa_states + 1];
    byte_set on[max_dfa_edges];
    int target[max_dfa_edges];

    // One for each of the lexer's starts. A contextual lexer then has one for each terminal alone,
    // and in the place of the end of input one for the skips.
    int start_count, context_count;
    int start[max_states + max_terminals];

    // Literals that are left out, since a pattern for names matches them too. The longest match stays the
    // same, and the scanner looks its text up.
    int keyword_count;
    symbol_id keywords[max_terminals];
    bool hosts_keywords[max_terminals + 2];

    // The one token that hosts keywords, or 0.
    [[nodiscard]] constexpr symbol_id sole_host(int terminal_count) const {
        symbol_id host = 0;
        for (symbol_id token = 1; token < terminal_count; ++token) {
            if (hosts_keywords[token] && host != 0) return 0;
            if (hosts_keywords[token]) host = token;
        }
        return host;
    }

    // Where a byte leads.
    [[nodiscard]] constexpr int next(int state, int byte) const {
        for (int edge = first_edge[state]; edge < first_edge[state + 1]; ++edge)
            if ((on[edge].words[byte / 64] >> byte % 64 & 1) != 0) return target[edge];
        return 0;
    }

    // The bytes of a skip that is just a run of them and begins no other token, as blanks mostly are.
    [[nodiscard]] constexpr byte_set blanks(symbol_id skipped) const {
        for (int edge = first_edge[start[0]]; edge < first_edge[start[0] + 1]; ++edge) {
            const int run = target[edge];
            const int loop = first_edge[run];
            if (accepts[run] == skipped && first_edge[run + 1] == loop + 1 && target[loop] == run &&
                on[loop] == on[edge] && every_context_has(edge))
                return on[edge];
        }
        return {};
    }

    [[nodiscard]] constexpr bool every_context_has(int edge) const {
        for (int context = 1; context < context_count; ++context) {
            int same = first_edge[start[context]];
            const int end = first_edge[start[context] + 1];
            while (same < end && target[same] != target[edge]) ++same;
            if (same == end || on[same] != on[edge]) return false;
        }
        return true;
    }
};

// A state is a set of the NFA's reading and accepting states. Where several tokens end, their rank decides.
struct subset_construction : dfa {
    static constexpr std::string_view ranking = "\n  On equal length a literal wins, then a pattern with a "
                                                "few spellings, then the one that is used first.";

    constexpr void advance(const symbol_table& symbols, const plain_grammar& grammar, const token_nfa& tokens,
                           const lexer_starts& starts, some_places where = {}) {
        if (once()) {
            start_count = context_count = starts.count;
            if (starts.contextual) start_count += grammar.terminal_count;
            intern(tokens);
        }
        if (once() && starts.sets_keywords_aside) start_with_patterns(symbols, grammar, tokens);
        for (enter(); during(expanding < state_count);) add_edge(tokens);
        for (enter(); more(pattern_start != 0 ? grammar.terminal_count : 0); ++cursor)
            if (tokens.entry[cursor] != 0 && is_exact_literal(symbols, grammar, cursor))
                try_as_keyword(symbols.name(grammar.table_symbol[cursor]), grammar.terminal_count);
        for (enter(); more(context_count); ++cursor) add_context(tokens, starts);
        for (enter(); during(expanding < state_count);) add_edge(tokens);
        for (enter(); more(used_count); ++cursor) note_winner(used[cursor]);
        for (enter(); more(grammar.terminal_count); ++cursor)
            if (beaten_by[cursor] != 0 && !wins[cursor]) refuse_loser({symbols, grammar, where});
        for (enter(); more(start_count - context_count); ++cursor) {
            reach(tokens.entry[cursor]);
            for (int skip = 0; cursor == end_of_input && skip < tokens.skip_count; ++skip)
                reach(tokens.entry[tokens.terminal_count + skip]);
            start[context_count + cursor] = intern(tokens);
        }
        for (enter(); during(expanding < state_count);) add_edge(tokens);
    }

    int first_member[max_dfa_states + 2];
    int member[max_array];
    set_index<max_dfa_states + 1, max_nfa_states> subsets;
    int pending[max_nfa_states], pending_count;
    int reached_in[max_nfa_states], search;

    int expanding;
    int edge_count;
    bool begun;
    byte_set remaining; // bytes of the expanding state that have no edge yet

    int pattern_start; // 0 if keywords stay in
    bool is_keyword[max_terminals];
    int state_of_seed[max_nfa_states];

    // The states that the contexts lead to.
    int used[max_dfa_states], used_count;
    bool is_used[max_dfa_states];
    bool wins[max_terminals + 2];
    symbol_id beaten_by[max_terminals + 2];

    // The terminal or skip whose states vary most from one of these states to another: a sample shows it.
    [[nodiscard]] constexpr int largest_owner(const token_nfa& tokens) const {
        int sum[2 * max_terminals]{}, before[2 * max_terminals]{}, changes[2 * max_terminals]{};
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
    static constexpr bool is_exact_literal(const symbol_table& symbols, const plain_grammar& grammar,
                                           symbol_id terminal) {
        return terminal != end_of_input &&
               symbols.kind[grammar.table_symbol[terminal]] == node_kind::literal &&
               !symbols.is_case_blind[grammar.table_symbol[terminal]];
    }

    constexpr void reach(int state) {
        if (state != 0 && reached_in[state] != search) reached_in[pending[pending_count++] = state] = search;
    }

    // The state for the closure of what has been reached.
    constexpr int intern(const token_nfa& tokens) {
        int end = first_member[state_count];
        if (state_count == max_dfa_states) return refuse_over(max_dfa_states, "DFA states for its tokens"), 0;
        if (end + max_nfa_states > max_array)
            return refuse_over(max_array, "NFA states in its DFA states"), 0;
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
        first_member[state_count + 1] = end;
        const int found = subsets.find_or_add(first_member, member, state_count, work);
        if (found == state_count) ++state_count;
        return found;
    }

    // Most edges go on from one state of the NFA, and many from the same one.
    constexpr int intern_seeds(const token_nfa& tokens) {
        if (pending_count != 1) return intern(tokens);
        const int seed = pending[0];
        if (state_of_seed[seed] == 0) return state_of_seed[seed] = intern(tokens);
        pending_count = 0;
        ++search;
        return state_of_seed[seed];
    }

    // With few keywords, the DFA is faster with them in it.
    constexpr void start_with_patterns(const symbol_table& symbols, const plain_grammar& grammar,
                                       const token_nfa& tokens) {
        constexpr int fewest_words = 8;
        int words = 0;
        for (symbol_id terminal = 1; terminal < tokens.terminal_count; ++terminal, work += 20) {
            const int first =
                byte_of(symbols.characters[symbols.first_character[grammar.table_symbol[terminal]]]);
            if (tokens.entry[terminal] != 0 && is_exact_literal(symbols, grammar, terminal) &&
                (((first | 0x20) >= 'a' && (first | 0x20) <= 'z') || first >= 0x80))
                ++words;
        }
        if (words < fewest_words) return;
        for (int i = 0; i < tokens.terminal_count + tokens.skip_count; ++i, work += 6)
            if (i >= tokens.terminal_count || tokens.rank[i] != token_rank::literal) reach(tokens.entry[i]);
        pattern_start = intern(tokens);
    }

    // The host must go on to match more than the keyword, or it might never win.
    constexpr void try_as_keyword(std::string_view text, int terminal_count) {
        constexpr std::size_t longest = 64;
        if (text.size() > longest) return;
        int state = pattern_start;
        for (const char character : text) {
            work += 16 + 2 * (first_edge[state + 1] - first_edge[state]);
            state = next(state, byte_of(character));
        }
        if (accepts[state] == 0 || accepts[state] >= terminal_count ||
            next(state, byte_of(text.back())) != state)
            return;
        is_keyword[keywords[keyword_count++] = cursor] = hosts_keywords[accepts[state]] = true;
    }

    constexpr void use(int state) {
        if (!is_used[state]) is_used[used[used_count++] = state] = true;
    }

    constexpr void note_winner(int state) {
        wins[accepts[state]] = true;
        for (int edge = first_edge[state]; edge < first_edge[state + 1]; ++edge, work += 5) use(target[edge]);
    }

    constexpr void add_context(const token_nfa& tokens, const lexer_starts& starts) {
        for (int i = 0; i < tokens.terminal_count + tokens.skip_count; ++i, work += 10)
            if (i >= tokens.terminal_count || (starts.sets.contains(cursor, i) && !is_keyword[i]))
                reach(tokens.entry[i]);
        use(start[cursor] = intern(tokens));
    }

    constexpr void begin_state(const token_nfa& tokens) {
        symbol_id& winner = accepts[expanding];
        for (int i = first_member[expanding]; i < first_member[expanding + 1]; ++i, work += 8) {
            const symbol_id ending = tokens.states.accepts[member[i]];
            if (ending == 0) {
                remaining = remaining | tokens.states.on[member[i]];
            } else if (winner == 0) {
                winner = ending;
            } else if (ending != winner) {
                const symbol_id loser = tokens.beats(ending, winner) ? std::exchange(winner, ending) : ending;
                beaten_by[loser] = winner;
                if (loser < tokens.terminal_count && (tokens.rank[loser] != token_rank::open_pattern ||
                                                      tokens.rank[winner] == token_rank::open_pattern))
                    is_at_risk[loser] = any_at_risk = true;
                work += 16;
            }
        }
        begun = true;
    }

    // Adds the edge for the lowest remaining byte and all bytes that no member tells from it.
    constexpr void add_edge(const token_nfa& tokens) {
        if (!begun) begin_state(tokens);
        if (!remaining.empty()) {
            if (edge_count == max_dfa_edges) return refuse_over(max_dfa_edges, "DFA edges for its tokens");
            const int byte = remaining.lowest();
            const int at = byte / 64;
            const word bit = word{1} << byte % 64;
            byte_set bytes = remaining;
            for (int i = first_member[expanding], end = first_member[expanding + 1]; i < end; ++i) {
                const int state = member[i];
                if ((tokens.states.on[state].words[at] & bit) != 0) {
                    bytes = bytes & tokens.states.on[state];
                    reach(tokens.states.next[state]);
                } else if (tokens.states.reads[state]) {
                    bytes = bytes - tokens.states.on[state];
                }
            }
            work += 60 + 12 * (first_member[expanding + 1] - first_member[expanding]);
            remaining = remaining - bytes;
            on[edge_count] = bytes;
            target[edge_count++] = intern_seeds(tokens);
            if (!remaining.empty()) return;
        }
        first_edge[++expanding] = edge_count;
        begun = false;
    }

    constexpr void refuse_loser(const notation& write) {
        has_loser = true;
        write.symbol(refuse() << "token ", cursor);
        write.symbol(refusal << " can never win: all that it matches goes to another token, such as ",
                     beaten_by[cursor]);
        write.place(refusal, cursor);
        write.place(refusal, beaten_by[cursor]);
        refusal << ranking
                << (context_count == start_count
                        ? " lr::contextual_lexer tells tokens apart by where they stand."
                        : "");
    }
};

} // namespace rightmost::detail
