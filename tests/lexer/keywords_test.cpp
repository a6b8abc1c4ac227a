// Keywords that the scanner looks up must behave as if they were in the DFA.
#include <common/dice.hpp>
#include <dsl/parsing.hpp>

#include <algorithm>
#include <array>
#include <string>
#include <vector>

namespace {

using std::string_view;

constexpr std::array<string_view, 13> words{"if",
                                            "in",
                                            "int",
                                            "else",
                                            "elseif",
                                            "while",
                                            "function",
                                            "functions",
                                            "current_date",
                                            "current_time",
                                            "current_timestamp",
                                            "B2",
                                            "end!"};
constexpr lr::token name{"name", "[a-z_]+"};
constexpr lr::token code{"code", "[A-Z][0-9]*"};
constexpr lr::nonterminal<int> word{"word"};
constexpr int is_name = -1;
constexpr int is_code = -2;

constexpr auto grammar = []<std::size_t... Index>(std::index_sequence<Index...>) {
    return lr::grammar{word.is(name).then([](string_view) { return is_name; }),
                       word.is(code).then([](string_view) { return is_code; }),
                       word.is(words[Index]).then([number = int{Index}] { return number; })...,
                       lr::skip(" +")};
}(std::make_index_sequence<words.size()>{});
using parser = lr::parser<grammar>;

// "end!" is no name, so it stays in the DFA.
static_assert(lr::detail::stages_of<grammar, lr::minimal_lr1>::scanning::get().keyword_count == 12);

// "in" keeps its case.
constexpr lr::token any_name{"any name", R"([A-Za-z_\x7F]+)"};
constexpr auto blind = []<std::size_t... Index>(std::index_sequence<Index...>) {
    return lr::grammar{
        word.is(any_name).then([](string_view) { return is_name; }), word.is("in").then([] { return 1; }),
        word.is(lr::ignore_case(words[Index + 2])).then([number = int{Index + 2}] { return number; })...,
        lr::skip(" +")};
}(std::make_index_sequence<9>{});
static_assert(lr::detail::stages_of<blind, lr::minimal_lr1>::scanning::get().keyword_count == 10);

} // namespace

TEST_CASE("a keyword wins over a name of its length, and only that") {
    CHECK_BOTH_WAYS(*parser::parse("in") == 1 && *parser::parse("int") == 2 &&
                    *parser::parse("i") == is_name);
    CHECK_BOTH_WAYS(*parser::parse("current_time") == 9 && *parser::parse("current_tame") == is_name);
    CHECK_BOTH_WAYS(*parser::parse("B2") == 11 && *parser::parse("B22") == is_code);
    CHECK_BOTH_WAYS(*parser::parse("end!") == 12 && *parser::parse("end") == is_name);
}

TEST_CASE("near misses of keywords are names, with or without text after them") {
    testing::dice dice(1);
    for (int round = 0; round < 5000; ++round) {
        std::string written(words[static_cast<std::size_t>(dice.below(11))]);
        const auto place = static_cast<std::size_t>(dice.below(static_cast<int>(written.size())));
        if (dice.one_in(3)) written[place] = static_cast<char>('a' + dice.below(26));
        if (dice.one_in(3)) written.resize(place + static_cast<std::size_t>(dice.between(1, 3)), 's');
        const auto known = std::ranges::find(words, written) - words.begin();
        written.append(static_cast<std::size_t>(dice.below(10)), ' ');
        const std::vector<char> exact(written.begin(), written.end());
        REQUIRE(*parser::parse({exact.data(), exact.size()}) == (known == words.size() ? is_name : known));
    }
}

TEST_CASE("keywords that ignore case are looked up too") {
    using any_case = lr::parser<blind>;
    CHECK_BOTH_WAYS(*any_case::parse("InT") == 2 && *any_case::parse("in") == 1 &&
                    *any_case::parse("IN") == is_name);
    CHECK_BOTH_WAYS(*any_case::parse("Current_TIMEstamp   ") == 10 &&
                    *any_case::parse("Current_TIMEstump") == is_name);
    // It differs from `_` as a capital does from its letter.
    CHECK_BOTH_WAYS(*any_case::parse("current\x7Ftime") == is_name);
}
