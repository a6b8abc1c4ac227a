// Tokens that match the same text: reporting them, and trying each under GLR.
#include <common/both_ways.hpp>
#include <common/dice.hpp>

#include <rightmost/inspect.hpp>
#include <rightmost/repair.hpp>
#include <rightmost/stream.hpp>

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>

namespace lr = rightmost;
using std::string_view;

namespace {

constexpr lr::token digit{"DIGIT", "[0-9]", lr::drop}, hex{"HEXDIG", "[0-9A-F]", lr::drop};
constexpr lr::nonterminal<char> kind{"kind"};
constexpr lr::rules endings{kind.is(lr::some(digit), ".").then([] { return 'd'; }),
                            kind.is(lr::some(hex), ";").then([] { return 'h'; })};
constexpr lr::grammar hiding{endings, lr::contextual_lexer};
constexpr lr::grammar trying{endings, lr::try_each_token};

// Three tokens of one text, a keyword, and a function. Each action notes the token that was taken.
constexpr std::size_t letters(string_view rest) {
    return rest.substr(0, rest.find_first_not_of("abif")).size();
}
constexpr lr::token first{"first", "[a-z]+", lr::drop}, second{"second", "[a-z]+", lr::drop};
constexpr lr::token third{"third", letters, lr::drop};
constexpr lr::nonterminal<std::string> notes{"notes"}, note{"note"};
constexpr auto noting(char letter) {
    return [letter](auto...) { return std::string(1, letter); };
}
constexpr lr::grammar words{
    notes.is(),
    notes.is(notes, note).then([](const std::string& all, const std::string& next) { return all + next; }),
    note.is(first, lr::one_of("1", "?")).then(noting('1')),
    note.is(second, lr::one_of("2", "?", "+")).then(noting('2')),
    note.is(third, lr::one_of("3", "?", "+")).then(noting('3')),
    note.is("if", lr::one_of("k", "?")).then(noting('k')),
    note.is("(", notes, ")"),
    note.is(lr::error, ";").then(noting('e')),
    lr::priority(first, second, third),
    lr::skip(" +"),
    lr::split_words,
    lr::try_each_token};

} // namespace

TEST_CASE("an inspection reports the tokens that hide one another") {
    CHECK_BOTH_WAYS(!lr::parser<hiding>::accepts("7;"));
    CHECK(lr::show_hidden_tokens(lr::inspection(hiding)) ==
          "state  hidden  by     on the text\n    0  HEXDIG  DIGIT  '0'\n");
    static constexpr lr::grammar apart{kind.is(digit, hex), lr::contextual_lexer};
    CHECK(lr::hidden_tokens(lr::inspection(apart)).empty());
    static constexpr lr::grammar everywhere{kind.is(digit, hex)};
    CHECK(lr::hidden_tokens(lr::inspection(everywhere)).size() == 1);
}

TEST_CASE("each is tried") {
    using parser = lr::parser<trying, lr::glr>;
    CHECK_BOTH_WAYS(parser::parse("7;") == 'h' && parser::parse("7.") == 'd' &&
                    parser::parse("123A4;") == 'h');
    CHECK_BOTH_WAYS(parser::accepts("77;") && !parser::accepts("7A."));
    CHECK(parser::parse("12").error().message() ==
          "unexpected end of input; expected DIGIT, '.', HEXDIG or ';'");
    CHECK(lr::to_sexp(*lr::tree<parser>("12;")) == R"((kind (HEXDIG "1") (HEXDIG "2") ";"))");
    CHECK(lr::repair<parser>("12;;").text() == "12;");
    const lr::parse_trace trace = lr::trace_text<trying, lr::glr>("12;");
    CHECK((trace.accepted() && trace.tokens[0].terminal == trace.source.grammar().number(hex)));
}

TEST_CASE("where several fit, the one that the lexer ranks first is taken") {
    using parser = lr::parser<words, lr::glr>;
    constexpr std::pair<string_view, char> pieces[]{
        {"a 1", '1'},  {"ab 2", '2'}, {"b 3", '3'},  {"a ?", '1'},  {"ab +", '2'},
        {"if ?", 'k'}, {"if 3", '3'}, {"if +", '2'}, {"xy 2", '2'}, {"xy 3 ;", 'e'}};
    testing::dice random(1);
    for (int round = 0; round < 300; ++round) {
        std::string text, wanted;
        std::size_t open = 0;
        for (int left = random.between(1, 12); left > 0; --left) {
            if (random.one_in(4)) text += ++open != 0 ? "(" : "";
            const auto& [piece, letter] = pieces[random.below(round % 3 == 0 ? 10 : 9)];
            text.append(piece) += ' ';
            wanted += letter;
            if (open != 0 && random.one_in(3)) text += open-- != 0 ? ")" : "";
        }
        text.append(open, ')');
        INFO(text);
        lr::stream<parser> input;
        for (const char byte : text) input.feed({&byte, 1});
        CHECK(parser::parse(text).partial() == wanted);
        CHECK(input.finish().partial() == wanted);
    }
}
