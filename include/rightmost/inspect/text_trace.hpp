// Tracing real text, through a grammar's own lexer.
#pragma once

#include <rightmost/dsl/parser.hpp>
#include <rightmost/inspect/trace.hpp>

#include <concepts>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace rightmost {
namespace detail {

template <const auto& Grammar, method Method, class Context>
parse_trace trace_lexed(std::string_view text, Context& context) {
    constexpr const lexer_tables& data = compiled_parser<Grammar, Method>::lexer();
    static_assert(
        data.first_external == 0,
        "a token of this grammar has no pattern: give it one, or use lr::trace with terminals' names");
    const rule_holder<hand_written_tokens<Grammar, Context>> rules(data, {&context});
    table_lexer lexer(rules, text, limits{}.depth);
    tracer running{inspection(Grammar, Method)};

    if constexpr (constexpr symbol_id marker = start_symbol<Grammar, 0>::marker; marker != 0)
        running.feed({marker, {}, 0, 0});
    for (lookahead token{lookahead::not_read, text.data(), text.data()}; token.terminal != end_of_input;) {
        // After an error there is no context to read in.
        if (data.contextual && !running.is_running()) break;
        lexer.read_among(token, terminal_test_by([&](symbol_id terminal) {
                             return running.is_running() && running.takes(terminal);
                         }));
        if (token.terminal == no_token(data.terminal_count) && !lexer.memory.failure) lexer.identify(token);
        const auto begin = static_cast<std::size_t>(token.begin - text.data());
        auto end = static_cast<std::size_t>(token.end - text.data());
        if (token.terminal != no_token(data.terminal_count)) {
            running.feed({token.terminal, std::string(token.begin, token.end), begin, end}, {}, lexer.ties());
            continue;
        }
        if (end == begin && end != text.size())
            end += static_cast<std::size_t>(decode_utf8(text.substr(begin)).size);
        const std::string_view unknown = text.substr(begin, end - begin);
        const std::optional<parse_error> failed = lexer.take_failure();
        running.feed({-1, std::string(unknown), begin, end},
                     failed ? failed->message() : "no token matches " + quoted_start(unknown));
        break;
    }
    return std::move(running).finish();
}

// A conflict is no reason not to trace, but a mistake in the grammar or in its tokens is.
template <const auto& Grammar, method Method>
auto reason_not_to_lex() {
    using judge = verdict<Grammar, Method, true>;
    using stages = stages_of<Grammar, Method>;
    if constexpr (!std::is_void_v<reason_against<Grammar, Method, false>>)
        return reason_against<Grammar, Method, false>{};
    else if constexpr (stages::tokens::get().refused)
        return typename judge::template placed_refusal_of<typename stages::tokens>{};
    else
        return judge::check_lexer();
}

template <const auto& Grammar, method Method>
struct lexing_refusal {
    static constexpr message_text text = decltype(reason_not_to_lex<Grammar, Method>())::get();
};

template <const auto& Grammar, method Method, class Context>
parse_trace checked_trace(std::string_view text, Context& context) {
    if constexpr (std::is_void_v<decltype(reason_not_to_lex<Grammar, Method>())>) {
        return trace_lexed<Grammar, Method>(text, context);
    } else {
        complain<lexing_refusal<Grammar, Method>>(in_lines<lexing_refusal<Grammar, Method>>);
        return trace(inspection(Grammar, Method), {});
    }
}

} // namespace detail

// Parses a text; spans are in bytes. The grammar may have conflicts.
template <const auto& Grammar, method Method = minimal_lr1>
    requires detail::grammar_object<decltype(Grammar)>
[[nodiscard]] parse_trace trace_text(std::string_view text) {
    detail::no_context none;
    return detail::checked_trace<Grammar, Method>(text, none);
}

// The same for a grammar whose hand-written tokens ask the context.
template <const auto& Grammar, method Method = minimal_lr1>
    requires detail::grammar_object<decltype(Grammar)>
[[nodiscard]] parse_trace trace_text(std::string_view text,
                                     typename detail::semantics<Grammar>::context& context) {
    return detail::checked_trace<Grammar, Method>(text, context);
}

} // namespace rightmost
