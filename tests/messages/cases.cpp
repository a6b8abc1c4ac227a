// Programs that must not compile. Each `#if CASE_...` is one; the `says:` lines after it must be in the
// compiler's output, in order, and the `never:` lines must not. `cases.cpp:+2` is the line two below.
// check.py runs them.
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
// says: 4 shift/reduce conflicts with one cause
// says: shift in rule 1: expr -> expr . '+' expr (cases.cpp:+8)
// says: reduce by rule 1: expr -> expr '+' expr . (cases.cpp:+7)
// says: on '+' and '*'
// says: example: number '+' number . '+'
// says: fix: give '+' and '*' a precedence with lr::left or lr::right; or lr::expect(4) lets the shift win
// never: more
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
// says: 1 shift/reduce and 8 reduce/reduce
// says: example:
// says: more; lr::analysis<grammar>::report() has them all
constexpr auto twins(const char* text) { return lr::rules{s.is(text, ";"), s.is(text, ";")}; }
constexpr lr::grammar grammar{dangling_else, twins("a"), twins("b"), twins("c"), twins("d")};

#elif defined(CASE_no_rules)
// says: nonterminal K has no rules
// says: it is used in rule 1: expr -> number K (cases.cpp:+2)
// says: nonterminal K (cases.cpp:13)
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

#elif defined(CASE_possessive_repeat)
// says: lr::skip has a bad pattern at offset 4: possessive repeats are not supported
constexpr lr::grammar grammar{expr.is(number), lr::skip("<!.*+!>")};

#elif defined(CASE_empty_match)
// says: token word matches the empty string
constexpr lr::grammar grammar{expr.is(number, lr::token{"word", "[a-z]*", lr::drop})};

#elif defined(CASE_empty_match_beside_lookahead)
// says: token stop matches the empty string
constexpr lr::grammar grammar{expr.is(number, lr::token{"stop", "(?=;)|,?", lr::drop})};

#elif defined(CASE_then_without_state)
// says: mode main (cases.cpp:+1) has a .then, but the grammar has no lr::lexer_state
constexpr lr::grammar grammar{expr.is(number), lr::main_mode.on(number).then([](int&, std::string_view) {})};

#elif defined(CASE_blocks_without_layout)
// says: lr::blocks_in_brackets needs an lr::layout
constexpr lr::grammar grammar{expr.is(number), lr::blocks_in_brackets};

#elif defined(CASE_never_wins)
// says: token vowels can never win
// says: such as id
// says: token vowels (cases.cpp:+2)
// says: token id (cases.cpp:10)
constexpr lr::grammar grammar{expr.is(number, id, lr::token{"vowels", "[aeiou]+", lr::drop})};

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

#elif defined(CASE_dead_rule)
// says: token hex can never win where a rule needs it
// says: such as id
// says: rule 2: S -> . hex S
constexpr lr::token hex{"hex", "[a-f]+", lr::drop};
constexpr lr::grammar grammar{s.is(id), s.is(hex, s), s.is("(", id, hex, ")"), lr::contextual_lexer};

#elif defined(CASE_dead_lookahead)
// says: token hex can never win where a rule needs it
// says: rule 2: S -> K . hex
constexpr lr::token hex{"hex", "[a-f]+", lr::drop};
constexpr lr::grammar grammar{s.is("1", id), s.is(k, hex), k.is("1"), lr::contextual_lexer};

#elif defined(CASE_second_token)
// says: shift/reduce conflict on id
// says: a second token of lookahead resolves it
// never: prec
// never: lr::expect
constexpr lr::grammar grammar{s.is(lr::some(k)), k.is(id, ":", lr::some(t)), t.is(id, "=", number)};

#elif defined(CASE_two_functions)
// says: two symbols have the name n: tokens with different patterns or converters
// says: the first (cases.cpp:+4)
// says: the second (cases.cpp:+4)
constexpr int one(std::string_view) { return 1; }
constexpr int two(std::string_view) { return 2; }
constexpr lr::token first{"n", "1", one};
constexpr lr::token second{"n", "1", two};
constexpr lr::grammar grammar{expr.is(first), expr.is("-", second)};

#elif defined(CASE_two_captures)
// says: two symbols have the name n
constexpr auto worth(int value) {
    return lr::token{"n", "1", [value](std::string_view) { return value; }};
}
constexpr lr::grammar grammar{expr.is(worth(1)), expr.is("-", worth(2))};

#elif defined(CASE_both_cases)
// says: two symbols have the name FROM: a literal with lr::ignore_case and one without
constexpr lr::grammar grammar{s.is("from"), s.is(id, lr::ignore_case("FROM"))};

#elif defined(CASE_pattern_as_literal)
// says: lr::ignore_case('on|off') (cases.cpp:+1) looks like a pattern
constexpr lr::grammar grammar{s.is(lr::ignore_case("on|off"))};

#elif defined(CASE_dangling_value)
// says: rule 2: view -> text (cases.cpp:+4)
// says: would leave a dangling view
constexpr lr::token text{"text", "[a-z]+", lr::as<std::string>};
constexpr lr::nonterminal<std::string_view> view{"view"};
constexpr lr::grammar grammar{s.is(view), view.is(text)};

#elif defined(CASE_dangling_result)
// says: rule 2: view -> id
// says: would leave a dangling view
// says: that its action returns
constexpr lr::nonterminal<std::string_view> view{"view"};
constexpr lr::grammar grammar{s.is(view), view.is(id).then([] { return std::string(); })};

#elif defined(CASE_large_pattern)
// says: past the limit of 16384 NFA states for one token; the largest is token long (cases.cpp:+1)
constexpr lr::grammar grammar{expr.is(number, lr::token{"long", "(a{1000}){20}", lr::drop}, id)};

#elif defined(CASE_variable_token)
// says: constexpr
const lr::token variable{"variable", "v", lr::drop};
constexpr lr::grammar grammar{expr.is(number, variable)};

#elif defined(CASE_variable_grammar)
// says: grammar
// says: constexpr
const lr::grammar grammar{expr.is(number)};

#elif defined(CASE_number_as_symbol)
// says: this is not a symbol
constexpr lr::grammar grammar{expr.is(number, lr::opt(42))};

#elif defined(CASE_action_as_symbol)
// says: an action into .then
constexpr lr::grammar grammar{expr.is(number, [](int value) { return value; })};

#elif defined(CASE_character_as_symbol)
// says: a literal is a string
constexpr lr::grammar grammar{expr.is(number, lr::many('+'))};

#elif defined(CASE_no_action_at_all)
// says: a rule takes one .then
constexpr lr::grammar grammar{expr.is(number).then(1)};

#elif defined(CASE_nonterminal_as_operator)
// says: this can have no precedence
constexpr lr::grammar grammar{expr.is(number), lr::left("+", expr)};

#elif defined(CASE_number_as_pattern)
// says: takes a pattern as a string
constexpr lr::grammar grammar{expr.is(number), lr::skip(1)};

#elif defined(CASE_wrong_converter)
// says: converter must take its text
constexpr lr::grammar grammar{expr.is(lr::token{"n", "1", [](int value) { return value; }})};

#elif defined(CASE_token_as_start)
// says: lr::start takes a nonterminal
constexpr lr::grammar grammar{expr.is(number), lr::start(number)};

#elif defined(CASE_token_as_part)
// says: a grammar takes rules and declarations, not a rightmost::token
constexpr lr::grammar grammar{expr.is(number), id};

#elif defined(CASE_failed_parse)
// says: line 2, column 3: unexpected number '8'; expected '+' or end of input
#define FAULTY_INPUT "\n7 8"
constexpr lr::grammar grammar{expr.is(number), expr.is(expr, "+"), lr::skip("[ \n]+")};

#elif defined(CASE_empty_mode)
// says: mode quoted (cases.cpp:+2) matches nothing
constexpr lr::mode quoted{"quoted"};
constexpr lr::grammar grammar{expr.is("<", number), lr::main_mode.on("<").push(quoted)};

#elif defined(CASE_mode_never_entered)
// says: mode quoted (cases.cpp:+1) is never entered: no .push or .go leads to it, and it has token number
constexpr lr::mode quoted{"quoted"};
constexpr lr::grammar grammar{expr.is("<", number), quoted.has(number)};

#elif defined(CASE_two_changes_of_mode)
// says: has two different changes after token '<'
constexpr lr::grammar grammar{expr.is("<", number), lr::main_mode.on("<").pop(),
                              lr::main_mode.on("<").push(lr::main_mode)};

#elif defined(CASE_nonterminal_in_mode)
// says: a mode and lr::priority take tokens, strings, skips and spellings
constexpr lr::grammar grammar{expr.is(number), lr::main_mode.has(expr)};

#elif defined(CASE_dead_rule_with_modes)
// says: token vowels can never win where a rule needs it
constexpr lr::token vowels{"vowels", "[aeiou]+", lr::drop};
constexpr lr::grammar grammar{s.is(id),
                              s.is(vowels, "!"),
                              s.is("(", vowels, ")"),
                              lr::contextual_lexer,
                              lr::main_mode.on("(").push(lr::main_mode),
                              lr::main_mode.on(")").pop()};

#elif defined(CASE_overlapping_repeats)
// says: past the limit of 65536 overlapping copies of counted repeats
// says: the largest is token many
constexpr lr::grammar grammar{s.is(id, lr::token{"many", "((A?){1000}){2}B"})};

#elif defined(CASE_generic_action)
// The compiler reports the lambda's body for the span and for lr::control, and only then can the library.
// errors: 3
// says: rule 2: expr -> expr '+' number
// says: (cases.cpp:+2) has 2 values,
constexpr lr::grammar grammar{
    expr.is(number), expr.is(expr, "+", number).then([](auto a, auto b, auto c) { return a.plus(b, c); })};

#elif defined(CASE_abnf)
// says: in the ABNF at line 3, column 12: rule digits is not defined
#include <rightmost/abnf.hpp>
constexpr lr::grammar grammar{expr.is(number), lr::abnf<"\nsign = SP\nall = sign digits">};

#elif defined(CASE_no_layout)
// says: lr::newline comes from lr::layout, which the grammar lacks
constexpr lr::grammar grammar{expr.is(number, lr::newline)};

#elif defined(CASE_two_priorities)
// says: lr::priority names a token that has a priority already
// says: token id (cases.cpp:10)
constexpr lr::grammar grammar{expr.is(number, id), lr::priority(number, id), lr::priority(id, "x")};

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
