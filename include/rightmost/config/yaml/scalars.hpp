// The text of YAML's scalars, and their values in the core schema.
#pragma once

#include <rightmost/config/document/builder.hpp>
#include <rightmost/config/yaml/cursor.hpp>
#include <rightmost/support/numbers.hpp>

#include <bit>
#include <cstdint>
#include <string_view>

namespace rightmost::detail::yaml_syntax {

// Appends what the escape at `at` stands for, and returns its end; or none.
constexpr std::size_t take_escape(heap_array<char>& out, std::string_view text, std::size_t at) {
    constexpr std::string_view letters = "0abt\tnvfre \"/\\N_LP";
    constexpr int meanings[]{0,  7,   8,   9,   9,    10,   11,   12,     13,
                             27, ' ', '"', '/', '\\', 0x85, 0xA0, 0x2028, 0x2029};
    const auto hexadecimal = [text](std::size_t first, std::size_t count) {
        std::int64_t number = 0;
        for (const char digit : text.substr(first, count)) {
            if (!is_digit(digit) && (!is_letter(digit) || lower_case(digit) > 'f')) return std::int64_t{-1};
            number = 16 * number + (is_digit(digit) ? digit - '0' : lower_case(digit) - 'a' + 10);
        }
        return first + count <= text.size() ? number : -1;
    };
    const char letter = text[at + 1];
    const std::size_t digits = letter == 'x' ? 2 : letter == 'u' ? 4 : letter == 'U' ? 8 : 0;
    const std::size_t known = letters.find(letter);
    std::int64_t code_point = digits != 0     ? hexadecimal(at + 2, digits)
                              : known != none ? meanings[known]
                                              : -1;
    at += 2 + digits;
    if (code_point >> 10 == first_surrogate >> 10 && text.substr(at).starts_with("\\u") &&
        hexadecimal(at + 2, 4) >> 10 == last_surrogate >> 10) {
        code_point = 0x10000 + ((code_point & 0x3FF) << 10 | (hexadecimal(at + 2, 4) & 0x3FF));
        at += 6;
    }
    if (code_point < 0 || code_point > last_code_point || code_point >> 11 == first_surrogate >> 11)
        return none;
    append_utf8(out, static_cast<int>(code_point));
    return at;
}

// Decodes a plain scalar, or the text between quotes. Returns the offset of an invalid escape, or `none`.
constexpr std::size_t append_flow_text(heap_array<char>& out, std::string_view text, char quote) {
    const char* const bytes = text.data();
    const char special = quote == '"' ? '\\' : quote;
    for (std::size_t at = 0, size = text.size();;) {
        const std::size_t first = at;
        while (at < size && bytes[at] != special && !is_break(bytes[at])) ++at;
        std::size_t end = at;
        while (at < size && bytes[at] != special && end != first && is_blank(bytes[end - 1])) --end;
        out.append(bytes + first, end - first);
        if (at == size) return none;
        if (bytes[at] == '\'') {
            out.push_back('\'');
            at += 2;
        } else if (const bool is_escaped = bytes[at] == '\\'; is_escaped && !is_break(bytes[at + 1])) {
            if ((end = take_escape(out, text, at)) == none) return at;
            at = end;
        } else {
            std::size_t breaks = 0;
            for (at += is_escaped ? 1 : 0; at < size && is_space(bytes[at]); ++at)
                if (bytes[at] == '\r' || (bytes[at] == '\n' && (at == 0 || bytes[at - 1] != '\r')))
                    if (++breaks > 1) out.push_back('\n');
            if (breaks == 1 && !is_escaped) out.push_back(' ');
        }
    }
}

// Decodes a block scalar, starting at its `|` or `>`. The last line needs no line break.
constexpr void append_block_text(heap_array<char>& out, std::string_view text, std::size_t indent) {
    char chomping = 0;
    for (std::size_t at = 1; at < text.size() && !is_space(text[at]); ++at)
        if (!is_digit(text[at])) chomping = text[at];
    std::size_t breaks = 0;
    bool has_text = false, may_fold = false;
    for (std::size_t at = end_of_line(text, 0);
         (at += text.substr(at).starts_with("\r\n") ? 2U : 1U) < text.size(); ++breaks) {
        const std::size_t first = at + indent;
        if ((at = end_of_line(text, at)) <= first) continue;
        const bool folds = text[0] == '>' && !is_blank(text[first]);
        if (may_fold && folds && --breaks == 0) out.push_back(' ');
        for (; breaks != 0; --breaks) out.push_back('\n');
        out.append(text.data() + first, at - first);
        has_text = true;
        may_fold = folds;
    }
    for (breaks = chomping == '+' ? breaks : chomping == 0 && has_text ? 1 : 0; breaks != 0; --breaks)
        out.push_back('\n');
}

// "true", "True" or "TRUE" for "true".
constexpr bool spells(std::string_view text, std::string_view name) {
    if (!equal_in_any_case(text, name)) return false;
    for (std::size_t at = 1; at < text.size(); ++at)
        if ((text[at] < 'a') != (text[1] < 'a')) return false;
    return text[0] < 'a' || text[1] >= 'a';
}

// For hexadecimal or octal digits of more than 64 bits. The bits that do not fit count only for rounding.
constexpr config_node huge_based_integer(std::string_view digits, int width, std::size_t offset) {
    std::uint64_t leading = 0;
    std::size_t dropped = 0;
    for (const char digit : digits) {
        const auto value =
            static_cast<unsigned>(is_digit(digit) ? digit - '0' : lower_case(digit) - 'a' + 10);
        const bool is_full = leading >> (64 - width) != 0;
        leading = is_full ? leading | (value != 0 ? 1U : 0U) : leading << width | value;
        dropped += is_full ? static_cast<unsigned>(width) : 0;
    }
    const auto bits = std::bit_cast<std::uint64_t>(static_cast<double>(leading));
    return make_node((bits >> 52) + dropped < 0x7FF ? node_type::huge_integer : node_type::missing, offset,
                     bits + (std::uint64_t{dropped} << 52));
}

// Returns a `missing` node for a number that is too large.
constexpr config_node number_in(std::string_view text, std::size_t offset) {
    const config_node no_number = make_node(node_type::string, offset);
    std::string_view digits = text;
    const bool is_negative = take_sign(digits);
    if (digits.empty()) return no_number;
    if (digits[0] == '.' && digits.size() == 4 && is_letter(digits[1])) {
        constexpr std::uint64_t infinity = std::uint64_t{0x7FF} << 52;
        if (text == ".nan" || text == ".NaN" || text == ".NAN")
            return make_node(node_type::floating, offset, infinity | infinity >> 1);
        if (!spells(digits.substr(1), "inf")) return no_number;
        return make_node(node_type::floating, offset, infinity | std::uint64_t{is_negative} << 63);
    }
    const char* const bytes = digits.data();
    const auto past_digits = [&](std::size_t at) {
        while (at < digits.size() && is_digit(bytes[at])) ++at;
        return at;
    };
    const std::size_t whole = past_digits(0);
    std::size_t end = whole;
    const bool is_based =
        whole == 1 && text.size() > 2 && text[0] == '0' && (text[1] == 'x' || text[1] == 'o');
    if (whole == digits.size() || is_based) {
        std::uint64_t magnitude = 0;
        const conversion outcome = read_number(digits, magnitude);
        if (outcome == conversion::done && (!is_negative || magnitude <= std::uint64_t{1} << 63))
            return make_node(!is_negative && magnitude >> 63 != 0 ? node_type::large_integer
                                                                  : node_type::integer,
                             offset, is_negative ? 0 - magnitude : magnitude);
        if (outcome == conversion::malformed) return no_number;
        if (is_based) return huge_based_integer(digits.substr(2), text[1] == 'x' ? 4 : 3, offset);
    } else {
        if (bytes[end] == '.') end = past_digits(end + 1);
        if (whole == 0 && end <= 1) return no_number;
        if (end + 1 < digits.size() && (bytes[end] | 0x20) == 'e')
            if (const std::size_t power = end + (bytes[end + 1] == '-' || bytes[end + 1] == '+' ? 2 : 1);
                past_digits(power) != power)
                end = past_digits(power);
        if (end != digits.size()) return no_number;
    }
    double number = 0;
    if (read_number(text, number) != conversion::done && !is_tiny(text))
        return make_node(node_type::missing, offset);
    return make_node(whole == digits.size() ? node_type::huge_integer : node_type::floating, offset,
                     std::bit_cast<std::uint64_t>(number));
}

// Where the text is a string, the node has only that type.
RIGHTMOST_DETAIL_INLINE constexpr config_node resolved(std::string_view text, std::size_t offset) {
    if (text.empty() || text == "~") return make_node(node_type::null, offset);
    if (text[0] <= '9') return number_in(text, offset);
    if (const char first = static_cast<char>(text[0] | 0x20); text.size() == (first == 'f' ? 5U : 4U)) {
        if (first == 'n' && spells(text, "null")) return make_node(node_type::null, offset);
        if ((first == 't' || first == 'f') && spells(text, first == 't' ? "true" : "false"))
            return make_node(node_type::boolean, offset, first == 't' ? 1 : 0);
    }
    return make_node(node_type::string, offset);
}

} // namespace rightmost::detail::yaml_syntax
