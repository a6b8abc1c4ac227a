// A derivation that grows outwards from one item.
#pragma once

#include <rightmost/build/grammar/shortest.hpp>
#include <rightmost/inspect/parse_tree.hpp>

#include <cstddef>
#include <deque>
#include <optional>
#include <utility>
#include <vector>

namespace rightmost::detail {

// The leaves to the right of the first item's dot are pending, and are dealt with from left to right. A
// nonterminal that is never expanded stands for its shortest sentence.
class draft_tree {
public:
    draft_tree(const plain_grammar& grammar, item_id item) : grammar_(grammar), root_(add_node(item)) {
        queue_from(item);
    }

    // Puts the tree under an item that has its root after the dot.
    void ascend(item_id item) {
        const std::size_t below = std::exchange(root_, add_node(item));
        nodes_[root_].children[dot_of(item)] = below;
        queue_from(item + 1);
    }

    void expand(production_id production) {
        const std::size_t place = pending_.front();
        pass();
        const std::size_t made = add_node(grammar_.first_item[production]);
        nodes_[place] = nodes_[made];
        pending_.insert(pending_.begin(), nodes_[place].children.begin(), nodes_[place].children.end());
    }

    // Leaves the first pending leaf as it is. The end of input is none.
    void pass() {
        if (!pending_.empty()) pending_.pop_front();
    }

    // The tree under the augmented start symbol, which must be the root; nothing if it is too large to show.
    [[nodiscard]] std::optional<parse_tree> finish(const shortest_sentences& shortest) && {
        struct visit {
            std::size_t draft;
            parse_tree::node node;
        };
        parse_tree tree;
        std::size_t leaves = 0;
        std::vector<visit> open;
        const auto enter = [&](std::size_t place) {
            if (const symbol_id symbol = nodes_[place].symbol;
                nodes_[place].production < 0 && symbol >= grammar_.terminal_count)
                place = add_node(grammar_.first_item[shortest.best[symbol]]);
            open.push_back({place, {nodes_[place].symbol, nodes_[place].production, leaves, leaves, {}}});
        };
        for (enter(nodes_[root_].children[0]); !open.empty();) {
            if (tree.nodes.size() == shortest_sentences::very_long) return std::nullopt;
            visit& last = open.back();
            if (const std::size_t done = last.node.children.size();
                done < nodes_[last.draft].children.size()) {
                enter(nodes_[last.draft].children[done]);
                continue;
            }
            last.node.end = last.node.production < 0 ? ++leaves : leaves;
            tree.nodes.push_back(std::move(last.node));
            open.pop_back();
            if (!open.empty()) open.back().node.children.push_back(tree.nodes.size() - 1);
        }
        return tree;
    }

private:
    [[nodiscard]] std::size_t dot_of(item_id item) const {
        return static_cast<std::size_t>(item - grammar_.first_item[grammar_.production_of[item]]);
    }

    // A node for the item's production, with a leaf for each symbol.
    std::size_t add_node(item_id item) {
        const production_id production = grammar_.production_of[item];
        parse_tree::node made{grammar_.left[production], production, 0, 0, {}};
        for (item_id at = grammar_.first_item[production]; grammar_.after_dot[at] >= 0; ++at) {
            made.children.push_back(nodes_.size());
            nodes_.push_back({grammar_.after_dot[at], -1, 0, 0, {}});
        }
        nodes_.push_back(std::move(made));
        return nodes_.size() - 1;
    }

    void queue_from(item_id item) {
        const std::vector<std::size_t>& children = nodes_[root_].children;
        for (std::size_t i = dot_of(item); i < children.size(); ++i) pending_.push_back(children[i]);
    }

    const plain_grammar& grammar_;
    std::vector<parse_tree::node> nodes_;
    std::deque<std::size_t> pending_;
    std::size_t root_;
};

} // namespace rightmost::detail
