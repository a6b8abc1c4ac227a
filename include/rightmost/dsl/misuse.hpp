// Wrong arguments to the DSL. Each is one static_assert where it is passed, and a stand-in goes on in its
// place, so that no other error follows.
#pragma once

#include <rightmost/build/grammar/outline.hpp>
#include <rightmost/support/type_name.hpp>

#include <type_traits>

namespace rightmost::detail {

struct stand_in {
    using value_type = void;

    static constexpr void describe(outline& out) { out.has_stand_in = true; }
};

enum class wanted {
    symbol,
    some_symbol,
    string,
    operand,
    action,
    matcher,
    converter,
    start,
    terminal,
    lexer_rule
};

// The deduced return type makes the compiler instantiate it at once.
template <wanted What, class Given>
auto wrong_argument() {
    static_assert(What != wanted::symbol,
                  "this is not a symbol: is, opt, many and the like take tokens, nonterminals and strings. A "
                  "pattern goes into an lr::token, an action into .then, and a rule into the grammar");
    static_assert(What != wanted::some_symbol, "opt, one_of, many and the like need a symbol");
    static_assert(What != wanted::string, "a literal is a string, in double quotes");
    static_assert(What != wanted::operand,
                  "this can have no precedence: lr::left, .prec and the like take a token or a string");
    static_assert(What != wanted::action,
                  "a rule takes one .then, with a function or a pointer to a member function");
    static_assert(What != wanted::matcher,
                  "a token or a skip takes a pattern as a string, or a hand-written function");
    static_assert(What != wanted::converter,
                  "a token's converter must take its text, as a std::string_view or an lr::span");
    static_assert(What != wanted::start, "lr::start takes a nonterminal");
    static_assert(What != wanted::terminal, "lr::layout and lr::spelling take a token or a string here");
    static_assert(What != wanted::lexer_rule,
                  "a mode and lr::priority take tokens, strings, skips and spellings");
}

// Reports the argument if it is wrong. This is a function, because Clang stops instantiating a class whose
// own assertion has failed.
template <wanted What, class Given, bool IsFine = false>
auto stand_in_for() {
    if constexpr (!IsFine) wrong_argument<What, Given>();
    return stand_in{};
}

// A stand-in among the parts of a grammar.
struct missing_part : stand_in {
    using is_part = void;
};

// An assertion here would be printed after the types of all the rules, so it is left to the checks of the
// grammar.
template <class Given>
struct not_a_part {
    constexpr not_a_part(const Given&) {}

    static constexpr void describe(outline& out) {
        out.add({node_kind::stray, 0, raw(type_name<Given>()), {}, nullptr, nullptr});
    }
};

template <const auto& Grammar>
concept is_constant =
    !requires { Grammar.is_readable; } || requires { typename std::bool_constant<Grammar.is_readable>; };

#if defined(__clang__)
namespace { // NOLINT(*-namespaces, cert-dcl59-cpp)
struct so_that_it_is_constant {};
} // namespace

template <class Why>
void declare_the_grammar_constexpr(Why);
#endif

// If a grammar is not a constant, either it was not declared constexpr, or the compiler has already said why
// it cannot be. Each of these functions gives an error only in the first case.
template <const auto& Grammar>
auto complain_of_variable() {
#if defined(__clang__)
    declare_the_grammar_constexpr(std::conditional_t<is_constant<Grammar>, int, so_that_it_is_constant>{});
#else
    [[maybe_unused]] const std::bool_constant<Grammar.is_readable> declare_the_grammar_constexpr;
#endif
}

} // namespace rightmost::detail
