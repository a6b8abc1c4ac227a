// A program that uses groups, controls, start symbols and trees. It must go on working: only add to it.
#include <rightmost/tree.hpp>

#include <common/both_ways.hpp>

#include <ostream>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

namespace lr = rightmost;

namespace {

constexpr lr::token digit{"digit", "[0-9]", lr::as<int>};
constexpr lr::nonterminal<int> total{"total"}, term{"term"};
constexpr lr::nonterminal<> stop{"stop"};

constexpr lr::grammar terms{
    lr::start(total, term, stop),
    total.is(lr::trailing_list(term, ",")).then([](const std::vector<int>& all) {
        return all.front() + all.back();
    }),
    term.is(lr::one_of("+", "-"), digit).then([](std::string_view sign, int n) {
        return sign == "-" ? -n : n;
    }),
    term.is("@", lr::located(digit)).then([](lr::with_span<int> n) {
        return n.value + static_cast<int>(n.span.offset);
    }),
    term.is(lr::seq(digit, "*", digit)).then([](std::tuple<int, int> both) {
        return std::get<0>(both) * std::get<1>(both);
    }),
    term.is("^", digit, lr::act([](int& n) { ++n; }), "^"),
    stop.is("yes").then([](lr::control parser) {
        parser.errok();
        parser.clearin();
        if (parser.span.text == "yes") parser.accept();
    }),
    stop.is("no").then([](lr::control parser) { parser.abort(); }),
    lr::skip(" +"),
};
using parser = lr::parser<terms>;

} // namespace

TEST_CASE("groups and start symbols") {
    CHECK(parser::parse("+5, -2,") == 3);
    CHECK_BOTH_WAYS(parser::from<term>::parse("@ 4") == 6 && parser::from<term>::parse("2*4") == 8);
    CHECK_BOTH_WAYS(parser::from<term>::parse("^1^") == 2);
}

TEST_CASE("controls") {
    CHECK_BOTH_WAYS(parser::from<stop>::parse("yes and more").has_value());
    CHECK_BOTH_WAYS(!parser::from<stop>::parse("no"));
}

TEST_CASE("a tree") {
    const lr::result<lr::syntax_tree> tree = lr::tree<parser>("+ 5 ");
    REQUIRE(tree.has_value());
    CHECK(lr::to_sexp(*tree) == R"((total (term "+" (digit "5"))))");
    CHECK(lr::to_dot(*tree).starts_with("digraph"));

    const lr::syntax_tree::node root = tree->root();
    const lr::syntax_tree::node five = root.children()[0].children()[1];
    CHECK((root.name() == "total" && root.text() == "+ 5" && root.children().size() == 1));
    CHECK((five.is_token() && !five.is_literal() && five.span().offset == 2 && five.children().empty()));
    CHECK((five.skipped() == " " && tree->skipped() == " "));

    int entered = 0, left = 0;
    tree->walk([&](lr::syntax_tree::node) { ++entered; }, [&](lr::syntax_tree::node) { ++left; });
    CHECK((entered == 4 && left == 4));
}
