// Terminals: tokens, literals and lr::error.
#pragma once

#include <rightmost/build/grammar/outline.hpp>
#include <rightmost/build/jobs/staged.hpp>
#include <rightmost/dsl/as.hpp>
#include <rightmost/dsl/misuse.hpp>

#include <bit>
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

template <class Function, class Sampler = raw_text>
struct scanning_function {
    raw_text text; // the first bytes; empty for any
    int flags;
    Function function;
    Sampler sampler{};

    // Gives repair a text to insert for this token. It may also be a function that makes the text from the
    // lexer's state.
    template <class Given>
    [[nodiscard]] constexpr auto sample(const Given& given) const {
        if constexpr (text_like<Given>)
            return scanning_function<Function>{text, flags, function, text_of(given)};
        else
            return scanning_function<Function, std::decay_t<Given>>{text, flags, function, given};
    }
};

template <class T>
inline constexpr bool is_scanning_function = false;
template <class Function, class Sampler>
inline constexpr bool is_scanning_function<scanning_function<Function, Sampler>> = true;

template <class T>
concept pattern_like = text_like<T> || std::is_base_of_v<pattern, T>;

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
    else if constexpr (pattern_like<Given>)
        return pattern{given.text, given.flags};
    else if constexpr (is_scanning_function<Given>)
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

// What lr::ignore_case makes of a text: a pattern in a token or a skip, and a literal in a rule.
struct case_blind : pattern {
    using value_type = void;

    constexpr void describe(outline& out) const {
        out.add({node_kind::literal, ignores_case, text, {}, &type_tag<void>, nullptr});
    }
};

struct error_symbol {
    using value_type = void;

    static constexpr void describe(outline& out) {
        out.add({node_kind::error, 0, {"error", 5}, {}, &type_tag<void>, nullptr});
    }
};

template <class T>
concept token_matcher = std::same_as<T, pattern> || is_scanning_function<T> || std::same_as<T, stand_in>;

// A user's function takes a text, or else an lr::span, which also has the offset.
template <class Function, class... Before>
concept takes_text =
    requires(const Function& function, std::string_view text) { function(std::declval<Before>()..., text); };

template <class Function, class... Before>
using text_for = std::conditional_t<takes_text<Function, Before...>, std::string_view, span>;

template <class Text>
RIGHTMOST_DETAIL_INLINE constexpr Text text_as(std::string_view text,
                                               [[maybe_unused]] const text_window& input) {
    if constexpr (std::same_as<Text, span>)
        return input.span_of(text.data(), text.data() + text.size());
    else
        return text;
}

template <class T>
concept token_converter = std::is_invocable_v<const T&, text_for<T>>;

// False only where two functions can be seen to differ.
template <class Function>
constexpr bool same_function([[maybe_unused]] const Function& one, [[maybe_unused]] const Function& other) {
    if constexpr (std::is_pointer_v<Function>) {
        return same_address(one, other);
    } else if constexpr (!std::is_empty_v<Function> && std::has_unique_object_representations_v<Function>) {
#if RIGHTMOST_DETAIL_GNU
        // A pointer among its members has no bytes in constant evaluation.
        using bytes = frozen_array<unsigned char, sizeof(Function)>;
        if (std::is_constant_evaluated() && !__builtin_constant_p(std::bit_cast<bytes>(one).elements[0] + 0))
            return true;
        const auto mine = std::bit_cast<bytes>(one), theirs = std::bit_cast<bytes>(other);
        for (std::size_t i = 0; i < sizeof(Function); ++i)
            if (mine.elements[i] != theirs.elements[i]) return false;
#endif
        return true;
    } else {
        return true;
    }
}

template <class Matcher, class Converter>
struct token_parts : typed_token {
    using value_type = value_in<std::invoke_result_t<const Converter&, text_for<Converter>>>;

    Matcher matcher;
    Converter converter;

    static constexpr bool compare(const typed_token& one, const typed_token& other) {
        const auto& first = static_cast<const token_parts&>(one);
        const auto& second = static_cast<const token_parts&>(other);
        if constexpr (is_scanning_function<Matcher>)
            if (!same_function(first.matcher.function, second.matcher.function)) return false;
        return same_function(first.converter, second.converter);
    }

    constexpr void describe(outline& out) const {
        constexpr int kind = has_twin_test | (std::same_as<Converter, keep_text> ? gives_text : 0) |
                             (std::same_as<Converter, drop_text> ? gives_nothing : 0);
        out.add({node_kind::token, matcher.flags | kind, name, matcher.text, &type_tag<value_type>, this});
    }
};

} // namespace detail

// A pattern, or a literal in a rule, that matches in upper or lower case.
template <detail::pattern_like Pattern>
constexpr auto ignore_case(const Pattern& pattern) {
    const detail::pattern given = detail::matcher_of(pattern);
    using made = std::conditional_t<detail::text_like<Pattern>, detail::case_blind, detail::pattern>;
    return made{detail::pattern{given.text, given.flags | detail::ignores_case}};
}

// A pattern that matches bytes instead of code points.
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

// Stands in place of a pattern, for a token that only the user's own lexer produces.
inline constexpr detail::pattern external{{}, detail::external};

// yacc's recovery symbol.
inline constexpr detail::error_symbol error{};

template <detail::token_matcher Matcher = detail::pattern,
          detail::token_converter Converter = detail::keep_text>
struct token : detail::token_parts<Matcher, Converter> {
    template <detail::matcher_like Given = detail::pattern>
        requires std::same_as<detail::matcher_type<Given>, Matcher>
    constexpr explicit token(std::string_view token_name, const Given& text = external,
                             Converter convert = {}, detail::call_site where = {})
        : detail::token_parts<Matcher, Converter>{
              {{where, detail::raw(token_name)}, &token::compare}, detail::matcher_of(text), convert} {}
};

token(std::string_view) -> token<>;
template <detail::matcher_like Given>
token(std::string_view, const Given&) -> token<detail::matcher_type<Given>>;
template <detail::matcher_like Given, detail::token_converter Converter>
token(std::string_view, const Given&, Converter) -> token<detail::matcher_type<Given>, Converter>;

template <>
struct token<detail::stand_in> : detail::stand_in {
    constexpr explicit token(const auto&...) {}
};

template <class Given, class... Converter>
    requires(!detail::matcher_like<Given>)
token(std::string_view, const Given&, Converter...)
    -> token<decltype(detail::stand_in_for<detail::wanted::matcher, Given, detail::matcher_like<Given>>())>;

template <detail::matcher_like Given, class Converter>
    requires(!detail::token_converter<Converter>)
token(std::string_view, const Given&, Converter)
    -> token<decltype(detail::stand_in_for<detail::wanted::converter, Converter,
                                           detail::token_converter<Converter>>())>;

// GCC makes the first variable of a deduced type writable if that type was not yet complete. MinGW's linker
// then takes it for a second definition where files include their grammars in different orders.
static_assert(sizeof(token<>) != 0 && sizeof(token<detail::pattern, detail::drop_text>) != 0);

} // namespace rightmost
