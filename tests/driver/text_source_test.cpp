#include <dsl/parsing.hpp>

namespace {

using std::string_view;

constexpr lr::nonterminal<text> tokens{"tokens"};
constexpr lr::nonterminal<text> item{"item"};
constexpr lr::nonterminal<text> statement{"statement"};

// Writes each token as its kind and its text.
constexpr auto listed(const auto& token) {
    return item.is(token).then(
        [name = token.name.view()](string_view found) { return text(name, "<", found, ">"); });
}

constexpr auto listed_literal(string_view literal) {
    return item.is(literal).then([literal] { return text(literal); });
}

constexpr lr::rules listing{
    tokens.is(),
    tokens.is(tokens, item).then([](text all, text last) {
        return text(all, all.size > 0 ? " " : "", last);
    }),
};

constexpr lr::token id{"id", "[_a-z][_a-z0-9]*"};
constexpr lr::token integer{"integer", "[0-9]+"};

constexpr lr::grammar generated{
    listing,
    listed(lr::token{"select", lr::ignore_case("select")}),
    listed(id),
    listed(lr::token{"call", "[_a-z][_a-z0-9]*\\("}),
    listed(integer),
    listed(lr::token{"real", R"([0-9]+\.[0-9]+)"}),
    listed(lr::token{"newline", "\n"}),
    listed(lr::token{"raw", lr::bytes(R"(\xFF[^ ])")}),
    listed_literal(".."),
    listed_literal("if"),
    lr::skip("[ \t]+"),
    lr::skip("#.*"),
};
using generated_lexer = lr::parser<generated>;

constexpr lr::result<std::size_t> nested_comment(string_view rest) {
    if (!rest.starts_with("(*")) return std::size_t{0};
    std::size_t at = 0;
    for (int depth = 0; at < rest.size();) {
        const string_view pair = rest.substr(at, 2);
        const int change = pair == "(*" ? 1 : pair == "*)" ? -1 : 0;
        at += change != 0 ? 2 : 1;
        if ((depth += change) == 0) return at;
    }
    return lr::fail("the comment is never closed");
}

constexpr std::size_t run_of_x(string_view rest) {
    const std::size_t length = rest.find_first_not_of('x');
    return length == string_view::npos ? rest.size() : length;
}

constexpr lr::grammar by_hand{
    listing,
    listed(id),
    listed(lr::token{"xs", run_of_x}),
    listed(lr::token{
        "two",
        lr::scanner("xy", [](string_view rest) { return rest.size() < 2 || rest[1] == ' ' ? 0 : 2; })}),
    listed(lr::token{"greedy", lr::scanner("!", [](string_view rest) { return rest.size() + 1; })}),
    listed_literal("xxx"),
    listed_literal("("),
    lr::skip(" +"),
    lr::skip(lr::scanner("(", nested_comment)),
    lr::skip(lr::scanner("z", [](string_view) { return 1; })),
};
using hand_lexer = lr::parser<by_hand>;

constexpr lr::rules assignment{
    statement.is("set", id, "=", id).then([](string_view to, string_view from) {
        return text(to, ":=", from);
    }),
    lr::skip(" +"),
};
constexpr lr::grammar reserved{assignment};

// After `x`, one merged state has the lookaheads of all these contexts.
constexpr lr::nonterminal<> operand{"operand"};
constexpr lr::token word{"word", "[a-w]+"};
constexpr lr::token quoted{"quoted", lr::scanner("'", [](string_view rest) -> lr::result<std::size_t> {
                               const std::size_t close = rest.find('\'', 1);
                               if (close == string_view::npos) return lr::fail("the quote is never closed");
                               return close + 1;
                           })};
constexpr auto keep = [](string_view found) { return text(found); };

constexpr lr::grammar contextual{
    assignment,
    statement.is("<", "<", operand, ">", ">").then([] { return text("nested"); }),
    statement.is("1", operand, ">>", integer).then(keep),
    statement.is("2", operand, "end"),
    statement.is("3", operand, word).then(keep),
    statement.is("4", operand, quoted).then(keep),
    statement.is("5", operand, "'").then([] { return text("prime"); }),
    statement.is("6", lr::token{"hex", "[0-9a-f]+"}).then(keep),
    operand.is("x"),
    operand.is("x", "!"),
    lr::contextual_lexer,
};
using contextual_parser = lr::parser<contextual, lr::lalr>;

} // namespace

TEST_CASE("the longest match wins") {
    CHECK_BOTH_WAYS(*generated_lexer::parse("f( f") == "call<f(> id<f>");
    CHECK_BOTH_WAYS(*generated_lexer::parse("iffy selects") == "id<iffy> id<selects>");
}

TEST_CASE("a scan falls back to the last token that it passed") {
    CHECK_BOTH_WAYS(*generated_lexer::parse("7..9 7.9") == "integer<7> .. integer<9> real<7.9>");
    CHECK_BOTH_WAYS(error_column(generated_lexer::parse("7.")) == 2);
}

TEST_CASE("on equal length a literal wins, then the pattern that is used first") {
    CHECK_BOTH_WAYS(*generated_lexer::parse("if select SeLeCT") == "if select<select> select<SeLeCT>");
}

TEST_CASE("a newline can be a token beside skipped comments, and the last comment needs no line end") {
    CHECK_BOTH_WAYS(*generated_lexer::parse("a # one\nb # two") == "id<a> newline<\n> id<b>");
    CHECK_BOTH_WAYS(*generated_lexer::parse(" # only") == "");
}

TEST_CASE("only a pattern over bytes takes malformed UTF-8") {
    CHECK_BOTH_WAYS(*generated_lexer::parse("\xFF\x80") == "raw<\xFF\x80>");
    CHECK_BOTH_WAYS(error_column(generated_lexer::parse("a # \x80")) == 5);
}

TEST_CASE("a hand-written skip takes comments that nest, beside generated tokens") {
    CHECK_BOTH_WAYS(*hand_lexer::parse("a (* b (* c *) d *)( e(**)") == "id<a> ( id<e>");
    CHECK_BOTH_WAYS(hand_lexer::accepts("a (* (* *) *)"));
}

TEST_CASE("a hand-written token wins a tie with a pattern or a later function, but not with a literal") {
    CHECK_BOTH_WAYS(*hand_lexer::parse("x xx xxx xxxx") == "xs<x> xs<xx> xxx xs<xxxx>");
    CHECK_BOTH_WAYS(*hand_lexer::parse("xa xab y") == "two<xa> id<xab> id<y>");
}

TEST_CASE("a hand-written skip wins no tie") { CHECK_BOTH_WAYS(*hand_lexer::parse("z") == "id<z>"); }

TEST_CASE("a hand-written function that fails gives an error at its start") {
    CHECK_BOTH_WAYS(complaint(hand_lexer::parse("a (* (* *)")) == "3: the comment is never closed");
    CHECK_BOTH_WAYS(complaint(hand_lexer::parse("ab !")) ==
                    "4: a hand-written token claims more text than there is");
    CHECK_BOTH_WAYS(!hand_lexer::accepts("a (* (* *)"));
}

TEST_CASE("a keyword is a name where the contextual lexer cannot take the keyword") {
    CHECK_BOTH_WAYS(*contextual_parser::parse("set set = set") == "set:=set");
    CHECK_BOTH_WAYS(error_column(lr::parser<reserved>::parse("set set = set")) == 5);
}

TEST_CASE("the contextual lexer tells apart tokens that would always lose") {
    CHECK_BOTH_WAYS(*contextual_parser::parse("6 42") == "42");
    CHECK_BOTH_WAYS(*contextual_parser::parse("set a = b") == "a:=b");
}

TEST_CASE("a lookahead that a merged state has from another context is not matched") {
    CHECK_BOTH_WAYS(*contextual_parser::parse("<<x>>") == "nested");
    CHECK_BOTH_WAYS(*contextual_parser::parse("1 x >> 7") == "7");
    CHECK_BOTH_WAYS(*contextual_parser::parse("3 x end") == "end");
    CHECK_BOTH_WAYS(*contextual_parser::parse("4 x 'a'") == "'a'");
    CHECK_BOTH_WAYS(contextual_parser::accepts("<< x >>"));
    CHECK_BOTH_WAYS(error_column(contextual_parser::parse("2 x ending")) == 5);
}

TEST_CASE("a hand-written token of another context cannot fail the parse") {
    CHECK_BOTH_WAYS(complaint(contextual_parser::parse("5 x '")) == "no error");
    CHECK_BOTH_WAYS(complaint(contextual_parser::parse("4 x '")) == "5: the quote is never closed");
    CHECK_BOTH_WAYS(contextual_parser::accepts("5 x '"));
}

TEST_CASE("the contextual lexer names a token that does not fit") {
    CHECK_BOTH_WAYS(contextual_parser::parse("set a >> b").error().found() == ">>");
    CHECK_BOTH_WAYS(contextual_parser::parse("set a >> b").error().kind == lr::error_kind::unexpected_token);
    CHECK_BOTH_WAYS(contextual_parser::parse("2 x >>").error().found() == ">>");
    CHECK_BOTH_WAYS(contextual_parser::parse("set a ? b").error().kind == lr::error_kind::unknown_text);
    CHECK_BOTH_WAYS(expected_names(contextual_parser::parse("2 x >>")) == "end !");
}
