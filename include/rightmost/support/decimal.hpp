// Correctly rounded decimal to binary floating point, in constant evaluation too and in any locale.
#pragma once

#include <rightmost/support/compiler.hpp>

#include <bit>
#include <charconv>
#include <concepts>
#include <cstdint>
#include <cstring>
#include <limits>
#include <string_view>
#include <type_traits>

namespace rightmost::detail {

enum class conversion { done, malformed, out_of_range };

// A decimal number: its digits, with perhaps a point among them, times a power of ten.
struct decimal {
    std::string_view digits;
    std::uint64_t leading; // their value, if there are at most 19
    std::int64_t count;    // without zeros at the start
    std::int64_t exponent; // of the last digit
    bool valid;
};

constexpr decimal read_decimal(std::string_view text) {
    const char* at = text.data();
    const char* const end = at + text.size();
    decimal number{};
    const char* point = end;
    for (; at != end; ++at) {
        if (const auto digit = static_cast<unsigned char>(*at - '0'); digit < 10) {
            number.leading = number.leading * 10 + digit;
            number.count += number.count != 0 || digit != 0 ? 1 : 0;
        } else if (*at == '.' && point == end) {
            point = at;
        } else {
            break;
        }
    }
    number.digits = {text.data(), static_cast<std::size_t>(at - text.data())};
    if (number.digits.size() == (point != end ? 1U : 0U)) return number;
    if (point != end) number.exponent = point + 1 - at;
    if (at != end && (*at | 0x20) == 'e') {
        const bool negative = ++at != end && *at == '-';
        if (at != end && (negative || *at == '+')) ++at;
        if (at == end) return number;
        std::int64_t written = 0;
        for (; at != end && *at >= '0' && *at <= '9'; ++at)
            if (written < std::int64_t{1} << 50) written = written * 10 + (*at - '0');
        number.exponent += negative ? -written : written;
    }
    number.valid = at == end;
    return number;
}

// Whether a number that is out of range, perhaps after a sign, is so because it is too near to zero.
constexpr bool is_tiny(std::string_view text) {
    const decimal number = read_decimal(text.substr(text[0] == '-' || text[0] == '+' ? 1 : 0));
    return number.count + number.exponent < 0;
}

template <int Limbs>
struct big_number {
    std::uint32_t limbs[static_cast<unsigned>(Limbs)]{};
    int size = 0;

    constexpr void multiply_add(std::uint32_t factor, std::uint64_t carry = 0) {
        for (int i = 0; i < size; ++i, carry >>= 32)
            limbs[i] = static_cast<std::uint32_t>(carry += std::uint64_t{limbs[i]} * factor);
        if (carry != 0) limbs[size++] = static_cast<std::uint32_t>(carry);
    }

    constexpr void multiply_by_power(std::uint32_t base, std::int64_t exponent) {
        while (exponent > 0) {
            std::uint32_t factor = 1;
            for (; exponent > 0 && factor <= 0xFFFFFFFFU / base; --exponent) factor *= base;
            multiply_add(factor);
        }
    }

    [[nodiscard]] constexpr int bits() const { return 32 * size - std::countl_zero(limbs[size - 1]); }

    [[nodiscard]] constexpr bool is_less(const big_number& other) const {
        if (size != other.size) return size < other.size;
        int i = size - 1;
        while (i > 0 && limbs[i] == other.limbs[i]) --i;
        return limbs[i] < other.limbs[i];
    }

    // One step of long division: the next bit of the quotient.
    constexpr bool divide_step(const big_number& divisor) {
        const bool bit = !is_less(divisor);
        std::int64_t borrow = 0;
        for (int i = 0; bit && i < size; ++i, borrow >>= 32)
            limbs[i] = static_cast<std::uint32_t>(borrow += std::int64_t{limbs[i]} - divisor.limbs[i]);
        while (size > 0 && limbs[size - 1] == 0) --size;
        multiply_add(2);
        return bit;
    }
};

template <std::floating_point Float>
constexpr Float times_power_of_two(Float value, int exponent) {
    for (; exponent >= 30; exponent -= 30) value *= Float{1 << 30};
    for (; exponent <= -30; exponent += 30) value /= Float{1 << 30};
    return exponent >= 0 ? value * static_cast<Float>(1 << exponent)
                         : value / static_cast<Float>(1 << -exponent);
}

// Divides the number, as a fraction of two big integers, bit by bit, and rounds to even.
template <std::floating_point Float>
RIGHTMOST_DETAIL_COLD constexpr conversion round_exactly(const decimal& number, Float& value) {
    using traits = std::numeric_limits<Float>;
    // No halfway case has more digits than this; those after them only tell whether it is exact.
    constexpr int most_digits = traits::digits - traits::min_exponent + traits::min_exponent10 + 8;
    constexpr int smallest = traits::min_exponent10 - traits::max_digits10 - 2;
    const std::int64_t magnitude = number.count + number.exponent;
    if (magnitude > traits::max_exponent10 + 1 || magnitude < smallest) return conversion::out_of_range;

    big_number<(most_digits - smallest) / 9 + 8> above;
    decltype(above) below;
    std::int64_t used = 0;
    bool inexact = false;
    for (const char digit : number.digits) {
        if (digit == '.' || (digit == '0' && used == 0)) continue;
        if (used == most_digits) {
            inexact = inexact || digit != '0';
            continue;
        }
        above.multiply_add(10, static_cast<std::uint64_t>(digit - '0'));
        ++used;
    }
    int exponent = static_cast<int>(magnitude - used);
    below.multiply_add(1, 1);
    (exponent > 0 ? above : below).multiply_by_power(5, exponent > 0 ? exponent : -exponent);
    const int excess = above.bits() - below.bits();
    (excess > 0 ? below : above).multiply_by_power(2, excess > 0 ? excess : -excess);
    exponent += excess + 1;
    if (above.is_less(below)) {
        above.multiply_add(2);
        --exponent;
    }

    // The number is now 0.1xxx (binary) times 2 to the exponent.
    const int bits = traits::digits - (exponent < traits::min_exponent ? traits::min_exponent - exponent : 0);
    Float mantissa = 0;
    bool odd = false;
    for (int i = 0; i < bits; ++i)
        mantissa = 2 * mantissa + ((odd = above.divide_step(below)) ? Float{1} : Float{0});
    if (bits >= 0 && above.divide_step(below) && (odd || inexact || above.size != 0)) mantissa += 1;
    const bool carried = mantissa >= times_power_of_two(Float{1}, traits::digits);
    if (mantissa < 1 || exponent + (carried ? 1 : 0) > traits::max_exponent) return conversion::out_of_range;
    value = times_power_of_two(mantissa, exponent - bits);
    return conversion::done;
}

inline constexpr double exact_powers_of_ten[]{1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                              1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                              1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

// Most numbers are a few digits with perhaps a point. Reads such a one, and returns whether it was.
RIGHTMOST_DETAIL_INLINE constexpr bool read_plain(std::string_view text, double& value) {
    if (text.empty() || text.size() > 19) return false;
    const char* at = text.data();
    const char* const end = at + text.size();
    std::uint64_t digits = 0;
    for (unsigned digit = 0; at != end && (digit = static_cast<unsigned char>(*at - '0')) < 10; ++at)
        digits = 10 * digits + digit;
    if (at == end && digits >> 63 == 0) {
        value = static_cast<double>(static_cast<std::int64_t>(digits));
        return true;
    }
    if (at == end || *at != '.' || text.size() == 1) return false;
    const std::ptrdiff_t places = end - ++at;
    for (std::uint64_t eight = 0;
         !std::is_constant_evaluated() && std::endian::native == std::endian::little && end - at >= 8;
         at += 8) {
        std::memcpy(&eight, at, 8);
        eight -= 0x3030303030303030U;
        if ((((eight + 0x7676767676767676U) | eight) & 0x8080808080808080U) != 0) return false;
        // Pairs of digits, then fours, then all.
        eight = (eight * 10 + (eight >> 8)) & 0x00FF00FF00FF00FFU;
        eight = (eight * 100 + (eight >> 16)) & 0x0000FFFF0000FFFFU;
        digits = digits * 100'000'000 + ((eight * 10'000 + (eight >> 32)) & 0xFFFFFFFFU);
    }
    for (unsigned digit = 0; at != end && (digit = static_cast<unsigned char>(*at - '0')) < 10; ++at)
        digits = 10 * digits + digit;
    if (at != end) return false;
    if (digits >> 53 == 0) {
        value = static_cast<double>(static_cast<std::int64_t>(digits)) / exact_powers_of_ten[places];
        return true;
    }
#if RIGHTMOST_DETAIL_GNU && defined(__SIZEOF_INT128__)
    // A quotient of 62 or 63 bits, whose last tells whether more would follow, rounds as the exact one does.
    __extension__ using wide = unsigned __int128;
    const auto divisor = static_cast<std::uint64_t>(exact_powers_of_ten[places]);
    const int shift = 62 + std::countl_zero(digits) - std::countl_zero(divisor);
    const wide dividend = wide{digits} << shift;
    const auto quotient = static_cast<std::uint64_t>(dividend / divisor);
    const bool inexact = static_cast<std::uint64_t>(dividend) != quotient * divisor;
    value = static_cast<double>(static_cast<std::int64_t>(quotient | (inexact ? 1U : 0U))) *
            std::bit_cast<double>(static_cast<std::uint64_t>(1023 - shift) << 52);
    return true;
#else
    return false;
#endif
}

// Reads digits, a point and an exponent; no sign. A number that is not zero but rounds to it is out of range.
template <std::floating_point Float>
RIGHTMOST_DETAIL_NOINLINE constexpr conversion read_magnitude(std::string_view text, Float& value) {
    const decimal number = read_decimal(text);
    if (!number.valid) return conversion::malformed;
    // Clinger's case: both operands are exact, so the one operation rounds correctly.
    constexpr bool narrow = std::numeric_limits<Float>::digits < 53;
    const std::int64_t power = number.exponent < 0 ? -number.exponent : number.exponent;
    if (number.count == 0 || (number.count <= (narrow ? 7 : 15) && power <= (narrow ? 10 : 22))) {
        const auto scale = static_cast<Float>(exact_powers_of_ten[number.count == 0 ? 0 : power]);
        value = number.exponent < 0 ? static_cast<Float>(number.leading) / scale
                                    : static_cast<Float>(number.leading) * scale;
        return conversion::done;
    }
#if defined(__GLIBCXX__) && defined(__cpp_lib_to_chars) && _GLIBCXX_RELEASE >= 12
    if constexpr (std::numeric_limits<Float>::digits <= 53)
        if (!std::is_constant_evaluated() && number.count < 100 && power < 200 &&
            std::from_chars(text.data(), text.data() + text.size(), value).ec == std::errc{})
            return conversion::done;
#endif
    return round_exactly(number, value);
}

} // namespace rightmost::detail
