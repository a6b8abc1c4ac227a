#include <common/dice.hpp>
#include <dsl/parsing.hpp>

#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <limits>
#include <random>
#include <string>

namespace {

namespace detail = lr::detail;

template <class Float>
Float by_c_library(const std::string& digits) {
    if constexpr (std::same_as<Float, float>)
        return std::strtof(digits.c_str(), nullptr);
    else if constexpr (std::same_as<Float, double>)
        return std::strtod(digits.c_str(), nullptr);
    else
        return std::strtold(digits.c_str(), nullptr);
}

// For a number that is not zero. Constant evaluation takes the exact path, which run time mostly avoids.
template <class Float>
void compare(const std::string& digits) {
    CAPTURE(digits);
    const auto wanted = by_c_library<Float>(digits);
    const Float refused = -1;
    const Float value = wanted == 0 || std::isinf(wanted) ? refused : wanted;
    REQUIRE(lr::as<Float>(digits).value_or(refused) == value);
    Float exact = refused;
    detail::round_exactly(detail::read_decimal(digits), exact);
    REQUIRE(exact == value);
}

// All the digits of a number; 800 are enough for any point halfway between doubles.
std::string in_full(long double value) {
    char digits[900];
    return {digits, static_cast<std::size_t>(std::snprintf(digits, sizeof digits, "%.800Le", value))};
}

template <class Float>
void compare_around_halfway(Float low) {
    const Float largest = std::numeric_limits<Float>::max();
    const long double gap =
        low < largest ? std::nextafter(low, largest) - low : low - std::nextafter(low, Float{0});
    const std::string halfway = in_full(low + gap / 2);
    const std::size_t exponent = halfway.find('e');
    compare<Float>(halfway);
    compare<Float>(std::string(halfway).insert(exponent, "1"));

    std::string below = halfway;
    const std::size_t last = below.find_last_not_of("0.", exponent - 1);
    --below[last];
    for (std::size_t i = last + 1; i < exponent; ++i) below[i] = below[i] == '.' ? '.' : '9';
    compare<Float>(below);
}

} // namespace

TEST_CASE_TEMPLATE("an integer is read up to its limits and no further", Integer, std::int8_t, std::uint8_t,
                   std::int16_t, std::uint16_t, std::int32_t, std::uint32_t, std::int64_t, std::uint64_t) {
    using limits = std::numeric_limits<Integer>;
    const std::string least = std::to_string(limits::min());
    const std::string most = std::to_string(limits::max());
    CHECK(*lr::as<Integer>(least) == limits::min());
    CHECK(*lr::as<Integer>(most) == limits::max());
    CHECK(*lr::as<Integer>("+" + std::string(30, '0') + most) == limits::max());
    CHECK_BOTH_WAYS(*lr::as<Integer>("-0") == 0);

    // No limit ends in a 9.
    const auto further = [](std::string number) { return ++number.back(), number; };
    const std::string range = " is out of range (" + least + " to " + most + ")";
    for (const std::string& beyond :
         {further(most), limits::is_signed ? further(least) : "-1", most + "0",
          std::string("18446744073709551620"), std::string("0x10000000000000001")})
        CHECK(lr::as<Integer>(beyond).error().message() == beyond + range);
}

TEST_CASE("an integer may be written in four bases") {
    CHECK_BOTH_WAYS(*lr::as<int>("-0x7fF") == -0x7FF);
    CHECK_BOTH_WAYS(*lr::as<int>("0O17") == 15);
    CHECK_BOTH_WAYS(*lr::as<int>("0b101") == 5);
    CHECK_BOTH_WAYS(*lr::as<int>("010") == 10);
    CHECK_BOTH_WAYS(*lr::as<std::uint64_t>("0xFFFFFFFFFFFFFFFF") == ~std::uint64_t{0});
    CHECK_BOTH_WAYS(*lr::as<std::int64_t>("-9223372036854775808") ==
                    std::numeric_limits<std::int64_t>::min());
}

TEST_CASE("only the digits of its base make an integer") {
    const std::pair<std::string, std::string_view> bases[]{
        {"1", "0123456789"}, {"0x1", "0123456789ABCDEFabcdef"}, {"0o1", "01234567"}, {"0b1", "01"}};
    for (const auto& [start, digits] : bases) {
        std::string taken;
        for (int byte = 0; byte < 256; ++byte)
            if (lr::as<int>(start + static_cast<char>(byte))) taken += static_cast<char>(byte);
        CHECK(taken == digits);
    }
    for (const std::string bad : {"", "-", "+-1", "0x", "0x-1", " 1", "1.0"})
        CHECK(lr::as<int>(bad).error().message() == bad + " is not an integer");
}

TEST_CASE("a float may lack either side of its point, but not both") {
    CHECK_BOTH_WAYS(*lr::as<double>(".5") == 0.5);
    CHECK_BOTH_WAYS(*lr::as<double>("+5.E+1") == 50);
    CHECK_BOTH_WAYS(*lr::as<double>("0e999999999999999999999") == 0);
    CHECK(std::signbit(*lr::as<double>("-0.0")));
    for (const std::string bad :
         {"", ".", "-", "e5", ".e5", "1e", "1e+", "1.2.3", "1,5", "1e5x", "inf", "nan", "0x1p3"})
        CHECK(lr::as<double>(bad).error().message() == bad + " is not a number");
}

TEST_CASE("floats are rounded as the compiler rounds its literals") {
    CHECK_BOTH_WAYS(*lr::as<double>("0.1") == 0.1);
    CHECK_BOTH_WAYS(*lr::as<double>("1e23") == 1e23);
    CHECK_BOTH_WAYS(*lr::as<double>("9007199254740993") == 9007199254740992.0);
    CHECK_BOTH_WAYS(*lr::as<double>("9007199254740993.0000000000000000000000001") == 9007199254740994.0);
    CHECK_BOTH_WAYS(*lr::as<double>("-1.7976931348623158e308") == -1.7976931348623157e308);
    CHECK_BOTH_WAYS(*lr::as<double>("2.2250738585072011e-308") == 2.2250738585072011e-308);
    CHECK_BOTH_WAYS(*lr::as<double>("2.4703282292062328e-324") == std::numeric_limits<double>::denorm_min());
    CHECK_BOTH_WAYS(*lr::as<float>("1.00000017881393432617187499") == 1.00000017881393432617187499F);
    CHECK_BOTH_WAYS(*lr::as<float>("3.4028235e38") == std::numeric_limits<float>::max());
    CHECK_BOTH_WAYS(*lr::as<long double>("3.14159265358979323846264338") == 3.14159265358979323846264338L);
}

TEST_CASE("a float that would be infinite or vanish is out of range") {
    CHECK_BOTH_WAYS(complaint(lr::as<double>("1.7976931348623159e308")) ==
                    "1: 1.7976931348623159e308 is out of range for a double");
    CHECK_BOTH_WAYS(complaint(lr::as<float>("-1e39")) == "1: -1e39 is out of range for a float");
    CHECK_BOTH_WAYS(!lr::as<double>("2.4703282292062327e-324"));
    CHECK_BOTH_WAYS(!lr::as<double>("1e99999999999999999999"));
    CHECK_BOTH_WAYS(!lr::as<double>("1e-99999999999999999999"));
}

TEST_CASE_TEMPLATE("random decimals are read as the C library reads them", Float, float, double,
                   long double) {
    std::mt19937 random(5);
    const auto below = [&](int bound) { return static_cast<int>(random() % static_cast<unsigned>(bound)); };
    constexpr int reach = std::numeric_limits<Float>::max_exponent10 + 40;
    for (int round = 0; round < (reach > 1000 ? 300 : 4000); ++round) {
        std::string digits(1, static_cast<char>('1' + below(9)));
        for (int more = below(round % 8 == 0 ? 120 : 20); more > 0; --more)
            digits += static_cast<char>('0' + below(10));
        digits.insert(0, static_cast<std::size_t>(below(3)), '0');
        if (below(4) != 0) digits.insert(random() % (digits.size() + 1), ".");
        compare<Float>(digits + "e" +
                       std::to_string(round % 2 == 0 ? below(50) - 25 : below(2 * reach) - reach));
    }
    compare<Float>("0." + std::string(6000, '0') + "1e6001");
    compare<Float>(std::string(20'000, '7') + "e-20000");
}

TEST_CASE_TEMPLATE("halfway cases round to even, and their neighbours away from them", Float, float, double) {
    using limits = std::numeric_limits<Float>;
    std::mt19937_64 random(6);
    for (const Float edge : {Float{0}, limits::denorm_min(), limits::min() - limits::denorm_min(),
                             limits::min(), Float{1}, limits::max()})
        compare_around_halfway(edge);
    for (int round = 0; round < 150; ++round) {
        const auto mantissa = static_cast<Float>(random() >> (64 - limits::digits));
        const int exponent = static_cast<int>(random() % (2 * limits::max_exponent)) - limits::max_exponent;
        compare_around_halfway(std::ldexp(mantissa, exponent - limits::digits));
    }
}

TEST_CASE("any type that a view constructs is a converter's type") {
    CHECK(lr::as<std::string>("abc") == "abc");
}

TEST_CASE("digits with a point and no exponent round as strtod does") {
    testing::dice dice(5);
    for (int round = 0; round < 100'000; ++round) {
        std::string digits(1, static_cast<char>('1' + dice.below(9)));
        for (int count = dice.between(dice.one_in(2) ? 0 : 14, 19); count > 0; --count)
            digits += static_cast<char>('0' + dice.below(10));
        digits.insert(static_cast<std::size_t>(dice.below(static_cast<int>(digits.size()) + 1)), ".");
        REQUIRE(*lr::as<double>(digits) == by_c_library<double>(digits));
    }
    // Halfway between two doubles, and just above.
    CHECK_BOTH_WAYS(*lr::as<double>("9007199254740993.0") == 9007199254740992.0);
    CHECK_BOTH_WAYS(*lr::as<double>("9007199254740993.01") == 9007199254740994.0);
    CHECK_BOTH_WAYS(!lr::as<double>("1.2345678x9") && !lr::as<double>("."));
}
