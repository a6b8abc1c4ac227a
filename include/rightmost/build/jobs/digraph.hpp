// The least sets that satisfy "set x includes set y" for every given pair.
#pragma once

#include <rightmost/build/jobs/job.hpp>
#include <rightmost/support/bit_sets.hpp>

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
        for (task.enter(); task.during(root < set_count);) {
            for (int work = task.work; work <= job::slice_work && root < set_count; task.work = work += 12) {
                if (path_size > 0)
                    work += follow_edges(sets, path[path_size - 1]);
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

    // Goes on until it has to visit another node, or has done enough for one turn. Returns the work.
    template <int Words>
    constexpr int follow_edges(basic_bit_sets<Words>& sets, int node) {
        const int width = sets.width;
        int edge = first_edge[node];
        int turns = 0;
        for (; edge != 0 && turns < 1000; edge = next_edge[edge], ++turns) {
            const int other = included[edge];
            if (depth[other] == 0 && first_edge[other] != 0) {
                visit(other);
                break;
            }
            if (depth[other] != 0 && depth[other] < depth[node]) depth[node] = depth[other];
            for (int to = node * width, from = other * width, end = to + width; to < end;)
                sets.blocks[to++] |= sets.blocks[from++];
        }
        if ((first_edge[node] = edge) == 0) finish(sets, node);
        return (turns + 1) * (10 + width);
    }

    // The root of a component gives its set to one other member a turn.
    template <int Words>
    constexpr void finish(basic_bit_sets<Words>& sets, int node) {
        if (stack[depth[node]] == node) {
            const int member = stack[stack_size--];
            depth[member] = Nodes;
            if (member != node) return sets.unite(member, node);
        }
        --path_size;
    }
};

} // namespace rightmost::detail
