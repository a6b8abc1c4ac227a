// A program that uses the lexer's state, tokens of no width and tied tokens. It must go on working: only add
// to it.
#include <rightmost/inspect.hpp>
#include <rightmost/repair.hpp>

#include <common/both_ways.hpp>

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace lr = rightmost;

namespace {

struct delimiter {
    char sign = 0;

    bool operator==(const delimiter&) const = default;
};

constexpr std::size_t closes(const delimiter& open, lr::scan_text text) {
    text.looked_at(1);
    return text.rest[0] == open.sign && !text.before.ends_with('\\') && text.offset != 0 ? 1 : 0;
}

constexpr lr::mode quoted{"quoted"};
constexpr lr::token opener{"opener", "q[/|]"}, character{"character", "."};
constexpr lr::token closer{"closer", lr::scanner("/|", closes).sample([](const delimiter& open) {
                               return std::string(1, open.sign);
                           })};
constexpr lr::token stop{"stop", ";|$"};
constexpr lr::token bang{"bang", lr::scanner("!", [](std::string_view) { return 1; }).sample("!")};
constexpr lr::nonterminal<> strings{"strings"}, string{"string"};
constexpr lr::grammar quoting{strings.is(lr::some(string, stop)),
                              string.is(opener, lr::many(character), closer, lr::opt(bang)),
                              string.is(lr::error),
                              string.described_as("a string"),
                              lr::lookahead_correction,
                              lr::lexer_state<delimiter>,
                              lr::main_mode.on(opener)
                                  .then([](delimiter& open, std::string_view text) { open.sign = text[1]; })
                                  .push(quoted),
                              quoted.has(character),
                              quoted.on(closer).then([](delimiter& open, lr::span) { open = {}; }).pop()};

constexpr lr::token bit{"bit", "[01]"}, digit{"digit", "[0-9]"};
constexpr lr::nonterminal<> number{"number"};
constexpr lr::grammar numbers{number.is(bit, "b"), number.is(digit, "d"), lr::try_each_token};

constexpr lr::nonterminal<> block{"block"};
constexpr lr::grammar blocks{
    block.is(lr::opt("(", lr::opt(lr::newline, lr::indent, block, lr::dedent), ")"), "x", lr::newline),
    lr::layout("(", ")"), lr::blocks_in_brackets};

} // namespace

TEST_CASE("the lexer's state") {
    using parser = lr::parser<quoting>;
    CHECK_BOTH_WAYS(parser::accepts(R"(q/a|\//!;q|/|)") && !parser::accepts("q/a|"));
    CHECK(parser::parse("!").error().message().ends_with("expected a string"));
    CHECK(lr::repair<parser>("q|a/").text() == "q|a/|");
}

TEST_CASE("tokens that match the same text") {
    CHECK_BOTH_WAYS(lr::parser<numbers, lr::glr>::accepts("1d"));
    const lr::inspection built(numbers);
    const std::vector<lr::hidden_token> all = lr::hidden_tokens(built);
    REQUIRE(all.size() == 1);
    const auto& [state, hidden, winner, text] = all[0];
    CHECK((state == 0 && built.grammar().name(hidden) == "digit" && built.grammar().name(winner) == "bit" &&
           text == "0"));
    CHECK(lr::show_hidden_tokens(built).find("digit") != std::string::npos);
}

TEST_CASE("blocks between brackets") { CHECK_BOTH_WAYS(lr::parser<blocks>::accepts("(\n  x\n)x")); }
