// The expected tokens of an error are those that the parser would have taken there.
#include <common/dice.hpp>
#include <dsl/parsing.hpp>

#include <string>

namespace {

using std::string_view;

// It has default reductions, merged lookaheads, empty rules and cells that lr::nonassoc forbids.
constexpr lr::nonterminal<> s{"S"}, e{"E"}, unit{"U"}, tail{"T"};
constexpr lr::rules language{
    s.is(e, ";", tail), s.is("[", e, "]"),  s.is("{", lr::many(s), "}"),
    tail.is(),          tail.is("!", tail), e.is(e, "<", e),
    e.is(e, "+", e),    e.is(e, "^", e),    e.is("(", e, ")"),
    e.is("n", unit),    unit.is(),          unit.is("%"),
    lr::nonassoc("<"),  lr::left("+"),      lr::right("^"),
};
constexpr string_view alphabet = ";[]{}!<+^()n%";

constexpr lr::grammar from_table{language};
// Without empty rules this one becomes code.
constexpr lr::grammar as_code{s.is(e, ";"),    s.is("[", e, "]"), s.is("{", lr::some(s), "}"),
                              s.is("!", s),    e.is(e, "<", e),   e.is(e, "+", e),
                              e.is(e, "^", e), e.is("(", e, ")"), e.is("n"),
                              e.is("n", "%"),  lr::nonassoc("<"), lr::left("+"),
                              lr::right("^")};

// Each token is one character, so the parser took the last one unless the error lies on it.
template <class Parser>
bool takes_all(const std::string& input) {
    const auto result = Parser::parse(input);
    return result || result.error().offset == input.size();
}

template <class Parser>
void compare_with_trying() {
    testing::dice dice(3);
    int errors = 0;
    for (int round = 0; round < 150; ++round) {
        for (std::string input; input.size() < 25;) {
            std::string possible;
            for (const char token : alphabet)
                if (takes_all<Parser>(input + token)) possible += token;
            // Whichever wrong token comes, and whatever is reduced on it, the set is the same.
            for (const char wrong : std::string(alphabet) + "?") {
                if (possible.find(wrong) != std::string::npos) continue;
                const auto result = Parser::parse(input + wrong);
                const lr::terminal_set& expected = result.error().expected();
                REQUIRE(expected.size() == possible.size() + (Parser::accepts(input) ? 1 : 0));
                for (const char& token : possible) REQUIRE(expected.contains({&token, 1}));
                ++errors;
            }
            if (possible.empty()) break;
            input += possible[static_cast<std::size_t>(dice.below(static_cast<int>(possible.size())))];
        }
    }
    CHECK(errors > 5000);
}

} // namespace

TEST_CASE("the expected set equals trying every token") {
    compare_with_trying<lr::parser<from_table, lr::slr>>();
    compare_with_trying<lr::parser<from_table>>();
    compare_with_trying<lr::parser<from_table, lr::canonical_lr1>>();
    compare_with_trying<lr::parser<as_code>>();
}
