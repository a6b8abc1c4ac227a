// A set of bytes.
#pragma once

#include <rightmost/support/bit_sets.hpp>

#include <bit>

namespace rightmost::detail {

// The operations are spelled out word by word, since a loop costs the evaluator several times as much.
struct byte_set {
    word words[4];

    [[nodiscard]] constexpr bool contains(int byte) const { return (words[byte / 64] >> byte % 64 & 1) != 0; }
    [[nodiscard]] constexpr bool empty() const { return (words[0] | words[1] | words[2] | words[3]) == 0; }

    [[nodiscard]] constexpr int size() const {
        return std::popcount(words[0]) + std::popcount(words[1]) + std::popcount(words[2]) +
               std::popcount(words[3]);
    }

    // Of a set that is not empty.
    [[nodiscard]] constexpr int lowest() const {
        const int at = words[0] != 0 ? 0 : words[1] != 0 ? 1 : words[2] != 0 ? 2 : 3;
        return 64 * at + std::countr_zero(words[at]);
    }

    constexpr void insert(int low, int high) {
        for (int at = low / 64; at <= high / 64; ++at)
            words[at] |= (at == low / 64 ? ~word{0} << low % 64 : ~word{0}) &
                         (at == high / 64 ? ~word{0} >> (63 - high % 64) : ~word{0});
    }

    friend constexpr byte_set operator|(const byte_set& a, const byte_set& b) {
        return {{a.words[0] | b.words[0], a.words[1] | b.words[1], a.words[2] | b.words[2],
                 a.words[3] | b.words[3]}};
    }
    friend constexpr byte_set operator&(const byte_set& a, const byte_set& b) {
        return {{a.words[0] & b.words[0], a.words[1] & b.words[1], a.words[2] & b.words[2],
                 a.words[3] & b.words[3]}};
    }
    friend constexpr byte_set operator-(const byte_set& a, const byte_set& b) {
        return {{a.words[0] & ~b.words[0], a.words[1] & ~b.words[1], a.words[2] & ~b.words[2],
                 a.words[3] & ~b.words[3]}};
    }
    friend constexpr byte_set operator~(const byte_set& a) {
        return {{~a.words[0], ~a.words[1], ~a.words[2], ~a.words[3]}};
    }
    friend constexpr bool operator==(const byte_set& a, const byte_set& b) {
        return a.words[0] == b.words[0] && a.words[1] == b.words[1] && a.words[2] == b.words[2] &&
               a.words[3] == b.words[3];
    }

    // The bytes b that are in the set while b - 1 is not, or the reverse; 255 comes before 0.
    [[nodiscard]] constexpr byte_set boundaries() const {
        return {{words[0] ^ (words[0] << 1 | words[3] >> 63), words[1] ^ (words[1] << 1 | words[0] >> 63),
                 words[2] ^ (words[2] << 1 | words[1] >> 63), words[3] ^ (words[3] << 1 | words[2] >> 63)}};
    }
};

constexpr byte_set byte_range(int low, int high) {
    byte_set set{};
    set.insert(low, high);
    return set;
}

} // namespace rightmost::detail
