// Under lr::prefer_earlier: dropping stacks that have the same states as a better one.
#pragma once

#include <rightmost/runtime/glr/reading_order.hpp>
#include <rightmost/support/number_map.hpp>

#include <cstddef>

namespace rightmost::detail {

// In `*(1*ALPHA)` a word can start at each letter, so a node gains an edge for each, and the time becomes
// quadratic. Those stacks differ only in where their symbols end. They have the same future, so any one of
// them keeps the language.
class stack_merging {
public:
    // Without rules there is no forest, and the oldest stack stays.
    constexpr stack_merging(graph_parts& graph, const rule_tables* rules) : graph_(graph), rules_(rules) {}

    // Gives each node from `first` on a hash of the states on its stacks. Nodes in a cycle equal no other.
    constexpr void run(graph_index first) {
        const auto end = graph_.frames + static_cast<graph_index>(graph_.nodes.size());
        for (graph_index at = first; at < end; ++at) graph_.node(at).hash = unknown;
        for (bool has_changed = true, is_left = true; has_changed && is_left;) {
            has_changed = is_left = false;
            for (graph_index at = first; at < end; ++at)
                if (graph_.node(at).hash == unknown) (visit(graph_.node(at)) ? has_changed : is_left) = true;
        }
        for (graph_index at = first; at < end; ++at)
            if (graph_node& node = graph_.node(at); node.hash == unknown)
                node.hash = mixed(mixed(node.level, at), -1);
    }

private:
    static constexpr std::uint64_t unknown = ~std::uint64_t{0};
    static constexpr int few_edges = 4, most_undecided = 6, most_paths = 32;

    [[nodiscard]] constexpr std::uint64_t hash_below(graph_index edge) const {
        return graph_.hash_of(graph_.edges[edge].to);
    }

    // The first edge from `edge` on that leads to such stacks, or 0.
    [[nodiscard]] constexpr graph_index find(graph_index edge, std::uint64_t hash) const {
        while (edge != 0 && hash_below(edge) != hash) edge = graph_.edges[edge].next;
        return edge;
    }

    // Returns false if it has to wait for a node below.
    constexpr bool visit(graph_node& node) {
        int count = 0;
        for (graph_index edge = node.edge; edge != 0; edge = graph_.edges[edge].next, ++count)
            if (hash_below(edge) == unknown) return false;
        node.hash = 0;
        for (graph_index edge = node.edge; edge != 0; edge = graph_.edges[edge].next)
            if (find(graph_.edges[edge].next, hash_below(edge)) == 0)
                node.hash += mixed(hash_below(edge), node.state);
        for (graph_index* link = &node.edge; count > few_edges && *link != 0;)
            if (is_needless(node, *link))
                *link = graph_.edges[*link].next;
            else
                link = &graph_.edges[*link].next;
        return true;
    }

    // Which of two stacks wins may depend on the path below them, or on an iteration that is not complete
    // yet. If there are too many such stacks, those that rank first and last along one path are kept.
    constexpr bool is_needless(const graph_node& node, graph_index edge) {
        int worse = 0, better = 0;
        const std::uint64_t hash = hash_below(edge);
        for (graph_index other = find(node.edge, hash); other != 0;
             other = find(graph_.edges[other].next, hash)) {
            if (other == edge) continue;
            if (rules_ == nullptr) return true;
            const reading_verdict first = compare(edge, other);
            if (int budget = most_paths;
                first.lead < 0 && !first.is_prefix && always_loses(edge, other, budget))
                return true;
            ++(first.lead > 0 ? worse : better);
        }
        return worse > 0 && better >= most_undecided;
    }

    [[nodiscard]] constexpr bool leads_to_frame(graph_index edge) const {
        return graph_.edges[edge].to < graph_.frames;
    }

    // Follows two such stacks down to where they diverge.
    constexpr reading_verdict compare(graph_index one, graph_index other) {
        while (other != 0 && graph_.edges[one].to != graph_.edges[other].to) {
            if (leads_to_frame(one) || leads_to_frame(other)) return {0};
            one = graph_.node(graph_.edges[one].to).edge;
            other = find(graph_.node(graph_.edges[other].to).edge, hash_below(one));
        }
        if (other == 0 || graph_.edges[one].symbol == graph_.edges[other].symbol) return {0};
        return reading_order(*rules_, graph_.steps)
            .between_symbols(graph_.edges[one].symbol, graph_.edges[other].symbol);
    }

    // Whether each path down from one edge loses to a path from the other.
    // NOLINTNEXTLINE(misc-no-recursion): the budget ends it
    constexpr bool always_loses(graph_index one, graph_index other, int& budget) {
        if (graph_.edges[one].to == graph_.edges[other].to) {
            const reading_verdict verdict = compare(one, other);
            return verdict.lead <= 0 && !verdict.is_prefix;
        }
        if (--budget < 0 || leads_to_frame(one) || leads_to_frame(other)) return false;
        for (graph_index own = graph_.node(graph_.edges[one].to).edge; own != 0;
             own = graph_.edges[own].next) {
            graph_index rival = find(graph_.node(graph_.edges[other].to).edge, hash_below(own));
            while (rival != 0 && !always_loses(own, rival, budget))
                rival = find(graph_.edges[rival].next, hash_below(own));
            if (rival == 0) return false;
        }
        return true;
    }

    graph_parts& graph_;
    const rule_tables* rules_;
};

} // namespace rightmost::detail
