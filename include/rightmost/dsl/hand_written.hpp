// Calling the functions of a grammar's lexer: hand-written tokens and skips, and each `.then` of a mode.
#pragma once

#include <rightmost/dsl/values.hpp>
#include <rightmost/runtime/lexer/lexer_rules.hpp>

#include <concepts>
#include <cstddef>
#include <string_view>
#include <type_traits>
#include <utility>

namespace rightmost {

// What a hand-written token may take in place of a std::string_view.
class scan_text {
public:
    std::string_view rest;   // of the input
    std::string_view before; // the last 1,024 bytes before that, or as many as there are
    std::size_t offset;      // of `rest`

    constexpr scan_text(const detail::scan_request& asked, std::size_t& looked)
        : rest(asked.rest), offset(asked.input.span_of(rest.data(), rest.data()).offset), looked_(&looked) {
        const auto size = static_cast<std::size_t>(rest.data() - asked.input.text.data());
        before = {rest.data() - (size < detail::look_behind ? size : detail::look_behind), rest.data()};
    }

    // Declares that the result depends only on the first `count` bytes of `rest`. A count past its size, such
    // as `npos`, means that the function has reached the end of the text.
    constexpr void looked_at(std::size_t count) const {
        *looked_ = count <= rest.size() ? count : rest.size() + 1;
    }

private:
    std::size_t* looked_;
};

namespace detail {

template <class Returned>
concept gives_length = integer<value_in<Returned>>;

// The first kind of text that a function takes. A generic one is not tried with the later kinds.
template <class Function, class... Before>
auto input_of() {
    if constexpr (takes_text<Function, Before...>)
        return std::type_identity<std::string_view>{};
    else
        return std::conditional<std::is_invocable_v<const Function&, Before..., span>, span, scan_text>{};
}

template <class Function, class... Before>
concept scans_with =
    requires(const Function& function, typename decltype(input_of<Function, Before...>())::type input) {
        { function(std::declval<Before>()..., input) } -> gives_length;
    };

struct no_state {};

// What a hand-written token takes before its text.
enum class scanner_takes { nothing, state, context, both, mismatch };

template <class Function, class State, class... Context>
concept scans_with_state = !std::same_as<State, no_state> && scans_with<Function, const State&, Context&...>;

template <class Function, class State, class Context>
constexpr scanner_takes signature_of() {
    if constexpr (scans_with<Function>)
        return scanner_takes::nothing;
    else if constexpr (scans_with_state<Function, State>)
        return scanner_takes::state;
    else if constexpr (requires { requires is_given<Context> && scans_with<Function, Context&>; })
        return scanner_takes::context;
    else if constexpr (requires { requires is_given<Context> && scans_with_state<Function, State, Context>; })
        return scanner_takes::both;
    else
        return scanner_takes::mismatch;
}

template <class Function, class State>
concept changes_state = requires(const Function& function, State& state, text_for<Function, State&> text) {
    { function(state, text) } -> std::same_as<void>;
};

template <const auto& Grammar>
using state_of =
    std::conditional_t<semantics<Grammar>::plan.state_node == 0, no_state,
                       typename semantics<Grammar>::template value_at<semantics<Grammar>::plan.state_node>>;

template <const auto& Grammar, int Index>
inline constexpr node_id hand_written_node = compiled_grammar<Grammar>::hand_written().items[Index];

// A slot is the state itself, or else a `user_state` that holds it.
template <const auto& Grammar, class Context>
struct RIGHTMOST_DETAIL_BY_EXCEPTIONS hand_written_tokens {
    using state = state_of<Grammar>;
    static constexpr bool has_state = !std::same_as<state, no_state>;
    static constexpr int count = compiled_grammar<Grammar>::hand_written().size;

    Context* context;

    template <int Index>
    RIGHTMOST_DETAIL_INLINE constexpr hand_written_match call(const scan_request& asked,
                                                              const auto& slot) const {
        constexpr auto function = object_at<Grammar, hand_written_node<Grammar, Index>>().matcher.function;
        hand_written_match found{};
        auto outcome = scan(function, slot, asked, found.looked);
        if constexpr (is_result<decltype(outcome)>) {
            if (!outcome) return refuse(asked, result_access::errors(outcome).take_first(), found.looked);
            found.length = static_cast<std::size_t>(*outcome);
        } else {
            found.length = static_cast<std::size_t>(outcome);
        }
        if (found.length > asked.rest.size())
            return refuse(asked, parse_error(fail("a hand-written token claims more text than there is")),
                          found.unsaid);
        return found;
    }

    // Runs the `.then` with that number, from 1, and returns the size of the state. Number 0 creates the
    // initial state.
    template <class Slot>
    static constexpr std::size_t act([[maybe_unused]] int action, [[maybe_unused]] Slot& slot,
                                     [[maybe_unused]] const span& text) {
        if constexpr (has_state) {
            if constexpr (std::same_as<Slot, user_state>) {
                if (action == 0) slot = user_state::of(state{});
                return act(action, slot.template to_change<state>(), text);
            } else {
                with_constant<semantics<Grammar>::plan.lexer_action_count>(
                    action - 1, [&](auto index) { change<decltype(index)::value>(slot, text); });
                if constexpr (requires { std::size_t{slot.size()}; }) return slot.size();
            }
        }
        return 0;
    }

    template <int Index>
    static constexpr bool sample([[maybe_unused]] const user_state& slot,
                                 [[maybe_unused]] heap_array<char>& out) {
        constexpr auto given = object_at<Grammar, hand_written_node<Grammar, Index>>().matcher.sampler;
        if constexpr (std::is_invocable_v<decltype(given), const state&>) {
            if (slot.has_value()) write_text(out, given(state_in(slot)));
            return true;
        } else {
            static_assert(
                std::same_as<decltype(given), const raw_text>,
                "a .sample is a text, or a function that makes one of the grammar's lr::lexer_state");
            if constexpr (given.size != 0) write_text(out, given.view());
            return given.size != 0;
        }
    }

private:
    template <class Slot>
    RIGHTMOST_DETAIL_INLINE static constexpr const state& state_in(const Slot& slot) {
        if constexpr (std::same_as<Slot, user_state>)
            return slot.template get<state>();
        else
            return slot;
    }

    template <int Index>
    static constexpr void change(state& own, const span& text) {
        constexpr auto function =
            object_at<Grammar, semantics<Grammar>::plan.lexer_action_node[Index]>().action;
        function(own, text_as<text_for<decltype(function), state&>>(text.text, {text.text, text.offset}));
    }

    template <class Function>
    RIGHTMOST_DETAIL_INLINE constexpr auto scan(const Function& function, [[maybe_unused]] const auto& slot,
                                                const scan_request& asked, std::size_t& looked) const {
        [[maybe_unused]] const auto call_with =
            [&]<class... Before>(Before&... before) RIGHTMOST_DETAIL_INLINE_LAMBDA {
                using input = typename decltype(input_of<Function, Before&...>())::type;
                if constexpr (std::same_as<input, scan_text>) {
                    scan_text text(asked, looked);
                    return function(before..., text);
                } else {
                    return function(before..., text_as<input>(asked.rest, asked.input));
                }
            };
        constexpr scanner_takes signature = signature_of<Function, state, Context>();
        static_assert(signature != scanner_takes::mismatch,
                      "a hand-written token of this grammar needs the context: use accepts(text, context)");
        if constexpr (signature == scanner_takes::nothing)
            return call_with();
        else if constexpr (signature == scanner_takes::state)
            return call_with(state_in(slot));
        else if constexpr (signature == scanner_takes::context)
            return call_with(*context);
        else if constexpr (signature == scanner_takes::both)
            return call_with(state_in(slot), *context);
        else
            return 0;
    }

    RIGHTMOST_DETAIL_COLD static constexpr hand_written_match
    refuse(const scan_request& asked, parse_error&& error, std::size_t looked) {
        asked.failure = std::move(error);
        return {0, true, looked};
    }
};

} // namespace detail
} // namespace rightmost
