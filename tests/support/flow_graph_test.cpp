// Expanded code must walk a graph exactly as a loop over its table does.
#include <common/both_ways.hpp>
#include <common/dice.hpp>
#include <rightmost/support/flow_graph.hpp>

#include <initializer_list>
#include <utility>

using namespace rightmost::detail;
using testing::dice;

namespace {

constexpr flow_graph graph_of(std::initializer_list<std::initializer_list<int>> blocks) {
    flow_graph graph{};
    int jumps = 0;
    for (const auto& targets : blocks) {
        for (const int target : targets) graph.target[jumps++] = target;
        graph.first_jump[++graph.block_count] = jumps;
    }
    graph.arrange();
    return graph;
}

constexpr flow_graph random_graph(int seed) {
    dice random(static_cast<std::uint64_t>(seed));
    flow_graph graph{};
    graph.block_count = random.between(4, 9);
    for (int block = 0, jumps = 0; block < graph.block_count; graph.first_jump[++block] = jumps)
        for (int count = random.between(1, 3); count > 0; --count)
            graph.target[jumps++] = random.below(graph.block_count);
    graph.arrange();
    return graph;
}

struct walk {
    dice random;
    int steps_left = 40;
    std::uint64_t trail = 0; // a hash of the blocks, in order

    // The jump to take from a block, or -1 to leave.
    constexpr int step(const flow_graph& graph, int block) {
        trail = trail * 1009 + static_cast<unsigned>(block) + 1;
        const int jumps = graph.first_jump[block + 1] - graph.first_jump[block];
        return jumps == 0 || --steps_left == 0 ? -1 : graph.first_jump[block] + random.below(jumps);
    }
};

template <const flow_graph& Graph>
struct walker {
    static constexpr const flow_graph& graph = Graph;

    template <int Block>
    static constexpr int block(walk& state) {
        return take<Block, Graph.first_jump[Block]>(state.step(Graph, Block), state);
    }

    template <int Block, int Jump>
    static constexpr int take([[maybe_unused]] int chosen, [[maybe_unused]] walk& state) {
        if constexpr (Jump == Graph.first_jump[Block + 1])
            return flow_graph::leave;
        else if (chosen == Jump)
            return expansion<walker>::template jump<Block, Graph.target[Jump]>(state);
        else
            return take<Block, Jump + 1>(chosen, state);
    }
};

template <const flow_graph& Graph>
constexpr bool walks_alike(std::uint64_t walks) {
    for (std::uint64_t seed = 0; seed < walks; ++seed) {
        walk expanded{dice(seed)};
        walk looped = expanded;
        for (int jump = looped.step(Graph, 0); jump >= 0;) jump = looped.step(Graph, Graph.target[jump]);
        if (expansion<walker<Graph>>::template run<0>(expanded) != flow_graph::leave) return false;
        if (expanded.trail != looped.trail) return false;
    }
    return true;
}

template <const flow_graph& Graph>
void check_walks() {
    static_assert(walks_alike<Graph>(2));
    CHECK(walks_alike<Graph>(200));
}

constexpr flow_graph diamond = graph_of({{1, 2}, {3}, {3}, {}});
constexpr flow_graph nested_loops = graph_of({{1}, {2, 4}, {2, 3}, {1, 2}, {0}});
// The loop of 1 and 2 has two ways in, so neither block dominates the other.
constexpr flow_graph irreducible = graph_of({{1, 2}, {2, 3}, {1}, {0}});
constexpr flow_graph complete = graph_of({{1, 2, 3}, {0, 2, 3}, {0, 1, 3}, {0, 1, 2}});

template <int Seed>
constexpr flow_graph drawn = random_graph(Seed);

constexpr bool is_tangled(const flow_graph& graph) {
    for (int block = 0; block < graph.block_count; ++block)
        if (graph.place[block].tangled) return true;
    return false;
}

} // namespace

TEST_CASE("a block with two ways in follows its dominator") {
    CHECK_BOTH_WAYS(diamond.place[1].in_degree == 1 && diamond.place[3].in_degree == 2);
    CHECK_BOTH_WAYS(diamond.place[0].first_follower == 3 && !diamond.place[0].loops);
    check_walks<diamond>();
}

TEST_CASE("a jump back to a dominator is a loop, and no way in") {
    CHECK_BOTH_WAYS(nested_loops.place[1].loops && nested_loops.place[1].in_degree == 1);
    CHECK_BOTH_WAYS(!nested_loops.place[3].loops && !is_tangled(nested_loops));
    check_walks<nested_loops>();
}

TEST_CASE("irreducible graphs") {
    CHECK_BOTH_WAYS(irreducible.place[0].tangled && complete.place[0].tangled);
    check_walks<irreducible>();
    check_walks<complete>();
}

TEST_CASE("random graphs") {
    []<int... Seeds>(std::integer_sequence<int, Seeds...>) {
        static_assert((int{is_tangled(drawn<Seeds>)} + ...) >= 3);
        (check_walks<drawn<Seeds>>(), ...);
    }(std::make_integer_sequence<int, 24>{});
}
