#include "backtracking.hpp"

#include <doctest/doctest.h>

#include <rightmost/runtime_parser.hpp>

#include <ostream>
#include <string>

namespace lr = rightmost;
using builder = lr::grammar_builder;

namespace {

std::string tree_of(const lr::result<lr::runtime_parser>& parser, std::string_view text) {
    if (!parser) return parser.error().to_string();
    const auto tree = parser->tree(text);
    return tree ? lr::to_sexp(*tree) : tree.error().to_string();
}

std::string mistake_in(std::string_view abnf) { return lr::read_abnf(abnf).error().to_string(); }

std::string repeated(std::string_view text, int count) {
    std::string all;
    while (count-- > 0) all += text;
    return all;
}

} // namespace

TEST_CASE("ABNF gives the reading that a backtracking parser finds first") {
    std::minstd_rand random(1);
    int sentences = 0;
    for (int round = 0; round < 45; ++round) {
        const bool has_empty_turns = round % 3 == 0;
        random_abnf grammar(random, has_empty_turns);
        const auto parser = lr::read_abnf(grammar.text());
        INFO(grammar.text());
        if (!parser) CHECK(parser.error().message().find("derives no sentence") != std::string::npos);
        for (int each = 0; parser && each < 30; ++each) {
            std::string text(random() % 7, 'a');
            for (char& letter : text) letter = "abc"[random() % 3];
            const std::optional<std::string> first = grammar.first_reading(text);
            if (!first) continue;
            INFO(text);
            const auto tree = parser->tree(text);
            REQUIRE(tree.has_value() == !first->empty());
            if (tree && !has_empty_turns) CHECK((++sentences, lr::to_sexp(*tree)) == *first);
        }
    }
    CHECK(sentences > 100);
}

TEST_CASE("a long text with many readings meets no limit, and keeps its order") {
    const std::string letters(4000, 'a');
    const auto lengths = [&](std::string_view grammar) {
        const auto tree =
            lr::read_abnf(std::string(grammar) + "\nword = 1*%x61\none = %x61")->tree(letters, {.depth = 20});
        return std::pair(tree->root().children().size(), tree->root().children()[0].text().size());
    };
    using shape = std::pair<std::size_t, std::size_t>;
    CHECK(lengths("r = *word") == shape{1, 4000});
    CHECK(lengths("r = *(one / word)") == shape{4000, 1});
    CHECK(lengths("r = word word word") == shape{3, 3998});
    CHECK(lengths("r = *(*word)") == shape{1, 4000});
}

TEST_CASE("comparing parses counts against the limit of a split") {
    const lr::runtime_parser sums = *lr::read_abnf("sum = sum %x2B sum / DIGIT");
    CHECK(sums.tree(repeated("1+", 20) + "1", {.depth = 200}).has_value());
    CHECK(sums.tree(repeated("1+", 120) + "1", {.depth = 200}).error().message() ==
          "the text has too many possible parses for a depth limit of 200");
}

TEST_CASE("mistakes in ABNF") {
    CHECK(mistake_in("") == "1:1: the text has no rule; one is written as name = elements");
    CHECK(mistake_in("a = \"x\"\r\n  b\r\n") == "2:3: rule b is not defined");
    CHECK(mistake_in("a = <any>") ==
          "1:5: <any> is prose, which no parser can follow; write a rule in its place");
    CHECK(mistake_in("a = SP\nA = SP") == "2:1: rule A is defined twice; =/ adds alternatives to a rule");
    CHECK(mistake_in("a =/ SP") == "1:1: rule a is not defined before this =/ adds to it");
    CHECK(mistake_in("a = ( SP\nb = SP").starts_with("1:9: unexpected end of input; expected "));
    CHECK(mistake_in("a = 3*2SP") == "1:5: the counts of the repeat are out of order");
    CHECK(mistake_in("a = 99999999999SP") == "1:5: the repeat is past the limit of 1000");
    CHECK(mistake_in("a = %d1F") == "1:5: the value has a digit that its base lacks");
    CHECK(mistake_in("a = %x39-30") == "1:5: the range is out of order");
    CHECK(mistake_in("a = %xD800").starts_with("1:5: the value is not a Unicode scalar value"));
    CHECK(mistake_in("a = \"é\"").starts_with("1:5: a string holds only printable ASCII"));
    CHECK(mistake_in("a = a / SP").starts_with("nonterminal a derives itself"));
    CHECK(mistake_in("a = " + repeated("(", 500)).ends_with("the input nests deeper than the limit of 150"));
    CHECK(lr::read_abnf("a = 1000(1000(1000(1000(1000(1000(1000(1000(1000SP))))))))").error().kind ==
          lr::error_kind::limit);
    CHECK(lr::read_abnf("a = SP", "b").error().to_string() == "the text has no rule b to start at");
}

TEST_CASE("values are bytes unless one is above 255") {
    CHECK((lr::read_abnf("a = 2%x80-FF")->accepts("é") && !lr::read_abnf("a = 2%x80-100")->accepts("é")));
    CHECK(lr::read_abnf("\xEF\xBB\xBF"
                        "a = %x0 *998VCHAR")
              ->accepts(std::string(1, '\0') + std::string(998, 'a')));
}

TEST_CASE("patterns, groups and modes") {
    const auto item = builder::nonterminal("item"), word = builder::token("word", lr::ignore_case("[a-z]+")),
               quote = builder::literal("'");
    const auto piece = builder::token("piece", "[^']+");
    builder grammar;
    grammar.rule("all", {builder::repeat(1, 3, {item}), builder::opt({builder::ignore_case("end!")})})
        .rule("item", {builder::one_of(
                          {builder::token("word"), builder::seq({quote, builder::many({piece}), quote})})})
        .hidden("item")
        .skip(" +")
        .skip(builder::token("note", "#", [](std::string_view rest) { return rest.find('\n') + 1; }))
        .push("main", {quote}, "quoted")
        .pop("quoted", {quote})
        .has("quoted", {piece})
        .has("main", {word});
    const auto parser = lr::make_parser(grammar);
    CHECK(tree_of(parser, "Ab ' #' #c\nEND!") ==
          R"((all (word "Ab") "'" (piece " #") "'" (note "#c\n") "END!"))");
    CHECK(tree_of(parser, "a b c d") == "1:7: unexpected word 'd'; expected 'end!' or end of input");
    CHECK(tree_of(parser, "a 'b") == "1:3: '\\'' is never closed");
}

TEST_CASE("methods and recovery") {
    const auto sum = builder::nonterminal("sum"), one = builder::literal("1"), plus = builder::literal("+");
    builder sums;
    sums.rule("sum", {sum, plus, sum}).rule("sum", {one});
    CHECK(tree_of(lr::make_parser(sums), "")
              .starts_with("the grammar has 1 shift/reduce conflict under minimal LR(1)"));
    CHECK(tree_of(lr::make_parser(sums, lr::glr), "1+1+1").starts_with("1:1: ambiguous text"));
    CHECK(tree_of(lr::make_parser(builder(sums).right({plus})), "1+1+1") ==
          R"((sum (sum "1") "+" (sum (sum "1") "+" (sum "1"))))");
    CHECK(lr::make_parser(sums.rule("sum", {builder::error()}).left({plus}))
              ->tree("1++1+1+1+?")
              .errors()
              .size() == 2);
    builder deep;
    deep.rule("s", {builder::nonterminal("a"), plus, one})
        .rule("s", {builder::nonterminal("b"), plus, plus})
        .rule("a", {one})
        .rule("b", {one});
    CHECK(tree_of(lr::make_parser(deep, lr::lr_k<2>), "1++") == R"((s (b "1") "+" "+"))");
}

TEST_CASE("a wrong grammar is an error") {
    const auto refusal = [](const builder::symbol& only) {
        return tree_of(lr::make_parser(builder().rule("s", {only})), "");
    };
    CHECK(tree_of(lr::make_parser(builder()), "") == "the grammar has no rules");
    CHECK(refusal(builder::token("t")) == "token t has no pattern");
    CHECK(refusal(builder::token("t", "(")) ==
          "token t has a bad pattern at offset 0: the '(' is never closed; pattern: (");
    CHECK(refusal(builder::nonterminal("n")).starts_with("nonterminal n has no rules"));
    CHECK(refusal(builder::one_of({})) == "one_of needs at least one symbol");
    CHECK(refusal(builder::skipped("a")) == "a rule cannot have a skip or a spelling");
    CHECK(refusal(builder::repeat(2, 1, {builder::error()})).starts_with("repeat needs"));
    builder::symbol nested = builder::literal("a");
    for (int level = 0; level < 100; ++level) nested = builder::some({nested});
    CHECK(refusal(nested).starts_with("the grammar is past the limit of"));

    nested = builder::literal("a");
    for (int level = 0; level < 256; ++level) nested = builder::seq({nested});
    CHECK(lr::make_parser(builder().rule("s", {nested}))->accepts("a"));
    CHECK(refusal(builder::seq({nested})) == "the grammar is past the limit of 256 levels of groups");
}

TEST_CASE("GLR builds what is past the limits of exact lookaheads") {
    const auto numbered = [](const char* start, int number) { return start + std::to_string(number); };
    const auto level = [&](int number) { return builder::nonterminal(numbered("level", number)); };
    builder common;
    common.start("all").rule("level0", {builder::token("name", "[a-z][a-z0-9]*")}).skip(" ");
    for (int number = 0; number < 10; ++number) common.rule(numbered("level", number + 1), {level(number)});

    // Thousands of keywords make each set of terminals large.
    builder keywords = common;
    for (int number = 0; number < 3000; ++number)
        keywords.rule("all", {builder::literal(numbered("key", number)), level(10)});
    for (int number = 0; number < 20; ++number)
        keywords.rule("level0", {builder::literal(numbered("key", number))});
    CHECK(lr::make_parser(keywords, lr::lalr).error().kind == lr::error_kind::limit);
    const lr::runtime_parser wide = *lr::make_parser(keywords, lr::glr);
    CHECK((wide.accepts("key2999 key3000") && wide.accepts("key7 key7") && !wide.accepts("key7 key20")));

    // A kernel of thousands of items does the same to the sets by which states are split.
    for (int number = 1000; number < 4000; ++number) {
        builder::symbols right{builder::literal("#")};
        for (const char digit : std::to_string(number)) right.push_back(builder::literal({&digit, 1}));
        right.push_back(level(10));
        common.rule("all", right);
    }
    for (const std::string_view rule : {"(a)", "(b]", "[a]", "[b)"})
        common.rule("all", {builder::literal(rule.substr(0, 1)), builder::nonterminal(rule.substr(1, 1)),
                            builder::literal(rule.substr(2))});
    common.rule("a", {builder::literal("!")}).rule("b", {builder::literal("!")});
    CHECK(lr::make_parser(common).error().kind == lr::error_kind::limit);
    CHECK(tree_of(lr::make_parser(common, lr::glr), "[!)") == R"x((all "[" (b "!") ")"))x");
}

TEST_CASE("spellings, priorities and words for errors") {
    const auto is = builder::literal("="), hex = builder::token("hex", "[0-9a-f]+"),
               name = builder::token("name", "[a-z]+");
    builder grammar;
    grammar.rule("pair", {name, is, builder::nonterminal("value")})
        .rule("value", {hex})
        .described_as("value", "a value")
        .priority({hex, name})
        .has("main", {builder::spelling(is, ":=?")})
        .go("main", {is}, "after")
        .like("after", "main");
    CHECK(tree_of(lr::make_parser(grammar), "x:=") == "1:4: unexpected end of input; expected a value");
    CHECK(tree_of(lr::make_parser(grammar), "a=b").starts_with("1:1: unexpected hex 'a'"));
    CHECK(tree_of(lr::make_parser(grammar.contextual_lexer()), "a=b") ==
          R"((pair (name "a") "=" (value (hex "b"))))");
    CHECK(tree_of(lr::make_parser(grammar.try_each_token()), "") ==
          "try_each_token needs the method lr::glr");
}

TEST_CASE("trees and errors outlive their parser") {
    const auto tree = lr::read_abnf("a = b\nb = DIGIT")->tree("1"),
               wrong = lr::read_abnf("a = b\nb = DIGIT")->tree("x");
    CHECK(lr::to_sexp(*tree) == R"((a (b (DIGIT "1"))))");
    CHECK(wrong.error().message() == "unexpected character 'x'; expected b");
}
