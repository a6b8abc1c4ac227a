// The tokens of Lua 5.4: section 3.1 of its reference manual.
#pragma once

#include "tree.hpp"

#include <rightmost/rightmost.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace lua {

namespace lr = rightmost;

constexpr bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }
constexpr bool is_hex_digit(char byte) {
    return is_digit(byte) || ((byte | 0x20) >= 'a' && (byte | 0x20) <= 'f');
}
constexpr bool is_blank(char byte) { return byte == ' ' || (byte >= '\t' && byte <= '\r'); }

// Removes up to `most` bytes that pass the test from the start of the text, and returns them.
constexpr std::string_view take(std::string_view& text, std::predicate<char> auto test,
                                std::size_t most = std::string_view::npos) {
    std::size_t count = 0;
    while (count < most && count < text.size() && test(text[count])) ++count;
    const std::string_view taken(text.data(), count);
    text.remove_prefix(count);
    return taken;
}

// Removes the first byte of the text if it is one of these.
template <char... Bytes>
constexpr bool take_one(std::string_view& text) {
    return !take(text, [](char byte) { return ((byte == Bytes) || ...); }, 1).empty();
}

// The length of `[`, any number of `=` and `[` at the start of the text; 0 if they are not there.
constexpr std::size_t opening_length(std::string_view text) {
    const std::size_t second = text.find_first_not_of('=', 1);
    return text.starts_with('[') && second < text.size() && text[second] == '[' ? second + 1 : 0;
}

// The length of a text in long brackets, up to the closing one of the same level; 0 if there is none.
constexpr std::size_t bracketed_length(std::string_view text) {
    const std::size_t size = opening_length(text);
    for (std::size_t at = text.find(']', size); at < text.size(); at = text.find(']', at + 1))
        if (const std::size_t last = text.find_first_not_of('=', at + 1);
            last == at + size - 1 && text[last] == ']')
            return last + 1;
    return 0;
}

// Of what is in long brackets after so many bytes. Streams and documents need to know how far it has looked.
constexpr lr::result<std::size_t> long_length(lr::scan_text text, std::size_t before,
                                              std::string_view unfinished) {
    const std::string_view rest = text.rest.substr(before);
    const bool opens = opening_length(rest) != 0;
    const std::size_t length = opens ? bracketed_length(rest) : 0;
    text.looked_at(before +
                   (length != 0
                        ? length
                        : (opens ? rest.size() : std::min(rest.find_first_not_of('=', 1), rest.size())) + 1));
    if (opens && length == 0) return lr::fail(unfinished);
    return opens ? before + length : 0;
}

constexpr lr::result<std::size_t> long_string_length(lr::scan_text text) {
    text.looked_at(2);
    if (!text.rest.starts_with("[[") && !text.rest.starts_with("[=")) return std::size_t{0};
    lr::result<std::size_t> length = long_length(text, 0, "unfinished long string");
    if (length == 0) return lr::fail("invalid long string delimiter");
    return length;
}

constexpr lr::result<std::size_t> long_comment_length(lr::scan_text text) {
    if (text.rest.starts_with("--[")) return long_length(text, 2, "unfinished long comment");
    text.looked_at(3);
    return std::size_t{0};
}

// A line break is CR, LF, or both in either order.
constexpr bool take_line_break(std::string_view& text) {
    if (take_one<'\r'>(text))
        take_one<'\n'>(text);
    else if (take_one<'\n'>(text))
        take_one<'\r'>(text);
    else
        return false;
    return true;
}

inline node read_long_string(std::string_view bracketed) {
    const std::size_t size = opening_length(bracketed);
    std::string_view rest = bracketed.substr(size, bracketed.size() - 2 * size);
    node string(kind::string);
    for (take_line_break(rest); !rest.empty();) {
        const std::string_view line = rest.substr(0, rest.find_first_of("\r\n"));
        rest.remove_prefix(line.size());
        string.text.append(line).append(take_line_break(rest) ? "\n" : "");
    }
    return string;
}

// Stops growing beyond 32 bits.
constexpr std::uint64_t value_of(std::string_view digits, unsigned base) {
    std::uint64_t value = 0;
    for (const char digit : digits)
        if (value >> 32 == 0)
            value =
                value * base + static_cast<unsigned>(digit <= '9' ? digit - '0' : (digit | 0x20) - 'a' + 10);
    return value;
}

// UTF-8 as first defined, with up to six bytes.
inline void append_utf8(std::string& text, std::uint64_t code) {
    int continuations = code < 0x80 ? 0 : 1;
    while (continuations > 0 && code >> (5 * continuations + 6) != 0) ++continuations;
    text +=
        static_cast<char>((continuations == 0 ? 0 : 0xFF80U >> continuations) | code >> 6 * continuations);
    while (continuations-- > 0) text += static_cast<char>(0x80 | (code >> 6 * continuations & 0x3F));
}

// The token's pattern has already checked the form of each escape.
inline lr::result<node> read_short_string(std::string_view quoted) {
    std::string_view rest = quoted.substr(1, quoted.size() - 2);
    node string(kind::string);
    for (std::size_t slash = 0; (slash = rest.find('\\')) != std::string_view::npos;) {
        string.text += rest.substr(0, slash);
        rest.remove_prefix(slash + 1);
        if (take_line_break(rest)) {
            string.text += '\n';
        } else if (const std::string_view digits = take(rest, is_digit, 3); !digits.empty()) {
            if (value_of(digits, 10) > 255) return lr::fail("a decimal escape is at most 255");
            string.text += static_cast<char>(value_of(digits, 10));
        } else if (take_one<'x'>(rest)) {
            string.text += static_cast<char>(value_of(take(rest, is_hex_digit, 2), 16));
        } else if (take_one<'z'>(rest)) {
            take(rest, is_blank);
        } else if (take_one<'u'>(rest) && take_one<'{'>(rest)) {
            const std::uint64_t code = value_of(take(rest, is_hex_digit), 16);
            if (code > 0x7FFFFFFF) return lr::fail("a \\u escape is at most 7FFFFFFF");
            append_utf8(string.text, code);
            rest.remove_prefix(1);
        } else {
            string.text += "\a\b\f\n\r\t\v\\\"'"[std::string_view("abfnrtv\\\"'").find(rest[0])];
            rest.remove_prefix(1);
        }
    }
    string.text += rest;
    return string;
}

template <kind Kind>
node leaf(std::string_view text) {
    return node(Kind, std::string(text));
}

inline constexpr lr::token name{"name", R"([A-Za-z_]\w*)", leaf<kind::name>};
inline constexpr lr::token numeral{
    "number", R"((?i)(\d+\.?\d*|\.\d+)(e[-+]?\d+)?|0x([\da-f]+\.?[\da-f]*|\.[\da-f]+)(p[-+]?\d+)?)",
    leaf<kind::constant>};

// No rule has it. It is longer than a number that letters or dots follow, so `1x` and `1..2` are not two
// tokens each.
inline constexpr lr::token malformed_numeral{
    "malformed number", R"((?i)\.?\d[\w.]*|(\d+\.?\d*|\.\d+)e[-+][\w.]*|0x[\da-f.]*p[-+][\w.]*)"};

inline constexpr lr::token long_string{"long string", lr::scanner("[", long_string_length), read_long_string};

// Over bytes, since a string need not be UTF-8.
inline constexpr lr::token short_string{
    "string",
    lr::bytes(
        R"re("([^"\\\r\n]|\\([abfnrtv\\"'0-9]|\r\n?|\n\r?|z\s*|x[[:xdigit:]]{2}|u\{[[:xdigit:]]+\}))*"|)re"
        R"re('([^'\\\r\n]|\\([abfnrtv\\"'0-9]|\r\n?|\n\r?|z\s*|x[[:xdigit:]]{2}|u\{[[:xdigit:]]+\}))*')re"),
    read_short_string};

inline constexpr lr::token comment{"comment",
                                   lr::bytes(R"(--([^\[\r\n][^\r\n]*|\[=*([^=\[\r\n][^\r\n]*)?)?)")};
inline constexpr lr::token long_comment{"comment", lr::scanner("-", long_comment_length)};

inline constexpr lr::rules skips{lr::skip(R"(\s+)"), lr::skip(comment.matcher),
                                 lr::skip(long_comment.matcher)};

inline constexpr lr::rules numerals{lr::main_mode.has(malformed_numeral),
                                    lr::priority(numeral, malformed_numeral)};

inline constexpr lr::rules other_tokens{numerals, skips};

} // namespace lua
