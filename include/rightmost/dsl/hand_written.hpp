// Calling a grammar's hand-written tokens and skips.
#pragma once

#include <rightmost/dsl/values.hpp>
#include <rightmost/runtime/lexer/lexer_rules.hpp>

#include <concepts>
#include <cstddef>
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
inline constexpr node_id hand_written_node = compiled_grammar<Grammar>::hand_written().items[Index];

template <const auto& Grammar, class Context>
struct RIGHTMOST_DETAIL_BY_EXCEPTIONS hand_written_tokens {
    static constexpr int count = compiled_grammar<Grammar>::hand_written().size;

    Context* context;

    template <int Index>
    RIGHTMOST_DETAIL_INLINE constexpr hand_written_match call(std::string_view rest, const text_window& input,
                                                              std::optional<parse_error>& failure) const {
        constexpr auto function = object_at<Grammar, hand_written_node<Grammar, Index>>().matcher.function;
        auto outcome = scan(function, rest, input);
        std::size_t length = 0;
        if constexpr (is_result<decltype(outcome)>) {
            if (!outcome) return refuse(failure, result_access::errors(outcome).take_first());
            length = static_cast<std::size_t>(*outcome);
        } else {
            length = static_cast<std::size_t>(outcome);
        }
        if (length > rest.size())
            return refuse(failure, parse_error(fail("a hand-written token claims more text than there is")));
        return {length, false};
    }

private:
    template <class Function>
    constexpr auto scan(const Function& function, std::string_view rest, const text_window& input) const {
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

    RIGHTMOST_DETAIL_COLD static constexpr hand_written_match refuse(std::optional<parse_error>& failure,
                                                                     parse_error&& error) {
        failure = std::move(error);
        return {0, true};
    }
};

} // namespace rightmost::detail
