// Making the nodes of a document's tree from its events, all the children of one node at a time. They equal
// those that `tree_builder` makes.
#pragma once

#include <rightmost/editor/block_run.hpp>
#include <rightmost/editor/event_reader.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>

namespace rightmost::detail {

class node_unfolder {
public:
    constexpr node_unfolder(const document_rules& rules, const block_row& row)
        : rules_(*rules.data.rules), shape_(*rules.shape), row_(row), events_(row) {}

    // Gives an empty tree its root.
    constexpr void start(tree_storage& tree) {
        events_ = event_reader(row_);
        folded_.shrink_to(0);
        if (row_.at_index(row_.totals().blocks).block->has_given_up) {
            const auto kind = static_cast<std::uint16_t>(shape_.error_kind);
            tree.nodes.push_back({0, tree.tokens_end = tree.text_size, 1, 1, 0, kind, 0});
            return tree.nodes.push_back({0, tree.text_size, 0, 0, 0, kind, extra_marks});
        }
        std::size_t last = events_.size() - 1;
        while (!events_[last].is_reduction() ||
               (shape_.flags[events_[last].number] & tree_tables::is_written) == 0)
            --last;
        add_folded({0, last}, first_with_text(0, last), 0);
        stored_node root = children_.back();
        children_.shrink_to(0);
        tree.tokens_end = add_extras(events_.size());
        if (children_.size() != 0) root.end = tree.tokens_end;
        for (std::size_t at = events_.size(), first = 0; first < at; ++first)
            if (events_[first].has_text()) root.begin = events_[at = first].begin;
        tree.nodes.push_back(root);
    }

    // Goes backwards through the node's events, into lists and hidden rules, and over the subtrees of the
    // other children.
    constexpr void unfold(tree_storage& tree, node_index index) {
        if (index != tree.root && unfold_unit_rule(tree, index)) return;
        const stored_node parent = tree.nodes[index];
        const auto [first, last] = folded_[parent.first];
        const std::uint32_t depth = events_[last].depth;
        children_.shrink_to(0);
        open_.shrink_to(0);
        if (index == tree.root) add_extras(events_.size());
        open_rule(events_[last].number, tree_tables::no_field);
        for (std::size_t at = last; open_.size() != 0;) {
            const parse_event event = events_[--at];
            if (event.is_extra()) continue;
            const int field = next_field();
            if (event.is_reduction() && (shape_.flags[event.number] & tree_tables::makes_node) == 0) {
                open_rule(event.number, field);
                continue;
            }
            const std::size_t own = at;
            if (event.is_reduction()) at = event.depth == depth ? first : events_.start_of(own, event.depth);
            const std::size_t place = children_.size(), text = first_with_text(at, own);
            event.is_reduction() ? add_folded({at, own}, text, field) : add_token(own, field);
            // The extra tokens before a node's first text belong to a node around it.
            const bool is_first = index != tree.root && children_[place].begin == parent.begin;
            if (!children_[place].has_text() || (is_first && event.is_reduction())) continue;
            const std::uint32_t gap = add_extras(text);
            if (!event.is_reduction()) children_[place].first = gap;
            if (is_first) children_.shrink_to(place + 1);
        }
        adopt(tree, index);
    }

private:
    struct event_range {
        std::size_t first, last;
    };

    // A rule whose symbols before `item` are still to come.
    struct rule_in_hand {
        item_id first_item, item;
        int field;
    };

    // Where operators are written as levels, most nodes have one child with the same text. That needs no
    // search.
    constexpr bool unfold_unit_rule(tree_storage& tree, node_index index) {
        const node_index range = tree.nodes[index].first;
        const std::size_t last = folded_[range].last;
        const production_id production = events_[last].number;
        const item_id item = rules_.first_item[production];
        if (rules_.first_item[production + 1] != item + 2) return false;
        const parse_event inner = events_[last - 1];
        if (!inner.is_reduction() || (shape_.flags[inner.number] & tree_tables::makes_node) == 0)
            return false;
        --folded_[range].last;
        stored_node& child = *tree.nodes.extend(1);
        stored_node& parent = tree.nodes[index];
        child = {parent.begin,          parent.end, range, 0, index, shape_.kind_of[inner.number],
                 stored_node::is_folded};
        if (shape_.any_fields) child.label(shape_.field_of[item]);
        parent.first = static_cast<node_index>(tree.nodes.size() - 1);
        parent.count = 1;
        parent.marks ^= stored_node::is_folded;
        return true;
    }

    constexpr void open_rule(production_id production, int field) {
        const item_id first = rules_.first_item[production], last = rules_.first_item[production + 1] - 1;
        if (first != last) open_.push_back({first, last, field});
    }

    constexpr int next_field() {
        const auto [first_item, item, inherited] = open_.back();
        if (--open_.back().item == first_item) open_.shrink_to(open_.size() - 1);
        return shape_.any_fields && shape_.field_of[item - 1] != tree_tables::no_field
                   ? shape_.field_of[item - 1]
                   : inherited;
    }

    [[nodiscard]] constexpr bool is_text(std::size_t index) {
        const parse_event event = events_[index];
        return event.has_text() && !event.is_extra();
    }

    constexpr std::size_t first_with_text(std::size_t first, std::size_t last) {
        while (first < last && !is_text(first)) ++first;
        return first;
    }

    // Where the last token before an event ends. In a gap that has extra tokens, those with no text are moved
    // back to its start.
    constexpr std::uint32_t end_before(std::size_t index) {
        std::uint32_t text_end = 0, end = 0;
        bool has_extra = false;
        for (std::size_t at = index; at != 0 && text_end == 0;) {
            const parse_event event = events_[--at];
            has_extra = has_extra || event.is_extra();
            if (event.is_extra() || event.is_reduction()) continue;
            end = (std::max)(end, event.end);
            if (event.has_text()) text_end = event.end;
        }
        for (; end != text_end && !has_extra && index < events_.size() && !is_text(index); ++index)
            has_extra = events_[index].is_extra();
        return has_extra ? text_end : end;
    }

    // Adds those between an event and the text before it, from the last. Returns where they end.
    constexpr std::uint32_t add_extras(std::size_t index) {
        const std::size_t first = children_.size();
        std::uint32_t text_end = 0, end = 0;
        while (index != 0 && text_end == 0) {
            const parse_event event = events_[--index];
            if (event.is_reduction()) continue;
            if (children_.size() != first && event.has_text()) children_.back().first = event.end;
            if (event.is_extra())
                children_.push_back({event.begin, event.end, 0, 0, 0, event.number, event.marks});
            else if (event.has_text())
                text_end = event.end;
            end = (std::max)(end, event.end);
        }
        return children_.size() != first ? children_[first].end : end;
    }

    // Children are written in place: reading back a node that was made in pieces stalls the processor.
    constexpr void add_token(std::size_t index, int field) {
        const parse_event event = events_[index];
        stored_node& made =
            *children_.extend(1) = {event.begin, event.end, 0, 0, 0, event.number, event.marks};
        if (!event.has_text()) {
            made.begin = made.end = end_before(index + 1);
            made.first = end_before(index);
        }
        made.label(field);
    }

    // `text` is its first event with text, or else its last.
    constexpr void add_folded(event_range own, std::size_t text, int field) {
        std::size_t last = own.last;
        stored_node& made = *children_.extend(1) = {0,
                                                    0,
                                                    static_cast<node_index>(folded_.size()),
                                                    0,
                                                    0,
                                                    shape_.kind_of[events_[last].number],
                                                    stored_node::is_folded};
        made.label(field);
        folded_.push_back(own);
        if (text == last) {
            made.begin = made.end = end_before(last);
            return;
        }
        made.begin = events_[text].begin;
        while (!is_text(last)) --last;
        made.end = events_[last].end;
    }

    constexpr void adopt(tree_storage& tree, node_index index) {
        const auto first = static_cast<node_index>(tree.nodes.size());
        stored_node* to = tree.nodes.extend(children_.size());
        for (std::size_t at = children_.size(); at-- > 0; ++to)
            (*to = children_[at]).link = at + 1 == children_.size() ? index : first;
        stored_node& parent = tree.nodes[index];
        parent.first = first;
        parent.count = static_cast<std::uint32_t>(children_.size());
        parent.marks ^= stored_node::is_folded;
    }

    const rule_tables& rules_;
    const tree_tables& shape_;
    const block_row& row_;
    event_reader events_;
    heap_array<event_range> folded_;
    heap_array<stored_node> children_; // from the last
    heap_array<rule_in_hand> open_;
};

} // namespace rightmost::detail
