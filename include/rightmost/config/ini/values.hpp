// The text of INI values that have escapes or several lines.
#pragma once

#include <rightmost/config/ini/scanner.hpp>
#include <rightmost/support/heap_array.hpp>

#include <string_view>

namespace rightmost::detail::ini_syntax {

// Outside quotes, each blank between other characters is a space.
constexpr void append_git_value(heap_array<char>& out, std::string_view written) {
    const std::size_t first = out.size();
    bool is_quoted = false;
    for (std::size_t at = 0, spaces = 0; at < written.size(); ++at) {
        const char byte = written[at];
        if (is_blank(byte, ini_dialect::git) && !is_quoted) {
            if (out.size() != first) ++spaces;
            continue;
        }
        for (; spaces != 0; --spaces) out.push_back(' ');
        if (byte == '"')
            is_quoted = !is_quoted;
        else if (byte != '\\')
            out.push_back(byte);
        else if (const std::size_t escape =
                     ++at < written.size() ? std::string_view("\\\"ntb").find(written[at]) : none;
                 escape != none)
            out.push_back("\\\"\n\t\b"[escape]);
        else if (written.substr(at).starts_with("\r\n"))
            ++at;
    }
}

// A backslash at the end of a line is a space.
constexpr void append_systemd_value(heap_array<char>& out, std::string_view written) {
    const std::size_t first = out.size();
    for (text_line line; line.next < written.size();) {
        line = {written, line.next};
        if (line.start != 0 && starts_comment(written[line.first])) continue;
        const std::size_t begin = out.size() == first ? line.first : line.start;
        std::size_t end = line.last;
        while (end != line.first && written[end - 1] == '\\') --end;
        out.append(written.data() + begin, line.last - begin);
        if ((line.last - end) % 2 == 1) out.back() = ' ';
        if (out.size() == first + 1 && out.back() == ' ') out.shrink_to(first);
    }
    while (out.size() != first && is_blank(out.back())) out.shrink_to(out.size() - 1);
}

// Lines are joined with nothing between them, and a run of blanks is reduced to its first.
constexpr void append_samba_value(heap_array<char>& out, std::string_view written) {
    const std::size_t first = out.size();
    for (text_line line; line.next < written.size();) {
        line = {written, line.next};
        for (std::size_t at = line.start; at < line.last; ++at)
            if (is_blank(written[at]) ? out.size() != first && !is_blank(out.back())
                                      : written[at] != '\\' || at + 1 != line.last)
                out.push_back(written[at]);
    }
    if (out.size() != first && is_blank(out.back())) out.shrink_to(out.size() - 1);
}

// A backslash that starts none of the five escapes stays.
constexpr void append_desktop_value(heap_array<char>& out, std::string_view written) {
    for (std::size_t at = 0; at < written.size(); ++at) {
        const std::size_t escape = written[at] == '\\' && at + 1 < written.size()
                                       ? std::string_view("sntr\\").find(written[at + 1])
                                       : none;
        out.push_back(escape != none ? " \n\t\r\\"[escape] : written[at]);
        if (escape != none) ++at;
    }
}

// Each line without its indentation. The common dialect drops an empty first line, and comments after text.
constexpr void append_lines(heap_array<char>& out, std::string_view written, ini_dialect dialect) {
    const std::size_t first = out.size();
    const bool is_common = dialect == ini_dialect::common;
    for (text_line line; line.next < written.size();) {
        line = {written, line.next, dialect};
        const std::string_view content = written.substr(line.first, line.last - line.first);
        if (line.start != 0 && !content.empty() && starts_comment(content[0])) continue;
        if (is_common ? out.size() != first : line.start != 0) out.push_back('\n');
        out.append(content.data(), is_common ? size_before_comment(content) : content.size());
    }
}

} // namespace rightmost::detail::ini_syntax
