// Under a contextual lexer: a rule whose token loses to another wherever the rule needs it.
#pragma once

#include <rightmost/build/lexer/dfa.hpp>

#include <utility>

namespace rightmost::detail {

// A token is read in the first state after a shift that needs one, and is held through the reductions that
// follow. It can be read if it has some text that is not taken by any token that is certainly allowed in that
// state. A merged state may allow more tokens, from other contexts, but the lexer tries those on the stack
// first. The states that one nonterminal leads to are treated together, always in the token's favour.
struct dead_rules : job {
    constexpr void advance(const symbol_table& symbols, const plain_grammar& grammar, const token_nfa& tokens,
                           const automaton& states, const parse_table& table, const packed_table& packed,
                           const lexer_starts& starts, const subset_construction& subsets,
                           some_places where = {}) {
        const inputs all{grammar, tokens, states, table, packed, starts, subsets};
        const int terminals = grammar.terminal_count;
        for (enter(); more(terminals); ++cursor)
            if (subsets.is_at_risk[cursor]) at_risk[at_risk_count++] = cursor;
        for (enter(); more(at_risk_count * starts.count); ++cursor) {
            const symbol_id token = at_risk[cursor / starts.count];
            const int context = cursor % starts.count;
            if (rival[token] == 0 && starts.sets.contains(context, token) &&
                !can_win(all, token, context, starts.sets, context))
                rival[losers[loser_count++] = token] = last_rival;
        }
        if (once() && loser_count == 0) return finish();

        certain.width = starts.sets.width;
        for (enter(); during(!is_settled); next_state(states)) widen_certain(all);
        for (enter(); more(loser_count); next_state(states)) {
            if (is_settled) begin_token();
            follow_token(all, losers[cursor]);
            if (state + 1 == states.state_count && !changed) ++cursor;
        }
        for (enter(); more(grammar.item_count()); ++cursor)
            if (is_needed[cursor] && !is_read[cursor]) refuse_item(tokens, {symbols, grammar, where}, cursor);
    }

    symbol_id at_risk[max_terminals], losers[max_terminals];
    int at_risk_count, loser_count;
    symbol_id rival[max_terminals], last_rival;

    // Rounds over the states, until one changes nothing.
    state_id state;
    int round;
    bool changed, is_settled;

    // Set s is for state s. After them come two for each nonterminal: from the last round, and this one.
    bit_sets certain;
    int met_in[max_symbols];

    // By nonterminal: it can be reduced with no token read; with the current token.
    bool leaves_unread[max_symbols];
    symbol_id leaves_held[max_symbols];
    symbol_id followed_in[max_states];
    bool is_needed[max_items], is_read[max_items];

    int open[max_dfa_states], seen_in[max_dfa_states], search;

private:
    struct inputs {
        const plain_grammar& grammar;
        const token_nfa& tokens;
        const automaton& states;
        const parse_table& table;
        const packed_table& packed;
        const lexer_starts& starts;
        const subset_construction& subsets;
    };

    constexpr void next_state(const automaton& states) {
        if (++state < states.state_count) return;
        state = 0;
        is_settled = !changed && round > 0;
        changed = false;
        ++round;
    }

    constexpr void begin_token() {
        is_settled = false;
        round = 1;
    }

    // The parser's state does not tell the lexer's mode, so any mode that has the token counts for it.
    constexpr bool can_win(const inputs& all, symbol_id token, int context, const bit_sets& rivals, int set) {
        for (int mode = 0; mode < all.tokens.mode_count; ++mode, work += 8)
            if (all.tokens.is_in(mode, token) && can_win_in(all, mode, token, context, rivals, set))
                return true;
        return false;
    }

    // Searches the DFA for a text of the token that none of the rivals in a set takes from it.
    constexpr bool can_win_in(const inputs& all, int mode, symbol_id token, int context,
                              const bit_sets& rivals, int set) {
        const subset_construction& subsets = all.subsets;
        seen_in[open[0] = subsets.start[mode * all.starts.count + context]] = ++search;
        for (int next = 0, count = 1; next < count; ++next) {
            // If the search gives up, the token is assumed to be able to win.
            if (work > 2 * slice_work) return true;
            const int from = open[next];
            bool is_alive = false, ends = false;
            symbol_id better = 0;
            for (int i = subsets.first_member[from]; i < subsets.first_member[from + 1]; ++i, work += 8) {
                const int member = subsets.member[i];
                const symbol_id ending =
                    subsets.accepts[from] >= kind_assertion ? 0 : all.tokens.states.accepts[member];
                is_alive = is_alive || (member >= all.tokens.first_state[token] &&
                                        member < all.tokens.first_state[token + 1]);
                ends = ends || ending == token;
                if (ending != 0 && all.tokens.beats(ending, token, mode) &&
                    (all.tokens.gives[ending] >= all.grammar.terminal_count ||
                     rivals.contains(set, all.tokens.gives[ending])))
                    better = ending;
            }
            if (ends && better == 0) return true;
            if (ends) last_rival = better;
            for (int edge = subsets.first_edge[from]; is_alive && edge < subsets.first_edge[from + 1];
                 ++edge, work += 4)
                if (seen_in[subsets.target[edge]] != search)
                    seen_in[open[count++] = subsets.target[edge]] = search;
        }
        return false;
    }

    static constexpr int after(const inputs& all, symbol_id nonterminal, int in_round) {
        return all.states.state_count + 2 * nonterminal + in_round % 2;
    }

    // A terminal is certainly allowed in a state if the state shifts it, or if it is certainly allowed in
    // every state that a reduction leads to.
    constexpr void widen_certain(const inputs& all) {
        const automaton& states = all.states;
        if (all.table.cut_off[state]) return;
        for (int i = states.first_transition[state]; round == 0 && i < states.first_transition[state + 1];
             ++i, work += 14)
            if (const symbol_id symbol = states.accessing_symbol[states.target[i]];
                symbol < all.grammar.terminal_count && !all.table.is_overruled(state, symbol))
                certain.insert(state, symbol);
        const int width = certain.width;
        const symbol_id entered_by = states.accessing_symbol[state];
        const bool is_first = std::exchange(met_in[entered_by], round + 1) != round + 1;
        for (int i = 0; i < width; ++i, work += 16) {
            bit_block& own = certain.blocks[state * width + i];
            for (int at = states.first_reduction[state]; at < states.first_reduction[state + 1];
                 ++at, work += 16) {
                const bit_block added =
                    certain
                        .blocks[after(all, all.grammar.left[states.reduction[at]], round + 1) * width + i] &
                    (states.only_reduces(state) ? ~bit_block{0}
                                                : all.table.reduces_on.blocks[at * width + i]);
                changed = changed || (added & ~own) != 0;
                own |= added;
            }
            bit_block& common = certain.blocks[after(all, entered_by, round) * width + i];
            common = is_first ? own : common & own;
        }
    }

    constexpr void follow_token(const inputs& all, symbol_id token) {
        const automaton& states = all.states;
        work += 30;
        if (all.table.cut_off[state]) return;
        const symbol_id entered_by = states.accessing_symbol[state];
        const bool unread =
            state == 0 || entered_by < all.grammar.terminal_count || leaves_unread[entered_by];
        const bool held = leaves_held[entered_by] == token;
        if (states.only_reduces(state)) {
            const symbol_id left = all.grammar.left[states.reduction[states.first_reduction[state]]];
            if (unread && !std::exchange(leaves_unread[left], true)) changed = true;
            if (held && std::exchange(leaves_held[left], token) != token) changed = true;
            return;
        }
        const int context = all.starts.start_of_state[all.packed.move_into[state]];
        if ((!unread && !held && round > 1) || followed_in[state] == token ||
            !all.starts.sets.contains(context, token))
            return;
        if (unread || held) followed_in[state] = token;
        const bool is_there = (unread || held) && can_win(all, token, context, certain, state);
        for (int at = states.first_reduction[state]; is_there && at < states.first_reduction[state + 1];
             ++at, work += 12)
            if (all.table.reduces_on.contains(at, token) &&
                std::exchange(leaves_held[all.grammar.left[states.reduction[at]]], token) != token)
                changed = true;
        work += 4 * (states.first_transition[state + 1] - states.first_transition[state]);
        const state_id next = all.table.is_overruled(state, token) ? -1 : states.go_to(state, token);
        for (int i = next < 0 ? 0 : states.first_kernel[next]; next >= 0 && i < states.first_kernel[next + 1];
             ++i, work += 4) {
            is_needed[states.kernel[i] - 1] = true;
            if (is_there) is_read[states.kernel[i] - 1] = true;
        }
    }

    constexpr void refuse_item(const token_nfa& tokens, const notation& write, item_id item) {
        const symbol_id token = write.grammar.after_dot[item];
        write.symbol(refuse() << "token ", token);
        tokens.write_rival(
            refusal << " can never win where a rule needs it: all the text that it matches there is taken by "
                       "another token, such as ",
            write, rival[token]);
        write.rule(refusal << "\n  ", write.grammar.production_of[item], item);
        write.place(refusal, token);
        if (rival[token] < tokens.terminal_count) write.place(refusal, rival[token]);
        refusal << subset_construction::ranking;
    }
};

} // namespace rightmost::detail
