// Rows of cells as text whose columns line up on a terminal.
#pragma once

#include <rightmost/runtime/errors/render.hpp>

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace rightmost::detail {

// Of text whose control characters have been escaped.
constexpr std::size_t width_of(std::string_view text) {
    std::size_t width = 0;
    while (!text.empty()) {
        const decoded character = decode_utf8(text);
        width += character.size == 1 ? 1 : display_width(character.code_point);
        text.remove_prefix(static_cast<std::size_t>(character.size));
    }
    return width;
}

class columns {
public:
    // A letter for each of the first columns: 'r' for one that is set to the right.
    explicit columns(std::string_view sides = {}) : sides_(sides) {}

    void add(std::vector<std::string> row) {
        if (widths_.size() < row.size()) widths_.resize(row.size());
        for (std::size_t i = 0; i < row.size(); ++i)
            if (const std::size_t width = width_of(row[i]); width > widths_[i]) widths_[i] = width;
        rows_.push_back(std::move(row));
    }

    // Two spaces between columns, and none at the end of a line.
    [[nodiscard]] std::string text(std::string_view indent = {}) const {
        std::string out;
        for (const std::vector<std::string>& row : rows_) {
            out += indent;
            std::size_t owed = 0;
            for (std::size_t i = 0; i < row.size(); ++i) {
                const std::size_t padding = widths_[i] - width_of(row[i]);
                const bool to_right = i < sides_.size() && sides_[i] == 'r';
                if (to_right) owed += padding;
                if (!row[i].empty()) out.append(std::exchange(owed, 0), ' ') += row[i];
                owed += (to_right ? 0 : padding) + (widths_[i] == 0 ? 0 : 2);
            }
            out += '\n';
        }
        return out;
    }

private:
    std::string_view sides_;
    std::vector<std::size_t> widths_;
    std::vector<std::vector<std::string>> rows_;
};

// Adds a word to a list of them.
inline void append_word(std::string& list, std::string_view added, std::string_view separator = " ") {
    if (!list.empty()) list += separator;
    list += added;
}

} // namespace rightmost::detail
