// The nodes of a tree, in one array.
#pragma once

#include <rightmost/data/tree_tables.hpp>
#include <rightmost/support/heap_array.hpp>

#include <cstdint>
#include <string_view>

namespace rightmost::detail {

using node_index = std::uint32_t;

// A node's children are consecutive.
struct stored_node {
    enum : std::uint16_t {
        is_token = 1,
        is_extra = 2,   // a comment, or text that repair has deleted: a token that no rule has
        is_missing = 4, // a token that repair has inserted
        is_folded = 8,  // its children are still with the tree's source, which knows the node by `first`
        one_field = 16,
    };

    std::uint32_t begin, end;
    node_index first; // child; of a token, where the token before it ends
    std::uint32_t count;
    node_index link; // of a first child, its parent; of another, the first child
    std::uint16_t symbol;
    std::uint16_t marks; // those flags, and its field times `one_field`

    [[nodiscard]] constexpr bool has(int mark) const { return (marks & mark) != 0; }
    [[nodiscard]] constexpr bool has_text() const { return begin != end; }
    [[nodiscard]] constexpr int field() const { return marks / one_field; }
    constexpr void label(int with) {
        if (field() == tree_tables::no_field) marks = static_cast<std::uint16_t>(marks + with * one_field);
    }
};

inline constexpr std::uint16_t extra_marks =
    stored_node::is_token | stored_node::is_extra | tree_tables::never_a_field * stored_node::one_field;

// A document makes the nodes and the text of its tree only when they are asked for.
class tree_source {
public:
    constexpr virtual void unfold(node_index node) = 0;
    constexpr virtual std::string_view text(std::uint32_t begin, std::uint32_t end) = 0;
};

struct tree_storage {
    const tree_tables* shape = nullptr;
    const char* text = nullptr; // unless it has a source
    std::uint32_t text_size = 0, tokens_end = 0;
    heap_array<stored_node> nodes{};
    node_index root = 0;
    tree_source* source = nullptr;
    keep_alive owner{shape != nullptr ? shape->kinds.owner : nullptr};

    [[nodiscard]] constexpr std::string_view text_of(std::uint32_t begin, std::uint32_t end) const {
        return source != nullptr ? source->text(begin, end) : std::string_view(text + begin, end - begin);
    }

    // Returns the node, after creating its children and setting `first` and `count`. This invalidates
    // references to other nodes.
    [[nodiscard]] constexpr const stored_node& unfolded(node_index node) const {
        if (nodes[node].has(stored_node::is_folded)) [[unlikely]]
            source->unfold(node);
        return nodes[node];
    }

    // The node must not be the root.
    [[nodiscard]] constexpr node_index parent_of(node_index node) const {
        const stored_node& linked = nodes[nodes[node].link];
        return linked.count != 0 && linked.first == node ? nodes[node].link : linked.link;
    }

    // The index after the node's last sibling.
    [[nodiscard]] constexpr node_index end_of_siblings(node_index node) const {
        return node == root ? node + 1 : nodes[parent_of(node)].first + nodes[parent_of(node)].count;
    }

    // Of the nodes from `first` up to `last`, the first that ends after an offset.
    [[nodiscard]] constexpr node_index first_past(node_index first, node_index last,
                                                  std::size_t offset) const {
        while (first < last)
            if (const node_index middle = first + (last - first) / 2; nodes[middle].end > offset)
                last = middle;
            else
                first = middle + 1;
        return first;
    }
};

} // namespace rightmost::detail
