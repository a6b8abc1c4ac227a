// UTF-8, one code point at a time.
#pragma once

#include <cstddef>
#include <string_view>

namespace rightmost::detail {

inline constexpr int last_code_point = 0x10FFFF;
inline constexpr int first_surrogate = 0xD800;
inline constexpr int last_surrogate = 0xDFFF;

struct decoded {
    int code_point; // the byte itself where it is not valid
    int size;
    bool valid;
};

struct encoded {
    int bytes[4];
    int size;
};

constexpr int byte_of(char character) { return static_cast<unsigned char>(character); }

constexpr bool is_digit(char character) { return character >= '0' && character <= '9'; }

constexpr bool is_letter(char character) { return (character | 0x20) >= 'a' && (character | 0x20) <= 'z'; }

// Whether the byte is part of a letter, a digit, `_`, `$` or any character beyond ASCII.
constexpr bool is_word_byte(int byte) {
    return ((byte | 0x20) >= 'a' && (byte | 0x20) <= 'z') || (byte >= '0' && byte <= '9') || byte == '_' ||
           byte == '$' || byte >= 0x80;
}

constexpr char lower_case(char character) {
    return character >= 'A' && character <= 'Z' ? static_cast<char>(character | 0x20) : character;
}

constexpr int encoded_size(int code_point) {
    return code_point < 0x80 ? 1 : code_point < 0x800 ? 2 : code_point < 0x10000 ? 3 : 4;
}

// Reads the code point at the start of a text that is not empty. Overlong forms and surrogates are not valid.
constexpr decoded decode_utf8(const char* text, std::size_t available) {
    const int lead = byte_of(*text);
    if (lead < 0x80) return {lead, 1, true};
    const decoded malformed{lead, 1, false};
    const int size = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    if (lead < 0xC2 || lead > 0xF4 || static_cast<std::size_t>(size) > available) return malformed;
    int code_point = lead & (0x7F >> size);
    for (int i = 1; i < size; ++i) {
        if ((byte_of(text[i]) & 0xC0) != 0x80) return malformed;
        code_point = code_point << 6 | (byte_of(text[i]) & 0x3F);
    }
    const bool surrogate = code_point >= first_surrogate && code_point <= last_surrogate;
    if (surrogate || code_point > last_code_point || encoded_size(code_point) != size) return malformed;
    return {code_point, size, true};
}

constexpr decoded decode_utf8(std::string_view text) { return decode_utf8(text.data(), text.size()); }

// Whether more bytes are needed to tell what character a text starts with.
constexpr bool is_cut(std::string_view text) {
    if (text.empty()) return true;
    const int lead = byte_of(text[0]);
    for (std::size_t at = 1; at < (lead >= 0xF0 ? 4U : lead >= 0xE0 ? 3U : lead >= 0xC0 ? 2U : 1U); ++at)
        if (at == text.size() || (byte_of(text[at]) & 0xC0) != 0x80) return at == text.size();
    return false;
}

constexpr encoded encode_utf8(int code_point) {
    encoded result{{}, encoded_size(code_point)};
    for (int i = result.size - 1; i > 0; --i, code_point >>= 6) result.bytes[i] = 0x80 | (code_point & 0x3F);
    result.bytes[0] = result.size == 1 ? code_point : (0xFF00 >> result.size & 0xFF) | code_point;
    return result;
}

} // namespace rightmost::detail
