// What the writers share: scalars, and the path from the root to a value.
#pragma once

#include <rightmost/config/document/key_path.hpp>
#include <rightmost/config/document/value.hpp>
#include <rightmost/runtime/errors/result.hpp>

#include <bit>
#include <charconv>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace rightmost::detail::writing {

// Writes a quoted string, with only the escapes that JSON and TOML 1.0 have in common.
inline void append_string(std::string& out, std::string_view text) {
    out += '"';
    for (const char character : text) {
        if (byte_of(character) >= ' ' && character != '"' && character != '\\' && character != 0x7F)
            out += character;
        else if (const std::size_t at = std::string_view("\"\\\n\t\r\b\f").find(character);
                 at != std::string_view::npos)
            (out += '\\') += "\"\\ntrbf"[at];
        else
            write_number(out += "\\u", static_cast<unsigned>(character), 16, 4);
    }
    out += '"';
}

inline void append_key(std::string& out, std::string_view key) {
    constexpr std::string_view bare = "abcdefghijklmnopqrstuvwxyz_-0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";
    if (key.empty() || key.find_first_not_of(bare) != std::string_view::npos) return append_string(out, key);
    out += key;
}

template <class Number>
void append_digits(std::string& out, Number number) {
    char digits[32];
    out.append(digits, std::to_chars(digits, digits + sizeof digits, number).ptr);
}

// Tests the bits, so that -ffast-math does not change the answer.
inline bool is_finite(double number) { return (std::bit_cast<std::uint64_t>(number) >> 52 & 0x7FF) != 0x7FF; }

// The fewest digits that read back as the same float, and not as an integer.
inline void append_float(std::string& out, double number) {
    const auto bits = std::bit_cast<std::uint64_t>(number);
    if (!is_finite(number)) {
        (out += bits >> 63 != 0 ? "-" : "") += bits << 12 != 0 ? "nan" : "inf";
        return;
    }
    const std::size_t start = out.size();
    append_digits(out, number);
    if (out.find_first_of(".e", start) == std::string::npos) out += ".0";
}

// A date is written bare.
inline void append_scalar(std::string& out, const config_value& value) {
    switch (value.kind()) {
    case value_kind::boolean: out += *value.as_bool() ? "true" : "false"; return;
    case value_kind::integer:
        return value.as_integer() ? append_digits(out, *value.as_integer())
                                  : append_digits(out, *value.as_unsigned());
    case value_kind::floating: return append_float(out, *value.as_double());
    case value_kind::string: return append_string(out, *value.as_string());
    case value_kind::date_time: out += to_string(*value.as_date_time()); return;
    default: out += "null";
    }
}

inline bool is_table(const config_value& value) { return value.kind() == value_kind::table; }
inline bool has_parts(const config_value& value) {
    return is_table(value) || value.kind() == value_kind::array;
}

// An array or table that is being written.
struct level {
    config_value whole;
    std::size_t taken = 0; // the current part is the last of these

    [[nodiscard]] bool is_done() const { return taken == whole.size(); }
    [[nodiscard]] std::string_view key() const { return whole.members()[taken - 1].key; }
    config_value take() { return is_table(whole) ? whole.members()[taken++].value : whole[taken++]; }
};

struct trail : heap_array<level> {
    std::span<const std::string_view> help =
        {}; // by the offset of a key, from 1; for a document with no text

    // Writes each line of help for the current member, between `before` and `after`.
    void append_help(std::string& out, std::string_view before, std::string_view after) {
        const std::size_t number =
            help.empty() ? 0 : value_access::node(back().whole.members()[back().taken - 1].key_value).offset;
        for (std::string_view rest = number == 0 ? "" : help[number - 1]; !rest.empty();) {
            const std::string_view line = rest.substr(0, rest.find('\n'));
            write_escaped(out.append(before), line);
            out.append(after);
            rest.remove_prefix(line.size() + (line.size() < rest.size() ? 1 : 0));
        }
    }
};

// Makes an error at the value's position in its own text, with a key path that at_path can follow.
inline parse_error cannot_write(const trail& levels, const config_value& value, std::string_view why) {
    std::string path;
    for (std::size_t i = 0; i < levels.size(); ++i) {
        if (is_table(levels[i].whole))
            write_key_step(path, levels[i].key(), i == 0);
        else
            write_index_step(path, levels[i].taken - 1);
    }
    parse_error error(fail(why));
    const position place = value.position();
    error.line = place.line;
    error.column = place.column;
    error.offset = place.offset;
    error.set_key_path(path);
    return error;
}

// Writes a value with all its parts between brackets and braces. `Style` gives:
//   objection(scalar)            why the format cannot hold it, or nothing
//   scalar(out, scalar)
//   before_part(out, levels)     what stands between a bracket or comma and the current part
//   before_end(out, levels)      what stands after the last part
template <class Style>
result<> append_nested(std::string& out, trail& levels, config_value value) {
    for (const std::size_t outer = levels.size();;) {
        if (has_parts(value)) {
            out += is_table(value) ? '{' : '[';
            levels.push_back({value});
        } else if (const std::string_view why = Style::objection(value); !why.empty()) {
            return cannot_write(levels, value, why);
        } else {
            Style::scalar(out, value);
        }
        for (; levels.size() > outer && levels.back().is_done(); levels.shrink_to(levels.size() - 1)) {
            if (levels.back().taken > 0) Style::before_end(out, levels);
            out += is_table(levels.back().whole) ? '}' : ']';
        }
        if (levels.size() == outer) return {};
        if (levels.back().taken > 0) out += ',';
        value = levels.back().take();
        Style::before_part(out, levels);
    }
}

} // namespace rightmost::detail::writing
