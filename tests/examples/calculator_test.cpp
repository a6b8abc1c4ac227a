#include <calculator/calculator.hpp>
#include <dsl/parsing.hpp>

using calculator::parser;

TEST_CASE("the calculator follows precedence and associativity") {
    CHECK_BOTH_WAYS(*parser::parse("2 * (3 + 4)") == 14);
    CHECK_BOTH_WAYS(*parser::parse("2 + 3 * 4") == 14);
    CHECK_BOTH_WAYS(*parser::parse("8 - 4 - 2") == 2);
    CHECK_BOTH_WAYS(*parser::parse("8 / 4 / 2") == 1);
    CHECK_BOTH_WAYS(*parser::parse("-1 - -2.5e1\r\n") == 24);
}

TEST_CASE("the calculator says what is wrong, and where") {
    CHECK_BOTH_WAYS(complaint(parser::parse("1 + 6 / (2 - 2)")) == "5: division by zero");
    CHECK_BOTH_WAYS(complaint(parser::parse("2 * 1e999")) == "5: 1e999 is out of range for a double");
    CHECK_BOTH_WAYS(expected_names(parser::parse("(1 + 2")) == "+ - * / )");
    CHECK_BOTH_WAYS(error_column(parser::parse("1 + * 2")) == 5);
}
