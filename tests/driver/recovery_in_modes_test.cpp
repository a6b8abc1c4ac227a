// Recovery that leaves a string or a bracket, recovery before default reductions, and what errors expect.
#include <common/both_ways.hpp>

#include <rightmost/repair.hpp>
#include <rightmost/stream.hpp>

#include <functional>
#include <string>
#include <string_view>

namespace lr = rightmost;
using std::string_view;

namespace {

constexpr lr::mode quoted{"quoted"}, brackets{"brackets"}, code{"code"};
constexpr lr::token id{"id", "[a-z]+", lr::drop}, characters{"characters", R"([^"{\\\n]+|\\n)", lr::drop};
constexpr lr::nonterminal<int> good{"good"}, line{"line"};
constexpr lr::nonterminal<> value{"value"}, part{"part"};

// The value is the number of good lines.
constexpr lr::rules settings{
    good.is(),
    good.is(good, line).then(std::plus{}),
    line.is(id, "=", value, "\n").then([] { return 1; }),
    line.is(lr::error, "\n"),
    value.is(lr::one_of(id, lr::seq("(", lr::list(value, "+"), ")"), lr::seq("\"", lr::many(part), "\""))),
    part.is(lr::one_of(characters, lr::seq("{", lr::list(value, "+"), "}"))),
    lr::skip(" +"),
    lr::main_mode.on("\"").push(quoted),
    lr::main_mode.on("(").push(brackets),
    lr::main_mode.on(")", "}").pop(),
    brackets.like(lr::main_mode),
    brackets.has(lr::skip("\n")),
    quoted.has(characters),
    quoted.on("{").push(lr::main_mode),
    quoted.on("\"").pop()};
constexpr lr::grammar usual{settings};
constexpr lr::grammar contextual{settings, lr::contextual_lexer};
constexpr lr::grammar with_inner_recovery{settings, part.is("{", lr::error, "}")};
constexpr lr::grammar described{settings, value.described_as("a value"), line.described_as("a setting"),
                                part.is("+")};

// Each `<` opens one more level, and `>` is a token only for the level that it names.
constexpr lr::token closer{"closer",
                           [](const int& level, string_view rest) {
                               return rest.size() > 1 && rest[0] == '>' && rest[1] == '0' + level ? 2 : 0;
                           },
                           lr::drop};
constexpr lr::grammar levels{
    settings, value.is("<", value, closer), lr::lexer_state<int>,
    lr::main_mode.on("<").then([](int& level, string_view) { ++level; }).push(lr::main_mode),
    lr::main_mode.on(closer).then([](int& level, string_view) { --level; }).pop()};

// The parser knows nothing of a mode that a skip opens.
constexpr lr::grammar embedded{good.is(),
                               good.is(good, line).then(std::plus{}),
                               line.is(lr::opt("-"), id, ";").then([] { return 1; }),
                               line.is(lr::error, ";"),
                               lr::main_mode.on(lr::skip("<")).push(code),
                               code.has(id, ";"),
                               code.on(lr::skip(">")).pop()};

constexpr lr::nonterminal<int> file{"file"};
constexpr lr::rules last_line_open{file.is(good),
                                   file.is(good, id).then([](int count) { return count + 1; }),
                                   good.is(),
                                   good.is(good, id, "\n").then([](int count) { return count + 1; }),
                                   good.is(good, lr::error, "\n"),
                                   lr::skip(" +")};
constexpr lr::grammar by_default{last_line_open};
constexpr lr::grammar corrected{last_line_open, lr::lookahead_correction};

constexpr lr::nonterminal<> call{"call"}, sum{"sum"}, type{"type"};
constexpr lr::grammar calls{call.is(id, "(", lr::opt(lr::list(sum, ",")), ")", lr::opt(":", type)),
                            call.is("[", id, lr::many("!"), sum, "]"),
                            sum.is(lr::many("-"), lr::list(lr::one_of(id, "1"), "+")),
                            type.is(id),
                            sum.described_as("a sum"),
                            type.described_as("a type"),
                            lr::skip(" +")};

std::string told(const lr::result<int>& parsed) {
    std::string text = parsed.partial() ? std::to_string(*parsed.partial()) : "none";
    for (const lr::parse_error& error : parsed.errors())
        text += " " + std::to_string(error.line) + ":" + std::to_string(error.column);
    return text;
}

// The value, and the place of each error.
template <class Parser>
std::string outcome(string_view text) {
    lr::stream<Parser> input;
    for (const char byte : text) input.feed({&byte, 1});
    CHECK(told(input.finish()) == told(Parser::parse(text)));
    std::string whole;
    if (const auto tree = lr::tree<Parser>(text); tree.partial()) {
        tree.partial()->walk([&](lr::syntax_tree::node each) {
            whole.append(each.skipped()).append(each.is_token() ? each.text() : "");
        });
        CHECK(whole.append(tree.partial()->skipped()) == text);
    }
    return told(Parser::parse(text));
}

constexpr string_view unclosed = "a = \"x\nb = \"y\"\nc = = \"z\"\nd = \"w\"\n";

} // namespace

TEST_CASE_TEMPLATE("recovery leaves a string or a bracket that is never closed", Parser, lr::parser<usual>,
                   lr::parser<contextual, lr::lalr>) {
    CHECK_BOTH_WAYS(Parser::parse(unclosed).partial() == 2);
    CHECK(outcome<Parser>(unclosed) == "2 1:7 3:5");
    CHECK(outcome<Parser>("a = \"x {b +\nc = d\n") == "1 1:12");
    CHECK(outcome<Parser>("a = = \"x\nb = c\n") == "1 1:5");
    CHECK(outcome<Parser>("a = ((b\nc = d\ne = f\n") == "2 2:1");
    CHECK(outcome<Parser>("a = (b + + c\nd = e\n") == "1 1:10");
    CHECK(outcome<Parser>("a = b\nc = (d\n") == "1 2:5");
    CHECK(lr::repair<Parser>("a = \"x\nb = \"y\"\n").text() == "a = \"x\"\nb = \"y\"\n");
}

TEST_CASE_TEMPLATE("the rest of a faulty string is still a string", Parser, lr::parser<usual>,
                   lr::parser<contextual>) {
    CHECK(outcome<Parser>("a = \"x {b +} ) y\"\nc = d\n") == "1 1:12");
    CHECK(outcome<Parser>("a = \"x \\q ) y\"\nc = d\n") == "1 1:8");
}

TEST_CASE("a mode stays open if its opener stays on the stack, or is a skip") {
    CHECK(outcome<lr::parser<with_inner_recovery>>("a = \"{(b + +} y\"\nc = d\n") == "2 1:12");
    CHECK(outcome<lr::parser<embedded>>("-<;a;b;>") == "2 1:3");
}

TEST_CASE("an opener that is never closed comes before the errors inside it") {
    CHECK(outcome<lr::parser<with_inner_recovery>>("a = b\nc = \"{+} x {d} y") == "1 2:5 2:7");
}

TEST_CASE("the state goes back to what it was before the opener") {
    CHECK_BOTH_WAYS(lr::parser<levels>::parse("a = <<b =\nc = <<d>2>1\n").partial() == 1);
    CHECK(outcome<lr::parser<levels>>("a = <<b =\nc = <<d>2>1\n") == "1 1:9");
}

TEST_CASE_TEMPLATE("lookahead correction keeps the state that can recover", Parser, lr::parser<corrected>,
                   lr::parser<corrected, lr::slr>, lr::parser<corrected, lr::canonical_lr1>) {
    CHECK_BOTH_WAYS(Parser::parse("a\nb c\nd\ne").partial() == 3);
    CHECK(outcome<Parser>("a\nb c\nd\ne") == "3 2:3");
    CHECK(outcome<lr::parser<by_default>>("a\nb c\nd\ne") == "none 2:3");
}

TEST_CASE("an error expects a nonterminal by its words, and only tokens that can occur") {
    using parser = lr::parser<described>;
    CHECK(parser::parse("x = \n").error().message() == R"(unexpected '\n'; expected a value)");
    CHECK(parser::parse("x = \n").error().expected().size() == 3);
    CHECK(parser::parse("x = y\n=").error().message() ==
          "unexpected '='; expected a setting or end of input");
    CHECK(parser::parse("x = \"\n").error().message() ==
          R"(unexpected line break; expected '"', characters or '{')");

    const auto expected = [](string_view text) {
        const std::string message = lr::parser<calls>::parse(text, lr::fixed_stack<16>{}).error().message();
        return message.substr(message.find("expected ", 3) + 9);
    };
    CHECK(expected("f(") == "a sum or ')'");
    CHECK(expected("[a !") == "a sum or '!'");
    CHECK(expected("f(a +") == "id or '1'");
    CHECK(expected("f():") == "a type");
    CHECK(expected("") == "id or '['");
}
