// Telling from their types that a view would outlive what it looks at.
#pragma once

#include <rightmost/dsl/construct.hpp>

#include <span>
#include <string_view>
#include <type_traits>
#include <utility>

namespace rightmost::detail {

template <class T>
inline constexpr bool is_view = std::same_as<T, span>;
template <class Character, class Traits>
inline constexpr bool is_view<std::basic_string_view<Character, Traits>> = true;
template <class Item, std::size_t Extent>
inline constexpr bool is_view<std::span<Item, Extent>> = true;

// A view, or what is made of views, such as an optional, a pair or a vector of them.
template <class T>
inline constexpr bool wraps_view = is_view<T>;
template <template <class...> class Wrapper, class... Content>
inline constexpr bool wraps_view<Wrapper<Content...>> =
    is_view<Wrapper<Content...>> || (wraps_view<Content> || ...);

// A type that owns its elements: it frees them, or its constness extends to them.
template <class T>
concept owner = requires(T& items, const T& fixed) {
    items.size();
    requires !std::is_trivially_destructible_v<T> ||
                 !std::same_as<decltype(items.data()), decltype(fixed.data())> ||
                 requires { items.assign(std::string_view{}); };
    items.data();
};

template <class Owner>
struct view_of {
    template <class View>
        requires is_view<View> && std::is_constructible_v<View, const Owner&>
    operator View() const;
};

// A class that is not an aggregate and wraps no view is assumed to copy its arguments.
template <class T, class... Given>
concept holds = (std::is_aggregate_v<T> || wraps_view<T>) && requires { T{std::declval<Given>()...}; };

template <class T, class... Values>
struct borrowing {
    // With the value at Place replaced.
    template <std::size_t Place, class Probe, std::size_t... Index>
    static constexpr bool takes(std::index_sequence<Index...>) {
        return holds<T, std::conditional_t<Index == Place, Probe, Values>...>;
    }

    template <std::size_t Place, class Value>
    static constexpr bool borrows() {
        if constexpr (owner<Value>)
            return takes<Place, view_of<Value>>(all) && !takes<Place, exactly<Value>>(all);
        else
            return false;
    }

    template <std::size_t... Place>
    static constexpr bool any(std::index_sequence<Place...>) {
        return (borrows<Place, Values>() || ...);
    }

    static constexpr std::index_sequence_for<Values...> all{};
};

// Whether a T that is made of these values keeps a view into one of them.
template <class T, class... Values>
inline constexpr bool dangles = false;

template <class T, class... Values>
    requires(std::is_class_v<T> && (owner<Values> || ...))
inline constexpr bool dangles<T, Values...> =
    borrowing<T, Values...>::any(std::index_sequence_for<Values...>{});

// As from std::optional<std::string> to std::optional<std::string_view>.
template <class T, class From>
inline constexpr bool dangles_inside = false;

template <template <class...> class Wrapper, class... Content, class... From>
    requires(sizeof...(Content) == sizeof...(From))
inline constexpr bool dangles_inside<Wrapper<Content...>, Wrapper<From...>> =
    ((dangles<Content, From> || dangles_inside<Content, From>) || ...);

struct anything {
    template <class T>
    operator T() const;
};

// Whether it is, wraps, or has among its first members, a view.
template <class T, class... Before>
constexpr bool has_view() {
    if constexpr (wraps_view<T>)
        return true;
    else if constexpr (!std::is_aggregate_v<T> || sizeof...(Before) == 8)
        return false;
    else if constexpr ((holds<T, Before..., exactly<std::string_view>> ||
                        holds<T, Before..., exactly<span>>) &&
                       !holds<T, Before..., exactly<anything>>)
        return true;
    else
        return has_view<T, Before..., anything>();
}

} // namespace rightmost::detail
