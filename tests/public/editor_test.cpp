// The public names of trees, queries and documents.
#include <common/both_ways.hpp>

#include <rightmost/document.hpp>
#include <rightmost/query.hpp>

#include <ostream>
#include <span>
#include <unordered_set>

namespace lr = rightmost;

namespace {

constexpr lr::token name{"name", "[a-z]+"}, comment{"comment", "#.*"};
constexpr lr::nonterminal<> call{"call"}, value{"value"};
constexpr lr::grammar calls{
    call.is(lr::field("callee", name), "(", lr::field("argument", lr::list(value, ",")), ")"),
    value.is(lr::one_of(name, call)), lr::hidden(value), lr::skip(comment), lr::skip(" +")};
using parser = lr::parser<calls>;
using node = lr::syntax_tree::node;

} // namespace

TEST_CASE("nodes") {
    const lr::syntax_tree tree = *lr::tree<parser>("f(a, g(b)) # c");
    const node first = *tree.root().field("argument"), second = tree.root().fields("argument")[1];
    CHECK((first.is(name) && first.field_name() == "argument" && !first.is_missing() && !first.is_error()));
    CHECK((first.next_sibling() == second.previous_sibling() && first.parent() == tree.root()));
    CHECK((tree.node_at(2) == first && second.node_at(7) == second.tokens()[2] &&
           tree.tokens().back().is(comment)));
    std::unordered_set<node> seen;
    second.walk([&](node each) {
        return seen.insert(each), each == second ? lr::subtree::enter : lr::subtree::skip;
    });
    CHECK(seen.size() == 5);
}

TEST_CASE("lines") {
    CHECK_BOTH_WAYS(lr::line_index("a\n😀b", lr::column_unit::utf16).position_of(6).column == 3);
    CHECK_BOTH_WAYS(lr::line_index("a\n😀b", lr::column_unit::bytes).offset_of(2, 5) == 6);
    CHECK_BOTH_WAYS(lr::line_index("a\n", lr::column_unit::code_points).line_count() == 2);
}

TEST_CASE("documents and queries") {
    lr::document<parser> file("f(a)", lr::limits{});
    const lr::result<> edited = file.edit(3, 0, "(b)");
    CHECK((edited && file.text() == "f(a(b))" && file.size() == 7 && file.errors().empty()));
    const lr::span changed = file.changed()[0];
    const lr::result<lr::query> query = lr::make_query<parser>("(call callee: (name) @f)");
    const lr::query_match match = query->matches(file.tree().root(), changed).back();
    const lr::query_capture capture = match.captures()[0];
    CHECK((match["f"].text() == "a" && match.has("f") && match.pattern() == 0 && capture.name == "f" &&
           capture.node == match["f"]));
    CHECK(query->matches(file.tree().root(), 0, 1).size() == 1);
}
