// Time is in line with the input. A step is a basic block of this file's code, the library's included.
#include <common/drawn_parser.hpp>

#include <doctest/doctest.h>

#include <cstdint>
#include <string>

extern std::uint64_t steps_taken;

namespace {

namespace lr = rightmost;
using std::string_view;
using testing::drawn_list, testing::drawn_start;

constexpr lr::limits unlimited{.depth = ~std::size_t{0}, .errors = ~std::size_t{0}};

// How many times the steps of a text a four times longer one takes: 4 if linear, and towards 16 if quadratic.
template <class Parser>
double growth(string_view start, string_view repeated, string_view closing = {}) {
    std::uint64_t steps[2]{};
    for (const int longer : {0, 1}) {
        std::string input(start);
        for (const string_view piece : {repeated, closing})
            for (int count = longer == 1 ? 1600 : 400; count > 0; --count) input += piece;
        const std::uint64_t before = steps_taken;
        static_cast<void>(Parser::parse(input, unlimited));
        static_cast<void>(Parser::accepts(input, unlimited));
        steps[longer] = steps_taken - before;
    }
    REQUIRE(steps[0] > 0);
    return static_cast<double>(steps[1]) / static_cast<double>(steps[0]);
}

constexpr double linear = 5.5;

constexpr std::size_t one_a(string_view) { return 1; }

constexpr lr::result<std::size_t> quotation(string_view rest) {
    for (std::size_t at = 1; at < rest.size(); ++at)
        if (rest[at] == '>') return at + 1;
    return lr::fail("never closed");
}

constexpr lr::token by_hand{"by hand", lr::scanner("a", one_a), lr::drop};
constexpr lr::token quoted{"quoted", lr::scanner("<", quotation), lr::drop};
constexpr lr::token run{"run", "a*b", lr::drop}, pairs{"pairs", "(aa|c)+d", lr::drop},
    rest{"rest", "[ac/]{2,}", lr::drop};
constexpr auto comments = lr::skip(R"( +|/\*([^*]|\*+[^*/])*\*+/)");
constexpr lr::nonterminal<> spare{"spare"}, s{"S"}, item{"item"}, list{"list"};

struct pool {
    static constexpr int size = 8;
    static constexpr lr::rules frame{spare.is(by_hand), drawn_list.is(),
                                     drawn_list.is(drawn_list, drawn_start, ";"),
                                     drawn_list.is(drawn_list, lr::error, ";"), comments};

    static constexpr void describe(int number, lr::detail::outline& out) {
        if (number < 3) lr::detail::literal{{&"/c*"[number], 1}}.describe(out);
        if (number == 3) lr::error.describe(out);
        if (number == 4) by_hand.describe(out);
        if (number >= 5) (number == 5 ? run : number == 6 ? pairs : rest).describe(out);
    }
};

template <int Number>
int try_repeated_inputs() {
    using drawn = testing::drawn_parser<pool, Number, Number % 2 == 0>;
    if constexpr (drawn::builds) {
        testing::dice dice(Number);
        for (int round = 0; round < 40; ++round) {
            std::string pieces[2];
            for (std::string& piece : pieces)
                for (int size = dice.between(1, 4); size > 0; --size)
                    piece += "aaacc//**;; b"[dice.below(13)];
            INFO("seed ", drawn::seed, ": '", pieces[0], "', then '", pieces[1], "' repeated");
            CHECK(growth<lr::parser<drawn::grammar, lr::lalr>>(pieces[0], pieces[1]) < linear);
        }
    }
    return drawn::builds ? 1 : 0;
}

constexpr lr::grammar commented{s.is(), s.is(s, "/", ";"), s.is(s, lr::error, ";"), comments};
constexpr lr::grammar outbid{s.is(), s.is(s, by_hand), s.is(s, run)};

// After an item, the merged state also looks for `rest`, `quoted` and "!".
constexpr lr::grammar contexts{s.is("1", list),       s.is("2", item, rest), s.is("3", item, quoted),
                               s.is("4", list, "!!"), list.is(item),         list.is(item, list),
                               item.is("a"),          item.is("<"),          item.is("!"),
                               item.is(item, "?"),    lr::contextual_lexer};

constexpr lr::grammar in_code{s.is("1", list),     s.is("2", list, rest), list.is(item),
                              list.is(list, item), item.is("a"),          item.is("a", "?"),
                              lr::contextual_lexer};
constexpr lr::grammar discarding{s.is(lr::error, ";"), s.is("1", quoted), lr::contextual_lexer};
constexpr lr::grammar right_recursive{
    s.is(list, "."),         list.is(),
    list.is(item, list),     item.is("a", "b", ";"),
    item.is(lr::error, ";"), item.is("(", list, ")").on_error("in brackets")};

constexpr auto refuse = []() -> lr::result<> { return lr::fail("no"); };
constexpr lr::grammar refusing{s.is("(", s, ")").then(refuse), s.is("x"), s.is(lr::error)};

constexpr lr::grammar looking_ahead{s.is(), s.is(s, lr::token{"a", "a|a(?=a*b)|aaa(?=(aa)*c)|a+(?!a*d)e"})};
constexpr lr::grammar giving_back{s.is(), s.is(s, lr::token{"a", "a(?/a*b)"}), s.is(s, "b")};
constexpr lr::grammar lazy{s.is(), s.is(s, "/"), s.is(s, "*"), lr::skip(R"(/\*.*?\*/| )")};
constexpr lr::mode inside{"inside"};
constexpr lr::grammar indented{s.is(),
                               s.is(s, "a", lr::newline),
                               s.is(s, lr::indent, s, lr::dedent),
                               s.is(s, lr::error, lr::newline),
                               s.is(s, "<", lr::opt(run), ">"),
                               lr::main_mode.on("<").push(inside),
                               inside.has(run, lr::skip("a")),
                               inside.on(">").pop(),
                               lr::layout(),
                               lr::skip(R"((\s|#.*)+)"),
                               lr::contextual_lexer};

} // namespace

TEST_CASE("random grammars on repeated inputs") {
    const int built = []<int... Number>(std::integer_sequence<int, Number...>) {
        return (try_repeated_inputs<Number>() + ...);
    }(std::make_integer_sequence<int, 8>{});
    CHECK(built > 3);
}

TEST_CASE("recovery reads no unclosed comment twice") {
    CHECK(growth<lr::parser<commented>>("", ";/* ") < linear);
}

TEST_CASE("a hand-written token wins where a pattern has read far for nothing") {
    CHECK(growth<lr::parser<outbid>>("", "a") < linear);
}

TEST_CASE("tokens of another context cost nothing again and again") {
    using parser = lr::parser<contexts, lr::lalr>;
    CHECK(growth<parser>("1", "a") < linear);
    CHECK(growth<parser>("1", "<") < linear);
    CHECK(growth<parser>("1", "!") < linear);
    CHECK(growth<lr::parser<in_code, lr::lalr>>("1", "a") < linear);
    CHECK(growth<lr::parser<discarding>>("", "<") < linear);
}

TEST_CASE("errors on a deep stack, and errors that lie before earlier ones") {
    CHECK(growth<lr::parser<right_recursive>>("", "ab;ab;b;") < linear);
    CHECK(growth<lr::parser<refusing>>("", "(", ")") < linear);
}

TEST_CASE("lookaheads, trailing contexts and lazy repeats that read far") {
    CHECK(growth<lr::parser<looking_ahead>>("", "a") < linear);
    CHECK(growth<lr::parser<looking_ahead>>("", "a", "b") < linear);
    CHECK(growth<lr::parser<giving_back>>("", "a", "b") < linear);
    CHECK(growth<lr::parser<lazy>>("", "/* ") < linear);
}

TEST_CASE("modes and layout") {
    for (const string_view piece : {"a", "a\n a\n", " \n", "# \n", "  a\n a\n", ">", "<", " "})
        for (const string_view start : {"", "<", "a "})
            CHECK(growth<lr::parser<indented>>(start, piece) < linear);
}
