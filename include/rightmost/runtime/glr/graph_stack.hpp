// All the stacks that a text can lead to, as one graph.
#pragma once

#include <rightmost/runtime/stack/trial.hpp>
#include <rightmost/support/heap_array.hpp>
#include <rightmost/support/number_map.hpp>

#include <cstddef>
#include <cstdint>
#include <utility>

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
};

// Tomita's graph-structured stack, on top of the frames of a plain one. A reduction pops one symbol at a
// time, and equal ones merge, which keeps it cubic as in Scott, Johnstone and Economopoulos's BRNGLR. In
// place of their right-nulled table, a reduction waits at each node of the newest level for the edges still
// to come; that serves empty rules and hidden left recursion, and leaves precedence as the table has it.
//
// A level never changes once it is made, so any earlier frontier can be taken up again.
//
// With a forest, the steps of the reductions are its nodes. Each has the best way to it, and one rival.
template <bool HasForest>
class graph_stack {
public:
    using index = graph_index;

    // Steps count from 1.
    struct step {
        index node;
        production_id production;
        int rest;      // symbols to pop; of a shift, the terminal if that had ties
        index symbol;  // the last step of the symbol just popped
        index earlier; // of this reduction
        int choice;    // that a fork made to begin it, from 1
        index level, rival, next_waiting;
        index cost = 0; // how many tokens are ranked before its own, under lr::try_each_token
    };

    constexpr explicit graph_stack(const lr_tables& table, const int* preference = nullptr)
        : table_(&table), preference_(preference) {}

    // Starts again on the frames up to `top`, perhaps with a shift that is still to be made.
    constexpr frontier reset(std::size_t top, int pending = 0) {
        frames_ = static_cast<index>(top + 1);
        restore({});
        has_ties_ = false;
        steps_.push_back({});
        edges_.push_back({});
        shifts_.push_back({frames_ - 1, pending, 0});
        return {0, 1};
    }

    // The frames must not have changed since `reset`. `forced` replaces the move of the top one.
    constexpr frontier advance(const stack_view& frames, frontier from, symbol_id terminal, int forced = 0) {
        const auto first_shift = static_cast<index>(shifts_.size());
        if constexpr (!HasForest) steps_.shrink_to(1);
        std::size_t next = steps_.size();
        first_new_ = frames_ + static_cast<index>(nodes_.size());
        terminal_ = terminal;
        known_.clear();
        for (index at = from.begin; at < from.end; ++at)
            if (const shift pending = shifts_[at]; pending.move != 0)
                push(pending.node, pending.move, pending.symbol);
            else
                forced != 0 ? act(pending.node, forced) : act_in(pending.node, frames.state_at(pending.node));
        for (; next < steps_.size(); ++next) take(frames, static_cast<index>(next));
        work_ += 1 + known_.size();
        for (std::size_t at = first_new_ - frames_; at < nodes_.size(); ++at)
            nodes_[at].is_sole = edges_[nodes_[at].edge].next == 0 && is_sole(edges_[nodes_[at].edge].to);
        ++level_;
        return {first_shift, static_cast<index>(shifts_.size())};
    }

    // The same for a token that may also be any of the `ties`.
    constexpr frontier advance_each(const stack_view& frames, frontier from, symbol_id terminal,
                                    const heap_array<symbol_id>* ties) {
        if (ties == nullptr || ties->size() == 0) return advance(frames, from, terminal);
        has_ties_ = true;
        rank_ = 1;
        frontier all = advance(frames, from, terminal);
        for (const symbol_id other : *ties) {
            ++rank_;
            --level_;
            all.end = advance(frames, from, other).end;
        }
        rank_ = 0;
        return all;
    }

    // Of the ways to each step of a stack, keeps those with the best tokens.
    constexpr void prefer_best_tokens(frontier now) {
        heap_array<char> visits;
        heap_array<index> open;
        const auto add = [&](index at) {
            if (at != 0 && visits[at] == 0) open.push_back(at);
        };
        if (!std::exchange(has_ties_, false)) return;
        visits.append_zeros(steps_.size());
        for (for_symbols(now, add); open.size() != 0;) {
            const index at = open.back();
            if (visits[at] != 0) open.shrink_to(open.size() - 1);
            if (visits[at] == 1) keep_cheapest(at);
            for (index way = visits[at] == 0 ? at : 0; way != 0; way = steps_[way].rival) {
                add(steps_[way].symbol);
                add(steps_[way].earlier);
            }
            visits[at] = visits[at] == 0 ? 1 : 2;
        }
    }

    // Whether some stack would shift or accept the terminal.
    constexpr bool takes(const stack_view& frames, frontier from, symbol_id terminal) {
        const graph_extent before = size();
        const bool is_taken = !advance(frames, from, terminal).empty();
        restore(before);
        return is_taken;
    }

    [[nodiscard]] constexpr graph_extent size() const {
        return {nodes_.size(), edges_.size(), steps_.size(), shifts_.size(), level_};
    }

    // Forgets all that came later.
    constexpr void restore(const graph_extent& to) {
        nodes_.shrink_to(to.nodes);
        edges_.shrink_to(to.edges);
        if (to.steps < steps_.size()) steps_.shrink_to(to.steps);
        shifts_.shrink_to(to.shifts);
        level_ = to.level;
    }

    [[nodiscard]] constexpr std::size_t work() const { return work_; }
    [[nodiscard]] constexpr const lr_tables& table() const { return *table_; }

    // Whether just one stack is left.
    [[nodiscard]] constexpr bool is_settled(frontier now) const {
        return now.end - now.begin == 1 && is_sole(shifts_[now.begin].node);
    }

    // Visits the last steps of the symbols of one stack, from the top; 0 where there is nothing to tell.
    constexpr void for_symbols(frontier now, const auto& visit) const {
        visit(shifts_[now.begin].symbol);
        for (index at = shifts_[now.begin].node; at >= frames_;) {
            index edge = nodes_[at - frames_].edge;
            // The oldest edge is in no cycle.
            while (edges_[edge].next != 0) edge = edges_[edge].next;
            visit(edges_[edge].symbol);
            at = edges_[edge].to;
        }
    }

    // Visits each node that shifts the last terminal, and its move.
    constexpr void for_shifts(frontier now, const auto& visit) const {
        for (index at = now.begin; at < now.end; ++at) visit(shifts_[at].node, shifts_[at].move);
    }

    constexpr void for_nodes_below(index at, const auto& visit) const {
        if (at < frames_) return visit(at - 1);
        for (index edge = nodes_[at - frames_].edge; edge != 0; edge = edges_[edge].next)
            visit(edges_[edge].to);
    }

    [[nodiscard]] constexpr int state_of(const stack_view& frames, index at) const {
        return at < frames_ ? frames.state_at(at) : nodes_[at - frames_].state;
    }

    // The one stack of a settled frontier becomes frames: calls `keep` with the top one that stays, then
    // `push_frame` with each state above it.
    constexpr frontier flatten(frontier now, const auto& keep, const auto& push_frame) {
        const shift last = shifts_[now.begin];
        index top = last.node;
        std::size_t count = 0;
        // A node's edge leads to an older one, so `waiting` can lead back up.
        index above = 0;
        for (; top >= frames_; ++count) {
            nodes_[top - frames_].waiting = std::exchange(above, top);
            top = edges_[nodes_[top - frames_].edge].to;
        }
        for (keep(top); above != 0; above = nodes_[above - frames_].waiting)
            push_frame(nodes_[above - frames_].state);
        return reset(top + count, last.move);
    }

    // Equal for frontiers with the same stacks, unless those lie partly in frames.
    [[nodiscard]] constexpr std::uint64_t hash_of(frontier now) const {
        std::uint64_t hash = 0;
        for (index at = now.begin; at < now.end; ++at)
            hash += mixed(hash_of(shifts_[at].node), shifts_[at].move);
        return hash;
    }

    // Of one of its stacks, once the shift has been made, and the reduction that is fused with it.
    [[nodiscard]] constexpr std::size_t depth_of(frontier now) const {
        const auto [below, move, symbol] = shifts_[now.begin];
        const bool is_fused = move > table_->state_count && move < table_->first_reduce;
        return depth_of(below) + 2 -
               (is_fused ? static_cast<index>(table_->pop_count[move - table_->state_count]) : 1);
    }

    [[nodiscard]] constexpr const step& step_at(index which) const { return steps_[which]; }
    [[nodiscard]] constexpr bool is_frame(index at) const { return at < frames_; }
    [[nodiscard]] constexpr index level_of(index at) const { return nodes_[at - frames_].level; }

private:
    struct node {
        int state;
        index edge, waiting, level;
        index depth;  // by its first edge
        bool is_sole; // one path leads down from it
        std::uint64_t hash;
    };

    struct link {
        index to, next, symbol;
    };

    struct shift {
        index node;
        int move; // 0 before the first terminal
        index symbol;
    };

    [[nodiscard]] constexpr bool is_sole(index at) const {
        return at < frames_ || nodes_[at - frames_].is_sole;
    }

    [[nodiscard]] constexpr index depth_of(index at) const {
        return at < frames_ ? at : nodes_[at - frames_].depth;
    }
    [[nodiscard]] constexpr std::uint64_t hash_of(index at) const {
        return at < frames_ ? at : nodes_[at - frames_].hash;
    }

    static constexpr std::uint64_t key_of(index at, int what, int rest) {
        return std::uint64_t{at} << 32 | static_cast<unsigned>(what * 2 * max_rule_length + rest);
    }

    // Makes each move that a node's state has for the terminal.
    constexpr void act_in(index at, int state) {
        const int move = table_->action(state, terminal_);
        if (move < table_->first_fork) return act(at, move);
        const int* const range = table_->first_choice + table_->fork_of(state, move);
        for (int i = range[0]; i < range[1]; ++i) act(at, table_->choices[i], i - range[0] + 1);
    }

    constexpr void act(index at, int move, int choice = 0) {
        if (const production_id production = move - table_->first_reduce; production > 0) {
            reach({at, production, table_->pop_count[production], 0, 0, choice, level_, 0, 0});
        } else if (move != 0) {
            const bool is_told = HasForest && (choice != 0 || rank_ != 0);
            shifts_.push_back({at, move, is_told ? static_cast<index>(steps_.size()) : 0});
            if (is_told)
                steps_.push_back({at, 0, rank_ != 0 ? terminal_ : 0, 0, 0, choice, level_, 0, 0,
                                  rank_ != 0 ? rank_ - 1 : 0});
        }
    }

    RIGHTMOST_DETAIL_INLINE constexpr void reach(const step& next) {
        index& known = known_[key_of(
            next.node, next.rest == 0 ? table_->left_column[next.production] : next.production, next.rest)];
        if (known == 0) {
            known = static_cast<index>(steps_.size());
            steps_.push_back(next);
        } else if constexpr (HasForest) {
            step& best = steps_[known];
            const int lead = preference_[next.production] - preference_[best.production];
            if (lead > 0) best = next;
            if (lead != 0 || (best.rival != 0 && !has_ties_)) return;
            const index others = std::exchange(best.rival, static_cast<index>(steps_.size()));
            steps_.push_back(next);
            steps_.back().rival = others;
            steps_.back().next_waiting = is_rival;
        }
    }

    constexpr void keep_cheapest(index at) {
        index equal = 0;
        for (index way = at, next = 0; way != 0; way = next) {
            step& own = steps_[way];
            next = std::exchange(own.rival, 0);
            own.cost += steps_[own.symbol].cost + steps_[own.earlier].cost;
            if (way == at || own.cost > steps_[at].cost) continue;
            equal = own.cost == steps_[at].cost ? way : 0;
            if (equal == 0) steps_[at] = own;
        }
        steps_[at].rival = equal;
    }

    constexpr void pop(index which, index to, index symbol) {
        reach({to, steps_[which].production, steps_[which].rest - 1, symbol, which, 0, level_, 0, 0});
    }

    constexpr void take(const stack_view& frames, index which) {
        const step now = steps_[which];
        if (now.production == 0 || now.next_waiting == is_rival) return;
        if (now.rest == 0 && now.node >= frames_) {
            push(now.node, table_->go_to(nodes_[now.node - frames_].state, now.production), which);
        } else if (now.rest == 0) {
            // A trial has a memory of deep stacks.
            const trial_end end =
                HasForest ? trial_end{1, now.production, now.node}
                          : try_terminal<limits>(*table_, frames, now.node, terminal_, now.production);
            if (end.move == 0) return;
            push(static_cast<index>(end.top), table_->go_to(frames.state_at(end.top), end.production), which);
        } else if (now.node < frames_) {
            pop(which, now.node - 1, 0);
        } else {
            if (now.node >= first_new_)
                steps_[which].next_waiting = std::exchange(nodes_[now.node - frames_].waiting, which);
            for (index edge = nodes_[now.node - frames_].edge; edge != 0; edge = edges_[edge].next)
                pop(which, edges_[edge].to, edges_[edge].symbol);
        }
    }

    constexpr void push(index below, int move, index symbol) {
        if (const production_id fused = move - table_->state_count; fused > 0)
            return reach({below, fused, table_->pop_count[fused] - 1, symbol, 0, 0, level_, 0, 0});
        index& known = known_[key_of(~index{0}, move, 0)];
        const bool is_new = known == 0;
        if (is_new) {
            known = frames_ + static_cast<index>(nodes_.size());
            nodes_.push_back({move, 0, 0, level_, depth_of(below) + 1, false, 0});
        }
        const index top = known;
        edges_.push_back(
            {below, std::exchange(nodes_[top - frames_].edge, static_cast<index>(edges_.size())), symbol});
        nodes_[top - frames_].hash += mixed(hash_of(below), move);
        if (is_new) return act_in(top, move);
        for (index waiter = nodes_[top - frames_].waiting; waiter != 0; waiter = steps_[waiter].next_waiting)
            pop(waiter, below, symbol);
    }

    static constexpr index is_rival = ~index{0};

    const lr_tables* table_;
    const int* preference_; // by production
    index frames_ = 0;      // nodes below this number are frames
    index first_new_ = 0, level_ = 0;
    symbol_id terminal_ = 0;
    index rank_ = 0;        // of that among the ties, from 1; 0 if it has none
    bool has_ties_ = false; // so that a step keeps all its rivals
    std::size_t work_ = 0;
    heap_array<node> nodes_;
    heap_array<link> edges_; // from 1
    heap_array<step> steps_;
    heap_array<shift> shifts_;
    number_map<index> known_; // the nodes and steps of the newest level
};

// Whether the parser would shift (or accept) the terminal, after whatever it reduces first.
template <parse_limits Limits, bool HasForks, class Stack>
constexpr bool would_shift(const lr_tables& table, const Stack& frames, std::size_t top, symbol_id terminal) {
    const int move = try_terminal<Limits>(table, frames, top, terminal).move;
    if constexpr (HasForks)
        if (move >= table.first_fork) {
            graph_stack<!HasForks> graph(table);
            return graph.takes(frames, graph.reset(top), terminal);
        }
    return move != 0;
}

} // namespace rightmost::detail
