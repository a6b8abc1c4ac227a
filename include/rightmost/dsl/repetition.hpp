// opt, many, some and list.
#pragma once

#include <rightmost/dsl/rule.hpp>

#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

namespace rightmost {
namespace detail {

// The type of the one value among some symbols, or void.
template <class... Values>
struct sole {
    using type = void;
};
template <class Value, class... Rest>
struct sole<Value, Rest...> {
    using type = std::conditional_t<std::is_void_v<Value>, typename sole<Rest...>::type, Value>;
};

template <class... Given>
using sole_value = typename sole<typename symbol_type<Given>::value_type...>::type;

template <class... Given>
concept at_most_one_value =
    (0 + ... + (std::is_void_v<typename symbol_type<Given>::value_type> ? 0 : 1)) <= 1;

template <class... Symbols>
struct optional_part {
    using present_type = sole_value<Symbols...>;
    using value_type = std::conditional_t<std::is_void_v<present_type>, void, std::optional<present_type>>;

    hana::basic_tuple<Symbols...> parts;

    constexpr void describe(outline& out) const {
        out.open({node_kind::optional, 0, {}, {}, &type_tag<value_type>, nullptr});
        unpack_parts::apply(parts, describe_each{out});
    }
};

template <class T>
concept is_optional_part = requires { typename T::present_type; };

template <class T>
struct itself {
    using value_type = T;

    static constexpr void describe(outline& out) {
        out.add({node_kind::itself, 0, {}, {}, &type_tag<T>, nullptr});
    }
};

// A nonterminal that carries its two rules with it.
template <class T, class First, class Next>
struct repetition {
    using value_type = T;

    raw_text name;
    hana::basic_tuple<First, Next> parts;

    constexpr void describe(outline& out) const {
        out.open({node_kind::repetition, 0, name, {}, &type_tag<T>, nullptr});
        unpack_parts::apply(parts, describe_each{out});
    }
};

template <class Item>
struct append_item {
    constexpr std::vector<Item>&& operator()(std::vector<Item>&& items, Item&& item) const {
        // A vector grows by copying items whose move may throw.
        if constexpr (!std::is_nothrow_move_constructible_v<Item>) {
            if (items.size() == items.capacity()) {
                std::vector<Item> larger;
                larger.reserve(2 * items.size() + 1);
                for (Item& earlier : items) larger.push_back(std::move(earlier));
                items.swap(larger);
            }
        }
        items.push_back(std::move(item));
        return std::move(items);
    }

    template <class Separator>
    constexpr std::vector<Item>&& operator()(std::vector<Item>&& items, Separator&&, Item&& item) const {
        return (*this)(std::move(items), std::move(item));
    }
};

template <class Item>
struct first_item {
    constexpr std::vector<Item> operator()() const { return {}; }
    constexpr std::vector<Item> operator()(Item&& item) const {
        return append_item<Item>{}({}, std::move(item));
    }
};

template <class Item>
using items_of = std::conditional_t<std::is_void_v<Item>, void, std::vector<Item>>;

template <class Item, class Action, class... Given>
constexpr auto own_rule(const Given&... symbols) {
    const auto plain = rule_of<items_of<Item>>({{}, {}, own_repetition}, symbols...);
    if constexpr (std::is_void_v<Item>)
        return plain;
    else
        return plain.then(Action{});
}

template <class Item, class First, class... Given>
constexpr auto repeat(std::string_view name, const First& first, const Given&... each) {
    const auto next = own_rule<Item, append_item<Item>>(itself<items_of<Item>>{}, each...);
    using next_rule = std::remove_const_t<decltype(next)>;
    return repetition<items_of<Item>, First, next_rule>{raw(name),
                                                        hana::basic_tuple<First, next_rule>{first, next}};
}

} // namespace detail

// The symbols or nothing: the rule is written out with and without them. Its value is a std::optional.
template <class... Symbols>
    requires(sizeof...(Symbols) > 0 && detail::at_most_one_value<Symbols...> &&
             !(detail::is_optional_part<Symbols> || ...))
constexpr detail::optional_part<detail::symbol_type<Symbols>...> opt(const Symbols&... symbols) {
    return {boost::hana::basic_tuple<detail::symbol_type<Symbols>...>{detail::symbol_of(symbols)...}};
}

// many(x) -> (empty) | many(x) x. Its value is a std::vector.
template <class... Symbols>
    requires(sizeof...(Symbols) > 0 && detail::at_most_one_value<Symbols...>)
constexpr auto many(const Symbols&... symbols) {
    using item = detail::sole_value<Symbols...>;
    return detail::repeat<item>("many", detail::own_rule<item, detail::first_item<item>>(), symbols...);
}

// some(x) -> x | some(x) x
template <class... Symbols>
    requires(sizeof...(Symbols) > 0 && detail::at_most_one_value<Symbols...>)
constexpr auto some(const Symbols&... symbols) {
    using item = detail::sole_value<Symbols...>;
    return detail::repeat<item>("some", detail::own_rule<item, detail::first_item<item>>(symbols...),
                                symbols...);
}

// list(x, s) -> x | list(x, s) s x. The separators' values are dropped.
template <class Symbol, class Separator>
constexpr auto list(const Symbol& symbol, const Separator& separator) {
    using item = detail::sole_value<Symbol>;
    return detail::repeat<item>("list", detail::own_rule<item, detail::first_item<item>>(symbol), separator,
                                symbol);
}

} // namespace rightmost
