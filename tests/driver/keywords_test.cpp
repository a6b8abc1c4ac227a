// Keywords and names under both lexers, beside a plain lexer that tries every token at every length.
#include <common/drawn_parser.hpp>
#include <dsl/parsing.hpp>

#include <rightmost/inspect/inspection.hpp>

#include <algorithm>
#include <cctype>
#include <string>
#include <vector>

namespace {

using std::string_view;
using testing::drawn_list, testing::drawn_start;

constexpr lr::token id{"id", "[a-z]+", lr::drop}, num{"num", "[0-9]+", lr::drop};
constexpr lr::token desc{"DESC", lr::ignore_case("desc"), lr::drop}, flag{"flag", "on|off", lr::drop};
constexpr lr::token hex{"hex", "[0-9a-f]+", lr::drop};
constexpr lr::nonterminal<> s{"S"}, e{"E"};
constexpr auto blanks = lr::skip(" +");

struct pool {
    static constexpr int size = 9;
    static constexpr lr::rules frame{drawn_list.is(), drawn_list.is(drawn_list, drawn_start, ";"),
                                     drawn_list.is(drawn_list, "=", id), blanks};

    static constexpr void describe(int number, lr::detail::outline& out) {
        constexpr string_view literals[]{"in", ">", ">>", "on in"};
        if (number < 4) lr::detail::literal{lr::detail::raw(literals[number])}.describe(out);
        if (number == 4) lr::ignore_case("int").describe(out);
        if (number >= 5) (number == 5 ? id : number == 6 ? num : number == 7 ? desc : flag).describe(out);
    }
};

bool is_letter(char character) { return std::isalpha(static_cast<unsigned char>(character)) != 0; }
bool is_digit(char character) { return character >= '0' && character <= '9'; }

bool matches(string_view name, std::string piece) {
    if (name == "id") return std::ranges::all_of(piece, [](char each) { return each >= 'a' && each <= 'z'; });
    if (name == "num") return std::ranges::all_of(piece, is_digit);
    if (name == "flag") return piece == "on" || piece == "off";
    if (name == "DESC" || name == "int")
        for (char& each : piece) each = static_cast<char>(std::tolower(each));
    return piece == (name == "DESC" ? "desc" : name);
}

// The textbook's driver, with the manual's rules for which token wins.
class reference {
public:
    reference(const lr::inspection& built, bool contextual)
        : table_(built.table()), grammar_(built.grammar()), contextual_(contextual) {}

    // The offset of the first error, or -1.
    int error_in(const std::string& text) {
        stack_ = {0};
        for (std::size_t at = 0;;) {
            at = std::min(text.find_first_not_of(' ', at), text.size());
            const auto [terminal, end] = at == text.size() ? found{0, at} : next(text, at);
            if (terminal < 0 || !take(stack_, terminal)) return static_cast<int>(at);
            if (terminal == 0) return -1;
            at = end;
        }
    }

private:
    using found = std::pair<int, std::size_t>;

    bool take(std::vector<int>& stack, int terminal) const {
        for (int steps = 0; steps < 500; ++steps) {
            const lr::action action = table_.action(stack.back(), terminal);
            if (action.kind == lr::action_kind::shift) stack.push_back(action.number);
            if (action.kind != lr::action_kind::reduce) return action.kind != lr::action_kind::error;
            stack.resize(stack.size() - grammar_.right(action.number).size());
            stack.push_back(table_.go_to(stack.back(), grammar_.left(action.number)));
        }
        return false;
    }

    [[nodiscard]] int rank(int terminal) const {
        const string_view name = grammar_.name(terminal);
        return grammar_.is_literal(terminal) ? 0 : name == "id" || name == "num" ? 2 : 1;
    }

    [[nodiscard]] found longest(const std::string& text, std::size_t begin, std::size_t limit,
                                bool only_allowed) const {
        for (std::size_t end = limit; end > begin; --end)
            for (const int wanted : {0, 1, 2})
                for (int terminal = 1; terminal < grammar_.terminal_count(); ++terminal)
                    if (std::vector<int> stack = stack_;
                        rank(terminal) == wanted && grammar_.reachable(terminal) &&
                        matches(grammar_.name(terminal), text.substr(begin, end - begin)) &&
                        (!only_allowed || take(stack, terminal)))
                        return {terminal, end};
        return {-1, begin};
    }

    // Whether a token that starts at `begin` goes past `cut`, to the end of the letters or digits there.
    [[nodiscard]] bool takes_word(const std::string& text, std::size_t begin, std::size_t cut) const {
        std::size_t limit = cut;
        while (limit < text.size() && (is_letter(text[limit]) || is_digit(text[limit]))) ++limit;
        const std::size_t end = longest(text, begin, limit, false).second;
        return (is_letter(text[cut - 1]) || is_digit(text[cut - 1])) && end > cut &&
               (end == limit || is_letter(text[end - 1]) != is_letter(text[end]));
    }

    [[nodiscard]] found next(const std::string& text, std::size_t at) const {
        found best = longest(text, at, text.size(), contextual_);
        if (best.first >= 0 && takes_word(text, at, best.second)) return {-1, at};
        if (best.first >= 0 && grammar_.name(best.first) == "on in" && takes_word(text, at + 3, best.second))
            return longest(text, at, at + 3, contextual_);
        return best;
    }

    lr::table_view table_;
    lr::grammar_view grammar_;
    bool contextual_;
    std::vector<int> stack_;
};

struct tally {
    int grammars = 0, sentences = 0, errors = 0;
};

// Texts grow by a piece at a time, as long as the reference finds no error before their end.
template <int Number, bool Contextual>
void compare(tally& seen) {
    using drawn = testing::drawn_parser<pool, Number, Contextual>;
    if constexpr (drawn::builds) {
        using parser = lr::parser<drawn::grammar, lr::lalr>;
        constexpr const char* pieces[]{"in",   "int", "INT", "inn", "on", "off", "on in", "desc",
                                       "Desc", "x",   "7",   ">",   ">>", ";",   "="};
        const lr::inspection built(drawn::grammar, lr::lalr);
        reference plain(built, Contextual);
        testing::dice dice(Number);
        std::string good;
        for (int round = 0; round < 1500; ++round) {
            if (good.size() > 24 || dice.one_in(60)) good.clear();
            const std::string input = good + (dice.one_in(3) ? "" : " ") + pieces[dice.below(15)];
            INFO("seed ", drawn::seed, ", contextual ", Contextual, ": ", input);
            const int wanted = plain.error_in(input);
            const auto result = parser::parse(input);
            REQUIRE((result ? -1 : static_cast<int>(result.error().offset)) == wanted);
            REQUIRE(parser::accepts(input) == (wanted < 0));
            ++(wanted < 0 ? seen.sentences : seen.errors);
            if (wanted < 0 || wanted == static_cast<int>(input.size())) good = input;
        }
        ++seen.grammars;
    }
}

constexpr lr::rules binding{s.is("let", id), s.is("size", num, id), s.is("colour", hex), s.is(">", ">", ">>"),
                            blanks,          lr::contextual_lexer};
constexpr lr::grammar words{binding};
constexpr lr::grammar halves{binding, lr::split_words};
constexpr lr::grammar unspaced{s.is("let", id), lr::contextual_lexer};

constexpr lr::token kebab{"kebab", "[a-zé$][-a-zé$]*", lr::drop};
constexpr lr::grammar names{s.is("not", e), e.is("-", e), e.is(kebab), blanks, lr::contextual_lexer};

constexpr std::size_t letters(string_view rest) {
    std::size_t length = 0;
    while (length < rest.size() && rest[length] >= 'a' && rest[length] <= 'z') ++length;
    return length;
}
constexpr lr::token by_hand{"by hand", letters, lr::drop};
constexpr lr::grammar handmade{s.is(by_hand, desc), s.is("!", "let", by_hand), blanks, lr::contextual_lexer};

constexpr lr::token from{"FROM", lr::ignore_case("from"), lr::drop},
    negation{"NOT", "[Nn][Oo][Tt]", lr::drop};
constexpr lr::grammar query{s.is(id, from, id), s.is(id, desc),
                            s.is(id, lr::ignore_case("c++"), lr::ignore_case("été")), blanks};
constexpr lr::grammar logic{e.is(id), e.is(negation, e), e.is("(", id, negation, ")"), blanks,
                            lr::contextual_lexer};
constexpr lr::grammar ranked{e.is(e, lr::ignore_case("and"), e),
                             e.is(e, lr::ignore_case("OR"), e),
                             e.is(id),
                             e.is("(", e, lr::ignore_case("or"), ")"),
                             lr::left("or"),
                             lr::left(lr::ignore_case("AND")),
                             blanks};

constexpr lr::token order_by{"ORDER BY", lr::ignore_case(R"(order\s+by)"), lr::drop};
constexpr lr::grammar phrases{s.is(id, "not in", id), s.is(id, "not", id, "!"), s.is("#define", id),
                              s.is("-I", id),         s.is(order_by, id),       blanks};

// Two tokens with one pattern, in contexts that share a state.
constexpr lr::token type{"type", "[a-z]+", lr::drop};
constexpr lr::grammar twins{s.is("1", e, id), s.is("2", e, type),  e.is("?"), e.is("?", "!"),
                            blanks,           lr::contextual_lexer};

} // namespace

TEST_CASE("on random grammars and texts, both lexers do what the plain one does") {
    tally seen;
    [&]<int... Number>(std::integer_sequence<int, Number...>) {
        (compare < Number, Number % 3 != 0 > (seen), ...);
    }(std::make_integer_sequence<int, 9>{});
    CHECK(seen.grammars > 4);
    CHECK(std::min(seen.sentences, seen.errors) > 300);
}

TEST_CASE("a token does not end inside a word that another one matches whole") {
    using parser = lr::parser<words>;
    CHECK_BOTH_WAYS(parser::accepts("let ter") && parser::accepts("let let"));
    CHECK_BOTH_WAYS(complaint(parser::parse("letter")) ==
                    "1: unexpected id 'letter'; expected 'let', 'size', 'colour' or '>'");
    CHECK_BOTH_WAYS(error_column(parser::parse("letter1")) == 1);
    CHECK_BOTH_WAYS(parser::accepts("size 10px") && parser::accepts("size 10em") && parser::accepts(">>>>"));
    CHECK_BOTH_WAYS(lr::parser<names>::accepts("not -x") && !lr::parser<names>::accepts("not-x"));
    CHECK_BOTH_WAYS(!lr::parser<names>::accepts("noté") && !lr::parser<names>::accepts("not$x"));
    CHECK_BOTH_WAYS(lr::parser<handmade>::accepts("! let x") && !lr::parser<handmade>::accepts("! letx"));
}

TEST_CASE("words are split where the grammar says so, or skips no blanks") {
    CHECK_BOTH_WAYS(lr::parser<halves>::accepts("letter") && lr::parser<unspaced>::accepts("letter"));
}

TEST_CASE("the last word of a phrase is whole under the plain lexer too") {
    using parser = lr::parser<phrases>;
    CHECK_BOTH_WAYS(parser::accepts("a not in side") && parser::accepts("a not inside!") &&
                    !parser::accepts("a not inside"));
    CHECK_BOTH_WAYS(parser::accepts("Order  by x") && !parser::accepts("order bytes"));
    CHECK_BOTH_WAYS(parser::accepts("#define x") && !parser::accepts("#definex") && parser::accepts("-Isrc"));
}

TEST_CASE("a pattern with a few spellings beats an open-ended one that is used before it") {
    CHECK_BOTH_WAYS(lr::parser<query>::accepts("a from b") && lr::parser<query>::accepts("a desc"));
    CHECK_BOTH_WAYS(lr::parser<query>::accepts("fromage FROM b") &&
                    !lr::parser<query>::accepts("from from b"));
    CHECK_BOTH_WAYS(lr::parser<logic>::accepts("not b") && lr::parser<logic>::accepts("(not not)"));
    CHECK_BOTH_WAYS(lr::parser<handmade>::accepts("desc desc"));
}

TEST_CASE("ignore_case stands in a rule as a literal does") {
    CHECK_BOTH_WAYS(lr::parser<query>::accepts("a C++ ÉTÉ") && !lr::parser<query>::accepts("a cc été"));
    CHECK_BOTH_WAYS(lr::parser<ranked>::accepts("a AND b or (c Or)"));
    CHECK_BOTH_WAYS(complaint(lr::parser<ranked>::parse("a b")) ==
                    "3: unexpected id 'b'; expected 'and', 'OR' or end of input");
    CHECK_BOTH_WAYS(lr::parser<ranked>::literal("And") ==
                    lr::parser<ranked>::terminal(lr::ignore_case("and")));
}

TEST_CASE("a token that loses only to one of another context is no mistake") {
    CHECK_BOTH_WAYS(lr::parser<twins, lr::lalr>::accepts("1 ? a") &&
                    lr::parser<twins, lr::lalr>::accepts("2 ? a"));
}
