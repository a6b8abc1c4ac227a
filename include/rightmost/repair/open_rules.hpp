// The rules that the next token of a text can be part of.
#pragma once

#include <rightmost/support/number_map.hpp>
#include <rightmost/trials/item_view.hpp>

#include <cstddef>
#include <string_view>

namespace rightmost::detail {

// From each expected token it goes down the stacks: the state after a symbol has the items which that can be
// part of, and each of those began so many nodes further down. The trial must skip no reduction.
template <class Stages, class Recogniser>
class open_rules {
public:
    flat_buffer<symbol_id> nonterminals; // innermost first

    constexpr open_rules(Recogniser& trial, typename Recogniser::frontier now, const terminal_set& expected) {
        for (symbol_id terminal = 1; terminal < table::terminal_count; ++terminal)
            if (expected.has(terminal))
                trial.graph.for_shifts(trial.after(now, terminal),
                                       [&](index node, int move) { add_items(node, move); });
        for (std::size_t at = 0; at < items_.size(); ++at) {
            const open_item item = items_[at];
            if (item.rest > 0) {
                trial.graph.for_nodes_below(
                    item.node, [&](index below) { add({below, item.production, item.rest - 1}); });
                continue;
            }
            const symbol_id left = table::terminal_count + tables.left_column[item.production];
            if (rule_number[item.production] <= written_rules &&
                !std::exchange(seen_[static_cast<std::uint64_t>(left)], true))
                nonterminals.push_back(left);
            add_items(item.node,
                      goto_move(tables, trial.graph.state_of(trial.view(), item.node), item.production));
        }
    }

private:
    using table = frozen_table<typename Stages::unskipped>;
    using index = typename Recogniser::graph_type::index;
    using plain = typename Stages::plain;

    static constexpr const table& tables = frozen_table_of<typename Stages::unskipped>;
    static constexpr item_view items = item_view_of<Stages, typename Stages::unskipped>();
    static constexpr int written_rules = constant_of<plain, &plain_grammar::written_rule_count>;

    static constexpr auto& rule_number =
        frozen<plain, int, table::production_count, &plain_grammar::rule_number>.elements;

    struct open_item {
        index node;
        production_id production;
        int rest; // nodes down to its start
    };

    constexpr void add(open_item item) {
        const auto key = std::uint64_t{item.node + 1} << 32 |
                         static_cast<unsigned>(item.production * max_rule_length + item.rest);
        if (item.production != 0 && !std::exchange(seen_[key], true)) items_.push_back(item);
    }

    // The items that a move from a node leads to.
    constexpr void add_items(index node, int move) {
        items.for_items(tables, move, [&](item_id item) {
            add({node, items.production_of[item], items.symbols_before(item) - 1});
        });
    }

    flat_buffer<open_item> items_;
    number_map<bool> seen_;
};

} // namespace rightmost::detail
