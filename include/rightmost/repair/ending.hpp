// The fewest tokens that end a text which is cut off.
#pragma once

#include <rightmost/support/heap_array.hpp>
#include <rightmost/trials/recogniser.hpp>

#include <cstddef>
#include <utility>

namespace rightmost::detail {

// Each kernel item of the top state is a way to go on: add the shortest text of what follows its dot, reduce,
// and take the GOTO further down. This is the shortest path through those steps to the accepting item.
class shortest_ending {
public:
    // `can_add(terminal)` tells which terminals may be used.
    constexpr shortest_ending(recogniser& trial, const auto& can_add)
        : trial_(trial), rules_(*trial.data.rules) {
        for (symbol_id symbol = 0; symbol < rules_.symbol_count; ++symbol)
            shortest_.push_back(
                {symbol != end_of_input && symbol < trial.table.terminal_count && can_add(symbol) ? 1 : never,
                 0});
        for (bool has_changed = true; std::exchange(has_changed, false);)
            for (production_id production = 1; production < rules_.production_count; ++production) {
                sentence& known =
                    shortest_[as_index(trial.table.terminal_count + trial.table.left_column[production])];
                if (const std::size_t own = length_from(rules_.first_item[production]); own < known.length) {
                    known = {own, production};
                    has_changed = true;
                }
            }
    }

    // Returns the ending, which is empty if there is none. If a conflict is resolved against the shortest
    // ending, one with another first token may work.
    constexpr heap_array<symbol_id> after(frontier now) {
        heap_array<symbol_id> terminals;
        if (add_ending(now, terminals)) return terminals;
        for (symbol_id first = 1; first < trial_.table.terminal_count; ++first) {
            terminals.push_back(first);
            if (shortest_[as_index(first)].length != never && add_ending(trial_.after(now, first), terminals))
                break;
            terminals.shrink_to(0);
        }
        return terminals;
    }

private:
    // Longer endings are not made; a few rules can double a length again and again.
    static constexpr std::size_t never = std::size_t{1} << 24;

    struct sentence {
        std::size_t length;
        production_id production;
    };

    // A move that is pushed on a state of the stack. Steps count from 1.
    struct step {
        int move;
        std::size_t length;
        std::size_t earlier; // the step whose item was completed to come here
        item_id item;
        std::size_t next; // on the same state
        bool is_done;
    };

    static constexpr std::size_t as_index(int number) { return static_cast<std::size_t>(number); }

    [[nodiscard]] constexpr std::size_t length_from(item_id item) const {
        std::size_t length = 0;
        for (; rules_.after_dot[item] >= 0 && length < never; ++item)
            length += shortest_[as_index(rules_.after_dot[item])].length;
        return length < never ? length : never;
    }

    // Tries each stack until the parser takes the ending of one.
    constexpr bool add_ending(frontier now, heap_array<symbol_id>& terminals) {
        const std::size_t before = terminals.size();
        bool is_found = false;
        trial_.graph.for_shifts(now, [&](graph_index node, int move) {
            if (is_found) return;
            terminals.shrink_to(before);
            write_path(search(node, move), terminals);
            const auto extent = trial_.graph.size();
            frontier reached = now;
            for (std::size_t at = before; at < terminals.size(); ++at)
                reached = trial_.after(reached, terminals[at]);
            is_found = trial_.takes(reached, end_of_input);
            trial_.graph.restore(extent);
        });
        if (!is_found) terminals.shrink_to(before);
        return is_found;
    }

    // Returns the step that accepts, or 0.
    constexpr std::size_t search(graph_index top, int move) {
        heap_array<int> states; // from the top
        for (bool is_bottom = false; !is_bottom;) {
            states.push_back(trial_.graph.state_of(trial_.view(), top));
            // The last of the nodes below is the oldest, and in no cycle.
            if (!(is_bottom = top == 0))
                trial_.graph.for_nodes_below(top, [&](graph_index below) { top = below; });
        }
        heap_array<std::size_t> first_on;
        first_on.append_zeros(states.size());
        steps_.shrink_to(0);
        steps_.push_back({});
        const auto reach = [&](std::size_t below, step next) {
            std::size_t known = first_on[below];
            while (known != 0 && steps_[known].move != next.move) known = steps_[known].next;
            if (next.length >= (known != 0 ? steps_[known].length : never)) return;
            next.next = known != 0 ? steps_[known].next : std::exchange(first_on[below], steps_.size());
            known != 0 ? static_cast<void>(steps_[known] = next) : steps_.push_back(next);
        };
        // Before the first token, nothing is pushed, and all of the start symbol is missing.
        if (move == 0) {
            steps_.push_back({});
            steps_.push_back({0, 0, 1, 0, 0, true});
            return length_from(0) < never ? 2 : 0;
        }
        reach(0, {move, 0, 0, 0, 0, false});
        for (std::size_t below = 0; below < states.size(); ++below)
            for (std::size_t at = 0; (at = cheapest_open(first_on[below])) != 0;) {
                steps_[at].is_done = true;
                bool accepts = false;
                rules_.for_items(steps_[at].move, [&](item_id item) {
                    const production_id production = rules_.production_of[item];
                    const std::size_t start = below + as_index(rules_.symbols_before(item) - 1);
                    if ((accepts = accepts || production == 0)) return;
                    reach(start, {trial_.table.go_to(states[start], production),
                                  steps_[at].length + length_from(item), at, item, 0, false});
                });
                if (accepts) return at;
            }
        return 0;
    }

    [[nodiscard]] constexpr std::size_t cheapest_open(std::size_t first) const {
        std::size_t best = 0;
        for (std::size_t at = first; at != 0; at = steps_[at].next)
            if (!steps_[at].is_done && (best == 0 || steps_[at].length <= steps_[best].length)) best = at;
        return best;
    }

    constexpr void write_path(std::size_t last, heap_array<symbol_id>& terminals) const {
        heap_array<item_id> open; // the next is the last
        for (; steps_[last].earlier != 0; last = steps_[last].earlier) open.push_back(steps_[last].item);
        while (open.size() != 0) {
            const symbol_id symbol = rules_.after_dot[open.back()++];
            if (symbol < 0)
                open.shrink_to(open.size() - 1);
            else if (symbol < trial_.table.terminal_count)
                terminals.push_back(symbol);
            else if (shortest_[as_index(symbol)].length != 0)
                open.push_back(rules_.first_item[shortest_[as_index(symbol)].production]);
        }
    }

    recogniser& trial_;
    const rule_tables& rules_;
    heap_array<sentence> shortest_; // by symbol
    heap_array<step> steps_;
};

} // namespace rightmost::detail
