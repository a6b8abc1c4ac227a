// Finding whether a scan can run far past the place at which the next one starts.
#pragma once

#include <rightmost/build/lexer/dfa.hpp>

namespace rightmost::detail {

// Finds the states in which a scan can read on indefinitely without a result. With the tokens `a` and `a*b`,
// those are the non-accepting states after an accepting one. Such reading is also wasted if a hand-written
// token wins where the DFA has accepted nothing, if a contextual lexer or a trailing context discards a
// match, and in a lookahead. Each of these states is removed when nothing leads to it any more, so only
// loops, and the states after them, remain.
struct wasteful_loops : job {
    int count;

    constexpr void advance(const token_nfa& tokens, const dfa& source) {
        const bool discards = source.contextual || tokens.has_trailing;
        for (enter(); more(source.state_count); ++cursor)
            if (discards || source.ends_in(cursor)) follow(source, cursor, 0, discards);
        for (enter(); more(tokens.states.lookahead_count); ++cursor)
            follow(source, source.start[source.first_lookahead_start + cursor], 0, discards);
        for (enter(); more(discards || tokens.by_hand_count == 0 ? 0 : source.context_count); ++cursor)
            add_outbid(tokens, source, source.start[cursor]);
        for (enter(); more(past_count); ++cursor) follow(source, past[cursor], 1, discards);
        for (enter(); more(past_count); ++cursor)
            if (in_degree[past[cursor]] == 0) peeled[peeled_count++] = past[cursor];
        for (enter(); more(peeled_count); ++cursor)
            for (int edge = source.first_edge[peeled[cursor]]; edge < source.first_edge[peeled[cursor] + 1];
                 ++edge, work += 4)
                if (is_past[source.target[edge]] && --in_degree[source.target[edge]] == 0)
                    peeled[peeled_count++] = source.target[edge];
        count = past_count - peeled_count;
    }

    bool is_past[max_dfa_states];
    int past[max_dfa_states], peeled[max_dfa_states], in_degree[max_dfa_states];
    int past_count, peeled_count;

private:
    constexpr void add(int state) {
        if (!is_past[state]) is_past[past[past_count++] = state] = true;
    }

    constexpr void add_outbid(const token_nfa& tokens, const dfa& source, int start) {
        for (int edge = source.first_edge[start]; edge < source.first_edge[start + 1]; ++edge, work += 20)
            if (!source.ends_in(source.target[edge]) && (source.accepts[start] >= kind_assertion ||
                                                         !(source.on[edge] & tokens.by_hand_first).empty()))
                add(source.target[edge]);
    }

    constexpr void follow(const dfa& source, int state, int weight, bool also_accepting) {
        for (int edge = source.first_edge[state]; edge < source.first_edge[state + 1]; ++edge, work += 10) {
            const int next = source.target[edge];
            if (!also_accepting && source.accepts[next] != 0 && source.accepts[next] < kind_assertion)
                continue;
            add(next);
            in_degree[next] += weight;
        }
    }
};

} // namespace rightmost::detail
