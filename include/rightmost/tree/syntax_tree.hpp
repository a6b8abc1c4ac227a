// A text's tree, which owns its nodes.
#pragma once

#include <rightmost/tree/tree_node.hpp>

#include <concepts>
#include <cstddef>
#include <string_view>
#include <utility>
#include <vector>

namespace rightmost {

// It refers to the text, which must outlive it. Nodes stay valid when it is moved.
class syntax_tree {
public:
    using node = detail::tree_node;
    using node_range = detail::child_range;

    constexpr syntax_tree(const syntax_tree& other) : syntax_tree(other.whole()) {}
    constexpr syntax_tree(syntax_tree&& other) noexcept : tree_(std::exchange(other.tree_, nullptr)) {}
    constexpr syntax_tree& operator=(syntax_tree other) noexcept {
        return std::swap(tree_, other.tree_), *this;
    }
    constexpr ~syntax_tree() { delete tree_; }

    [[nodiscard]] constexpr node root() const { return detail::tree_access::node(*tree_, tree_->root); }

    // The text after the last token.
    [[nodiscard]] constexpr std::string_view skipped() const {
        return tree_->text_of(tree_->tokens_end, tree_->text_size);
    }

    // These are the same as the root's functions.
    [[nodiscard]] constexpr node node_at(std::size_t offset) const { return root().node_at(offset); }

    template <std::same_as<std::vector<node>> List = std::vector<node>>
    [[nodiscard]] constexpr List tokens() const {
        return root().tokens<List>();
    }

    template <std::invocable<node> Enter, std::invocable<node> Leave = void(*)(node)>
    constexpr void walk(Enter&& enter, Leave&& leave = [](node) {}) const {
        root().walk(enter, leave);
    }

private:
    friend detail::tree_access;

    constexpr explicit syntax_tree(detail::tree_storage nodes)
        : tree_(new detail::tree_storage(std::move(nodes))) {}

    // A copy of a document's tree has all its nodes.
    [[nodiscard]] constexpr detail::tree_storage whole() const {
        if (tree_ == nullptr) return {};
        if (tree_->source != nullptr) walk([](node) {});
        detail::tree_storage copy = *tree_;
        copy.text = tree_->text_of(0, tree_->text_size).data();
        copy.source = nullptr;
        return copy;
    }

    detail::tree_storage* tree_;
};

} // namespace rightmost
