// The textbook's right parses and its syntax error, through the packed tables and the driver.
#include <common/both_ways.hpp>
#include <common/textbook.hpp>

#include <ostream>

using namespace textbook;

namespace {

template <const auto& Grammar, lr::method Method = lr::minimal_lr1>
constexpr short_text right_parse_of(std::string_view input) {
    right_parse made;
    if (!lr::parser<Grammar, Method>::parse(input, made)) made.numbers << " error";
    return made.numbers;
}

// LR(0) has two conflicts on `*`, in which shifting is right.
constexpr lr::grammar expression_shifting{expression, lr::expect(2)};

template <const auto& Grammar, lr::method Method>
constexpr bool stops_at_the_star() {
    right_parse made;
    const auto outcome = lr::parser<Grammar, Method>::parse("id + * id", made);
    if (outcome) return false;
    const lr::parse_error& error = outcome.error();
    return error.offset == 5 && error.found() == "*" && error.expected().size() == 2 &&
           error.expected().contains("(") && error.expected().contains("id") &&
           made.numbers.view() == "6 4 2";
}

template <const auto& Grammar, lr::method Method>
void check_expression() {
    CHECK_BOTH_WAYS(right_parse_of<Grammar, Method>("id * id + id").view() == "6 4 6 3 2 6 4 1");
    CHECK_BOTH_WAYS(right_parse_of<Grammar, Method>("( id + id ) * id").view() == "6 4 2 6 4 1 5 4 6 3 2");
    CHECK_BOTH_WAYS(stops_at_the_star<Grammar, Method>());
}

} // namespace

TEST_CASE("every method gives the expression grammar the same right parses and the same error") {
    SUBCASE("LR(0)") { check_expression<expression_shifting, lr::lr0>(); }
    SUBCASE("SLR") { check_expression<expression, lr::slr>(); }
    SUBCASE("LALR") { check_expression<expression, lr::lalr>(); }
    SUBCASE("minimal LR(1)") { check_expression<expression, lr::minimal_lr1>(); }
    SUBCASE("canonical LR(1)") { check_expression<expression, lr::canonical_lr1>(); }
}

TEST_CASE("the right parses of the other grammars") {
    CHECK_BOTH_WAYS(right_parse_of<one_operator>("i o i").view() == "3 2 3 1");
    CHECK_BOTH_WAYS(right_parse_of<pairs>("a b b").view() == "3 2 3 1");
    CHECK_BOTH_WAYS(right_parse_of<handles>("f g g c d e").view() == "3 2 4 1");
    CHECK_BOTH_WAYS(right_parse_of<lists>("( id , ( id ) )").view() == "2 4 2 4 1 3 1");
}
