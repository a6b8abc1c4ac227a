// Telling keywords from names after the DFA has matched them as one.
#pragma once

#include <rightmost/data/lexer_tables.hpp>

#include <cstddef>
#include <cstring>
#include <string_view>
#include <type_traits>

namespace rightmost::detail {

// The first eight bytes of a text, the first of them lowest. Bytes up to `readable_end` may be touched.
RIGHTMOST_DETAIL_INLINE constexpr bit_block first_bytes(const char* text, std::size_t size,
                                                        const char* readable_end) {
    bit_block bytes = 0;
    if (!std::is_constant_evaluated() && std::endian::native == std::endian::little &&
        readable_end - text >= 8) {
        std::memcpy(&bytes, text, sizeof bytes);
        return bytes & ~bit_block{0} >> (64 - 8 * (size < 8 ? size : 8));
    }
    for (std::size_t i = 0; i < size && i < 8; ++i)
        bytes |= static_cast<bit_block>(byte_of(text[i])) << 8 * i;
    return bytes;
}

RIGHTMOST_DETAIL_INLINE constexpr bool is_long_keyword(const lexer_tables& data, symbol_id keyword,
                                                       std::string_view text) {
    const std::string_view name = data.keywords.long_names.name(keyword);
    return data.keywords.case_bits != 0 && data.is_case_blind[keyword] ? equal_in_any_case(name, text)
                                                                       : name == text;
}

// The keyword that the text of a match is, or else the rule that matched it.
RIGHTMOST_DETAIL_INLINE constexpr symbol_id look_up_keyword(const lexer_tables& data, symbol_id rule,
                                                            const char* begin, const char* end,
                                                            const char* text_end) {
    const keyword_tables& table = data.keywords;
    if (table.slot_bits == 0 || (table.sole_host != 0 ? rule != table.sole_host : !table.is_host[rule]))
        return rule;
    const auto size = static_cast<std::size_t>(end - begin);
    const bit_block key = first_bytes(begin, size, text_end);
    for (int slot =
             keyword_tables::slot_of((key | table.case_bits) + size, table.multiplier, table.slot_bits);
         ; slot = (slot + 1) % (1 << table.slot_bits)) {
        bit_block differing = table.key[slot] ^ key;
        if (table.case_bits != 0) differing &= table.key_mask[slot];
        const bool is_same =
            (differing | (table.length[slot] ^ size)) == 0 &&
            (table.longest <= 8 || size <= 8 || is_long_keyword(data, table.terminal[slot], {begin, size}));
        if (table.is_perfect || is_same || table.length[slot] == 0)
            return is_same ? table.terminal[slot] : rule;
    }
}

} // namespace rightmost::detail
