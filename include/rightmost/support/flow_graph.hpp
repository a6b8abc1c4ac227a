// Expanding a state machine into nested code, with each state's code written once.
#pragma once

#include <rightmost/support/compiler.hpp>

namespace rightmost::detail {

// A constexpr function has no `goto`, and a loop around a switch hides the jumps from the optimiser. So the
// blocks are nested along the dominator tree. A block with one way in is written where that jump is; any
// other follows the code of its dominator, and is reached by returning its number until that is tested, which
// compilers turn into a plain jump. Block 0 is the entry.
struct flow_graph {
    static constexpr int max_blocks = 256;
    static constexpr int max_jumps = 2048;
    static constexpr int leave = -1;

    int block_count;
    int first_jump[max_blocks + 1];
    int target[max_jumps];

    struct placement {
        int in_degree; // not counting jumps back from the blocks that it dominates
        bool loops;    // such a jump exists
        bool tangled;  // a block that follows it jumps to an earlier one
        bool padding[2];
        int first_follower; // 0 for none
        int next_follower;
        int nesting;
    };
    placement place[max_blocks];
    int deepest;

    constexpr void arrange() {
        int order[max_blocks]{}; // postorder
        int rank[max_blocks]{};  // the place in it, from 1
        const int reached = sort(order, rank);
        int dominator[max_blocks]{};
        find_dominators(order, rank, reached, dominator);
        for (int i = 0; i < reached; ++i) {
            const int from = order[i];
            for (int jump = first_jump[from]; jump < first_jump[from + 1]; ++jump) {
                const int to = target[jump];
                if (common(from, to, rank, dominator) == to) {
                    place[to].loops = true;
                    continue;
                }
                ++place[to].in_degree;
                if (rank[to] > rank[from]) place[dominator[to]].tangled = true;
            }
        }
        for (int i = 0; i < reached - 1; ++i) {
            if (place[order[i]].in_degree == 1) continue;
            place[order[i]].next_follower = place[dominator[order[i]]].first_follower;
            place[dominator[order[i]]].first_follower = order[i];
        }
        int followers[max_blocks]{};
        for (int i = reached - 2; i >= 0; --i) {
            const int above = dominator[order[i]];
            const int nesting =
                place[above].nesting + 1 + (place[order[i]].in_degree == 1 ? 0 : followers[above]++);
            if ((place[order[i]].nesting = nesting) > deepest) deepest = nesting;
        }
    }

private:
    constexpr int sort(int (&order)[max_blocks], int (&rank)[max_blocks]) const {
        int path[max_blocks]{};
        int taken[max_blocks]{};
        bool seen[max_blocks]{true};
        int count = 0;
        for (int size = 1; size > 0;) {
            const int block = path[size - 1];
            if (first_jump[block] + taken[block] == first_jump[block + 1]) {
                order[count] = block;
                rank[block] = ++count;
                --size;
            } else if (const int next = target[first_jump[block] + taken[block]++]; !seen[next]) {
                seen[path[size++] = next] = true;
            }
        }
        return count;
    }

    static constexpr int common(int one, int other, const int (&rank)[max_blocks],
                                const int (&dominator)[max_blocks]) {
        while (one != other)
            if (rank[one] < rank[other])
                one = dominator[one];
            else
                other = dominator[other];
        return one;
    }

    // Cooper, Harvey and Kennedy's iteration, pushing along jumps instead of pulling from predecessors.
    constexpr void find_dominators(const int (&order)[max_blocks], const int (&rank)[max_blocks], int reached,
                                   int (&dominator)[max_blocks]) const {
        bool known[max_blocks]{true};
        for (bool changed = true; changed;) {
            changed = false;
            for (int i = reached - 1; i >= 0; --i) {
                for (int jump = first_jump[order[i]]; jump < first_jump[order[i] + 1]; ++jump) {
                    const int to = target[jump];
                    const int found = known[to] ? common(order[i], dominator[to], rank, dominator) : order[i];
                    changed = changed || (known[to] && found != dominator[to]);
                    dominator[to] = found;
                    known[to] = true;
                }
            }
        }
    }
};

// Code::graph is an arranged flow_graph. Code::block<B>(state) does the work of block B, and returns
// `flow_graph::leave` or what jump<B, Target>(state) returns.
template <class Code>
struct expansion {
    template <int Block, class State>
    RIGHTMOST_DETAIL_INLINE static constexpr int run(State& state) {
        constexpr flow_graph::placement place = Code::graph.place[Block];
        if constexpr (!place.loops && place.first_follower == 0) {
            return Code::template block<Block>(state);
        } else {
            int next = flow_graph::leave;
            do {
                next = Code::template block<Block>(state);
                if constexpr (place.first_follower != 0) {
                    do next = follow<place.first_follower>(next, state);
                    while (place.tangled && follows<place.first_follower>(next));
                }
            } while (place.loops && next == Block);
            return next;
        }
    }

    template <int From, int Target, class State>
    RIGHTMOST_DETAIL_INLINE static constexpr int jump([[maybe_unused]] State& state) {
        if constexpr (Code::graph.place[Target].in_degree == 1 &&
                      Code::graph.place[Target].nesting > Code::graph.place[From].nesting)
            return run<Target>(state);
        else
            return Target;
    }

private:
    template <int Block, class State>
    RIGHTMOST_DETAIL_INLINE static constexpr int follow(int next, State& state) {
        if (next == Block) next = run<Block>(state);
        if constexpr (constexpr int later = Code::graph.place[Block].next_follower; later != 0)
            return follow<later>(next, state);
        else
            return next;
    }

    template <int Block>
    RIGHTMOST_DETAIL_INLINE static constexpr bool follows(int next) {
        if constexpr (Block == 0)
            return false;
        else
            return next == Block || follows<Code::graph.place[Block].next_follower>(next);
    }
};

} // namespace rightmost::detail
