// Text in Graphviz's DOT language.
#pragma once

#include <rightmost/support/utf8.hpp>

#include <cstddef>
#include <string>
#include <string_view>

namespace rightmost::detail {

// For the inside of a quoted label, in which Graphviz reads backslash escapes and HTML entities. Its scanner
// takes only so long a run of plain characters, so the line is continued now and then.
inline std::string dot_escaped(std::string_view text) {
    std::string out;
    std::size_t run = 0;
    for (const char character : text) {
        if (++run > 4000 && (byte_of(character) & 0xC0) != 0x80) {
            out += "\\\n";
            run = 0;
        }
        if (character == '"' || character == '\\') out += '\\';
        out += character;
        if (character == '&') out += "amp;";
    }
    return out;
}

} // namespace rightmost::detail
