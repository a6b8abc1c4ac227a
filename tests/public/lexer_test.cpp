// A program that uses modes, layout, priorities and spellings. It must go on working: only add to it.
#include <rightmost/rightmost.hpp>

#include <common/both_ways.hpp>

#include <string_view>

namespace lr = rightmost;

namespace {

constexpr lr::mode quoted{"quoted"}, remark{"remark"};
constexpr lr::token name{"name", R"(\p{L}+)"}, note{"note", "[a-g]+"}, inside{"inside", R"([^"]+)"};
constexpr lr::nonterminal<> lines{"lines"}, line{"line"};

constexpr lr::grammar song{
    lines.is(lr::some(line)),
    line.is(name, ":", lr::newline, lr::indent, lines, lr::dedent),
    line.is(lr::one_of(note, lr::seq("\"", inside, "\""), lr::seq("(", note, ")")), lr::newline),
    lr::layout("(", ")"),
    lr::priority(note, name),
    lr::spelling(":", "=>"),
    lr::main_mode.on("\"").push(quoted),
    quoted.has(inside),
    quoted.on("\"").pop(),
    lr::main_mode.on(lr::skip("<")).go(remark),
    remark.on(lr::skip(".*?>")).go(lr::main_mode),
    lr::skip(" +"),
};
using parser = lr::parser<song>;

constexpr bool parses_wrapped(std::string_view text) {
    auto next = parser::lexer(text);
    return parser::parse_tokens(text, [&] { return next(); }).has_value();
}

} // namespace

TEST_CASE("modes, layout, priorities and spellings") {
    CHECK_BOTH_WAYS(parser::accepts("über:\n  ace <soft>\n  end =>\n    \" la \"\n(\nfade)"));
    CHECK_BOTH_WAYS(!parser::accepts("ace:\n  b"));
    CHECK_BOTH_WAYS(parses_wrapped("verse:\n  a") && !parses_wrapped("verse:\na"));
}

namespace {

constexpr lr::mode shouting{"shouting"};
constexpr lr::nonterminal<> call{"call"};
constexpr lr::grammar alike{call.is("a", lr::opt("!"), lr::opt("<", call)),
                            lr::main_mode.on("<").go(shouting), shouting.like(lr::main_mode),
                            shouting.has("!")};

} // namespace

TEST_CASE("a mode that is like another") {
    static_assert(lr::parser<alike>::accepts("a<a!<a!"));
    CHECK(!lr::parser<alike>::accepts("a!"));
}
