// Bit sets, numbers for sets, and the digraph algorithm.
#include <common/both_ways.hpp>
#include <common/dice.hpp>
#include <rightmost/build/jobs/digraph.hpp>
#include <rightmost/build/jobs/run.hpp>
#include <rightmost/build/jobs/set_index.hpp>

#include <map>
#include <set>
#include <vector>

using namespace rightmost::detail;
using testing::dice;

namespace {

// Set 1 has members on both sides of each word boundary; its neighbours touch it.
constexpr basic_bit_sets<9> three_sets() {
    basic_bit_sets<9> sets{3, {}};
    for (const int bit : {1, 63, 64, 191}) sets.insert(1, bit);
    sets.insert(0, 191);
    sets.insert(2, 0);
    return sets;
}

constexpr basic_bit_sets<9> changed(auto change) {
    basic_bit_sets<9> sets = three_sets();
    change(sets);
    return sets;
}

// Offers random subsets of a small universe in random order; the bits of a number tell them apart.
constexpr bool numbers_sets_by_members(std::uint64_t seed) {
    constexpr int universe = 6;
    dice random(seed);
    set_index<65, universe> index{};
    int first[66]{}, members[65 * universe]{}, number_after[1 << universe]{};
    int count = 0, work = 0;
    for (int turn = 0; turn < 200; ++turn) {
        const int bits = random.below(1 << universe);
        first[count + 1] = first[count];
        for (int i = 0, from = random.below(universe); i < universe; ++i)
            if ((bits >> (from + i) % universe & 1) != 0) members[first[count + 1]++] = (from + i) % universe;
        const int number = index.find_or_add(first, members, count, work);
        if (number_after[bits] == 0) number_after[bits] = ++count;
        if (number + 1 != number_after[bits]) return false;
    }
    return true;
}

// Set x starts as {x}, so it must end as the nodes that x reaches.
template <int Nodes>
struct reachability : job {
    basic_bit_sets<Nodes * blocks_for(Nodes)> sets;
    digraph<Nodes + 1, 4 * Nodes> relation;

    constexpr void start() {
        sets.width = blocks_for(Nodes);
        for (int node = 0; node < Nodes; ++node) sets.insert(node, node);
    }

    constexpr void advance() { relation.solve(*this, sets, Nodes); }
};

constexpr bool agrees_with_warshall(std::uint64_t seed) {
    constexpr int nodes = 14;
    dice random(seed);
    reachability<nodes> task{};
    task.start();
    bit_block reaches[nodes]{};
    for (int edges = random.below(3 * nodes); edges > 0; --edges) {
        const int from = random.below(nodes);
        const int to = random.below(nodes);
        task.relation.include(from, to);
        reaches[from] |= bit_block{1} << to;
    }
    for (int via = 0; via < nodes; ++via)
        for (bit_block& row : reaches)
            if ((row >> via & 1) != 0) row |= reaches[via];
    while (!task.done) run_slice(task);
    for (int node = 0; node < nodes; ++node)
        if (task.sets.blocks[node] != (reaches[node] | bit_block{1} << node)) return false;
    return true;
}

} // namespace

TEST_CASE("bit sets keep to their own words") {
    CHECK_BOTH_WAYS(blocks_for(1) == 1 && blocks_for(64) == 1 && blocks_for(65) == 2);
    CHECK_BOTH_WAYS(three_sets().holds(3) && !three_sets().holds(4));
    CHECK_BOTH_WAYS(three_sets().count(1) == 4);
    CHECK_BOTH_WAYS(three_sets().contains(1, 64) && !three_sets().contains(1, 0) &&
                    !three_sets().contains(1, 65));
    CHECK_BOTH_WAYS(changed([](auto& sets) { sets.erase(1, 63); }).next(1, 2) == 64);
    CHECK_BOTH_WAYS(changed([](auto& sets) { sets.unite(2, 1); }).count(2) == 5);
    CHECK_BOTH_WAYS(changed([](auto& sets) { sets.unite(0, three_sets(), 2); }).next(0, 0) == 0);
    constexpr auto cleared = changed([](auto& sets) { sets.clear(1); });
    CHECK_BOTH_WAYS(cleared.count(0) == 1 && cleared.count(1) == 0 && cleared.count(2) == 1);
}

TEST_CASE("the next member of a bit set") {
    CHECK_BOTH_WAYS(three_sets().next(1, 0) == 1 && three_sets().next(1, 1) == 1);
    CHECK_BOTH_WAYS(three_sets().next(1, 2) == 63 && three_sets().next(1, 64) == 64);
    CHECK_BOTH_WAYS(three_sets().next(1, 65) == 191 && three_sets().next(1, 192) == -1);
    CHECK_BOTH_WAYS(three_sets().next(2, 1) == -1);
}

TEST_CASE("equal sets get one number, in whatever order their members come") {
    static_assert(numbers_sets_by_members(0));
    for (std::uint64_t seed = 0; seed < 20; ++seed) CHECK_MESSAGE(numbers_sets_by_members(seed), seed);
}

TEST_CASE("sets stay apart when there are many more of them than buckets") {
    constexpr int turns = 8 * bucket_count;
    const auto index = make_zeroed<set_index<turns, 50>>();
    std::map<std::set<int>, int> known;
    std::vector<int> first{0}, members;
    dice random(1);
    int work = 0, wrong = 0;
    for (int turn = 0; turn < turns; ++turn) {
        const std::set<int> set{random.below(50), random.below(50), random.below(50)};
        const int candidate = static_cast<int>(known.size());
        first.resize(known.size() + 1);
        members.resize(static_cast<std::size_t>(first.back()));
        members.insert(members.end(), set.begin(), set.end());
        first.push_back(static_cast<int>(members.size()));
        if (index->find_or_add(first.data(), members.data(), candidate, work) !=
            known.emplace(set, candidate).first->second)
            ++wrong;
    }
    CHECK(wrong == 0);
    CHECK(known.size() > 4 * bucket_count);
}

TEST_CASE("the digraph algorithm finds the transitive closure") {
    static_assert(agrees_with_warshall(0) && agrees_with_warshall(1) && agrees_with_warshall(2));
    for (std::uint64_t seed = 0; seed < 2000; ++seed) REQUIRE_MESSAGE(agrees_with_warshall(seed), seed);
}

TEST_CASE("the digraph algorithm pauses inside a long cycle") {
    constexpr int nodes = 4000;
    const auto task = make_zeroed<reachability<nodes>>();
    task->start();
    for (int node = 1; node < nodes; ++node) task->relation.include(node - 1, node);
    task->relation.include(nodes - 1, 1);
    int slices = 0;
    for (; !task->done; ++slices) run_slice(*task);
    CHECK(slices > 2);
    CHECK(task->sets.count(0) == nodes);
    for (const int node : {1, 2, nodes / 2, nodes - 1}) CHECK(task->sets.count(node) == nodes - 1);
}
