// A file keeps its exceptions in a program where another has none.
#include "mixed_exceptions.hpp"

#include <doctest/doctest.h>

int mixed::may_throw(counted&&) { throw rightmost::bad_result(rightmost::parse_error()); }

TEST_CASE("demanding the value of a failed parse throws") {
    CHECK(mixed::without_exceptions() == 0);
    const auto failed = mixed::parser::parse("?");
    CHECK_THROWS_AS(static_cast<void>(failed.value()), rightmost::bad_result);
    CHECK_THROWS_AS(static_cast<void>(*failed), rightmost::bad_result);
    CHECK_THROWS_AS(static_cast<void>(mixed::parser::parse("?").value()), rightmost::bad_result);
}

TEST_CASE("an exception from an action destroys the values") {
    CHECK_THROWS_AS(static_cast<void>(mixed::parser::parse("x!")), rightmost::bad_result);
    CHECK(mixed::counted::alive == 0);
}
