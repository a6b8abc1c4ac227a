// The least sets that satisfy "set x includes set y" for every given pair.
#pragma once

#include <rightmost/support/bit_sets.hpp>
#include <rightmost/support/job.hpp>

namespace rightmost::detail {

// The digraph algorithm of DeRemer and Pennello (1982): a depth-first search that gives all members of a
// strongly connected component one set. The recursion is an explicit path here, so that it can pause.
template <int Nodes, int Edges>
struct digraph {
    int edge_count; // edges count from 1
    int first_edge[static_cast<unsigned>(Nodes)];
    int next_edge[static_cast<unsigned>(Edges)];
    int included[static_cast<unsigned>(Edges)];

    int depth[static_cast<unsigned>(Nodes)]; // 0 before the visit, `Nodes` when the set is final
    int path[static_cast<unsigned>(Nodes)];
    int stack[static_cast<unsigned>(Nodes)];
    int path_size, stack_size, root;

    [[nodiscard]] constexpr bool has_room(int edges) const { return edge_count + edges < Edges; }

    constexpr void include(int set, int other) {
        included[++edge_count] = other;
        next_edge[edge_count] = first_edge[set];
        first_edge[set] = edge_count;
    }

    // One pass of `task`.
    template <int Words>
    constexpr void solve(job& task, basic_bit_sets<Words>& sets, int set_count) {
        const int turns = 256;
        for (task.enter(); task.during(root < set_count); task.work += turns * (16 + 2 * sets.width)) {
            for (int turn = 0; turn < turns && root < set_count; ++turn) {
                if (path_size > 0)
                    follow_edge(sets, path[path_size - 1]);
                else if (first_edge[root] != 0)
                    visit(root);
                else
                    ++root;
            }
        }
    }

private:
    constexpr void visit(int node) {
        path[path_size++] = stack[++stack_size] = node;
        depth[node] = stack_size;
    }

    template <int Words>
    constexpr void follow_edge(basic_bit_sets<Words>& sets, int node) {
        if (const int edge = first_edge[node]) {
            const int other = included[edge];
            if (depth[other] == 0) {
                if (first_edge[other] != 0) return visit(other);
            } else if (depth[other] < depth[node]) {
                depth[node] = depth[other];
            }
            sets.unite(node, other);
            first_edge[node] = next_edge[edge];
        } else if (stack[depth[node]] != node) {
            --path_size;
        } else {
            const int member = stack[stack_size--];
            depth[member] = Nodes;
            if (member == node)
                --path_size;
            else
                sets.unite(member, node);
        }
    }
};

} // namespace rightmost::detail
