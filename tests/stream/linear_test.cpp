// The time of streams and of repair is in line with the input. A step is a basic block.
#include <common/sample_grammars.hpp>

#include <rightmost/repair.hpp>
#include <rightmost/stream.hpp>

#include <doctest/doctest.h>

#include <cstdint>

extern std::uint64_t steps_taken;

using namespace testing;

namespace {

constexpr lr::limits unlimited{.depth = 1'000'000, .errors = 1'000'000, .lookahead = 16};
constexpr double linear = 5.5;

// How many times the steps four times as many pieces take: 4 if linear, and towards 16 if quadratic.
double growth(int fewest, const auto& run) {
    const std::uint64_t before = steps_taken;
    run(fewest);
    const std::uint64_t between = steps_taken;
    run(4 * fewest);
    REQUIRE(between > before);
    return static_cast<double>(steps_taken - between) / static_cast<double>(between - before);
}

template <class Sample>
double status_growth(std::string_view start, std::string_view piece,
                     lr::stream_status wanted = lr::stream_status::unfinished) {
    return growth(100, [&](int count) {
        std::string notes;
        lr::stream<typename Sample::parser> stream(notes, unlimited);
        for (stream.feed(start); count > 0; --count) {
            stream.feed(piece);
            REQUIRE(stream.status() == wanted);
        }
    });
}

template <class Sample>
double repair_growth(int fewest, std::string_view start, std::string_view piece) {
    return growth(fewest, [&](int count) {
        std::string text(start), notes;
        while (count-- > 0) text += piece;
        REQUIRE(lr::repair<typename Sample::parser>(text, notes, unlimited).whole());
    });
}

struct right_recursive {
    static constexpr lr::grammar grammar{all.is(lr::opt(name, ";", all)), lr::context<std::string>};
    using parser = lr::parser<grammar>;
};

std::string times(int count, std::string_view piece) {
    std::string text;
    while (count-- > 0) text += piece;
    return text;
}

} // namespace

TEST_CASE("the status after each piece of a long token") {
    const std::string letters(2000, 'x');
    CHECK(status_growth<plain_sample>("a = \"", letters) < linear);
    CHECK(status_growth<plain_sample>("a = 1; #", letters, lr::stream_status::sentence) < linear);
    CHECK(status_growth<recovering_sample>("a = \"", letters) < linear);
    CHECK(status_growth<modal_sample>("'", letters) < linear);
}

TEST_CASE("the status after each piece of a split or of a deep nesting") {
    CHECK(status_growth<general_sample>("a", times(10, " 1")) < linear);
    CHECK(status_growth<plain_sample>("a =", times(100, "(")) < linear);
    CHECK(status_growth<modal_sample>("", times(100, "'{")) < linear);
    CHECK(status_growth<right_recursive>("", times(50, "a;"), lr::stream_status::sentence) < linear);
}

TEST_CASE("a split that is fed a byte at a time") {
    CHECK(growth(300, [](int count) {
              std::string notes;
              lr::stream<general_sample::parser> stream(notes);
              for (const char byte : "a" + times(count, " 1") + ";") stream.feed({&byte, 1});
              REQUIRE(stream.finish());
          }) < linear);
}

TEST_CASE("repair of many errors on a deep stack, in a split, and with no token between them") {
    CHECK(repair_growth<plain_sample>(200, "a =", times(20, "(") + "1 2,") < linear);
    CHECK(repair_growth<general_sample>(100, "a", times(20, " 1") + " ?") < linear);
    CHECK(repair_growth<modal_sample>(2000, "", "$ ") < linear);
}
