// What the readers of TOML, INI and YAML share.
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

// The terminal for each of a hand-written scanner's token names. The first name stands for the end of the
// input, and the second for a lexical error.
template <const auto& Grammar, const auto& Names>
inline constexpr auto terminals_named = [] {
    struct {
        terminal_id of[std::size(Names)];
    } found{{terminal_id::end_of_input, terminal_id::unknown}};
    for (std::size_t at = 2; at < std::size(Names); ++at)
        found.of[at] = parser<Grammar>::terminal(token{Names[at]});
    return found;
}();

} // namespace rightmost::detail
