// Repair and completion, on every kind of grammar.
#include <common/both_ways.hpp>
#include <common/sample_grammars.hpp>

#include <rightmost/complete.hpp>
#include <rightmost/repair.hpp>

using namespace testing;

namespace {

std::string edited(std::string text, std::span<const lr::parse_error> errors) {
    for (auto error = errors.rbegin(); error != errors.rend(); ++error)
        for (auto edit = error->edits().rbegin(); edit != error->edits().rend(); ++edit)
            text.replace(edit->offset, edit->length, edit->text());
    return text;
}

template <class Sample = plain_sample>
std::string mended(std::string_view text) {
    std::string notes, told;
    const lr::repaired made = lr::repair<typename Sample::parser>(text, notes);
    for (const lr::parse_error& error : made.errors()) told += " | " + error.to_string();
    return std::string(made.text()) + (made.whole() ? "" : " | not whole") + told;
}

template <class Sample = plain_sample>
std::string completed(std::string_view text) {
    std::string notes;
    const lr::completion made = lr::complete<typename Sample::parser>(text, notes);
    std::string told = "[" + std::string(made.word().text) +
                       (made.in_string()    ? "] string:"
                        : made.in_comment() ? "] comment:"
                                            : "]");
    for (const std::string_view each : made.expected()) told.append(" ").append(each);
    return told;
}

constexpr lr::mode comment{"comment"};
constexpr auto opener = lr::skip(R"(/\*)");

struct block_sample {
    static constexpr lr::grammar grammar{
        all.is(lr::some(line)),
        line.is(term, lr::newline),
        line.is("try", ":", lr::newline, lr::indent, all, lr::dedent, "catch", name, ":", lr::newline,
                lr::indent, all, lr::dedent),
        term.is(lr::one_of(name, plain_sample::string), lr::opt("(", lr::list(term, ","), ")")),
        lr::layout("(", ")"),
        lr::skip("[ \t]+|#.*"),
        lr::main_mode.on(opener).push(comment),
        comment.on(opener).push(comment),
        comment.on(lr::skip(R"(\*/)")).pop(),
        comment.has(lr::skip(R"([\s\S])")),
        lr::context<std::string>};
    using parser = lr::parser<grammar>;
    static constexpr std::string_view text =
        "try:\n \ttry: # why\n \t  f(g(h(i(j(k(l(m(\"a b\",\n x))))))))\n\n \tcatch e:\n \t\tb /* /* /* /* "
        "/* /* */ */ */ */ */ */\ncatch e:\n  c\n";
};

struct phrase_sample {
    static constexpr lr::token line_end{"line end", "\n", lr::drop};
    static constexpr lr::grammar grammar{all.is(name, lr::one_of("order by", "@if", "!="), digits),
                                         all.is("a", line_end, "b"), lr::skip(R"(\s)"), lr::contextual_lexer,
                                         lr::context<std::string>};
    using parser = lr::parser<grammar>;
};

constexpr lr::grammar flat_sum{all.is(term, ";"), term.is(term, "+", term), term.is("1"), lr::skip(" ")};

} // namespace

TEST_CASE_TEMPLATE("a repaired text is accepted, and is the input with the edits made", Sample,
                   TESTING_SAMPLES) {
    dice random(1);
    int whole = 0;
    constexpr int rounds = 200;
    for (int round = 0; round < rounds; ++round) {
        std::string text = noisy_text<Sample>(random, round % 10 == 0 ? 30 : 2, 1 + round % 3), notes;
        if (round % 7 == 0)
            text.resize(static_cast<std::size_t>(random.below(static_cast<int>(text.size()))));
        INFO(text);
        const lr::repaired made = lr::repair<typename Sample::parser>(text, notes);
        REQUIRE(made.errors().empty() == Sample::parser::accepts(text, notes));
        REQUIRE(made.whole() == Sample::parser::accepts(made.text(), notes));
        REQUIRE(edited(text, made.errors()) == made.text());
        WARN(made.whole());
        whole += made.whole() ? 1 : 0;
    }
    CHECK(whole >= rounds * 99 / 100);
}

TEST_CASE_TEMPLATE("at each cursor in a sentence, something is expected and nothing is wrong", Sample,
                   TESTING_SAMPLES) {
    for (std::size_t size = 0; size <= Sample::text.size(); ++size) {
        std::string notes;
        const std::string_view text = Sample::text.substr(0, size);
        INFO(text);
        const lr::completion made = lr::complete<typename Sample::parser>(text, notes);
        CHECK(!made.expected().empty());
        CHECK(made.word().offset + made.word().text.size() == size);
        CHECK(made.errors().empty());
    }
}

TEST_CASE("every completion can be continued to a sentence") {
    const std::string_view text = plain_sample::text;
    for (std::size_t size = 0; size <= text.size(); ++size) {
        std::string notes;
        const lr::completion made = lr::complete<plain_sample::parser>(text.substr(0, size), notes);
        for (const std::string_view each : made.expected()) {
            const std::string start = std::string(text.substr(0, made.word().offset)) + " " +
                                      std::string(each == "name"     ? "x"
                                                  : each == "digits" ? "1"
                                                  : each == "string" ? "\"\""
                                                  : each == "$"      ? ""
                                                                     : each);
            INFO(start);
            const auto parsed = plain_sample::parser::parse(start, notes);
            CHECK((parsed || (each != "$" && parsed.error().offset == start.size())));
        }
    }
}

TEST_CASE("the cheapest edits, and their words") {
    CHECK(mended("a = (1, 2;") == "a = (1, 2); | 1:10: missing ')' before ';'");
    CHECK(mended("a = 1\nb = 2;") == "a = 1;\nb = 2; | 1:6: missing ';' before 'b'");
    CHECK(mended("a = ; b = 1 1 1 1; c = 2;") ==
          "a = 1; b = 1   ; c = 2; | 1:5: missing digits before ';' | 1:13: unexpected '1 1 1'");
    CHECK(mended("a = (\"b, 1);\nc = 2;") == "a = (\"b, 1\");\nc = 2; | 1:11: missing '\"' before ')'");
    CHECK(mended("a = \u00A01;") == "a = 1; | 1:5: unexpected no-break space (U+00A0)");
    CHECK(
        mended("a = (((((((1,") ==
        "a = (((((((1,1))))))); | 1:14: missing digits ')' ')' ')' ')' ')' ')' ')' ';' before end of input");
    CHECK(mended<modal_sample>("1:\n    a\n  b\nc") == "1:\n    a\n    b\nc | 3:3: wrong indentation of 'b'");
    CHECK(mended<modal_sample>("'a {b c") == "'a {b} c' | 1:7: missing '}' before 'c'; missing '"
                                             "'"
                                             "' before end of input");
}

TEST_CASE("where no search finds a way, text is skipped, and limits hold") {
    std::string noise, notes;
    for (dice random(5); noise.size() < 3000;) noise += "=),=)1"[random.below(6)];
    const lr::repaired made =
        lr::repair<plain_sample::parser>("a = 1; " + noise + "\nb = 2;", notes, {.errors = 100'000});
    INFO(made.errors().back().to_string(), made.text());
    CHECK((made.whole() && made.text().starts_with("a = 1;")));
    CHECK(lr::repair<plain_sample::parser>("a = " + std::string(5000, '('), notes).whole());
    CHECK(lr::repair<plain_sample::parser>("a = " + std::string(50'000, '('), notes).errors().back().kind ==
          lr::error_kind::limit);
    CHECK(lr::repair<plain_sample::parser>("a = ; b = 1; c = ; d = 1; e = ;", notes, {.errors = 2})
              .errors()
              .size() == 2);
}

TEST_CASE("a repaired tree has the input's offsets") {
    std::string notes, again;
    const std::string_view text = "a = ? (1 2; b = 3;";
    const auto tree = lr::tree<plain_sample::parser>(lr::with_repair, text, notes);
    REQUIRE((!tree && tree.partial()));
    CHECK(tree.partial()->root().children()[1].span().offset == 12);
    tree.partial()->walk([&](lr::syntax_tree::node node) {
        if (node.is_token()) again.append(node.skipped()).append(node.text());
    });
    CHECK(again == text);
}

TEST_CASE("completion in words, strings and comments, after errors, and at the start of a line") {
    CHECK(completed("") == "[] name $");
    CHECK(completed("a =") == "[] name ( digits string");
    CHECK(completed("a = (1, bc") == "[bc] name ( digits string");
    CHECK(completed("a = (1 \"x") == "[\"x] string: , )");
    CHECK(completed("a = \"x\"") == "[] ;");
    CHECK(completed("a = 1 # wh") == "[# wh] comment: ;");
    CHECK(completed("a = ) 1; b = 2; c ") == "[] =");
    CHECK(completed<modal_sample>("1:\n  ") == "[] key word ( '");
    CHECK(completed<modal_sample>("'a b") == "[a b] string: ' inside {");
}

TEST_CASE_TEMPLATE("a sentence is repaired whole wherever it is cut off", Sample, TESTING_SAMPLES,
                   block_sample) {
    for (std::size_t size = 0; size <= Sample::text.size(); ++size) {
        std::string notes;
        const std::string_view text = Sample::text.substr(0, size);
        INFO(mended<Sample>(text));
        CHECK(lr::repair<typename Sample::parser>(text, notes).whole());
        CHECK(lr::tree<typename Sample::parser>(lr::with_repair, text, notes).partial());
    }
}

TEST_CASE("an ending has the lines and the indentation that its tokens need") {
    CHECK(mended<block_sample>("try:\n  try:\n    f(g(\"a")
              .starts_with("try:\n  try:\n    f(g(\"a\"))\n  catch a:\n      a\ncatch a:\n    a |"));
}

TEST_CASE("a text that repair cannot make the parser take has an error that says why") {
    using parser = lr::parser<flat_sum, lr::glr>;
    const auto tree = lr::tree<parser>(lr::with_repair, "1+1+1 1;");
    REQUIRE(tree.errors().size() == 2);
    CHECK(tree.errors()[0].to_string().starts_with("1:1: ambiguous text '1+1+1'"));
    CHECK(tree.errors()[1].edits().size() == 1);
    std::string sum = "1";
    for (int term = 0; term < 700; ++term) sum += "+1";
    CHECK(lr::repair<parser>(sum + ";", {.depth = 500}).errors()[0].message() ==
          "the text has too many possible parses for a depth limit of 500");
    CHECK(lr::repair<parser>(sum + ";").errors()[0].message() ==
          "the text has too many possible parses for a depth limit of 10000");
}

TEST_CASE("completion in a literal of several words or with a sign, and after a blank that is a token") {
    CHECK(completed<phrase_sample>("x order b") == "[order b] order by @if !=");
    CHECK(completed<phrase_sample>("x order ") == "[order ] order by @if !=");
    CHECK(completed<phrase_sample>("x @i") == "[@i] order by @if !=");
    CHECK(completed<phrase_sample>("x !") == "[!] order by @if !=");
    CHECK(completed<phrase_sample>("a\n") == "[] b");
    CHECK(completed<phrase_sample>("a\n ") == "[] b");
}
