// lr::document on small grammars, one for each feature of the lexer and the parser.
#include "checked_document.hpp"

#include <common/both_ways.hpp>
#include <common/sample_grammars.hpp>
#include <tree/outlined.hpp>

#include <stdexcept>

using namespace testing;

namespace {

using document = lr::document<outlined::parser>;

std::string repeated(std::string_view piece, int count) {
    std::string text;
    while (count-- > 0) text += piece;
    return text;
}

struct counter {
    std::size_t calls = 0;
};

constexpr lr::token counted{"counted", [](counter& seen, lr::scan_text text) -> std::size_t {
                                if (text.rest[0] == '!') throw std::runtime_error("thrown");
                                text.looked_at(1);
                                ++seen.calls;
                                return text.rest[0] == 'x' && !text.before.ends_with('-') ? 1 : 0;
                            }};
constexpr lr::grammar counting{all.is(lr::many(lr::one_of(counted, "-", "y"))), lr::context<counter>};

} // namespace

TEST_CASE_TEMPLATE("after any edits a document agrees with a fresh parse", Sample, TESTING_SAMPLES,
                   outlined) {
    for (const int copies : {1, 30}) {
        dice random(static_cast<std::uint64_t>(copies));
        checked_document<typename Sample::parser> checked(noisy_text<Sample>(random, copies, 0));
        int sentences = 0;
        for (int round = 0; round < 150; ++round) {
            const std::string_view fault = checked.edit_at_random(random, Sample::pieces);
            INFO("round ", round, ": ", checked.text);
            REQUIRE(fault == "");
            sentences += checked.document.errors().empty() ? 1 : 0;
        }
        CHECK(sentences > 10);
    }
}

TEST_CASE("a document works in constant evaluation") {
    CHECK_BOTH_WAYS([] {
        document file("f(1)\n");
        const bool is_done = file.edit(2, 1, "X + Y").has_value();
        const node call = file.tree().root().children()[0].children()[0];
        return is_done && file.text() == "f(X + Y)\n" && call.field("argument")->is(outlined::sum) &&
               file.errors().empty();
    }());
}

TEST_CASE("a broken text has missing tokens, error tokens and errors with their places") {
    const std::string before = repeated("f(1)\r\n", 500);
    document file(before + "g(1, 2)\nh(3)\n" + before);
    REQUIRE(file.edit(before.size() + 10, 0, "$"));
    REQUIRE(file.edit(before.size() + 1, 1, ""));
    REQUIRE(file.errors().size() == 2);
    CHECK(file.errors()[0].to_string() == "501:2: missing '(' before '1'");
    CHECK(file.errors()[1].to_string() == "502:3: unexpected '$'");
    CHECK(file.errors()[1].edits()[0].offset == before.size() + 9);
    CHECK(file.tree().node_at(before.size()).next_sibling()->is_missing());
    CHECK(file.tree().node_at(before.size() + 9).is_error());
    CHECK(file.tree().node_at(before.size() + 9).parent()->is(outlined::call));
}

TEST_CASE("the changes are those of the structure") {
    const std::string before = repeated("f(1)\n", 500);
    document file(before + "g(AB, 1 + 2)\n" + before);
    CHECK(file.changed()[0].text == file.text());
    REQUIRE(file.edit(before.size() + 3, 0, "C"));
    CHECK(file.changed().empty());
    REQUIRE(file.edit(before.size() + 12, 0, " - 3"));
    CHECK(file.changed()[0].text == "1 + 2 - 3");
    REQUIRE(file.edit(before.size(), 0, "let x\n"));
    CHECK(file.changed()[0].text.size() < 12);
}

TEST_CASE("an edit outside the text, or one that throws, changes nothing") {
    counter seen;
    lr::document<lr::parser<counting>, counter> file("xyx", seen);
    CHECK(file.edit(2, 2, "").error().message() ==
          "an edit of 2 bytes at offset 2 lies outside the text, which has 3 bytes");
    CHECK_FALSE(file.edit(4, 0, "x"));
    CHECK_FALSE(file.edit(1, std::string_view::npos, "x"));
    CHECK_THROWS_AS(static_cast<void>(file.edit(1, 1, "!")), std::runtime_error);
    CHECK(lr::to_sexp(file.tree()) == R"((all (counted "x") "y" (counted "x")))");
    REQUIRE(file.edit(0, 1, file.text()));
    CHECK(file.text() == "xyxyx");
}

TEST_CASE("an edit in a long list reads only the text near it, and all that a token looks back at") {
    counter seen;
    lr::document<lr::parser<counting>, counter> file(repeated("xy", 50'000), seen);
    for (std::size_t offset = 40'001; offset < 40'801; offset += 2) {
        seen.calls = 0;
        REQUIRE(file.edit(offset, 1, "x"));
        REQUIRE(seen.calls < 3000);
    }
    for (std::size_t offset = 1001; offset < 1401; offset += 2) {
        REQUIRE((file.edit(offset, 1, "-") && file.errors().size() == 1));
        REQUIRE((file.edit(offset, 1, "y") && file.errors().empty()));
    }
}

TEST_CASE("past a limit one error token has all the text, until an edit mends that") {
    const std::string before = repeated("f(1)\n", 200);
    document file(before + repeated("f(", 40) + repeated(")", 40), {.depth = 50});
    REQUIRE(file.errors().size() == 1);
    CHECK(file.errors()[0].to_string() == "201:33: the input nests deeper than the limit of 50");
    CHECK(file.tree().root().children()[0].is_error());
    CHECK(fault_in(file.tree(), file.text()) == "");
    REQUIRE(file.edit(before.size() + 10, 105, ""));
    CHECK(file.errors().empty());
    CHECK(file.tree().root().children().size() == 201);
}

TEST_CASE("past the limit on errors the rest is one error token, until there are fewer") {
    const std::string part = repeated("f(1)\n", 200) + "g($)\n", text = repeated(part, 5);
    document file(text, {.errors = 2});
    REQUIRE(file.errors().size() == 3);
    CHECK(file.errors()[2].to_string() ==
          "603:3: there are more errors than the limit of 2, so the rest is not parsed");
    CHECK(file.tree().node_at(text.size() - 1).text() == text.substr(3 * part.size() - 3));
    CHECK(file.tree().node_at(part.size()).is(outlined::word));
    CHECK(fault_in(file.tree(), text) == "");
    REQUIRE(file.edit(part.size() - 3, 1, ""));
    CHECK(file.errors().back().line == 804);
}

TEST_CASE("an ambiguous text has an error, and the tree of one reading") {
    const lr::document<general_sample::parser> file("a becomes 1 + 2 + 3; b;");
    REQUIRE(file.errors().size() == 1);
    CHECK(file.errors()[0].kind == lr::error_kind::ambiguous);
    CHECK(file.errors()[0].found() == "1 + 2 + 3");
    CHECK(file.tree().root().children().size() == 2);
}

TEST_CASE("a document can be copied and moved, and its tree can be copied") {
    document file("f(1)\n");
    const node root = file.tree().root();
    document copy = file;
    const document moved = std::move(file);
    REQUIRE(copy.edit(0, 1, "g"));
    CHECK(root.text() == "f(1)\n");
    CHECK(moved.text() == "f(1)\n");
    const lr::syntax_tree kept = copy.tree();
    CHECK(facts_of(kept) == facts_of(*lr::tree<outlined::parser>("g(1)\n")));
}
