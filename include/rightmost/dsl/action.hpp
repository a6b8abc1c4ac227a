// Calling a rule's action with the values on the stacks.
#pragma once

#include <rightmost/dsl/arguments.hpp>
#include <rightmost/dsl/views.hpp>
#include <rightmost/runtime/errors/result.hpp>
#include <rightmost/runtime/stack/control.hpp>
#include <rightmost/support/compiler.hpp>
#include <rightmost/support/complaint.hpp>

#include <concepts>
#include <initializer_list>
#include <optional>
#include <type_traits>
#include <utility>

namespace rightmost::detail {

struct no_context {};

template <class Function, class... Arguments>
concept takes = requires(const Function& function) { function(std::declval<Arguments>()...); };

template <class Context>
concept is_given = !std::same_as<Context, no_context>;

// What an action takes before the values. The first that fits is used.
enum class extras { none, span, context, both, control, context_and_control, mismatch };

// Trying a generic lambda compiles its body, and an error in there cannot be caught. The compiler then shows
// `Rule`, so no concept may lie between this function and the lambda.
template <class Rule, class Action, class Context, class... Values>
constexpr extras extras_of() {
    using std::declval;
    using function = const Action&;
    if constexpr (takes<Action, Values...>)
        return extras::none;
    else if constexpr (requires { declval<function>()(declval<span>(), declval<Values>()...); })
        return extras::span;
    else if constexpr (requires {
                           requires is_given<Context>;
                           declval<function>()(declval<Context&>(), declval<Values>()...);
                       })
        return extras::context;
    else if constexpr (requires {
                           requires is_given<Context>;
                           declval<function>()(declval<Context&>(), declval<span>(), declval<Values>()...);
                       })
        return extras::both;
    else if constexpr (takes<Action, control&, Values...>)
        return extras::control;
    else if constexpr (requires {
                           requires is_given<Context> && takes<Action, Context&, control&, Values...>;
                       })
        return extras::context_and_control;
    else
        return extras::mismatch;
}

template <class Action>
inline constexpr bool is_generic_action = std::is_class_v<Action> && !requires { &Action::operator(); };
template <>
inline constexpr bool is_generic_action<no_action_given> = false;
template <class Pointer>
inline constexpr bool is_generic_action<member_call<Pointer>> = false;

// Instantiates a generic action before anything else does, so that an error in it names the rule.
// Naming::with<Count>::text is the text of a rule that has Count values.
template <class Naming, class Action, class Context>
struct generic_action_trial {
    template <class... Arguments>
    static auto of(Arguments...) {
        if constexpr (!takes<Action, typename Arguments::type...>) {
            using rule = decltype(text_in_type<typename Naming::template with<sizeof...(Arguments)>>());
            static_cast<void>(
                std::integral_constant<extras,
                                       extras_of<rule, Action, Context, typename Arguments::type...>()>{});
        }
        return 0;
    }
};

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
    else if constexpr (Extras == extras::both)
        return action(context, where(), static_cast<Values&&>(values)...);
    else if constexpr (control handle = where.handle(); Extras == extras::control)
        return action(handle, static_cast<Values&&>(values)...);
    else
        return action(context, handle, static_cast<Values&&>(values)...);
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
    else if constexpr (Extras == extras::both)
        return std::invoke_result<const Action&, Context&, span, Values...>{};
    else if constexpr (Extras == extras::control)
        return std::invoke_result<const Action&, control&, Values...>{};
    else
        return std::invoke_result<const Action&, Context&, control&, Values...>{};
}

// One production's action, with the types that it takes and gives.
template <class T, class Action, class Context, class... Arguments>
struct reduction {
    using function = Action;

    static constexpr extras extra = extras_of<void, Action, Context, typename Arguments::type...>();
    using returned =
        typename decltype(returned_by<extra, Action, Context, typename Arguments::type...>())::type;
    using given = std::conditional_t<is_result<std::remove_cvref_t<returned>>, value_in<returned>, returned>;

    static constexpr bool can_fail = is_result<std::remove_cvref_t<returned>>;
    static constexpr bool uses_control = extra == extras::control || extra == extras::context_and_control;
    // A rule that only drops its values does not construct them.
    static constexpr bool only_drops = std::same_as<Action, construct<void>>;
    static constexpr bool uses_ends = !only_drops && count_true({Arguments::has_span...}) > 0;
    static constexpr bool takes_span =
        extra == extras::span || extra == extras::both || uses_control || uses_ends;
    static constexpr bool uses_span = can_fail || takes_span;
    static constexpr bool takes_values = extra != extras::mismatch;
    static constexpr bool gives_value =
        std::is_void_v<T> ? std::is_void_v<given> : std::is_convertible_v<given, T>;

    // The values are destroyed after the action. So is an object that it returns by reference, unless that
    // lives elsewhere.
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
        [[maybe_unused]] const auto invoke = [&]() RIGHTMOST_DETAIL_INLINE_LAMBDA -> decltype(auto) {
            // An `opt` is a temporary here, so a reference that the action returns may not leave.
            if constexpr (only_drops)
                return;
            else if constexpr (std::is_reference_v<returned> && !extends_in_place)
                return static_cast<std::conditional_t<can_fail, std::remove_cvref_t<returned>, T>>(
                    call<extra>(action, context, where, Arguments::get(stacks, where)...));
            else
                return call<extra>(action, context, where, Arguments::get(stacks, where)...);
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
    static constexpr int own_count = [] {
        int all = 0;
        for (const int own : {0, Arguments::template count_on<T>...}) all += own;
        return all;
    }();

    // An action that returns its first T by reference, as one that appends to a list can, moves nothing.
    static constexpr bool extends_in_place = std::same_as<returned, std::add_rvalue_reference_t<T>> &&
                                             own_count > 0 && count_true({Arguments::is_made...}) == 0;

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

template <class T, class Action, class Context>
struct rule_reduction {
    template <class... Arguments>
    static auto of(Arguments...) {
        if constexpr (std::same_as<Action, no_action_given>)
            return reduction<T, decltype(default_action<T, typename Arguments::type...>()), Context,
                             Arguments...>{};
        else
            return reduction<T, Action, Context, Arguments...>{};
    }
};

// An action in mid-rule takes either all the values to its left, or none.
template <class T, class Action, class Context>
struct mid_rule_reduction {
    template <class... Arguments>
    static auto of(Arguments...) {
        using with_values = reduction<T, Action, Context, borrowed<Arguments>...>;
        if constexpr (with_values::takes_values)
            return with_values{};
        else
            return std::conditional_t<reduction<T, Action, Context>::takes_values,
                                      reduction<T, Action, Context>, with_values>{};
    }
};

template <int Expansion, class Context, class T, class Action, class... Symbols>
auto reduction_of(const rule<T, Action, Symbols...>&) ->
    typename arguments_of<Expansion, false, Symbols...>::template into<rule_reduction<T, Action, Context>>;

template <int Expansion, class Context, class Naming, class T, class Action, class... Symbols>
auto try_action_of(const rule<T, Action, Symbols...>&) ->
    typename arguments_of<Expansion, false,
                          Symbols...>::template into<generic_action_trial<Naming, Action, Context>>;

// `Left` are the places of the parts of `outer` that it sees.
template <int Expansion, class Context, class T, class Action, class Outer, int... Left>
auto reduction_of(const mid_rule<T, Action>&, const Outer& outer, std::integer_sequence<int, Left...>) ->
    typename arguments_of<Expansion, true, std::remove_cvref_t<decltype(part_at<Left>(outer.parts))>...>::
        template into<mid_rule_reduction<T, Action, Context>>;

} // namespace rightmost::detail
