// LR(k) and GLR, as users see them.
#include <common/both_ways.hpp>

#include <rightmost/inspect.hpp>
#include <rightmost/tree.hpp>

#include <string>

namespace lr = rightmost;

namespace {

constexpr lr::token id{"id", "[a-z]+", lr::drop};
constexpr lr::nonterminal<int> rules{"rules"}, rule{"rule"}, body{"body"}, sum{"sum"};

// It counts the symbols on right sides.
constexpr lr::grammar yacc{
    rules.is(rule),
    rules.is(rules, rule).then([](int before, int own) { return before + own; }),
    rule.is(id, ":", body),
    body.is(),
    body.is(body, id).then([](int count) { return count + 1; }),
    lr::skip(" +"),
};

constexpr lr::token digit{"digit", "[0-9]", lr::as<int>};
constexpr lr::grammar sums{
    sum.is(sum, "+", sum).then([](int one, int other) { return one + other; }).prefer(1),
    sum.is(sum, "*", sum).then([](int one, int other) { return one * other; }),
    sum.is(digit),
};

} // namespace

TEST_CASE("LR(2)") {
    static_assert(!lr::conflict_free<yacc, lr::lr_k<1>> && lr::conflict_free<yacc, lr::lr_k<2>>);
    using parser = lr::parser<yacc, lr::lr_k<2>>;
    CHECK_BOTH_WAYS(*parser::parse("a: b c d: e: f") == 3);
    CHECK(parser::parse("a: b ?").error().message() ==
          "unexpected character '?'; expected id, ':' or end of input");
    CHECK(lr::name_of(lr::lr_k<2>) == "LR(2)");

    const lr::inspection seen(yacc, lr::lr_k<2>);
    const lr::deep_action first = lr::deep_actions(seen).at(0);
    CHECK((first.lookahead.size() == 2 && first.actions.size() == 1 && first.state > 0));
    CHECK(lr::show_lookahead(seen) ==
          "state  lookahead  action\n    6  id $       s7\n    6  id id      s7\n    6  id :       r3\n");
    const lr::string_set starts =
        lr::first_k(seen.grammar(), 2).at(static_cast<std::size_t>(seen.grammar().number("body")));
    CHECK((starts.is_whole && starts.strings.size() == 3));
    CHECK(lr::show_first(seen.grammar(), 2).ends_with("body    %empty | id | id id\n"));
    CHECK(lr::trace(seen, {"id", ":", "id", ":"}).splits.size() == 1);
}

TEST_CASE("GLR") {
    using parser = lr::parser<sums, lr::glr>;
    CHECK_BOTH_WAYS(*parser::parse("2*3+4*5") == 26);
    CHECK_BOTH_WAYS(parser::parse("1+2+3").error().kind == lr::error_kind::ambiguous);

    using builder = lr::grammar_builder;
    builder twice;
    twice.rule("S", {builder::token("a")}).rule("S", {builder::token("a")}).prefer(1);
    CHECK(lr::trace(lr::inspection(twice, lr::glr), {"a"}).right_parse() == std::vector{2});
}
