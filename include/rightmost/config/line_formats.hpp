// What the readers of TOML and INI share around their grammars.
#pragma once

#include <rightmost/config/builder.hpp>
#include <rightmost/driver/limits.hpp>

#include <cstdint>
#include <cstring>
#include <string_view>

namespace rightmost::detail {

// The offset of the first byte that is not UTF-8, or the size. Checking this ahead lets the patterns be over
// bytes, which keeps their automaton small enough to become code.
constexpr std::size_t end_of_utf8(std::string_view text) {
    const char* at = text.data();
    for (const char* const end = at + text.size(); at != end;) {
        if (!std::is_constant_evaluated()) {
            for (std::uint64_t words[4]; end - at >= 32; at += 32) {
                std::memcpy(words, at, 32);
                if (((words[0] | words[1] | words[2] | words[3]) & 0x8080808080808080U) != 0) break;
            }
        }
        while (at != end && (*at & 0x80) == 0) ++at;
        while (at != end && (*at & 0x80) != 0) {
            const decoded character = decode_utf8(at, static_cast<std::size_t>(end - at));
            if (!character.valid) return static_cast<std::size_t>(at - text.data());
            at += character.size;
        }
    }
    return text.size();
}

RIGHTMOST_DETAIL_COLD constexpr failure fail_at(std::string_view source, std::size_t offset,
                                                std::string_view why, std::size_t length = 1) {
    return fail(why).at({offset, source.substr(offset, length)});
}

// "unexpected curly quote (U+201C)", and then `rest`.
RIGHTMOST_DETAIL_COLD constexpr failure unexpected_character(std::string_view source, std::size_t offset,
                                                             std::string_view rest) {
    fixed_text<300> why{};
    write_character(why << "unexpected ", source.substr(offset));
    return fail_at(source, offset, (why << rest).view());
}

// A text between two phrases, quoted and cut to a length that suits a message.
RIGHTMOST_DETAIL_COLD constexpr fixed_text<500> quoting(std::string_view before, std::string_view text,
                                                        std::string_view after) {
    fixed_text<500> why{};
    write_quoted(why << before, start_of(text, 60));
    why << (text.size() > 60 ? "..." : "") << after;
    return why;
}

// "the key 'a' `what` at line 1, column 2", placed at `key`.
RIGHTMOST_DETAIL_COLD constexpr failure clash(document_builder& builder, std::string_view noun,
                                              const config_node& key, std::string_view what,
                                              std::size_t first_offset) {
    auto why = quoting(noun, builder.store().string_of(key), what);
    const position earlier = locate(builder.source(), first_offset);
    write_number(why << " at line ", earlier.line);
    write_number(why << ", column ", earlier.column);
    return fail_at(builder.source(), key.offset, why.view());
}

// `Parser` fills `state.tables`; `explain(source, error)` puts a syntax error in the format's own words.
template <class Parser>
constexpr result<> read_lines(auto& state, const auto& explain) {
    const std::string_view source = state.builder.source();
    if (const std::size_t end = end_of_utf8(source); end != source.size())
        return unexpected_character(source, end, "");
    if (state.bounds.nesting == 0) return too_deep(state.bounds);
    // The readers count the nesting themselves.
    result<> outcome = Parser::parse(source, state, limits{.depth = ~std::size_t{0}});
    if (outcome)
        state.tables.finish();
    else if (outcome.error().kind != error_kind::refused)
        return explain(source, outcome.error());
    return outcome;
}

} // namespace rightmost::detail
