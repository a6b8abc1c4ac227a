// The mistakes for which a grammar is refused, and the words for them.
#include <common/grammar_text.hpp>
#include <common/run_time_tables.hpp>
#include <rightmost/rightmost.hpp>

#include <algorithm>

using namespace testing;

namespace {

std::string refusal(const std::string& text) { return run_time_grammar(grammar_text{text}).refusal(); }

// The first line, without a place at its end.
std::string refusal_of(const auto&... parts) {
    const std::string whole = run_time_grammar(lr::grammar{parts...}).refusal();
    return whole.substr(0, std::min(whole.find('\n'), whole.find(" (" __FILE__)));
}

// `before`, a number and `after`, for each number below `count`.
std::string numbered(int count, const std::string& before, const std::string& after = "") {
    std::string text;
    for (int i = 0; i < count; ++i) text.append(before).append(std::to_string(i)).append(after);
    return text;
}

std::string repeated(int count, const std::string& part) {
    std::string text;
    for (int i = 0; i < count; ++i) text += part;
    return text;
}

std::string past(int limit, const std::string& what) {
    return "the grammar is past the limit of " + std::to_string(limit) + " " + what;
}

constexpr lr::nonterminal<> s{"S"};

} // namespace

TEST_CASE("a nonterminal without rules") {
    CHECK(refusal("S -> a B") == "nonterminal B has no rules\n  it is used in rule 1: S -> 'a' B");
    CHECK(refusal_of(s.is("a"), lr::start(lr::nonterminal<>{"T"})) == "nonterminal T has no rules");
    CHECK(refusal("%left a") == "the grammar has no rules");
}

TEST_CASE("a nonterminal that derives no sentence is named, not those that use it") {
    const std::string why =
        "nonterminal B derives no sentence: none of its rules ever ends, such as rule 3: B -> 'b' B";
    CHECK(refusal("S -> a A\nA -> B a\nB -> b B") == why);
    CHECK(refusal("S -> a | B\nB -> b B") == why);
    CHECK(refusal("S -> B A\nA -> a B\nB -> b B") == why);
    CHECK(refusal("S -> A B\nA -> a B\nB -> b B") == why);
    CHECK(refusal("S -> B A\nB -> B c | b B\nA -> a B | A a") == why);
}

TEST_CASE("a nonterminal that derives itself is shown with its cycle") {
    CHECK(refusal("S -> S | a") == "nonterminal S derives itself, which makes the grammar ambiguous:\n"
                                   "  rule 1: S -> S");
    CHECK(refusal("S -> A\nA -> N B N | a\nB -> A\nN ->") ==
          "nonterminal A derives itself, which makes the grammar ambiguous:\n"
          "  rule 2: A -> N B N\n"
          "  rule 4: B -> A");
    CHECK(refusal_of(s.is(lr::many(lr::opt("a")))).starts_with("nonterminal many(opt('a')) derives itself"));
    CHECK(refusal("S -> N S a | a\nN ->").empty());
}

TEST_CASE("mistakes that the start symbol does not lead to are let be") {
    CHECK(refusal("S -> a\nU -> Missing\nV -> v V\nW -> W | w").empty());
}

TEST_CASE("names") {
    CHECK(refusal_of(s.is("")) == "a literal is empty; write an empty rule as .is()");
    CHECK(refusal_of(s.is(lr::token{"", "a"})) == "a symbol has an empty name");
    CHECK(refusal_of(s.is(lr::token{"S", "a"})) == "two symbols have the name S: a token and a nonterminal");
    CHECK(refusal_of(s.is(lr::nonterminal<int>{"S"})) ==
          "two symbols have the name S: their values have different types");
    CHECK(refusal_of(s.is(lr::token{"t", "a"}, lr::token{"t", "b"})) ==
          "two symbols have the name t: tokens with different patterns or converters");
    CHECK(refusal_of(s.is("S", lr::token{"t", "a"}, "t", lr::token{"t", "a"})).empty());
}

TEST_CASE("declarations") {
    constexpr lr::nonterminal<> t{"T"};
    CHECK(refusal("S -> a\n%left a\n%right a") == "the precedence of 'a' is declared twice");
    CHECK(refusal("S -> a | b %prec high").starts_with("rule 2 of S has .prec('high'), which is unknown"));
    CHECK(refusal_of(s.is(t), t.is(), lr::start(s), lr::start(t)) == "lr::start names two different symbols");
    CHECK(refusal_of(s.is(), lr::context<int>, lr::context<char>) == "lr::context names two different types");
}

TEST_CASE("each limit holds exactly") {
    CHECK(refusal(numbered(detail::max_terminals - 1, "S -> t", "\n")).empty());
    CHECK(refusal(numbered(detail::max_terminals, "S -> t", "\n")) ==
          past(detail::max_terminals - 1, "terminals"));
    CHECK(refusal("S ->" + repeated(detail::max_rule_length, " a")).empty());
    CHECK(refusal("S ->" + repeated(detail::max_rule_length + 1, " a")) ==
          past(detail::max_rule_length, "symbols in one rule\n  in rule 1"));
    CHECK(refusal(repeated(detail::max_productions - 1, "S -> a\n")).empty());
    CHECK(refusal(repeated(detail::max_productions, "S -> a\n")) ==
          past(detail::max_productions - 1, "rules"));
    CHECK(refusal(numbered(detail::max_symbols - 2, "N", " ->\n")).empty());
    CHECK(refusal(numbered(detail::max_symbols - 1, "N", " ->\n")) == past(detail::max_symbols, "symbols"));
    CHECK(refusal("S -> " + repeated(detail::max_name_length, "a")).empty());
    CHECK(refusal("S -> " + repeated(detail::max_name_length + 1, "a")) ==
          past(detail::max_name_length, "bytes in a name or literal"));
}

TEST_CASE("a grammar far past a limit is refused, not overrun") {
    const std::string long_rule = "S ->" + repeated(1000, " a") + "\n";
    CHECK(refusal(repeated(62, long_rule)) == past(detail::max_items, "items\n  in rule 60"));
    CHECK(refusal(repeated(70, long_rule)) ==
          past(detail::max_outline_nodes, "rules and symbols as written"));
    CHECK(refusal("S ->" + numbered(100, " t", repeated(4000, "a"))) ==
          past(detail::max_name_bytes, "bytes of names"));
    constexpr auto x = lr::opt("x");
    CHECK(refusal_of(s.is(x, x, x, x, x, x, x, x, x, x, x)) ==
          past(detail::max_optionals, "uses of opt in one rule, or 1024 ways to write one out"));
}

TEST_CASE("the compiler gives the same refusal") {
    static constexpr grammar_text cyclic{"S -> A | a\nA -> S"};
    constexpr auto compiled = detail::front_of<cyclic>::checks::get().refusal;
    static_assert(compiled.view().starts_with("nonterminal S derives itself"));
    CHECK(compiled.view() == run_time_grammar(cyclic).refusal());
}
