// The bytes of a text file, as editors save them, turned into UTF-8.
#pragma once

#include <rightmost/support/text.hpp>
#include <rightmost/support/utf8.hpp>

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>
#include <type_traits>

namespace rightmost::detail {

inline constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

enum class encoding { utf8, utf16_little, utf16_big, utf32 };

struct decoded_text {
    std::string text;    // after a problem, only what came before it: its end is the problem's place
    std::string problem; // empty if there is none
};

// The offset of the first byte that is not UTF-8, or the size.
constexpr std::size_t end_of_utf8(std::string_view text) {
    const char* at = text.data();
    for (const char* const end = at + text.size(); at != end;) {
        if (!std::is_constant_evaluated()) {
            for (std::uint64_t words[4]; end - at >= 32; at += 32) {
                std::memcpy(words, at, 32);
                if (((words[0] | words[1] | words[2] | words[3]) & 0x8080808080808080U) != 0) break;
            }
        }
        while (at != end && (*at & 0x80) == 0) ++at;
        while (at != end && (*at & 0x80) != 0) {
            const decoded character = decode_utf8(at, static_cast<std::size_t>(end - at));
            if (!character.valid) return static_cast<std::size_t>(at - text.data());
            at += character.size;
        }
    }
    return text.size();
}

// The offset of the first CR or LF from `at` on, or the size.
constexpr std::size_t end_of_line(std::string_view text, std::size_t at) {
    const char* const bytes = text.data();
    const std::size_t size = text.size();
    for (;; ++at) {
        // Eight bytes at a time, while none is below 14.
        for (std::uint64_t eight = 0; !std::is_constant_evaluated() && at + 8 <= size; at += 8) {
            std::memcpy(&eight, bytes + at, 8);
            if (const std::uint64_t low = (eight - 0x0E0E0E0E0E0E0E0EU) & ~eight & 0x8080808080808080U;
                low != 0) {
                if (std::endian::native == std::endian::little)
                    at += static_cast<std::size_t>(std::countr_zero(low)) / 8;
                break;
            }
        }
        if (at >= size || bytes[at] == '\n' || bytes[at] == '\r') return at;
    }
}

// "byte 0xE9", and then `what`.
inline std::string byte_problem(char byte, std::string_view what) {
    std::string problem = "byte 0x";
    write_number(problem, static_cast<unsigned>(byte_of(byte)), 16, 2);
    return problem.append(what);
}

// What the pairs of bytes say of a text that has no byte-order mark. Arrays have little-endian first.
struct unit_census {
    std::size_t units = 0, zeros = 0;
    std::size_t half_zeros[2]{};
    std::size_t separators[2]{}; // half zero, and the other half is what gives a text its structure
    std::size_t alphabets[2]{}; // the high half is a control character, as in Greek, Cyrillic, Arabic or Thai
    std::size_t bare_line_feeds = 0; // with no zero half, as in a text of single bytes

    explicit unit_census(std::string_view bytes) : units(bytes.size() / 2) {
        constexpr std::string_view structure = "\n\r\t =:,\"'#;[]{}";
        for (std::size_t unit = 0; unit < units; ++unit) {
            const char first = bytes[2 * unit], second = bytes[2 * unit + 1];
            if (first == 0 && second == 0) {
                ++zeros;
            } else if (first == 0 || second == 0) {
                const int order = first == 0 ? 1 : 0;
                ++half_zeros[order];
                if (structure.find(first == 0 ? second : first) != std::string_view::npos)
                    ++separators[order];
            } else if (is_alphabet(first) != is_alphabet(second)) {
                ++alphabets[is_alphabet(first) ? 1 : 0];
            } else if (first == '\n' || second == '\n') {
                ++bare_line_feeds;
            }
        }
    }

    static bool is_alphabet(char half) { return (half > 0 && half < '\t') || (half > '\r' && half < 0x1B); }
};

// Without a byte-order mark, UTF-16 shows in the high halves of ASCII and of other alphabets. Where those are
// few, they must be separators, and more of them than a stray NUL in a text of single bytes would explain.
inline encoding encoding_of(std::string_view bytes) {
    using namespace std::string_view_literals;
    if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) return encoding::utf32;
    if (bytes.starts_with("\xFF\xFE")) return encoding::utf16_little;
    if (bytes.starts_with("\xFE\xFF")) return encoding::utf16_big;
    const std::string_view start = bytes.substr(0, 1024);
    if (bytes.starts_with(byte_order_mark) ||
        (start.find('\0') == std::string_view::npos &&
         (start.size() < 2 || !(unit_census::is_alphabet(start[0]) || unit_census::is_alphabet(start[1])))))
        return encoding::utf8;

    const unit_census seen(bytes);
    for (const int order : {0, 1})
        if (seen.alphabets[order] > 1 && 2 * (seen.alphabets[order] + seen.half_zeros[order]) > seen.units &&
            seen.alphabets[order] > seen.alphabets[1 - order])
            return order == 1 ? encoding::utf16_big : encoding::utf16_little;
    const bool is_big = seen.separators[0] != seen.separators[1] ? seen.separators[1] > seen.separators[0]
                                                                 : seen.half_zeros[1] > seen.half_zeros[0];
    if (4 * (seen.half_zeros[0] + seen.half_zeros[1]) <= seen.units) {
        const std::size_t by_chance = end_of_utf8(bytes) == bytes.size() ? seen.bare_line_feeds + 1
                                      : seen.bare_line_feeds != 0        ? 1
                                                                         : 0;
        if (seen.separators[is_big ? 1 : 0] <= by_chance) return encoding::utf8;
    }
    if (3 * seen.zeros > seen.units) return encoding::utf32;
    return is_big ? encoding::utf16_big : encoding::utf16_little;
}

constexpr void append_utf8(text_sink auto& text, int code_point) {
    const encoded character = encode_utf8(code_point);
    for (int i = 0; i < character.size; ++i) text.push_back(static_cast<char>(character.bytes[i]));
}

inline decoded_text from_utf16(std::string_view bytes, bool big_endian) {
    const auto unit = [&](std::size_t at) {
        return byte_of(bytes[at + (big_endian ? 0 : 1)]) << 8 | byte_of(bytes[at + (big_endian ? 1 : 0)]);
    };
    decoded_text result;
    for (std::size_t at = 0; at + 1 < bytes.size(); at += 2) {
        int code_point = unit(at);
        if (at == 0 && code_point == 0xFEFF) continue;
        if (code_point >= first_surrogate && code_point <= last_surrogate) {
            if (code_point >= 0xDC00 || at + 3 >= bytes.size() || unit(at + 2) >> 10 != 0xDC00 >> 10) {
                result.problem = "the text is UTF-16, but has half of a surrogate pair";
                return result;
            }
            code_point = 0x10000 + ((code_point & 0x3FF) << 10 | (unit(at += 2) & 0x3FF));
        }
        append_utf8(result.text, code_point);
    }
    if (bytes.size() % 2 != 0) result.problem = "the text is UTF-16, but ends in the middle of a character";
    return result;
}

// Converts UTF-16 and drops a byte-order mark. Other bytes pass unchecked.
inline decoded_text to_utf8(std::string_view bytes) {
    const encoding found = encoding_of(bytes);
    if (found == encoding::utf32) return {{}, "the text is UTF-32; save it as UTF-8"};
    if (found != encoding::utf8) return from_utf16(bytes, found == encoding::utf16_big);
    while (bytes.starts_with(byte_order_mark)) bytes.remove_prefix(byte_order_mark.size());
    return {std::string(bytes), {}};
}

} // namespace rightmost::detail
