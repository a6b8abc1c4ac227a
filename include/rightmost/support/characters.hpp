// Naming a character in a message.
#pragma once

#include <rightmost/support/text.hpp>

#include <string_view>

namespace rightmost::detail {

// Characters that get into files unseen, or that look like others.
constexpr std::string_view name_of_lookalike(int code_point) {
    if (code_point == 0xFEFF) return "byte-order mark";
    if (code_point == 0xA0 || code_point == 0x2007 || code_point == 0x202F) return "no-break space";
    if (code_point >= 0x2018 && code_point <= 0x201F) return "curly quote";
    if (code_point >= 0x200B && code_point <= 0x200D) return "zero-width character";
    if (code_point == 0x2013 || code_point == 0x2014) return "dash";
    if (code_point == 0x2212) return "minus sign";
    return {};
}

// Describes the character at the start of a text.
RIGHTMOST_DETAIL_COLD constexpr void write_character(text_sink auto& out, std::string_view text) {
    if (text.empty()) return write_text(out, "end of input");
    const auto [code_point, size, valid] = decode_utf8(text);
    if (!valid) {
        write_text(out, "byte 0x");
        write_number(out, static_cast<unsigned>(code_point), 16, 2);
        return write_text(out, code_point >= 0xFE ? " (not UTF-8; is the text UTF-16?)" : " (not UTF-8)");
    }
    if (code_point == '\n' || code_point == '\r') return write_text(out, "line break");
    if (code_point == 0) return write_text(out, "NUL byte (is the text UTF-16?)");
    if (const std::string_view name = name_of_lookalike(code_point); !name.empty()) {
        write_text(out, name);
        write_text(out, " (U+");
        write_number(out, static_cast<unsigned>(code_point), 16, 4);
        return out.push_back(')');
    }
    write_text(out, "character ");
    write_quoted(out, {text.data(), static_cast<std::size_t>(size)});
}

} // namespace rightmost::detail
