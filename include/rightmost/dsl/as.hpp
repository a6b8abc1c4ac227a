// Converters from a token's text to its value.
#pragma once

#include <rightmost/runtime/errors/result.hpp>
#include <rightmost/support/compiler.hpp>
#include <rightmost/support/numbers.hpp>

#include <concepts>
#include <string_view>
#include <type_traits>

namespace rightmost {
namespace detail {

template <class Number>
RIGHTMOST_DETAIL_COLD constexpr failure refuse_number(std::string_view text, conversion outcome) {
    return failure{owned_text::brief(number_refusal<Number>(text, outcome).view())};
}

template <class T>
struct convert_to {
    RIGHTMOST_DETAIL_INLINE constexpr auto operator()(std::string_view text) const {
        if constexpr (std::is_arithmetic_v<T>) {
            return number(text);
        } else {
            return T(text);
        }
    }

private:
    RIGHTMOST_DETAIL_INLINE static constexpr result<T> number(std::string_view text) {
        T value{};
        const conversion outcome = read_number(text, value);
        if (outcome != conversion::done) [[unlikely]]
            return refuse_number<T>(text, outcome);
        return value;
    }
};

template <class Converter>
inline constexpr bool is_number_converter = false;
template <class T>
inline constexpr bool is_number_converter<convert_to<T>> = std::is_arithmetic_v<T>;

struct keep_text {
    constexpr std::string_view operator()(std::string_view text) const { return text; }
};

struct drop_text {
    constexpr void operator()(std::string_view) const {}
};

} // namespace detail

// An integer (decimal, or after 0x, 0o or 0b), a float, or any type that a string_view constructs.
template <class T>
    requires detail::integer<T> || std::floating_point<T> || std::constructible_from<T, std::string_view>
inline constexpr detail::convert_to<T> as{};

// The token has no value, like a literal.
inline constexpr detail::drop_text drop{};

} // namespace rightmost
