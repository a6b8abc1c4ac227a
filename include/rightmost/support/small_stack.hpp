// A stack that starts inside its owner and moves to the heap when it outgrows that.
#pragma once

#include <rightmost/support/compiler.hpp>
#include <rightmost/support/heap_array.hpp>

#include <cstddef>
#include <type_traits>
#include <utility>

namespace rightmost::detail {

// If it may not grow, the owner keeps it within Inline items. Constant evaluation cannot use raw storage, so
// there it always allocates.
template <class T, std::size_t Inline, bool Grows = true>
class small_stack {
    using memory = memory_for<T>;

public:
    constexpr small_stack() { // NOLINT(*-member-init): the buffer is raw storage
        bottom_ = std::is_constant_evaluated() ? memory::allocate(Inline) : inline_items();
        end_ = bottom_;
        limit_ = bottom_ + Inline;
    }

    constexpr small_stack(const small_stack& other) : small_stack() { *this = other; }

    constexpr small_stack& operator=(const small_stack& other) {
        if (this == &other) return *this;
        while (end_ != bottom_) pop();
        for (const T* item = other.bottom_; item != other.end_; ++item) push(T(*item));
        return *this;
    }

    constexpr ~small_stack() {
        while (end_ != bottom_) pop();
        release(bottom_, capacity());
    }

    [[nodiscard]] constexpr std::size_t size() const { return static_cast<std::size_t>(end_ - bottom_); }
    [[nodiscard]] constexpr T* data() { return bottom_; }
    [[nodiscard]] constexpr const T* data() const { return bottom_; }

    // The item that has `depth` others above it.
    [[nodiscard]] RIGHTMOST_DETAIL_INLINE constexpr T& peek(std::ptrdiff_t depth = 0) {
        return *(end_ - 1 - depth);
    }

    RIGHTMOST_DETAIL_INLINE constexpr void pop() {
        --end_;
        end_->~T();
    }

    // The item must not be on this stack.
    RIGHTMOST_DETAIL_INLINE constexpr void push(T&& item) {
        if constexpr (Grows) {
            if (end_ == limit_) [[unlikely]]
                grow();
        }
        push_after_pop(std::move(item));
    }

    RIGHTMOST_DETAIL_INLINE constexpr void push_after_pop(T&& item) {
        T* const place = end_;
        memory::construct(place, std::move(item));
        end_ = place + 1;
    }

    // Fills the room that is left with zeros.
    constexpr void fill() {
        for (T* place = end_; place != limit_; ++place) memory::construct(place);
        end_ = limit_;
    }

private:
    [[nodiscard]] constexpr std::size_t capacity() const {
        return static_cast<std::size_t>(limit_ - bottom_);
    }

    T* inline_items() { return reinterpret_cast<T*>(buffer_); }

    static constexpr void release(T* items, std::size_t capacity) {
        if (std::is_constant_evaluated())
            memory::deallocate(items, capacity);
        else if constexpr (Grows)
            if (capacity > Inline) memory::deallocate(items, capacity);
    }

    // Owns one block at a time, so that a move that throws leaks nothing.
    struct block {
        T* items;
        std::size_t size, capacity;

        constexpr ~block() {
            for (std::size_t i = 0; i < size; ++i) items[i].~T();
            release(items, capacity);
        }
    };

    RIGHTMOST_DETAIL_COLD constexpr void grow() {
        block other{memory::allocate(2 * capacity()), 0, 2 * capacity()};
        for (; other.size < size(); ++other.size)
            memory::construct(other.items + other.size, std::move(bottom_[other.size]));
        const std::size_t old_capacity = capacity();
        std::swap(bottom_, other.items);
        end_ = bottom_ + other.size;
        limit_ = bottom_ + other.capacity;
        other.capacity = old_capacity;
    }

    T* bottom_;
    T* end_;
    T* limit_;
    alignas(T) unsigned char buffer_[Inline * sizeof(T)]; // NOLINT(bugprone-sizeof-expression)
};

} // namespace rightmost::detail
