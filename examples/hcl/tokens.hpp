// The tokens of HCL 2's native syntax, and the modes that they are read in.
#pragma once

#include <rightmost/rightmost.hpp>

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace hcl {

namespace lr = rightmost;

inline constexpr lr::token name{"name", R"([\p{ID_Start}_][\p{ID_Continue}-]*)"};
inline constexpr lr::token number{"number", R"(\d+(\.\d+)?([eE][+-]?\d+)?)", lr::drop};
inline constexpr lr::token line_end{"line end", R"(\r?\n)", lr::drop};

// In a template, `${` and `%{` start code unless their first character is doubled.
inline constexpr lr::token quoted_text{
    "text", R"(([^"\\\r\n$%]|[$%](?!\{)|\$\$\{|%%\{|\\([nrt"\\]|u[[:xdigit:]]{4}|U[[:xdigit:]]{8}))+)"};
inline constexpr lr::token heredoc_text{"heredoc text",
                                        R"(([^\r\n$%]|\r(?!\n)|[$%](?!\{)|\$\$\{|%%\{)+|\r?\n)", lr::drop};

// The tags of the heredocs that are open. There are several where one has another in an interpolation.
using open_tags = std::vector<std::string>;

inline constexpr auto open_heredoc = [](open_tags& tags, std::string_view opener) {
    const std::size_t first = opener.find_first_not_of("<-");
    tags.emplace_back(opener.substr(first, opener.find_first_of("\r\n") - first));
};

inline constexpr auto close_heredoc = [](open_tags& tags, std::string_view) { tags.pop_back(); };

// A line with only the tag and blanks. Its line end is left to the code around the heredoc.
constexpr std::size_t match_tag(const open_tags& tags, lr::scan_text text) {
    text.looked_at(0);
    if (!text.before.ends_with('\n')) return 0;
    const std::size_t line_size = text.rest.find('\n');
    text.looked_at(line_size == std::string_view::npos ? line_size : line_size + 1);
    std::string_view line = text.rest.substr(0, line_size);
    if (line.ends_with('\r')) line.remove_suffix(1);
    const std::size_t first = line.find_first_not_of(" \t"), last = line.find_last_not_of(" \t");
    return first != std::string_view::npos && line.substr(first, last + 1 - first) == tags.back()
               ? line.size()
               : 0;
}

inline constexpr lr::token heredoc_start{"heredoc", R"(<<-?[\p{ID_Start}_][\p{ID_Continue}-]*\r?\n)",
                                         lr::drop};
inline constexpr lr::token heredoc_end{
    "end of heredoc",
    lr::scanner("", match_tag).sample([](const open_tags& tags) { return '\n' + tags.back() + '\n'; }),
    lr::drop};

// A `~` on the inner side of these strips the blanks on the outer side.
inline constexpr lr::token interpolation_start{"${", R"(\$\{~?)", lr::drop},
    directive_start{"%{", R"(%\{~?)", lr::drop};

// Line ends count in the main mode, which is that of bodies and objects.
inline constexpr lr::mode brackets{"brackets"}, quoted{"quoted"}, heredoc{"heredoc"};

inline constexpr lr::rules lexing{
    lr::skip(R"([ \t]+|(#|//)[^\r\n]*)"),
    lr::skip(R"((?s)/\*.*?\*/)"),
    lr::contextual_lexer, // no word is reserved

    lr::main_mode.on("{").push(lr::main_mode),
    lr::main_mode.on("(", "[").push(brackets),
    lr::main_mode.on(")", "]", "}", "~}").pop(),
    lr::main_mode.on("for").go(brackets),
    brackets.like(lr::main_mode),
    brackets.has(lr::skip(R"(\r?\n)")),

    lr::main_mode.on("\"").push(quoted),
    quoted.has(quoted_text),
    quoted.on(interpolation_start, directive_start).push(brackets),
    quoted.on("\"").pop(),

    lr::lexer_state<open_tags>,
    lr::main_mode.on(heredoc_start).then(open_heredoc).push(heredoc),
    heredoc.has(heredoc_text),
    heredoc.on(interpolation_start, directive_start).push(brackets),
    heredoc.on(heredoc_end).then(close_heredoc).pop(),
};

} // namespace hcl
