// Nullable, FIRST and FOLLOW.
#include <common/both_ways.hpp>
#include <common/grammar_text.hpp>
#include <common/run_time_tables.hpp>
#include <common/textbook.hpp>

using namespace testing;

namespace {

constexpr bool is(const lr::terminal_set& set, std::string_view members) {
    std::size_t count = 0;
    for (; !members.empty(); ++count)
        if (!set.contains(take_word(members))) return false;
    return set.size() == count;
}

// Cycles in both relations, a nullable chain, and a rule that the start symbol does not lead to.
constexpr grammar_text tangled{"S -> A B c | d A\n"
                               "A -> B a A |\n"
                               "B -> A b | C\n"
                               "C ->\n"
                               "U -> A u"};

} // namespace

// Asks the compiler's view of a grammar and the one that was built at run time.
#define CHECK_SETS(written, ...)                                                                             \
    do {                                                                                                     \
        constexpr auto holds = [](const lr::grammar_view& grammar) { return __VA_ARGS__; };                  \
        CHECK_BOTH_WAYS(holds(lr::analysis<written>::grammar()));                                            \
        CHECK(holds(run_time_grammar(written).view()));                                                      \
    } while (false)

TEST_CASE("the expression grammar") {
    using textbook::expression;
    CHECK_SETS(expression, is(grammar.first("E"), "( id"));
    CHECK_SETS(expression, is(grammar.first("T"), "( id"));
    CHECK_SETS(expression, is(grammar.first(textbook::f), "( id"));
    CHECK_SETS(expression, is(grammar.follow("E"), "+ ) $"));
    CHECK_SETS(expression, is(grammar.follow("T"), "+ * ) $"));
    CHECK_SETS(expression, is(grammar.follow("F"), "+ * ) $"));
    CHECK_SETS(expression, !grammar.nullable("E"));
}

TEST_CASE("the grammar with one operator") {
    CHECK_SETS(textbook::one_operator, is(grammar.follow("S"), "o ) $"));
    CHECK_SETS(textbook::one_operator, is(grammar.follow("A"), "o ) $"));
}

TEST_CASE("FIRST and FOLLOW look through nullable symbols") {
    using textbook::optional;
    CHECK_SETS(optional, grammar.nullable("A") && grammar.nullable("B") && !grammar.nullable("D"));
    CHECK_SETS(optional, is(grammar.first("D"), "@ pub fn"));
    CHECK_SETS(optional, is(grammar.follow("A"), "pub fn"));
    CHECK_SETS(optional, is(grammar.follow("B"), "fn"));
}

TEST_CASE("sets that depend on each other") {
    CHECK_SETS(tangled, grammar.nullable("B") && !grammar.nullable("S"));
    CHECK_SETS(tangled, is(grammar.first("A"), "a b") && is(grammar.first("B"), "a b"));
    CHECK_SETS(tangled, is(grammar.first("S"), "a b c d") && grammar.first("C").empty());
    CHECK_SETS(tangled, is(grammar.follow("C"), "a c"));
}

TEST_CASE("a rule that is never reached adds nothing to FOLLOW") {
    CHECK_SETS(tangled, !grammar.reachable("U") && !grammar.reachable("u") && grammar.reachable("C"));
    CHECK_SETS(tangled, is(grammar.follow("A"), "a b c $"));
}

TEST_CASE("a set lists its terminals in the order of first use, and the end of input last") {
    const lr::terminal_set set = lr::analysis<textbook::expression>::grammar().follow("F");
    std::string listed;
    for (const std::string_view name : set) listed += name;
    CHECK(listed == "+*)$");
}
