// Reading numbers from text.
#pragma once

#include <rightmost/support/decimal.hpp>
#include <rightmost/support/text.hpp>

#include <concepts>
#include <limits>
#include <string_view>
#include <type_traits>

namespace rightmost::detail {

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
RIGHTMOST_DETAIL_COLD constexpr fixed_text<120> number_refusal(std::string_view text, conversion outcome) {
    fixed_text<120> why{};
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
    return why;
}

} // namespace rightmost::detail
