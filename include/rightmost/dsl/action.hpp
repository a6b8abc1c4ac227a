// Calling a rule's action with the values on the stacks.
#pragma once

#include <rightmost/driver/result.hpp>
#include <rightmost/dsl/repetition.hpp>
#include <rightmost/dsl/views.hpp>
#include <rightmost/support/compiler.hpp>

#include <concepts>
#include <initializer_list>
#include <optional>
#include <type_traits>
#include <utility>

namespace rightmost::detail {

struct no_context {};

template <class Function, class... Arguments>
concept takes = requires(const Function& function) { function(std::declval<Arguments>()...); };

// What an action takes before the values. The first that fits is used.
enum class extras { none, span, context, both, mismatch };

template <class Action, class Context, class... Values>
constexpr extras extras_of() {
    if constexpr (takes<Action, Values...>)
        return extras::none;
    else if constexpr (takes<Action, span, Values...>)
        return extras::span;
    else if constexpr (std::same_as<Context, no_context>)
        return extras::mismatch;
    else if constexpr (takes<Action, Context&, Values...>)
        return extras::context;
    else if constexpr (takes<Action, Context&, span, Values...>)
        return extras::both;
    else
        return extras::mismatch;
}

template <extras Extras, class Action, class Context, class... Values>
RIGHTMOST_DETAIL_INLINE constexpr decltype(auto) call(const Action& action, [[maybe_unused]] Context& context,
                                                      [[maybe_unused]] const auto& where,
                                                      Values&&... values) {
    if constexpr (Extras == extras::none)
        return action(static_cast<Values&&>(values)...);
    else if constexpr (Extras == extras::span)
        return action(where(), static_cast<Values&&>(values)...);
    else if constexpr (Extras == extras::context)
        return action(context, static_cast<Values&&>(values)...);
    else
        return action(context, where(), static_cast<Values&&>(values)...);
}

template <extras Extras, class Action, class Context, class... Values>
constexpr auto returned_by() {
    if constexpr (Extras == extras::mismatch)
        return std::type_identity<void>{};
    else if constexpr (Extras == extras::none)
        return std::invoke_result<const Action&, Values...>{};
    else if constexpr (Extras == extras::span)
        return std::invoke_result<const Action&, span, Values...>{};
    else if constexpr (Extras == extras::context)
        return std::invoke_result<const Action&, Context&, Values...>{};
    else
        return std::invoke_result<const Action&, Context&, span, Values...>{};
}

// One value of a right side. `Stacked` lies on its stack under `Depth` others, unless it is an absent `opt`.
template <class Value, class Stacked, bool Present, int Depth>
struct argument {
    using type = Value;
    static constexpr bool is_optional = !std::same_as<Value, Stacked>;

    template <class T>
    static constexpr bool lies_on = Present && std::same_as<Stacked, T>;

    // Whether it is the lowest of the rule's Count values on the stack of T.
    template <class T, int Count>
    static constexpr bool is_lowest = lies_on<T> && std::same_as<Value, T> && Depth == Count - 1;

    RIGHTMOST_DETAIL_INLINE static constexpr decltype(auto) get([[maybe_unused]] auto& stacks) {
        if constexpr (!Present)
            return Value{};
        else if constexpr (std::same_as<Value, Stacked>)
            return std::move(stacks.template of<Stacked>().peek(Depth));
        else
            return Value(std::in_place, std::move(stacks.template of<Stacked>().peek(Depth)));
    }

    RIGHTMOST_DETAIL_INLINE static constexpr bool pop([[maybe_unused]] auto& stacks) {
        if constexpr (Present) stacks.template of<Stacked>().pop();
        return true;
    }
};

// One production's action, with the types that it takes and gives.
template <class T, class Action, class Context, class... Arguments>
struct reduction {
    using function = Action;

    static constexpr extras extra = extras_of<Action, Context, typename Arguments::type...>();
    using returned =
        typename decltype(returned_by<extra, Action, Context, typename Arguments::type...>())::type;
    using given = std::conditional_t<is_result<std::remove_cvref_t<returned>>, value_in<returned>, returned>;

    static constexpr bool can_fail = is_result<std::remove_cvref_t<returned>>;
    static constexpr bool uses_span = can_fail || extra == extras::span || extra == extras::both;
    static constexpr bool takes_values = extra != extras::mismatch;
    static constexpr bool gives_value =
        std::is_void_v<T> ? std::is_void_v<given> : std::is_convertible_v<given, T>;

    // The values are gone after the action, and so is what it returns, unless that lies elsewhere.
    static constexpr bool leaves_view = [] {
        using from = std::remove_cvref_t<given>;
        if constexpr (is_default_action<Action>)
            return extra == extras::span && !std::same_as<Action, construct_with_span<T, false>>
                       ? dangles<T, span, typename Arguments::type...>
                       : dangles<T, typename Arguments::type...> ||
                             (dangles_inside<T, typename Arguments::type> || ...);
        else if constexpr (std::is_lvalue_reference_v<given> &&
                           !(std::same_as<from, typename Arguments::type> || ...))
            return false;
        else
            return dangles<T, from> || dangles_inside<T, from>;
    }();
    static constexpr bool fits = takes_values && gives_value && !leaves_view;

    RIGHTMOST_DETAIL_INLINE static constexpr bool apply(const Action& action, auto& stacks, Context& context,
                                                        const auto& where, error_list& failure) {
        const auto invoke = [&]() RIGHTMOST_DETAIL_INLINE_LAMBDA -> decltype(auto) {
            // An `opt` is a temporary here, so a reference that the action returns may not leave.
            if constexpr (std::is_reference_v<returned> && !extends_in_place)
                return static_cast<std::conditional_t<can_fail, std::remove_cvref_t<returned>, T>>(
                    call<extra>(action, context, where, Arguments::get(stacks)...));
            else
                return call<extra>(action, context, where, Arguments::get(stacks)...);
        };
        if constexpr (can_fail) {
            auto outcome = invoke();
            if (!outcome) [[unlikely]] {
                failure.take_all(result_access::errors(outcome));
                pop(stacks);
                return false;
            }
            if constexpr (std::is_void_v<T>)
                pop(stacks);
            else
                replace(stacks, std::move(*result_access::value(outcome)));
        } else if constexpr (std::is_void_v<T>) {
            invoke();
            pop(stacks);
        } else if constexpr (extends_in_place) {
            T&& value = invoke();
            if (is_same_object(value, stacks.template of<T>().peek(own_count - 1))) {
                [[maybe_unused]] const bool popped[]{
                    (Arguments::template is_lowest<T, own_count> || Arguments::pop(stacks))...};
            } else {
                replace(stacks, T(std::move(value)));
            }
        } else {
            replace(stacks, invoke());
        }
        return true;
    }

private:
    static constexpr int own_count = static_cast<int>(count_true({Arguments::template lies_on<T>...}));

    // An action that returns its first T by reference, as one that appends to a list can, moves nothing.
    static constexpr bool extends_in_place = std::same_as<returned, std::add_rvalue_reference_t<T>> &&
                                             own_count > 0 && count_true({Arguments::is_optional...}) == 0;

    static constexpr bool is_same_object(const auto& one, const auto& other) {
        return std::addressof(one) == std::addressof(other);
    }

    RIGHTMOST_DETAIL_INLINE static constexpr void pop([[maybe_unused]] auto& stacks) {
        [[maybe_unused]] const bool popped[]{true, Arguments::pop(stacks)...};
    }

    template <class Value>
    RIGHTMOST_DETAIL_INLINE static constexpr void replace(auto& stacks, Value&& value) {
        if constexpr (!std::same_as<Value, T>) {
            replace(stacks, static_cast<T>(static_cast<Value&&>(value)));
        } else {
            pop(stacks);
            if constexpr (own_count > 0)
                stacks.template of<T>().push_after_pop(static_cast<Value&&>(value));
            else
                stacks.template of<T>().push(static_cast<Value&&>(value));
        }
    }
};

template <class Symbol>
struct stacked {
    using type = typename Symbol::value_type;
};
template <is_optional_part Symbol>
struct stacked<Symbol> {
    using type = typename Symbol::present_type;
};

// The valued symbols of a right side, given which of its optional parts are present.
template <std::size_t Size>
struct argument_layout {
    std::size_t count = 0;
    int part[Size]{};
    bool present[Size]{};
    int depth[Size]{};

    // Entry 0 of each array is padding.
    constexpr argument_layout(const char* const (&types)[Size], const bool (&optional)[Size],
                              int present_bits) {
        for (std::size_t i = 1; i < Size; ++i) {
            const bool is_there = !optional[i] || (present_bits & 1) != 0;
            if (optional[i]) present_bits >>= 1;
            if (same_address(types[i], &type_tag<void>)) continue;
            for (std::size_t below = 0; is_there && below < count; ++below)
                if (same_address(types[part[below] + 1], types[i])) ++depth[below];
            part[count] = static_cast<int>(i) - 1;
            present[count++] = is_there;
        }
    }
};

template <class Rule, int Present, class Context>
struct production_action;

template <class T, class Action, class... Symbols, int Present, class Context>
struct production_action<rule<T, Action, Symbols...>, Present, Context> {
    template <class... Arguments>
    static auto reduction_with(Arguments...) {
        if constexpr (std::same_as<Action, no_action_given>)
            return reduction<T, decltype(default_action<T, typename Arguments::type...>()), Context,
                             Arguments...>{};
        else
            return reduction<T, Action, Context, Arguments...>{};
    }

    static constexpr auto layout() {
        return argument_layout<sizeof...(Symbols) + 1>(
            {&type_tag<void>, &type_tag<typename stacked<Symbols>::type>...},
            {false, is_optional_part<Symbols>...}, Present);
    }

    template <int Part>
    using symbol =
        std::remove_cvref_t<decltype(part_at<Part>(std::declval<const hana::basic_tuple<Symbols...>&>()))>;

    template <std::size_t... Index>
    static auto deduce(std::index_sequence<Index...>) {
        [[maybe_unused]] constexpr auto found = layout();
        return reduction_with(argument<typename symbol<found.part[Index]>::value_type,
                                       typename stacked<symbol<found.part[Index]>>::type,
                                       found.present[Index], found.depth[Index]>{}...);
    }

    using type = decltype(deduce(std::make_index_sequence<layout().count>{}));
};

} // namespace rightmost::detail
