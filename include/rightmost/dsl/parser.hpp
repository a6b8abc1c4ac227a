// lr::parser: the tables, the lexer, the values and the driver of one grammar, tied together.
#pragma once

#include <rightmost/dsl/parser_parts.hpp>
#include <rightmost/dsl/refused_parser.hpp>
#include <rightmost/dsl/verdict.hpp>
#include <rightmost/runtime/lexer/external_lexer.hpp>
#include <rightmost/runtime/lexer/lexeme_reader.hpp>

#include <string_view>

namespace rightmost {

class runtime_parser;

namespace detail {

template <class T>
concept parser_value = std::same_as<T, runtime_parser>;

template <class Parser>
struct parser_access;

template <const auto& Grammar, method Method, int Start = 0>
class RIGHTMOST_DETAIL_BY_EXCEPTIONS basic_parser;

// Gives the compiler's error if the grammar makes no parser.
template <const auto& Grammar, method Method>
auto check_grammar() {
    if constexpr (!is_constant<Grammar>) {
        complain_of_variable<Grammar>();
        return std::type_identity<refused_parser<first_value<decltype(Grammar)>>>{};
    } else if constexpr (!std::is_void_v<reason_against<Grammar, Method, true>>) {
        if constexpr (!front_of<Grammar>::source::get().has_stand_in)
            complain<refusal<Grammar, Method, true>>(in_lines<refusal<Grammar, Method, true>>);
        if constexpr (front_of<Grammar>::plain::get().refused)
            return std::type_identity<refused_parser<first_value<decltype(Grammar)>>>{};
        else
            return std::type_identity<refused_parser<typename start_symbol<Grammar, 0>::value_type>>{};
    } else {
        return std::type_identity<basic_parser<Grammar, Method>>{};
    }
}

template <const auto& Grammar, method Method, int Start>
class RIGHTMOST_DETAIL_BY_EXCEPTIONS basic_parser {
#ifdef RIGHTMOST_DETAIL_PRECOMPUTING
    using checked = decltype(check_grammar<Grammar, Method>());
#endif
    using parts = parser_parts<Grammar, Method, Start>;
    using data = compiled_parser<Grammar, Method>;
    using context_type = typename semantics<Grammar>::context;
    static constexpr bool has_context = !std::same_as<context_type, no_context>;

public:
    using value_type = typename start_symbol<Grammar, Start>::value_type;

    // The parser that starts at another of the symbols of lr::start.
    template <const auto& Symbol>
        requires is_nonterminal<std::remove_cvref_t<decltype(Symbol)>>
    using from = basic_parser<Grammar, Method, start_number<Grammar, Symbol>()>;

    // The value of the text, or its errors.
    template <parse_limits Limits = limits>
        requires(!has_context)
    static constexpr result<value_type> parse(std::string_view text, const Limits& bounds = {}) {
        no_context none;
        return parse_text(text, none, bounds);
    }

    template <parse_limits Limits = limits>
        requires has_context
    static constexpr result<value_type> parse(std::string_view text, context_type& context,
                                              const Limits& bounds = {}) {
        return parse_text(text, context, bounds);
    }

#if defined(__clang__) && RIGHTMOST_DETAIL_GNU
    // The same. This overload lets Clang warn if the value is a view that outlives its string.
    template <owner Text, class... Rest>
        requires text_like<Text> && (has_view<std::conditional_t<text_like<Text>, value_type, void>>()) &&
                 requires(Rest&&... rest) { parse(std::string_view(), static_cast<Rest&&>(rest)...); }
    static constexpr result<value_type> parse(const Text&& text [[clang::lifetimebound]], Rest&&... rest) {
        return parse(std::string_view(text), static_cast<Rest&&>(rest)...);
    }
#endif

    // Whether the text is a sentence. It runs no actions or converters, and does not recover.
    template <parse_limits Limits = limits>
    [[nodiscard]] static constexpr bool accepts(std::string_view text, const Limits& bounds = {}) {
        no_context none;
        return recognise(text, none, bounds);
    }

    // The same for a grammar whose hand-written tokens ask the context.
    template <parse_limits Limits = limits>
        requires has_context
    [[nodiscard]] static constexpr bool accepts(std::string_view text, context_type& context,
                                                const Limits& bounds = {}) {
        return recognise(text, context, bounds);
    }

    // Parses the tokens that `next` gives, which lie in `text`.
    template <user_lexer Lexer, parse_limits Limits = limits>
        requires(!has_context)
    static constexpr result<value_type> parse_tokens(std::string_view text, Lexer&& next,
                                                     const Limits& bounds = {}) {
        no_context none;
        return parse_external(text, next, none, bounds);
    }

    template <user_lexer Lexer, parse_limits Limits = limits>
        requires has_context
    static constexpr result<value_type> parse_tokens(std::string_view text, Lexer&& next,
                                                     context_type& context, const Limits& bounds = {}) {
        return parse_external(text, next, context, bounds);
    }

    // The grammar's own lexer, as `parse_tokens` takes one.
    template <parse_limits Limits = limits>
    static constexpr auto lexer(std::string_view text, const Limits& bounds = {}) {
        return lexer_with(text, nothing_to_ask, bounds);
    }

    // The same for a grammar whose hand-written tokens ask the context.
    template <parse_limits Limits = limits>
        requires has_context
    static constexpr auto lexer(std::string_view text, context_type& context, const Limits& bounds = {}) {
        return lexer_with(text, context, bounds);
    }

    // Which implementation `parse` uses with such limits.
    template <parse_limits Limits = limits>
    [[nodiscard]] static constexpr parser_path path(const Limits& = {}) {
        return parts::template path<typename parts::template values<Limits>, Limits>();
    }

    // The id of a token or a literal, for the user's own lexer. It is `unknown` if the grammar has no such
    // terminal.
    template <operator_like Terminal>
    static constexpr terminal_id terminal(const Terminal& which) {
        const operator_name wanted = operator_of(which);
        if (wanted.kind == node_kind::literal)
            if (const terminal_id found = literal(wanted.name.view()); found != terminal_id::unknown)
                return found;
        const symbol_id found = terminals().find(wanted.name.view(), false);
        // The name of the end of input is "$", which is not its text.
        return found == end_of_input ? terminal_id::unknown : static_cast<terminal_id>(found);
    }

    // The same for the literal with this text, and never for a token that has it as its name.
    static constexpr terminal_id literal(std::string_view text) {
        const bool* const is_case_blind = data::lexer().is_case_blind;
        for (symbol_id each = 1; each < terminals().size; ++each)
            if (const std::string_view name = terminals().name(each);
                terminals().is_literal[each] &&
                (is_case_blind[each] ? equal_in_any_case(name, text) : name == text))
                return static_cast<terminal_id>(each);
        return terminal_id::unknown;
    }

private:
    friend parser_access<basic_parser>;

    static constexpr vocabulary terminals() { return data::names().first(data::effects().terminal_count); }

    static inline no_context nothing_to_ask;

    template <class Context, class Limits>
    static constexpr auto lexer_with(std::string_view text, Context& context, const Limits& bounds) {
        using rules = typename parts::template rules<Context>;
        return lexeme_reader<rules, compiled_lexer<rules, Limits>>(rules{{&context}}, text, bounds.depth);
    }

    template <class Context, class Limits>
    static constexpr bool recognise(std::string_view text, Context& context, const Limits& bounds) {
        no_values values;
        return parts::run_on_text(text, values, context, bounds, nullptr);
    }

    template <bool MayBeCode = true, class Limits>
    static constexpr result<value_type> parse_text(std::string_view text, context_type& context,
                                                   const Limits& bounds) {
        result<value_type> outcome = result_access::empty<value_type>();
        typename parts::template values<Limits> values(context, text);
        values.finish(outcome, parts::template run_on_text<MayBeCode>(text, values, context, bounds,
                                                                      &result_access::errors(outcome)));
        return outcome;
    }

    template <class Function, class Limits>
    static constexpr result<value_type> parse_external(std::string_view text, Function& next,
                                                       context_type& context, const Limits& bounds) {
        result<value_type> outcome = result_access::empty<value_type>();
        typename parts::template values<Limits> values(context, text);
        auto lexer = parts::template make_lexer<external_lexer<Function>, Limits>(
            next, text, data::table().terminal_count, data::table().error_terminal);
        using driver_type =
            typename parts::template driver_for<external_lexer<Function>, decltype(values), Limits, false>;
        values.finish(outcome, parts::template run<driver_type>(text, lexer, values, bounds,
                                                                &result_access::errors(outcome)));
        return outcome;
    }
};

// For the other ways to run a parser.
template <const auto& Grammar, method Method, int Start>
struct parser_access<basic_parser<Grammar, Method, Start>> : parser_parts<Grammar, Method, Start> {
    // The same as `parse`, but always from the tables.
    static constexpr auto parse_by_table(std::string_view text, auto& context, const auto& bounds) {
        return basic_parser<Grammar, Method, Start>::template parse_text<false>(text, context, bounds);
    }
};

template <class T>
concept any_parser = requires {
    typename T::value_type;
    T::literal("");
};

// A real parser, and not the stand-in for one whose grammar was refused.
template <class T>
concept built_parser = requires { parser_access<T>::marker; };

template <class T>
concept given_context = !parse_limits<std::remove_const_t<T>>;

} // namespace detail

// The parser of a grammar. Naming it checks the grammar: a conflict or a mistake is a static_assert.
template <const auto& Grammar, method Method = minimal_lr1>
    requires detail::grammar_object<decltype(Grammar)>
#ifdef RIGHTMOST_DETAIL_PRECOMPUTING
// In the program of a build step, a parser is built only if the header of its grammar uses it.
using parser = detail::basic_parser<Grammar, Method>;
#else
using parser = typename decltype(detail::check_grammar<Grammar, Method>())::type;
#endif

} // namespace rightmost
