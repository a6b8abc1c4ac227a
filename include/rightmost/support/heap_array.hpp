// A growing array that works in constant evaluation with every supported standard library.
#pragma once

#include <rightmost/support/compiler.hpp>

#include <cstddef>
#include <utility>
#include <vector> // std::allocator and its traits; <memory> would bring in streams

namespace rightmost::detail {

template <class T>
struct memory_for {
    using traits = std::allocator_traits<std::allocator<T>>;

    static constexpr T* allocate(std::size_t count) { return std::allocator<T>{}.allocate(count); }
    static constexpr void deallocate(T* items, std::size_t count) {
        std::allocator<T>{}.deallocate(items, count);
    }

    template <class... Arguments>
    static constexpr void construct(T* place, Arguments&&... arguments) {
        std::allocator<T> allocator;
        traits::construct(allocator, place, static_cast<Arguments&&>(arguments)...);
    }
};

template <class T>
class heap_array {
public:
    constexpr heap_array() = default;

    constexpr heap_array(const heap_array& other) : heap_array() {
        for (std::size_t i = 0; i < other.size_; ++i) push_back(other.items_[i]);
    }

    constexpr heap_array(heap_array&& other) noexcept { swap(other); }

    constexpr heap_array& operator=(heap_array other) noexcept {
        swap(other);
        return *this;
    }

    constexpr ~heap_array() {
        if (capacity_ != 0) release_(items_, size_, capacity_);
    }

    [[nodiscard]] constexpr T* data() { return items_; }
    [[nodiscard]] constexpr const T* data() const { return items_; }
    [[nodiscard]] constexpr std::size_t size() const { return size_; }

    RIGHTMOST_DETAIL_NOINLINE constexpr void push_back(T item) {
        if (size_ == capacity_) {
            heap_array larger;
            larger.items_ = memory_for<T>::allocate(2 * capacity_ + 4);
            larger.capacity_ = 2 * capacity_ + 4;
            larger.release_ = &release;
            for (; larger.size_ < size_; ++larger.size_)
                memory_for<T>::construct(larger.items_ + larger.size_, std::move(items_[larger.size_]));
            swap(larger);
        }
        memory_for<T>::construct(items_ + size_, std::move(item));
        ++size_;
    }

private:
    static constexpr void release(T* items, std::size_t size, std::size_t capacity) {
        for (std::size_t i = 0; i < size; ++i) items[i].~T();
        memory_for<T>::deallocate(items, capacity);
    }

    constexpr void swap(heap_array& other) noexcept {
        std::swap(items_, other.items_);
        std::swap(size_, other.size_);
        std::swap(capacity_, other.capacity_);
        std::swap(release_, other.release_);
    }

    T* items_ = nullptr;
    std::size_t size_ = 0;
    std::size_t capacity_ = 0;
    // Called through a pointer, so that a program that never grows an array does not link the heap.
    void (*release_)(T*, std::size_t, std::size_t) = nullptr;
};

} // namespace rightmost::detail
