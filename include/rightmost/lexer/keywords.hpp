// Telling keywords from names after the DFA has matched them as one.
#pragma once

#include <rightmost/grammar/vocabulary.hpp>
#include <rightmost/lexer/dfa.hpp>
#include <rightmost/support/compiler.hpp>

#include <bit>
#include <cstring>
#include <string_view>
#include <type_traits>

namespace rightmost::detail {

// The first eight bytes of a text, the first of them lowest. Bytes up to `readable_end` may be touched.
RIGHTMOST_DETAIL_INLINE constexpr word first_bytes(const char* text, std::size_t size,
                                                   const char* readable_end) {
    word bytes = 0;
    if (!std::is_constant_evaluated() && std::endian::native == std::endian::little &&
        readable_end - text >= 8) {
        std::memcpy(&bytes, text, sizeof bytes);
        return bytes & ~word{0} >> (64 - 8 * (size < 8 ? size : 8));
    }
    for (std::size_t i = 0; i < size && i < 8; ++i) bytes |= static_cast<word>(byte_of(text[i])) << 8 * i;
    return bytes;
}

// Open addressing. Several multipliers are tried for one that gives each keyword a slot of its own.
struct keyword_slots : job {
    static constexpr int max_slots = 8 * max_terminals;

    int bits;
    word multiplier;
    bool is_perfect;
    int longest;
    word blurred; // the bit that tells cases apart, in each byte, if some keyword ignores case
    word bytes[max_slots];
    word counts[max_slots]; // the bits that count for the keyword
    int length[max_slots];  // 0 for a free slot
    symbol_id terminal[max_slots];

    constexpr void advance(const symbol_names& names, const dfa& scanning) {
        for (enter(); more(scanning.keyword_count); ++cursor, work += 40) {
            const symbol_id keyword = scanning.keywords[cursor];
            const char* const text = names.characters + names.first_character[keyword];
            const int size = sizes[cursor] =
                names.first_character[keyword + 1] - names.first_character[keyword];
            keys[cursor] = first_bytes(text, static_cast<std::size_t>(size), text);
            if (size > longest) longest = size;
            masks[cursor] = ~word{0};
            for (int i = 0; names.is_case_blind[keyword] && i < size && i < 8; ++i, work += 8)
                if (is_letter(text[i])) masks[cursor] ^= word{0x20} << 8 * i;
            if (names.is_case_blind[keyword]) blurred = 0x2020202020202020U;
        }
        bits = static_cast<int>(std::bit_width(static_cast<unsigned>(4 * scanning.keyword_count)));
        for (enter(); more(is_perfect ? 0 : 100); ++cursor) try_multiplier(scanning.keyword_count);
        for (enter(); more(scanning.keyword_count); ++cursor) {
            int slot = slot_of(keys[cursor] | blurred, static_cast<word>(sizes[cursor]), multiplier, bits);
            for (; length[slot] != 0; work += 2) slot = (slot + 1) % (1 << bits);
            bytes[slot] = keys[cursor];
            if (blurred != 0) counts[slot] = masks[cursor];
            length[slot] = sizes[cursor];
            terminal[slot] = scanning.keywords[cursor];
        }
    }

    RIGHTMOST_DETAIL_INLINE static constexpr int slot_of(word key, word size, word factor, int width) {
        return static_cast<int>((key + size) * factor >> (64 - width));
    }

    word keys[max_terminals], masks[max_terminals];
    int sizes[max_terminals];
    int taken_in[max_slots];

private:
    constexpr void try_multiplier(int count) {
        multiplier = (multiplier + 0x9E3779B97F4A7C15U) * 0xBF58476D1CE4E5B9U | 1;
        for (int i = 0; i < count; ++i, work += 8) {
            int& taken = taken_in[slot_of(keys[i] | blurred, static_cast<word>(sizes[i]), multiplier, bits)];
            if (taken == cursor + 1) return;
            taken = cursor + 1;
        }
        is_perfect = true;
    }
};

template <stage Names, stage Dfa, int TerminalCount, int RuleCount>
class keyword_finder {
public:
    // The keyword that the text is, or else `token`.
    RIGHTMOST_DETAIL_INLINE static constexpr symbol_id find(symbol_id token, const char* begin,
                                                            const char* end, const char* text_end) {
        if (sole_host != 0 ? token != sole_host : !hosts[token]) return token;
        const auto size = static_cast<std::size_t>(end - begin);
        const word key = first_bytes(begin, size, text_end);
        for (int slot = keyword_slots::slot_of(key | blurred, size, multiplier, bits);;
             slot = (slot + 1) % slot_count) {
            word differing = bytes[slot] ^ key;
            if constexpr (blurred != 0)
                differing &= frozen<hashed, word, slot_count, &keyword_slots::counts>.elements[slot];
            const bool same =
                (differing | (length[slot] ^ size)) == 0 && ends_alike(terminal[slot], begin, size);
            if (is_perfect || same || length[slot] == 0) return same ? terminal[slot] : token;
        }
    }

private:
    using hashed = staged<keyword_slots, Names, Dfa>;
    static constexpr int bits = hashed::get().bits;
    static constexpr int slot_count = 1 << bits;
    static constexpr word multiplier = hashed::get().multiplier;
    static constexpr word blurred = hashed::get().blurred;
    static constexpr bool is_perfect = hashed::get().is_perfect;
    static constexpr int longest = hashed::get().longest;
    static constexpr symbol_id sole_host = Dfa::get().sole_host(RuleCount);

    static constexpr auto& hosts = frozen<Dfa, bool, RuleCount, &dfa::hosts_keywords>.elements;
    static constexpr auto& bytes = frozen<hashed, word, slot_count, &keyword_slots::bytes>.elements;
    static constexpr auto& length =
        frozen<hashed, narrowest<longest>, slot_count, &keyword_slots::length>.elements;
    static constexpr auto& terminal =
        frozen<hashed, narrowest<TerminalCount>, slot_count, &keyword_slots::terminal>.elements;

    RIGHTMOST_DETAIL_INLINE static constexpr bool ends_alike([[maybe_unused]] symbol_id keyword,
                                                             [[maybe_unused]] const char* text,
                                                             [[maybe_unused]] std::size_t size) {
        if constexpr (longest > 8) {
            if (size <= 8) return true;
            const std::string_view name = frozen_vocabulary<Names, TerminalCount>.name(keyword);
            if constexpr (blurred != 0)
                if (frozen<Names, bool, TerminalCount, &symbol_names::is_case_blind>.elements[keyword])
                    return equal_in_any_case(name, {text, size});
            return name == std::string_view(text, size);
        } else {
            return true;
        }
    }
};

} // namespace rightmost::detail
