// Declarations: precedence, expectations, start symbols, groups and methods.
#include <dsl/parsing.hpp>

namespace {

using std::string_view;

constexpr lr::token id{"id", "[a-z]"};
constexpr lr::token product{"product", "[*/]"};
constexpr lr::nonterminal<text> expression{"expression"};

constexpr auto infix(string_view mark) {
    return expression.is(expression, mark, expression).then([mark](text left, text right) {
        return text("(", left, mark, right, ")");
    });
}

constexpr lr::rules operators{
    infix("+"),
    infix("-"),
    infix("^"),
    infix("<"),
    expression.is(expression, product, expression).then([](text left, string_view mark, text right) {
        return text("(", left, mark, right, ")");
    }),
    expression.is("-", expression).prec("sign").then([](text operand) { return text("(-", operand, ")"); }),
    expression.is("!", expression).then([](text operand) { return text("(!", operand, ")"); }).prec(product),
    expression.is(id),
    lr::rules{lr::nonassoc("<"), lr::left("+", "-")},
    lr::left(product),
    lr::precedence("sign"),
    lr::right("^"),
};
constexpr lr::grammar expressions{operators};
using grouping = lr::parser<expressions>;

constexpr lr::nonterminal<text> statement{"statement"};
constexpr lr::nonterminal<text> first{"first"};
constexpr lr::nonterminal<text> second{"second"};

constexpr lr::grammar statements{
    operators,
    lr::start(statement),
    statement.is("when", statement).then([](text body) { return text("when{", body, "}"); }),
    statement.is("when", statement, "else", statement).then([](text body, text other) {
        return text("when{", body, "}else{", other, "}");
    }),
    statement.is(expression, ";"),
    statement.is(second),
    statement.is(first),
    first.is("go").then([] { return text("first"); }),
    second.is("go").then([] { return text("second"); }),
    lr::expect(1, 2),
    lr::skip(" +"),
    lr::skip("#[^\n]*\n"),
};
using branching = lr::parser<statements>;

// LR(1), but not LALR(1).
constexpr lr::nonterminal<> sentence{"sentence"};
constexpr lr::nonterminal<> one{"one"};
constexpr lr::nonterminal<> other{"other"};
constexpr lr::grammar merged{
    sentence.is("a", one, "d"),
    sentence.is("b", other, "d"),
    sentence.is("a", other, "e"),
    sentence.is("b", one, "e"),
    one.is("c"),
    other.is("c"),
};

} // namespace

TEST_CASE("levels go from loosest to tightest, each with its associativity") {
    CHECK_BOTH_WAYS(*grouping::parse("a-b+c") == "((a-b)+c)");
    CHECK_BOTH_WAYS(*grouping::parse("a^b^c") == "(a^(b^c))");
    CHECK_BOTH_WAYS(*grouping::parse("a<b+c*d/e^f") == "(a<(b+((c*d)/(e^f))))");
    CHECK_BOTH_WAYS(error_column(grouping::parse("a<b<c")) == 4);
}

TEST_CASE("prec replaces the level of the last terminal, before or after then") {
    CHECK_BOTH_WAYS(*grouping::parse("-a*b") == "((-a)*b)");
    CHECK_BOTH_WAYS(*grouping::parse("-a^b") == "(-(a^b))");
    CHECK_BOTH_WAYS(*grouping::parse("!a^b*c") == "((!(a^b))*c)");
}

TEST_CASE("a name that only prec uses is no token") {
    CHECK_BOTH_WAYS(grouping::terminal("sign") == lr::terminal_id::unknown);
    CHECK_BOTH_WAYS(grouping::parse("sign").error().found() == "i");
}

TEST_CASE("lr::precedence settles no tie") {
    static constexpr lr::grammar tied{sentence.is(sentence, "+", sentence), sentence.is("x"),
                                      lr::precedence("+")};
    CHECK_BOTH_WAYS(lr::analysis<tied>::shift_reduce == 1);
}

TEST_CASE("in an expected conflict the shift wins, then the earlier rule") {
    CHECK_BOTH_WAYS(*branching::parse("when when a; else b;") == "when{when{a}else{b}}");
    CHECK_BOTH_WAYS(*branching::parse("go") == "first");
    CHECK_BOTH_WAYS(lr::analysis<statements>::shift_reduce == 1);
    CHECK_BOTH_WAYS(lr::analysis<statements>::reduce_reduce == 2);
    CHECK_BOTH_WAYS(!lr::conflict_free<statements>);
    CHECK_BOTH_WAYS(lr::conflict_free<expressions>);
}

TEST_CASE("the first rule gives the start symbol, unless lr::start does") {
    CHECK_BOTH_WAYS(grouping::accepts("a+b"));
    CHECK_BOTH_WAYS(!branching::accepts("a+b"));
    CHECK_BOTH_WAYS(branching::accepts("a+b;"));
}

TEST_CASE("any number of skips, and without one nothing is skipped") {
    CHECK_BOTH_WAYS(*branching::parse(" a # one\n# two\n + b; ") == "(a+b)");
    CHECK_BOTH_WAYS(error_column(grouping::parse("a +b")) == 2);
}

TEST_CASE("tokens that the start symbol does not lead to reserve no words") {
    static constexpr lr::grammar partly{sentence.is(id, id), one.is("ab")};
    CHECK_BOTH_WAYS(lr::parser<partly>::accepts("ab"));
}

TEST_CASE("a literal is not a pattern, and may hold a NUL") {
    static constexpr lr::grammar odd{sentence.is("a*", "\0.")};
    CHECK_BOTH_WAYS(lr::parser<odd>::accepts({"a*\0.", 4}));
    CHECK_BOTH_WAYS(!lr::parser<odd>::accepts({"aa\0.", 4}));
}

TEST_CASE("the default method parses what LALR cannot") {
    CHECK_BOTH_WAYS(lr::analysis<merged, lr::lalr>::reduce_reduce == 2);
    CHECK_BOTH_WAYS(lr::analysis<merged>::state_count == lr::analysis<merged, lr::lalr>::state_count + 1);
    for (const string_view input : {"acd", "bcd", "ace", "bce"}) CHECK(lr::parser<merged>::accepts(input));
    CHECK_BOTH_WAYS(!lr::parser<merged>::accepts("acc"));
}
