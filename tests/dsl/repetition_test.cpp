#include <dsl/parsing.hpp>

#include <optional>
#include <string>
#include <vector>

namespace {

using std::optional;
using std::string_view;
using std::vector;

constexpr lr::token number{"number", "[0-9]", lr::as<int>};
constexpr lr::token id{"id", "[a-z]"};
constexpr lr::nonterminal<text> shown{"shown"};

constexpr text show(int value) { return text(value); }
constexpr text show(string_view value) { return text(value); }
template <class T>
constexpr text show(const vector<T>& values);

template <class T>
constexpr text show(const optional<T>& value) {
    return value ? show(*value) : text("_");
}

template <class T>
constexpr text show(const vector<T>& values) {
    text all("[");
    for (const T& value : values) all << show(value);
    return text(all, "]");
}

constexpr auto show_all = [](const auto&... values) { return text(show(values)...); };

constexpr lr::grammar repeats{
    shown.is("opt", lr::opt(id), id, ";").then(show_all),
    shown.is("mixed", lr::opt("<", number), number, lr::opt("!"), lr::opt(",", number, ">")).then(show_all),
    shown.is("many", lr::many(number), lr::many(id, ";")).then(show_all),
    shown.is("some", lr::some(number), lr::some("!")).then(show_all),
    shown.is("some", lr::some(number), "?").then(show_all),
    shown.is("list", lr::opt(lr::list(number, ","))).then(show_all),
    shown.is("valued", lr::list(number, number), ";", lr::list("!", id)).then(show_all),
    shown.is("nested", lr::list(lr::some(number), ",")).then(show_all),
    shown.is("holes", lr::many(lr::opt(number), ";")).then(show_all),
    shown.is("gaps", lr::list(lr::opt(number), ",")).then(show_all),
    shown.is("loose", lr::list(number, lr::opt(","))).then(show_all),
    lr::skip(" +"),
};
using parser = lr::parser<repeats>;

} // namespace

TEST_CASE("opt is expanded in place, so it needs no more lookahead") {
    CHECK_BOTH_WAYS(*parser::parse("opt a;") == "_a");
    CHECK_BOTH_WAYS(*parser::parse("opt a b;") == "ab");
}

TEST_CASE("each opt of a rule is present or absent on its own") {
    CHECK_BOTH_WAYS(*parser::parse("mixed 2") == "_2_");
    CHECK_BOTH_WAYS(*parser::parse("mixed <1 2!") == "12_");
    CHECK_BOTH_WAYS(*parser::parse("mixed 2 ,3>") == "_23");
    CHECK_BOTH_WAYS(*parser::parse("mixed <1 2! ,3>") == "123");
    CHECK_BOTH_WAYS(!parser::accepts("mixed 2 ,3"));
}

TEST_CASE("many takes none or more, and some one or more") {
    CHECK_WITH_VECTORS(*parser::parse("many") == "[][]");
    CHECK_WITH_VECTORS(*parser::parse("many 1 2 3 a; b;") == "[123][ab]");
    CHECK_WITH_VECTORS(*parser::parse("some 1 2 !!") == "[12]");
    CHECK_BOTH_WAYS(!parser::accepts("some !"));
}

TEST_CASE("equal repetitions are one nonterminal, so rules may start alike") {
    CHECK_WITH_VECTORS(*parser::parse("some 1 2 ?") == "[12]");
}

TEST_CASE("a list has separators between its items only, and drops their values") {
    CHECK_BOTH_WAYS(*parser::parse("list") == "_");
    CHECK_WITH_VECTORS(*parser::parse("list 1,2,3") == "[123]");
    CHECK_BOTH_WAYS(!parser::accepts("list 1,2,"));
    CHECK_WITH_VECTORS(*parser::parse("valued 1 0 2 0 3; ! a !") == "[123]");
}

TEST_CASE("repetitions and opt nest") {
    CHECK_WITH_VECTORS(*parser::parse("nested 1 2, 3") == "[[12][3]]");
    CHECK_WITH_VECTORS(*parser::parse("holes 1;;2;") == "[1_2]");
    CHECK_WITH_VECTORS(*parser::parse("gaps ,1,") == "[_1_]");
    CHECK_WITH_VECTORS(*parser::parse("loose 1 2,3") == "[123]");
}

TEST_CASE("a repetition is left-recursive, so its length needs no depth") {
    CHECK(parser::parse("many " + std::string(50'000, '1'), lr::limits{.depth = 4}).has_value());
}
