// A program that uses each public name of <rightmost/rightmost.hpp>. It must go on working: only add to it.
#include <rightmost/rightmost.hpp>

#include <common/both_ways.hpp>

#include <concepts>
#include <functional>
#include <optional>
#include <ostream>
#include <string>
#include <string_view>
#include <vector>

namespace lr = rightmost;

namespace {

using std::string_view;

constexpr lr::token number{"number", "[0-9]+", lr::as<int>};
constexpr lr::nonterminal<int> expr{"expr"};

constexpr lr::result<int> divide(int dividend, int divisor) {
    if (divisor == 0) return lr::fail("division by zero");
    return dividend / divisor;
}

constexpr lr::rules operators{
    expr.is(expr, "=", expr).then([](int one, int other) { return one == other ? 1 : 0; }),
    expr.is(expr, "/", expr).then(divide),
    expr.is(expr, "^", expr).then(std::minus{}),
    expr.is("-", expr).prec("negation").then(std::negate{}),
    lr::nonassoc("="),
    lr::left("/"),
    lr::right("^"),
    lr::precedence("negation"),
};

constexpr lr::grammar arithmetic{operators,        expr.is("(", expr, ")").on_error("in brackets"),
                                 expr.is(number),  lr::expect(0),
                                 lr::expect(0, 0), lr::skip(" +")};
using calculator = lr::parser<arithmetic>;

struct notes {
    std::string text;

    void add(lr::span where, string_view name) { text += std::to_string(where.offset).append(name); }
};

constexpr std::size_t dollars(string_view rest) { return rest.substr(0, rest.find_first_not_of('$')).size(); }

constexpr lr::token word{"word", "[a-z]+"};
constexpr lr::token sum{"sum", lr::ignore_case("sum"), lr::drop};
constexpr lr::token price{"price", lr::scanner("$", dollars), [](string_view text) { return text.size(); }};
constexpr lr::nonterminal<> line{"line"}, lines{"lines"};

constexpr lr::grammar orders{
    line.is("name", word, ";").then(&notes::add),
    line.is(sum, lr::list(number, ","), lr::opt("!", price), lr::many(word), ";")
        .then([](notes& out, std::vector<int> parts, std::optional<std::size_t> cost,
                 const std::vector<string_view>& words) {
            out.text += " " + std::to_string(parts.back()) + std::to_string(cost.value_or(0) + words.size());
        }),
    line.is("no", word, ";").then([](lr::span where, string_view) -> lr::result<> {
        lr::failure why = lr::fail(std::string("never"));
        return std::move(why).at(lr::span{where.offset + 1, where.text.substr(1)});
    }),
    line.is(lr::error, ";"),
    lines.is(lr::some(line)),
    lr::start(lines),
    lr::context<notes>,
    lr::contextual_lexer,
    lr::skip(lr::bytes("[ \\xA0]+")),
};

constexpr lr::token digit{"digit", lr::external, lr::as<int>};
constexpr lr::token mark{"mark"};
constexpr lr::grammar marked{expr.is(mark, digit).then([](string_view, int value) { return value; })};

constexpr lr::grammar keywords{line.is(lr::ignore_case("go"), word), line.is("word"), lr::skip(" +"),
                               lr::contextual_lexer, lr::split_words};

constexpr lr::nonterminal<> spare{"spare"};
constexpr lr::grammar ambiguous{expr.is(expr, "+", expr).then(std::plus{}), expr.is(number), spare.is()};

} // namespace

static_assert(std::same_as<calculator::value_type, int>);
static_assert(std::same_as<decltype(word)::value_type, string_view>);
static_assert(std::same_as<lr::nonterminal<int>::value_type, lr::result<int>::value_type>);

TEST_CASE("parsing") {
    CHECK_BOTH_WAYS(calculator::parse("-(9 ^ 3 ^ 2) / 2") == -4);
    CHECK_BOTH_WAYS(calculator::accepts("1 / 0") && !calculator::accepts("1 = 1 = 1"));
    CHECK_BOTH_WAYS(!calculator::accepts("((1))", lr::limits{.depth = 2, .errors = 1}));
    CHECK_BOTH_WAYS(lr::parser<arithmetic, lr::lalr>::parse("((1))", lr::fixed_stack<8>{}) == 1);
    CHECK_BOTH_WAYS(lr::fixed_stack<8>::depth == 8 && lr::fixed_stack<8>::errors == 1);

    notes taken;
    const lr::result<> outcome =
        lr::parser<orders>::parse("name name;\xA0SUM 1,2 !$$$ a; ?; name a; no x;", taken);
    CHECK(taken.text == "0name 24"
                        "30a");
    REQUIRE(outcome.errors().size() == 2);
    CHECK(outcome.errors()[1].offset == 39);
    CHECK(lr::parser<orders>::accepts("name a;", taken, lr::limits{}));
}

TEST_CASE("a lexer of one's own") {
    using parser = lr::parser<marked>;
    const lr::lexeme tokens[]{{parser::terminal(mark), 0, 1},
                              {.terminal = parser::terminal(digit), .offset = 1, .length = 1},
                              {lr::terminal_id::end_of_input}};
    const lr::lexeme* next = tokens;
    CHECK(*parser::parse_tokens("#7", [&] { return *next++; }) == 7);
    CHECK_BOTH_WAYS(parser::terminal("+") == lr::terminal_id::unknown);
}

TEST_CASE("keywords") {
    using parser = lr::parser<keywords>;
    CHECK_BOTH_WAYS(parser::accepts("GOword") && parser::literal("word") != parser::terminal(word));
    CHECK_BOTH_WAYS(parser::terminal("word") == parser::literal("word"));
    CHECK_BOTH_WAYS(lr::parser<marked>::terminal("mark") == lr::parser<marked>::terminal(mark));
    CHECK_BOTH_WAYS(lr::parser<marked>::literal("mark") == lr::terminal_id::unknown);
}

TEST_CASE("several errors") {
    lr::result<int> outcome = 1;
    outcome.add_error(lr::fail("one"));
    outcome.add_error(lr::parse_error(lr::fail("two")));
    CHECK((!outcome && outcome.errors().size() == 2 && outcome.partial() == 1));
}

TEST_CASE("results") {
    lr::result<std::string> good = "yes";
    // Static, or GCC 12 warns that its absent string may be uninitialised.
    static const lr::result<std::string> bad = lr::parse_error(lr::fail("no"));
    CHECK(
        (good.has_value() && good && good.value() == *good && good->size() == 3 && good.partial() == "yes"));
    CHECK((!bad && bad.value_or("else") == "else" && bad.error().kind == lr::error_kind::refused));
    try {
        good = bad.value();
    } catch (const lr::bad_result& thrown) {
        good = thrown.error().message() + ", " + static_cast<const std::exception&>(thrown).what();
    }
    CHECK(*good == "no, 1:1: no");
}

TEST_CASE("errors") {
    lr::parse_error error = calculator::parse("(- /").error();
    CHECK((error.line == 1 && error.column == 4 && error.offset == 3 && error.length == 1));
    CHECK((error.kind == lr::error_kind::unexpected_token && error.found() == "/"));
    CHECK(calculator::parse("?").error().kind == lr::error_kind::unknown_text);
    CHECK(calculator::parse("(1)", lr::limits{.depth = 1}).error().kind == lr::error_kind::limit);

    const lr::terminal_set& expected = error.expected();
    const lr::terminal_set::iterator first = expected.begin();
    CHECK((expected.size() == 3 && expected.contains("number") && *first == "-" && first != expected.end()));
    CHECK((expected.has(first.number()) && !expected.has(-1) && !expected.has(5000)));
    CHECK(lr::terminal_set{}.empty());

    std::string written;
    error.write_message(written);
    CHECK(written == "in brackets: unexpected '/'; expected '-', '(' or number");
    CHECK(lr::render(error, "(- /", "f") == "f:1:4: " + error.message() + "\n(- /\n   ^\n");
    lr::render_to(written = "", error, "(- /", "f");
    CHECK(written == lr::render(error, "(- /", "f"));
    error.set_file("a.txt");
    error.set_key_path("key");
    CHECK((error.file() == "a.txt" && error.key_path() == "key"));
    CHECK(error.to_string().starts_with("a.txt:1:4: key: in brackets"));

    constexpr lr::position place = lr::locate("a\nbc", 3, lr::position{1, 2, 1});
    CHECK_BOTH_WAYS(place.line == 2 && place.column == 2 && place.offset == 3);
}

TEST_CASE("analysis") {
    using found = lr::analysis<ambiguous, lr::slr>;
    CHECK_BOTH_WAYS(found::state_count == 5 && found::shift_reduce == 1 && found::reduce_reduce == 0);
    CHECK_BOTH_WAYS(found::report().starts_with("the grammar has 1 shift/reduce conflict under SLR"));
    CHECK_BOTH_WAYS(found::unreachable_rules().size() == 1 && found::unreachable_rules()[0] == 3);
    CHECK_BOTH_WAYS(lr::conflict_free<arithmetic> && !lr::conflict_free<ambiguous, lr::canonical_lr1>);
    CHECK_BOTH_WAYS(lr::method::lr0 == lr::lr0 && lr::name_of(lr::minimal_lr1) == "minimal LR(1)");

    constexpr lr::grammar_view rules = found::grammar();
    CHECK_BOTH_WAYS(rules.terminal_count() == 3 && rules.symbol_count() == 6 &&
                    rules.production_count() == 4);
    CHECK_BOTH_WAYS(rules.find("none") == -1 && rules.name(lr::symbol_key(rules.number(expr))) == "expr");
    CHECK_BOTH_WAYS(rules.is_terminal(number) && rules.is_literal("+") && !rules.reachable(spare));
    CHECK_BOTH_WAYS(!rules.nullable(expr) && rules.first(expr).contains("number") &&
                    rules.follow(expr).has(0));
    CHECK_BOTH_WAYS(rules.left(1) == rules.number(expr) && rules.right(1).size() == 3 && rules.rule(1) == 1);

    constexpr lr::table_view table = found::table();
    CHECK_BOTH_WAYS(table.grammar().symbol_count() == 6 && table.state_count() == 5);
    CHECK_BOTH_WAYS(table.kernel_size(1) == 2 && table.go_to(0, expr) == 1);
    CHECK_BOTH_WAYS(table.kernel_item(1, 1) == lr::item{.production = 1, .dot = 1});
    CHECK_BOTH_WAYS(table.action(2, "+") == lr::action{.kind = lr::action_kind::reduce, .number = 2});
    CHECK_BOTH_WAYS(table.action(0, number).kind == lr::action_kind::shift);
    CHECK_BOTH_WAYS(table.action(1, "$").kind == lr::action_kind::accept);
    CHECK_BOTH_WAYS(table.action(0, "$").kind == lr::action_kind::error);
}
