// Modes, priorities, spellings, and wrapping the lexer.
#include <dsl/parsing.hpp>

#include <rightmost/inspect.hpp>
#include <rightmost/tree.hpp>

#include <string>

namespace {

using std::string_view;

constexpr lr::mode quoted{"quoted"}, comment{"comment"};
constexpr lr::token name{"name", "[a-z]+"}, characters{"characters", R"([^"{]+)"};
constexpr lr::nonterminal<text> sum{"sum"}, term{"term"}, parts{"parts"}, lines{"lines"};
constexpr auto joined = [](const text& left, string_view right) { return text(left.view(), right); };
constexpr auto opening = lr::skip(R"(/\*)");

constexpr lr::rules strings{
    sum.is(term),
    sum.is(sum, "+", term).then(joined),
    term.is(name).then([](string_view found) { return text("<", found, ">"); }),
    term.is("\"", parts, "\""),
    parts.is().then([] { return text(); }),
    parts.is(parts, characters).then(joined),
    parts.is(parts, "{", sum, "}").then(joined),
    lr::skip(R"(\s+|#.*)"),
    lr::main_mode.on("\"").push(quoted),
    lr::main_mode.on("}").pop(),
    quoted.has(characters),
    quoted.on("{").push(lr::main_mode),
    quoted.on("\"").pop(),
    lr::main_mode.on(opening).push(comment),
    comment.on(opening).push(comment),
    comment.on(lr::skip(R"(\*/)")).pop(),
    comment.has(lr::skip("(?s).")),
};
constexpr lr::rules statements{
    lines.is().then([] { return text(); }), lines.is(lines, sum, ";").then(joined),
    lines.is(lines, lr::error, ";").then([](const text& all) { return text(all.view(), "?"); })};

constexpr lr::grammar plain{strings};
constexpr lr::grammar contextual{strings, lr::contextual_lexer};
constexpr lr::grammar recovering{statements, strings};
constexpr lr::grammar recovering_in_context{statements, strings, lr::contextual_lexer};

template <class Parser>
constexpr text recovered(string_view input) {
    const auto outcome = Parser::parse(input);
    return text(outcome.partial() ? outcome.partial()->view() : "none", " ",
                static_cast<int>(outcome.errors().size()));
}

constexpr lr::nonterminal<> s{"S"}, block{"block"};
constexpr lr::mode body{"body"};
constexpr auto blanks = lr::skip(" +");
constexpr lr::token rest{"rest", "(?s).+"}, end{"end", "\\z"};
constexpr lr::grammar letter{s.is(name, "---", lr::opt(rest)), blanks, lr::main_mode.on("---").go(body),
                             body.has(rest)};
constexpr lr::grammar only_inside{s.is(name, ":", name, name), blanks, lr::main_mode.on(":").go(body),
                                  body.has(name, blanks), lr::main_mode.has(name)};
constexpr lr::grammar open_ended{s.is("(", lr::many("x")), lr::main_mode.on("(").push(body),
                                 body.has("x", lr::skip("\\z"))};
constexpr lr::grammar closed_by_end{s.is(lr::many(block)), block.is("(", s, ")"), block.is("(", s, end)};

constexpr lr::token hex{"hex", "[0-9a-f]+"};
constexpr auto remark = lr::skip("rem[a-z]*");
constexpr lr::grammar ordered{s.is(name, hex, "face"), blanks, lr::priority(hex, name)};
constexpr lr::grammar skip_first{s.is(name), blanks, remark, lr::priority(remark, name)};
constexpr std::size_t three(string_view input) { return input.size() < 3 ? 0 : 3; }
constexpr lr::token by_hand{"by hand", lr::scanner("ab", three)};
constexpr lr::grammar pattern_first{s.is(hex, by_hand), blanks, lr::priority(hex, by_hand)};

constexpr lr::token number{"number", lr::external, lr::as<int>};
constexpr lr::nonterminal<int> value{"value"};
constexpr lr::grammar spelled{value.is("<>", number), blanks, lr::spelling("<>", "!=|(?i)ne"),
                              lr::spelling(number, "[0-9]+")};

// With enough keywords to be looked up.
constexpr lr::grammar keywords{s.is(lr::one_of("a", "b", "c", "d", "e", "f", "g", "if"), name, "'",
                                    lr::token{"word", "[a-z]+", lr::drop}, "do"),
                               blanks, lr::main_mode.on("'").go(body),
                               body.has(lr::token{"word", "[a-z]+", lr::drop}, "do", lr::skip(" "))};

// In `body`, "a" is a keyword, "b" loses to a skip, and "c" is a name.
constexpr auto just_b = lr::skip("b");
constexpr lr::grammar shared_names{s.is(lr::one_of("a", "b", "c", "d", "e", "f", "g", "h"), ":", "a", name),
                                   lr::main_mode.on(":").go(body), lr::main_mode.has(name, "a", "b", blanks),
                                   body.has(name, "a", "b", just_b, blanks), lr::priority(just_b, "b", name)};

// A line end after a name is a semicolon, and any other is dropped.
constexpr lr::token line_end{"line end", "\n"};
constexpr lr::grammar automatic{statements, strings, lr::main_mode.has(line_end), lr::priority(line_end)};

constexpr text with_semicolons(string_view input) {
    using parser = lr::parser<automatic>;
    auto inner = parser::lexer(input);
    lr::terminal_id last{};
    const auto outcome = parser::parse_tokens(input, [&]() -> lr::result<lr::lexeme> {
        for (;;) {
            auto next = inner();
            if (!next) return next;
            if (next->terminal == parser::terminal(line_end)) {
                if (last != parser::terminal(name)) continue;
                next->terminal = parser::literal(";");
            }
            last = next->terminal;
            return next;
        }
    });
    return outcome ? *outcome : complaint(outcome);
}

constexpr lr::mode outer{"outer"}, innermost{"innermost"};
constexpr lr::nonterminal<> pieces{"pieces"};
constexpr lr::token line_break{"line end", "\n", lr::drop}, word{"word", "[a-z]+", lr::drop},
    digits{"digits", "[a-f]+", lr::drop};
constexpr lr::token keyword{
    "by hand", lr::scanner("i", [](string_view rest) { return rest.starts_with("if") ? 2 : 0; }), lr::drop};

// The modes are declared before those that they are like.
constexpr lr::rules overriding{
    pieces.is(word, line_break, "if", "(", digits, word, "if", "[", digits, keyword, "]", ")"),
    innermost.like(outer),
    innermost.has(keyword),
    outer.like(lr::main_mode),
    outer.has(lr::skip("\n"), digits),
    lr::main_mode.on("(").push(outer),
    lr::main_mode.on("[").push(innermost),
    lr::main_mode.on(")", "]").pop(),
    lr::skip(" ")};
constexpr lr::grammar overridden{overriding};
constexpr lr::grammar overridden_in_context{overriding, lr::contextual_lexer};
constexpr lr::grammar prioritised{
    pieces.is(digits, "(", word, ")"), lr::main_mode.on("(").push(outer),
    outer.like(lr::main_mode),         outer.has(word, lr::token{"rest", "[a-z0-9]+"}),
    lr::main_mode.on(")").pop(),       lr::priority(digits, word)};

constexpr lr::grammar range{
    pieces.is("for", lr::token{"from", R"([0-9]+(?/\.\.))"}, "..", lr::token{"to", "[0-9]+"}),
    lr::contextual_lexer};

} // namespace

TEST_CASE_TEMPLATE("strings in code in strings", Parser, lr::parser<plain>, lr::parser<contextual>) {
    CHECK_BOTH_WAYS(*Parser::parse(R"("a {b + "c {d}"} e")") == "a <b>c <d> e");
    CHECK_BOTH_WAYS(*Parser::parse(R"("#{a}" + " /*{ a /* /* " */ */ }*/" # ")") == "#<a> /*<a>*/");
    CHECK_BOTH_WAYS(Parser::accepts(R"("{""}")") && !Parser::accepts(R"("{"}")") && !Parser::accepts("a /*"));
    CHECK_BOTH_WAYS(complaint(Parser::parse(R"(a + "b{c} d)")) == R"(5: '"' is never closed)");
    CHECK_BOTH_WAYS(complaint(Parser::parse("a /* /* */")) == "3: '/*' is never closed");
    CHECK_BOTH_WAYS(error_column(Parser::parse("a }")) == 3);
    CHECK_BOTH_WAYS(complaint(Parser::parse("a /*/*/*/*", lr::limits{.depth = 3})) ==
                    "9: the input nests deeper than the limit of 3");
    CHECK_BOTH_WAYS(Parser::accepts("a /*/*/*/* */*/*/*/", lr::fixed_stack<4>{}) &&
                    !Parser::accepts("a /*/*/*/* */*/*/*/", lr::fixed_stack<3>{}));
}

TEST_CASE("a pop with nothing to pop") {
    CHECK_BOTH_WAYS(complaint(lr::parser<plain>::parse("a }")) == "3: '}' has nothing to close");
}

TEST_CASE_TEMPLATE("recovery changes the mode once for each token", Parser, lr::parser<recovering>,
                   lr::parser<recovering_in_context>) {
    CHECK_BOTH_WAYS(recovered<Parser>(R"(a "x;y"; b;)") == "?<b> 1");
    CHECK_BOTH_WAYS(recovered<Parser>(R"("{+};" ; b;)") == "?<b> 1");
    CHECK_BOTH_WAYS(recovered<Parser>("a }; b;") == "?<b> 1");
    CHECK_BOTH_WAYS(recovered<Parser>(R"(a; "b;)") == "<a> 1");
}

TEST_CASE("trees and traces follow the modes") {
    constexpr string_view input = R"(" {a} " /* " */)";
    CHECK(lr::tree<lr::parser<plain>>(input)->root().text() == R"(" {a} ")");
    CHECK(lr::trace_text<plain>(input).tokens.size() == 8);
    CHECK(lr::trace_text<contextual>(input).accepted());
    CHECK(lr::trace_text<plain>("\"a").error.starts_with("'\"' is never closed"));
}

TEST_CASE("what modes name belongs to those alone, and go opens nothing") {
    CHECK_BOTH_WAYS(lr::parser<letter>::accepts("a --- ?\n") && lr::parser<letter>::accepts("a---"));
    CHECK_BOTH_WAYS(lr::parser<only_inside>::accepts("a: b c") &&
                    !lr::parser<only_inside>::accepts("a : b c"));
    CHECK_BOTH_WAYS(lr::parser<keywords>::accepts("if do ' if do") &&
                    !lr::parser<keywords>::accepts("if if ' if do"));
    CHECK_BOTH_WAYS(lr::parser<shared_names>::accepts("b: a b c") &&
                    !lr::parser<shared_names>::accepts("c: a a"));
    static_assert(lr::detail::stages_of<shared_names, lr::minimal_lr1>::scanning::get().keyword_count == 2);
    static_assert(lr::detail::compiled_parser<keywords, lr::minimal_lr1>::lexer().keywords.slot_bits != 0);
}

TEST_CASE("the end of the text as a skip and as a token") {
    CHECK_BOTH_WAYS(lr::parser<open_ended>::accepts("(xx"));
    using parser = lr::parser<closed_by_end>;
    CHECK_BOTH_WAYS(parser::accepts("") && parser::accepts("()") && parser::accepts("()((()") &&
                    !parser::accepts("())"));
}

TEST_CASE("priorities order ties, and leave keywords first") {
    CHECK_BOTH_WAYS(lr::parser<ordered>::accepts("beefy beef face") &&
                    !lr::parser<ordered>::accepts("beef beef face"));
    CHECK_BOTH_WAYS(lr::parser<skip_first>::accepts("remark a rem"));
    CHECK_BOTH_WAYS(lr::parser<pattern_first>::accepts("abc abx"));
}

TEST_CASE("a spelling gives its terminal, with its converter") {
    CHECK_BOTH_WAYS(lr::parser<spelled>::parse("<> 1") == 1 && lr::parser<spelled>::parse("NE 2") == 2);
    CHECK_BOTH_WAYS(complaint(lr::parser<spelled>::parse("!= !=")) == "4: unexpected '<>'; expected number");
}

TEST_CASE("a user wraps the lexer") {
    CHECK_BOTH_WAYS(with_semicolons("\na +\nb\n\"\n\";") == "<a><b>\n");
    CHECK_BOTH_WAYS(with_semicolons("a + \"b") == R"(5: '"' is never closed)");
    CHECK_BOTH_WAYS(with_semicolons("a ?").view().starts_with("3: unexpected character '?'"));
}

TEST_CASE("a mode's own rules win ties against those of the modes that it is like") {
    constexpr string_view input = "abc\nif (\nabc\nabz if[\nabc if])";
    CHECK_BOTH_WAYS(lr::parser<overridden>::accepts(input) &&
                    lr::parser<overridden_in_context>::accepts(input));
    CHECK_BOTH_WAYS(complaint(lr::parser<overridden>::parse("a\nif (a b")) ==
                    "7: unexpected digits 'b'; expected word");
    CHECK_BOTH_WAYS(lr::parser<prioritised>::accepts("a(z)") && !lr::parser<prioritised>::accepts("a(a)"));
}

TEST_CASE("a trailing context where the contextual lexer does not look for it") {
    CHECK_BOTH_WAYS(complaint(lr::parser<range>::parse("0..9")) == "1: unexpected from '0'; expected 'for'");
    CHECK_BOTH_WAYS(lr::parser<range>::accepts("for0..9"));
}
