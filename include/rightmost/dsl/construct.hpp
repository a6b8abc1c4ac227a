// What a rule without `.then` does.
#pragma once

#include <rightmost/runtime/errors/position.hpp>

#include <concepts>
#include <string_view>
#include <type_traits>
#include <utility>

namespace rightmost::detail {

#if defined(__GNUC__)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wmissing-field-initializers" // members that get no value keep their defaults
#endif

template <class Value, class T>
concept fills = std::same_as<Value, typename T::value_type> &&
                requires(T& container) { container.push_back(std::declval<Value>()); };

// A container is filled with its items; parentheses would take a number for a size.
template <class T, class... Values>
concept are_items = sizeof...(Values) > 0 && (fills<Values, T> && ...);

template <class T>
struct construct {
    template <class... Values>
        requires std::is_void_v<T> || are_items<T, Values...> || std::is_constructible_v<T, Values...> ||
                 requires { T{std::declval<Values>()...}; }
    constexpr T operator()([[maybe_unused]] Values&&... values) const {
        if constexpr (std::is_void_v<T>) {
            return;
        } else if constexpr (are_items<T, Values...>) {
            T container;
            (container.push_back(static_cast<Values&&>(values)), ...);
            return container;
        } else if constexpr (sizeof...(Values) == 1 && std::is_constructible_v<T, Values...>) {
            return static_cast<T>((static_cast<Values&&>(values), ...));
        } else if constexpr (std::is_constructible_v<T, Values...>) {
            return T(static_cast<Values&&>(values)...);
        } else {
            return T{static_cast<Values&&>(values)...};
        }
    }
};

#if defined(__GNUC__)
#pragma GCC diagnostic pop
#endif

// Stands for a T, and for nothing that can be made of one.
template <class T>
struct exactly {
    template <std::same_as<T> Wanted>
    operator Wanted() const;
};

// Whether T has a member, or a parameter of a constructor, for a span before these values. The inner braces
// rule out what takes anything, as std::any does; `exactly` rules out what merely has the shape of a span.
template <class T, class... Values>
concept has_span_first = !requires { typename T::value_type; } && requires {
    T{exactly<span>{}, std::declval<Values>()...};
    T{{std::size_t{}, std::string_view{}}, std::declval<Values>()...};
};

template <class T, class... Values>
concept has_span_last = std::is_aggregate_v<T> && requires {
    T{std::declval<Values>()..., exactly<span>{}};
    T{std::declval<Values>()..., {std::size_t{}, std::string_view{}}};
};

// These constructors cannot be called without the span, which would otherwise stay empty or be filled with a
// number.
template <class T, bool SpanFirst>
struct construct_with_span {
    template <class... Values>
    constexpr T operator()(span where, Values&&... values) const {
        if constexpr (std::same_as<T, span>)
            return where;
        else if constexpr (SpanFirst)
            return construct<T>{}(span{where}, static_cast<Values&&>(values)...);
        else
            return construct<T>{}(static_cast<Values&&>(values)..., span{where});
    }
};

template <class T, class... Values>
constexpr auto default_action() {
    if constexpr (!std::is_class_v<T> || (std::convertible_to<Values, span> || ...))
        return construct<T>{};
    else if constexpr (std::same_as<T, span> && sizeof...(Values) == 0)
        return construct_with_span<T, true>{};
    else if constexpr (has_span_first<T, Values...> && (std::is_aggregate_v<T> || sizeof...(Values) == 0))
        return construct_with_span<T, true>{};
    else if constexpr (has_span_last<T, Values...>)
        return construct_with_span<T, false>{};
    else
        return construct<T>{};
}

template <class Action>
inline constexpr bool is_default_action = false;
template <class T>
inline constexpr bool is_default_action<construct<T>> = true;
template <class T, bool SpanFirst>
inline constexpr bool is_default_action<construct_with_span<T, SpanFirst>> = true;

} // namespace rightmost::detail
