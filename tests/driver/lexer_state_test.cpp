// The user's own state in the lexer, tokens of no width, and what hand-written tokens are shown.
#include <common/both_ways.hpp>

#include <rightmost/complete.hpp>
#include <rightmost/repair.hpp>
#include <rightmost/stream.hpp>

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace lr = rightmost;
using std::string_view;

namespace {

constexpr lr::token name{"name", "[a-z]+", lr::drop};
constexpr lr::nonterminal<> all{"all"}, line{"line"}, term{"term"};

// Rust's raw strings: r##"..."## ends at a quote and as many signs as it has begun with.
struct fence {
    std::size_t length = 0;

    bool operator==(const fence&) const = default;
};

constexpr std::size_t closes(const fence& open, lr::scan_text text) {
    text.looked_at(1 + open.length);
    return text.rest.size() > open.length &&
                   text.rest.substr(1, open.length).find_first_not_of('#') == string_view::npos
               ? 1 + open.length
               : 0;
}

constexpr lr::mode raw{"raw"};
constexpr lr::token opener{"opener", "r#*\"", lr::drop}, inside{"inside", "[^\"]+|\"", lr::drop};
constexpr auto closer_sample = [](const fence& open) { return '"' + std::string(open.length, '#'); };
constexpr lr::token closer{"closer", lr::scanner("\"", closes).sample(closer_sample), lr::drop};
constexpr lr::rules raw_strings{
    all.is(lr::many(line)),
    line.is(name, "=", term, ";"),
    term.is(name),
    term.is(opener, lr::many(inside), closer),
    lr::skip(R"(\s+)"),
    lr::lexer_state<fence>,
    lr::main_mode.on(opener)
        .then([](fence& open, string_view text) { open.length = text.size() - 2; })
        .push(raw),
    raw.has(inside),
    raw.on(closer).pop()};
constexpr lr::grammar usual{raw_strings};
constexpr lr::grammar contextual{raw_strings, lr::contextual_lexer};
constexpr lr::nonterminal<> one{"one"}, other{"other"};
constexpr lr::grammar forking{raw_strings, line.is(one, term, "!"), line.is(other, term, "?"), one.is("@"),
                              other.is("@")};

// Each `+` counts, and `=` matches as many letters as there have been.
constexpr std::size_t counted(const int& count, string_view rest) {
    return rest.size() > static_cast<std::size_t>(count) ? 1 + static_cast<std::size_t>(count) : 0;
}
constexpr lr::token run{"run", lr::scanner("=", counted), lr::drop};
constexpr auto count_one = [](int& count, string_view) { ++count; };
constexpr lr::grammar counting{all.is(lr::some(line)),
                               line.is(lr::many("+"), run, lr::newline),
                               line.is(":", lr::newline, lr::indent, all, lr::dedent),
                               line.is("(", lr::error, "+", run, lr::newline),
                               lr::layout(),
                               lr::skip(" +"),
                               lr::lexer_state<int>,
                               lr::main_mode.on("+").then(count_one)};

// A state with a size is held to the limit on depth.
constexpr lr::grammar hoarding{
    all.is(lr::many(name)), lr::skip(" "), lr::lexer_state<std::vector<char>>,
    lr::main_mode.on(name).then([](std::vector<char>& seen, lr::span at) { seen.push_back(at.text[0]); })};

// Go's rule: a line end after one of these tokens is a semicolon, and so is the place before a closing brace.
constexpr lr::mode may_end{"may end"};
constexpr auto blanks = lr::skip("[ \t]+|//.*");
constexpr lr::rules go_rules{
    all.is(lr::many(line, ";")),
    line.is(lr::list(term, "+")),
    line.is("{", all, "}"),
    line.is(lr::error),
    term.is(name, lr::opt("(", lr::trailing_list(name, ","), ")")),
    lr::main_mode.has(blanks, lr::skip("\n"), lr::spelling(";", R"((?=\}))")),
    lr::main_mode.on(name, ")", "}").go(may_end),
    may_end.has(blanks),
    may_end.on(lr::spelling(";", "\n|\\z"), lr::skip(R"((?![ \t\n]|//|\z))")).go(lr::main_mode)};
constexpr lr::grammar go{go_rules};
constexpr lr::grammar go_in_context{go_rules, lr::contextual_lexer};

constexpr lr::token nothing{"nothing", "(?=x)", lr::drop}, nothing_else{"nothing else", "(?=[xy])", lr::drop};
constexpr lr::mode away{"away"};
constexpr lr::grammar endless{all.is(lr::many(lr::one_of(nothing, nothing_else)), "x")};
constexpr lr::grammar back_and_forth{all.is("x"), lr::main_mode.on(lr::skip("(?=x)")).push(away),
                                     away.on(lr::skip("(?=x)")).pop()};
constexpr lr::grammar endless_recovery{all.is(lr::many(line), "y"), line.is(lr::opt(lr::error), nothing),
                                       lr::main_mode.has("x")};
constexpr lr::token unwind{"unwind", "(?=;)", lr::drop};
constexpr lr::grammar unwinding{all.is(term, ";"), term.is("(", term, unwind), term.is("x"),
                                lr::main_mode.on("(").push(lr::main_mode), lr::main_mode.on(unwind).pop()};

constexpr std::size_t at_line_start(lr::scan_text text) {
    return text.before.empty() || text.before.ends_with('\n') ? 1 : 0;
}
constexpr std::size_t whole_look_behind(lr::scan_text text) {
    return text.before.size() == 1024 && text.offset >= 1024 ? 1 : 0;
}
constexpr lr::grammar headings{
    all.is(lr::many(lr::one_of(name,
                               lr::token{"heading", lr::scanner("#", at_line_start).sample("\n#"), lr::drop},
                               lr::token{"late", lr::scanner("!", whole_look_behind), lr::drop}))),
    lr::skip(R"(\s+)")};

template <class Parser>
std::string errors_in(string_view text, const lr::limits& bounds = {}) {
    std::string told, streamed;
    const lr::result<> parsed = Parser::parse(text, bounds);
    for (const lr::parse_error& error : parsed.errors())
        told += (told.empty() ? "" : " | ") + error.to_string();
    lr::stream<Parser> input(bounds);
    for (const char byte : text) input.feed({&byte, 1});
    const lr::result<> fed = input.finish();
    for (const lr::parse_error& error : fed.errors())
        streamed += (streamed.empty() ? "" : " | ") + error.to_string();
    CHECK(streamed == told);
    CHECK(Parser::accepts(text, bounds) == told.empty());
    CHECK(lr::tree<Parser>(text, bounds).errors().size() == parsed.errors().size());
    return told;
}

template <class Parser>
std::string mended(string_view text) {
    const lr::repaired made = lr::repair<Parser>(text);
    return made.whole() ? std::string(made.text()) : "not whole";
}

constexpr string_view strings = R"(a = r##"x"# "##; b = r""; c = r#"""#;)";

} // namespace

TEST_CASE_TEMPLATE("a token whose end depends on its start", Parser, lr::parser<usual>,
                   lr::parser<contextual>, lr::parser<forking, lr::glr>) {
    CHECK_BOTH_WAYS(Parser::accepts(strings) && Parser::parse(strings) && !Parser::accepts(R"(a = r#"x";)"));
    CHECK(errors_in<Parser>(strings) == "");
    CHECK(errors_in<Parser>("a = b;\nc = r##\"x\"#;\n") == R"(2:5: 'r##"' is never closed)");
    CHECK(mended<Parser>(R"(a = r##"x"#;"## b = r#";"#;)") == R"(a = r##"x"#;"##; b = r#";"#;)");
    CHECK(mended<Parser>(R"(a = r#"x"#; b = r###"y)") == R"(a = r#"x"#; b = r###"y"###;)");
    CHECK(lr::complete<Parser>(R"(a = r#"x";)").in_string());
    CHECK(lr::parse_prefix<Parser>(R"(a = r#";"#; b = r#";)").length == 11);
}

TEST_CASE("the state is right for tokens that are read ahead, or put back and read again") {
    CHECK_BOTH_WAYS(lr::parser<forking, lr::glr>::parse(R"(@ r#"!"?"#? @ r##""#"##!)").has_value());
    CHECK_BOTH_WAYS(lr::parser<counting>::accepts("=\n:\n +=a\n :\n  +=ab\n+=abc"));
    CHECK_BOTH_WAYS(lr::parser<counting>::parse("+=a\n(+=ab\n=ab").errors().size() == 1);
}

TEST_CASE("a fixed stack holds the state itself") {
    using parser = lr::parser<usual>;
    CHECK_BOTH_WAYS(parser::accepts(strings, lr::fixed_stack<8>{}) &&
                    parser::parse(strings, lr::fixed_stack<8>{}));
    char buffer[128];
    lr::stream<parser, lr::fixed_stack<8>> input(buffer);
    CHECK((input.feed(R"(a = r##"x"#;)") && input.status() == lr::stream_status::unfinished));
    CHECK((input.feed(R"("##;)") && input.status() == lr::stream_status::sentence && input.finish()));
}

TEST_CASE("a stream does not wait for a function that says how far it has looked") {
    lr::stream<lr::parser<usual>> input;
    CHECK(input.feed(R"(a = r#"x"#)"));
    CHECK(!input.feed("= "));
    CHECK(input.finish().error().offset == 10);
}

TEST_CASE("a state that grows meets the limit") {
    CHECK(errors_in<lr::parser<hoarding>>("a b c d", {.depth = 3}) == "");
    CHECK(errors_in<lr::parser<hoarding>>("a b c d e", {.depth = 3}) ==
          "1:9: the lexer's state is larger than the limit of 3");
}

TEST_CASE("the grammar's own lexer has the state") {
    auto next = lr::parser<usual>::lexer(R"(r#"""#)");
    CHECK((next()->length == 3 && next()->length == 1 &&
           next()->terminal == lr::parser<usual>::terminal(closer)));
}

TEST_CASE_TEMPLATE("Go's semicolons", Parser, lr::parser<go>, lr::parser<go_in_context>) {
    constexpr string_view program = "a +\n b // why\n\nf(x,\n y,\n)\n{ c; d }\n{ { e } }";
    CHECK_BOTH_WAYS(Parser::accepts(program) && !Parser::accepts("a\n+ b") && !Parser::accepts("f(x\n)"));
    CHECK(errors_in<Parser>(program) == "");
    CHECK(errors_in<Parser>("{ a + }\nb\nc\nd d\n") ==
          "1:7: unexpected '}'; expected name | 4:3: unexpected name 'd'; expected ';', '+' or '('");
    CHECK(lr::to_sexp(*lr::tree<Parser>("{a}")) ==
          R"((all (line "{" (all (line (term (name "a"))) "") "}") ""))");
    CHECK(mended<Parser>("f(x, y\nb\nc\n{ z") == "f(x, y)\nb\nc\n{ z}");
}

TEST_CASE("no token of no width loops") {
    CHECK_BOTH_WAYS(lr::parser<endless>::accepts("x") && !lr::parser<endless>::accepts("y"));
    CHECK(lr::tree<lr::parser<endless>>("x")->root().children().size() == 3);
    CHECK_BOTH_WAYS(lr::parser<back_and_forth>::accepts("x"));
    CHECK(errors_in<lr::parser<endless_recovery>>("xxxy").starts_with("1:1: unexpected 'x'"));
}

TEST_CASE("one of no width may close several modes at one place") {
    CHECK_BOTH_WAYS(lr::parser<unwinding>::accepts("x;") && lr::parser<unwinding>::accepts("(((x;"));
    CHECK(errors_in<lr::parser<unwinding>>("(((x;") == "");
}

TEST_CASE("a function sees the same text before it in every way to parse") {
    using parser = lr::parser<headings>;
    CHECK_BOTH_WAYS(parser::accepts("# a\n#") && !parser::accepts("a #"));
    const std::string blank(70'000, ' ');
    CHECK(errors_in<parser>(blank + "!" + blank + "\n#!") == "");
    CHECK(errors_in<parser>("a !").starts_with("1:3: unexpected character '!'"));
    CHECK(mended<parser>(blank + "? !") == blank + " !");
}
