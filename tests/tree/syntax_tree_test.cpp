// lr::tree on small grammars and on real Lua.
#include <dsl/parsing.hpp>
#include <lua/grammar.hpp>
#include <read_file.hpp>

#include <rightmost/tree.hpp>

#include <filesystem>
#include <ranges>
#include <string>

namespace {

using std::string_view;
using node = lr::syntax_tree::node;

constexpr lr::token id{"id", R"([a-z]+|"[^"]*")"};
constexpr lr::nonterminal<int> file{"file"};
constexpr lr::nonterminal<> call{"call"}, value{"value"}, flags{"flags"};

constexpr lr::grammar calls{
    file.is(lr::many(call, ";")).then([]() -> lr::result<int> { return lr::fail("actions do not run"); }),
    call.is(id, flags, "(", lr::opt(lr::trailing_list(value, ",")), ")"),
    call.is(lr::error),
    flags.is(lr::opt("!")),
    value.is(id),
    value.is(call),
    lr::start(file, value),
    lr::skip("[ \n]+|#.*"),
};
using parser = lr::parser<calls>;

constexpr lr::nonterminal<> nest{"nest"};
constexpr lr::grammar chain{nest.is(nest, "x"), nest.is()};

std::string given_back(const lr::syntax_tree& tree) {
    std::string out;
    tree.walk([&](node each) {
        if (each.is_token()) out.append(each.skipped()).append(each.text());
    });
    return out.append(tree.skipped());
}

static_assert(std::ranges::forward_range<lr::syntax_tree::node_range>);

} // namespace

TEST_CASE("each written rule is a node, and repetitions are flat") {
    CHECK(
        lr::to_sexp(*lr::tree<parser>("f(a, g!(),); h();")) ==
        R"sexp((file (call (id "f") (flags) "(" (value (id "a")) "," (value (call (id "g") (flags "!") "(" ")")) "," ")") ";" (call (id "h") (flags) "(" ")") ";"))sexp");
    CHECK(lr::to_sexp(*lr::tree<parser>(" ")) == "(file)");
    CHECK(lr::to_sexp(*lr::tree<parser::from<value>>("\"\\\n\"")) == R"sexp((value (id "\"\\\n\"")))sexp");
}

TEST_CASE("a node has its name, its text and its children") {
    CHECK_BOTH_WAYS([] {
        const auto made = lr::tree<parser>(" f (a) ; # end");
        const node first = made->root().children()[0];
        return made->root().children().size() == 2 && first.name() == "call" && first.text() == "f (a)" &&
               first.span().offset == 1 && !first.is_token() && first.children()[1].span().offset == 2 &&
               first.children()[2].skipped() == " " && first.children()[0].children().empty() &&
               made->skipped() == " # end";
    }());
}

TEST_CASE("after recovery the error token has the discarded text") {
    const string_view input = "f(); ( b $ c ; h(); i(a";
    const auto made = lr::tree<parser>(input);
    REQUIRE((made.errors().size() == 2 && made.partial()));
    CHECK(made.partial()->root().children()[2].text() == "( b $ c");
    CHECK(given_back(*made.partial()) == input);
}

TEST_CASE("a deep tree is built, walked, printed and destroyed without recursion") {
    const std::string input(300'000, 'x');
    const auto made = lr::tree<lr::parser<chain>>(input);
    CHECK(given_back(*made) == input);
    CHECK(lr::to_sexp(*made).size() == 11 * input.size() + 6);
    CHECK(lr::tree<parser>("f(f(f()));", lr::limits{.depth = 6}).error().kind == lr::error_kind::limit);
}

TEST_CASE("text stays text in DOT") {
    CHECK(lr::to_dot(*lr::tree<parser::from<value>>(R"("<&\")"))
              .ends_with(R"(  n1 [label="id '\"<&amp;\\\\\"'", shape=box];
  n0 -> n1;
}
)"));
}

TEST_CASE("the trees of Penlight give its files back") {
    int files = 0;
    for (const auto& entry : std::filesystem::directory_iterator("/usr/share/lua/5.1/pl")) {
        if (entry.path().extension() != ".lua") continue;
        const std::string input = read_file(entry.path().c_str()).value_or("unreadable");
        CHECK(given_back(*lr::tree<lr::parser<lua::grammar>>(input)) == input);
        ++files;
    }
    CHECK(files > 30);
}
