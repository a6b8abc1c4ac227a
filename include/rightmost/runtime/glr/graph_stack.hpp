// All the stacks that a text can lead to, as one graph.
#pragma once

#include <rightmost/runtime/glr/graph_compaction.hpp>
#include <rightmost/runtime/glr/rivals.hpp>
#include <rightmost/runtime/glr/stack_merging.hpp>
#include <rightmost/runtime/stack/trial.hpp>
#include <rightmost/support/heap_array.hpp>
#include <rightmost/support/number_map.hpp>

#include <cstddef>
#include <cstdint>
#include <utility>

namespace rightmost::detail {

// Tomita's graph-structured stack, on top of the frames of a plain one. A reduction pops one symbol at a
// time, and equal ones merge, which keeps it cubic as in Scott, Johnstone and Economopoulos's BRNGLR. In
// place of their right-nulled table, a reduction waits at each node of the newest level for the edges still
// to come; that serves empty rules and hidden left recursion, and leaves precedence as the table has it.
//
// A level never changes once it is made, so any earlier frontier can be taken up again.
//
// With a forest, the steps of the reductions are its nodes. Each has the best way to it, and one rival that
// is as good.
template <bool HasForest>
class graph_stack : graph_parts {
public:
    using index = graph_index;

    using step = graph_step;

    // Only a forest needs the rules.
    constexpr explicit graph_stack(const lr_tables& table, const rule_tables* rules = nullptr)
        : table_(&table), rules_(rules) {}

    // Starts again on the frames up to `top`, perhaps with a shift that is still to be made.
    constexpr frontier reset(std::size_t top, int pending = 0) {
        frames = static_cast<index>(top + 1);
        restore({});
        weighs_ = HasForest && rules_->has_preferences;
        first_level_is_empty_ = pending == 0;
        steps.push_back({});
        edges.push_back({});
        shifts.push_back({frames - 1, pending, 0});
        return {0, 1};
    }

    // The frames must not have changed since `reset`. `forced` replaces the move of the top one.
    constexpr frontier advance(const stack_view& stack, frontier from, symbol_id terminal, int forced = 0) {
        const auto first_shift = static_cast<index>(shifts.size());
        if constexpr (!HasForest) steps.shrink_to(1);
        const auto first_step = static_cast<index>(steps.size());
        first_new_ = frames + static_cast<index>(nodes.size());
        terminal_ = terminal;
        known_.clear();
        for (index at = from.begin; at < from.end; ++at)
            if (const graph_shift pending = shifts[at]; pending.move != 0)
                push(pending.node, pending.move, pending.symbol);
            else
                forced != 0 ? act(pending.node, forced) : act_in(pending.node, stack.state_at(pending.node));
        for (index next = first_step; next < steps.size(); ++next) take(stack, next);
        work_ += 1 + known_.size();
        if constexpr (HasForest) settle_steps(first_step);
        if (table_->prefers_earlier && !weighs_ && level_ >= short_split)
            stack_merging(*this, HasForest ? rules_ : nullptr)
                .run(level_ == short_split ? frames : first_new_);
        for (std::size_t at = first_new_ - frames; at < nodes.size(); ++at)
            nodes[at].is_sole = edges[nodes[at].edge].next == 0 && is_sole(edges[nodes[at].edge].to);
        ++level_;
        return {first_shift, static_cast<index>(shifts.size())};
    }

    // The same for a token that may also be any of the `ties`.
    constexpr frontier advance_each(const stack_view& stack, frontier from, symbol_id terminal,
                                    const heap_array<symbol_id>* ties) {
        if (ties == nullptr || ties->size() == 0) return advance(stack, from, terminal);
        weighs_ = HasForest;
        rank_ = 1;
        frontier all = advance(stack, from, terminal);
        for (const symbol_id other : *ties) {
            ++rank_;
            --level_;
            all.end = advance(stack, from, other).end;
        }
        rank_ = 0;
        return all;
    }

    // Whether some stack would shift or accept the terminal. If so, it visits the states that are entered on
    // the way.
    constexpr bool takes(const stack_view& stack, frontier from, symbol_id terminal, const auto& visit) {
        const graph_extent before = size();
        const bool is_taken = !advance(stack, from, terminal).empty();
        for (std::size_t at = before.nodes; is_taken && at < nodes.size(); ++at) visit(nodes[at].state);
        restore(before);
        return is_taken;
    }
    constexpr bool takes(const stack_view& stack, frontier from, symbol_id terminal) {
        return takes(stack, from, terminal, [](int) {});
    }

    // No earlier frontier holds after this.
    constexpr void compact(frontier& now) { graph_compaction(*this, now); }

    [[nodiscard]] constexpr graph_extent size() const {
        return {nodes.size(), edges.size(), steps.size(), shifts.size(), level_, comparisons_};
    }

    // Forgets all that came later.
    constexpr void restore(const graph_extent& to) {
        nodes.shrink_to(to.nodes);
        edges.shrink_to(to.edges);
        if (to.steps < steps.size()) steps.shrink_to(to.steps);
        shifts.shrink_to(to.shifts);
        level_ = to.level;
        comparisons_ = to.comparisons;
    }

    [[nodiscard]] constexpr std::size_t work() const { return work_; }
    [[nodiscard]] constexpr const lr_tables& table() const { return *table_; }

    // Whether just one stack is left.
    [[nodiscard]] constexpr bool is_settled(frontier now) const {
        return now.end - now.begin == 1 && is_sole(shifts[now.begin].node);
    }

    // Visits the last step of each symbol on one stack, from the top. A symbol without a recorded derivation
    // gives 0.
    constexpr void for_symbols(frontier now, const auto& visit) const {
        visit(shifts[now.begin].symbol);
        for (index at = shifts[now.begin].node; at >= frames;) {
            index edge = node(at).edge;
            // The oldest edge is in no cycle.
            while (edges[edge].next != 0) edge = edges[edge].next;
            visit(edges[edge].symbol);
            at = edges[edge].to;
        }
    }

    // Visits each node that shifts the last terminal, and its move.
    constexpr void for_shifts(frontier now, const auto& visit) const {
        for (index at = now.begin; at < now.end; ++at) visit(shifts[at].node, shifts[at].move);
    }

    constexpr void for_nodes_below(index at, const auto& visit) const {
        if (at < frames) return visit(at - 1);
        for (index edge = node(at).edge; edge != 0; edge = edges[edge].next) visit(edges[edge].to);
    }

    [[nodiscard]] constexpr int state_of(const stack_view& stack, index at) const {
        return at < frames ? stack.state_at(at) : node(at).state;
    }

    // The one stack of a settled frontier becomes frames: calls `keep` with the top one that stays, then
    // `push_frame` with each state above it.
    constexpr frontier flatten(frontier now, const auto& keep, const auto& push_frame) {
        const graph_shift last = shifts[now.begin];
        index top = last.node;
        std::size_t count = 0;
        // A node's edge leads to an older one, so `waiting` can lead back up.
        index above = 0;
        for (; top >= frames; ++count) {
            node(top).waiting = std::exchange(above, top);
            top = edges[node(top).edge].to;
        }
        for (keep(top); above != 0; above = node(above).waiting) push_frame(node(above).state);
        return reset(top + count, last.move);
    }

    // Equal for frontiers with the same stacks, unless those lie partly in frames.
    [[nodiscard]] constexpr std::uint64_t hash_of(frontier now) const {
        std::uint64_t hash = 0;
        for (index at = now.begin; at < now.end; ++at)
            hash += mixed(graph_parts::hash_of(shifts[at].node), shifts[at].move);
        return hash;
    }

    // Of one of its stacks, once the shift has been made, and the reduction that is fused with it.
    [[nodiscard]] constexpr std::size_t depth_of(frontier now) const {
        const auto [below, move, symbol] = shifts[now.begin];
        const bool is_fused = move > table_->state_count && move < table_->first_reduce;
        return depth_of(below) + 2 -
               (is_fused ? static_cast<index>(table_->pop_count[move - table_->state_count]) : 1);
    }

    [[nodiscard]] constexpr const step& step_at(index which) const { return steps[which]; }
    [[nodiscard]] constexpr bool is_frame(index at) const { return at < frames; }
    [[nodiscard]] constexpr index level_of(index at) const { return node(at).level; }

private:
    [[nodiscard]] constexpr bool is_sole(index at) const { return at < frames || node(at).is_sole; }

    [[nodiscard]] constexpr index depth_of(index at) const { return at < frames ? at : node(at).depth; }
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
            reach({at, production, table_->pop_count[production], 0, 0, choice, level_});
        } else if (move != 0) {
            const bool is_told = HasForest && (choice != 0 || rank_ != 0);
            shifts.push_back({at, move, is_told ? static_cast<index>(steps.size()) : 0});
            if (is_told)
                steps.push_back({at, 0, rank_ != 0 ? terminal_ : 0, 0, 0, choice, level_, 0, 0,
                                 rank_ != 0 ? rank_ - 1 : 0});
        }
    }

    RIGHTMOST_DETAIL_INLINE constexpr void reach(const step& next) {
        index& known = known_[key_of(
            next.node, next.rest == 0 ? table_->left_column[next.production] : next.production, next.rest)];
        if (known == 0) {
            known = static_cast<index>(steps.size());
            steps.push_back(next);
        } else if constexpr (HasForest) {
            // If nothing can rank the rivals, keeping one is enough to show the ambiguity.
            if (step& first = steps[known]; first.rival == 0 || weighs_ || table_->prefers_earlier)
                rivals_.add(first, next);
        }
    }

    constexpr void settle_steps(index first) {
        comparisons_ += rivals_.size();
        if (rivals_.size() != 0) return rivals_.settle(steps, first, *rules_, table_->prefers_earlier);
        for (index at = first; (weighs_ || table_->prefers_earlier) && at < steps.size(); ++at) {
            steps[at].link = 0;
            if (weighs_) rival_list::weigh(steps[at], steps, *rules_);
        }
    }

    // An empty iteration would make a repetition derive itself.
    [[nodiscard]] constexpr bool is_empty_turn(const step& now) const {
        return HasForest && table_->prefers_earlier && now.rest == 1 &&
               (now.node >= first_new_ || (level_ == 0 && first_level_is_empty_ && now.node + 1 == frames)) &&
               continues_repeat(*rules_, now.production) &&
               rules_->after_dot[rules_->first_item[now.production]] == rules_->left[now.production];
    }

    constexpr void pop(index which, index to, index symbol) {
        reach({to, steps[which].production, steps[which].rest - 1, symbol, which, 0, level_});
    }

    constexpr void take(const stack_view& stack, index which) {
        const step now = steps[which];
        if (now.production == 0 || is_empty_turn(now)) return;
        if (now.rest == 0 && now.node >= frames) {
            push(now.node, table_->go_to(node(now.node).state, now.production), which);
        } else if (now.rest == 0) {
            // A trial uses the memo for deep stacks.
            const trial_end end =
                HasForest ? trial_end{1, now.production, now.node}
                          : try_terminal<limits>(*table_, stack, now.node, terminal_, now.production);
            if (end.move == 0) return;
            push(static_cast<index>(end.top), table_->go_to(stack.state_at(end.top), end.production), which);
        } else if (now.node < frames) {
            pop(which, now.node - 1, 0);
        } else {
            if (now.node >= first_new_) steps[which].link = std::exchange(node(now.node).waiting, which);
            for (index edge = node(now.node).edge; edge != 0; edge = edges[edge].next)
                pop(which, edges[edge].to, edges[edge].symbol);
        }
    }

    constexpr void push(index below, int move, index symbol) {
        if (const production_id fused = move - table_->state_count; fused > 0)
            return reach({below, fused, table_->pop_count[fused] - 1, symbol, 0, 0, level_});
        index& known = known_[key_of(~index{0}, move, 0)];
        const bool is_new = known == 0;
        if (is_new) {
            known = frames + static_cast<index>(nodes.size());
            nodes.push_back({move, 0, 0, level_, depth_of(below) + 1, false, 0});
        }
        const index top = known;
        edges.push_back({below, std::exchange(node(top).edge, static_cast<index>(edges.size())), symbol});
        node(top).hash += mixed(graph_parts::hash_of(below), move);
        if (is_new) return act_in(top, move);
        for (index waiter = node(top).waiting; waiter != 0; waiter = steps[waiter].link)
            pop(waiter, below, symbol);
    }

    // Stacks are not merged in a split of up to this many tokens.
    static constexpr index short_split = 32;

    const lr_tables* table_;
    const rule_tables* rules_;
    index first_new_ = 0, level_ = 0;
    symbol_id terminal_ = 0;
    index rank_ = 0;                    // of that among the ties, from 1; 0 if it has none
    bool weighs_ = false;               // tokens or rules can tell parses apart
    bool first_level_is_empty_ = false; // it starts with no shift
    std::size_t work_ = 0, comparisons_ = 0;
    rival_list rivals_;
    number_map<index> known_; // the nodes and steps of the newest level
};

// Whether the parser would shift (or accept) the terminal, after whatever it reduces first.
template <parse_limits Limits, bool HasForks, class Stack>
constexpr bool would_shift(const lr_tables& table, const Stack& stack, std::size_t top, symbol_id terminal) {
    const int move = try_terminal<Limits>(table, stack, top, terminal).move;
    if constexpr (HasForks)
        if (move >= table.first_fork) {
            graph_stack<!HasForks> graph(table);
            return graph.takes(stack, graph.reset(top), terminal);
        }
    return move != 0;
}

} // namespace rightmost::detail
