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

namespace detail {

inline constexpr std::size_t counted_run = 240;

// Counts the line ends in a run of bytes. It also reads the byte after the run. Compilers vectorise these
// loops.
constexpr unsigned char line_ends_in_run(const char* run) {
    unsigned char count = 0;
    for (std::size_t at = 0; at < counted_run; ++at)
        count = static_cast<unsigned char>(
            count + (int{run[at] == '\n'} | (int{run[at] == '\r'} & int{run[at + 1] != '\n'})));
    return count;
}

constexpr bool is_ascii_run(const char* run) {
    char all = 0;
    for (std::size_t at = 0; at < counted_run; ++at) all = static_cast<char>(all | run[at]);
    return byte_of(all) < 0x80;
}

template <bool InRuns>
constexpr position locate_from(std::string_view text, std::size_t offset, position from) {
    const char* const bytes = text.data();
    const std::size_t first = from.offset;
    std::size_t at = first, line_start = first;
    const auto ends_line = [&](std::size_t place) {
        return bytes[place] == '\n' ||
               (bytes[place] == '\r' && (place + 1 == text.size() || bytes[place + 1] != '\n'));
    };
    for (; InRuns && offset - at > counted_run; at += counted_run)
        if (const unsigned char count = line_ends_in_run(bytes + at); count != 0) {
            from = {from.line + count, 1};
            line_start = at + counted_run;
        }
    while (InRuns && line_start != first && !ends_line(line_start - 1)) --line_start;
    for (; at < offset; ++at)
        if (ends_line(at)) {
            from = {from.line + 1, 1};
            line_start = at + 1;
        }
    for (at = line_start; at < offset;) {
        const bool is_long = InRuns && offset - at > counted_run;
        if (is_long && is_ascii_run(bytes + at)) {
            at += counted_run;
            from.column += counted_run;
        } else {
            for (const std::size_t end = is_long ? at + counted_run : offset; at < end; ++from.column)
                at += byte_of(bytes[at]) < 0x80
                          ? 1
                          : static_cast<std::size_t>(decode_utf8(bytes + at, text.size() - at).size);
        }
    }
    return {from.line, from.column, offset};
}

// The position that `own` has after its text is appended to another text, which ends at `origin`.
constexpr position moved_by(const position& own, const position& origin) {
    return {origin.line + own.line - 1, own.line == 1 ? origin.column + own.column - 1 : own.column,
            origin.offset + own.offset};
}

// The part of the input that is in memory: all of it, except in a stream.
struct text_window {
    std::string_view text;
    std::size_t origin = 0;

    [[nodiscard]] constexpr const char* end() const { return text.data() + text.size(); }

    [[nodiscard]] constexpr span span_of(const char* first, const char* last) const {
        return {origin + static_cast<std::size_t>(first - text.data()),
                {first, static_cast<std::size_t>(last - first)}};
    }
};

} // namespace detail

// The position of an offset. A line ends at LF, CRLF or a lone CR; a malformed byte is one column.
// Given an earlier position in the same text, it counts on from there.
constexpr position locate(std::string_view text, std::size_t offset, position from = {}) {
    if (offset > text.size()) offset = text.size();
    return detail::locate_from<false>(text, offset, from.offset > offset ? position{} : from);
}

namespace detail {

// Finds positions in any order, in time that is linear in the size of the text plus the number of look-ups.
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
