// Under lr::prefer_earlier: freeing what no stack of a long split needs any more.
#pragma once

#include <rightmost/runtime/glr/graph_parts.hpp>

#include <cstddef>

namespace rightmost::detail {

// Marks the parts that a frontier can reach, and moves them together. It does not update the `node` of a
// step, which only the message of an ambiguity reads.
class graph_compaction {
public:
    constexpr graph_compaction(graph_parts& graph, frontier& now) : graph_(graph) {
        nodes_.append_zeros(graph.nodes.size());
        edges_.append_zeros(graph.edges.size());
        steps_.append_zeros(graph.steps.size());
        edges_[0] = steps_[0] = 1;
        for (graph_index at = now.begin; at < now.end; ++at)
            mark(graph.shifts[at - now.begin] = graph.shifts[at]);
        now = {0, now.end - now.begin};
        graph.shifts.shrink_to(now.end);
        slide(graph.nodes, nodes_);
        slide(graph.edges, edges_);
        slide(graph.steps, steps_);
        for (graph_shift& each : graph.shifts) each = {moved(each.node), each.move, steps_[each.symbol]};
        for (graph_node& each : graph.nodes) each.edge = edges_[each.edge];
        for (graph_edge& each : graph.edges) each = {moved(each.to), edges_[each.next], steps_[each.symbol]};
        for (graph_step& each : graph.steps) {
            each.symbol = steps_[each.symbol];
            each.earlier = steps_[each.earlier];
            each.link = steps_[each.link];
        }
    }

private:
    constexpr graph_index pop() {
        const graph_index last = open_.back();
        open_.shrink_to(open_.size() - 1);
        return last;
    }

    constexpr void mark(const graph_shift& top) {
        mark_steps(top.symbol);
        for (open_.push_back(top.node); open_.size() != 0;) {
            const graph_index at = pop();
            if (at < graph_.frames || nodes_[at - graph_.frames] != 0) continue;
            nodes_[at - graph_.frames] = 1;
            for (graph_index edge = graph_.node(at).edge; edge != 0; edge = graph_.edges[edge].next) {
                edges_[edge] = 1;
                mark_steps(graph_.edges[edge].symbol);
                open_.push_back(graph_.edges[edge].to);
            }
        }
    }

    constexpr void mark_steps(graph_index first) {
        const std::size_t others = open_.size();
        for (open_.push_back(first); open_.size() != others;)
            for (graph_index at = pop(); steps_[at] == 0; at = graph_.steps[at].earlier) {
                steps_[at] = 1;
                open_.push_back(graph_.steps[at].symbol);
            }
    }

    // The marks become the new places.
    template <class Part>
    static constexpr void slide(heap_array<Part>& parts, heap_array<graph_index>& marks) {
        graph_index kept = 0;
        for (std::size_t at = 0; at < parts.size(); ++at)
            if (marks[at] != 0) parts[marks[at] = kept++] = parts[at];
        parts.shrink_to(kept);
    }

    [[nodiscard]] constexpr graph_index moved(graph_index node) const {
        return node < graph_.frames ? node : graph_.frames + nodes_[node - graph_.frames];
    }

    graph_parts& graph_;
    heap_array<graph_index> nodes_, edges_, steps_, open_;
};

} // namespace rightmost::detail
