// The report on a grammar's conflicts, as a constant.
#include <common/both_ways.hpp>
#include <common/grammar_text.hpp>

#include <rightmost/rightmost.hpp>

#include <ostream>

namespace lr = rightmost;

namespace {

using testing::grammar_text;

template <const auto& Grammar, lr::method Method = lr::minimal_lr1>
constexpr bool says(std::string_view phrase) {
    const std::string_view report = lr::analysis<Grammar, Method>::report();
    for (std::size_t at = 0; at < report.size(); ++at)
        if (report.substr(at).starts_with(phrase)) return true;
    return false;
}

constexpr grammar_text dangling{"S -> if S | if S else S | go"};
constexpr grammar_text fine{"S -> a\nLost -> b | Lost S"};
constexpr grammar_text operators{"E -> E + E | E * E | n"};
// The shortest way to the conflict's state is `x`, but there `!` cannot follow A.
constexpr grammar_text context{
    "S -> A ; | Long A ! | ( ( ( ( A ! ) ) ) )\nA -> x | x !\nLong -> p q r | p Short\nShort -> z"};
constexpr grammar_text assignment{"S -> L = R | R\nL -> * R | id\nR -> L"};
constexpr grammar_text empty_first{"S -> A x | x y\nA ->"};
constexpr grammar_text same_level{"%precedence +\nE -> E + E | n"};

constexpr grammar_text keywords{"S -> message N { | N N =\nN -> message | id | enum"};
constexpr grammar_text three_tokens{"S -> A x x y | B x x z\nA -> a\nB -> a"};
constexpr grammar_text between{"S -> E and stop\nE -> E and E | E + E | n"};

constexpr lr::nonterminal<> s{"S"}, x{"X"}, y{"Y"};
constexpr lr::grammar two_lists{s.is(lr::many("a"), lr::many("a"))};
constexpr lr::grammar sections{s.is(lr::some(x)), x.is("id", ":", lr::some(y)), y.is("id", "=", "num")};

} // namespace

TEST_CASE("the whole report") {
    CHECK_BOTH_WAYS(lr::analysis<dangling>::report() ==
                    "the grammar has 1 shift/reduce conflict under minimal LR(1)\n"
                    "shift/reduce conflict on 'else' in state 4\n"
                    "  shift  in rule 2: S -> 'if' S . 'else' S\n"
                    "  reduce by rule 1: S -> 'if' S .\n"
                    "  example: 'if' 'if' 'go' . 'else'\n"
                    "  fix: give 'else' a precedence with lr::right, and rule 1 "
                    "the same with .prec; or lr::expect(1) lets the shift win");
    CHECK_BOTH_WAYS(lr::analysis<fine>::report() == "the grammar has no conflict under minimal LR(1)");
}

TEST_CASE("conflicts are grouped by cause: the rules, then the tokens") {
    CHECK_BOTH_WAYS(lr::analysis<keywords>::report() ==
                    "the grammar has 3 shift/reduce conflicts under minimal LR(1)\n"
                    "3 shift/reduce conflicts with one cause, the first in state 2\n"
                    "  shift  in rule 1: S -> 'message' . N '{'\n"
                    "  reduce by rule 3: N -> 'message' .\n"
                    "  on 'message', 'id' and 'enum'\n"
                    "  example: 'message' . 'message'\n"
                    "  fix: a second token of lookahead resolves it: LR(2) has no conflict; use lr::lr_k<2>");
    CHECK_BOTH_WAYS(says<operators>("4 shift/reduce conflicts with one cause") &&
                    says<operators>("on '+' and '*'\n"));
}

TEST_CASE("a repetition is shown in the rule that has it, and gets no advice that needs a rule of its own") {
    CHECK_BOTH_WAYS(says<two_lists>("reduce by rule 1: S -> many('a') . many('a') (" __FILE__));
    CHECK_BOTH_WAYS(says<two_lists>("ambiguous; rewrite") &&
                    says<two_lists>("lr::expect(1) lets the shift win"));
    CHECK_BOTH_WAYS(!says<two_lists>("prec") && !says<two_lists>("rule 2"));
}

TEST_CASE("precedence and lr::expect are not advised where they lose sentences") {
    CHECK_BOTH_WAYS(says<sections>("a second token of lookahead resolves it"));
    CHECK_BOTH_WAYS(!says<sections>("prec") && !says<sections>("lr::expect"));
    CHECK_BOTH_WAYS(says<three_tokens>("use lr::lr_k<3>") && !says<three_tokens>("lr::expect"));
    CHECK_BOTH_WAYS(says<between>("the reduction must win on 'and'") && !says<between>("lr::expect"));
}

TEST_CASE("the example is the shortest after which the lookahead can really follow") {
    CHECK_BOTH_WAYS(says<context>("example: 'p' 'z' 'x' . '!'"));
    CHECK_BOTH_WAYS(says<empty_first>("reduce by rule 3: A -> .\n  example: . 'x'"));
}

TEST_CASE("the fix fits the conflict") {
    CHECK_BOTH_WAYS(
        says<assignment, lr::slr>("example: 'id' . '='\n  fix: LALR has no conflict; use lr::lalr"));
    CHECK_BOTH_WAYS(says<same_level>("the precedence of '+' needs an associativity"));
}

TEST_CASE("unreachable rules are listed") {
    CHECK_BOTH_WAYS(lr::analysis<fine>::unreachable_rules().size() == 2 &&
                    lr::analysis<fine>::unreachable_rules()[0] == 2 &&
                    lr::analysis<fine>::unreachable_rules()[1] == 3);
    CHECK_BOTH_WAYS(lr::analysis<dangling>::unreachable_rules().empty());
}
