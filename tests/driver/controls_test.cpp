// yacc's controls and its recovery, beside a parser that Bison has made from controls.y.
#include <common/dice.hpp>
#include <dsl/parsing.hpp>

#include <algorithm>
#include <set>
#include <string>

std::string by_bison(std::string_view input);

namespace {

struct log {
    text written;
};

template <char Letter>
constexpr void note(log& out) {
    out.written.push_back(Letter);
}

template <char Letter, void (lr::control::*Request)() const>
constexpr void ask(log& out, lr::control parser) {
    note<Letter>(out);
    (parser.*Request)();
}

constexpr lr::nonterminal<int> lines{"lines"};
constexpr lr::nonterminal<> line{"line"}, maybe{"maybe"}, set{"set"};

constexpr lr::grammar grammar{
    lines.is(),
    lines.is(lines, line).then([](int before) { return before + 1; }),
    line.is(set, ";").then(note<'l'>),
    line.is(lr::error, ";").then(note<'r'>),
    line.is(lr::error, ".").then(ask<'k', &lr::control::errok>),
    line.is("[", lr::error, lr::act(ask<'c', &lr::control::clearin>), "]").then(note<'b'>),
    line.is("q", ";").then(ask<'q', &lr::control::accept>),
    line.is("x", ";").then(ask<'X', &lr::control::abort>),
    line.is(maybe, ";"),
    maybe.is("m").then(ask<'m', &lr::control::clearin>),
    maybe.is("m", "m"),
    set.is("a", "=", "1"),
    set.is("a", "=", lr::error).then([](log& out) -> lr::result<> {
        return note<'F'>(out), lr::fail("refused");
    }),
    lr::context<log>,
};
using parser = lr::parser<grammar>;

constexpr text outcome_of(std::string_view input) {
    log out;
    const auto result = parser::parse(input, out);
    return text(out.written, " ", static_cast<int>(result.errors().size()), " ",
                result.partial().value_or(-1));
}

} // namespace

TEST_CASE("each control") {
    CHECK_BOTH_WAYS(outcome_of("1;1;") == "rr 1 2" && outcome_of("1.1;") == "kr 2 2");
    CHECK_BOTH_WAYS(outcome_of("[1]") == "cb 1 1" && outcome_of("m1;") == "m 0 1");
    CHECK_BOTH_WAYS(outcome_of("a=1;q;???") == "lq 0 1" && outcome_of("a=1;x;a=1;") == "lX 1 -1");
}

TEST_CASE("on random inputs the actions and the syntax errors are Bison's") {
    testing::dice dice(1);
    std::set<char> seen;
    for (int round = 0; round < 20'000; ++round) {
        constexpr const char* pieces[]{"a=1;", "a=1;", "a=", ";",   ";", ".",  "[", "]",
                                       "]",    "1",    "m",  "mm;", "?", "q;", "x;"};
        std::string input;
        for (int count = dice.between(1, 10); count > 0; --count)
            input += pieces[dice.below(dice.one_in(4) ? 15 : 13)];
        CAPTURE(input);
        std::string wanted = by_bison(input);

        const auto syntax_errors = std::erase(wanted, 'E');
        log out;
        const auto result = parser::parse(input, out);
        REQUIRE(out.written == wanted);
        REQUIRE(
            static_cast<std::size_t>(std::ranges::count_if(result.errors(), [](const lr::parse_error& each) {
                return each.kind != lr::error_kind::refused;
            })) == syntax_errors);
        seen.insert(wanted.begin(), wanted.end());
    }
    CHECK(seen.size() == 9);
}
