// The smallest DFA that scans as a given one does.
#pragma once

#include <rightmost/build/lexer/dfa.hpp>

namespace rightmost::detail {

// Moore's algorithm: states start in one block for each token and are split, round by round, by the blocks
// that their edges lead to. A state that is alone in its block drops out. Rounds compare hashes until nothing
// splits, and then the edges themselves.
//
// A chain of n states takes n rounds. Where that would cost too much, the DFA is left as it is.
struct minimal_dfa : dfa {
    constexpr void advance(const dfa& source) {
        for (enter(); more(source.state_count - 1); ++cursor) begin_state(source, cursor + 1);
        for (enter(); during(active_count > 0 && classified <= 16 * source.state_count + 20'000);)
            refine(source);
        for (enter(); more(active_count > 0 ? source.state_count : 0); ++cursor) block[cursor] = cursor;
        if (once()) {
            state_count = 1;
            start_count = source.start_count;
            context_count = source.context_count;
            contexts_in_mode = source.contexts_in_mode;
            first_lookahead_start = source.first_lookahead_start;
            contextual = source.contextual;
        }
        for (enter(); more(keyword_count = source.keyword_count); ++cursor)
            keywords[cursor] = source.keywords[cursor];
        for (enter(); more(start_count); ++cursor) start[cursor] = number(source.start[cursor]);
        for (enter(); more(state_count - 1); ++cursor) copy_state(source, cursor + 1);
        for (enter(); more(first_edge[start[0] + 1] - first_edge[start[0]]); ++cursor)
            try_as_blanks(source, first_edge[start[0]] + cursor);
    }

    // A block is named by one of its states.
    int block[max_dfa_states], new_block[max_dfa_states], block_size[max_dfa_states];
    int block_of_token[max_outcomes];
    int active[max_dfa_states], active_count, place, kept, classified;
    bool committing, split, exact;
    bit_block weight[max_dfa_edges], hash_of[max_dfa_states];
    hash_chains<max_dfa_states> chains;
    int number_of[max_dfa_states], original[max_dfa_states];

private:
    constexpr void begin_state(const dfa& source, int state) {
        if (block_of_token[source.accepts[state]] == 0) block_of_token[source.accepts[state]] = state;
        block[active[active_count++] = state] = block_of_token[source.accepts[state]];
        // The weights of disjoint sets add up, so a state's hash does not depend on how its bytes are
        // grouped.
        for (int i = source.first_edge[state]; i < source.first_edge[state + 1]; ++i, work += 2)
            weight[i] =
                source.on[i].blocks[0] * 0x9E3779B97F4A7C15U + source.on[i].blocks[1] * 0xBF58476D1CE4E5B9U +
                source.on[i].blocks[2] * 0x94D049BB133111EBU + source.on[i].blocks[3] * 0xD6E8FEB86659FD93U;
    }

    constexpr bool alike(const dfa& source, int one, int other) {
        byte_set only_one{};
        for (int i = source.first_edge[one]; i < source.first_edge[one + 1]; ++i)
            only_one = only_one | source.on[i];
        for (int j = source.first_edge[other]; j < source.first_edge[other + 1]; ++j) {
            byte_set unmatched = source.on[j];
            for (int i = source.first_edge[one]; i < source.first_edge[one + 1]; ++i, work += 5)
                if (block[source.target[i]] == block[source.target[j]]) unmatched = unmatched - source.on[i];
            if (!unmatched.empty()) return false;
            only_one = only_one - source.on[j];
            work += 16;
        }
        return only_one.empty();
    }

    constexpr void classify(const dfa& source, int state) {
        auto hash = static_cast<bit_block>(block[state]);
        for (int i = source.first_edge[state]; i < source.first_edge[state + 1]; ++i, work += 2)
            hash +=
                weight[i] * (2 * static_cast<bit_block>(block[source.target[i]]) * 0x2545F4914F6CDD1DU + 1);
        int same = chains.first(hash_of[state] = hash);
        while (same >= 0 && (hash_of[same] != hash || block[same] != block[state] ||
                             (exact && !alike(source, state, same))))
            same = chains.chain[same];
        if (same < 0) {
            chains.add(same = state, hash);
            block_size[state] = 0;
        }
        ++block_size[new_block[state] = same];
        work += 24;
    }

    constexpr void refine(const dfa& source) {
        if (!committing) {
            classify(source, active[place]);
            ++classified;
            if (++place < active_count) return;
            committing = true;
            place = kept = 0;
            return;
        }
        // The first state of a block names it, so a block that did not split keeps its name.
        for (; place < active_count && work < slice_work; ++place, work += 8) {
            const int state = active[place];
            chains.bucket[hash_of[state] % bucket_count] = 0;
            split = split || block[state] != new_block[state];
            if (block_size[block[state] = new_block[state]] > 1) active[kept++] = state;
        }
        if (place < active_count) return;
        active_count = exact && !split ? 0 : kept;
        exact = exact || !split;
        committing = split = false;
        place = 0;
    }

    constexpr void try_as_blanks(const dfa& source, int edge) {
        const int run = target[edge];
        const int loop = first_edge[run];
        if (!source.is_plain_skip[accepts[run]] || !blanks.empty() || first_edge[run + 1] != loop + 1 ||
            target[loop] != run || on[loop] != on[edge])
            return;
        for (int context = 0; context < contexts_in_mode; ++context) {
            int same = first_edge[start[context]];
            const int end = first_edge[start[context] + 1];
            while (same < end && target[same] != run) ++same;
            if (same == end || on[same] != on[edge] || accepts[start[context]] != 0) return;
        }
        blanks = on[edge];
    }

    constexpr int number(int state) {
        if (state != 0 && number_of[block[state]] == 0)
            original[number_of[block[state]] = state_count++] = state;
        return number_of[block[state]];
    }

    constexpr void copy_state(const dfa& source, int state) {
        const int from = original[state];
        accepts[state] = source.accepts[from];
        hosts_keywords[accepts[state]] = source.hosts_keywords[accepts[state]];
        if (accepts[state] < max_lexer_rules && source.has_tie[accepts[state]])
            has_tie[accepts[state]] = true;
        int end = first_edge[state];
        for (int i = source.first_edge[from]; i < source.first_edge[from + 1]; ++i) {
            const int next = number(source.target[i]);
            int edge = first_edge[state];
            while (edge < end && target[edge] != next) ++edge;
            work += 16 + edge - first_edge[state];
            if (edge == end) {
                target[end] = next;
                on[end++] = source.on[i];
            } else {
                on[edge] = on[edge] | source.on[i];
            }
        }
        first_edge[state + 1] = end;
    }
};

} // namespace rightmost::detail
