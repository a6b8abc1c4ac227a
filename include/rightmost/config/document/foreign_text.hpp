// Recognising a text that is not a config, or that wraps one in another format.
#pragma once

#include <rightmost/support/text.hpp>

#include <cstddef>
#include <initializer_list>
#include <string_view>

namespace rightmost::detail {

// Guesses what kind of text the line of a syntax error belongs to. It is empty if there is no guess.
RIGHTMOST_DETAIL_COLD constexpr std::string_view foreign_cause(std::string_view source, std::size_t offset) {
    while (offset > 0 && source[offset - 1] != '\n' && source[offset - 1] != '\r') --offset;
    while (offset < source.size() && (source[offset] == ' ' || source[offset] == '\t')) ++offset;
    const std::string_view line = source.substr(offset);
    if (line.starts_with("```") || line.starts_with("~~~"))
        return "this is a Markdown code fence; remove it, and keep only the text between the two fences";
    if (line.starts_with("<<<<<<<") || line.starts_with(">>>>>>>") || line.starts_with("=======\n") ||
        line.starts_with("=======\r"))
        return "this marks a merge conflict; resolve that first";
    for (const std::string_view start : {"<!doctype", "<html", "<?xml"})
        if (equal_in_any_case(line.substr(0, start.size()), start)) return "the text is HTML or XML";
    if (source.starts_with("{\\rtf")) return "the text is RTF; save it as plain text";
    if (source.starts_with("version https://git-lfs"))
        return "the text is a Git LFS pointer, not the file itself";
    return {};
}

} // namespace rightmost::detail
