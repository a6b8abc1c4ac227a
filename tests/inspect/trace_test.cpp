#include "helpers.hpp"

using namespace testing;

namespace {

void check_right_parse(const auto& grammar, std::string_view input, const std::string& wanted) {
    for (const lr::method how : all_methods)
        CHECK(lr::show_right_parse(lr::trace(lr::inspection(grammar, how), words(input))) == wanted + "\n");
}

constexpr lr::nonterminal<> s{"S"}, nothing{"N"};
constexpr lr::token name{"name", "[a-z\"]+"};

// It has a conflict, and a keyword that a pattern matches too.
constexpr lr::grammar sums{s.is(s, "+", s), s.is(nothing, name, nothing), s.is("nil"), nothing.is(),
                           lr::skip(" +")};

struct quoting {
    char mark;
};

constexpr lr::token quoted{"quoted",
                           [](const quoting& context, std::string_view rest) -> lr::result<std::size_t> {
                               if (rest[0] != context.mark) return std::size_t{0};
                               const std::size_t end = rest.find(context.mark, 1);
                               if (end == std::string_view::npos) return lr::fail("the quote never ends");
                               return end + 1;
                           }};

constexpr lr::grammar settings{s.is("set", name, quoted), lr::skip(" +"), lr::contextual_lexer,
                               lr::context<quoting>};

} // namespace

TEST_CASE("the textbook's right parses") {
    check_right_parse(textbook::expression, "id * id + id", "6 4 6 3 2 6 4 1");
    check_right_parse(textbook::expression, "( id + id ) * id", "6 4 2 6 4 1 5 4 6 3 2");
    check_right_parse(textbook::one_operator, "i o i", "3 2 3 1");
    check_right_parse(textbook::pairs, "a b b", "3 2 3 1");
    check_right_parse(textbook::handles, "f g g c d e", "3 2 4 1");
    check_right_parse(textbook::lists, "( id , ( id ) )", "2 4 2 4 1 3 1");
}

TEST_CASE("the textbook's moves") {
    const lr::parse_trace run =
        lr::trace(lr::inspection(textbook::expression, lr::slr), words("id * id + id"));
    CHECK(lr::show_trace(run) == R"(stack                    input  action
0               id * id + id $  s5
0 id 5             * id + id $  r6  F -> id
0 F 3              * id + id $  r4  T -> F
0 T 2              * id + id $  s7
0 T 2 * 7            id + id $  s5
0 T 2 * 7 id 5          + id $  r6  F -> id
0 T 2 * 7 F 10          + id $  r3  T -> T * F
0 T 2                   + id $  r2  E -> T
0 E 1                   + id $  s6
0 E 1 + 6                 id $  s5
0 E 1 + 6 id 5               $  r6  F -> id
0 E 1 + 6 F 3                $  r4  T -> F
0 E 1 + 6 T 9                $  r1  E -> E + T
0 E 1                        $  acc
)");
}

TEST_CASE("the derivation marks each handle") {
    CHECK(lr::show_derivation(lr::trace(lr::inspection(textbook::handles), words("f g g c d e"))) == R"(   S
=> [f A B e]      r1  S -> f A B e
=> f A [d] e      r4  B -> d
=> f [A g c] d e  r2  A -> A g c
=> f [g] g c d e  r3  A -> g
)");
    CHECK(has(lr::show_derivation(lr::trace(lr::inspection(textbook::optional), {"fn"})), "=> A [] fn "));
}

TEST_CASE("every method stops at the faulty token and expects the same") {
    for (const lr::method how : all_methods) {
        const lr::inspection of(textbook::expression, how);
        const lr::parse_trace run = lr::trace(of, words("id + * id"));
        CHECK(run.error == "unexpected '*'; expected '(' or 'id'");
        CHECK(run.steps.back().position == 2);
        CHECK(run.expected.size() == 2);
        CHECK(run.tree.nodes.empty());
        CHECK(lr::show_trace(run).ends_with("* id $  error: " + run.error + "\n"));
        // The weaker methods reduce first, after which '*' could not be shifted.
        CHECK(lr::trace(of, {"id", ")"}).error == "unexpected ')'; expected '+', '*' or end of input");
        CHECK(lr::trace(of, {"E"}).error == "'E' is not a terminal of the grammar; expected '(' or 'id'");
        CHECK_FALSE(lr::trace(of, {"id", "$"}).accepted());
    }
}

TEST_CASE("text goes through the grammar's own lexer") {
    const lr::parse_trace run = lr::trace_text<sums>(" a\" +  bc + nil ");
    CHECK(lr::show_tree(run) == R"(S              1..15   r1
|- S           1..3    r2
|  |- N        0..0    r4
|  |- name     1..3    'a"'
|  `- N        3..3    r4
|- +           4..5
`- S           7..15   r1
   |- S        7..9    r2
   |  |- N     5..5    r4
   |  |- name  7..9    'bc'
   |  `- N     9..9    r4
   |- +        10..11
   `- S        12..15  r3
      `- nil   12..15
)");
    const std::string dot = lr::tree_dot(run);
    CHECK(has(dot, R"(n1 [label="name\n'a\"'", shape=box];)"));
    CHECK(has(dot, "n3 [label=\"S\"];\n  n3 -> n0;\n  n3 -> n1;\n  n3 -> n2;\n"));
    CHECK(lr::trace_text<sums>("a + é").error == "no token matches 'é'; expected name or 'nil'");
    CHECK(lr::trace_text<sums>({}).error == "unexpected end of input; expected name or 'nil'");
}

TEST_CASE("a contextual lexer and hand-written tokens") {
    quoting context{'|'};
    CHECK(lr::trace_text<settings>("set set |a b|", context).accepted());
    CHECK(lr::trace_text<settings>("set a b", context).error == "unexpected name; expected quoted");
    CHECK(lr::trace_text<settings>("set a |b", context).error == "the quote never ends; expected quoted");
}

TEST_CASE("a trace ends where the parser would not") {
    CHECK(has(lr::trace(inspect("S -> B\nA -> A | a\nB -> A\nT -> S\n%left a", lr::lalr), {"a"}).error,
              "reduce for ever"));
    CHECK(has(lr::trace(inspect("S -> A S a | B\nA ->\nB ->", lr::lr0), {"a"}).error, "reduce for ever"));
    std::string doubling;
    for (int i = 0; i < 40; ++i) {
        const std::string next = " N" + std::to_string(i + 1);
        ((doubling += "N" + std::to_string(i) + " ->") += next + next) += "\n";
    }
    CHECK(has(lr::trace(inspect(doubling + "N40 ->"), {}).error, "gives up"));
}

TEST_CASE("depth costs no stack, and listings stay linear in size") {
    const lr::inspection of = inspect("S -> a S | a");
    const lr::parse_trace run = lr::trace(of, std::vector<std::string_view>(101'000, "a"));
    REQUIRE(run.accepted());
    CHECK(run.stack(101'000).size() == 101'001);
    const lr::parse_trace shorter = lr::trace(of, std::vector<std::string_view>(1000, "a"));
    CHECK(lr::show_trace(shorter).size() < 200 * shorter.steps.size());
    CHECK(lr::show_tree(shorter).size() < 250 * shorter.tree.nodes.size());
}

TEST_CASE("on random grammars the expected set is exact and the tree derives the input") {
    int accepted = 0;
    for (std::uint64_t seed = 0; seed < 60; ++seed) {
        CAPTURE(seed);
        const lr::inspection of = inspect(random_text(seed), all_methods[seed % 5]);
        const lr::grammar_view grammar = of.grammar();
        if (grammar.terminal_count() > 20) continue;
        dice random(seed);
        std::vector<std::string_view> input;
        std::vector<int> sentence;
        for (int length = 0; length < 8; ++length) {
            const lr::parse_trace whole = lr::trace(of, input);
            if (whole.accepted()) {
                ++accepted;
                CHECK(derives(grammar, whole.tree, sentence));
                CHECK(lr::rightmost_derivation(whole.tree).back().symbols == sentence);
            }
            input.emplace_back("no terminal");
            const lr::terminal_set expected = lr::trace(of, input).expected;
            CHECK(expected.has(0) == whole.accepted());
            std::vector<int> shifted;
            for (int terminal = 1; terminal < grammar.terminal_count(); ++terminal) {
                input.back() = grammar.name(terminal);
                if (lr::trace(of, input).steps.back().position == input.size()) shifted.push_back(terminal);
                CHECK(expected.has(terminal) == (!shifted.empty() && shifted.back() == terminal));
            }
            if (shifted.empty()) break;
            sentence.push_back(shifted.data()[random.below(static_cast<int>(shifted.size()))]);
            input.back() = grammar.name(sentence.back());
        }
    }
    CHECK(accepted > 40);
}
