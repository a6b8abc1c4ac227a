// Terminals: tokens, literals and lr::error.
#pragma once

#include <rightmost/dsl/as.hpp>
#include <rightmost/grammar/outline.hpp>

#include <concepts>
#include <cstddef>
#include <string_view>
#include <type_traits>

namespace rightmost {
namespace detail {

template <class T>
concept text_like = std::is_convertible_v<const T&, std::string_view>;

// All of an array but its last NUL, so that a literal may hold a NUL.
template <text_like Text>
constexpr raw_text text_of(const Text& text) {
    if constexpr (std::is_array_v<Text>) {
        return {text, static_cast<int>(sizeof text) - (text[sizeof text - 1] == '\0' ? 1 : 0)};
    } else {
        return raw(text);
    }
}

struct pattern {
    raw_text text;
    int flags;
};

template <class Function>
struct scanning_function {
    raw_text text; // the first bytes; empty for any
    int flags;
    Function function;
};

template <class T>
inline constexpr bool is_scanning_function = false;
template <class Function>
inline constexpr bool is_scanning_function<scanning_function<Function>> = true;

template <class T>
concept pattern_like = text_like<T> || std::same_as<T, pattern>;

template <class T>
concept callable_object =
    (std::is_class_v<T> || std::is_function_v<std::remove_pointer_t<T>>) && !text_like<T>;

// What may stand for the text of a token or a skip.
template <class T>
concept matcher_like = pattern_like<T> || callable_object<T>;

template <matcher_like Given>
constexpr auto matcher_of(const Given& given) {
    if constexpr (text_like<Given>)
        return pattern{text_of(given), 0};
    else if constexpr (std::same_as<Given, pattern> || is_scanning_function<Given>)
        return given;
    else
        return scanning_function<std::decay_t<Given>>{{}, hand_written, given};
}

template <class Given>
using matcher_type = decltype(matcher_of(std::declval<const Given&>()));

struct literal {
    using value_type = void;
    raw_text name;

    constexpr void describe(outline& out) const {
        out.add({node_kind::literal, 0, name, {}, &type_tag<void>, nullptr});
    }
};

struct error_symbol {
    using value_type = void;

    static constexpr void describe(outline& out) {
        out.add({node_kind::error, 0, {"error", 5}, {}, &type_tag<void>, nullptr});
    }
};

template <class T>
concept token_matcher = std::same_as<T, pattern> || is_scanning_function<T>;

template <class T>
concept token_converter = requires(const T& converter, std::string_view text) { converter(text); };

template <class Matcher, class Converter>
struct token_parts : named_symbol {
    using value_type = value_in<std::invoke_result_t<const Converter&, std::string_view>>;

    Matcher matcher;
    Converter converter;

    constexpr void describe(outline& out) const {
        out.add({node_kind::token, matcher.flags, name, matcher.text, &type_tag<value_type>,
                 &type_tag<token_parts>});
    }
};

} // namespace detail

// The pattern with upper and lower case alike.
template <detail::pattern_like Pattern>
constexpr detail::pattern ignore_case(const Pattern& pattern) {
    const detail::pattern given = detail::matcher_of(pattern);
    return {given.text, given.flags | detail::ignores_case};
}

// The pattern over bytes instead of code points.
template <detail::pattern_like Pattern>
constexpr detail::pattern bytes(const Pattern& pattern) {
    const detail::pattern given = detail::matcher_of(pattern);
    return {given.text, given.flags | detail::matches_bytes};
}

// A hand-written matcher that is called only where the text starts with one of `first_bytes`.
template <detail::text_like Text, detail::callable_object Function>
constexpr detail::scanning_function<Function> scanner(const Text& first_bytes, Function function) {
    return {detail::text_of(first_bytes), detail::hand_written, function};
}

// In place of a pattern: only the user's own lexer gives this token.
inline constexpr detail::pattern external{{}, detail::external};

// yacc's recovery symbol.
inline constexpr detail::error_symbol error{};

template <detail::token_matcher Matcher = detail::pattern,
          detail::token_converter Converter = detail::keep_text>
struct token : detail::token_parts<Matcher, Converter> {
    template <detail::matcher_like Given = detail::pattern>
        requires std::same_as<detail::matcher_type<Given>, Matcher>
    constexpr explicit token(std::string_view token_name, const Given& text = external,
                             Converter convert = {})
        : detail::token_parts<Matcher, Converter>{
              {detail::raw(token_name)}, detail::matcher_of(text), convert} {}
};

token(std::string_view) -> token<>;
template <detail::matcher_like Given>
token(std::string_view, const Given&) -> token<detail::matcher_type<Given>>;
template <detail::matcher_like Given, detail::token_converter Converter>
token(std::string_view, const Given&, Converter) -> token<detail::matcher_type<Given>, Converter>;

} // namespace rightmost
