// Which of two derivations comes first under lr::prefer_earlier: the one that a backtracking parser would try
// first.
#pragma once

#include <rightmost/runtime/glr/graph_parts.hpp>

#include <limits>

namespace rightmost::detail {

struct reading_verdict {
    int lead;               // above 0 if the first of the two wins
    bool is_prefix = false; // one is the other with fewer turns of its repeat
};

// Both derivations start at one place. The first choice in which they differ decides, in the order of a
// leftmost derivation. Derivations of one symbol over one text are one step, so the first children that are
// different steps differ in length, and the decision lies inside them.
class reading_order {
public:
    constexpr reading_order(const rule_tables& rules, heap_array<graph_step>& steps)
        : rules_(rules), steps_(steps) {}

    // Compares two derivations of one step.
    constexpr int between_rivals(graph_step& one, graph_step& other) {
        pair now{&one, &other};
        if (one.rest == 0 &&
            (!rules_.is_written(one.production) || continues_repeat(rules_, one.production) ||
             continues_repeat(rules_, other.production)))
            if (const int lead = find_first_turns(now)) return lead;
        return descend(now);
    }

    // Compares two derivations of one symbol that differ in length. Step 0 stands for a frame, which is the
    // shorter one.
    constexpr reading_verdict between_symbols(graph_index one, graph_index other) {
        pair now{at(one), at(other)};
        if (const int lead = find_first_turns(now)) return {lead, true};
        return {descend(now)};
    }

private:
    struct pair {
        graph_step *one, *other;
    };

    constexpr graph_step* at(graph_index step) { return step != 0 ? &steps_[step] : nullptr; }

    // Passes over the rules of a repeat that have no turn of their own.
    constexpr graph_step* last_turn(graph_step* step) {
        for (; step != nullptr; step = at(step->symbol)) {
            const item_id first = rules_.first_item[step->production];
            if (rules_.after_dot[first] < 0 && !rules_.is_written(step->production)) break;
            if (!continues_repeat(rules_, step->production) || rules_.after_dot[first + 1] >= 0) return step;
        }
        return nullptr;
    }

    // The previous iteration of a repetition, or of a left-recursive rule. It may skip many iterations at
    // once, if all of them end after `goal`.
    constexpr graph_step* turn_before(const graph_step& step, const graph_step* goal) {
        if (step.link != 0 && (goal == nullptr || steps_[step.link].level > goal->level))
            return at(step.link);
        const bool has_one =
            continues_repeat(rules_, step.production) ||
            rules_.after_dot[rules_.first_item[step.production]] == rules_.left[step.production];
        return has_one ? last_turn(at(step.symbol)) : nullptr;
    }

    // Replaces two repetitions with the first iterations in which they differ. If one has no such iteration,
    // it returns which of them leads.
    constexpr int find_first_turns(pair& now) {
        const pair whole{last_turn(now.one), last_turn(now.other)};
        now = {};
        for (pair rest = whole; rest.one != rest.other;) {
            const bool moves_one =
                rest.one != nullptr && (rest.other == nullptr || rest.one->level >= rest.other->level);
            graph_step*& moved = moves_one ? rest.one : rest.other;
            (moves_one ? now.one : now.other) = moved;
            moved = turn_before(*moved, moves_one ? rest.other : rest.one);
        }
        leave_short_cut(whole.one, now.one);
        leave_short_cut(whole.other, now.other);
        if (now.one != nullptr && now.other != nullptr) return 0;
        const graph_step* const more = now.other == nullptr ? now.one : now.other;
        const bool is_lazy = more != nullptr &&
                             place_of(rules_.first_item[more->production]) == rule_tables::earlier_lazy_turns;
        return (now.other == nullptr) != is_lazy ? 1 : -1;
    }

    // Without it, a long repeat would be walked again for each of its turns.
    constexpr void leave_short_cut(graph_step* last, const graph_step* first) {
        if (first != nullptr && first != last) last->link = static_cast<graph_index>(first - steps_.data());
    }

    [[nodiscard]] constexpr int place_of(item_id item) const {
        return rules_.after_dot[item] < 0 ? (std::numeric_limits<int>::max)() : rules_.place_in_rule[item];
    }

    // The productions of one rule differ in their choices for `opt` and `one_of`. The symbol that is written
    // first wins.
    constexpr int descend(pair now) {
        for (;;) {
            if (const int lead =
                    rules_.rule_number[now.other->production] - rules_.rule_number[now.one->production])
                return lead;
            const item_id one = rules_.first_item[now.one->production] + now.one->rest,
                          other = rules_.first_item[now.other->production] + now.other->rest;
            if (place_of(one) != place_of(other)) return place_of(other) - place_of(one);
            if (rules_.after_dot[one] < 0) return 0;
            const pair children{at(now.one->symbol), at(now.other->symbol)};
            const graph_step* const known = children.one != nullptr ? children.one : children.other;
            if (children.one != children.other && known->production != 0 &&
                place_of(one) != rule_tables::earlier_turns) {
                if (const int lead = find_first_turns(now = children)) return lead;
            } else if (rules_.after_dot[one + 1] < 0 || rules_.after_dot[other + 1] < 0) {
                return place_of(other + 1) - place_of(one + 1);
            } else {
                now = {at(now.one->earlier), at(now.other->earlier)};
            }
        }
    }

    const rule_tables& rules_;
    heap_array<graph_step>& steps_;
};

} // namespace rightmost::detail
