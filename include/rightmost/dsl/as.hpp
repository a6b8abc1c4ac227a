// Converters from a token's text to its value.
#pragma once

#include <rightmost/driver/result.hpp>
#include <rightmost/support/compiler.hpp>
#include <rightmost/support/decimal.hpp>

#include <concepts>
#include <limits>
#include <string_view>
#include <type_traits>

namespace rightmost {
namespace detail {

template <class T>
concept integer = std::integral<T> && !std::same_as<T, bool> && sizeof(T) <= sizeof(std::uint64_t);

constexpr bool take_sign(std::string_view& text) {
    const bool negative = !text.empty() && text[0] == '-';
    if (negative || (!text.empty() && text[0] == '+')) text.remove_prefix(1);
    return negative;
}

// Sets the value from its sign and magnitude, if it is in range.
template <std::integral Integer>
constexpr bool narrow(bool negative, std::uint64_t magnitude, Integer& value) {
    constexpr auto largest = static_cast<std::uint64_t>((std::numeric_limits<Integer>::max)());
    if (magnitude > (!negative ? largest : std::is_signed_v<Integer> ? largest + 1 : 0)) return false;
    value = static_cast<Integer>(negative ? 0 - magnitude : magnitude);
    return true;
}

template <integer Integer>
constexpr conversion read_number(std::string_view text, Integer& value) {
    const bool negative = take_sign(text);
    const int mark = text.size() > 2 && text[0] == '0' ? text[1] | 0x20 : 0;
    const unsigned base = mark == 'x' ? 16 : mark == 'o' ? 8 : mark == 'b' ? 2 : 10;
    if (base != 10) text.remove_prefix(2);
    if (text.empty()) return conversion::malformed;
    std::uint64_t magnitude = 0;
    bool overflowed = false;
    for (const char character : text) {
        auto digit = static_cast<unsigned>(character - '0');
        if (digit > 9) [[unlikely]]
            digit = (character | 0x20) < 'a' ? base : (static_cast<unsigned>(character | 0x20) - 'a') + 10;
        if (digit >= base) return conversion::malformed;
        if (magnitude >> 59 != 0) [[unlikely]]
            overflowed = overflowed || magnitude > (~std::uint64_t{0} - digit) / base;
        magnitude = magnitude * base + digit;
    }
    return !overflowed && narrow(negative, magnitude, value) ? conversion::done : conversion::out_of_range;
}

template <std::floating_point Float>
RIGHTMOST_DETAIL_INLINE constexpr conversion read_number(std::string_view text, Float& value) {
    const bool negative = take_sign(text);
    if constexpr (std::same_as<Float, double>) {
        if (read_plain(text, value)) [[likely]] {
            if (negative) value = -value;
            return conversion::done;
        }
    }
    Float magnitude = 0;
    const conversion outcome = read_magnitude(text, magnitude);
    value = magnitude;
    if (negative) value = -value;
    return outcome;
}

template <class Number>
RIGHTMOST_DETAIL_COLD constexpr failure refuse_number(std::string_view text, conversion outcome) {
    fixed_text<owned_text::inline_size> why{};
    why << start_of(text, 40) << (text.size() > 40 ? "..." : "");
    if (outcome == conversion::malformed) {
        why << (integer<Number> ? " is not an integer" : " is not a number");
    } else if constexpr (integer<Number>) {
        constexpr auto largest = static_cast<std::uint64_t>((std::numeric_limits<Number>::max)());
        write_number(why << " is out of range (" << (std::is_signed_v<Number> ? "-" : ""),
                     std::is_signed_v<Number> ? largest + 1 : 0);
        write_number(why << " to ", largest);
        why << ")";
    } else {
        why << " is out of range for a "
            << (std::same_as<Number, float>    ? "float"
                : std::same_as<Number, double> ? "double"
                                               : "long double");
    }
    return failure{owned_text::brief(why.view())};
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
