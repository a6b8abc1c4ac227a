// The offside rule.
#include <common/dice.hpp>
#include <dsl/parsing.hpp>

#include <rightmost/inspect.hpp>
#include <rightmost/tree.hpp>

#include <string>

namespace {

using std::string_view;

constexpr lr::mode quoted{"quoted"};
constexpr lr::token name{"name", "[a-z]+"};
constexpr lr::token characters{"characters", R"([^"{]+)", lr::drop};
constexpr lr::nonterminal<text> block{"block"}, statement{"statement"};
constexpr lr::nonterminal<> argument{"argument"};

constexpr lr::rules blocks{
    block.is().then([] { return text(); }),
    block.is(block, statement).then([](const text& all, const text& next) {
        return text(all.view(), next.view());
    }),
    statement.is(name, lr::many(argument), lr::newline).then([](string_view found) {
        return text(found, ";");
    }),
    statement.is(name, ":", lr::newline, lr::indent, block, lr::dedent)
        .then([](string_view found, const text& inner) { return text(found, "{", inner.view(), "}"); }),
    argument.is("1"),
    argument.is("(", lr::many(argument), ")"),
    argument.is("\"", lr::many(lr::one_of(characters, lr::seq("{", argument, "}"))), "\""),
    lr::main_mode.on("\"").push(quoted),
    lr::main_mode.on("}").pop(),
    quoted.has(characters),
    quoted.on("{").push(lr::main_mode),
    quoted.on("\"").pop(),
    lr::layout("(", ")"),
    lr::skip(R"(\\\r?\n)"),
};
constexpr auto skip_line = statement.is(lr::error, lr::newline).then([] { return text("?"); });

constexpr lr::grammar usual{blocks, lr::skip("[ \t]+"), lr::skip("#.*")};
constexpr lr::grammar greedy{blocks, lr::skip(R"(\s+)"), lr::skip(R"(#.*\n?)")};
constexpr lr::grammar contextual{usual, lr::contextual_lexer};
constexpr lr::grammar recovering{usual, skip_line};
constexpr lr::grammar recovering_in_context{contextual, skip_line};

template <class Parser>
constexpr text recovered(string_view input) {
    const auto outcome = Parser::parse(input);
    return text(outcome.partial() ? outcome.partial()->view() : "none", " ",
                static_cast<int>(outcome.errors().size()));
}

// Writes a random block as a text and as its value.
void draw(testing::dice& dice, const std::string& margin, std::string& input, std::string& value) {
    constexpr const char* ends[]{"\n", "\r\n", "  \n", " # c\n", "\n\n", "\n      # c\r\n \t\n", "\n\f\n"};
    constexpr const char* arguments[]{"", " 1", " (\n1\n  )", " \\\n1", " \"\n {(\n)\n} \""};
    for (int count = dice.between(1, 3); count > 0; --count) {
        const bool opens = margin.size() < 6 && dice.below(3) == 0;
        input += margin + "a" + (opens ? ":" : arguments[dice.below(5)]) + ends[dice.below(7)];
        value += opens ? "a{" : "a;";
        if (opens)
            draw(dice, margin + (dice.below(3) == 0 ? "\t" : dice.below(2) == 0 ? " " : "   "), input, value);
        if (opens) value += "}";
    }
}

constexpr lr::nonterminal<text> definitions{"definitions"}, definition{"definition"};
constexpr auto body = lr::seq(lr::newline, lr::indent, "a", lr::newline, lr::dedent);
constexpr lr::grammar spanned{
    definitions.is(definition, definition).then([](const text& one, const text& other) {
        return text(one.view(), "|", other.view());
    }),
    definition.is("f:", body).then([](lr::span where) { return text(where.text); }),
    definition.is(lr::located("g:", body), ".", lr::newline).then([](const lr::span& where) {
        return text(where.text);
    }),
    lr::layout(), lr::skip(" +|#.*")};

} // namespace

TEST_CASE_TEMPLATE("blocks by indentation", Parser, lr::parser<usual>, lr::parser<greedy>,
                   lr::parser<contextual>) {
    CHECK_BOTH_WAYS(*Parser::parse("a:\n  b:\n    c\nd\n") == "a{b{c;}}d;");
    CHECK_BOTH_WAYS(*Parser::parse("\n # c\na:\r\n\tb:\r\n\t\tc # d") == "a{b{c;}}");
    CHECK_BOTH_WAYS(*Parser::parse("a:\n b\n  \f c\n  ") == "a{b;c;}");
    CHECK_BOTH_WAYS(*Parser::parse("") == "" && *Parser::parse(" \n#") == "");
    CHECK_BOTH_WAYS(complaint(Parser::parse("a:\n    b\n  c")) ==
                    "3: the line's indentation does not match that of any enclosing block");
    CHECK_BOTH_WAYS(complaint(Parser::parse("a:\n\tb\n        c"))
                        .view()
                        .starts_with("9: the indentation mixes tabs and spaces"));
    CHECK_BOTH_WAYS(complaint(Parser::parse("a\n b")).view().starts_with("2: unexpected indent; expected"));
    CHECK_BOTH_WAYS(complaint(Parser::parse("a:\nb")) == "1: unexpected name 'b'; expected indent");
    CHECK_BOTH_WAYS(complaint(Parser::parse("a (\n1\n")).view().starts_with("1: unexpected end of input"));
    CHECK_BOTH_WAYS(error_column(Parser::parse("a:\n b \"\n")) == 4);
    CHECK_BOTH_WAYS(Parser::accepts("a:\n b", lr::fixed_stack<12>{}));

    testing::dice dice(3);
    for (int round = 0; round < 500; ++round) {
        std::string input, value;
        draw(dice, "", input, value);
        if (round % 2 == 0) input.pop_back();
        CAPTURE(input);
        const auto outcome = Parser::parse(input);
        REQUIRE(complaint(outcome) == "no error");
        REQUIRE(*outcome == string_view(value).substr(0, 200));
    }
}

TEST_CASE_TEMPLATE("recovery keeps the blocks", Parser, lr::parser<recovering>,
                   lr::parser<recovering_in_context>) {
    CHECK_BOTH_WAYS(recovered<Parser>("a:\n  b b (\n)\n  c\nd") == "a{?c;}d; 1");
    CHECK_BOTH_WAYS(recovered<Parser>("a:\n  (\n)\n  c\nd") == "a{?c;}d; 1");
    CHECK_BOTH_WAYS(recovered<Parser>("a:\n  b\n c\n  d\ne") == "a{b;?d;}e; 1");
    CHECK_BOTH_WAYS(recovered<Parser>("a:\n  b ?") == "a{?} 1");
}

TEST_CASE("trees, traces and the lexer alone have the layout's tokens") {
    constexpr string_view input = "a:\n b:\n  c\nd";
    CHECK(lr::tree<lr::parser<usual>>(input)->root().text() == input);
    CHECK(lr::trace_text<contextual>(input).accepted());
    using parser = lr::parser<usual>;
    auto next = parser::lexer(input);
    int dedents = 0;
    for (lr::lexeme found = *next(); found.terminal != lr::terminal_id::end_of_input; found = *next())
        dedents += found.terminal == parser::terminal(lr::dedent) && found.offset == 11 ? 1 : 0;
    CHECK(dedents == 2);
}

TEST_CASE("a span ends at its last token that has text") {
    static constexpr string_view input = "f:\n  a\n\n# about g\ng:\n a\n  # more\n.  # end";
    CHECK_BOTH_WAYS(*lr::parser<spanned>::parse(input) == "f:\n  a\n|g:\n a\n");
    const auto tree = lr::tree<lr::parser<spanned>>(input);
    CHECK(tree->root().children()[0].text() == "f:\n  a\n");
    CHECK(tree->root().text() == input.substr(0, input.size() - 7));
    std::string again;
    tree->walk([&](lr::syntax_tree::node node) {
        again.append(node.skipped()).append(node.is_token() ? node.text() : "");
    });
    CHECK(again.append(tree->skipped()) == input);
}

namespace {

constexpr lr::token word{"word", "[a-z]+", lr::drop};
constexpr lr::nonterminal<> lines{"lines"}, operand{"operand"};
constexpr lr::rules functions{lines.is(lr::some(operand, lr::newline)),
                              operand.is(word, lr::opt("(", lr::list(operand, ","), ")")),
                              operand.is("fn", lr::newline, lr::indent, lines, lr::dedent),
                              lr::layout("(", ")"),
                              lr::skip("[ \t]+|#.*"),
                              lr::blocks_in_brackets};
constexpr lr::grammar with_blocks{functions};
constexpr lr::grammar with_blocks_in_context{functions, lr::contextual_lexer};

} // namespace

TEST_CASE_TEMPLATE("a block between brackets", Parser, lr::parser<with_blocks>,
                   lr::parser<with_blocks_in_context>) {
    CHECK_BOTH_WAYS(Parser::accepts("each(xs, fn\n  a\n)\neach(xs,\n   ys)\n"));
    CHECK_BOTH_WAYS(
        Parser::accepts("f(g(fn # why\n\n    a(b,\nc)\n    d(fn\n      e)),\n fn\n  h\n ,\n     i\n)\nj"));
    CHECK_BOTH_WAYS(!Parser::accepts("f(fn\na)") && !Parser::accepts("f(fn\n  a\n    b\n)") &&
                    !Parser::accepts("f(fn\n  a\n"));
    CHECK(lr::tree<Parser>("f(fn\n  a\n  b)\nc")->root().children().size() == 4);
}
