// Reading INI into a document, with errors in INI's own words.
#pragma once

#include <rightmost/config/ini/grammar.hpp>

#include <string_view>

namespace rightmost {
namespace detail::ini_syntax {

RIGHTMOST_DETAIL_COLD constexpr failure explain(std::string_view source, std::size_t offset,
                                                std::string_view fault) {
    return fault.starts_with(';') ? unexpected_character(source, offset, fault)
                                  : fail_at(source, offset, fault);
}

// Limits is a parameter so that only a program that reads INI builds its parser.
template <class Limits, const auto& Grammar = ini_grammar>
constexpr result<config_document> read(std::string_view text, const ini_options& options,
                                       const Limits& bounds, bool shares_defaults = true) {
    return read_document(text, config_format::ini, bounds, [&](document_builder& builder) -> result<> {
        const std::string_view source = builder.source();
        if (const std::size_t end = end_of_utf8(source.substr(0, source.find('\0'))); end != source.size())
            return unexpected_character(source, end, "");
        if (bounds.nesting == 0) return builder.too_deep(bounds);
        scanner tokens(source, options);
        reader sections(builder, options, bounds);
        piece last{};
        const auto next = [&] {
            last = tokens.next();
            return lexeme{terminals_named<Grammar, sign_names>.of[static_cast<int>(last.is)], last.begin,
                          last.end - last.begin};
        };
        result<> outcome = parser<Grammar>::parse_tokens(source, next, sections);
        if (outcome) return sections.finish(shares_defaults);
        if (last.is != sign::wrong ||
            (outcome.error().kind == error_kind::refused && !tokens.is_fault_in_value))
            return outcome;
        return explain(source, last.begin, tokens.fault);
    });
}

} // namespace detail::ini_syntax

namespace ini {

// A table of the keys before any section, and of the sections. Values are strings.
template <std::same_as<config_limits> Limits = config_limits>
constexpr result<config_document> parse(std::string_view text, const ini_options& options = {},
                                        const Limits& bounds = {}) {
    return detail::ini_syntax::read(text, options, bounds);
}

} // namespace ini
} // namespace rightmost
