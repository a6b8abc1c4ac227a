// Queries: the notation, what each part of it matches, and its errors.
#include <common/both_ways.hpp>
#include <tree/outlined.hpp>

#include <rightmost/document.hpp>
#include <rightmost/query.hpp>

#include <ostream>
#include <string>
#include <string_view>

using namespace testing;

namespace {

using parser = outlined::parser;

// The captures of each match, with a bar between matches.
std::string shown(const std::vector<lr::query_match>& matches) {
    std::string out;
    for (const lr::query_match& match : matches) {
        out += out.empty() ? "" : "| ";
        for (const auto& [name, node] : match.captures())
            out.append(name).append("=").append(node.text()) += ' ';
    }
    return out.substr(0, out.size() - 1);
}

std::string found(std::string_view query, std::string_view text) {
    return shown(lr::make_query<parser>(query)->matches(lr::document<parser>(text).tree().root()));
}

std::string error_in(std::string_view query) {
    const auto made = lr::make_query<parser>(query);
    return made ? "none" : made.error().to_string();
}

} // namespace

TEST_CASE("nodes, fields, literals and wildcards") {
    CHECK(found("(call callee: (word) @f)", "f(g(), h(1))") == "f=f | f=g | f=h");
    CHECK(found("(call argument: (_) @a)", "f(1, X)") == "a=1 | a=X");
    CHECK(found("(call (call (whole_number) @n) @inner)", "f(g(1), 2)") == "inner=g(1) n=1");
    CHECK(found(R"((sum operator: "-") @s)", "f(1 + 2, 3 - 4)") == "s=3 - 4");
    CHECK(found("(sum _ @x)", "f(1 + 2)") == "x=1 | x=+ | x=2");
    CHECK(found("(sum (_) @x)", "f(1 + 2)") == "x=1 | x=2");
    CHECK(found("(binding name: _ @n !value)", "let a = 1\nlet b") == "n=b");
    CHECK(found(R"("let" @k (comment) @c @d ; and a remark)", "let a # b") == "k=let | c=# b d=# b");
    CHECK(found("(call (whole_number) @a (whole_number) @b)", "f(1, 2, 3)") == "a=1 b=2 | a=1 b=3 | a=2 b=3");
    CHECK(found("(call (whole_number) (variable) @b)", "f(1, 2, X)") == "b=X");
}

TEST_CASE("alternatives") {
    CHECK(found(R"([(variable) "+" (whole_number)] @x)", "f(1 + X)") == "x=1 | x=+ | x=X");
    CHECK(found("(call argument: [(variable) @v (sum left: _ @l)])", "f(1 + 2, X)") == "l=1 | v=X");
    CHECK(found("(sum [(variable) (_)] @x)", "f(X + 1)") == "x=X | x=1");
}

TEST_CASE("repetitions take the longest runs, and optional parts what there is") {
    CHECK(found("(call (whole_number)+ @n)", "f(1, 2, X, 3)") == "n=1 n=2 | n=3");
    CHECK(found("(call (word) @f (variable)* @v)", "f(1)\ng(X, Y)") == "f=f | f=g v=X v=Y");
    CHECK(found("(binding (word) @n (whole_number)? @v)", "let a\nlet b = 1") == "n=a | n=b v=1");
    CHECK(found("(call (variable)+ @a . (variable) @z .)", "f(X, Y, Z)") == "a=X a=Y z=Z");
    CHECK(found("(call ((variable) @k . (whole_number) @v)+)", "f(X, 1, Y, 2, Z)") == "k=X v=1 k=Y v=2");
    CHECK(found("((comment)* @doc . (statement (binding (word) @n)))", "#1\n#2\nlet a\nlet b\n#3\nf()") ==
          "doc=#1 doc=#2 n=a | n=b");
    CHECK(found("(comment)+ @c (word) @w", "#1\n#2\nlet a\n#3\n") == "c=#1 c=#2 | w=a | c=#3");
}

TEST_CASE("anchors pass over literals only") {
    CHECK(found("(sum . (_) @first)", "f(1 + 2)") == "first=1");
    CHECK(found("(call (_) @last .)", "f(1, 2)") == "last=2");
    CHECK(found("(call (variable) @a . (variable) @b)", "f(X, Y, 1, Z, W)") == "a=X b=Y | a=Z b=W");
}

TEST_CASE("predicates") {
    CHECK(found(R"(((word) @w (#eq? @w "g")))", "f(g())") == "w=g");
    CHECK(found(R"((word) @w (#not-any-of? @w f "h") (#set! priority 1))", "f(g(), h())") == "w=g");
    CHECK(found("(sum left: _ @a right: _ @b (#eq? @a @b))", "f(1 + 2, X + X)") == "a=X b=X");
    CHECK(found(R"(((word) @w (#match? @w "^a.*[^b]$")))", "ac(ab(), bac(), acc())") == "w=ac | w=acc");
    CHECK(found(R"(((comment) @c (#match? @c "\\bTODO\\b")))", "# TODOS\n/* a\nTODO */") ==
          "c=/* a\nTODO */");
    CHECK(found(R"(((comment) @c (#not-match? @c "^TODO")))", "/*\nTODO*/") == "c=/*\nTODO*/");
    CHECK(found(R"(((flags) @x (#match? @x "^$")) ((word) @w (#match? @w "x*")))", "f()") == "x= | w=f");
    CHECK(found(R"((call (variable)+ @v (#any-eq? @v "Y")))", "f(X, Y)\ng(X)") == "v=X v=Y");
    CHECK(found(R"((call (variable)+ @v (#eq? @v "Y")))", "f(X, Y)\ng(Y)") == "v=Y");
}

TEST_CASE("missing and error nodes") {
    CHECK(found("(ERROR) @e", "f(1 $)") == "e=$");
    CHECK(found(R"x((call (word) @f (MISSING ")")))x", "g()\nf(1") == "f=f");
    CHECK(found("(binding (MISSING word)) @b (MISSING) @m", "let = 1") == "b=let = 1 | m=");
}

TEST_CASE("a query can be limited to a node or a span, and copied") {
    const auto tree = lr::tree<parser>("a(b(), c(d()))\ne()");
    const lr::query query = *lr::make_query<parser>(R"((call (word) @w (#match? @w "[a-e]")))");
    lr::query copy = query;
    copy = query;
    CHECK(shown(copy.matches(*tree->node_at(7).parent())) == "w=c | w=d");
    CHECK(shown(query.matches(tree->root(), 3, 7)) == "w=a | w=b");
    CHECK(shown(query.matches(tree->root(), tree->node_at(15).span())) == "w=e");
}

TEST_CASE("time is in line with the length of a list") {
    std::string text = "f(";
    for (int count = 0; count < 100'000; ++count) text += "1,";
    const auto tree = lr::tree<parser>(text += ")");
    const auto count = [&](std::string_view query) {
        return lr::make_query<parser>(query)->matches(tree->root()).size();
    };
    CHECK(count("(call (_) @a (_) @b (variable))") == 0);
    CHECK(count("(call (whole_number)+ @a (variable))") == 0);
    CHECK(count("(call (whole_number)* @a)") == 1);
    CHECK(count("(call (word) @f (whole_number) @a . (whole_number) @b)") == 99'999);
    CHECK(count("(call (whole_number) (whole_number) @b)") == 99'999);
}

TEST_CASE("a query works in constant evaluation") {
    CHECK_WITH_VECTORS([] {
        const auto query = lr::make_query<parser>("(call (word) @f (variable)? @v)");
        const auto tree = lr::tree<parser>("f(g(X))");
        const auto all = query->matches(tree->root());
        return all.size() == 2 && !all[0].has("v") && all[1]["v"].text() == "X" && all[1].pattern() == 0;
    }());
}

TEST_CASE("a mistake has its place and its cause") {
    CHECK(error_in("(call)\n (cal)") == "2:3: the grammar has no kind of node 'cal'; did you mean 'call'?");
    CHECK(error_in("(whole_numbr)") ==
          "1:2: the grammar has no kind of node 'whole_numbr'; did you mean 'whole_number'?");
    CHECK(error_in("(call calee: _)") == "1:7: the grammar has no field 'calee'; did you mean 'callee'?");
    CHECK(error_in("(call !xyzzy)") == "1:8: the grammar has no field 'xyzzy'");
    CHECK(error_in(R"("lett")") == "1:1: the grammar has no literal 'lett'; did you mean 'let'?");
    CHECK(error_in("(value)") == "1:2: this nonterminal is hidden, so no node is of its kind");
    CHECK(error_in("(call word)") ==
          "1:7: the kind of a node stands in parentheses, and a literal in quotes");
    CHECK(error_in("(call").starts_with("1:6: unexpected end of input"));
    CHECK(error_in("(.)") == "1:1: these parentheses have no pattern");
    CHECK(error_in(R"((word) @a (word) @b (#eq? @a "x"))") == "1:27: the pattern has no such capture");
    CHECK(error_in("(word) @a (#eq? @a)") == "1:11: this predicate takes a capture and one more argument");
    CHECK(error_in("(word) @a (#like? @a b)").starts_with("1:12: this predicate is unknown"));
    CHECK(error_in(R"((word) @a (#match? @a "a{2,1}"))").starts_with("1:23: the pattern is wrong: "));
    CHECK(error_in(R"((word) @a (#match? @a "a.{40}"))") == "1:23: the pattern is too large");
    CHECK(error_in(std::string(1000, '(')).ends_with("the input nests deeper than the limit of 400"));
    std::string wide = "(call";
    for (int count = 0; count < 2000; ++count) wide += " _";
    CHECK(error_in(wide + ")").ends_with("a pattern has more than the limit of 1000 parts"));
}
