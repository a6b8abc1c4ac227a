// A value as JSON text.
#pragma once

#include <rightmost/config/writing.hpp>

#include <string>
#include <string_view>

namespace rightmost {
namespace detail::writing {

struct json_style {
    static std::string_view objection(const config_value& value) {
        if (!value.exists()) return "there is no value to write";
        return value.kind() == value_kind::floating && !is_finite(*value.as_double())
                   ? "JSON has no inf or nan"
                   : "";
    }

    static void scalar(std::string& out, const config_value& value) {
        if (value.kind() == value_kind::date_time)
            return append_string(out, to_string(*value.as_date_time()));
        append_scalar(out, value);
    }

    static void before_part(std::string& out, trail& levels) {
        break_line(out, levels.size());
        if (!is_table(levels.back().whole)) return;
        append_string(out, levels.back().key());
        out += ": ";
    }

    static void before_end(std::string& out, trail& levels) { break_line(out, levels.size() - 1); }

    // Indentation has a bound, or the text of a deep value would grow with the square of its depth.
    static void break_line(std::string& out, std::size_t depth) {
        constexpr std::size_t deepest = 32;
        (out += '\n').append(2 * (depth < deepest ? depth : deepest), ' ');
    }
};

} // namespace detail::writing

namespace json {

// Dates become strings. JSON has no inf or nan, so they are an error.
inline result<std::string> write(const config_value& value) {
    std::string out;
    detail::writing::trail levels;
    const result<> outcome = detail::writing::append_nested<detail::writing::json_style>(out, levels, value);
    if (!outcome) return outcome.error();
    out += '\n';
    return out;
}

} // namespace json
} // namespace rightmost
