// Making a grammar's text fit to be read.
#pragma once

#include <rightmost/support/encoding.hpp>

#include <cstddef>
#include <string>
#include <string_view>

namespace lab {

// Stops at the first byte that is not UTF-8. No code page is guessed: a wrong guess would go unnoticed.
inline rightmost::detail::decoded_text checked_utf8(std::string_view text) {
    const std::size_t end = rightmost::detail::end_of_utf8(text);
    if (end == text.size()) return {std::string(text), {}};
    return {std::string(text.substr(0, end)),
            rightmost::detail::byte_problem(
                text[end], " is not UTF-8 (is the text Latin-1 or Windows-1252?); save it as UTF-8")};
}

// CRLF and a lone CR become LF. Lines and columns stay as they were.
inline std::string with_line_feeds(std::string text) {
    std::size_t kept = 0;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const bool is_return = text[at] == '\r';
        if (is_return && at + 1 < text.size() && text[at + 1] == '\n') continue;
        text[kept++] = is_return ? '\n' : text[at];
    }
    text.resize(kept);
    return text;
}

} // namespace lab
