#include <dsl/parsing.hpp>

#include <memory>

namespace {

using std::string_view;

constexpr lr::token num{"num", "[0-9]+", lr::as<int>};
constexpr lr::nonterminal<int> sentence{"sentence"};
constexpr lr::nonterminal<int> amount{"amount"};

constexpr lr::result<int> percentage(int value) {
    if (value > 100) return lr::fail("a percentage is at most 100");
    return value;
}

constexpr lr::grammar amounts{
    sentence.is(amount, ";"),
    sentence.is("[", amount, "]"),
    amount.is(num),
    amount.is(num, "%").then(percentage),
    lr::skip(R"([ \r\n]+|"[^"]*")"),
};
using parser = lr::parser<amounts>;

// A wrong token is found only after default reductions of several rules, an empty one among them.
constexpr lr::nonterminal<> chain{"chain"};
constexpr lr::nonterminal<> comparison{"comparison"};
constexpr lr::nonterminal<> mark{"mark"};
constexpr lr::grammar comparisons{
    comparison.is(comparison, "<", comparison),
    comparison.is("(", comparison, ")"),
    comparison.is(chain, mark),
    chain.is(num),
    chain.is(num, "^", chain),
    mark.is(),
    mark.is("!"),
    lr::nonassoc("<"),
};

constexpr text place_of(string_view input) {
    const auto outcome = parser::parse(input);
    const lr::parse_error& error = outcome.error();
    return text(static_cast<int>(error.line), ":", static_cast<int>(error.column), " at ",
                static_cast<int>(error.offset), "+", static_cast<int>(error.length), " '", error.found(),
                "'");
}

} // namespace

TEST_CASE("the expected tokens are exact under every method") {
    CHECK_BOTH_WAYS(expected_names(parser::parse("8")) == "; %");
    CHECK_BOTH_WAYS(expected_names(parser::parse("8]")) == "; %");
    CHECK_BOTH_WAYS(expected_names(parser::parse("[8;")) == "] %");
    CHECK_BOTH_WAYS(expected_names(parser::parse("8;;")) == "$");
    CHECK_BOTH_WAYS(expected_names(lr::parser<amounts, lr::slr>::parse("8")) == "; %");
    CHECK_BOTH_WAYS(expected_names(lr::parser<amounts, lr::lalr>::parse("8")) == "; %");
    CHECK_BOTH_WAYS(expected_names(lr::parser<amounts, lr::canonical_lr1>::parse("8")) == "; %");

    static constexpr lr::grammar shifting{sentence.is(amount, ";"), sentence.is("[", amount, "]"),
                                          amount.is(num), amount.is(num, "%"), lr::expect(1)};
    CHECK_BOTH_WAYS(expected_names(lr::parser<shifting, lr::lr0>::parse("8")) == "; %");
}

TEST_CASE("reductions on the wrong token do not hide what was expected before them") {
    using compare = lr::parser<comparisons>;
    CHECK_BOTH_WAYS(expected_names(compare::parse("1^2^3)")) == "< ^ ! $");
    CHECK_BOTH_WAYS(expected_names(compare::parse("(1<2^3")) == ") ^ !");
    CHECK_BOTH_WAYS(error_column(compare::parse("3<4<5")) == 4);
    CHECK_BOTH_WAYS(expected_names(compare::parse("3<4<5")) == "^ ! $");
    CHECK_BOTH_WAYS(compare::parse("(3<4)<5").has_value());
}

TEST_CASE("lines end at LF, CRLF or a lone CR") {
    CHECK_BOTH_WAYS(place_of("[\n\n 1 22") == "3:4 at 6+2 '22'");
    CHECK_BOTH_WAYS(place_of("[\r\n\r\n 1 22") == "3:4 at 8+2 '22'");
    CHECK_BOTH_WAYS(place_of("[\r\r 1 22") == "3:4 at 6+2 '22'");
    CHECK_BOTH_WAYS(place_of("[1\r\n") == "2:1 at 4+0 ''");
}

TEST_CASE("columns count code points, and offsets bytes") {
    CHECK_BOTH_WAYS(place_of("\"é€😀\" ]") == "1:7 at 12+1 ']'");
    CHECK_BOTH_WAYS(place_of("\"é\n€\" 😀") == "2:4 at 9+4 '😀'");
    CHECK_BOTH_WAYS(place_of("1 \xE2\x82") == "1:3 at 2+1 '\xE2'");
}

TEST_CASE("an empty text is an error at its start, even one with no address") {
    CHECK_BOTH_WAYS(place_of({}) == "1:1 at 0+0 ''");
    CHECK_BOTH_WAYS(expected_names(parser::parse({})) == "[ num");
    CHECK_BOTH_WAYS(!parser::accepts({}));
}

TEST_CASE("each cause has its kind") {
    CHECK_BOTH_WAYS(parser::parse("1 1").error().kind == lr::error_kind::unexpected_token);
    CHECK_BOTH_WAYS(parser::parse("1 ?").error().kind == lr::error_kind::unknown_text);
    CHECK_BOTH_WAYS(parser::parse("1 \"open").error().kind == lr::error_kind::unknown_text);
    CHECK_BOTH_WAYS(parser::parse("140%;").error().kind == lr::error_kind::refused);
}

TEST_CASE("a refusal is placed at the text of its rule or token") {
    CHECK_BOTH_WAYS(complaint(parser::parse("[ 140% ]")) == "3: a percentage is at most 100");
    CHECK_BOTH_WAYS(place_of("[ 140 % ]") == "1:3 at 2+5 '140 %'");
    CHECK_BOTH_WAYS(place_of("[ 99999999999 ]") == "1:3 at 2+11 '99999999999'");
}

TEST_CASE("what was found is cut short between characters") {
    CHECK_BOTH_WAYS(place_of("\"éééééééééééééééééééééé") == "1:1 at 0+45 '\"ééééééééééééééééééé'");
}

TEST_CASE("no prefix of a text is read past its end, and its error outlives it") {
    constexpr string_view whole = "[                  \"a long comment, € and all\" 12345 % ]";
    for (std::size_t size = 0; size < whole.size(); ++size) {
        auto block = std::make_unique<char[]>(size);
        whole.copy(block.get(), size);
        CHECK_FALSE(parser::accepts({block.get(), size}));
        const auto outcome = parser::parse({block.get(), size});
        block.reset();
        REQUIRE_FALSE(outcome.has_value());
        CHECK(outcome.error().found() == whole.substr(outcome.error().offset, outcome.error().length));
    }
}

TEST_CASE("locate counts on from an earlier position") {
    constexpr string_view input = "a\r\né\rb\n\xFF€c";
    constexpr std::size_t starts[]{0, 1, 2, 3, 5, 6, 7, 8, 9, 12, 13};
    for (const std::size_t from : starts) {
        for (const std::size_t to : starts) {
            const lr::position resumed = lr::locate(input, to, lr::locate(input, from));
            CHECK(resumed.line == lr::locate(input, to).line);
            CHECK(resumed.column == lr::locate(input, to).column);
        }
    }
    CHECK_BOTH_WAYS(lr::locate(input, 99).line == 4);
    CHECK_BOTH_WAYS(lr::locate(input, 99).column == 4);
}

TEST_CASE("the error of a nested parse keeps its message, and lies on the outer token") {
    static constexpr lr::token quoted{"quoted", "<[^>]*>", [](string_view inner) {
                                          return parser::parse(inner.substr(1, inner.size() - 2));
                                      }};
    static constexpr lr::grammar nesting{sentence.is("then", quoted), lr::skip(" +")};
    using outer = lr::parser<nesting>;
    CHECK_BOTH_WAYS(*outer::parse("then   <5%;>") == 5);
    CHECK_BOTH_WAYS(complaint(outer::parse("then   <101%;>")) == "8: a percentage is at most 100");
    CHECK_BOTH_WAYS(complaint(outer::parse("then   <1 2>")) == "8: unexpected num '2'; expected ';' or '%'");
    CHECK_BOTH_WAYS(complaint(outer::parse("then   <>")) ==
                    "8: unexpected end of input; expected '[' or num");
}

TEST_CASE("an error with no place starts with its message") {
    lr::parse_error error(lr::fail("nowhere"));
    error.line = 0;
    CHECK(error.to_string() == "nowhere");
    error.set_file("a.txt");
    CHECK(error.to_string() == "a.txt: nowhere");
}

namespace {
constexpr lr::nonterminal<> pair{"pair"};
constexpr lr::grammar unspaced{pair.is("a", "b")};
constexpr lr::grammar spaced{pair.is("a", "b"), lr::skip(" +")};
} // namespace

TEST_CASE("a blank in a grammar without a skip is explained") {
    CHECK_BOTH_WAYS(complaint(lr::parser<unspaced>::parse("a b")) ==
                    "2: unexpected character ' '; expected 'b'; the grammar skips nothing");
    CHECK_BOTH_WAYS(complaint(lr::parser<unspaced>::parse("ab\n")) ==
                    "3: unexpected line break; expected end of input; the grammar skips nothing");
    CHECK_BOTH_WAYS(complaint(lr::parser<unspaced>::parse("a?")) ==
                    "2: unexpected character '?'; expected 'b'");
    CHECK_BOTH_WAYS(complaint(lr::parser<spaced>::parse("a\nb")) == "2: unexpected line break; expected 'b'");
}
