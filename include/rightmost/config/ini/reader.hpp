// Reading INI into a document, with errors in INI's own words.
#pragma once

#include <rightmost/config/document/line_formats.hpp>
#include <rightmost/config/ini/grammar.hpp>

#include <string_view>

namespace rightmost {
namespace detail::ini_syntax {

RIGHTMOST_DETAIL_COLD constexpr failure explain(std::string_view source, const parse_error& problem) {
    for (std::size_t at = problem.offset; at < source.size() && source[at] != '\n' && source[at] != '\r';
         ++at)
        if (source[at] == '\0') return unexpected_character(source, at, "");
    if (!problem.expected().contains("section"))
        return unexpected_character(source, problem.offset, "; expected a comment or the end of the line");
    if (source.substr(problem.offset).starts_with('['))
        return fail_at(source, problem.offset, "the section's name is not closed by ']' on its line");
    return unexpected_character(source, problem.offset, "; expected a key before it");
}

} // namespace detail::ini_syntax

namespace ini {

// A table of the keys before any section, and of the sections. Values are strings.
template <std::same_as<config_limits> Limits = config_limits>
constexpr result<config_document> parse(std::string_view text, const ini_options& options = {},
                                        const Limits& bounds = {}) {
    namespace syntax = detail::ini_syntax;
    return detail::read_lines<syntax::reader, syntax::ini_grammar>(text, config_format::ini, options, bounds,
                                                                   syntax::explain);
}

} // namespace ini
} // namespace rightmost
