// A value as JSON text.
#pragma once

#include <rightmost/config/document/writing.hpp>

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
        if (!levels.help.empty()) levels.append_help(out, "// ", out.substr(out.rfind('\n')));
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

struct inline_json_style : json_style {
    static std::string_view objection(const config_value&) { return {}; }

    static void before_part(std::string& out, trail& levels) {
        if (levels.back().taken > 1) out += ' ';
        if (!is_table(levels.back().whole)) return;
        append_string(out, levels.back().key());
        out += ": ";
    }

    static void before_end(std::string&, trail&) {}
};

// Writes the value on one line, and allows inf and nan.
inline void append_inline(std::string& out, const config_value& value) {
    trail levels;
    static_cast<void>(append_nested<inline_json_style>(out, levels, value));
}

inline result<std::string> json_text(const config_value& value, trail levels) {
    std::string out;
    if (const result<> outcome = append_nested<json_style>(out, levels, value); !outcome)
        return outcome.error();
    return out + '\n';
}

} // namespace detail::writing

namespace json {

// Dates become strings. JSON has no inf or nan, so they are an error.
inline result<std::string> write(const config_value& value) { return detail::writing::json_text(value, {}); }

} // namespace json
} // namespace rightmost
