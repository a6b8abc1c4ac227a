// The rules that the next token of a text can be part of.
#pragma once

#include <rightmost/support/number_map.hpp>
#include <rightmost/trials/recogniser.hpp>

#include <cstddef>
#include <cstdint>
#include <utility>

namespace rightmost::detail {

// From each expected token it goes down the stacks: the state after a symbol has the items which that can be
// part of, and each of those began this many nodes further down. The trial must skip no reduction.
class open_rules {
public:
    heap_array<symbol_id> nonterminals; // innermost first

    constexpr open_rules(recogniser& trial, frontier now, const terminal_set& expected)
        : rules_(*trial.data.rules) {
        for (symbol_id terminal = 1; terminal < trial.table.terminal_count; ++terminal)
            if (expected.has(terminal))
                trial.graph.for_shifts(trial.after(now, terminal),
                                       [&](graph_index node, int move) { add_items(node, move); });
        // NOLINTNEXTLINE(modernize-loop-convert): the loop adds items
        for (std::size_t at = 0; at < items_.size(); ++at) {
            const open_item item = items_[at];
            if (item.rest > 0) {
                trial.graph.for_nodes_below(
                    item.node, [&](graph_index below) { add({below, item.production, item.rest - 1}); });
                continue;
            }
            const symbol_id left = rules_.left[item.production];
            if (rules_.is_written(item.production) &&
                !std::exchange(seen_[static_cast<std::uint64_t>(left)], true))
                nonterminals.push_back(left);
            add_items(item.node,
                      trial.table.go_to(trial.graph.state_of(trial.view(), item.node), item.production));
        }
    }

private:
    struct open_item {
        graph_index node;
        production_id production;
        int rest; // nodes down to its start
    };

    constexpr void add(open_item item) {
        const auto key = std::uint64_t{item.node + 1} << 32 |
                         static_cast<unsigned>(item.production * max_rule_length + item.rest);
        if (item.production != 0 && !std::exchange(seen_[key], true)) items_.push_back(item);
    }

    // The items that a move from a node leads to.
    constexpr void add_items(graph_index node, int move) {
        rules_.for_items(move, [&](item_id item) {
            add({node, rules_.production_of[item], rules_.symbols_before(item) - 1});
        });
    }

    const rule_tables& rules_;
    heap_array<open_item> items_;
    number_map<bool> seen_;
};

} // namespace rightmost::detail
