// Calling a grammar's hand-written tokens and skips.
#pragma once

#include <rightmost/dsl/values.hpp>
#include <rightmost/lexer/byte_tests.hpp>

#include <optional>
#include <string_view>
#include <utility>

namespace rightmost::detail {

template <class Returned>
concept gives_length = integer<value_in<Returned>>;

template <class Function, class... Before>
concept scans_with = requires(const Function& function, text_for<Function, Before...> rest) {
    { function(std::declval<Before>()..., rest) } -> gives_length;
};

template <class Function, class Context>
inline constexpr bool is_scanner_for = [] {
    if constexpr (scans_with<Function>)
        return true;
    else
        return !std::same_as<Context, no_context> && scans_with<Function, Context&>;
}();

template <const auto& Grammar, int Index>
inline constexpr hand_written_token by_hand = grammar_stages<Grammar>::tokens::get().by_hand[Index];

// The longest match wins, and on equal length the better standing.
template <const auto& Grammar, class Lexer, class Context>
struct RIGHTMOST_DETAIL_BY_EXCEPTIONS hand_written_tokens {
    using tokens = typename grammar_stages<Grammar>::tokens;
    static constexpr int count = constant_of<tokens, &token_nfa::by_hand_count>;

    static constexpr byte_set any_first = [] {
        if constexpr (count > 0)
            return constant_of<tokens, &token_nfa::by_hand_first>;
        else
            return byte_set{};
    }();

    Context* context;
    text_window input;

    // The first bytes of those that are no skips.
    static constexpr byte_set first_of_tokens() {
        return []<int... Index>(std::integer_sequence<int, Index...>) {
            byte_set all{};
            [[maybe_unused]] const bool in_order[]{
                true, (all = is_skip<Index> ? all : all | first_bytes<Index>, true)...};
            return all;
        }(std::make_integer_sequence<int, count>{});
    }

    static constexpr bool may_start_with(const byte_set& bytes) { return !(any_first & bytes).empty(); }

    RIGHTMOST_DETAIL_INLINE constexpr bool improve(match& search, const char* begin, int mode,
                                                   const auto& allowed, std::optional<parse_error>& failure) {
        return [&]<int... Index>(std::integer_sequence<int, Index...>) RIGHTMOST_DETAIL_INLINE_LAMBDA {
            if (!is_in<any_first>(static_cast<unsigned char>(*begin))) [[likely]]
                return true;
            bidding state{search, begin, mode, failure};
            [[maybe_unused]] const bool in_order[]{(bid<Index>(state, allowed), true)...};
            search = state.best;
            return !state.failed;
        }(std::make_integer_sequence<int, count>{});
    }

private:
    template <int Index>
    static constexpr byte_set first_bytes =
        first_bytes_of(object_at<Grammar, by_hand<Grammar, Index>.node>().matcher.text);

    template <int Index>
    static constexpr bool is_skip =
        grammar_stages<Grammar>::source::get().entries[by_hand<Grammar, Index>.node].kind == node_kind::skip;

    struct bidding {
        match best;
        const char* begin;
        int mode;
        std::optional<parse_error>& failure;

        bool failed = false;
    };

    template <class Function>
    constexpr auto scan(const Function& function, std::string_view rest) {
        if constexpr (scans_with<Function>) {
            return function(text_as<text_for<Function>>(rest, input));
        } else if constexpr (std::same_as<Context, no_context>) {
            static_assert(
                scans_with<Function>,
                "a hand-written token of this grammar needs the context: use accepts(text, context)");
            return 0;
        } else {
            return function(*context, text_as<text_for<Function, Context&>>(rest, input));
        }
    }

    template <int Index>
    RIGHTMOST_DETAIL_INLINE constexpr void bid(bidding& state, const auto& allowed) {
        constexpr symbol_id gives = by_hand<Grammar, Index>.gives;
        constexpr auto function = object_at<Grammar, by_hand<Grammar, Index>.node>().matcher.function;
        if (state.failed || !is_in<first_bytes<Index>>(static_cast<unsigned char>(*state.begin))) return;
        if (!allowed(gives)) return;
        const std::string_view rest(state.begin, static_cast<std::size_t>(state.best.end - state.begin));
        auto outcome = scan(function, rest);
        std::size_t length = 0;
        if constexpr (is_result<decltype(outcome)>) {
            if (!outcome) return refuse(state, result_access::errors(outcome).take_first());
            length = static_cast<std::size_t>(*outcome);
        } else {
            length = static_cast<std::size_t>(outcome);
        }
        if (length > rest.size())
            return refuse(state, parse_error(fail("a hand-written token claims more text than there is")));

        const char* const end = state.begin + length;
        if (length == 0 || end < state.best.token_end ||
            (end == state.best.token_end && !Lexer::beats(gives, state.best.token, state.mode)))
            return;
        state.best.token = gives;
        state.best.token_end = end;
    }

    RIGHTMOST_DETAIL_INLINE static constexpr void refuse(bidding& state, parse_error error) {
        state.failure = std::move(error);
        state.failed = true;
    }
};

} // namespace rightmost::detail
