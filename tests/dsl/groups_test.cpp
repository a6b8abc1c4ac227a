// one_of, seq, located, trailing_list and act, alone and nested, and several start symbols.
#include <dsl/parsing.hpp>

#include <rightmost/inspect.hpp>

#include <functional>
#include <memory>
#include <optional>
#include <tuple>
#include <vector>

namespace {

using lr::one_of, lr::opt, lr::seq, lr::located;
using std::string_view;

constexpr lr::token id{"id", "[a-z]+"};
constexpr lr::token num{"num", "[0-9]+", lr::as<int>};
constexpr lr::token real{"real", R"([0-9]+\.[0-9]+)", lr::as<double>};
constexpr lr::token comma{"comma", "[,;]"};
constexpr lr::nonterminal<int> e{"e"};
constexpr lr::nonterminal<double> d{"d"};
constexpr lr::nonterminal<text> t{"t"};
constexpr lr::nonterminal<> nothing{"nothing"};
constexpr auto blanks = lr::skip(" +");

constexpr lr::grammar sums{e.is(e, one_of("+", "-", "*"), e).then([](int a, string_view op, int b) {
                               return op == "+" ? a + b : op == "-" ? a - b : a * b;
                           }),
                           e.is(one_of(num, seq("(", e, ")"))), lr::left("+", "-"), lr::left("*"), blanks};
constexpr lr::grammar numbers{d.is(one_of(num, real))};
constexpr lr::grammar names{t.is(one_of(id, lr::ignore_case("if"), "?")), t.is("!", nothing),
                            nothing.is(one_of(num, id, "-"))};

constexpr lr::grammar pairs{
    t.is(lr::many(id, "=", num), opt(":", num, opt(id, num)), seq("!", num, num))
        .then([](const std::vector<std::tuple<string_view, int>>& all,
                 std::optional<std::tuple<int, std::optional<std::tuple<string_view, int>>>> rest,
                 std::tuple<int, int> last) {
            text out;
            for (const auto& [key, value] : all) out << key << value;
            if (rest) out << ":" << std::get<0>(*rest);
            if (rest && std::get<1>(*rest))
                out << std::get<0>(*std::get<1>(*rest)) << std::get<1>(*std::get<1>(*rest));
            return text(out, "!", std::get<0>(last), std::get<1>(last));
        }),
    blanks};

CONSTEXPR_WITH_VECTORS int sum_of(const std::vector<int>& items) {
    int sum = 0;
    for (const int item : items) sum = 10 * sum + item;
    return sum;
}
constexpr auto sum_or_none = [](std::optional<std::vector<int>> items) {
    return items ? sum_of(*items) : -1;
};
constexpr lr::grammar lists{e.is("[", opt(lr::list(num, ":"), opt(":")), "]").then(sum_or_none),
                            e.is("(", opt(lr::trailing_list(num, comma)), ")").then(sum_or_none),
                            e.is("<", lr::some(one_of(num, seq("-", e))), ">").then(sum_of)};

constexpr text shown(lr::span at) { return text(static_cast<int>(at.offset), "<", at.text, ">"); }
constexpr lr::grammar spans{
    t.is(located(nothing), located("let"), located(id), located(opt("=", num)), located(";"))
        .then([](lr::span none, lr::span let, lr::with_span<string_view> name,
                 lr::with_span<std::optional<int>> given, lr::span end) {
            return text(shown(none), shown(let), name.value, shown(name.span), given.value.value_or(0),
                        shown(given.span), shown(end));
        }),
    t.is(nothing, "let", id, "!"), nothing.is(), blanks};

struct log {
    text written;
    constexpr void open() { written << "{"; }
};
constexpr lr::grammar acts{
    e.is(num, opt("+", num), "?", lr::act([](log& out, int& first, const std::optional<int>& second) {
             out.written << first++ << second.value_or(0);
             return 7;
         }),
         opt(lr::act(&log::open), "(", e, ")"), lr::act([](log& out) { out.written << "}"; }), opt("."))
        .then([](int first, std::optional<int> second, int seven, std::optional<int> inner) {
            return first + second.value_or(0) + seven + inner.value_or(0);
        }),
    e.is("!", lr::act([]() -> lr::result<> { return lr::fail("no"); }), num), lr::context<log>};

constexpr lr::nonterminal<std::unique_ptr<int>> box{"box"};
constexpr lr::grammar boxes{
    e.is(lr::many(box, located(box)), opt("+", one_of(box, seq("-", box)))).then([](auto all, auto last) {
        return *std::get<0>(all.at(0)) + *std::get<1>(all.at(0)).value + (last ? **last : 0);
    }),
    box.is(num).then([](int value) { return std::make_unique<int>(value); }), blanks};

constexpr lr::grammar several{
    lr::start(t, e, nothing),
    t.is(id, "=", e).then([](string_view name, int value) { return text(name, value); }),
    e.is(num),
    e.is("-", e).then(std::negate{}),
    nothing.is(lr::many(id)),
    blanks};

constexpr lr::grammar unclear{nothing.is("a", opt("b", one_of("c", "d")), lr::many("b"), "c")};

} // namespace

TEST_CASE("each alternative of one_of keeps its precedence, and gives its text") {
    CHECK_BOTH_WAYS(lr::parser<sums>::parse("1 + 2 * (5 - 1) - 3") == 6);
    CHECK_BOTH_WAYS(lr::parser<numbers>::parse("2") == 2.0 && lr::parser<numbers>::parse("2.5") == 2.5);
    CHECK_BOTH_WAYS(*lr::parser<names>::parse("IF") == "IF" && *lr::parser<names>::parse("x") == "x" &&
                    *lr::parser<names>::parse("?") == "?");
    CHECK_BOTH_WAYS(lr::parser<names>::parse("!1") && lr::parser<names>::parse("!x") &&
                    lr::parser<names>::parse("!-"));
}

TEST_CASE("several values make a tuple, at any depth") {
    CHECK_WITH_VECTORS(*lr::parser<pairs>::parse("a=1 b=2 : 3 c 4 ! 5 6") == "a1b2:3c4!56");
    CHECK_WITH_VECTORS(*lr::parser<pairs>::parse(": 3 ! 5 6") == ":3!56" &&
                       *lr::parser<pairs>::parse("! 5 6") == "!56");
    CHECK(lr::parser<boxes>::parse("1 20 + - 300") == 321);
}

TEST_CASE("a separator may end a list") {
    using parser = lr::parser<lists>;
    CHECK_WITH_VECTORS(parser::parse("[1:2:]") == 12 && parser::parse("[1]") == 1 &&
                       parser::parse("[]") == -1 && !parser::accepts("[:]"));
    CHECK_WITH_VECTORS(parser::parse("(1,2;)") == 12 && parser::parse("(1,2)") == 12 &&
                       !parser::accepts("(1,,)"));
    CHECK_WITH_VECTORS(parser::parse("<1-(2,)3>") == 123);
}

TEST_CASE("located gives the text of a part, and adds no conflict of its own") {
    CHECK_BOTH_WAYS(*lr::parser<spans>::parse("let  x = 4 ;") == "0<>0<let>x5<x>47<= 4>11<;>");
    CHECK_BOTH_WAYS(*lr::parser<spans>::parse(" let x ;") == "0<>1<let>x5<x>06<>7<;>");
}

TEST_CASE("an action in mid-rule runs there, and sees the values to its left") {
    CHECK_BOTH_WAYS([] {
        log out;
        return lr::parser<acts>::parse("1+2?(4?).", out) == 23 && out.written == "12{40}}";
    }());
    log out;
    CHECK(complaint(lr::parser<acts>::parse("!1", out)) == "2: no");
}

TEST_CASE("each start symbol has a parser, over the same tables") {
    using parser = lr::parser<several>;
    CHECK_BOTH_WAYS(*parser::parse("x = -1") == "x-1" && *parser::from<t>::parse("x = 1") == "x1");
    CHECK_WITH_VECTORS(parser::from<e>::parse("- 2") == -2 && parser::from<nothing>::accepts("a b") &&
                       parser::from<nothing>::parse(""));
    CHECK_BOTH_WAYS(complaint(parser::from<e>::parse("x")) == "1: unexpected id 'x'; expected num or '-'");
    CHECK_BOTH_WAYS(!parser::accepts("1") && lr::parser<sums>::from<e>::accepts("1"));
    CHECK(lr::trace_text<several>("x = 1").accepted());
}

TEST_CASE("messages and listings show a rule as it was written") {
    constexpr string_view report = lr::analysis<unclear>::report();
    CHECK_MESSAGE(report.find("rule 1: nothing -> 'a' opt(. 'b', one_of('c', 'd')) many('b') 'c' (") !=
                      string_view::npos,
                  report);
    const string_view written = "(rule 1: 'a' opt('b', one_of('c', 'd')) many('b') 'c')";
    CHECK(lr::show_grammar(lr::analysis<unclear>::grammar()).find(written) != string_view::npos);
    CHECK(lr::show_grammar(lr::inspection(unclear).grammar()).find(written) != string_view::npos);
}
