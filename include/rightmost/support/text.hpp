// Writing text, in constant evaluation too: to a fixed buffer, a std::string, or anything with push_back.
#pragma once

#include <rightmost/support/compiler.hpp>
#include <rightmost/support/utf8.hpp>

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace rightmost::detail {

// A view whose members the constant evaluator reads without the calls that std::string_view costs.
struct raw_text {
    const char* data;
    int size;

    [[nodiscard]] constexpr std::string_view view() const { return {data, static_cast<std::size_t>(size)}; }
};

constexpr raw_text raw(std::string_view text) { return {text.data(), static_cast<int>(text.size())}; }

constexpr bool equal_in_any_case(std::string_view one, std::string_view other) {
    if (one.size() != other.size()) return false;
    for (std::size_t i = 0; i < one.size(); ++i)
        if (lower_case(one[i]) != lower_case(other[i])) return false;
    return true;
}

template <class Out>
concept text_sink = requires(Out& out) { out.push_back('x'); };

RIGHTMOST_DETAIL_COLD constexpr void write_text(text_sink auto& out, std::string_view text) {
    for (const char character : text) out.push_back(character);
}

RIGHTMOST_DETAIL_COLD constexpr void write_number(text_sink auto& out, std::uint64_t number,
                                                  unsigned base = 10, int width = 1) {
    char digits[64]{};
    int count = 0;
    for (; number != 0 || count < width; number /= base) digits[count++] = "0123456789ABCDEF"[number % base];
    while (count > 0) out.push_back(digits[--count]);
}

// Whether a terminal would act on the code point, hide it, or reorder the text around it.
constexpr bool is_control(int code_point) {
    return code_point < 0x20 || (code_point >= 0x7F && code_point < 0xA0) || code_point == 0x61C ||
           code_point == 0x200B || code_point == 0x200E || code_point == 0x200F ||
           (code_point >= 0x2028 && code_point <= 0x202E) || (code_point >= 0x2066 && code_point <= 0x2069) ||
           code_point == 0xFEFF;
}

// Writes text with its control characters and malformed bytes as escapes; `also` get a backslash too.
RIGHTMOST_DETAIL_COLD constexpr void write_escaped(text_sink auto& out, std::string_view text,
                                                   std::string_view also = {}) {
    while (!text.empty()) {
        const auto [code_point, size, valid] = decode_utf8(text);
        if (code_point == '\n' || code_point == '\r' || code_point == '\t') {
            write_text(out, code_point == '\n' ? "\\n" : code_point == '\r' ? "\\r" : "\\t");
        } else if (!valid || (size == 1 && is_control(code_point))) {
            write_text(out, "\\x");
            write_number(out, static_cast<unsigned>(code_point), 16, 2);
        } else if (is_control(code_point)) {
            write_text(out, "\\u{");
            write_number(out, static_cast<unsigned>(code_point), 16);
            out.push_back('}');
        } else {
            for (const char special : also)
                if (special == text[0]) out.push_back('\\');
            write_text(out, {text.data(), static_cast<std::size_t>(size)});
        }
        text.remove_prefix(static_cast<std::size_t>(size));
    }
}

// Single quotes, because compilers escape double ones when they print a template argument.
RIGHTMOST_DETAIL_COLD constexpr void write_quoted(text_sink auto& out, std::string_view text) {
    out.push_back('\'');
    write_escaped(out, text, "\\'");
    out.push_back('\'');
}

// The longest start of `text` that has at most `size` bytes and cuts no code point.
constexpr std::string_view start_of(std::string_view text, std::size_t size) {
    if (text.size() <= size) return text;
    for (int back = 0; back < 3 && size > 0 && (byte_of(text[size]) & 0xC0) == 0x80; ++back) --size;
    return {text.data(), size < text.size() ? size : text.size()};
}

// In quotes, with "..." after them where only the first `size` bytes are shown.
RIGHTMOST_DETAIL_COLD constexpr void write_quoted_start(text_sink auto& out, std::string_view text,
                                                        std::size_t size) {
    write_quoted(out, start_of(text, size));
    if (text.size() > size) write_text(out, "...");
}

// Text of at most Capacity bytes. What does not fit is replaced by "...".
template <int Capacity>
struct fixed_text {
    char characters[static_cast<unsigned>(Capacity)];
    int size;

    constexpr void push_back(char character) {
        if (size < Capacity)
            characters[size++] = character;
        else
            characters[size - 1] = characters[size - 2] = characters[size - 3] = '.';
    }

    constexpr fixed_text& operator<<(std::string_view text) {
        write_text(*this, text);
        return *this;
    }

    constexpr fixed_text& operator<<(int number) {
        if (number < 0) push_back('-');
        write_number(*this, static_cast<std::uint64_t>(number < 0 ? -std::int64_t{number} : number));
        return *this;
    }

    [[nodiscard]] constexpr std::string_view view() const {
        return {characters, static_cast<std::size_t>(size)};
    }
};

using message_text = fixed_text<4096>;

} // namespace rightmost::detail
