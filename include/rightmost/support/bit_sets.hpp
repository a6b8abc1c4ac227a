// Many bit sets of one size, numbered from 0.
#pragma once

#include <rightmost/support/capacity.hpp>

#include <bit>
#include <cstdint>

namespace rightmost::detail {

using bit_block = std::uint64_t;

constexpr int blocks_for(int bits) { return (bits + 63) / 64; }

constexpr bool has_bit(const bit_block* blocks, int bit) { return (blocks[bit / 64] >> bit % 64 & 1) != 0; }

template <int Blocks>
struct basic_bit_sets {
    int width; // blocks in each set
    bit_block blocks[static_cast<unsigned>(Blocks)];

    [[nodiscard]] constexpr bool holds(int set_count) const { return set_count <= Blocks / width; }

    [[nodiscard]] constexpr bool contains(int set, int bit) const {
        return (blocks[set * width + bit / 64] >> bit % 64 & 1) != 0;
    }

    constexpr void insert(int set, int bit) { blocks[set * width + bit / 64] |= bit_block{1} << bit % 64; }

    constexpr void erase(int set, int bit) { blocks[set * width + bit / 64] &= ~(bit_block{1} << bit % 64); }

    constexpr void clear(int set) {
        for (int i = 0; i < width; ++i) blocks[set * width + i] = 0;
    }

    constexpr void unite(int set, int other) {
        for (int i = 0; i < width; ++i) blocks[set * width + i] |= blocks[other * width + i];
    }

    template <int Other>
    constexpr void unite(int set, const basic_bit_sets<Other>& from, int other) {
        for (int i = 0; i < width; ++i) blocks[set * width + i] |= from.blocks[other * width + i];
    }

    // The first member that is at least `bit`, or -1.
    [[nodiscard]] constexpr int next(int set, int bit) const {
        for (bit_block mask = ~bit_block{0} << bit % 64; bit / 64 < width; bit += 64, mask = ~bit_block{0})
            if (const bit_block rest = blocks[set * width + bit / 64] & mask)
                return bit / 64 * 64 + std::countr_zero(rest);
        return -1;
    }

    [[nodiscard]] constexpr int count(int set) const {
        int members = 0;
        for (int i = 0; i < width; ++i) members += std::popcount(blocks[set * width + i]);
        return members;
    }
};

using bit_sets = basic_bit_sets<max_array>;

// Room for Count sets of terminals.
template <int Count>
using terminal_sets = basic_bit_sets<Count * blocks_for(max_terminals)>;

} // namespace rightmost::detail
