// Many bit sets of one size, numbered from 0.
#pragma once

#include <rightmost/support/capacity.hpp>

#include <bit>
#include <cstdint>

namespace rightmost::detail {

using word = std::uint64_t;

constexpr int words_for(int bits) { return (bits + 63) / 64; }

constexpr bool has_bit(const word* words, int bit) { return (words[bit / 64] >> bit % 64 & 1) != 0; }

template <int Words>
struct basic_bit_sets {
    int width; // words in each set
    word words[static_cast<unsigned>(Words)];

    [[nodiscard]] constexpr bool holds(int set_count) const { return set_count <= Words / width; }

    [[nodiscard]] constexpr bool contains(int set, int bit) const {
        return (words[set * width + bit / 64] >> bit % 64 & 1) != 0;
    }

    constexpr void insert(int set, int bit) { words[set * width + bit / 64] |= word{1} << bit % 64; }

    constexpr void erase(int set, int bit) { words[set * width + bit / 64] &= ~(word{1} << bit % 64); }

    constexpr void clear(int set) {
        for (int i = 0; i < width; ++i) words[set * width + i] = 0;
    }

    constexpr void unite(int set, int other) {
        for (int i = 0; i < width; ++i) words[set * width + i] |= words[other * width + i];
    }

    template <int Other>
    constexpr void unite(int set, const basic_bit_sets<Other>& from, int other) {
        for (int i = 0; i < width; ++i) words[set * width + i] |= from.words[other * width + i];
    }

    // The first member that is at least `bit`, or -1.
    [[nodiscard]] constexpr int next(int set, int bit) const {
        for (word mask = ~word{0} << bit % 64; bit / 64 < width; bit += 64, mask = ~word{0})
            if (const word rest = words[set * width + bit / 64] & mask)
                return bit / 64 * 64 + std::countr_zero(rest);
        return -1;
    }

    [[nodiscard]] constexpr int count(int set) const {
        int members = 0;
        for (int i = 0; i < width; ++i) members += std::popcount(words[set * width + i]);
        return members;
    }
};

using bit_sets = basic_bit_sets<max_array>;

// Room for Count sets of terminals.
template <int Count>
using terminal_sets = basic_bit_sets<Count * words_for(max_terminals)>;

} // namespace rightmost::detail
