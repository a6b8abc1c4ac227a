// A table of values and of sections as INI text.
#pragma once

#include <rightmost/config/document/writing.hpp>

#include <span>
#include <string>
#include <string_view>

namespace rightmost::detail::writing {

// Without escapes, a text that needs both kinds of quotes does not read back.
inline void append_ini_string(std::string& out, std::string_view text, bool is_item, ini_dialect dialect) {
    const bool has_lines = text.find('\n') != std::string_view::npos;
    const bool is_plain =
        text.empty() ? !is_item
        : !is_item && (dialect == ini_dialect::python || dialect == ini_dialect::systemd)
            ? true
            : (has_lines && dialect == ini_dialect::common) ||
                  (text.find_first_of(is_item ? ";#,\"'[" : ";#") == std::string_view::npos &&
                   text.substr(0, 1).find_first_of(" \t\"'\xC2") == std::string_view::npos &&
                   text.substr(text.size() - 1).find_first_of(" \t\\\xA0") == std::string_view::npos);
    const bool is_git = dialect == ini_dialect::git;
    const std::string_view quote = is_plain                                             ? ""
                                   : is_git || text.find('"') == std::string_view::npos ? "\""
                                                                                        : "'";
    // A value of several lines starts on a new line. On the key's line, it could make the others look like
    // keys.
    if (has_lines && dialect == ini_dialect::common) out += "\n    ";
    out += quote;
    for (const char byte : text)
        if (const std::size_t escape = std::string_view("\\\"\n\t\b").find(byte);
            is_git && escape != std::string_view::npos)
            (out += '\\') += "\\\"ntb"[escape];
        else
            (out += byte) += byte == '\n' ? "    " : "";
    out += quote;
}

inline void append_ini_scalar(std::string& out, const config_value& value, bool is_item) {
    value.as_string() ? append_ini_string(out, *value.as_string(), is_item, ini_dialect::common)
                      : append_scalar(out, value);
}

// Returns why the value cannot be written, or nothing.
inline std::string_view append_ini_value(std::string& out, const config_value& value) {
    if (is_table(value)) return "INI has no tables inside sections";
    if (value.kind() == value_kind::null) return {};
    if (value.kind() != value_kind::array) append_ini_scalar(out, value, false);
    const std::size_t first = out.size();
    for (const config_value item : value.items()) {
        if (has_parts(item) || item.kind() == value_kind::null)
            return "a list in INI holds only strings, numbers and the like";
        append_ini_scalar(out += out.size() == first ? "" : ", ", item, true);
    }
    return {};
}

inline result<std::string> ini_text(const config_value& root, trail levels) {
    if (!is_table(root)) return cannot_write(levels, root, "an INI document must be a table");
    std::string out;
    const auto append_keys = [&](const config_value& table, bool has_sections) -> result<> {
        for (levels.push_back({table}); !levels.back().is_done();) {
            const config_value value = levels.back().take();
            if (has_sections && is_table(value)) continue;
            levels.append_help(out, "# ", "\n");
            out.append(levels.back().key()).append(" = ");
            if (const std::string_view why = append_ini_value(out, value); !why.empty())
                return cannot_write(levels, value, why);
            if (out.back() == ' ') out.pop_back();
            out += '\n';
        }
        levels.shrink_to(levels.size() - 1);
        return {};
    };
    result<> outcome = append_keys(root, true);
    for (levels.push_back({root}); outcome && !levels.back().is_done();)
        if (const config_value value = levels.back().take(); is_table(value)) {
            levels.append_help(out += out.empty() ? "" : "\n", "# ", "\n");
            out.append("[").append(levels.back().key()).append("]\n");
            outcome = append_keys(value, false);
        }
    if (!outcome) return outcome.error();
    return out;
}

} // namespace rightmost::detail::writing
