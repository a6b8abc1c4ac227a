// A stack that is copied in constant time, however deep it is.
#pragma once

#include <rightmost/support/heap_array.hpp>
#include <rightmost/support/small_stack.hpp>

#include <cstddef>
#include <utility>

namespace rightmost::detail {

// The top Inline items lie in the object. Those below lie in blocks on the heap, which copies share. If it
// may not grow, the owner keeps it within Inline items.
template <class T, std::size_t Inline, bool Grows>
class shared_stack {
public:
    // NOLINTNEXTLINE(modernize-use-equals-default): value-initialisation would clear the storage
    constexpr shared_stack() {}
    constexpr shared_stack(const shared_stack& other) { *this = other; }
    constexpr ~shared_stack() { release(below_); }

    constexpr shared_stack& operator=(const shared_stack& other) {
        if (this == &other) return *this;
        top_ = other.top_;
        release(std::exchange(below_, shared(other.below_)));
        return *this;
    }

    [[nodiscard]] constexpr std::size_t size() const {
        return top_.size() + (below_ != nullptr ? below_->depth : 0);
    }
    // The item that has `depth` others above it.
    [[nodiscard]] constexpr const T& peek(std::size_t depth = 0) const {
        if (depth < top_.size()) return top_.data()[top_.size() - 1 - depth];
        const block* holder = below_;
        for (depth -= top_.size(); depth >= block_size; depth -= block_size) holder = holder->below;
        return holder->items[block_size - 1 - depth];
    }

    constexpr void assign(const shared_stack& other) { *this = other; }

    // From one of another capacity.
    constexpr void assign(const auto& other) {
        for (*this = {}; size() < other.size();) push(other.peek(other.size() - 1 - size()));
    }

    // Blocks that the two stacks share need not be compared.
    constexpr bool operator==(const shared_stack& other) const {
        if (size() != other.size()) return false;
        for (std::size_t depth = 0; depth < (below_ == other.below_ ? top_.size() : size()); ++depth)
            if (!(peek(depth) == other.peek(depth))) return false;
        return true;
    }

    constexpr void push(T item) {
        if constexpr (Grows)
            if (top_.size() == Inline) [[unlikely]]
                move_half_down();
        top_.push(std::move(item));
    }

    constexpr void pop() {
        top_.pop();
        if constexpr (Grows)
            if (top_.size() == 0 && below_ != nullptr) [[unlikely]]
                move_block_up();
    }

    // From the bottom. A change to an item may show in copies too.
    constexpr void for_each(const auto& visit) {
        if constexpr (Grows) {
            heap_array<block*> blocks;
            for (block* each = below_; each != nullptr; each = each->below) blocks.push_back(each);
            for (std::size_t at = blocks.size(); at-- > 0;)
                for (T& item : blocks[at]->items) visit(item);
        }
        for (std::size_t at = 0; at < top_.size(); ++at) visit(top_.data()[at]);
    }

private:
    static constexpr std::size_t block_size = (Inline + 1) / 2;

    struct block {
        block* below;
        std::size_t depth, owners;
        T items[block_size];
    };

    static constexpr block* shared(block* which) {
        if (which != nullptr) ++which->owners;
        return which;
    }

    static constexpr void release([[maybe_unused]] block* which) {
        if constexpr (Grows)
            while (which != nullptr && --which->owners == 0) delete std::exchange(which, which->below);
    }

    RIGHTMOST_DETAIL_COLD constexpr void move_half_down() {
        below_ = new block{below_, size() - (Inline - block_size), 1, {}};
        for (std::size_t at = 0; at < Inline; ++at)
            (at < block_size ? below_->items[at] : top_.data()[at - block_size]) = top_.data()[at];
        for (std::size_t count = 0; count < block_size; ++count) top_.pop();
    }

    RIGHTMOST_DETAIL_COLD constexpr void move_block_up() {
        for (const T& item : below_->items) top_.push(T(item));
        release(std::exchange(below_, shared(below_->below)));
    }

    small_stack<T, Inline, false> top_;
    block* below_ = nullptr;
};

} // namespace rightmost::detail
