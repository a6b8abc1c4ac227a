// What is written as JSON or TOML reads back equal.
#include <common/dice.hpp>
#include <rightmost/json.hpp>
#include <rightmost/toml.hpp>

#include <doctest/doctest.h>

#include <array>
#include <clocale>
#include <cstdlib>
#include <string>

namespace lr = rightmost;

namespace {

std::string random_string(testing::dice& dice) {
    constexpr std::array pieces{
        "a", "b.c", " ", "\\\"", "\\\\", "\\n", "\\u0000", "\\u007F", "é", "\\ud83d\\ude00", "'", "#", "]"};
    std::string text = "\"";
    for (int count = dice.below(4); count > 0; --count)
        text += pieces[static_cast<std::size_t>(dice.below(pieces.size()))];
    return text + '"';
}

// As JSON, with no null.
std::string random_value(testing::dice& dice, int depth, bool must_be_table = false) {
    constexpr std::array scalars{"true",
                                 "0",
                                 "-9223372036854775808",
                                 "9007199254740995",
                                 "2.7",
                                 "1.0",
                                 "-0.0",
                                 "5e-324",
                                 "1.7976931348623157e308",
                                 "1e22"};
    const int kind = must_be_table ? 3 : dice.below(depth > 0 ? 4 : 2);
    if (kind == 0) return scalars[static_cast<std::size_t>(dice.below(scalars.size()))];
    if (kind == 1) return random_string(dice);
    std::string text = kind == 2 ? "[" : "{";
    for (int left = dice.below(dice.one_in(20) ? 40 : 4); left > 0; --left) {
        if (kind == 3) text += random_string(dice) + ":";
        text += random_value(dice, depth - 1) + (left > 1 ? "," : "");
    }
    return text + (kind == 2 ? "]" : "}");
}

bool survives(const lr::config_value& value) {
    return *lr::json::parse(*lr::json::write(value)) == value &&
           *lr::toml::parse(*lr::toml::write(value)) == value;
}

} // namespace

TEST_CASE("random values read back equal") {
    testing::dice dice(6);
    for (int round = 0; round < 1000; ++round) {
        const std::string text = random_value(dice, 4, true);
        CAPTURE(text);
        REQUIRE(survives(*lr::json::parse(text)));
    }
}

TEST_CASE("a value nested to the limit can be copied, compared and written") {
    const auto dotted = [](int tables) {
        std::string text;
        for (int i = 1; i < tables; ++i) text += "a.";
        return lr::toml::parse(text + "a = 1");
    };
    const lr::config_document copy = *dotted(512);
    CHECK(survives(copy));
    CHECK(dotted(513).error().message().find("limit") != std::string::npos);
}

TEST_CASE("a float is written in its shortest form, and what TOML cannot hold is named") {
    CHECK(*lr::toml::write(*lr::toml::parse("gain = 2.70")) == "gain = 2.7\n");
    CHECK(lr::toml::write(*lr::json::parse(R"({"a": {"b": null}})")).error().key_path() == "a.b");
    CHECK(lr::toml::write(*lr::json::parse(R"({"a b": [{"c]": null}]})")).error().key_path() ==
          R"("a b"[0]."c]")");
}

#ifdef LOCALES
TEST_CASE("a locale with a decimal comma changes nothing") {
    REQUIRE(setenv("LOCPATH", LOCALES, 1) == 0);
    REQUIRE(std::setlocale(LC_NUMERIC, "comma") != nullptr);
    REQUIRE(*std::localeconv()->decimal_point == ',');
    const auto document = lr::toml::parse("gain = 2.7\nsmall = 1.2345678901234567e-30");
    CHECK(document->at_path("gain").as_double() == 2.7);
    CHECK(document->at_path("small").as_double() == 1.2345678901234567e-30);
    CHECK(lr::toml::write(*document)->starts_with("gain = 2.7\n"));
    CHECK(std::setlocale(LC_NUMERIC, "C") != nullptr);
}
#endif
