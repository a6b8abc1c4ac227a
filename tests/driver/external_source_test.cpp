#include <dsl/parsing.hpp>

#include <functional>
#include <utility>

namespace {

using std::string_view;

constexpr lr::token number{"number", lr::external, lr::as<int>};
constexpr lr::token name{"name"};
constexpr lr::nonterminal<int> sum{"sum"};
constexpr lr::nonterminal<int> term{"term"};

constexpr lr::grammar sums{
    sum.is(sum, "+", term).then(std::plus{}),
    sum.is(term),
    term.is(number),
    term.is("name"),
    term.is(name).then([](int& unit, string_view word) { return unit * static_cast<int>(word.size()); }),
    lr::context<int>,
};
using parser = lr::parser<sums>;

// Words between single blanks.
struct splitter {
    string_view input;
    std::size_t at = 0;

    constexpr lr::result<lr::lexeme> operator()() {
        if (at >= input.size()) return lr::lexeme{};
        const string_view word = input.substr(at, input.find(' ', at) - at);
        const std::size_t offset = std::exchange(at, at + word.size() + 1);
        if (word == "bad") return lr::fail("a bad word").at({offset, word});
        if (word == "far") return lr::lexeme{parser::terminal(name), offset, input.size() + 1};
        if (word == "wild") return lr::lexeme{lr::terminal_id{99}, offset, word.size()};
        const lr::terminal_id terminal = word[0] >= 'a'                     ? parser::terminal(name)
                                         : word[0] >= '0' && word[0] <= '9' ? parser::terminal(number)
                                                                            : parser::terminal(word);
        return lr::lexeme{terminal, offset, word.size()};
    }
};

constexpr lr::result<int> parse(string_view input) {
    int unit = 100;
    return parser::parse_tokens(input, splitter{input}, unit);
}

} // namespace

TEST_CASE("tokens from the user's lexer reach converters and actions") {
    CHECK_BOTH_WAYS(*parse("1 + abc + 20") == 321);
    CHECK_BOTH_WAYS(complaint(parse("1 + 2x")) == "5: 2x is not an integer");
}

TEST_CASE("a lexer need not be able to fail, and a grammar needs no context") {
    static constexpr lr::grammar single{sum.is(number)};
    using plain = lr::parser<single>;
    constexpr auto once = [given = false]() mutable {
        return std::exchange(given, true) ? lr::lexeme{} : lr::lexeme{plain::terminal(number), 2, 2};
    };
    CHECK_BOTH_WAYS(*plain::parse_tokens("x 42 y", std::remove_const_t<decltype(once)>(once)) == 42);
}

TEST_CASE("a token and a literal of the same name are different terminals") {
    CHECK_BOTH_WAYS(parser::terminal("name") != parser::terminal(name));
    CHECK_BOTH_WAYS(parser::terminal("number") == parser::terminal(number));
}

TEST_CASE("text that names no terminal is unknown") {
    CHECK_BOTH_WAYS(parser::terminal("-") == lr::terminal_id::unknown);
    CHECK_BOTH_WAYS(parser::terminal("sum") == lr::terminal_id::unknown);
    CHECK_BOTH_WAYS(parser::terminal("$") == lr::terminal_id::unknown);
    CHECK_BOTH_WAYS(error_column(parse("1 $ 2")) == 3);
}

TEST_CASE("syntax errors are placed by the lexemes") {
    CHECK_BOTH_WAYS(error_column(parse("1 22")) == 3);
    CHECK_BOTH_WAYS(parse("1 22").error().found() == "22");
    CHECK_BOTH_WAYS(expected_names(parse("1 22")) == "+ $");
    CHECK_BOTH_WAYS(error_column(parse("1 +")) == 4);
}

TEST_CASE("a lexer that fails or gives nonsense is an error") {
    CHECK_BOTH_WAYS(complaint(parse("1 + bad")) == "5: a bad word");
    CHECK_BOTH_WAYS(complaint(parse("far")) == "1: the lexer gave a token that lies outside the text");
    CHECK_BOTH_WAYS(parse("1 + wild").error().kind == lr::error_kind::unknown_text);
    CHECK_BOTH_WAYS(error_column(parse("1 + wild")) == 5);
}
