// Parsers whose tables have forks, with everything else that a grammar may have.
#include <common/both_ways.hpp>
#include <common/grammar_text.hpp>

#include <rightmost/tree.hpp>

#include <memory>
#include <string>

namespace lr = rightmost;

namespace {

using testing::grammar_text;

constexpr grammar_text third{"S -> A x x y | B x x z\nA -> a\nB -> a"};
constexpr grammar_text split_late{"S -> a X m c | a Y m d | b X m d | b Y m c\nX -> e\nY -> e"};
constexpr grammar_text unbounded{"S -> A | B\nA -> ( A ) | ( )\nB -> ( B ) ) | ( ) )"};
constexpr grammar_text hidden{"S -> E S b | x\nE ->"};
constexpr grammar_text right_list{"S -> L x y\nL -> x L | x"};
constexpr grammar_text listed{
    "S -> A a x | W y\nA ->\nW -> a | b | c | d | e | f | g | h | i | j | k | l | m | n | o | p"};

constexpr lr::token number{"number", "[0-9]+", lr::drop}, name{"name", "[a-z]+", lr::drop};
constexpr lr::nonterminal<> sum{"sum"}, lines{"lines"}, cast{"cast"}, value{"value"};
constexpr lr::grammar sums{sum.is(sum, "+", sum), sum.is(number), sum.is("(", sum, ")"), lr::skip(R"(\s+)")};

struct notes {
    std::string text;
};

// Which one a line is shows only at its end.
constexpr lr::nonterminal<std::unique_ptr<int>> line{"line"};
constexpr lr::rules late_choice{
    lines.is(lr::many(line)).then([](const auto&) {}),
    line.is(cast, lr::many(number), "!").then([] { return std::make_unique<int>(1); }),
    line.is(value, lr::many(number), "?").then([] { return std::make_unique<int>(2); }),
    cast.is(name).then([](notes& made) { made.text += 'c'; }),
    value.is(name).then([](notes& made) { made.text += 'v'; }),
    lr::skip(" +"),
    lr::context<notes>,
};
constexpr lr::grammar choosing{late_choice};
constexpr lr::grammar recovering{late_choice,
                                 line.is(lr::error, ";").then([] { return std::make_unique<int>(0); })};

constexpr lr::token hex{"hex", "[0-9a-f]+", lr::drop};
constexpr lr::grammar contextual{lines.is(cast, ":", hex, ";"), lines.is(value, ":", "=", name),
                                 cast.is(name), value.is(name), lr::contextual_lexer};

constexpr lr::grammar indented{lines.is(cast, lr::newline, lr::indent, name, lr::newline, lr::dedent),
                               lines.is(value, lr::newline, name, lr::newline),
                               cast.is(name),
                               value.is(name),
                               lr::layout(),
                               lr::skip(" +")};

std::string repeated(std::string_view piece, int count) {
    std::string text;
    while (count-- > 0) text += piece;
    return text;
}

constexpr lr::nonterminal<> whole{"whole"}, half{"half"};
constexpr lr::token letter{"letter", "[a-z]", lr::drop};
constexpr lr::grammar optionals{whole.is(lr::opt(letter), lr::opt(letter), letter), lr::skip(" ")};
constexpr lr::grammar halves{whole.is(half, half), half.is("<", lr::opt(half), ">"),
                             half.is(lr::token{"long", "x{50}"}, lr::opt(lr::token{"long", "x{50}"}))};

} // namespace

TEST_CASE("the least k of the textbook's grammars") {
    static_assert(!lr::conflict_free<third, lr::lr_k<2>> && lr::conflict_free<third, lr::lr_k<3>>);
    static_assert(lr::conflict_free<split_late, lr::lr_k<2>> && lr::conflict_free<listed, lr::lr_k<2>>);
    static_assert(!lr::conflict_free<unbounded, lr::lr_k<4>> && !lr::conflict_free<hidden, lr::lr_k<4>>);
    CHECK_BOTH_WAYS(lr::analysis<third>::report().ends_with("LR(3) has no conflict; use lr::lr_k<3>"));
    CHECK_BOTH_WAYS(lr::parser<split_late, lr::lr_k<2>>::accepts("bemd"));
    CHECK_BOTH_WAYS(lr::parser<listed, lr::lr_k<2>>::accepts("ay") &&
                    lr::parser<listed, lr::lr_k<2>>::accepts("ax"));
    CHECK(lr::parser<third, lr::lr_k<3>>::parse("axxx").error().to_string() ==
          "1:4: unexpected 'x'; expected 'y' or 'z'");
}

TEST_CASE("a fork at each item of a right-recursive list does not go down the stack each time") {
    CHECK(lr::parser<right_list, lr::lr_k<2>>::accepts(repeated("x", 100'000) + "y",
                                                       lr::limits{.depth = 200'000}));
}

TEST_CASE("GLR takes grammars that no LR(k) does") {
    using parser = lr::parser<unbounded, lr::glr>;
    CHECK_BOTH_WAYS(parser::accepts("((()))") && parser::accepts("((())))))") &&
                    !parser::accepts("((()))))"));
    CHECK_BOTH_WAYS(lr::parser<hidden, lr::glr>::parse("xbbb").has_value());
    CHECK(lr::tree<parser>("())")->root().children()[0].name() == "B");
}

namespace below {
constexpr lr::nonterminal<> e{"e"}, cast{"cast"}, call{"call"}, inner{"inner"};
constexpr lr::rules both{e.is(lr::one_of(cast, call)), cast.is(inner), call.is("(", "a", ")", "(", "a", ")")};
constexpr lr::grammar casts{both, inner.is("(", "a", ")", "(", "a", ")").prefer(1)};
constexpr lr::grammar calls{both, inner.is("(", "a", ")", "(", "a", ")").prefer(-1)};
} // namespace below

TEST_CASE("a preference counts below the place where two readings meet") {
    CHECK_BOTH_WAYS(
        lr::tree<lr::parser<below::casts, lr::glr>>("(a)(a)")->root().children()[0].is(below::cast));
    CHECK_BOTH_WAYS(
        lr::tree<lr::parser<below::calls, lr::glr>>("(a)(a)")->root().children()[0].is(below::call));
}

TEST_CASE("an ambiguity is shown at its smallest") {
    using parser = lr::parser<sums, lr::glr>;
    CHECK(parser::parse("0 + (11 + 22 + 3)").error().to_string() ==
          "1:6: ambiguous text '11 + 22 + 3': as sum it is sum(11 + 22) + sum(3) by rule 1, or sum(11) + "
          "sum(22 + 3) by rule 1");
    CHECK(parser::parse(repeated("1+", 199) + "1").error().found() == "1+1+1");
    CHECK(parser::accepts(repeated("1+", 30) + "1"));
    CHECK(parser::parse(repeated("1+", 10'000), lr::limits{.depth = 50}).error().message() ==
          "the text has too many possible parses for a depth limit of 50");
}

TEST_CASE("actions run once, for the reading that wins") {
    notes made;
    CHECK(lr::parser<choosing, lr::glr>::parse("a 1 2 ? b ! c 3 ?", made));
    CHECK(made.text == "vcv");
    CHECK(lr::parser<choosing, lr::glr>::parse("a 1 2 b", made).error().to_string() ==
          "1:7: unexpected name 'b'; expected number, '!' or '?'");
    CHECK(made.text == "vcv");
}

TEST_CASE("recovery goes on from an error inside a split") {
    notes made;
    const auto parsed = lr::parser<recovering, lr::glr>::parse("a 1 b ; c 2 3 ? d 4 # ; e !", made);
    REQUIRE(parsed.errors().size() == 2);
    CHECK(parsed.errors()[0].to_string() == "1:5: unexpected name 'b'; expected number, '!' or '?'");
    CHECK(parsed.errors()[1].column == 21);
    CHECK(made.text == "cvcc");
}

TEST_CASE("forks work with the contextual lexer and with layout") {
    CHECK_BOTH_WAYS(lr::parser<contextual, lr::lr_k<2>>::accepts("a:beef;") &&
                    lr::parser<contextual, lr::glr>::accepts("a:=beef"));
    CHECK_BOTH_WAYS(lr::parser<indented, lr::lr_k<2>>::accepts("a\n b") &&
                    lr::parser<indented, lr::glr>::accepts("a\n\nb\n"));
}

TEST_CASE("two readings that look alike are told apart") {
    CHECK(lr::parser<optionals, lr::glr>::parse("a b").error().message() ==
          "ambiguous text 'a b': as whole it is a b by rule 1 with its symbols 1 and 3, or a b by rule 1 "
          "with its symbols 2 and 3");
    const std::string message = lr::parser<halves, lr::glr>::parse(std::string(150, 'x')).error().message();
    CHECK(message.find("..., 100 bytes) half(") != std::string::npos);
    CHECK(message.find("..., 50 bytes) half(") != std::string::npos);
}
