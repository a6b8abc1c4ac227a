// Testing bytes against a set that is known at compile time: one byte, or a run of them.
#pragma once

#include <rightmost/support/byte_set.hpp>
#include <rightmost/support/compiler.hpp>
#include <rightmost/support/utf8.hpp>

#include <bit>
#include <cstdint>
#include <type_traits>

#if RIGHTMOST_DETAIL_GNU && defined(__SSE2__)

#define RIGHTMOST_DETAIL_VECTORS 1
#elif RIGHTMOST_DETAIL_GNU && defined(__ARM_NEON) && defined(__aarch64__) && !defined(__AARCH64EB__)
#include <arm_neon.h>
#define RIGHTMOST_DETAIL_VECTORS 1
#else
#define RIGHTMOST_DETAIL_VECTORS 0
#endif

namespace rightmost::detail {

// A byte_set as a template argument. GCC 12 compares only the elements of an argument that were assigned, and
// ignores their indices, so it takes {x, 0} and {0, x} for one argument. This constructor assigns all four.
struct byte_set_argument {
    bit_block first, second, third, fourth;

    constexpr byte_set_argument(const byte_set& set)
        : first(set.blocks[0]), second(set.blocks[1]), third(set.blocks[2]), fourth(set.blocks[3]) {}

    [[nodiscard]] constexpr byte_set value() const { return {{first, second, third, fourth}}; }
};

// A set, or its complement if that is simpler, as ranges that may wrap from 255 to 0.
struct byte_ranges {
    static constexpr int most = 5;

    int count; // more than `most`: the ranges are not listed
    bool negated;
    int low[most], size[most];
};

constexpr byte_ranges ranges_of(const byte_set& set) {
    byte_set rest = set.boundaries();
    if (rest.empty()) return {0, !set.empty(), {}, {}};
    const int count = rest.size() / 2;
    if (count > byte_ranges::most) return {count, false, {}, {}};
    int edges[2 * byte_ranges::most]{};
    for (int i = 0; i < 2 * count; ++i) {
        edges[i] = rest.lowest();
        rest.blocks[edges[i] / 64] &= rest.blocks[edges[i] / 64] - 1;
    }
    byte_ranges sides[2]{};
    int single_bytes[2]{};
    for (int i = 0; i < 2 * count; ++i) {
        byte_ranges& side = sides[i % 2];
        side.negated = !set.contains(edges[i]);
        side.low[side.count] = edges[i];
        side.size[side.count] = (edges[(i + 1) % (2 * count)] - edges[i] + 256) % 256;
        if (side.size[side.count++] == 1) ++single_bytes[i % 2];
    }
    return sides[single_bytes[1] > single_bytes[0] ? 1 : 0];
}

// Clang's evaluator computes a local constexpr variable again in each call, and counts the steps.
template <byte_set_argument Set>
inline constexpr byte_ranges ranges_in = ranges_of(Set.value());

struct byte_flags {
    bool has[256];
};

template <byte_set_argument Set>
inline constexpr byte_flags flags_of = [] {
    const byte_set set = Set.value();
    byte_flags flags{};
    for (int byte = 0; byte < 256; ++byte) flags.has[byte] = (set.blocks[byte / 64] >> byte % 64 & 1) != 0;
    return flags;
}();

template <byte_set_argument Set>
RIGHTMOST_DETAIL_INLINE constexpr bool is_in(unsigned char byte) {
    constexpr byte_ranges ranges = ranges_in<Set>;
    if constexpr (ranges.count == 0)
        return ranges.negated;
    else if constexpr (ranges.count == 1)
        return (static_cast<unsigned char>(byte - ranges.low[0]) < ranges.size[0]) != ranges.negated;
    else
        return flags_of<Set>.has[byte];
}

// The end of the run of bytes of the set that starts at `at`.
template <byte_set_argument Set>
RIGHTMOST_DETAIL_INLINE constexpr const char* skip_bytewise(const char* at, const char* end) {
    while (at != end && is_in<Set>(static_cast<unsigned char>(*at))) ++at;
    return at;
}

#if RIGHTMOST_DETAIL_VECTORS

struct byte_vector {
    static constexpr int size = 16;

#if defined(__SSE2__)
    // The compiler's own vectors: <emmintrin.h> would add 2% to the time of compiling a small parser.
    using bytes = signed char __attribute__((vector_size(16)));
    using unsigned_bytes = unsigned char __attribute__((vector_size(16)));
    using characters = char __attribute__((vector_size(16)));
    static constexpr int bits_per_byte = 1;

    RIGHTMOST_DETAIL_INLINE static bytes load(const char* at) {
        bytes text;
        __builtin_memcpy(&text, at, sizeof text);
        return text;
    }
    RIGHTMOST_DETAIL_INLINE static bytes either(bytes one, bytes other) { return one | other; }

    // SSE2 compares only signed bytes, so the range is moved to start at -128.
    RIGHTMOST_DETAIL_INLINE static bytes in_range(bytes text, int low, int count) {
        if (count == 1) return bytes(text == static_cast<signed char>(low));
        return bytes(bytes(unsigned_bytes(text) + static_cast<unsigned char>(0x80 - low)) <
                     static_cast<signed char>(count - 0x80));
    }

    RIGHTMOST_DETAIL_INLINE static bit_block mask(bytes found, bool inverted) {
        return static_cast<unsigned>(__builtin_ia32_pmovmskb128(characters(found)) ^ (inverted ? 0xFFFF : 0));
    }
#else
    using bytes = uint8x16_t;
    static constexpr int bits_per_byte = 4;

    RIGHTMOST_DETAIL_INLINE static bytes load(const char* at) {
        return vld1q_u8(reinterpret_cast<const std::uint8_t*>(at));
    }
    RIGHTMOST_DETAIL_INLINE static bytes all(int byte) { return vdupq_n_u8(static_cast<std::uint8_t>(byte)); }
    RIGHTMOST_DETAIL_INLINE static bytes either(bytes one, bytes other) { return vorrq_u8(one, other); }

    RIGHTMOST_DETAIL_INLINE static bytes in_range(bytes text, int low, int count) {
        return count == 1 ? vceqq_u8(text, all(low)) : vcltq_u8(vsubq_u8(text, all(low)), all(count));
    }

    // NEON has no instruction for a bit from each byte; narrowing leaves four.
    RIGHTMOST_DETAIL_INLINE static bit_block mask(bytes found, bool inverted) {
        const bit_block bits =
            vget_lane_u64(vreinterpret_u64_u8(vshrn_n_u16(vreinterpretq_u16_u8(found), 4)), 0);
        return inverted ? ~bits : bits;
    }
#endif
};

// Loads only whole vectors that lie inside the text.
template <byte_set_argument Set>
RIGHTMOST_DETAIL_INLINE inline const char* skip_by_vectors(const char* at, const char* end) {
    using vector = byte_vector;
    constexpr byte_ranges ranges = ranges_of(Set.value());
    for (; end - at >= vector::size; at += vector::size) {
        const vector::bytes text = vector::load(at);
        vector::bytes found = vector::in_range(text, ranges.low[0], ranges.size[0]);
        if constexpr (ranges.count > 1)
            found = vector::either(found, vector::in_range(text, ranges.low[1], ranges.size[1]));
        if constexpr (ranges.count > 2)
            found = vector::either(found, vector::in_range(text, ranges.low[2], ranges.size[2]));
        if constexpr (ranges.count > 3)
            found = vector::either(found, vector::in_range(text, ranges.low[3], ranges.size[3]));
        if constexpr (ranges.count > 4)
            found = vector::either(found, vector::in_range(text, ranges.low[4], ranges.size[4]));
        if (const bit_block outside = vector::mask(found, !ranges.negated)) [[likely]]
            return at + static_cast<unsigned>(__builtin_ctzll(outside)) / vector::bits_per_byte;
    }
    return skip_bytewise<Set>(at, end);
}

#endif

// Runs of a few kinds of byte, such as digits, are mostly short, and a vector costs them more than it saves.
// Blanks are the exception: most runs are none or one byte, and the rest are indentation.
template <byte_set_argument Set>
RIGHTMOST_DETAIL_INLINE constexpr const char* skip_run(const char* at, const char* end) {
#if RIGHTMOST_DETAIL_VECTORS
    constexpr int count = ranges_in<Set>.count;
    constexpr bool few = std::bool_constant<Set.value().size() <= 32>::value;
    if constexpr (count > 0 && count <= byte_ranges::most && (!few || Set.value().contains(' '))) {
        if (!std::is_constant_evaluated()) {
            if (few && (at == end || !is_in<Set>(static_cast<unsigned char>(*at)))) return at;
            if (few && (++at == end || !is_in<Set>(static_cast<unsigned char>(*at)))) return at;
            return skip_by_vectors<Set>(at, end);
        }
    }
#endif
    return skip_bytewise<Set>(at, end);
}

} // namespace rightmost::detail
