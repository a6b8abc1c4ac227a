#include "helpers.hpp"

#include <common/both_ways.hpp>

#include <optional>

using namespace testing;
using builder = lr::grammar_builder;

namespace {

counts count(const lr::inspection& of) { return {of.state_count(), of.shift_reduce(), of.reduce_reduce()}; }

void check_methods(const auto& grammar, const std::vector<counts>& wanted,
                   std::optional<lr::method> weakest) {
    const lr::inspection of(grammar);
    std::vector<counts> found;
    for (const lr::method_counts& row : lr::compare_methods(of))
        if (row.method != lr::minimal_lr1)
            found.push_back({row.state_count, row.shift_reduce, row.reduce_reduce});
    CHECK(found == wanted);
    CHECK(lr::weakest_method(of) == weakest);
}

constexpr lr::grammar_view expression = lr::analysis<textbook::expression>::grammar();
constexpr lr::grammar_view pairs = lr::analysis<textbook::pairs>::grammar();

template <int Lookahead>
constexpr bool closure_takes = requires {
    typename std::bool_constant<lr::closure(pairs, lr::item_set{lr::lr1_item{0, 0, Lookahead}}).empty()>;
};

// The item does not move, so it is in no closure.
template <int Lookahead>
constexpr bool go_to_takes = requires {
    typename std::bool_constant<lr::go_to(pairs, lr::item_set{lr::lr1_item{0, 0, Lookahead}}, "a").empty()>;
};

} // namespace

TEST_CASE("the textbook's counts and weakest methods") {
    check_methods(textbook::expression, {{12, 2, 0}, {12, 0, 0}, {12, 0, 0}, {22, 0, 0}}, lr::slr);
    check_methods(textbook::one_operator, {{9, 0, 0}, {9, 0, 0}, {9, 0, 0}, {16, 0, 0}}, lr::lr0);
    check_methods(textbook::pairs, {{7, 0, 0}, {7, 0, 0}, {7, 0, 0}, {10, 0, 0}}, lr::lr0);
    check_methods(textbook::handles, {{10, 0, 0}, {10, 0, 0}, {10, 0, 0}, {10, 0, 0}}, lr::lr0);
    check_methods(textbook::lists, {{9, 0, 0}, {9, 0, 0}, {9, 0, 0}, {13, 0, 0}}, lr::lr0);
    check_methods(textbook::ambiguous, {{10, 4, 0}, {10, 4, 0}, {10, 4, 0}, {18, 8, 0}}, std::nullopt);
    check_methods(textbook::assignment, {{10, 1, 0}, {10, 1, 0}, {10, 0, 0}, {14, 0, 0}}, lr::lalr);
    check_methods(textbook::merged, {{13, 0, 6}, {13, 0, 2}, {13, 0, 2}, {14, 0, 0}}, lr::minimal_lr1);
    check_methods(textbook::unbounded, {{12, 1, 0}, {12, 1, 0}, {12, 1, 0}, {20, 1, 0}}, std::nullopt);
    check_methods(textbook::optional, {{7, 2, 0}, {7, 0, 0}, {7, 0, 0}, {7, 0, 0}}, lr::slr);
    CHECK(count(lr::inspection(textbook::merged)) == counts{14, 0, 0});
    CHECK(lr::show_methods(lr::inspection(textbook::assignment)) ==
          R"(method           states  shift/reduce  reduce/reduce
LR(0)                10             1              0
SLR                  10             1              0
LALR                 10             0              0
minimal LR(1)        10             0              0
canonical LR(1)      14             0              0
the weakest method with no conflict is LALR
)");
}

TEST_CASE("canonical LR(1) is the weakest method where only it cuts a conflict off") {
    // E and T give minimal LR(1) a conflict; A and B give the weaker methods one.
    const lr::inspection of = inspect("%nonassoc x\n"
                                      "S -> a E | b E y | b E x | c A c | c B d | d A d | d B c\n"
                                      "E -> x | x x T\nT -> | y\nA -> z\nB -> z");
    CHECK(lr::weakest_method(of) == lr::canonical_lr1);
    CHECK(lr::show_methods(of).ends_with("is canonical LR(1)\n"));
}

TEST_CASE("a builder has all the DSL's declarations, and keeps its own names") {
    builder made;
    const builder::symbol e = builder::nonterminal(std::string("a name too long to be stored in place"));
    const builder::symbol minus = builder::literal("-");
    const std::string_view name = "a name too long to be stored in place";
    made.rule(name, {e, minus, e})
        .rule(name, {e, builder::literal("^"), e})
        .rule(name, {e, builder::token("less"), e})
        .rule(name, {builder::token("n")})
        .rule("top", {e})
        .rule("top", {builder::error()})
        .start("top");
    CHECK(lr::inspection(made).shift_reduce() == 9);
    CHECK(has(lr::show_conflicts(lr::inspection(builder(made).expect(1, 2))),
              "declares 1 shift/reduce and 2 reduce/reduce"));

    made.nonassoc({builder::token("less")}).left({minus}).right({builder::literal("^")});
    made.rule(name, {minus, e}, builder::token("negation"));
    const lr::inspection of(made.precedence({builder::token("negation")}));
    made = {};
    CHECK(of.shift_reduce() == 0);
    CHECK(lr::show_right_parse(lr::trace(of, words("n - n - n"))) == "4 4 1 4 1 5\n");
    CHECK(lr::show_right_parse(lr::trace(of, words("- n ^ n ^ n"))) == "4 7 4 4 2 2 5\n");
    CHECK_FALSE(lr::trace(of, words("n less n less n")).accepted());
    CHECK(lr::trace(of, {}).error == "unexpected end of input; expected '-' or n");
    CHECK(has(lr::show_table(of.with(lr::lr0)), " err"));
}

TEST_CASE("a refused grammar gives its reason everywhere") {
    builder twins, too_many;
    twins.rule("x", {builder::token("x")});
    for (int i = 0; i < 70'000; ++i) too_many.rule("S", {});
    for (const builder& made : {builder{}, twins, too_many, builder{}.rule("S", {}, builder::token("p"))}) {
        const lr::inspection of(made);
        const std::string line = std::string(of.refusal()) + "\n";
        CHECK_FALSE(of);
        CHECK(line.size() > 10);
        CHECK(count(of) == counts{0, 0, 0});
        CHECK(of.mistakes().empty());
        CHECK(of.conflicts().empty());
        CHECK(lr::show_grammar(of.grammar()).empty());
        CHECK(lr::show_states(of) == line);
        CHECK(lr::show_table(of) == line);
        CHECK(lr::show_conflicts(of) == line);
        CHECK(lr::show_trace(lr::trace(of, {"x"})) == line);
        CHECK(has(lr::show_methods(of), of.refusal()));
        CHECK_FALSE(has(lr::automaton_dot(of), "s0"));
        CHECK(has(lr::automaton_dot(of), "label=\"" + std::string(of.refusal()) + "\";"));
    }
}

TEST_CASE("a method past a limit is reported as such") {
    // Each of 200 contexts gets its own copy of a rule of 200 symbols.
    std::string text = "A ->";
    for (int i = 0; i < 200; ++i) text += " a";
    for (int i = 0; i < 200; ++i) text += "\nS -> t" + std::to_string(i) + " A t" + std::to_string(i);
    const lr::inspection of = inspect("T -> S\n" + text, lr::canonical_lr1);
    CHECK(has(std::string(of.refusal()), "past the limit"));
    CHECK(of.grammar().production_count() == 203);
    CHECK(lr::weakest_method(of) == lr::lr0);
    CHECK(lr::compare_methods(of).back().refusal == of.refusal());
}

TEST_CASE("nonterminals that derive nothing or themselves are mistakes, not refusals") {
    const lr::inspection of = inspect("S -> a | B | C | D\nB -> b B\nD -> E | d\nE -> D\nUnused -> Unused");
    CHECK(of);
    CHECK(of.mistakes() == std::vector<std::string>{
                               "nonterminal B derives no sentence",
                               "nonterminal C has no rules",
                               "nonterminal D derives itself, which makes the grammar ambiguous",
                               "nonterminal E derives itself, which makes the grammar ambiguous",
                           });
    CHECK(lr::trace(of, {"a"}).accepted());
    CHECK(lr::inspection(textbook::expression).mistakes().empty());
    for (const lr::method how : all_methods) {
        const lr::inspection barren = inspect("S -> a S", how);
        CHECK(has(lr::show_states(barren), "S' -> S ."));
        CHECK(lr::trace(barren, {"a"}).error == "unexpected 'a'");
    }
}

TEST_CASE("the numbered grammar and its sets") {
    const lr::inspection of(textbook::optional);
    CHECK(lr::show_grammar(of.grammar()) ==
          "0  D' -> D\n1  D -> A B fn\n2  A -> (empty)\n3  A -> @\n4  B -> (empty)\n5  B -> pub\n");
    CHECK(has(lr::show_sets(of.grammar()), "A       yes       @         fn pub\n"));
    CHECK(lr::show_item(of.grammar(), {2, 0}) == "A -> .");
    CHECK(lr::show_production(of.grammar(), 1) == "D -> A B fn");
    CHECK(lr::show_sets(expression) == R"(symbol  nullable  FIRST  FOLLOW
E       no        ( id   + ) $
T       no        ( id   + * ) $
F       no        ( id   + * ) $
)");
    CHECK(
        lr::show_sets(lr::inspection(textbook::one_operator).grammar()) ==
        "symbol  nullable  FIRST  FOLLOW\nS       no        i (    o ) $\nA       no        i (    o ) $\n");
    const lr::inspection with_opt{lr::grammar{textbook::s.is(lr::opt("a"), "b")}};
    CHECK(lr::show_grammar(with_opt.grammar()) ==
          "0  S' -> S\n1  S -> b    (rule 1: opt('a') 'b')\n2  S -> a b  (rule 1: opt('a') 'b')\n");
}

TEST_CASE("closure and go_to") {
    using lr0_set = lr::item_set<lr::item>;
    using lr1_set = lr::item_set<lr::lr1_item>;
    constexpr int a = pairs.number("a");
    constexpr int b = pairs.number("b");
    CHECK_BOTH_WAYS(lr::closure(expression, lr0_set{{0, 0}}).size() == 7);
    CHECK_BOTH_WAYS(lr::closure(expression, lr0_set{{0, 0}, {2, 0}, {2, 0}}).size() == 7);
    CHECK_BOTH_WAYS(lr::go_to(expression, lr0_set{{0, 1}, {1, 1}}, "+") ==
                    lr0_set{{1, 2}, {3, 0}, {4, 0}, {5, 0}, {6, 0}});
    CHECK_BOTH_WAYS(lr::go_to(expression, lr0_set{{0, 1}, {1, 1}}, "*").empty());
    CHECK_BOTH_WAYS(lr::closure(pairs, lr1_set{{0, 0, 0}}) ==
                    lr1_set{{0, 0, 0}, {1, 0, 0}, {2, 0, a}, {2, 0, b}, {3, 0, a}, {3, 0, b}});
    CHECK_BOTH_WAYS(lr::go_to(pairs, lr1_set{{1, 0, 0}}, textbook::a) ==
                    lr1_set{{1, 1, 0}, {2, 0, 0}, {3, 0, 0}});
    CHECK(lr::closure(lr::inspection(textbook::one_operator).grammar(), lr0_set{{0, 0}}).size() == 5);
    CHECK(lr::show_items(pairs, lr::closure(pairs, lr1_set{{0, 0, 0}})) ==
          "S' -> . S   [$]\nS -> . A A  [$]\nA -> . a A  [a b]\nA -> . b    [a b]\n");
}

TEST_CASE("a lookahead must be a terminal") {
    static_assert(closure_takes<0> && !closure_takes<-1> && !closure_takes<pairs.terminal_count()>);
    static_assert(go_to_takes<0> && !go_to_takes<-1> && !go_to_takes<pairs.terminal_count()>);
}

TEST_CASE("states show their kernels and their method's lookaheads") {
    const lr::inspection of(textbook::pairs, lr::canonical_lr1);
    CHECK(lr::show_states(of).starts_with(R"(state 0
  * S' -> . S   [$]
    S -> . A A  [$]
    A -> . a A  [a b]
    A -> . b    [a b]
  on S  go to 1
)"));
    CHECK(has(lr::show_states(of), "state 4\n  * A -> b .  [a b]\n"));
    CHECK(has(lr::show_states(of.with(lr::lalr)), "state 4\n  * A -> b .  [a b $]\n"));
    CHECK(has(lr::show_states(of.with(lr::slr)), "state 4\n  * A -> b .  [a b $]\n"));
    CHECK_FALSE(has(lr::show_states(of.with(lr::lr0)), "["));
}

TEST_CASE("tables in the textbook's form") {
    CHECK(lr::show_table(lr::inspection(textbook::expression, lr::slr)) ==
          R"(state  +   *   (   )    id  $    E  T  F
    0          s4       s5       1  2  3
    1  s6                   acc
    2  r2  s7      r2       r2
    3  r4  r4      r4       r4
    4          s4       s5       8  2  3
    5  r6  r6      r6       r6
    6          s4       s5          9  3
    7          s4       s5             10
    8  s6          s11
    9  r1  s7      r1       r1
   10  r3  r3      r3       r3
   11  r5  r5      r5       r5
)");
    CHECK(lr::show_table(lr::inspection(textbook::pairs, lr::lr0)) == R"(state  action  a  b  $  S  A
    0  s       3  4     1  2
    1  acc
    2  s       3  4        5
    3  s       3  4        6
    4  r3
    5  r1
    6  r2
)");
    CHECK(has(lr::show_table(lr::inspection(textbook::expression, lr::lr0)), "2  s/r2       s7/r2\n"));
    CHECK(has(lr::show_table(lr::inspection(textbook::ambiguous)), "s4/r1  s5/r1"));
    CHECK(has(lr::show_table(lr::inspection(textbook::merged, lr::lalr)), "r5/r6  r5/r6"));
}

TEST_CASE("names stay text, and columns line up by display width") {
    CHECK(lr::show_table(inspect("S -> 日本語 e\u0301"))
              .starts_with("state  日本語  e\u0301   $    S\n    0  s2               1\n"));
    builder made;
    made.rule("<S>", {builder::literal("\""), builder::literal("\\"), builder::literal("\x1B\n"),
                      builder::literal("&lt;"), builder::literal("$"), builder::literal("."),
                      builder::literal("x"), builder::token("x"), builder::token("\xFF")});
    const lr::inspection of(made);
    CHECK(lr::show_production(of.grammar(), 1) == R"(<S> -> " \ '\x1B\n' &lt; '$' '.' 'x' x \xFF)");
    CHECK(lr::show_production(lr::inspection(builder{}.rule("two words", {})).grammar(), 1) ==
          "<two words> -> (empty)");
    CHECK(has(lr::automaton_dot(of), R"(<S> -> . \" \\ '\\x1B\\n' &amp;lt; '$')"));
}

TEST_CASE("the automaton as DOT") {
    const std::string dot = lr::automaton_dot(inspect("E -> E E | x", lr::lr0));
    CHECK(has(dot, R"(  s0 [label="0\n* E' -> . E\l  E -> . E E\l  E -> . x\l"];)"));
    CHECK(has(dot, "s0 -> s1 [label=\"E\", style=dashed];\n  s0 -> s2 [label=\"x\"];"));
    CHECK(has(dot, "peripheries=2];\n  s1 ->"));
    CHECK(has(dot, "color=red, penwidth=2];\n  s3 ->"));
}

TEST_CASE("on random grammars the lazily completed table is the full one, and the conflicts add up") {
    for (std::uint64_t seed = 0; seed < 40; ++seed) {
        CAPTURE(seed);
        const std::string text = random_text(seed);
        const lr::method how = all_methods[seed % 5];
        const lr::inspection of = inspect(text, how);
        const run_time_grammar source{grammar_text{text}};
        const run_time_table full(source, how);
        const lr::table_view table = of.table();
        int different = 0;
        for (int state = 0; state < of.state_count(); ++state)
            for (int on = 0; on < of.grammar().terminal_count(); ++on)
                different += table.action(state, on) == full.view().action(state, on) ? 0 : 1;
        CHECK(different == 0);

        counts added{of.state_count(), 0, 0};
        for (const lr::conflict& found : of.conflicts()) {
            const int shifts = found.actions[0].kind == lr::action_kind::reduce ? 0 : 1;
            added.shift_reduce += shifts;
            added.reduce_reduce += static_cast<int>(found.actions.size()) - shifts - 1;
            CHECK(of.actions(found.state, found.terminal) == found.actions);
        }
        CHECK(added == full.count());
    }
}

TEST_CASE("on random grammars the canonical states are those that closure and go_to give") {
    int compared = 0;
    for (std::uint64_t seed = 100; seed < 130; ++seed) {
        CAPTURE(seed);
        const lr::inspection of = inspect(random_text(seed), lr::canonical_lr1);
        const lr::grammar_view grammar = of.grammar();
        if (grammar.terminal_count() > 20 || of.state_count() > 100) continue;
        std::vector<lr::item_set<lr::lr1_item>> states(static_cast<std::size_t>(of.state_count()));
        for (int state = 0; state < of.state_count(); ++state)
            for (const auto& [item, is_kernel, ahead] : of.items(state))
                for (auto at = ahead.begin(); at != ahead.end(); ++at)
                    states.data()[state].insert({item.production, item.dot, at.number()});
        CHECK(states[0] == lr::closure(grammar, lr::item_set{lr::lr1_item{}}));
        for (int state = 0; state < of.state_count(); ++state)
            for (int symbol = 0; symbol < grammar.symbol_count(); ++symbol)
                if (const int next = of.table().go_to(state, symbol); next >= 0) {
                    CHECK(lr::go_to(grammar, states.data()[state], symbol) == states.data()[next]);
                    ++compared;
                }
    }
    CHECK(compared > 300);
}
