// Looking up the properties of characters.
#pragma once

#include <rightmost/support/bit_sets.hpp>
#include <rightmost/support/unicode_data.hpp>
#include <rightmost/support/utf8.hpp>

#include <string_view>

namespace rightmost::detail {

inline constexpr bit_block all_kinds = (bit_block{1} << kind_count) - 1;
inline constexpr int malformed_kind = 63;

constexpr int first_of_run(int run) { return static_cast<int>(kind_runs[run] >> 6); }
constexpr int kind_of_run(int run) { return static_cast<int>(kind_runs[run] & 63); }

// The low bits of the run that a code point lies in.
template <std::size_t Size>
constexpr int look_up_in(const char32_t (&runs)[Size], int code_point) {
    std::size_t run = 0;
    for (std::size_t count = Size - 1; count > 1; count -= count / 2)
        run += static_cast<int>(runs[run + count / 2] >> 6) <= code_point ? count / 2 : 0;
    return static_cast<int>(runs[run] & 63);
}

// The columns that a terminal gives a printable code point.
constexpr std::size_t display_width(int code_point) {
    return static_cast<std::size_t>(look_up_in(width_runs, code_point));
}

// Of the character at the start of a text that is not empty.
constexpr int kind_of_character(const char* text, const char* end) {
    const decoded found = decode_utf8(text, static_cast<std::size_t>(end - text));
    return found.valid ? look_up_in(kind_runs, found.code_point) : malformed_kind;
}

// Case, blanks, `_` and `-` do not count in the name of a property.
constexpr bool is_property_name(std::string_view given, const char* name) {
    for (const char character : given) {
        if (character == '_' || character == '-' || character == ' ') continue;
        if (*name == '_') ++name;
        if (*name == '\0' || lower_case(*name++) != lower_case(character)) return false;
    }
    return *name == '\0';
}

// The categories that have a property. The set is empty if there is no such property.
constexpr bit_block kinds_with(std::string_view name) {
    for (const unicode_property& property : unicode_properties)
        if (is_property_name(name, property.short_name) || is_property_name(name, property.long_name))
            return property.kinds;
    return is_property_name(name, "Any") ? all_kinds : 0;
}

} // namespace rightmost::detail
