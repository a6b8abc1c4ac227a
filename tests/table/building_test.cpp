// Grammars that other compile-time parsers fail to build, or build wrongly.
#include <common/both_ways.hpp>
#include <rightmost/rightmost.hpp>

#include <functional>
#include <ostream>
#include <utility>

namespace lr = rightmost;

namespace {

constexpr lr::token number{"number", "[0-9]+", lr::as<int>};
constexpr lr::token id{"id", "[a-z]+"};
constexpr lr::nonterminal<> statement{"statement"};

template <char Letter, int Level>
constexpr char numbered[]{Letter, '0' + Level / 10, '0' + Level % 10, '\0'};

template <int Level>
constexpr lr::nonterminal<int> level{numbered<'E', Level>};

// Each level has two operators of its own: a07 subtracts and b07 multiplies.
template <int... Levels>
constexpr auto ladder(std::integer_sequence<int, Levels...>) {
    return lr::grammar{
        lr::rules{
            level<Levels>.is(level<Levels>, numbered<'a', Levels>, level<Levels + 1>).then(std::minus{}),
            level<Levels>.is(level<Levels>, numbered<'b', Levels>, level<Levels + 1>).then(std::multiplies{}),
            level<Levels>.is(level<Levels + 1>),
        }...,
        level<sizeof...(Levels)>.is(number),
        level<sizeof...(Levels)>.is("(", level<0>, ")"),
        lr::skip(" +"),
    };
}

constexpr auto twelve_levels = ladder(std::make_integer_sequence<int, 12>{});
constexpr auto forty_levels = ladder(std::make_integer_sequence<int, 40>{});

constexpr lr::token name{"name", "[_a-z][_a-z0-9]*"};
constexpr lr::token call{"call", R"([_a-z][_a-z0-9]*\()"};
constexpr lr::grammar names_and_calls{statement.is(name, "!"), statement.is(call, ")")};

constexpr lr::grammar optional_prefix{statement.is(lr::opt(id), id, ";"), lr::skip(" +")};

// The value has a digit for each `when`, outermost last: 2 if it has an `else`, and 1 if not.
constexpr lr::nonterminal<int> branch{"branch"};
constexpr lr::grammar dangling_else{
    branch.is("when", "x", branch).then([](int inner) { return 10 * inner + 1; }),
    branch.is("when", "x", branch, "else", branch).then([](int inner, int) { return 10 * inner + 2; }),
    branch.is("go").then([] { return 0; }),
    lr::expect(1),
    lr::skip(" +"),
};

constexpr lr::nonterminal<> comparison{"comparison"};
constexpr lr::grammar comparisons{
    comparison.is(comparison, "<", comparison),
    comparison.is("(", comparison, ")"),
    comparison.is(number),
    lr::nonassoc("<"),
};

template <lr::method Method>
constexpr bool refuses_a_chain() {
    using parser = lr::parser<comparisons, Method>;
    const auto outcome = parser::parse("3<4<5");
    return !outcome && outcome.error().column == 4 && outcome.error().expected().size() == 1 &&
           outcome.error().expected().contains("$") && parser::parse("(3<4)<5") && parser::parse("3<(4<5)");
}

} // namespace

TEST_CASE("12 levels of operators") {
    CHECK_BOTH_WAYS(lr::analysis<twelve_levels>::state_count == 5 * 12 + 6);
    CHECK_BOTH_WAYS(lr::parser<twelve_levels>::accepts("9 a00 (2 b11 3) a05 1"));
    CHECK_BOTH_WAYS(!lr::parser<twelve_levels>::accepts("9 a12 2"));
}

TEST_CASE("40 levels of operators") {
    using parser = lr::parser<forty_levels>;
    CHECK_BOTH_WAYS(lr::analysis<forty_levels>::state_count == 5 * 40 + 6);
    CHECK_BOTH_WAYS(*parser::parse("9 a38 2 b39 3") == 3);
    CHECK_BOTH_WAYS(*parser::parse("9 a39 2 b38 3") == 21);
    CHECK_BOTH_WAYS(*parser::parse("9 a20 2 a20 3") == 4);
    CHECK_BOTH_WAYS(*parser::parse("(9 a00 2) b39 3") == 21);
}

TEST_CASE("a token that is another token and one more character") {
    using parser = lr::parser<names_and_calls>;
    CHECK_BOTH_WAYS(parser::accepts("f!"));
    CHECK_BOTH_WAYS(parser::accepts("f()"));
    CHECK_BOTH_WAYS(!parser::accepts("f(!"));
    CHECK_BOTH_WAYS(!parser::accepts("f)"));
}

TEST_CASE("opt adds no conflict that the written-out grammar lacks") {
    using parser = lr::parser<optional_prefix, lr::lr0>;
    CHECK_BOTH_WAYS(lr::conflict_free<optional_prefix>);
    CHECK_BOTH_WAYS(parser::accepts("a;") && parser::accepts("a b;"));
    CHECK_BOTH_WAYS(!parser::accepts(";") && !parser::accepts("a b c;"));
}

TEST_CASE("a declared conflict builds, and the shift wins") {
    CHECK_BOTH_WAYS(lr::analysis<dangling_else>::shift_reduce == 1);
    CHECK_BOTH_WAYS(!lr::conflict_free<dangling_else>);
    CHECK_BOTH_WAYS(*lr::parser<dangling_else>::parse("when x when x go else go") == 21);
}

TEST_CASE("a default reduction does not cover what nonassoc forbids") {
    CHECK_BOTH_WAYS(refuses_a_chain<lr::minimal_lr1>());
    CHECK_BOTH_WAYS(refuses_a_chain<lr::canonical_lr1>());
}
