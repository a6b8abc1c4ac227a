// A parser that a build step has written as code, beside the same under a method that has no such code.
#include "statements.hpp"

#include <common/dice.hpp>

#include <doctest/doctest.h>

#include <string>

namespace {

using namespace statements;

template <class Parser>
std::string all_that_shows(const std::string& text, const lr::limits& bounds) {
    std::string shown;
    diary notes{.text = {}, .calls = &shown};
    const auto outcome = Parser::parse(text, notes, bounds);
    for (const lr::parse_error& each : outcome.errors()) shown.append(each.to_string()) += '\n';
    return shown.append(notes.text).append(Parser::accepts(text, notes, bounds) ? "yes" : "no");
}

std::string program(testing::dice& random, bool has_forks) {
    const char* const rare[]{
        "if a {b=1;} else {}\n",
        "é = ...;",
        "while 1 { c = \"x ${d + \"\"} y\"; }",
        "# a = \"\n",
        "a=((((((((((((((((((((((((((((((((((((((((1))))))))))))))))))))))))))))))))))))))));",
        "iffy = elsewhere + justifying - bac; justify;"};
    std::string text;
    while (text.size() < 36'000)
        text += random.one_in(20)               ? rare[random.below(6)]
                : has_forks && random.one_in(5) ? (random.one_in(2) ? "go:+" : "go:-")
                : random.one_in(2)              ? "a=b+12;"
                                                : "xy = (3-z);\n";
    return text;
}

template <class Written, class Tabled>
void compare(bool has_forks) {
    static_assert(Written::path() == lr::parser_path::lanes && Tabled::path() != lr::parser_path::lanes);
    const char* const faults[]{"@", "..", "1e",   "99999999999", "(", ")",  "=",
                               ";", "if", "\xFF", "{",           "}", "\"", "${"};
    for (int seed = 0; seed < 16; ++seed) {
        CAPTURE(seed);
        testing::dice random(static_cast<std::uint64_t>(seed));
        std::string text = program(random, has_forks);
        REQUIRE(all_that_shows<Written>(text, {}).ends_with("yes"));
        for (int left = 3 * seed; left > 0; --left)
            text.insert(static_cast<std::size_t>(random.below(36'000)),
                        faults[random.below(seed % 2 == 0 ? 10 : 14)]);
        const lr::limits bounds{.depth = seed % 5 == 4 ? 30U : 1000U};
        CHECK((all_that_shows<Written>(text, bounds) == all_that_shows<Tabled>(text, bounds)));
    }
}

} // namespace

TEST_CASE("direct code runs the same actions and reports the same errors as the table") {
    compare<lr::parser<rules>, lr::parser<rules, lr::lalr>>(false);
}

TEST_CASE("so it does at forks") {
    compare<lr::parser<forked, lr::glr>, lr::parser<forked, lr::lr_k<2>>>(true);
}

TEST_CASE("so do lanes before the table loop") {
    compare<lr::parser<corrected>, lr::parser<corrected, lr::lalr>>(false);
}

TEST_CASE("the texts above are read in lanes, and those of a parser with a fixed stack are not") {
    namespace detail = rightmost::detail;
    using written = detail::compiled_parser<rules, lr::minimal_lr1>::precomputed;
    testing::dice random(0);
    CHECK(written::lexer_over<detail::table_lexer>::pays(
        detail::precomputed_part<detail::lane_tables, written::lanes>, program(random, false)));
    CHECK(lr::parser<rules>::path(lr::fixed_stack<9>{}) == lr::parser_path::table);
}
