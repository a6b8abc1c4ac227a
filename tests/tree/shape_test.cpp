// Fields, hidden rules, comments and lines.
#include "outlined.hpp"

#include <dsl/parsing.hpp>
#include <rightmost/repair.hpp>

#include <string>

using testing::outlined;

namespace {

using node = lr::syntax_tree::node;

// As an S-expression, with labels, and with only the text of each token.
constexpr text shown(const lr::syntax_tree& tree) {
    text out;
    tree.walk(
        [&](node each) {
            out << (out.size == 0 ? "" : " ") << each.field_name() << (each.field_name().empty() ? "" : ":");
            out << (each.is_token() ? "" : "[")
                << (each.is_token() && each.text() > " " ? each.text() : each.name());
        },
        [&](node each) { out << (each.is_token() ? "" : "]"); });
    return out;
}

constexpr lr::token digit{"digit", "[0-9]", lr::as<int>};
constexpr lr::token blanks{"blanks", " +"};
constexpr lr::nonterminal<int> total{"total"}, chain{"chain"};
constexpr lr::nonterminal<> part{"part"};
constexpr lr::grammar valued{total
                                 .is(lr::field("first", digit), lr::one_of(lr::field("sign", "+"), "-"),
                                     lr::list(lr::field("next", digit), ","))
                                 .then([](int first, std::string_view sign, const std::vector<int>& next) {
                                     return sign == "+" ? first + next.back() : 0;
                                 }),
                             chain.is(lr::opt(lr::field("earlier", chain)), lr::field("own", digit), part)
                                 .then([](std::optional<int>, int own) { return own; }),
                             part.is(lr::one_of(lr::seq("(", ")"), lr::seq(lr::error, ";"), ";")),
                             lr::start(total, chain),
                             lr::hidden(chain),
                             lr::skip(blanks)};
using parser = lr::parser<valued>;

} // namespace

TEST_CASE("fields label items and the children of hidden rules, but no separator and no comment") {
    CHECK_BOTH_WAYS(shown(*lr::tree<outlined::parser>("f(1 /*a*/ + X, /*b*/ 2,)")) ==
                    "[file [statement [call [flags] callee:f ( argument:[sum left:1 /*a*/ operator:+ "
                    "right:X] , /*b*/ argument:2 , )] newline]]");
    CHECK(shown(*lr::tree<parser>("1+2,3")) == "[total first:1 sign:+ next:2 , next:3]");
    CHECK_WITH_VECTORS(*parser::parse("1+2,3") == 4);
}

TEST_CASE("a hidden start symbol is the root, and a label on a hidden list costs no more than the list") {
    CHECK_BOTH_WAYS(shown(*lr::tree<parser::from<chain>>("1;2;")) ==
                    "[chain own:1 earlier:[part ;] own:2 [part ;]]");
    std::string input;
    for (int count = 0; count < 200'000; ++count) input += "1;";
    CHECK(lr::tree<parser::from<chain>>(input)->root().fields("earlier").size() == 199'999);
}

TEST_CASE("a comment stands in the lowest node that has text on both sides") {
    const std::string_view input = "#1\nf(): #2\n  #3\n  g()\n  #4\nh()\n#5";
    const auto tree = lr::tree<outlined::parser>(input);
    CHECK(shown(*tree) == "[file #1 [statement head:[call [flags] callee:f ( )] : #2 newline #3 body:[block "
                          "indent [statement [call [flags] callee:g ( )] "
                          "newline] dedent]] #4 [statement [call [flags] callee:h ( )] newline] #5]");
    CHECK(tree->root().text() == input);
    CHECK(tree->root().children()[1].field("body")->text() == "g()\n");
    CHECK(shown(*lr::tree<outlined::parser>("#1")) == "[file #1]");
    CHECK(shown(*lr::tree<outlined::parser>("#1", lr::fixed_stack<9>{})) == "[file #1]");
}

TEST_CASE("recovery and repair mark their tokens, and keep the comments around them") {
    const auto recovered = lr::tree<parser::from<chain>>("1 ( 2 ; 3;");
    CHECK(shown(*recovered.partial()) ==
          "[chain own:1 blanks earlier:[part ( 2 blanks ;] blanks own:3 [part ;]]");
    CHECK(recovered.partial()->node_at(3).is_error());
    const auto repaired = lr::tree<outlined::parser>(lr::with_repair, "let /*a*/ = 1");
    CHECK(repaired.partial()->node_at(0).parent()->field("name")->is_missing());
    CHECK(repaired.partial()->node_at(4).is(outlined::comment));
}

TEST_CASE("a line index agrees with lr::locate, and leads back") {
    const std::string input =
        "a\r\n\ré😀\xFF\n" + std::string(700, 'x') + "€\t" + std::string(300, 'y') + "\r";
    const lr::line_index index(input), wide(input, lr::column_unit::utf16);
    for (std::size_t offset = 0; offset <= input.size(); ++offset) {
        const lr::position found = index.position_of(offset), wanted = lr::locate(input, found.offset);
        REQUIRE((found.line == wanted.line && found.column == wanted.column && offset - found.offset < 4));
        REQUIRE(index.offset_of(found.line, found.column) == found.offset);
    }
    CHECK(wide.position_of(10).column == 4);
    CHECK(wide.offset_of(3, 3) == 6);
    CHECK(wide.offset_of(1, 99) == 1);
    CHECK(wide.offset_of(99, 1) == input.size());
}
