// Values as the program that owns an INI dialect wants them written.
#pragma once

#include <rightmost/config/editing/comparing.hpp>

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace rightmost::detail::editing {

// A repeated key is an array of its lines, and any other has one line.
inline std::size_t line_count(const config_value& value) {
    return value.kind() == value_kind::array ? value.size() : value.exists() ? 1 : 0;
}

inline config_value line_of(const config_value& value, std::size_t at) {
    return value.kind() == value_kind::array ? value[at] : value;
}

// To systemd, an empty value drops the lines before it.
inline std::size_t first_live_line(const config_value& value) {
    std::size_t first = line_count(value);
    while (first != 0 && (value_access::store(value).dialect != ini_dialect::systemd ||
                          line_of(value, first - 1).as_string() != ""))
        --first;
    return first;
}

// The texts of the items in a value of a document.
inline std::vector<std::string> items_of(const config_value& value, std::string_view key) {
    std::vector<std::string> items;
    if (!value.exists()) return items;
    const config_place list = place_of(value, key);
    const scalar_binder reader(value_access::store(value));
    for (item_cursor cursor(list); cursor.advance();)
        items.emplace_back(reader.is_string(cursor.item) ? reader.text_of(cursor.item) : "true");
    return items;
}

struct ini_spelling {
    ini_dialect dialect;
    std::string_view key;

    // On one line, where it is a list.
    [[nodiscard]] std::string value(const config_value& leaf) const {
        std::string out;
        if (leaf.kind() != value_kind::array) return scalar(leaf, false);
        if (dialect != ini_dialect::desktop && dialect != ini_dialect::samba)
            return writing::append_ini_value(out, leaf), out;
        for (const std::string& each : items(leaf))
            dialect == ini_dialect::desktop ? out.append(each).append(";")
                                            : out.append(out.empty() ? "" : ", ").append(each);
        return out;
    }

    [[nodiscard]] std::vector<std::string> items(const config_value& list) const {
        std::vector<std::string> all;
        for (const config_value each : list.items()) all.push_back(scalar(each, true));
        return all;
    }

    // Those of a line of the document.
    [[nodiscard]] std::vector<std::string> items_in(const config_value& line) const {
        std::vector<std::string> all = items_of(line, key);
        for (std::string& each : all) each = string(each, true);
        return all;
    }

private:
    [[nodiscard]] std::string scalar(const config_value& leaf, bool is_item) const {
        std::string out;
        if (hint_of(leaf) == scalar_hint::size && text_forms::has_own_integers(dialect))
            return size(*text_forms::read_size(*leaf.as_string()));
        if (leaf.as_string()) return string(*leaf.as_string(), is_item);
        if (leaf.as_unsigned() && text_forms::is_octal_setting(dialect, key))
            write_number(out, *leaf.as_unsigned(), 8, 4);
        else if (leaf.kind() != value_kind::null)
            writing::append_scalar(out, leaf);
        return out;
    }

    [[nodiscard]] std::string size(std::uint64_t bytes) const {
        const std::string_view units = text_forms::base_of_sizes(dialect, key) != 1024 ? ""
                                       : dialect == ini_dialect::git                   ? "kmg"
                                                                                       : "KMGTP";
        std::size_t power = 0;
        for (; bytes != 0 && bytes % 1024 == 0 && power < units.size(); ++power) bytes /= 1024;
        return std::to_string(bytes).append(power == 0 ? "" : units.substr(power - 1, 1));
    }

    // Each of the `special` bytes becomes a backslash and its letter.
    static std::string escaped(std::string_view text, std::string_view special, std::string_view letters) {
        std::string out;
        for (const char byte : text)
            if (const std::size_t at = special.find(byte); at != std::string_view::npos)
                (out += '\\') += letters[at];
            else
                out += byte;
        return out;
    }

    [[nodiscard]] std::string string(std::string_view text, bool is_item) const {
        const auto has = [&](std::string_view bytes) {
            return text.empty() || text.find_first_of(bytes) != std::string_view::npos;
        };
        std::string out;
        if (dialect == ini_dialect::desktop) {
            out = escaped(text, is_item ? "\n\t\r\\;" : "\n\t\r\\", "ntr\\;");
            if (out.ends_with(' ')) out.replace(out.size() - 1, 1, "\\s");
            return out.starts_with(' ') ? "\\s" + out.substr(1) : out;
        }
        if (dialect == ini_dialect::systemd && is_item && text_forms::is_word_list(key) &&
            has(" \t\n\r\"'\\"))
            return '"' + escaped(text, "\n\t\r\\\"", "ntr\\\"") + '"';
        if (dialect == ini_dialect::samba && is_item && has(" \t,;")) return '"' + std::string(text) + '"';
        if (dialect == ini_dialect::samba || dialect == ini_dialect::editorconfig) return std::string(text);
        writing::append_ini_string(out, text, false, dialect);
        return out;
    }
};

} // namespace rightmost::detail::editing
