// The nodes and edges of a graph of stacks, and the steps that are its forest.
#pragma once

#include <rightmost/data/rule_tables.hpp>
#include <rightmost/support/heap_array.hpp>
#include <rightmost/support/indices.hpp>

#include <cstddef>
#include <cstdint>

namespace rightmost::detail {

using graph_index = std::uint32_t;

// The tops of the stacks: the shifts of the last terminal, which are made when the next is known.
struct frontier {
    graph_index begin = 0, end = 0;

    [[nodiscard]] constexpr bool empty() const { return begin == end; }
};

// How far a graph has grown.
struct graph_extent {
    std::size_t nodes, edges, steps, shifts;
    graph_index level;
    std::size_t comparisons; // of rival derivations, on the way here
};

// A reduction takes one step for each symbol that it pops. Its last step stands for the whole derivation.
struct graph_step {
    graph_index node;
    production_id production;
    int rest;            // symbols to pop; of a shift, the terminal if that had ties
    graph_index symbol;  // the last step of the symbol just popped; 0 for a token or a frame
    graph_index earlier; // of this reduction
    int choice;          // that a fork made to begin it, from 1
    graph_index level;
    graph_index rival = 0; // another way to the same step that is as good
    // While its level is being built, the next step that waits at the same node. Afterwards, a short cut for
    // `reading_order`.
    graph_index link = 0;
    graph_index cost = 0; // how many tokens are ranked before its own, under lr::try_each_token
    int weight = 0;       // the sum of `.prefer` over the rules inside it
};

struct graph_node {
    int state;
    graph_index edge, waiting, level;
    graph_index depth; // by its first edge
    bool is_sole;      // one path leads down from it
    std::uint64_t hash;
};

struct graph_edge {
    graph_index to, next, symbol;
};

struct graph_shift {
    graph_index node;
    int move; // 0 before the first terminal
    graph_index symbol;
};

// Nodes below `frames` are the frames of the plain stack. Edges and steps count from 1.
struct graph_parts {
    graph_index frames = 0;
    heap_array<graph_node> nodes;
    heap_array<graph_edge> edges;
    heap_array<graph_step> steps;
    heap_array<graph_shift> shifts;

    constexpr graph_node& node(graph_index at) { return nodes[at - frames]; }
    [[nodiscard]] constexpr const graph_node& node(graph_index at) const { return nodes[at - frames]; }
    [[nodiscard]] constexpr std::uint64_t hash_of(graph_index at) const {
        return at < frames ? at : node(at).hash;
    }
};

// Whether a production adds an iteration to a repetition. It needs the tables of GLR.
constexpr bool continues_repeat(const rule_tables& rules, production_id production) {
    const item_id first = rules.first_item[production];
    return rules.after_dot[first] >= 0 && rules.place_in_rule[first] == rule_tables::earlier_turns;
}

} // namespace rightmost::detail
