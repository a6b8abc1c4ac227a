// Reading JSON into a document, with errors in JSON's own words.
#pragma once

#include <rightmost/config/document/read_document.hpp>
#include <rightmost/config/json/grammar.hpp>

#include <initializer_list>
#include <string_view>
#include <utility>

namespace rightmost {
namespace detail::json_syntax {

// An unfinished string is reported where the lexer stopped, unless that is the end of its line.
constexpr failure explain_string(std::string_view source, const parse_error& problem) {
    std::size_t end = problem.offset + 1;
    for (std::size_t last = problem.offset + problem.length;
         end < last &&
         (source[end] != '\\' || end + (end + 1 < last && source[end + 1] == 'u' ? 6 : 2) <= last);)
        end += source[end] == '\\' ? 2U : 1U;
    if (end == source.size() || source[end] == '\n' || source[end] == '\r')
        return fail_at(source, problem.offset, "the string is not closed on its line");
    if (source[end] == '\\')
        return fail_at(source, end, "JSON has no such escape; a backslash itself is written twice");
    fixed_text<200> why{};
    write_character(why << "a string cannot hold this ", source.substr(end));
    return fail_at(source, end, why.view());
}

// A hint for text that JavaScript, Python or YAML would accept here. It is empty for any other text.
constexpr std::string_view borrowed_syntax(std::string_view rest, const terminal_set& expected) {
    if (rest.starts_with('#')) return "JSON has no comments that start with #";
    if (!expected.contains("string")) return {};
    if (rest.starts_with('\'')) return "a JSON string is in double quotes";
    const std::size_t sign = rest.starts_with('-') || rest.starts_with('+') ? 1 : 0;
    std::size_t end = sign;
    while (end < rest.size() && is_letter(rest[end])) ++end;
    const std::string_view name = rest.substr(sign, end - sign);
    const auto is_any = [name](std::initializer_list<std::string_view> words) {
        for (const std::string_view each : words)
            if (equal_in_any_case(name, each)) return true;
        return false;
    };
    if (!expected.contains("null")) return {};
    if (is_any({"nan", "inf", "infinity"})) return "JSON has no NaN or Infinity; write null, or a string";
    if (is_any({"none", "nil", "undefined", "null"})) return "JSON writes this as null";
    if (is_any({"true", "false"})) return "JSON writes true and false in lower case";
    return {};
}

RIGHTMOST_DETAIL_COLD constexpr result<> explain(std::string_view source, const parse_error& problem,
                                                 bool is_strict) {
    if (problem.kind == error_kind::refused || problem.kind == error_kind::limit) return problem;
    const std::string_view rest = source.substr(problem.offset);
    const terminal_set& expected = problem.expected();
    if (rest.starts_with("//") || rest.starts_with("/*")) {
        if (is_strict)
            return fail_at(source, problem.offset,
                           "JSON has no comments; lr::load allows them unless the option strict is set");
        if (rest[1] == '*' && problem.length == rest.size())
            return fail_at(source, problem.offset, "the comment is never closed");
    }
    std::size_t before = problem.offset;
    while (before > 0 && byte_of(source[before - 1]) <= ' ') --before;
    if (is_strict && (rest.starts_with(']') || rest.starts_with('}')) && before > 0 &&
        source[before - 1] == ',')
        return fail_at(source, before - 1,
                       "JSON has no trailing commas; lr::load allows them unless the option strict is set");
    if (problem.kind == error_kind::unknown_text && rest.starts_with('"'))
        return explain_string(source, problem);

    fixed_text<300> why{};
    why << "unexpected ";
    const std::string_view hint = borrowed_syntax(rest, expected);
    const std::string_view written = hint.empty() ? hint : word_at(source, problem.offset);
    if (problem.kind == error_kind::unknown_text && problem.length < rest.size() &&
        byte_of(rest[problem.length]) >= 0x80 && rest[0] == '/')
        return fail_at(source, problem.offset + problem.length, "the comment is not UTF-8");
    if (!written.empty())
        write_quoted_start(why, written, 40);
    else if (rest.empty() || (problem.kind == error_kind::unknown_text &&
                              problem.length <= static_cast<std::size_t>(decode_utf8(rest).size)))
        write_character(why, rest);
    else
        write_quoted(why, problem.found());
    const char* joint = "; expected ";
    const auto list = [&](bool wanted, std::string_view words) {
        if (wanted) why << std::exchange(joint, " or ") << words;
    };
    list(expected.contains("null"), "a value");
    list(expected.contains("string") && !expected.contains("null"), "a key in double quotes");
    for (const std::string_view mark : {"':'", "','", "']'", "'}'"})
        list(expected.contains(mark.substr(1, 1)), mark);
    list(expected.contains("$"), "end of input");
    if (!hint.empty()) why << "; " << hint;
    return fail_at(source, problem.offset, why.view(), written.empty() ? problem.length : written.size());
}

// A template, so that only a program that reads JSON in this way builds the parser.
template <const auto& Grammar, bool Strict, class Limits>
constexpr result<config_document> read(std::string_view text, const Limits& bounds) {
    return read_document(text, config_format::json, bounds, [&](document_builder& builder) -> result<> {
        reader state{builder, bounds, Strict};
        // The reader counts the nesting itself.
        const limits unbounded{.depth = ~std::size_t{0}};
        result<> outcome = parser<Grammar>::parse(builder.source(), state, unbounded);
        if (outcome) return outcome;
        return explain(builder.source(), outcome.error(), Strict);
    });
}

} // namespace detail::json_syntax

namespace json {

// Reads JSON as RFC 8259 defines it. If an object repeats a key, the last value wins.
template <std::same_as<config_limits> Limits = config_limits>
constexpr result<config_document> parse(std::string_view text, const Limits& bounds = {}) {
    return detail::json_syntax::read<detail::json_syntax::strict, true>(text, bounds);
}

// Also accepts comments and trailing commas. A repeated key in one object is an error.
template <std::same_as<config_limits> Limits = config_limits>
constexpr result<config_document> parse_relaxed(std::string_view text, const Limits& bounds = {}) {
    return detail::json_syntax::read<detail::json_syntax::relaxed, false>(text, bounds);
}

} // namespace json
} // namespace rightmost
