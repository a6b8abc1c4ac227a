// Recovery through lr::error, and a rule's own wording.
#include <common/dice.hpp>
#include <dsl/parsing.hpp>

#include <memory>
#include <string>

namespace {

using std::string_view;

constexpr lr::token id{"id", "[a-z]+"};
constexpr lr::token num{"num", "[0-9]+", lr::as<signed char>};
constexpr lr::nonterminal<text> items{"L"}, item{"I"};

constexpr lr::rules settings{
    items.is(),
    items.is(items, item).then([](const text& before, const text& next) { return text(before, next); }),
    item.is(id, "=", num, ";").then([](string_view key, signed char value) -> lr::result<text> {
        if (value == 13) return lr::fail("unlucky");
        return text(key);
    }),
    item.is(lr::error, ";").then([](lr::span where) { return text("[", where.text, "]"); }),
    lr::skip(" +"),
};
constexpr lr::grammar plain{settings};
constexpr lr::grammar contextual{settings, lr::contextual_lexer};

// The errors' columns, and the partial value.
template <class Parser = lr::parser<plain>>
constexpr text outcome_of(string_view input, lr::limits limits = {}) {
    const auto result = Parser::parse(input, limits);
    text written;
    for (const lr::parse_error& error : result.errors()) written << static_cast<int>(error.column) << " ";
    written << (result ? "good " : "faulty ") << (result.partial() ? result.partial()->view() : "nothing");
    return written;
}

constexpr lr::nonterminal<std::unique_ptr<int>> box{"box"};
constexpr lr::grammar boxes{
    box.is("(", box, box, ")").then([](auto first, auto) { return first; }),
    box.is(num).then([](signed char value) { return std::make_unique<int>(value); }),
    box.is("(", lr::error, ")").then([] { return std::make_unique<int>(-1); }),
    box.is("!", lr::error).then([]() -> lr::result<std::unique_ptr<int>> { return lr::fail("never"); }),
    lr::skip(" +"),
};

constexpr lr::nonterminal<> statement{"statement"}, value{"value"}, target{"target"};
constexpr lr::grammar worded{
    statement.is("let", target, "=", value, ";").on_error("in a definition"),
    statement.is("show", value, ";"),
    statement.is("show", "[", target, "]", ";").on_error("in a look-up"),
    target.is(id),
    value.is(num),
    value.is("[", value, "]"),
    value.is("(", value, ")").on_error("in parentheses"),
    lr::skip(" +"),
};

constexpr lr::nonterminal<int> count{"count"};
constexpr lr::nonterminal<> line{"line"}, set{"set"};
constexpr auto refuse = []() -> lr::result<> { return lr::fail("refused"); };
constexpr lr::rules lines{count.is(), count.is(count, line).then([](int before) { return before + 1; }),
                          line.is(set, ";"), set.is("a", "=", "1")};
constexpr lr::grammar inner_fails{lines, line.is(lr::error, ";"), set.is("a", "=", lr::error).then(refuse)};
constexpr lr::grammar always_fails{lines, line.is(lr::error).then(refuse)};

} // namespace

TEST_CASE("recovery keeps what is good and reports each error once") {
    CHECK_BOTH_WAYS(outcome_of("a=1; b=$; c=; d=4;") == "8 13 faulty a[b=$;][c=;]d");
    CHECK_BOTH_WAYS(outcome_of<lr::parser<contextual>>("a=1; b=$; c=; d=4;") == "8 13 faulty a[b=$;][c=;]d");
    CHECK_BOTH_WAYS(outcome_of("a=1; d=4;") == "good ad");
    CHECK_BOTH_WAYS(!lr::parser<plain>::accepts("a=; d=4;"));
}

TEST_CASE("as in yacc, an error within three tokens of the last goes unreported") {
    CHECK_BOTH_WAYS(outcome_of("a=; b; c=3;") == "3 faulty [a=;][b;]c");
    CHECK_BOTH_WAYS(outcome_of("a=1 2 3 $ $ 4; c=3;") == "5 faulty [a=1 2 3 $ $ 4;]c");
}

TEST_CASE("where the last statement is cut off, the partial value has those before it") {
    CHECK_BOTH_WAYS(outcome_of("a=1; b= c") == "9 faulty a" && outcome_of("a=1; b=2; c=") == "13 faulty ab");
    CHECK(!lr::parser<boxes>::parse("(1 2").partial());
}

TEST_CASE("a refusal by a converter or an action is recovered from too") {
    CHECK_BOTH_WAYS(outcome_of("a=300; b=2;") == "3 faulty [a=300;]b");
    CHECK_BOTH_WAYS(outcome_of("a=13; b=2; c=3;") == "1 faulty [a=13; b=2;]c");
}

TEST_CASE("recovery gives up at the cap") {
    CHECK_BOTH_WAYS(outcome_of("a=; b=; c=; d=4;", {.errors = 2}) == "3 7 faulty nothing");
    std::string many;
    for (int i = 0; i < 500; ++i) many += "a=;";
    CHECK(lr::parser<plain>::parse(many).errors().size() == 100);
}

TEST_CASE("recovery ends on any input, and the values that it pops are destroyed") {
    CHECK(**lr::parser<boxes>::parse("(1 2 3)").partial() == -1);
    testing::dice dice(2);
    int recovered = 0;
    for (int round = 0; round < 5000; ++round) {
        std::string input;
        for (int size = dice.below(14); size > 0; --size) input += "((()))12 !?\xC3"[dice.below(12)];
        const auto result = lr::parser<boxes>::parse(input, {.errors = ~std::size_t{0}});
        REQUIRE(result.errors().size() <= 2 * input.size() + 2);
        if (input.find('!') == std::string::npos && input.size() < 3)
            REQUIRE(result.has_value() == lr::parser<boxes>::accepts(input));
        recovered += !result && result.partial() ? 1 : 0;
    }
    CHECK(recovered > 50);
}

TEST_CASE("the innermost rule that has a wording lends it to the error") {
    using parser = lr::parser<worded>;
    CHECK_BOTH_WAYS(complaint(parser::parse("let x 1;")) ==
                    "7: in a definition: unexpected num '1'; expected '='");
    CHECK_BOTH_WAYS(complaint(parser::parse("let x = [1;")) ==
                    "11: in a definition: unexpected ';'; expected ']'");
    CHECK_BOTH_WAYS(complaint(parser::parse("let x = ([1);")) ==
                    "12: in parentheses: unexpected ')'; expected ']'");
    CHECK_BOTH_WAYS(complaint(parser::parse("show (1)")) == "9: unexpected end of input; expected ';'");
    CHECK_BOTH_WAYS(complaint(parser::parse("show [x;")) == "8: in a look-up: unexpected ';'; expected ']'");
    // The look-up was still possible after the bracket, but the number ruled it out.
    CHECK_BOTH_WAYS(complaint(parser::parse("show [1;")) == "8: unexpected ';'; expected ']'");
}

TEST_CASE("as YYERROR does, a refusal straight after an error discards no token") {
    constexpr string_view input = "a=;a=1;a=1;=;a=1;";
    CHECK_BOTH_WAYS(lr::parser<inner_fails>::parse(input).errors().size() == 3);
    CHECK_BOTH_WAYS(lr::parser<inner_fails>::parse(input).partial() == 5);
}

TEST_CASE("an error rule that always fails ends the parse, where yacc would loop") {
    CHECK_BOTH_WAYS(lr::parser<always_fails>::parse("a=;a=1;").errors().size() == 2);
}
