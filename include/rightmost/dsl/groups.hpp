// The parts of a rule that are written out into its productions: opt, one_of, seq, located and field.
#pragma once

#include <rightmost/dsl/rule.hpp>

#include <optional>
#include <tuple>
#include <type_traits>

namespace rightmost {

// The value of lr::located.
template <class T>
struct with_span {
    T value;
    rightmost::span span;
};

namespace detail {

// The values of some symbols as one: none, the only one, or a tuple.
template <class Kept, class... Values>
struct joined;

template <class... Kept>
struct joined<std::tuple<Kept...>> {
    using type = std::tuple<Kept...>;
};

template <>
struct joined<std::tuple<>> {
    using type = void;
};

template <class Only>
struct joined<std::tuple<Only>> {
    using type = Only;
};

template <class... Kept, class Next, class... Rest>
struct joined<std::tuple<Kept...>, Next, Rest...>
    : joined<std::conditional_t<std::is_void_v<Next>, std::tuple<Kept...>, std::tuple<Kept..., Next>>,
             Rest...> {};

template <class... Parts>
using joined_value = typename joined<std::tuple<>, typename Parts::value_type...>::type;

enum class grouping { optional, choice, sequence, located, trailing_list, field };

template <grouping How, class... Parts>
struct group;

template <class Part>
inline constexpr bool literal_part = std::same_as<Part, literal> || std::same_as<Part, case_blind>;
template <class Part>
inline constexpr bool literal_part<group<grouping::field, Part>> = literal_part<Part>;

// The value of a one_of whose alternatives do not agree. A rule can only drop it.
struct no_common_type {};

template <class... Parts>
auto common_value() {
    if constexpr (count_true({(literal_part<Parts> ||
                               std::same_as<typename Parts::value_type, std::string_view>)...}) ==
                  sizeof...(Parts))
        return std::type_identity<std::string_view>{};
    else if constexpr (requires { typename std::common_type_t<typename Parts::value_type...>; })
        return std::common_type<typename Parts::value_type...>{};
    else
        return std::type_identity<no_common_type>{};
}

template <grouping How, class... Parts>
auto value_of_group() {
    using value = typename std::conditional_t<How == grouping::choice, joined<std::tuple<>>,
                                              joined<std::tuple<>, typename Parts::value_type...>>::type;
    if constexpr (How == grouping::choice)
        return common_value<Parts...>();
    else if constexpr (std::is_void_v<value>)
        return std::conditional<How == grouping::located, span, void>{};
    else if constexpr (How == grouping::optional)
        return std::type_identity<std::optional<value>>{};
    else
        return std::conditional<How == grouping::located, with_span<value>, value>{};
}

// The number of a part's expansions, as outline::expansions counts them, and the number of its nodes,
// including nested ones.
template <class Part>
inline constexpr int expansions_of = 1;
template <class Part>
inline constexpr int nodes_in = 1;

template <grouping How, class... Parts>
struct group {
    using value_type = typename decltype(value_of_group<How, Parts...>())::type;

    hana::basic_tuple<Parts...> parts;
    raw_text label{}; // of a field

    constexpr void describe(outline& out) const {
        constexpr const char* names[]{"opt", "one_of", "seq", "located", "trailing_list", "field"};
        constexpr raw_text name = raw(names[static_cast<int>(How)]);
        out.open({How == grouping::optional ? node_kind::optional
                  : How == grouping::choice ? node_kind::choice
                                            : node_kind::sequence,
                  0, name, label, &type_tag<value_type>, nullptr});
        unpack_parts::apply(parts, describe_each{out});
    }
};

template <grouping How, class... Parts>
inline constexpr int expansions_of<group<How, Parts...>> = [] {
    int all = How == grouping::choice ? 0 : 1;
    for (const int own : {expansions_of<Parts>...}) all = How == grouping::choice ? all + own : all * own;
    return How == grouping::optional ? all + 1 : all;
}();

template <grouping How, class... Parts>
inline constexpr int nodes_in<group<How, Parts...>> = [] {
    int all = 1;
    for (const int own : {nodes_in<Parts>...}) all += own;
    return all;
}();

template <grouping How, class... Given>
constexpr auto group_of(const Given&... symbols) {
    if constexpr (sizeof...(Given) == 0)
        return stand_in_for<wanted::some_symbol, void, sizeof...(Given) != 0>();
    else
        return group<How, symbol_type<Given>...>{
            hana::basic_tuple<symbol_type<Given>...>{symbol_of(symbols)...}};
}

// What a function returns, if it has one signature.
template <class Returned, class... Parameters>
Returned returned_from(Returned (*)(Parameters...));
template <class Returned, class Class, class... Parameters>
Returned returned_from(Returned (Class::*)(Parameters...));
template <class Returned, class Class, class... Parameters>
Returned returned_from(Returned (Class::*)(Parameters...) const);

template <class Function>
auto value_of_function() {
    if constexpr (requires(Function function) { returned_from(function); })
        return std::type_identity<value_in<decltype(returned_from(Function{}))>>{};
    else if constexpr (requires { returned_from(&Function::operator()); })
        return std::type_identity<value_in<decltype(returned_from(&Function::operator()))>>{};
    else
        return std::type_identity<void>{};
}

template <class T, class Action>
struct mid_rule {
    using value_type = T;

    Action action;
    origin place;

    constexpr void describe(outline& out) const {
        out.add({node_kind::action, has_action, {}, {}, &type_tag<T>, &place});
    }
};

} // namespace detail

// An optional part. The rule is expanded with and without the symbols. The value is a std::optional.
template <class... Symbols>
constexpr auto opt(const Symbols&... symbols) {
    return detail::group_of<detail::grouping::optional>(symbols...);
}

// Alternatives. The rule is expanded once for each. The value has their common type, or is the matched text
// if all are literals.
template <class... Symbols>
constexpr auto one_of(const Symbols&... symbols) {
    return detail::group_of<detail::grouping::choice>(symbols...);
}

// A group of symbols. Its value is their only value, or a std::tuple of several.
template <class... Symbols>
constexpr auto seq(const Symbols&... symbols) {
    return detail::group_of<detail::grouping::sequence>(symbols...);
}

// The value is an lr::with_span, or an lr::span where the symbols have none.
template <class... Symbols>
constexpr auto located(const Symbols&... symbols) {
    return detail::group_of<detail::grouping::located>(symbols...);
}

// In trees, the symbols get this label. In a list, each item gets it. The value is that of the symbols.
template <detail::text_like Text, class First, class... Rest>
constexpr auto field(const Text& label, const First& first, const Rest&... rest) {
    auto labelled = detail::group_of<detail::grouping::field>(first, rest...);
    labelled.label = detail::text_of(label);
    return labelled;
}

// An action in mid-rule. What it returns is a value of the rule.
template <detail::action_like Function>
constexpr auto act(Function function, detail::call_site where = {}) {
    using value = typename decltype(detail::value_of_function<Function>())::type;
    return detail::mid_rule<value, detail::callable<Function>>{detail::callable<Function>{function}, where};
}

} // namespace rightmost
