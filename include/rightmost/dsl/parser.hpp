// lr::parser: the tables, the lexer, the values and the driver of one grammar, tied together.
#pragma once

#include <rightmost/driver/coded_machine.hpp>
#include <rightmost/driver/external_source.hpp>
#include <rightmost/driver/layout_source.hpp>
#include <rightmost/driver/lexeme_reader.hpp>
#include <rightmost/driver/machine.hpp>
#include <rightmost/driver/recovery.hpp>
#include <rightmost/dsl/forks.hpp>
#include <rightmost/dsl/refused_parser.hpp>
#include <rightmost/dsl/starts.hpp>
#include <rightmost/dsl/verdict.hpp>

#include <string_view>

namespace rightmost {
namespace detail {

template <class Parser>
struct parser_access;

template <const auto& Grammar, method Method, int Start = 0>
class RIGHTMOST_DETAIL_BY_EXCEPTIONS basic_parser {
    using stages = parser_stages<Grammar, Method>;
    using table_type = frozen_table<typename stages::packed>;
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
    // The same, for Clang to warn where the value is a view that outlives its string.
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

    // The number of a token or a literal, for the user's own lexer; `unknown` if the grammar has none such.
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
        constexpr auto& is_case_blind =
            frozen<typename stages::names, bool, table_type::terminal_count, &symbol_names::is_case_blind>.elements;
        for (symbol_id each = 1; each < table_type::terminal_count; ++each)
            if (const std::string_view name = terminals().name(each);
                terminals().is_literal[each] &&
                (is_case_blind[each] ? equal_in_any_case(name, text) : name == text))
                return static_cast<terminal_id>(each);
        return terminal_id::unknown;
    }

private:
    friend parser_access<basic_parser>;

    static constexpr symbol_id marker = start_symbol<Grammar, Start>::marker;
    static constexpr const table_type& table = frozen_table_of<typename stages::packed>;

    static constexpr const vocabulary& terminals() {
        return frozen_vocabulary<typename stages::names, table_type::terminal_count>;
    }

    using scanner = typename stages::lexer;
    using blocks = parser_blocks<typename stages::packed, typename stages::tokens, typename stages::starts,
                                 typename stages::scanning>;

    static inline no_context nothing_to_ask;

    template <class Context, class Limits>
    static constexpr auto lexer_with(std::string_view text, Context& context, const Limits& bounds) {
        using by_hand = hand_written_tokens<Grammar, scanner, Context>;
        return lexeme_reader<source_of<scanner, by_hand, true, Limits>, scanner::terminal_count>(
            by_hand{&context, {text}}, text, bounds.depth);
    }

    // Whether the parser becomes code. It is chosen here, not by users: both kinds behave alike.
    template <class Values>
    static constexpr bool is_coded() {
        if constexpr (RIGHTMOST_DETAIL_PARSERS_AS_CODE == 0 || takes_requests<Values> ||
                      table_type::state_count > code_plan::max_states || scanner::has_keywords)
            return false;
        else
            return blocks::plan.fits;
    }

    // Calls `drive` with a machine on the grammar's own lexer.
    template <stage Packed = typename stages::packed, bool MayBeCode = true, class Values, class Context,
              class Limits>
    RIGHTMOST_DETAIL_INLINE static constexpr bool on_text(std::string_view text, Values& values,
                                                          Context& context, const Limits& bounds,
                                                          const auto& drive) {
        static_assert(constant_of<typename stages::tokens, &token_nfa::first_external> == 0 ||
                          sizeof(Context) == 0,
                      "a token of this grammar has no pattern: give it one, or use parse_tokens");
        constexpr bool coded = MayBeCode && is_coded<Values>();
        using by_hand = hand_written_tokens<Grammar, scanner, Context>;
        // Beside code, the lexer is hot only for all the tokens of other modes.
        using source_type =
            source_for<source_of<scanner, by_hand, !coded || (scanner::mode_count > 1), Limits>, stages,
                       Packed, Method>;
        source_type source(by_hand{&context, {text}}, text, bounds.depth);
        std::conditional_t<
            coded, coded_machine<blocks, source_type, Values, Limits, Values::recovers || marker != 0>,
            machine<frozen_table<Packed>, source_type, Values, Limits>>
            running(frozen_table_of<Packed>, source, values, text, bounds);
        if constexpr (marker != 0) running.ahead.terminal = marker;
        return drive(running);
    }

    template <class Context, class Limits>
    static constexpr bool recognise(std::string_view text, Context& context, const Limits& bounds) {
        check_forks<!has_forks<table_type> || storage<Limits>::grows>();
        no_values values;
        return on_text(text, values, context, bounds,
                       [](auto& running) { return running.run() == stop::accepted; });
    }

    template <class Limits>
    static constexpr result<value_type> parse_text(std::string_view text, context_type& context,
                                                   const Limits& bounds) {
        return collect(text, context, bounds, [&](auto& values, const auto& drive) {
            return on_text(text, values, context, bounds, drive);
        });
    }

    template <class Lexer, class Limits>
    static constexpr result<value_type> parse_external(std::string_view text, Lexer& next,
                                                       context_type& context, const Limits& bounds) {
        source_for<external_source<Lexer>, stages, typename stages::packed, Method> source(
            next, text, table_type::terminal_count, table_type::error_terminal);
        return collect(text, context, bounds, [&](auto& values, const auto& drive) {
            machine running(table, source, values, text, bounds);
            if constexpr (marker != 0) running.ahead.terminal = marker;
            return drive(running);
        });
    }

    // `with_machine(values, drive)` makes a machine and returns drive(machine).
    template <class Limits>
    static constexpr result<value_type> collect(std::string_view text, context_type& context,
                                                const Limits& bounds, const auto& with_machine) {
        check_forks<!has_forks<table_type> || storage<Limits>::grows>();
        result<value_type> outcome = result_access::empty<value_type>();
        grammar_values<Grammar, Method, Limits> values(context, text);
        const bool ended = with_machine(values, [&](auto& running) {
            return recovering_run(running, terminals(), bounds.errors, result_access::errors(outcome))
                .to_end();
        });
        values.finish(outcome, ended);
        return outcome;
    }
};

// For the other ways to run a parser.
template <const auto& Grammar, method Method, int Start>
struct parser_access<basic_parser<Grammar, Method, Start>> {
    using parser = basic_parser<Grammar, Method, Start>;

    static constexpr const auto& grammar = Grammar;
    static constexpr rightmost::method method = Method;
    static constexpr symbol_id marker = parser::marker;

    using stages = typename parser::stages;
    using blocks = typename parser::blocks;

    template <class Context>
    using by_hand = hand_written_tokens<Grammar, typename parser::scanner, Context>;

    static constexpr const vocabulary& terminals() { return parser::terminals(); }

    template <class Values>
    static constexpr bool is_coded = parser::template is_coded<Values>();

    // The same as `parse`, with no code.
    static constexpr auto parse_by_table(std::string_view text, auto& context, const auto& bounds) {
        return parser::collect(text, context, bounds, [&](auto& values, const auto& drive) {
            return parser::template on_text<typename parser::stages::packed, false>(text, values, context,
                                                                                    bounds, drive);
        });
    }

    // Whether the parser reached the end, with the given table.
    template <stage Packed>
    static constexpr bool run(std::string_view text, auto& values, auto& context, const auto& bounds,
                              error_list& errors) {
        return parser::template on_text<Packed, false>(text, values, context, bounds, [&](auto& running) {
            return recovering_run(running, parser::terminals(), bounds.errors, errors).to_end();
        });
    }
};

template <class T>
concept any_parser = requires {
    typename T::value_type;
    T::literal("");
};

// It is no stand-in for one whose grammar was refused.
template <class T>
concept built_parser = requires { parser_access<T>::marker; };

template <class T>
concept given_context = !parse_limits<std::remove_const_t<T>>;

template <const auto& Grammar, method Method>
auto checked_parser() {
    if constexpr (!is_constant<Grammar>) {
        complain_of_variable<Grammar>();
        return refused_parser<first_value<decltype(Grammar)>>{};
    } else if constexpr (std::is_void_v<reason_against<Grammar, Method, true>>) {
        return basic_parser<Grammar, Method>{};
    } else {
        if constexpr (!grammar_stages<Grammar>::source::get().has_stand_in)
            complain<refusal<Grammar, Method, true>>(in_lines<refusal<Grammar, Method, true>>);
        if constexpr (grammar_stages<Grammar>::plain::get().refused)
            return refused_parser<first_value<decltype(Grammar)>>{};
        else
            return refused_parser<typename start_symbol<Grammar, 0>::value_type>{};
    }
}

} // namespace detail

// The parser of a grammar. Naming it checks the grammar: a conflict or a mistake is a static_assert.
template <const auto& Grammar, method Method = minimal_lr1>
    requires detail::grammar_object<decltype(Grammar)>
using parser = decltype(detail::checked_parser<Grammar, Method>());

} // namespace rightmost
