// Grammars that are large in one way or another build within the compilers' default limits.
#include <common/both_ways.hpp>

#include <rightmost/rightmost.hpp>

#include <string>
#include <string_view>
#include <utility>

namespace lr = rightmost;

namespace {

// "kaaa", "kaab" and so on, four letters each.
struct word_list {
    char letters[4 * 600];
};
constexpr word_list words = [] {
    word_list list{};
    for (int i = 0; i < 600; ++i) {
        list.letters[4 * i] = 'k';
        for (int place = 3, rest = i; place > 0; --place, rest /= 26)
            list.letters[4 * i + place] = static_cast<char>('a' + rest % 26);
    }
    return list;
}();

constexpr std::string_view word(int number) { return {words.letters + 4 * number, 4}; }

constexpr lr::token name{"name", "[a-z]+", lr::drop};
constexpr lr::token digit{"digit", "[0-9]", lr::as<int>};
constexpr lr::nonterminal<> start{"start"}, keyword{"keyword"};
constexpr lr::nonterminal<int> sum{"sum"};

// 500 keywords, and a chain of 500 nonterminals that is written from the top down: 1,003 rules.
constexpr auto wide = []<int... Index>(std::integer_sequence<int, Index...>) {
    return lr::grammar{start.is(keyword, lr::nonterminal<>{word(0)}),
                       start.is(name, "!"),
                       keyword.is("go", word(Index))...,
                       lr::nonterminal<>{word(Index)}.is(lr::nonterminal<>{word(Index + 1)})...,
                       lr::nonterminal<>{word(500)}.is(name),
                       lr::skip(" ")};
}(std::make_integer_sequence<int, 500>{});

constexpr auto long_rule = []<int... Index>(std::integer_sequence<int, Index...>) {
    return lr::grammar{
        sum.is((static_cast<void>(Index), digit)...).then([](std::same_as<int> auto... digits) {
            return (digits + ...);
        })};
}(std::make_integer_sequence<int, 100>{});

} // namespace

TEST_CASE("1,000 rules and 500 keywords") {
    using parser = lr::parser<wide>;
    CHECK_BOTH_WAYS(parser::accepts("go katf katg") && parser::accepts("katg!"));
    for (int i = 0; i < 600; ++i) {
        CHECK(parser::accepts("go " + std::string(word(i)) + " x") == (i < 500));
        CHECK(parser::accepts(std::string(word(i)) + "!") == (i >= 500));
    }
}

TEST_CASE("a rule of 100 symbols") {
    using parser = lr::parser<long_rule>;
    constexpr std::string_view digits = "01234567890123456789012345678901234567890123456789"
                                        "01234567890123456789012345678901234567890123456789";
    CHECK_BOTH_WAYS(*parser::parse(digits) == 450 && !parser::accepts(digits.substr(1)));
}
