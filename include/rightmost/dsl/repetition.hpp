// many, some, repeat and lists: nonterminals that carry their rules with them.
#pragma once

#include <rightmost/dsl/groups.hpp>

#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

namespace rightmost {
namespace detail {

template <class... Given>
using item_of = joined_value<symbol_type<Given>...>;

template <class T>
struct itself {
    using value_type = T;

    static constexpr void describe(outline& out) {
        out.add({node_kind::itself, 0, {}, {}, &type_tag<T>, nullptr});
    }
};

template <class T, class... Rules>
struct repetition {
    using value_type = T;

    raw_text name;
    hana::basic_tuple<Rules...> parts;
    int bounds = 0;

    constexpr void describe(outline& out) const {
        out.open({node_kind::repetition, bounds, name, {}, &type_tag<T>, nullptr});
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

    template <class... Values>
        requires(sizeof...(Values) > 1)
    constexpr std::vector<Item>&& operator()(std::vector<Item>&& items, Values&&... values) const {
        return (*this)(std::move(items), Item(static_cast<Values&&>(values)...));
    }
};

template <class Item>
struct append_after_separator {
    constexpr std::vector<Item>&& operator()(std::vector<Item>&& items, auto&&, Item&& item) const {
        return append_item<Item>{}(std::move(items), std::move(item));
    }
};

template <class Item>
struct first_item {
    template <class... Values>
    constexpr std::vector<Item> operator()(Values&&... values) const {
        if constexpr (sizeof...(Values) == 0)
            return {};
        else
            return append_item<Item>{}({}, static_cast<Values&&>(values)...);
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

template <class Item, class Append = append_item<Item>, class First, class... Given>
constexpr auto unbounded_repetition(std::string_view name, const First& first, const Given&... each) {
    const auto next = own_rule<Item, Append>(itself<items_of<Item>>{}, each...);
    using next_rule = std::remove_const_t<decltype(next)>;
    if constexpr (sizeof...(Given) == 0)
        return group_of<grouping::sequence>(each...);
    else
        return repetition<items_of<Item>, First, next_rule>{raw(name),
                                                            hana::basic_tuple<First, next_rule>{first, next}};
}

template <class Item, class... Rules>
constexpr repetition<items_of<Item>, Rules...> bounded_repetition(int bounds, const Rules&... rules) {
    return {raw("repeat"), hana::basic_tuple<Rules...>{rules...}, bounds};
}

// The symbol, without its value.
template <class Given>
constexpr auto dropped(const Given& symbol) {
    if constexpr (std::is_void_v<item_of<Given>>) {
        return symbol_type<Given>(symbol_of(symbol));
    } else {
        auto only = own_rule<void, void>(symbol);
        return repetition<void, decltype(only)>{raw("dropped"), hana::basic_tuple<decltype(only)>{only}};
    }
}

} // namespace detail

// many(x) -> (empty) | many(x) x. Its value is a std::vector.
template <class... Symbols>
constexpr auto many(const Symbols&... symbols) {
    using item = detail::item_of<Symbols...>;
    return detail::unbounded_repetition<item>("many", detail::own_rule<item, detail::first_item<item>>(),
                                              symbols...);
}

// some(x) -> x | some(x) x
template <class... Symbols>
constexpr auto some(const Symbols&... symbols) {
    using item = detail::item_of<Symbols...>;
    return detail::unbounded_repetition<item>(
        "some", detail::own_rule<item, detail::first_item<item>>(symbols...), symbols...);
}

// From `Least` to `Most` times. Its value is a std::vector.
template <int Least, int Most, class First, class... Rest>
constexpr auto repeat(const First& first, const Rest&... rest) {
    static_assert(Least >= 0 && Least <= Most && Most >= 1 && Most <= detail::max_repeat_count,
                  "lr::repeat<Least, Most> needs 0 <= Least <= Most, and Most from 1 to 1000");
    using namespace detail;
    using item = item_of<First, Rest...>;
    constexpr itself<items_of<item>> turns{};
    const auto whole = rule_of<items_of<item>>({{}, {}, own_repetition}, turns);
    const auto one = own_rule<item, first_item<item>>(first, rest...);
    const auto next = own_rule<item, append_item<item>>(turns, first, rest...);
    if constexpr (Least == 0)
        return bounded_repetition<item>(repeat_bounds(Least, Most), whole, own_rule<item, first_item<item>>(),
                                        one, next);
    else
        return bounded_repetition<item>(repeat_bounds(Least, Most), whole, one, next);
}

// list(x, s) -> x | list(x, s) s x. The separators' values are dropped.
template <class Symbol, class Separator>
constexpr auto list(const Symbol& symbol, const Separator& separator) {
    using item = detail::item_of<Symbol>;
    using append = std::conditional_t<std::is_void_v<detail::item_of<Separator>>, detail::append_item<item>,
                                      detail::append_after_separator<item>>;
    return detail::unbounded_repetition<item, append>(
        "list", detail::own_rule<item, detail::first_item<item>>(symbol), separator, symbol);
}

// A list that the separator may end.
template <class Symbol, class Separator>
constexpr auto trailing_list(const Symbol& symbol, const Separator& separator) {
    return detail::group_of<detail::grouping::trailing_list>(rightmost::list(symbol, separator),
                                                             rightmost::opt(detail::dropped(separator)));
}

} // namespace rightmost
