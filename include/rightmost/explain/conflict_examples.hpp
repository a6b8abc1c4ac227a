// The shortest input that leads to a state, and to a reduction there with a given lookahead.
#pragma once

#include <rightmost/build/grammar/first_follow.hpp>
#include <rightmost/build/grammar/shortest.hpp>
#include <rightmost/build/table/parse_table.hpp>

namespace rightmost::detail {

// The cheapest way from state 0 to each state, in terminals, without the shifts that precedence overruled.
struct shortest_paths : job {
    int distance[max_states];
    state_id previous[max_states];

    // The transitions into each state; 0 ends a list.
    int first_arrival[max_states], next_arrival[max_transitions];
    state_id predecessor[max_transitions];

    constexpr void advance(const plain_grammar& grammar, const automaton& states, const parse_table& table,
                           const shortest_sentences& shortest) {
        if (once()) open.push(0, 0);
        for (enter(); during(open.size > 0); work += 60) {
            const state_id from = open.pop();
            for (int i = states.first_transition[from]; i < states.first_transition[from + 1];
                 ++i, work += 16) {
                const state_id to = states.target[i];
                const symbol_id symbol = states.accessing_symbol[to];
                if (symbol < grammar.terminal_count && table.is_overruled(from, symbol)) continue;
                // All ways into a state cost the same, so the first to be found is the best.
                if (first_arrival[to] == 0) {
                    open.push(distance[to] = distance[previous[to] = from] + shortest.length[symbol], to);
                    work += 30;
                }
                if (++arrivals == max_transitions) return refuse_over(max_transitions, "transitions");
                predecessor[arrivals] = from;
                next_arrival[arrivals] = first_arrival[to];
                first_arrival[to] = arrivals;
            }
        }
    }

    min_heap<max_states> open;
    int arrivals;
};

// All that explaining a conflict draws on.
struct table_facts {
    const plain_grammar& grammar;
    const grammar_properties& properties;
    const first_follow& known;
    const shortest_sentences& shortest;
    const automaton& states;
    const shortest_paths& paths;
    const lookaheads& ahead;
    const inadequacies& inadequate;
    const parse_table& table;
};

// The shortest way to a state may be one after which the lookahead cannot follow the reduction. So this
// searches back from the reduction, through the items that would hand the lookahead on to it, until one has
// the terminal right after its nonterminal. It is A*, with a state's distance as the estimate. A node is a
// kernel item of a state, or after those a transition on a nonterminal.
struct example_search {
    static constexpr int max_nodes = max_kernel_items + max_gotos;

    bool running;
    int found; // the node at which the search ended; -1 if the lookahead never follows the reduction

    constexpr void begin(const table_facts& facts, state_id state, production_id production,
                         symbol_id lookahead) {
        ++search;
        open.size = 0;
        arrival = 0;
        found = -1;
        terminal = lookahead;
        running = true;
        reach(facts, state, facts.grammar.first_item[production + 1] - 1, 0, -1);
    }

    // Returns the work.
    constexpr int step(const table_facts& facts) {
        work = 80;
        if (arrival != 0) {
            const int spent =
                cost[current] + facts.shortest.length[facts.states.accessing_symbol[state_of[current]]];
            reach(facts, facts.paths.predecessor[arrival], facts.states.kernel[current] - 1, spent, current);
            arrival = facts.paths.next_arrival[arrival];
        } else if (open.size == 0) {
            running = false;
        } else if (current = open.pop(); closed_in[current] != search) {
            closed_in[current] = search;
            if (current < first_goto_node(facts))
                arrival = facts.paths.first_arrival[state_of[current]];
            else
                expand_goto(facts);
        }
        return work;
    }

    int search, current, arrival, work;
    symbol_id terminal;
    min_heap<max_array> open;
    int reached_in[max_nodes], closed_in[max_nodes], cost[max_nodes], later[max_nodes];
    state_id state_of[max_nodes];

private:
    static constexpr int first_goto_node(const table_facts& facts) {
        return facts.states.first_kernel[facts.states.state_count];
    }

    constexpr void reach(const table_facts& facts, state_id state, item_id item, int spent, int from) {
        const automaton& states = facts.states;
        const production_id production = facts.grammar.production_of[item];
        int node = states.first_kernel[state];
        if (production != 0 && item == facts.grammar.first_item[production]) {
            node = first_goto_node(facts) + states.goto_number(state, facts.grammar.left[production]);
            work += states.first_goto[state + 1] - states.first_goto[state];
        } else {
            while (states.kernel[node] != item) ++node;
            work += node - states.first_kernel[state];
        }
        if ((reached_in[node] == search && cost[node] <= spent) || open.full()) return;
        reached_in[node] = search;
        cost[node] = spent;
        later[node] = from;
        state_of[node] = state;
        open.push(spent + facts.paths.distance[state], node);
        work += 50;
    }

    constexpr void expand_goto(const table_facts& facts) {
        const automaton& states = facts.states;
        const state_id next = states.goto_target[current - first_goto_node(facts)];
        for (int i = states.first_kernel[next]; i < states.first_kernel[next + 1]; ++i, work += 12) {
            const item_id item = states.kernel[i];
            if (item == 1 ? terminal == end_of_input
                          : facts.known.sets.contains(facts.known.first_of_rest(item), terminal)) {
                found = current;
                running = false;
                return;
            }
            if (facts.properties.rest_nullable[item])
                reach(facts, state_of[current], item - 1, cost[current], current);
        }
    }
};

// The end of an example: its last terminals, last first.
struct example {
    static constexpr int most = 40;

    symbol_id terminals[most];
    int size;
    bool is_cut;

    // The symbols that lead to the state, which `search` was about.
    symbol_id prefix[max_states + example_search::max_nodes];
    int prefix_size;

    // Returns the work.
    constexpr int make(const table_facts& facts, const example_search& search, state_id state) {
        const state_id origin = search.found < 0 ? state : search.state_of[search.found];
        prefix_size = 0;
        for (state_id at = origin; at != 0; at = facts.paths.previous[at]) ++prefix_size;
        int place = prefix_size;
        for (state_id at = origin; at != 0; at = facts.paths.previous[at])
            prefix[--place] = facts.states.accessing_symbol[at];
        // Each kernel item on the way was reached by its state's symbol.
        for (int node = search.found; node >= 0; node = search.later[node])
            if (node < facts.states.first_kernel[facts.states.state_count])
                prefix[prefix_size++] = facts.states.accessing_symbol[search.state_of[node]];

        int work = 8 * prefix_size;
        int pending = 0;
        size = 0;
        is_cut = false;
        for (int unread = prefix_size; (unread > 0 || pending > 0) && !is_cut; work += 8) {
            const symbol_id symbol = pending > 0 ? stack[--pending] : prefix[--unread];
            if (facts.shortest.length[symbol] == 0) continue;
            if ((is_cut = size == most || work > job::slice_work)) break;
            if (symbol < facts.grammar.terminal_count) {
                terminals[size++] = symbol;
                continue;
            }
            for (item_id item = facts.grammar.first_item[facts.shortest.best[symbol]];
                 facts.grammar.after_dot[item] >= 0; ++item, ++work)
                stack[pending++] = facts.grammar.after_dot[item];
        }
        return work;
    }

    symbol_id stack[max_items];
};

} // namespace rightmost::detail
