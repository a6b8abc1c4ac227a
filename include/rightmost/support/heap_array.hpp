// A growing array that, unlike std::vector, works in constant evaluation with every supported standard
// library.
#pragma once

#include <rightmost/support/compiler.hpp>

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <type_traits>
#include <utility>
#include <vector> // for std::allocator: <memory> takes a sixth as long to read as all of the library

#if RIGHTMOST_DETAIL_GNU && defined(__linux__)
#include <sys/mman.h>
#endif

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

template <class T>
class heap_array {
public:
    constexpr heap_array() = default;
    constexpr heap_array(const heap_array& other) : heap_array() { append(other.items_, other.size_); }
    constexpr heap_array(heap_array&& other) noexcept { swap(other); }

    constexpr heap_array& operator=(heap_array other) noexcept {
        swap(other);
        return *this;
    }

    constexpr ~heap_array() {
        if (capacity_ != 0) release_(items_, size_, capacity_);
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
    [[nodiscard]] constexpr bool has_room(std::size_t more) const { return capacity_ - size_ >= more; }

    RIGHTMOST_DETAIL_INLINE constexpr void reserve_more(std::size_t more) {
        if (capacity_ - size_ < more) [[unlikely]]
            grow(more);
    }

    // For an array that is filled once, and then kept for long.
    constexpr void reserve_exactly(std::size_t capacity) {
        if (capacity > capacity_) move_to(capacity);
    }

    RIGHTMOST_DETAIL_INLINE constexpr void push_back(T item) {
        reserve_more(1);
        memory_for<T>::construct(items_ + size_, static_cast<T&&>(item));
        ++size_;
    }

    // The items must not be this array's.
    constexpr void append(const T* items, std::size_t count) {
        reserve_more(count);
        construct_from(items, count);
    }

    constexpr void append_zeros(std::size_t count) {
        reserve_more(count);
        for (T *at = items_ + size_, *end = at + count; at != end; ++at) memory_for<T>::construct(at);
        size_ += count;
    }

    // Adds plain items for the caller to assign, and returns the first.
    RIGHTMOST_DETAIL_INLINE constexpr T* extend(std::size_t count)
        requires std::is_trivially_copyable_v<T>
    {
        if (std::is_constant_evaluated())
            append_zeros(count);
        else
            reserve_more(count), size_ += count;
        return end() - count;
    }

    constexpr void shrink_to(std::size_t size) {
        if constexpr (!std::is_trivially_destructible_v<T>)
            while (size_ > size) items_[--size_].~T();
        size_ = size;
    }

    friend constexpr bool operator==(const heap_array& one, const heap_array& other)
        requires requires(const T& item) { item == item; }
    {
        std::size_t same = 0;
        while (same < one.size_ && same < other.size_ && one[same] == other[same]) ++same;
        return same == one.size_ && same == other.size_;
    }

    constexpr void swap(heap_array& other) noexcept {
        std::swap(items_, other.items_);
        std::swap(size_, other.size_);
        std::swap(capacity_, other.capacity_);
        std::swap(release_, other.release_);
    }

    // Puts other items in the place of the first `count`. Not for constant evaluation.
    void replace_start(std::size_t count, const heap_array& start) {
        static_assert(std::is_trivially_copyable_v<T>);
        if (start.size_ > count) reserve_more(start.size_ - count);
        const std::size_t kept = std::exchange(size_, 0) - count;
        std::memmove(static_cast<void*>(items_ + start.size_), items_ + count, kept * sizeof(T));
        construct_from(start.items_, start.size_);
        size_ += kept;
    }

private:
    // NOLINTNEXTLINE(bugprone-sizeof-expression): T may be a pointer
    static constexpr std::size_t bytes_of(std::size_t count) { return count * sizeof(T); }

    // Appends items for which there is room. It moves them unless they are const.
    template <class From>
    constexpr void construct_from(From* from, std::size_t count) {
        if constexpr (std::is_trivially_copyable_v<T>)
            if (!std::is_constant_evaluated()) {
                if (count != 0)
                    std::memcpy(static_cast<void*>(items_ + size_), static_cast<const void*>(from),
                                bytes_of(count));
                size_ += count;
                return;
            }
        for (std::size_t i = 0; i < count; ++i, ++size_)
            memory_for<T>::construct(items_ + size_, static_cast<From&&>(from[i]));
    }

    RIGHTMOST_DETAIL_NOINLINE constexpr void grow(std::size_t more) {
        move_to(size_ + (more > size_ + 8 ? more : size_ + 8));
    }

    constexpr void move_to(std::size_t capacity) {
        heap_array larger;
        larger.items_ = memory_for<T>::allocate(capacity);
        larger.capacity_ = capacity;
        larger.release_ = &release;
        if (!std::is_constant_evaluated() && size_ != 0)
            prefer_large_pages(static_cast<void*>(larger.items_), bytes_of(capacity));
        larger.construct_from(items_, size_);
        swap(larger);
    }

    static constexpr void release(T* items, [[maybe_unused]] std::size_t size, std::size_t capacity) {
        if constexpr (!std::is_trivially_destructible_v<T>)
            for (std::size_t i = 0; i < size; ++i) items[i].~T();
        memory_for<T>::deallocate(items, capacity);
    }

    T* items_ = nullptr;
    std::size_t size_ = 0;
    std::size_t capacity_ = 0;
    // Called through a pointer, so that a program that never grows an array does not link the heap.
    void (*release_)(T*, std::size_t, std::size_t) = nullptr;
};

} // namespace rightmost::detail
