// From offsets to lines and columns and back.
#pragma once

#include <rightmost/runtime/errors/position.hpp>

#include <algorithm>
#include <cstddef>
#include <string_view>

namespace rightmost {

// What a column counts. The Language Server Protocol uses `utf16`.
enum class column_unit { bytes, code_points, utf16 };

// Lines and columns count from 1. A line ends at LF, CRLF or a lone CR, and a malformed byte is one column.
// The text must outlive it.
class line_index {
    // CRLF is one step, and so is a character, unless columns are bytes.
    [[nodiscard]] constexpr position after(const position& at) const {
        const std::string_view rest = text_.substr(at.offset);
        if (rest[0] == '\n' || rest[0] == '\r')
            return {at.line + 1, 1, at.offset + (rest.starts_with("\r\n") ? 2 : 1)};
        const auto size =
            static_cast<std::size_t>(unit_ == column_unit::bytes ? 1 : detail::decode_utf8(rest).size);
        return {at.line, at.column + (unit_ == column_unit::utf16 && size == 4 ? 2 : 1), at.offset + size};
    }

    [[nodiscard]] constexpr position last_that(const auto& holds) const {
        position at = std::partition_point(marks_.begin() + 1, marks_.end(), holds)[-1];
        while (at.offset < text_.size() && holds(after(at))) at = after(at);
        return at;
    }

public:
    constexpr explicit line_index(std::string_view text, column_unit unit = column_unit::code_points)
        : text_(text), unit_(unit) {
        marks_.push_back({});
        for (position at; at.offset < text.size();) {
            // Long lines get marks, so that a search does not have to scan a whole line.
            const std::size_t first = at.offset, last = (std::min)(text.size(), first + 256);
            while (at.offset < last && text[at.offset] > '\r' && detail::byte_of(text[at.offset]) < 0x80)
                ++at.offset;
            at.column += at.offset - first;
            if (at.offset < text.size()) at = after(at);
            if (at.column == 1 || at.offset - marks_.back().offset >= 256) marks_.push_back(at);
        }
    }

    [[nodiscard]] constexpr std::size_t line_count() const { return marks_[marks_.size() - 1].line; }

    // An offset inside a character gives that character's place, and one past the end gives the end.
    [[nodiscard]] constexpr position position_of(std::size_t offset) const {
        return last_that([&](const position& place) { return place.offset <= offset; });
    }

    // A column past the end of its line gives that end, and a line past the last gives the end of the text.
    [[nodiscard]] constexpr std::size_t offset_of(std::size_t line, std::size_t column) const {
        return last_that([&](const position& place) {
                   return place.line < line ||
                          (place.line == line && place.column <= (std::max<std::size_t>)(column, 1));
               })
            .offset;
    }

private:
    std::string_view text_;
    column_unit unit_;
    detail::heap_array<position> marks_;
};

} // namespace rightmost
