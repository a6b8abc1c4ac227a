// The public names of grammars from text.
#include <common/both_ways.hpp>

#include <rightmost/abnf.hpp>
#include <rightmost/complete.hpp>
#include <rightmost/document.hpp>
#include <rightmost/query.hpp>
#include <rightmost/repair.hpp>
#include <rightmost/runtime_parser.hpp>

#include <ostream>
#include <vector>

namespace lr = rightmost;

namespace {

constexpr auto pair = lr::abnf<R"(pair = 1*ALPHA "=" 2DIGIT)">;

constexpr lr::token digit{"digit", "[0-9]", lr::as<int>};
constexpr lr::nonterminal<int> code{"code"}, head{"head"};
constexpr lr::grammar codes{
    code.is(head, lr::repeat<0, 2>(digit)).then([](int first, const std::vector<int>& rest) {
        return first + static_cast<int>(rest.size());
    }),
    head.is(lr::repeat<2, 3>(digit)).then([](const std::vector<int>& all) {
        return 100 * static_cast<int>(all.size()) + 10 * all.back();
    }),
    lr::prefer_earlier, lr::same_kind(code, head)};

} // namespace

TEST_CASE("ABNF") {
    CHECK_BOTH_WAYS(lr::parser<pair>::accepts("ab=12") && !lr::parser<pair>::accepts("ab=1"));
}

TEST_CASE("repeats and their order") {
    using parser = lr::parser<codes, lr::glr>;
    CHECK_WITH_VECTORS(parser::parse("12") == 220 && parser::parse("1234") == 331 &&
                       parser::parse("12345") == 332);
    CHECK_BOTH_WAYS(!parser::accepts("1") && !parser::accepts("123456"));
    CHECK(lr::tree<parser>("12")->root().children()[0].is(code));
}

TEST_CASE("a parser as a value") {
    using builder = lr::grammar_builder;
    const auto name = builder::token("name", "[a-z]+");
    builder calls;
    calls
        .rule("call", {builder::field("callee", {name}), builder::literal("("),
                       builder::many({builder::nonterminal("call")}), builder::literal(")")})
        .skip(" +");
    const lr::runtime_parser parser = *lr::make_parser(calls, lr::lalr);
    CHECK(
        (parser.accepts("f(g())") && !parser.accepts("f(g())", {.depth = 2}) && parser.method() == lr::lalr));
    CHECK(lr::repair(parser, "f(g()").text() == "f(g())");
    CHECK(lr::tree(lr::with_repair, parser, "f(").partial()->root().children()[2].is_missing());
    CHECK(lr::complete(parser, "f ").expected().contains("("));
    const lr::syntax_tree tree = *lr::tree(parser, "f(g())");
    CHECK(lr::make_query(parser, "(call callee: (name) @f)")->matches(tree.root())[1]["f"].text() == "g");

    lr::document<lr::runtime_parser> file(*lr::read_abnf("list = 1*DIGIT *(\",\" 1*DIGIT)"), "1,2");
    CHECK(
        (file.edit(1, 0, ",") && file.errors().size() == 1 && file.edit(2, 0, "3") && file.errors().empty()));
    CHECK(file.tree().root().children().size() == 5);
}
