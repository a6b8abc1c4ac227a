// Places in a text.
#pragma once

#include <rightmost/support/heap_array.hpp>
#include <rightmost/support/utf8.hpp>

#include <cstddef>
#include <string_view>

namespace rightmost {

// A stretch of the input: its text, and the offset of that in bytes.
struct span {
    std::size_t offset = 0;
    std::string_view text;
};

// Line and column count from 1, columns in code points; the offset counts bytes from 0.
struct position {
    std::size_t line = 1;
    std::size_t column = 1;
    std::size_t offset = 0;
};

// The position of an offset. A line ends at LF, CRLF or a lone CR; a malformed byte is one column.
// Given an earlier position in the same text, it counts on from there.
constexpr position locate(std::string_view text, std::size_t offset, position from = {}) {
    if (offset > text.size()) offset = text.size();
    if (from.offset > offset) from = {};
    const char* const bytes = text.data();
    std::size_t line_start = from.offset;
    for (std::size_t at = from.offset; at < offset; ++at) {
        if (bytes[at] != '\n' && (bytes[at] != '\r' || (at + 1 < text.size() && bytes[at + 1] == '\n')))
            continue;
        ++from.line;
        from.column = 1;
        line_start = at + 1;
    }
    for (std::size_t at = line_start; at < offset; ++from.column)
        at += static_cast<std::size_t>(detail::decode_utf8(bytes + at, text.size() - at).size);
    return {from.line, from.column, offset};
}

namespace detail {

// Positions in any order, in time in line with the text and their number.
class position_index {
public:
    constexpr position find(std::string_view text, std::size_t offset) {
        if (offset > text.size()) offset = text.size();
        while (marks_.size() < offset / distance) {
            std::size_t at = (marks_.size() + 1) * distance;
            for (int more = 0; more < 3 && at < text.size() && (byte_of(text[at]) & 0xC0) == 0x80; ++more)
                ++at;
            marks_.push_back(locate(text, at, before(at)));
        }
        return locate(text, offset, before(offset));
    }

private:
    static constexpr std::size_t distance = 256;

    [[nodiscard]] constexpr position before(std::size_t offset) const {
        std::size_t count = offset / distance < marks_.size() ? offset / distance : marks_.size();
        if (count > 0 && marks_.data()[count - 1].offset > offset) --count;
        return count > 0 ? marks_.data()[count - 1] : position{};
    }

    heap_array<position> marks_;
};

} // namespace detail

} // namespace rightmost
