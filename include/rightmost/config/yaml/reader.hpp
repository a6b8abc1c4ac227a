// lr::yaml::parse and its variants.
#pragma once

#include <rightmost/config/document/line_formats.hpp>
#include <rightmost/config/yaml/grammar.hpp>

#include <string_view>

namespace rightmost {
namespace detail::yaml_syntax {

// Returns the offset of the first control character that is not a tab or a line break, or else the size.
constexpr std::size_t first_control(std::string_view text) {
    const auto is_wrong = [](char byte) {
        return int{static_cast<unsigned char>(byte) < ' '} & int{byte != '\t'} & int{byte != '\n'} &
               int{byte != '\r'};
    };
    const char* const bytes = text.data();
    std::size_t at = 0;
    for (unsigned char found = 0; !std::is_constant_evaluated() && text.size() - at >= 64; at += 64) {
        for (std::size_t each = 0; each < 64; ++each)
            found = static_cast<unsigned char>(found | is_wrong(bytes[at + each]));
        if (found != 0) break;
    }
    while (at < text.size() && (bytes[at] >= ' ' || is_wrong(bytes[at]) == 0)) ++at;
    return at;
}

// Limits is a parameter so that only a program that reads YAML builds its parser.
template <class Limits, const auto& Grammar = yaml_grammar>
constexpr result<config_document> read(std::string_view text, const Limits& bounds, bool is_strict,
                                       bool takes_many, bool is_for_fields = false,
                                       bool allows_repeated_keys = false) {
    return read_document(text, config_format::yaml, bounds, [&](document_builder& builder) -> result<> {
        const std::string_view source = builder.source();
        if (const std::size_t end = first_control(source.substr(0, end_of_utf8(source)));
            end != source.size())
            return unexpected_character(source, end, "");
        scanner tokens(source, is_strict);
        composer nodes(builder, tokens, bounds, takes_many);
        nodes.is_for_fields = is_for_fields;
        nodes.allows_repeated_keys = allows_repeated_keys;
        const std::size_t first = takes_many ? builder.open(0, true) : 0;
        builder.hide_from_paths(first);
        piece last{};
        const auto next = [&] {
            last = tokens.next();
            return lexeme{terminals_named<Grammar, sign_names>.of[static_cast<int>(last.is)], last.begin,
                          last.end - last.begin};
        };
        // The composer counts the nesting itself.
        result<> outcome =
            parser<Grammar>::parse_tokens(source, next, nodes, limits{.depth = ~std::size_t{0}});
        if (outcome && takes_many) builder.close_array(first);
        if (outcome && !takes_many && nodes.document_count == 0) return nodes.add_empty();
        if (outcome || outcome.error().kind == error_kind::refused) return outcome;
        if (last.is == sign::wrong) return fail_at(source, tokens.fault_at, tokens.fault);
        return unexpected_character(source, last.begin,
                                    last.is == sign::comma ? "; expected a value before it"
                                                           : "; expected '---' after the directives");
    });
}

} // namespace detail::yaml_syntax

namespace yaml {

// Reads one document of YAML 1.2, in the core schema and with merge keys. An empty text is null.
template <std::same_as<config_limits> Limits = config_limits>
constexpr result<config_document> parse(std::string_view text, const Limits& bounds = {}) {
    return detail::yaml_syntax::read(text, bounds, true, false);
}

// Also accepts continuation lines in brackets or quotes that lack their indentation, as most readers do.
template <std::same_as<config_limits> Limits = config_limits>
constexpr result<config_document> parse_relaxed(std::string_view text, const Limits& bounds = {}) {
    return detail::yaml_syntax::read(text, bounds, false, false);
}

// Reads all the documents into an array.
template <std::same_as<config_limits> Limits = config_limits>
constexpr result<config_document> parse_all(std::string_view text, const Limits& bounds = {}) {
    return detail::yaml_syntax::read(text, bounds, true, true);
}

} // namespace yaml
} // namespace rightmost
