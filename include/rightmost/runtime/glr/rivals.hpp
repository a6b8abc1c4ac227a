// Choosing among the derivations of each step of a forest.
#pragma once

#include <rightmost/runtime/glr/reading_order.hpp>

#include <cstddef>
#include <utility>

namespace rightmost::detail {

// Two derivations are ranked first by the rule at which they meet, then by their tokens, then by the rules
// inside them, and last by the order of the alternatives. A derivation can be ranked only after its parts
// have been, so rivals wait until their level is complete.
class rival_list {
public:
    [[nodiscard]] constexpr std::size_t size() const { return rivals_.size(); }

    // While a rival waits, its member `rival` is the index of the next one in this list, from 1.
    constexpr void add(graph_step& known, graph_step rival) {
        rival.rival = std::exchange(known.rival, static_cast<graph_index>(rivals_.size() + 1));
        rivals_.push_back(rival);
    }

    static constexpr void weigh(graph_step& step, const heap_array<graph_step>& steps,
                                const rule_tables& rules) {
        if (step.production == 0) return;
        step.cost = steps[step.symbol].cost + steps[step.earlier].cost;
        step.weight =
            static_cast<int>(static_cast<unsigned>(steps[step.symbol].weight) +
                             static_cast<unsigned>(steps[step.earlier].weight) +
                             static_cast<unsigned>(step.rest == 0 ? rules.preference[step.production] : 0));
    }

    // The level's steps are those from `first` on.
    constexpr void settle(heap_array<graph_step>& steps, graph_index first, const rule_tables& rules,
                          bool prefers_earlier) {
        enum : char { unseen, open, done };
        const auto end = static_cast<graph_index>(steps.size());
        visits_.shrink_to(0);
        visits_.append_zeros(end - first);
        const auto add_open = [&](graph_index at) {
            if (at >= first && visits_[at - first] == unseen) open_.push_back(at);
        };
        for (graph_index root = first; root < end; ++root)
            for (add_open(root); open_.size() != 0;) {
                const graph_index at = open_.back();
                if (char& visit = visits_[at - first]; visit != unseen) {
                    open_.shrink_to(open_.size() - 1);
                    if (std::exchange(visit, done) == open) choose(steps, at, rules, prefers_earlier);
                    continue;
                }
                visits_[at - first] = open;
                for (const graph_step* way = &steps[at]; way != nullptr; way = after(*way)) {
                    add_open(way->symbol);
                    add_open(way->earlier);
                }
            }
        rivals_.shrink_to(0);
    }

private:
    constexpr graph_step* after(const graph_step& way) {
        return way.rival != 0 ? &rivals_[way.rival - 1] : nullptr;
    }

    static constexpr int lead_of(const graph_step& one, const graph_step& other, const rule_tables& rules) {
        const int own = rules.preference[one.production], others = rules.preference[other.production];
        if (own != others) return own > others ? 1 : -1;
        if (one.cost != other.cost) return one.cost < other.cost ? 1 : -1;
        return one.weight == other.weight ? 0 : one.weight > other.weight ? 1 : -1;
    }

    constexpr void choose(heap_array<graph_step>& steps, graph_index at, const rule_tables& rules,
                          bool prefers_earlier) {
        graph_step &best = steps[at], *equal = nullptr;
        best.link = 0;
        weigh(best, steps, rules);
        for (graph_step* way = after(best); way != nullptr; way = after(*way)) {
            weigh(*way, steps, rules);
            int lead = lead_of(*way, best, rules);
            if (lead == 0 && prefers_earlier) lead = reading_order(rules, steps).between_rivals(*way, best);
            if (lead > 0) best = *way;
            if (lead >= 0) equal = lead == 0 && !prefers_earlier ? way : nullptr;
        }
        best.rival = equal != nullptr ? static_cast<graph_index>(steps.size()) : 0;
        if (equal == nullptr) return;
        equal->rival = 0;
        steps.push_back(*equal);
    }

    heap_array<graph_step> rivals_;
    heap_array<graph_index> open_;
    heap_array<char> visits_;
};

} // namespace rightmost::detail
