// The hash table that tells keywords from names, after the DFA has matched them as one.
#pragma once

#include <rightmost/build/grammar/symbol_names.hpp>
#include <rightmost/build/lexer/dfa.hpp>

#include <cstdint>

namespace rightmost::detail {

// Several multipliers are tried for one that gives each keyword a slot of its own.
struct keyword_slots : job {
    static constexpr int max_slots = 8 * max_terminals;

    int slot_bits, longest;
    bool is_perfect;
    bit_block multiplier, case_bits;
    bit_block key[max_slots], key_mask[max_slots];
    std::uint16_t length[max_slots], terminal[max_slots];

    constexpr void advance(const symbol_names& names, const dfa& scanning) {
        for (enter(); more(scanning.keyword_count); ++cursor, work += 60)
            read_keyword(names, scanning.keywords[cursor]);
        slot_bits = static_cast<int>(std::bit_width(static_cast<unsigned>(4 * scanning.keyword_count)));
        for (enter(); more(is_perfect ? 0 : 100); ++cursor) try_multiplier(scanning.keyword_count);
        for (enter(); more(scanning.keyword_count); ++cursor) {
            int slot = slot_of(cursor);
            for (; length[slot] != 0; work += 2) slot = (slot + 1) % (1 << slot_bits);
            key[slot] = keys[cursor];
            if (case_bits != 0) key_mask[slot] = masks[cursor];
            length[slot] = static_cast<std::uint16_t>(sizes[cursor]);
            terminal[slot] = static_cast<std::uint16_t>(scanning.keywords[cursor]);
        }
    }

    // By keyword.
    bit_block keys[max_terminals], masks[max_terminals];
    int sizes[max_terminals];
    int taken_in[max_slots];

private:
    [[nodiscard]] constexpr int slot_of(int keyword) const {
        return keyword_tables::slot_of((keys[keyword] | case_bits) + static_cast<unsigned>(sizes[keyword]),
                                       multiplier, slot_bits);
    }

    constexpr void read_keyword(const symbol_names& names, symbol_id keyword) {
        const int first = names.first_character[keyword];
        const int size = sizes[cursor] = names.first_character[keyword + 1] - first;
        if (size > longest) longest = size;
        if (names.is_case_blind[keyword]) case_bits = 0x2020202020202020U;
        masks[cursor] = ~bit_block{0};
        for (int i = 0; i < size && i < 8; ++i, work += 10) {
            keys[cursor] |= static_cast<bit_block>(byte_of(names.characters[first + i])) << 8 * i;
            if (names.is_case_blind[keyword] && is_letter(names.characters[first + i]))
                masks[cursor] ^= bit_block{0x20} << 8 * i;
        }
    }

    constexpr void try_multiplier(int count) {
        multiplier = (multiplier + 0x9E3779B97F4A7C15U) * 0xBF58476D1CE4E5B9U | 1;
        for (int i = 0; i < count; ++i, work += 10) {
            int& taken = taken_in[slot_of(i)];
            if (taken == cursor + 1) return;
            taken = cursor + 1;
        }
        is_perfect = true;
    }
};

} // namespace rightmost::detail
