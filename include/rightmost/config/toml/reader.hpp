// Reading TOML into a document, with errors in TOML's own words.
#pragma once

#include <rightmost/config/document/line_formats.hpp>
#include <rightmost/config/toml/grammar.hpp>

#include <string_view>

namespace rightmost {
namespace detail::toml_syntax {

constexpr bool is_forbidden(std::string_view rest) {
    return (byte_of(rest[0]) < ' ' && rest[0] != '\t' && rest[0] != '\n' && !rest.starts_with("\r\n")) ||
           rest[0] == 0x7F;
}

constexpr failure explain_control(std::string_view source, std::size_t offset) {
    if (source[offset] == '\r')
        return fail_at(source, offset, "a carriage return needs a line feed after it");
    return unexpected_character(source, offset,
                                "; TOML allows a control character only as an escape in a string");
}

// An unfinished string is reported at a control character in it, or else at its start.
constexpr failure explain_string(std::string_view source, std::size_t start, bool is_multiline) {
    std::size_t lookalike = 0;
    for (std::size_t at = start; at < source.size() && (is_multiline || source[at] != '\n'); ++at) {
        if (is_forbidden(source.substr(at))) return explain_control(source, at);
        if (name_of_lookalike(decode_utf8(source.substr(at)).code_point) == "curly quote") lookalike = at;
    }
    if (is_multiline) return fail_at(source, start, "the multi-line string is never closed", 3);
    fixed_text<200> why{};
    why << "the string is not closed on its line";
    if (lookalike != 0) write_character(why << "; it does not end at a ", source.substr(lookalike));
    return fail_at(source, start, why.view());
}

constexpr std::string_view expectation(const terminal_set& expected) {
    if (expected.contains("integer")) return expected.contains("]") ? "a value or ']'" : "a value";
    if (expected.contains("bare key"))
        return expected.contains("[")   ? "a key or a table header"
               : expected.contains("}") ? "a key or '}'"
                                        : "a key";
    if (expected.contains("."))
        return expected.contains("=")   ? "'=' or '.' after the key"
               : expected.contains("]") ? "']' or '.'"
                                        : "']]' or '.'";
    if (expected.contains(",")) return expected.contains("]") ? "',' or ']'" : "',' or '}'";
    return "the end of the line";
}

RIGHTMOST_DETAIL_COLD constexpr failure explain(std::string_view source, const parse_error& problem) {
    const std::size_t offset = problem.offset;
    const std::string_view rest = source.substr(offset);
    const terminal_set& expected = problem.expected();
    if (!rest.empty() && is_forbidden(rest)) return explain_control(source, offset);
    if (rest.starts_with('"') || rest.starts_with('\'')) {
        if (expected.contains("string")) return explain_string(source, offset, false);
        // Where no multi-line string matched, its first two quotes were taken for an empty string.
        if (offset > 2 && source[offset - 3] == rest[0] && !expected.contains("."))
            return fail_at(source, offset, "too many quotes in a row");
        if (offset >= 2 && source[offset - 1] == rest[0] && source[offset - 2] == rest[0])
            return expected.contains(".")
                       ? fail_at(source, offset - 2, "a key cannot be a multi-line string", 3)
                       : explain_string(source, offset - 2, true);
    }
    fixed_text<200> wanted{};
    wanted << "; expected " << expectation(expected);
    std::size_t length = 0;
    while (length < rest.size() && (is_digit(rest[length]) || rest[length] == '_' ||
                                    ((rest[length] | 0x20) >= 'a' && (rest[length] | 0x20) <= 'z')))
        ++length;
    if (length > 0)
        return fail_at(source, offset, quoting("unexpected ", rest.substr(0, length), wanted.view()).view(),
                       length);
    if (!rest.empty() && byte_of(rest[0]) >= 0x80 &&
        (expected.contains("bare key") || expected.contains(".")) &&
        name_of_lookalike(decode_utf8(rest).code_point).empty())
        wanted << "; a key with other characters than A-Z, a-z, 0-9, _ and - needs quotes";
    return unexpected_character(source, offset, wanted.view());
}

// Limits is a parameter so that only a program that reads TOML builds its parser.
template <class Limits, const auto& Grammar = toml_grammar>
constexpr result<config_document> read(std::string_view text, toml_version version, const Limits& bounds) {
    return read_document(text, config_format::toml, bounds, [&](document_builder& builder) -> result<> {
        const std::string_view source = builder.source();
        // Checking this ahead lets the patterns be over bytes,
        // which keeps their automaton small enough to become code.
        if (const std::size_t end = end_of_utf8(source); end != source.size())
            return unexpected_character(source, end, "");
        if (bounds.nesting == 0) return builder.too_deep(bounds);
        reader state(builder, version, bounds);
        // The reader counts the nesting itself.
        result<> outcome = parser<Grammar>::parse(source, state, limits{.depth = ~std::size_t{0}});
        if (outcome)
            state.tables.finish();
        else if (outcome.error().kind != error_kind::refused)
            return explain(source, outcome.error());
        return outcome;
    });
}

} // namespace detail::toml_syntax

namespace toml {

template <std::same_as<config_limits> Limits = config_limits>
constexpr result<config_document> parse(std::string_view text, toml_version version = toml_version::v1_1,
                                        const Limits& bounds = {}) {
    return detail::toml_syntax::read(text, version, bounds);
}

} // namespace toml
} // namespace rightmost
