// JSON with one thing added that the input never uses.
#pragma once

#include "padded_text.hpp"
#include "json/recogniser.hpp"

#include <cstddef>
#include <string_view>
#include <utility>

namespace json {

// `parse`, since `accepts` does not recover.
template <const auto& Grammar>
bool parses(padded_text& text) {
    return lr::parser<Grammar>::parse(text.view()).has_value();
}

inline constexpr lr::grammar with_error{syntax, value.is("[", lr::error, "]")};

constexpr std::size_t comment_length(std::string_view rest) { return rest.substr(0, rest.find('\n')).size(); }
inline constexpr lr::grammar with_function{syntax, lr::skip(lr::scanner("#", comment_length))};

inline constexpr lr::grammar with_context{syntax, lr::contextual_lexer};

inline constexpr lr::mode raw{"raw"};
inline constexpr lr::token raw_text{"raw text", "[^`]+"};
inline constexpr lr::grammar with_mode{syntax, value.is("`", raw_text, "`"), lr::main_mode.on("`").push(raw),
                                       raw.has(raw_text), raw.on("`").pop()};

template <int Number>
inline constexpr char spelled[]{'@', static_cast<char>('a' + Number / 10),
                                static_cast<char>('a' + Number % 10), '\0'};
inline constexpr auto more_rules = []<int... Number>(std::integer_sequence<int, Number...>) {
    return lr::rules{value.is(spelled<2 * Number>, value, spelled<2 * Number + 1>)...};
}(std::make_integer_sequence<int, 60>{});
inline constexpr lr::grammar with_rules{syntax, more_rules};

} // namespace json
