// A text's tree: compact nodes in one array.
#pragma once

#include <rightmost/data/vocabulary.hpp>
#include <rightmost/runtime/errors/position.hpp>
#include <rightmost/support/heap_array.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string_view>
#include <utility>

namespace rightmost {
namespace detail {

// A node's children are consecutive, and lie before it.
struct stored_node {
    std::uint32_t begin, end;
    std::uint32_t first; // child; of a token, where the token before it ends
    std::uint32_t count;
    std::uint16_t symbol;
    bool is_token;
};

template <class Parser, class Limits>
class tree_builder;

struct tree_moving;

} // namespace detail

// It refers to the text, which must outlive it. Nodes stay valid when it is moved.
class syntax_tree {
public:
    class node_range;

    class node {
    public:
        // Of its nonterminal or token; of a literal, the text that the grammar has for it.
        [[nodiscard]] constexpr std::string_view name() const { return names_->name(stored().symbol); }
        [[nodiscard]] constexpr bool is_token() const { return stored().is_token; }
        [[nodiscard]] constexpr bool is_literal() const { return names_->is_literal[stored().symbol]; }

        // From the first to the last of its tokens that have text. With none, it is empty and stands at the
        // end of the last token so far.
        [[nodiscard]] constexpr std::string_view text() const {
            return {text_ + stored().begin, stored().end - stored().begin};
        }
        [[nodiscard]] constexpr rightmost::span span() const { return {stored().begin, text()}; }

        // Of a token, the text between it and the token before. Other nodes have none.
        [[nodiscard]] constexpr std::string_view skipped() const {
            return is_token() ? std::string_view(text_ + stored().first, stored().begin - stored().first)
                              : std::string_view();
        }

        [[nodiscard]] constexpr node_range children() const;

        friend constexpr bool operator==(const node&, const node&) = default;

    private:
        friend syntax_tree;

        constexpr node() = default;

        [[nodiscard]] constexpr const detail::stored_node& stored() const { return all_[index_]; }

        [[nodiscard]] constexpr node at(std::size_t index) const {
            node other = *this;
            other.index_ = index;
            return other;
        }

        const detail::stored_node* all_ = nullptr;
        std::size_t index_ = 0;
        const char* text_ = nullptr;
        const detail::vocabulary* names_ = nullptr;
    };

    class node_range {
    public:
        class iterator {
        public:
            using value_type = node;
            using difference_type = std::ptrdiff_t;

            constexpr iterator() = default;
            constexpr explicit iterator(const node& at) : at_(at) {}

            constexpr node operator*() const { return at_; }
            constexpr iterator& operator++() { return *this = iterator(at_.at(at_.index_ + 1)); }
            constexpr iterator operator++(int) {
                return std::exchange(*this, iterator(at_.at(at_.index_ + 1)));
            }
            constexpr bool operator==(const iterator& other) const { return at_.index_ == other.at_.index_; }

        private:
            node at_{};
        };

        [[nodiscard]] constexpr std::size_t size() const { return size_; }
        [[nodiscard]] constexpr bool empty() const { return size_ == 0; }
        [[nodiscard]] constexpr iterator begin() const { return iterator(first_); }
        [[nodiscard]] constexpr iterator end() const { return iterator(first_.at(first_.index_ + size_)); }

        // Past the end it is a compile error in constant evaluation, and aborts at run time.
        constexpr node operator[](std::size_t place) const {
            if (place >= size_) the_node_has_no_such_child();
            return first_.at(first_.index_ + place);
        }

    private:
        friend node;

        constexpr node_range(const node& first, std::size_t size) : first_(first), size_(size) {}

        [[noreturn]] static void the_node_has_no_such_child() { std::abort(); }

        node first_;
        std::size_t size_;
    };

    [[nodiscard]] constexpr node root() const {
        node top;
        top.all_ = nodes_.data();
        top.index_ = nodes_.size() - 1;
        top.text_ = text_.data();
        top.names_ = names_;
        return top;
    }

    // The text after the last token.
    [[nodiscard]] constexpr std::string_view skipped() const {
        return text_.substr(end_of_last_token(nodes_[nodes_.size() - 1]));
    }

    // Calls enter(node) before each node's children and leave(node) after them, with no recursion.
    template <std::invocable<node> Enter, std::invocable<node> Leave = void(*)(node)>
    constexpr void walk(Enter&& enter, Leave&& leave = [](node) {}) const {
        struct open_node {
            std::size_t index, next;
        };
        const node top = root();
        detail::heap_array<open_node> open;
        enter(top);
        for (open.push_back({top.index_, 0}); open.size() != 0;) {
            const auto [index, next] = open.back();
            if (next == nodes_[index].count) {
                open.shrink_to(open.size() - 1);
                leave(top.at(index));
            } else {
                ++open.back().next;
                open.push_back({nodes_[index].first + next, 0});
                enter(top.at(open.back().index));
            }
        }
    }

private:
    template <class Parser, class Limits>
    friend class detail::tree_builder;
    friend struct detail::tree_moving;

    constexpr syntax_tree(std::string_view text, const detail::vocabulary& names)
        : text_(text), names_(&names) {}

    // A token with no text may stand behind the end of the nodes that it is in.
    [[nodiscard]] constexpr std::uint32_t end_of_last_token(detail::stored_node last) const {
        while (last.count != 0) last = nodes_[last.first + last.count - 1];
        return last.end;
    }

    detail::heap_array<detail::stored_node> nodes_;
    std::string_view text_;
    const detail::vocabulary* names_;
};

constexpr syntax_tree::node_range syntax_tree::node::children() const {
    return {at(is_token() ? 0 : stored().first), stored().count};
}

} // namespace rightmost
