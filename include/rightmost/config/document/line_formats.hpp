// What the readers of TOML and INI share around their grammars.
#pragma once

#include <rightmost/config/document/read_document.hpp>
#include <rightmost/dsl/parser.hpp>
#include <rightmost/support/encoding.hpp>

#include <cstddef>
#include <string_view>

namespace rightmost::detail {

// "unexpected curly quote (U+201C)", and then `rest`.
RIGHTMOST_DETAIL_COLD constexpr failure unexpected_character(std::string_view source, std::size_t offset,
                                                             std::string_view rest) {
    fixed_text<300> why{};
    write_character(why << "unexpected ", source.substr(offset));
    return fail_at(source, offset, (why << rest).view());
}

// The grammar fills the `tables` of a Reader; `explain(source, error)` puts a syntax error in the format's
// own words. Limits is a parameter so that only a program that reads the format builds its parser.
template <class Reader, const auto& Grammar, class Limits>
constexpr result<config_document> read_lines(std::string_view text, config_format format, const auto& dialect,
                                             const Limits& bounds, const auto& explain) {
    return read_document(text, format, bounds, [&](document_builder& builder) -> result<> {
        const std::string_view source = builder.source();
        // Checking this ahead lets the patterns be over bytes,
        // which keeps their automaton small enough to become code.
        if (const std::size_t end = end_of_utf8(source); end != source.size())
            return unexpected_character(source, end, "");
        if (bounds.nesting == 0) return builder.too_deep(bounds);
        Reader state(builder, dialect, bounds);
        // The readers count the nesting themselves.
        result<> outcome = parser<Grammar>::parse(source, state, limits{.depth = ~std::size_t{0}});
        if (outcome)
            state.tables.finish();
        else if (outcome.error().kind != error_kind::refused)
            return explain(source, outcome.error());
        return outcome;
    });
}

} // namespace rightmost::detail
