// Programs that must not compile. Each `#if CASE_...` is one; the `says:` lines after it must be in the
// compiler's output, in order, and the `never:` lines must not. check.py runs them.
#include <rightmost/rightmost.hpp>

#include <string>

namespace lr = rightmost;

constexpr lr::token id{"id", "[a-z]+", lr::drop};
constexpr lr::token number{"number", "[0-9]+", lr::as<int>};
constexpr lr::nonterminal<int> expr{"expr"};
[[maybe_unused]] constexpr lr::nonterminal<> s{"S"}, k{"K"}, t{"T"};

constexpr lr::rules dangling_else{s.is("when", id, s), s.is("when", id, s, "else", s), s.is("go")};

#if defined(CASE_operators)
// says: the grammar has 4 shift/reduce conflicts under minimal LR(1)
// says: shift/reduce conflict on '+' in state
// says: shift in rule 1: expr -> expr . '+' expr
// says: reduce by rule 1: expr -> expr '+' expr .
// says: example: number '+' number . '+'
// says: fix: give '+' a precedence with lr::left, lr::right or lr::nonassoc; or lr::expect(4) lets the shift win
// says: ... and 1 more
// never: reduce/reduce
constexpr auto first = [](int left, int) { return left; };
constexpr lr::grammar grammar{expr.is(expr, "+", expr).then(first), expr.is(expr, "*", expr).then(first),
                              expr.is(number)};

#elif defined(CASE_dangling_else)
// says: shift/reduce conflict on 'else'
// says: shift in rule 2: S -> 'when' id S . 'else' S
// says: reduce by rule 1: S -> 'when' id S .
// says: example: 'when' id 'when' id 'go' . 'else'
// says: give 'else' a precedence
// says: lr::expect(1) lets the shift win
constexpr lr::grammar grammar{dangling_else};

#elif defined(CASE_external_skip)
// says: lr::skip cannot be lr::external
constexpr lr::grammar grammar{expr.is(number), lr::skip(lr::external)};

#elif defined(CASE_long_wording)
// says: past the limit of 4096 bytes in one .on_error
constexpr char wording[5000]{};
constexpr lr::grammar grammar{expr.is(number, ";").on_error(wording)};

#elif defined(CASE_expect_too_few)
// says: has 1 shift/reduce conflict under minimal LR(1), and lr::expect declares no conflict
constexpr lr::grammar grammar{dangling_else, lr::expect(0)};

#elif defined(CASE_expect_too_many)
// says: has 1 shift/reduce conflict under minimal LR(1), and lr::expect declares 2 shift/reduce conflicts
constexpr lr::grammar grammar{dangling_else, lr::expect(2)};

#elif defined(CASE_written_twice)
// says: reduce/reduce conflict on end of input
// says: example: 'on' . $
// says: a rule is written twice, as rules 1 and 3
// never: shift/reduce
constexpr lr::grammar grammar{s.is("on"), s.is("off"), s.is("on")};

#elif defined(CASE_stronger_method)
// says: 2 reduce/reduce conflicts under LALR
// says: reduce by rule 5: K -> id .
// says: reduce by rule 6: T -> id .
// says: minimal LR(1) has no conflict
#define METHOD lr::lalr
constexpr lr::grammar grammar{
    s.is("get", k, "!"), s.is("get", t, "?"), s.is("put", k, "?"), s.is("put", t, "!"), k.is(id), t.is(id)};

#elif defined(CASE_many_conflicts)
// says: shift/reduce conflict on
// says: example:
// says: more; lr::analysis<grammar>::report() has them all
constexpr std::string_view names[]{"E1", "E2", "E3",  "E4",  "E5",  "E6", "E7",
                                   "E8", "E9", "E10", "E11", "E12", "E13"};
constexpr std::string_view signs = "abcdefghijklmnopqrstuvwx";
constexpr auto level(std::size_t at) {
    const lr::nonterminal<> here{names[at]};
    const lr::nonterminal<> next{names[at + 1]};
    return lr::rules{here.is(here, signs.substr(2 * at, 1), next),
                     here.is(here, signs.substr(2 * at + 1, 1), next), here.is(next)};
}
constexpr lr::nonterminal<> top{"E1"}, atom{"E13"};
constexpr lr::grammar grammar{
    level(0),        level(1), level(2), level(3),  level(4),  level(5),        level(6),
    level(7),        level(8), level(9), level(10), level(11), atom.is(number), atom.is("(", top, ")"),
    top.is(top, top)};

#elif defined(CASE_no_rules)
// says: nonterminal K has no rules
constexpr lr::grammar grammar{expr.is(number, k)};

#elif defined(CASE_no_sentence)
// says: nonterminal K derives no sentence
constexpr lr::grammar grammar{expr.is(number), expr.is(number, k), k.is("(", k, ")")};

#elif defined(CASE_derives_itself)
// says: nonterminal K derives itself
// says: rule 2: K -> T
constexpr lr::grammar grammar{expr.is(number, k), k.is(t), t.is(k), t.is("x")};

#elif defined(CASE_one_name)
// says: two symbols have the name number: a token and a nonterminal
constexpr lr::nonterminal<> twin{"number"};
constexpr lr::grammar grammar{expr.is(number, twin), twin.is("x")};

#elif defined(CASE_open_class)
// says: token hex has a bad pattern at offset 0: the '[' is never closed
constexpr lr::grammar grammar{expr.is(number, id, lr::token{"hex", "[0-9a-f", lr::drop})};

#elif defined(CASE_backward_range)
// says: token digits has a bad pattern at offset 1: the range is out of order
constexpr lr::grammar grammar{expr.is(number, id, lr::token{"digits", "[9-0]+", lr::drop})};

#elif defined(CASE_lazy_repeat)
// says: lr::skip has a bad pattern at offset 4: lazy repeats are not supported
constexpr lr::grammar grammar{expr.is(number), lr::skip("<!.*?!>")};

#elif defined(CASE_empty_match)
// says: token word matches the empty string
constexpr lr::grammar grammar{expr.is(number, lr::token{"word", "[a-z]*", lr::drop})};

#elif defined(CASE_never_wins)
// says: token vowel can never win
// says: such as id
constexpr lr::grammar grammar{expr.is(number, id, lr::token{"vowel", "[aeiou]", lr::drop})};

#elif defined(CASE_unknown_prec)
// says: rule 2 of expr has .prec('negation'), which is unknown
constexpr lr::grammar grammar{expr.is(number), expr.is("-", expr).prec("negation"), lr::precedence("minus")};

#elif defined(CASE_wrong_arity)
// says: rule 2: expr -> expr '+' number
// says: it must take 2 values (int, int) and give int
constexpr lr::grammar grammar{expr.is(number),
                              expr.is(expr, "+", number).then([](int only) { return only; })};

#elif defined(CASE_wrong_parameter)
// says: rule 1: expr -> number
// says: it must take 1 value (int) and give int
constexpr lr::grammar grammar{expr.is(number).then([](std::string_view) { return 1; })};

#elif defined(CASE_wrong_result)
// says: rule 1: expr -> number
// says: it must give int or lr::result<int>, but gives const char
constexpr lr::grammar grammar{expr.is(number).then([](int) { return "one"; })};

#elif defined(CASE_no_action)
// says: rule 1: expr -> number number
// says: int cannot be constructed from its values (int, int)
constexpr lr::grammar grammar{expr.is(number, number)};

#elif defined(CASE_wrong_scanner)
// says: token block has a function that does not scan
constexpr lr::grammar grammar{expr.is(number, lr::token{"block", [](int) { return 1; }, lr::drop})};

#elif defined(CASE_past_a_limit)
// says: the grammar is past the limit of 10 uses of opt in one rule
constexpr auto o = lr::opt("o");
constexpr lr::grammar grammar{expr.is(number, o, o, o, o, o, o, o, o, o, o, o)};

#elif defined(CASE_failed_parse)
// says: line 2, column 3: unexpected number '8'; expected '+' or end of input
#define FAULTY_INPUT "\n7 8"
constexpr lr::grammar grammar{expr.is(number), expr.is(expr, "+"), lr::skip("[ \n]+")};

#else
// With no case the file must compile, which shows that each failure is the grammar's.
constexpr lr::grammar grammar{expr.is(number), dangling_else};
#endif

#ifndef METHOD
#define METHOD lr::minimal_lr1
#endif
using parser = lr::parser<grammar, METHOD>;

#ifdef FAULTY_INPUT
constexpr int value = *parser::parse(FAULTY_INPUT);
#else
// None of these uses may add an error.
static_assert(parser::accepts("7") && !parser::accepts("?"));
static_assert(parser::parse("?").error().column == 1);
template <class Parser>
constexpr bool gives_seven() {
    if constexpr (std::is_void_v<typename Parser::value_type>)
        return true;
    else
        return *Parser::parse("7") == 7;
}
static_assert(gives_seven<parser>());
std::string describe(std::string_view text) {
    return parser::parse(text) ? "" : parser::parse(text).error().message();
}
#endif
