// What the readers of TOML and INI share around their grammars.
#pragma once

#include <rightmost/config/builder.hpp>
#include <rightmost/driver/limits.hpp>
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

// `Parser` fills `state.tables`; `explain(source, error)` puts a syntax error in the format's own words.
template <class Parser>
constexpr result<> read_lines(auto& state, const auto& explain) {
    const std::string_view source = state.builder.source();
    // Checking this ahead lets the patterns be over bytes,
    // which keeps their automaton small enough to become code.
    if (const std::size_t end = end_of_utf8(source); end != source.size())
        return unexpected_character(source, end, "");
    if (state.bounds.nesting == 0) return state.builder.too_deep(state.bounds);
    // The readers count the nesting themselves.
    result<> outcome = Parser::parse(source, state, limits{.depth = ~std::size_t{0}});
    if (outcome)
        state.tables.finish();
    else if (outcome.error().kind != error_kind::refused)
        return explain(source, outcome.error());
    return outcome;
}

} // namespace rightmost::detail
