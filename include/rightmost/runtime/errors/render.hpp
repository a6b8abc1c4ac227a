// An error as compilers show one: its place and cause, the source line, and a caret.
#pragma once

#include <rightmost/runtime/errors/parse_error.hpp>
#include <rightmost/support/unicode.hpp>

#include <concepts>
#include <cstddef>
#include <string>
#include <string_view>

namespace rightmost {
namespace detail {

// Writes the character at the start of `text`, which stands in `column`, and returns its width.
constexpr std::size_t write_shown(text_sink auto& out, std::string_view text, std::size_t column) {
    const decoded character = decode_utf8(text);
    if (character.code_point == '\t') {
        const std::size_t width = 8 - column % 8;
        for (std::size_t i = 0; i < width; ++i) out.push_back(' ');
        return width;
    }
    fixed_text<16> shown{};
    write_escaped(shown, text.substr(0, static_cast<std::size_t>(character.size)));
    write_text(out, shown.view());
    return character.valid && !is_control(character.code_point) ? display_width(character.code_point)
                                                                : shown.view().size();
}

constexpr bool ends_line(char character) { return character == '\n' || character == '\r'; }

// How many characters of a long line are shown before the error, and from the error on.
inline constexpr int shown_before = 70;
inline constexpr int shown_after = 50;

// Writes the text that the edits of a line insert, under that line.
constexpr void write_insertions(text_sink auto& out, std::string_view text, std::size_t at, std::size_t end,
                                std::size_t column, const heap_array<text_edit>& edits) {
    std::size_t written = 0;
    for (std::size_t i = 0; i < edits.size(); ++i) {
        const text_edit& edit = edits.data()[i];
        if (edit.offset < at || edit.offset > end ||
            edit.text().find_first_not_of(" \t\r\n") == std::string_view::npos)
            continue;
        for (fixed_text<16> unseen{}; at < edit.offset;
             at += static_cast<std::size_t>(decode_utf8(text.substr(at)).size))
            column += write_shown(unseen, text.substr(at), column);
        for (; written < column; ++written) out.push_back(' ');
        for (std::string_view rest = edit.text(); !rest.empty();
             rest.remove_prefix(static_cast<std::size_t>(decode_utf8(rest).size)))
            written += write_shown(out, rest, written);
    }
    if (written != 0) out.push_back('\n');
}

constexpr void write_excerpt(text_sink auto& out, std::string_view text, std::size_t offset,
                             std::size_t length, const heap_array<text_edit>& edits) {
    if (offset > text.size()) offset = text.size();
    if (offset > 0 && offset < text.size() && text[offset] == '\n' && text[offset - 1] == '\r') --offset;
    std::size_t at = offset;
    for (int count = 0; count < shown_before && at > 0 && !ends_line(text[at - 1]); ++count)
        for (int back = 0;
             --at > 0 && back < 3 && (byte_of(text[at]) & 0xC0) == 0x80 && !ends_line(text[at - 1]);)
            ++back;

    const bool is_cut = at > 0 && !ends_line(text[at - 1]);
    if (is_cut) write_text(out, "...");
    const std::size_t first = at;
    std::size_t column = is_cut ? 3 : 0;
    std::size_t caret = column;
    std::size_t caret_end = column;
    for (int after = 0; after < shown_after && at < text.size() && !ends_line(text[at]);) {
        column += write_shown(out, text.substr(at), column);
        if (at < offset) caret = column;
        if (at < offset || at - offset < length) caret_end = column;
        after += at < offset ? 0 : 1;
        at += static_cast<std::size_t>(decode_utf8(text.substr(at)).size);
    }
    if (at < text.size() && !ends_line(text[at])) write_text(out, "...");
    out.push_back('\n');
    for (std::size_t i = 0; i <= caret || i < caret_end; ++i)
        out.push_back(i < caret ? ' ' : i == caret ? '^' : '~');
    out.push_back('\n');
    write_insertions(out, text, first, at, is_cut ? 3 : 0, edits);
}

} // namespace detail

// Appends three lines, and one more for what a repair inserts, to anything that has push_back(char). `text`
// is what was parsed.
constexpr void render_to(detail::text_sink auto& out, const parse_error& problem, std::string_view text,
                         std::string_view file) {
    detail::write_place(out, file, problem.line, problem.column);
    problem.write_message(out);
    out.push_back('\n');
    detail::write_excerpt(out, text, problem.offset, problem.length, detail::error_access::edits(problem));
}

template <std::same_as<std::string> String = std::string>
[[nodiscard]] constexpr String render(const parse_error& problem, std::string_view text,
                                      std::string_view file) {
    String lines;
    render_to(lines, problem, text, file);
    return lines;
}

} // namespace rightmost
