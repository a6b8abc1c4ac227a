// A set of bytes.
#pragma once

#include <rightmost/support/bit_sets.hpp>

#include <bit>

namespace rightmost::detail {

// The operations are spelled out word by word, since a loop costs the evaluator several times as much.
struct byte_set {
    bit_block blocks[4];

    [[nodiscard]] constexpr bool contains(int byte) const {
        return (blocks[byte / 64] >> byte % 64 & 1) != 0;
    }
    [[nodiscard]] constexpr bool empty() const {
        return (blocks[0] | blocks[1] | blocks[2] | blocks[3]) == 0;
    }

    [[nodiscard]] constexpr int size() const {
        return std::popcount(blocks[0]) + std::popcount(blocks[1]) + std::popcount(blocks[2]) +
               std::popcount(blocks[3]);
    }

    // Of a set that is not empty.
    [[nodiscard]] constexpr int lowest() const {
        const int at = blocks[0] != 0 ? 0 : blocks[1] != 0 ? 1 : blocks[2] != 0 ? 2 : 3;
        return 64 * at + std::countr_zero(blocks[at]);
    }

    constexpr void insert(int low, int high) {
        for (int at = low / 64; at <= high / 64; ++at)
            blocks[at] |= (at == low / 64 ? ~bit_block{0} << low % 64 : ~bit_block{0}) &
                          (at == high / 64 ? ~bit_block{0} >> (63 - high % 64) : ~bit_block{0});
    }

    friend constexpr byte_set operator|(const byte_set& a, const byte_set& b) {
        return {{a.blocks[0] | b.blocks[0], a.blocks[1] | b.blocks[1], a.blocks[2] | b.blocks[2],
                 a.blocks[3] | b.blocks[3]}};
    }
    friend constexpr byte_set operator&(const byte_set& a, const byte_set& b) {
        return {{a.blocks[0] & b.blocks[0], a.blocks[1] & b.blocks[1], a.blocks[2] & b.blocks[2],
                 a.blocks[3] & b.blocks[3]}};
    }
    friend constexpr byte_set operator-(const byte_set& a, const byte_set& b) {
        return {{a.blocks[0] & ~b.blocks[0], a.blocks[1] & ~b.blocks[1], a.blocks[2] & ~b.blocks[2],
                 a.blocks[3] & ~b.blocks[3]}};
    }
    friend constexpr byte_set operator~(const byte_set& a) {
        return {{~a.blocks[0], ~a.blocks[1], ~a.blocks[2], ~a.blocks[3]}};
    }
    friend constexpr bool operator==(const byte_set& a, const byte_set& b) {
        return a.blocks[0] == b.blocks[0] && a.blocks[1] == b.blocks[1] && a.blocks[2] == b.blocks[2] &&
               a.blocks[3] == b.blocks[3];
    }

    // The bytes b that are in the set while b - 1 is not, or the reverse; 255 comes before 0.
    [[nodiscard]] constexpr byte_set boundaries() const {
        return {
            {blocks[0] ^ (blocks[0] << 1 | blocks[3] >> 63), blocks[1] ^ (blocks[1] << 1 | blocks[0] >> 63),
             blocks[2] ^ (blocks[2] << 1 | blocks[1] >> 63), blocks[3] ^ (blocks[3] << 1 | blocks[2] >> 63)}};
    }
};

constexpr byte_set byte_range(int low, int high) {
    byte_set set{};
    set.insert(low, high);
    return set;
}

} // namespace rightmost::detail
