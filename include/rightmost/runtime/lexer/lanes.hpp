// Finding all the tokens in a block of text, with no branch for a byte or a token.
#pragma once

#include <rightmost/data/lane_tables.hpp>
#include <rightmost/support/bit_sets.hpp>
#include <rightmost/support/compiler.hpp>

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <utility>

namespace rightmost::detail {

struct lane_token {
    std::uint16_t begin, end; // in the block
    std::uint16_t terminal;   // or `lane_tables::rare`
};

// For each eight bits, the places of those that are set.
struct set_bits {
    std::uint16_t places[256][8]{};
    std::uint8_t count[256]{};

    constexpr set_bits() {
        for (unsigned bits = 0; bits < 256; ++bits)
            for (unsigned rest = bits; rest != 0; rest &= rest - 1)
                places[bits][count[bits]++] = static_cast<std::uint16_t>(std::countr_zero(rest));
    }
};

// The block is cut into lanes, which are stepped in one loop so that their loads overlap. Each lane but the
// first guesses that a token starts at its first byte. A wrong guess is corrected afterwards, up to the byte
// at which it joins the true run, so no byte is stepped more than twice.
template <std::size_t LaneSize>
class lane_block {
public:
    static constexpr std::size_t lanes = 8, size = lanes * LaneSize;

    // Token 0 ends where the block starts. At `count`, after the last, stands one that is `rare`.
    lane_token tokens[size + 2];
    std::size_t count;

    // Lists the tokens that end inside the block, without the plain skips. A token starts at `text`.
    RIGHTMOST_DETAIL_NOINLINE void scan(const lane_tables& table, const char* text) {
        step_lanes(table.rows, table.column_of, reinterpret_cast<const unsigned char*>(text),
                   std::make_index_sequence<lanes>{});
        list_tokens(table.rows + table.columns, find_ends());
    }

private:
    static constexpr set_bits lookup{};

    std::uint16_t states_[size], ends_[size + 8];
    std::uint8_t firsts_[8 + size / 8]; // after 64 zeros, a bit for each byte that starts a token

    template <std::size_t... Lane>
    RIGHTMOST_DETAIL_INLINE void step_lanes(const std::uint16_t* rows, const std::uint8_t* column_of,
                                            const unsigned char* text, std::index_sequence<Lane...>) {
        std::size_t now[lanes]{(static_cast<void>(Lane), lane_tables::start)...};
        for (std::size_t at = 0; at < LaneSize; ++at) {
            // A processor's prefetcher does not follow this many streams in one page.
            prefetch(text, size + at * lanes);
            ((states_[Lane * LaneSize + at] = static_cast<std::uint16_t>(
                  now[Lane] = rows[now[Lane] + column_of[text[Lane * LaneSize + at]]])),
             ...);
        }
        for (std::size_t at = LaneSize; at < size; at += LaneSize - at % LaneSize)
            for (std::uint16_t state = states_[at - 1];
                 at < size && (state = rows[state + column_of[text[at]]]) != states_[at]; ++at)
                states_[at] = state;
    }

    // A listed token ends where a first byte follows one of its states.
    RIGHTMOST_DETAIL_INLINE std::size_t find_ends() {
        constexpr bit_block each = 0x0001000100010001U, flags = 3 * each;
        std::size_t found = 0;
        for (bit_block at = 0, base = 0, carry = 0; at < size; at += 8, base += 8 * each) {
            bit_block states[2], places[2];
            std::memcpy(states, states_ + at, sizeof states);
            // One multiplication gathers the `is_first` of eight states in a byte, and their `is_listed` in
            // the next.
            const bit_block both = (states[0] & flags) | (states[1] & flags) << 4;
            const bit_block bits = ((both | both << 7) & 0x1111 * each) * 0x0001000200040008U >> 48;
            const bit_block ends = bits & (bits >> 8 << 1 | std::exchange(carry, bits >> 15)) & 0xFF;
            firsts_[8 + at / 8] = static_cast<std::uint8_t>(bits);
            std::memcpy(places, lookup.places[ends], sizeof places);
            places[0] += base;
            places[1] += base;
            std::memcpy(ends_ + found, places, sizeof places);
            found += lookup.count[ends];
        }
        return found;
    }

    RIGHTMOST_DETAIL_INLINE void list_tokens(const std::uint16_t* terminals, std::size_t end_count) {
        std::memset(firsts_, 0, 8);
        for (std::size_t at = 0; at < end_count; ++at) {
            const std::size_t end = ends_[at];
            bit_block before = 0;
            std::memcpy(&before, firsts_ + (end + 7) / 8, sizeof before);
            before <<= (0 - end) % 8;
            std::size_t begin = end - 1 - static_cast<std::size_t>(std::countl_zero(before | 1));
            if (before == 0) [[unlikely]]
                for (begin = end - 1; (states_[begin] & lane_tables::is_first) == 0;) --begin;
            tokens[at + 1] = {static_cast<std::uint16_t>(begin), static_cast<std::uint16_t>(end),
                              terminals[states_[end - 1]]};
        }
        tokens[0] = {};
        tokens[count = end_count + 1] = {tokens[end_count].end, size, lane_tables::rare};
    }
};

} // namespace rightmost::detail
