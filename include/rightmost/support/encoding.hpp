// The bytes of a text file, as editors save them, turned into UTF-8.
#pragma once

#include <rightmost/support/utf8.hpp>

#include <cstddef>
#include <string>
#include <string_view>

namespace rightmost::detail {

enum class encoding { utf8, utf16_little, utf16_big, utf32 };

struct decoded_text {
    std::string text;    // after a problem, only what came before it: its end is the problem's place
    std::string problem; // empty if there is none
};

// Without a byte-order mark, UTF-16 shows in the zero halves of its ASCII characters.
inline encoding encoding_of(std::string_view bytes) {
    using namespace std::string_view_literals;
    if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) return encoding::utf32;
    if (bytes.starts_with("\xFF\xFE")) return encoding::utf16_little;
    if (bytes.starts_with("\xFE\xFF")) return encoding::utf16_big;
    const std::size_t units = bytes.substr(0, 1024).size() / 2;
    std::size_t little = 0, big = 0, neither = 0;
    for (std::size_t unit = 0; unit < units; ++unit) {
        const bool first = bytes[2 * unit] == 0, second = bytes[2 * unit + 1] == 0;
        if (first || second) ++(first && second ? neither : first ? big : little);
    }
    if (4 * (little + big) <= units) return encoding::utf8;
    if (3 * neither > units) return encoding::utf32;
    return little >= big ? encoding::utf16_little : encoding::utf16_big;
}

inline void append_utf8(std::string& text, int code_point) {
    const encoded character = encode_utf8(code_point);
    for (int i = 0; i < character.size; ++i) text += static_cast<char>(character.bytes[i]);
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

// Converts UTF-16 and drops a byte-order mark. Other bytes pass unchecked: see `checked_utf8`.
inline decoded_text to_utf8(std::string_view bytes) {
    const encoding found = encoding_of(bytes);
    if (found == encoding::utf32) return {{}, "the text is UTF-32; save it as UTF-8"};
    if (found != encoding::utf8) return from_utf16(bytes, found == encoding::utf16_big);
    while (bytes.starts_with("\xEF\xBB\xBF")) bytes.remove_prefix(3);
    return {std::string(bytes), {}};
}

// Stops at the first byte that is not UTF-8. No code page is guessed: a wrong guess would go unnoticed.
inline decoded_text checked_utf8(decoded_text given) {
    for (std::size_t at = 0; at < given.text.size();) {
        const auto [byte, size, valid] = decode_utf8(given.text.data() + at, given.text.size() - at);
        if (!valid) {
            constexpr std::string_view digits = "0123456789ABCDEF";
            given.text.resize(at);
            given.problem = std::string("byte 0x") + digits[static_cast<std::size_t>(byte >> 4)] +
                            digits[static_cast<std::size_t>(byte & 15)] +
                            " is not UTF-8 (is the text Latin-1 or Windows-1252?); save it as UTF-8";
        }
        at += static_cast<std::size_t>(size);
    }
    return given;
}

// CRLF and a lone CR become LF. Lines and columns stay as they were.
inline std::string with_line_feeds(std::string text) {
    std::size_t kept = 0;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const bool is_return = text[at] == '\r';
        if (is_return && at + 1 < text.size() && text[at + 1] == '\n') continue;
        text[kept++] = is_return ? '\n' : text[at];
    }
    text.resize(kept);
    return text;
}

} // namespace rightmost::detail
