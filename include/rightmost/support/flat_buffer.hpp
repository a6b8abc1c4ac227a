// A growing array of plain data, for the nodes of documents and trees.
#pragma once

#include <rightmost/support/compiler.hpp>
#include <rightmost/support/heap_array.hpp>

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <type_traits>
#include <utility>

#if RIGHTMOST_DETAIL_GNU && defined(__linux__)
#include <sys/mman.h>
#endif

namespace rightmost::detail {

// Touching fresh memory in small pages takes as long as parsing the text that fills it.
inline void prefer_large_pages([[maybe_unused]] void* block, [[maybe_unused]] std::size_t size) {
#if RIGHTMOST_DETAIL_GNU && defined(MADV_HUGEPAGE)
    constexpr std::size_t page = std::size_t{2} << 20;
    if (size < 2 * page) return;
    const std::size_t before = (page - reinterpret_cast<std::uintptr_t>(block) % page) % page;
    static_cast<void>(
        ::madvise(static_cast<char*>(block) + before, (size - before) / page * page, MADV_HUGEPAGE));
#endif
}

// Like heap_array, and unlike std::vector, it works in constant evaluation with every supported library.
// heap_array holds any type and keeps its code small; this one copies in bulk, appends inline and can shrink.
template <class T>
    requires std::is_trivially_copyable_v<T>
class flat_buffer {
public:
    constexpr flat_buffer() = default;
    constexpr flat_buffer(const flat_buffer& other) { append(other.items_, other.size_); }
    constexpr flat_buffer(flat_buffer&& other) noexcept { swap(other); }

    constexpr flat_buffer& operator=(flat_buffer other) noexcept {
        swap(other);
        return *this;
    }

    constexpr ~flat_buffer() {
        if (capacity_ != 0) memory_for<T>::deallocate(items_, capacity_);
    }

    [[nodiscard]] constexpr std::size_t size() const { return size_; }
    [[nodiscard]] constexpr T* data() { return items_; }
    [[nodiscard]] constexpr const T* data() const { return items_; }
    constexpr T& operator[](std::size_t at) { return items_[at]; }
    constexpr const T& operator[](std::size_t at) const { return items_[at]; }
    [[nodiscard]] constexpr T* begin() { return items_; }
    [[nodiscard]] constexpr T* end() { return items_ + size_; }
    [[nodiscard]] constexpr const T* begin() const { return items_; }
    [[nodiscard]] constexpr const T* end() const { return items_ + size_; }
    constexpr T& back() { return items_[size_ - 1]; }

    RIGHTMOST_DETAIL_INLINE constexpr void reserve_more(std::size_t more) {
        if (capacity_ - size_ < more) [[unlikely]]
            grow(more);
    }

    RIGHTMOST_DETAIL_INLINE constexpr void push_back(T item) {
        reserve_more(1);
        memory_for<T>::construct(items_ + size_++, item);
    }

    // The items must not be this buffer's.
    constexpr void append(const T* items, std::size_t count) {
        reserve_more(count);
        copy(items, count, items_ + size_);
        size_ += count;
    }

    constexpr void append_zeros(std::size_t count) {
        reserve_more(count);
        for (T *at = items_ + size_, *end = at + count; at != end; ++at) memory_for<T>::construct(at);
        size_ += count;
    }

    constexpr void shrink_to(std::size_t size) { size_ = size; }

    [[nodiscard]] constexpr bool has_room(std::size_t more) const { return capacity_ - size_ >= more; }

    constexpr void swap(flat_buffer& other) noexcept {
        std::swap(items_, other.items_);
        std::swap(size_, other.size_);
        std::swap(capacity_, other.capacity_);
    }

    // Puts other items in the place of the first `count`. Not for constant evaluation.
    void replace_start(std::size_t count, const flat_buffer& start) {
        if (start.size_ > count) reserve_more(start.size_ - count);
        std::memmove(static_cast<void*>(items_ + start.size_), items_ + count, (size_ - count) * sizeof(T));
        copy(start.items_, start.size_, items_);
        size_ = size_ - count + start.size_;
    }

private:
    static constexpr void copy(const T* from, std::size_t count, T* to) {
        if (!std::is_constant_evaluated()) {
            if (count != 0) std::memcpy(static_cast<void*>(to), from, count * sizeof(T));
            return;
        }
        for (std::size_t i = 0; i < count; ++i) memory_for<T>::construct(to + i, from[i]);
    }

    RIGHTMOST_DETAIL_NOINLINE constexpr void grow(std::size_t more) {
        const std::size_t capacity = size_ + (more > size_ + 8 ? more : size_ + 8);
        T* const larger = memory_for<T>::allocate(capacity);
        if (!std::is_constant_evaluated() && size_ != 0) prefer_large_pages(larger, capacity * sizeof(T));
        copy(items_, size_, larger);
        if (capacity_ != 0) memory_for<T>::deallocate(items_, capacity_);
        items_ = larger;
        capacity_ = capacity;
    }

    T* items_ = nullptr;
    std::size_t size_ = 0;
    std::size_t capacity_ = 0;
};

} // namespace rightmost::detail
