#include <dsl/parsing.hpp>

#include <memory>
#include <string>
#include <utility>

namespace {

using pointer = std::unique_ptr<int>;

constexpr lr::result<int> good = 7;
constexpr lr::result<int> bad = lr::fail("no good");

} // namespace

static_assert(std::same_as<decltype(*std::declval<lr::result<int>&>()), int&>);
static_assert(std::same_as<decltype(*good), const int&>);
static_assert(std::same_as<decltype(std::declval<lr::result<int>>().value()), int&&>);
static_assert(std::is_void_v<decltype(*lr::result<>{})>);
static_assert(!std::is_convertible_v<lr::result<int>, bool>);
static_assert(!std::is_convertible_v<int*, lr::result<pointer>>);
static_assert(!std::is_copy_constructible_v<lr::result<pointer>>);
static_assert(std::is_nothrow_move_constructible_v<lr::result<pointer>>);

TEST_CASE("a result with a value") {
    CHECK_BOTH_WAYS(static_cast<bool>(good));
    CHECK_BOTH_WAYS(good.value() == 7);
    CHECK_BOTH_WAYS(good.value_or(1) == 7);
    CHECK_BOTH_WAYS(good.partial().value_or(1) == 7);
    CHECK_BOTH_WAYS(good.errors().empty());
    CHECK_BOTH_WAYS((good == 7 && good != 8));
    CHECK_BOTH_WAYS(lr::result<text>(text("abc"))->size == 3);
    CHECK_BOTH_WAYS(lr::result<>{}.has_value());
}

TEST_CASE("a result with an error") {
    CHECK_BOTH_WAYS(!bad);
    CHECK_BOTH_WAYS(bad.value_or(1) == 1);
    CHECK_BOTH_WAYS(!bad.partial());
    CHECK_BOTH_WAYS(bad.errors().size() == 1);
    CHECK_BOTH_WAYS((bad != 0));
    CHECK_BOTH_WAYS(!lr::result<>(lr::fail("no")));
    CHECK(bad.error().message() == "no good");
}

TEST_CASE("a result of bool is true if it has a value, even a false one") {
    constexpr lr::result<bool> held = false;
    CHECK_BOTH_WAYS((held.has_value() && !*held));

    lr::result<bool> failed = lr::fail("no");
    const lr::result<bool> copy(failed);
    failed = true;
    CHECK_FALSE(copy.has_value());
}

TEST_CASE("a result does not turn one of another type into a bool") {
    CHECK_BOTH_WAYS(!std::is_constructible_v<lr::result<bool>, lr::result<int>>);
}

TEST_CASE("asking for a value that is not there throws the error") {
    CHECK_THROWS_WITH_AS(static_cast<void>(bad.value()), "1:1: no good", lr::bad_result);
    CHECK_THROWS_AS(static_cast<void>(*bad), lr::bad_result);
    CHECK_THROWS_AS(static_cast<void>(lr::result<text>(lr::fail("no"))->size), lr::bad_result);
    CHECK_THROWS_AS(lr::result<>(lr::fail("no")).value(), lr::bad_result);
}

TEST_CASE("a move-only value can be taken out") {
    CHECK(*lr::result<pointer>(std::make_unique<int>(3)).value() == 3);
    CHECK(*lr::result<pointer>(std::make_unique<int>(3)).value_or(nullptr) == 3);
}

TEST_CASE("results are assigned in every direction") {
    constexpr auto assigned = [](lr::result<int> to, const lr::result<int>& from) { return to = from; };
    CHECK_BOTH_WAYS(complaint(assigned(good, bad)) == "1: no good");
    CHECK_BOTH_WAYS(complaint(assigned(lr::fail("other"), bad)) == "1: no good");
    CHECK_BOTH_WAYS(*assigned(bad, good) == 7);
}

TEST_CASE("a failure owns its text, however long") {
    for (const std::size_t size : {0U, 119U, 120U, 121U, 5000U}) {
        lr::result<int> original = lr::fail(std::string(size, 'x'));
        const lr::result<int> copy = original;
        original = 1;
        CHECK(copy.error().message() == std::string(size, 'x'));
        CHECK_THROWS_AS(static_cast<void>(*copy), lr::bad_result);
    }
}

TEST_CASE("assigning a result replaces all of its errors") {
    static constexpr lr::nonterminal<> lines{"lines"};
    static constexpr lr::grammar recovering{lines.is(), lines.is(lines, "a", ";"),
                                            lines.is(lines, lr::error, ";")};
    constexpr auto errors_after = [](std::string_view second) {
        lr::result<> outcome = lr::parser<recovering>::parse("?;a;a;?;a;a;?;");
        const std::size_t before = outcome.errors().size();
        outcome = lr::parser<recovering>::parse(second);
        return 10 * before + outcome.errors().size();
    };
    CHECK_BOTH_WAYS(errors_after("a;") == 30);
    CHECK_BOTH_WAYS(errors_after("?;") == 31);
    CHECK_BOTH_WAYS(errors_after("?;a;a;?;") == 32);
}
