// How many tokens of lookahead distinguish two actions of a cell.
#pragma once

#include <rightmost/build/automaton/predecessors.hpp>
#include <rightmost/build/jobs/set_index.hpp>
#include <rightmost/data/method.hpp>

#include <utility>

namespace rightmost::detail {

// Two actions need more than k tokens if both can go on with the same k, from the same stack.
//
// The strings are tried as a tree, one token a level, as in Charles's LALR(k). For each action the LR(0)
// automaton runs on a graph of stacks, whose unknown bottom is any path to the state. That finds the tokens
// which each can take from some stack. Where both take one, a second search goes down the automaton with the
// two runs in step, for a stack that they share. So the answer is Knuth's, and no state is split.
//
// Precedence is left out after the first token, which can only add strings.
struct lookahead_search : predecessors {
    static constexpr int most_entries = 1 << 17;
    static constexpr production_id shift = 0;

    enum class phase { done, closing, gathering, choosing, undoing, marking, pairing, shifting };

    phase doing;
    int shared; // the length of the longest string that both can take; the limit, if one reaches the end
    bool is_full;

    // When `has_news` is set, set 2 * level + side holds the terminals that this side can take after the
    // first `level` tokens of `string`.
    symbol_id string[max_lookahead];
    int level;
    bool has_news;
    terminal_sets<2 * max_lookahead> next;

    // Only `one` may be the shift.
    constexpr void begin(const plain_grammar& grammar, state_id from, symbol_id terminal, production_id one,
                         production_id other, int most) {
        // The first level is the same for each terminal.
        const bool is_known = count != 0 && from == state && one == action[0] && other == action[1];
        next.width = blocks_for(grammar.terminal_count);
        state = from;
        action[0] = one;
        action[1] = other;
        string[0] = terminal;
        limit = most;
        shared = level = 0;
        kept = is_known ? first_of_level[1] : 0;
        doing = phase::undoing;
        is_beginning = true;
    }

    // Returns the work.
    constexpr int step(const plain_grammar& grammar, const automaton& states) {
        work = 30;
        switch (doing) {
        case phase::closing: close(grammar, states); break;
        case phase::gathering: gather(grammar, states); break;
        case phase::choosing: choose(); break;
        case phase::undoing: undo(grammar); break;
        case phase::marking: mark(grammar, states); break;
        case phase::shifting: shift_one(grammar, states); break;
        default: pair_up(grammar, states);
        }
        return work;
    }

    // An entry is either a node of the graph or an item. An item is a symbol that will be pushed on `at`
    // after `rest` more symbols have been popped. If `rest` is 0, the item is an edge. `at` is a node, or ~s
    // for the state s in the unknown bottom of the stack. Entries count from 1.
    static constexpr int node = -1;
    struct entry {
        int at;  // of a node, its state
        int run; // 2 * level + side
        symbol_id symbol;
        int rest;
        int next;  // edge of the same node, or item that waits at the same node
        int edges; // of a node, the first. Of an edge, its node
        int waiting, marked_in;
    };

    entry entries[most_entries];
    hash_chains<most_entries> chains, pair_chains;
    int count, cursor, kept, first_of_level[max_lookahead + 1];
    state_id state;
    production_id action[2];
    int start[2], limit, work;
    bool is_beginning;
    int marking, stack[most_entries], stack_size;
    int pairs[most_entries][2],
        pair_count; // of items on one state of the bottom; 0 for a run that got through

private:
    static constexpr bit_block hash_of(int at, int run, symbol_id symbol, int rest) {
        return static_cast<bit_block>(((at + max_states) * 37LL + run) * 4099 + symbol * 61 + rest + 1);
    }

    constexpr int find_or_add(int at, int run, symbol_id symbol, int rest) {
        const bit_block hash = hash_of(at, run, symbol, rest);
        work += 36;
        for (int known = chains.first(hash); known >= 0; known = chains.chain[known], work += 4)
            if (entries[known].at == at && entries[known].run == run && entries[known].symbol == symbol &&
                entries[known].rest == rest)
                return known;
        if ((is_full = is_full || count + 1 == most_entries)) return count;
        chains.add(++count, hash);
        entries[count] = {at, run, symbol, rest, 0, 0, 0, 0};
        return count;
    }

    [[nodiscard]] constexpr state_id state_of(int at) const { return at < 0 ? ~at : entries[at].at; }

    constexpr void undo(const plain_grammar& grammar) {
        for (; count > kept && work < 10'000; --count, work += 16) {
            const entry& last = entries[count];
            chains.remove_last(hash_of(last.at, last.run, last.symbol, last.rest));
            if (last.rest > 0 && last.at >= 0 && entries[last.at].waiting == count)
                entries[last.at].waiting = last.next;
        }
        if (count > kept) return;
        cursor = count;
        doing = std::exchange(is_beginning, false) ? phase::closing : phase::choosing;
        for (int side = 0; kept == 0 && doing == phase::closing && side < 2; ++side)
            if (action[side] != shift)
                start[side] =
                    find_or_add(~state, side, grammar.left[action[side]], grammar.length(action[side]));
    }

    constexpr void close(const plain_grammar& grammar, const automaton& states) {
        if (cursor == count) {
            first_of_level[level + 1] = count;
            cursor = first_of_level[level];
            next.clear(2 * level);
            next.clear(2 * level + 1);
            return level == 0 ? try_terminal(string[0]) : static_cast<void>(doing = phase::gathering);
        }
        const entry item = entries[++cursor];
        if (item.rest == node) {
            for (int i = states.first_reduction[item.at]; i < states.first_reduction[item.at + 1]; ++i)
                find_or_add(cursor, item.run, grammar.left[states.reduction[i]],
                            grammar.length(states.reduction[i]));
        } else if (item.rest == 0) {
            const state_id from = state_of(item.at);
            work += 3 * (states.first_transition[from + 1] - states.first_transition[from]);
            const int top = entries[cursor].edges =
                find_or_add(states.go_to(from, item.symbol), item.run, 0, node);
            entries[cursor].next = std::exchange(entries[top].edges, cursor);
            for (int waiter = entries[top].waiting; waiter != 0; waiter = entries[waiter].next)
                find_or_add(item.at, item.run, entries[waiter].symbol, entries[waiter].rest - 1);
        } else if (item.at < 0) {
            for (int arrival = first_arrival[~item.at]; arrival != 0; arrival = next_arrival[arrival])
                find_or_add(~predecessor[arrival], item.run, item.symbol, item.rest - 1);
        } else {
            entries[cursor].next = std::exchange(entries[item.at].waiting, cursor);
            for (int edge = entries[item.at].edges; edge != 0; edge = entries[edge].next)
                find_or_add(entries[edge].at, item.run, item.symbol, item.rest - 1);
        }
    }

    constexpr void gather(const plain_grammar& grammar, const automaton& states) {
        for (; cursor < count && work < 10'000; work += 4)
            if (const entry& each = entries[++cursor]; each.rest == node)
                work +=
                    states.add_shifts(each.at, grammar.terminal_count, next.blocks, each.run * next.width);
        if (cursor < count) return;
        has_news = true;
        string[level] = -1;
        doing = phase::choosing;
    }

    // Chooses the next terminal that both sides can take on this level. If there is none, it backtracks to
    // the previous level.
    constexpr void choose() {
        if (level == 0) return static_cast<void>(doing = phase::done);
        for (symbol_id each = string[level]; (each = next.next(2 * level, each + 1)) >= 0; work += 20)
            if (next.contains(2 * level + 1, each)) return try_terminal(each);
        kept = first_of_level[level--];
        doing = phase::undoing;
    }

    constexpr void try_terminal(symbol_id terminal) {
        string[level] = terminal;
        cursor = first_of_level[level];
        ++marking;
        doing = phase::marking;
    }

    // The symbol that a state pushes for the current terminal: the terminal itself, or the nonterminal that
    // lists it, or -1 if it pushes nothing.
    constexpr symbol_id pushed_by(const plain_grammar& grammar, const automaton& states, state_id from) {
        work += 12 + 3 * (states.first_transition[from + 1] - states.first_transition[from]);
        if (string[level] == end_of_input) return from == automaton::accepting_state ? end_of_input : -1;
        if (states.go_to(from, string[level]) >= 0) return string[level];
        const production_id listed = states.lists.production_for(states.lists_in[from], string[level]);
        return listed != 0 ? grammar.left[listed] : -1;
    }

    constexpr void mark_node(int at) {
        if (at >= 0 && std::exchange(entries[at].marked_in, marking) != marking) stack[stack_size++] = at;
    }

    // Marks the nodes of the stacks that take the terminal.
    constexpr void mark(const plain_grammar& grammar, const automaton& states) {
        if (stack_size > 0) {
            for (int edge = entries[stack[--stack_size]].edges; edge != 0;
                 edge = entries[edge].next, work += 16)
                mark_node(entries[edge].at);
        } else if (next_node(count)) {
            if (pushed_by(grammar, states, entries[cursor].at) >= 0) mark_node(cursor);
        } else {
            for (; pair_count > 0 && work < 10'000; --pair_count, work += 12)
                pair_chains.remove_last(pair_hash(pairs[pair_count][0], pairs[pair_count][1]));
            if (pair_count > 0) return;
            add_pair(action[0] == shift && level == 0 ? 0 : start[0], start[1]);
            doing = phase::pairing;
            cursor = 0;
        }
    }

    constexpr bool next_node(int last) {
        for (; cursor < last; work += 3)
            if (entries[++cursor].rest == node) return true;
        return false;
    }

    static constexpr bit_block pair_hash(int one, int other) {
        return static_cast<bit_block>(one * 131LL + other);
    }

    constexpr void add_pair(int one, int other) {
        work += 24;
        for (int known = pair_chains.first(pair_hash(one, other)); known >= 0;
             known = pair_chains.chain[known], work += 4)
            if (pairs[known][0] == one && pairs[known][1] == other) return;
        if ((is_full = is_full || pair_count + 1 == most_entries)) return;
        pair_chains.add(++pair_count, pair_hash(one, other));
        pairs[pair_count][0] = one;
        pairs[pair_count][1] = other;
    }

    // What becomes of an item when it has popped a symbol and come to `at`.
    constexpr int popped(int item, int at) {
        return item == 0 ? 0
                         : find_or_add(at, entries[item].run, entries[item].symbol, entries[item].rest - 1);
    }

    constexpr void pair_up(const plain_grammar& grammar, const automaton& states) {
        if (cursor == pair_count) return static_cast<void>(doing = phase::choosing);
        int pair[]{pairs[cursor + 1][0], pairs[cursor + 1][1]};
        ++cursor;
        if (pair[0] == 0 && pair[1] == 0) return confirm(grammar, states);
        const int side = pair[0] != 0 && (entries[pair[0]].rest == 0 || pair[1] == 0) ? 0 : 1;
        const entry item = entries[pair[side]];
        if (item.rest != 0) {
            for (int arrival = first_arrival[~item.at]; arrival != 0; arrival = next_arrival[arrival])
                add_pair(popped(pair[0], ~predecessor[arrival]), popped(pair[1], ~predecessor[arrival]));
        } else if (entries[item.edges].marked_in == marking) {
            add_pair(side == 0 ? 0 : pair[0], side == 0 ? pair[1] : 0);
        } else {
            for (int waiter = entries[item.edges].waiting; waiter != 0; waiter = entries[waiter].next) {
                pair[side] = popped(waiter, item.at);
                add_pair(pair[0], pair[1]);
            }
        }
    }

    // Both take the string so far, so the next level begins.
    constexpr void confirm(const plain_grammar& grammar, const automaton& states) {
        if (level + 1 > shared) shared = level + 1;
        if (string[level] == end_of_input) shared = limit;
        doing = shared == limit ? phase::done : phase::shifting;
        cursor = first_of_level[level];
        if (shared < limit && level == 0 && action[0] == shift)
            start[0] = find_or_add(~state, 2, pushed_by(grammar, states, state), 0);
    }

    constexpr void shift_one(const plain_grammar& grammar, const automaton& states) {
        if (!next_node(first_of_level[level + 1])) {
            ++level;
            doing = phase::closing;
        } else if (const symbol_id pushed = pushed_by(grammar, states, entries[cursor].at); pushed >= 0) {
            find_or_add(cursor, entries[cursor].run + 2, pushed, 0);
        }
    }
};

} // namespace rightmost::detail
