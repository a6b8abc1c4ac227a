// A hash table from numbers to plain values, which is emptied at no cost.
#pragma once

#include <rightmost/support/heap_array.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>

namespace rightmost::detail {

// Mixes one more number into a hash.
constexpr std::uint64_t mixed(std::uint64_t hash, std::integral auto number) {
    hash = (hash + 0x9E3779B97F4A7C15U) * 0xBF58476D1CE4E5B9U;
    return ((hash ^ hash >> 29) + static_cast<std::uint64_t>(number)) * 0x94D049BB133111EBU;
}

template <class Value>
class number_map {
public:
    [[nodiscard]] constexpr std::size_t size() const { return size_; }

    constexpr void clear() {
        size_ = 0;
        if (++age_ == 0) *this = {};
    }

    // A new key has the value 0. The reference holds until the next call.
    RIGHTMOST_DETAIL_INLINE constexpr Value& operator[](std::uint64_t key) {
        if (2 * size_ >= slots_.size()) [[unlikely]]
            grow();
        slot& found = slots_[place_for(key)];
        if (found.age != age_) {
            found = {key, {}, age_};
            ++size_;
        }
        return found.value;
    }

    // Looks a key up without adding it.
    [[nodiscard]] constexpr Value value_of(std::uint64_t key) const {
        return size_ != 0 && slots_[place_for(key)].age == age_ ? slots_[place_for(key)].value : Value{};
    }

private:
    struct slot {
        std::uint64_t key;
        Value value;
        std::uint32_t age;
    };

    [[nodiscard]] RIGHTMOST_DETAIL_INLINE constexpr std::size_t place_for(std::uint64_t key) const {
        auto at = static_cast<std::size_t>(key * 0x9E3779B97F4A7C15U >> (64 - bits_));
        while (slots_[at].age == age_ && slots_[at].key != key) at = (at + 1) & (slots_.size() - 1);
        return at;
    }

    RIGHTMOST_DETAIL_NOINLINE constexpr void grow() {
        heap_array<slot> old;
        old.swap(slots_);
        slots_.append_zeros(std::size_t{1} << ++bits_);
        for (std::size_t at = 0; at < old.size(); ++at)
            if (old[at].age == age_) slots_[place_for(old[at].key)] = old[at];
    }

    heap_array<slot> slots_;
    std::size_t size_ = 0;
    std::uint32_t age_ = 1;
    int bits_ = 5;
};

} // namespace rightmost::detail
