// A node of a tree, and the ways from it to the others.
#pragma once

#include <rightmost/runtime/errors/position.hpp>
#include <rightmost/support/origin.hpp>
#include <rightmost/tree/tree_storage.hpp>

#include <concepts>
#include <cstddef>
#include <cstdlib>
#include <optional>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

namespace rightmost {

// What the first function of a walk may return.
enum class subtree { enter, skip };

namespace detail {

class child_range;
struct tree_access;

class tree_node {
public:
    // The name of its nonterminal or token. For a literal, the text that the grammar gives.
    [[nodiscard]] constexpr std::string_view name() const {
        return tree_->shape->kinds.name(stored().symbol);
    }

    // Whether it is a node of the given nonterminal or token.
    [[nodiscard]] constexpr bool is(const named_symbol& symbol) const {
        return name() == symbol.name.view() && !is_literal();
    }

    [[nodiscard]] constexpr bool is_token() const { return stored().has(stored_node::is_token); }
    [[nodiscard]] constexpr bool is_literal() const {
        return tree_->shape->kinds.is_literal[stored().symbol];
    }
    [[nodiscard]] constexpr bool is_missing() const { return stored().has(stored_node::is_missing); }
    [[nodiscard]] constexpr bool is_error() const { return stored().symbol == tree_->shape->error_kind; }

    // Its text, from its first to its last token that has text. If it has no such token, the text is empty
    // and lies at the end of the previous token.
    [[nodiscard]] constexpr std::string_view text() const {
        return tree_->text_of(stored().begin, stored().end);
    }
    [[nodiscard]] constexpr rightmost::span span() const { return {stored().begin, text()}; }

    // For a token, the skipped text between it and the previous token. For other nodes it is empty.
    [[nodiscard]] constexpr std::string_view skipped() const {
        return is_token() ? tree_->text_of(stored().first, stored().begin) : std::string_view();
    }

    [[nodiscard]] constexpr child_range children() const;

    [[nodiscard]] constexpr std::optional<tree_node> parent() const {
        if (index_ == tree_->root) return std::nullopt;
        return at(tree_->parent_of(index_));
    }
    [[nodiscard]] constexpr std::optional<tree_node> next_sibling() const {
        if (index_ + 1 == tree_->end_of_siblings(index_)) return std::nullopt;
        return at(index_ + 1);
    }
    [[nodiscard]] constexpr std::optional<tree_node> previous_sibling() const {
        if (index_ == tree_->root || index_ == tree_->nodes[tree_->parent_of(index_)].first)
            return std::nullopt;
        return at(index_ - 1);
    }

    // The label that it has in its parent, or nothing.
    [[nodiscard]] constexpr std::string_view field_name() const {
        return tree_->shape->fields.name(stored().field());
    }

    // The first child with this label.
    [[nodiscard]] constexpr std::optional<tree_node> field(std::string_view label) const {
        const auto [first, last] = child_indices();
        for (node_index child = first; child < last && !label.empty(); ++child)
            if (at(child).field_name() == label) return at(child);
        return std::nullopt;
    }

    // All the children with this label. It is a template, since std::vector is constexpr only in some
    // libraries.
    template <std::same_as<std::vector<tree_node>> List = std::vector<tree_node>>
    [[nodiscard]] constexpr List fields(std::string_view label) const {
        List found;
        const auto [first, last] = child_indices();
        for (node_index child = first; child < last && !label.empty(); ++child)
            if (at(child).field_name() == label) found.push_back(at(child));
        return found;
    }

    // The tokens in it, in order.
    template <std::same_as<std::vector<tree_node>> List = std::vector<tree_node>>
    [[nodiscard]] constexpr List tokens() const {
        List found;
        walk([&](tree_node each) {
            if (each.is_token()) found.push_back(each);
        });
        return found;
    }

    // The smallest node in it that has the byte at an offset; itself if there is none.
    [[nodiscard]] constexpr tree_node node_at(std::size_t offset) const {
        for (tree_node outer = *this;;) {
            auto [child, last] = outer.child_indices();
            child = tree_->first_past(child, last, offset);
            if (child == last || tree_->nodes[child].begin > offset) return outer;
            outer = at(child);
        }
    }

    // Calls enter(node) before each node's children and leave(node) after them, from this node down, with no
    // recursion.
    template <std::invocable<tree_node> Enter, std::invocable<tree_node> Leave = void(*)(tree_node)>
    constexpr void walk(Enter&& enter, Leave&& leave = [](tree_node) {}) const {
        for (node_index node = index_, last = index_ + 1;;) {
            bool descends = true;
            if constexpr (std::same_as<std::invoke_result_t<Enter&, tree_node>, subtree>)
                descends = enter(at(node)) == subtree::enter;
            else
                enter(at(node));
            if (descends && tree_->unfolded(node).count != 0) {
                last = tree_->nodes[node].first + tree_->nodes[node].count;
                node = tree_->nodes[node].first;
                continue;
            }
            for (leave(at(node)); node != index_ && node + 1 == last; last = tree_->end_of_siblings(node))
                leave(at(node = tree_->parent_of(node)));
            if (node++ == index_) return;
        }
    }

    friend constexpr bool operator==(const tree_node&, const tree_node&) = default;

private:
    friend child_range;
    friend tree_access;

    constexpr tree_node(const tree_storage* tree, node_index index) : tree_(tree), index_(index) {}

    [[nodiscard]] constexpr const stored_node& stored() const { return tree_->nodes[index_]; }
    [[nodiscard]] constexpr tree_node at(node_index index) const { return {tree_, index}; }

    [[nodiscard]] constexpr std::pair<node_index, node_index> child_indices() const {
        const stored_node& own = tree_->unfolded(index_);
        return {own.first, own.first + own.count};
    }

    const tree_storage* tree_;
    node_index index_;
};

class child_range {
public:
    class iterator {
    public:
        using value_type = tree_node;
        using difference_type = std::ptrdiff_t;

        constexpr iterator() = default;
        constexpr explicit iterator(const tree_node& at) : at_(at) {}

        constexpr tree_node operator*() const { return at_; }
        constexpr iterator& operator++() { return ++at_.index_, *this; }
        constexpr iterator operator++(int) { return iterator(at_.at(at_.index_++)); }
        constexpr bool operator==(const iterator& other) const { return at_.index_ == other.at_.index_; }

    private:
        tree_node at_{nullptr, 0};
    };

    [[nodiscard]] constexpr std::size_t size() const { return last_ - first_.index_; }
    [[nodiscard]] constexpr bool empty() const { return size() == 0; }
    [[nodiscard]] constexpr iterator begin() const { return iterator(first_); }
    [[nodiscard]] constexpr iterator end() const { return iterator(first_.at(last_)); }

    // An index past the end is a compile error in constant evaluation, and aborts at run time.
    constexpr tree_node operator[](std::size_t place) const {
        if (place >= size()) the_node_has_no_such_child();
        return first_.at(first_.index_ + static_cast<node_index>(place));
    }

private:
    friend tree_node;

    constexpr child_range(const tree_node& first, node_index last) : first_(first), last_(last) {}

    [[noreturn]] static void the_node_has_no_such_child() { std::abort(); }

    tree_node first_;
    node_index last_;
};

constexpr child_range tree_node::children() const {
    const auto [first, last] = child_indices();
    return {at(first), last};
}

// Gives the library access to the private parts of trees and nodes.
struct tree_access {
    static constexpr tree_node node(const tree_storage& tree, node_index index) { return {&tree, index}; }
    static constexpr node_index index_of(const tree_node& node) { return node.index_; }
    static constexpr auto& storage_of(const auto& tree_or_node) { return *tree_or_node.tree_; }

    template <class Tree>
    static constexpr Tree make(tree_storage storage) {
        return Tree(std::move(storage));
    }
};

} // namespace detail
} // namespace rightmost

template <>
struct std::hash<rightmost::detail::tree_node> {
    std::size_t operator()(const rightmost::detail::tree_node& node) const noexcept {
        return rightmost::detail::tree_access::index_of(node);
    }
};
