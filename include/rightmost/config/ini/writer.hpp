// A table of values and of sections as INI text.
#pragma once

#include <rightmost/config/document/writing.hpp>

#include <span>
#include <string>
#include <string_view>

namespace rightmost::detail::writing {

// INI has no escapes, so a text that needs both kinds of quotes is written as it is, and does not read back.
inline void append_ini_scalar(std::string& out, const config_value& value, bool is_item) {
    if (!value.as_string()) return append_scalar(out, value);
    const std::string_view text = *value.as_string();
    const bool is_plain =
        text.empty() ? !is_item
                     : text.find_first_of(is_item ? ";#,\"'[" : ";#") == std::string_view::npos &&
                           text.substr(0, 1).find_first_of(" \t\"'\xC2") == std::string_view::npos &&
                           text.substr(text.size() - 1).find_first_of(" \t\\\xA0") == std::string_view::npos;
    const std::string_view quote = is_plain ? "" : text.find('"') == std::string_view::npos ? "\"" : "'";
    out.append(quote).append(text).append(quote);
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
