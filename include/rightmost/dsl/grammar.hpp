// A grammar, and the declarations that go into one beside its rules.
#pragma once

#include <rightmost/dsl/rule.hpp>

#include <cstddef>
#include <type_traits>

namespace rightmost {
namespace detail {

template <class T>
concept grammar_part = requires { typename T::is_part; };

template <class... Parts>
concept grammar_parts = count_true({!grammar_part<Parts>...}) == 0;

template <class... Parts>
struct part_group {
    using is_part = void;

    hana::basic_tuple<Parts...> parts;

    constexpr void describe(outline& out) const {
        out.open({node_kind::group, 0, {}, {}, nullptr, nullptr});
        unpack_parts::apply(parts, describe_each{out});
    }
};

template <class T>
inline constexpr bool is_grammar = false;

template <class T>
concept grammar_object = is_grammar<std::remove_cvref_t<T>>;

template <class... Given>
concept operators_like = count_true({!operator_like<Given>...}) == 0;

template <std::size_t Count>
struct precedence_level {
    using is_part = void;

    associativity binding;
    operator_name names[Count];

    constexpr void describe(outline& out) const {
        out.open({node_kind::level, static_cast<int>(binding), {}, {}, nullptr, nullptr});
        for (const operator_name& name : names) name.describe(out);
        out.close();
    }
};

struct expectation {
    using is_part = void;

    int shift_reduce, reduce_reduce;

    constexpr void describe(outline& out) const {
        out.open({node_kind::group, 0, {}, {}, nullptr, nullptr});
        out.add({node_kind::expected, shift_reduce, raw("shift/reduce"), {}, nullptr, nullptr});
        out.add({node_kind::expected, reduce_reduce, raw("reduce/reduce"), {}, nullptr, nullptr});
        out.close();
    }
};

template <class Matcher>
struct skip_part {
    using is_part = void;

    Matcher matcher;

    constexpr void describe(outline& out) const {
        out.add({node_kind::skip, matcher.flags, {}, matcher.text, nullptr, nullptr});
    }
};

template <node_kind Kind, class T = void>
struct declaration {
    using is_part = void;
    using value_type = T;

    raw_text name;

    constexpr void describe(outline& out) const { out.add({Kind, 0, name, {}, &type_tag<T>, nullptr}); }
};

} // namespace detail

// Rules and declarations, to share between grammars.
template <class... Parts>
    requires detail::grammar_parts<Parts...>
struct rules : detail::part_group<Parts...> {
    constexpr rules(const Parts&... given)
        : detail::part_group<Parts...>{boost::hana::basic_tuple<Parts...>{given...}} {}
};

template <class... Parts>
    requires detail::grammar_parts<Parts...>
struct grammar : detail::part_group<Parts...> {
    constexpr grammar(const Parts&... given)
        : detail::part_group<Parts...>{boost::hana::basic_tuple<Parts...>{given...}} {}
};

template <class... Parts>
inline constexpr bool detail::is_grammar<grammar<Parts...>> = true;

// Each of these four is one level of precedence; the loosest comes first.
template <detail::operator_like First, class... Rest>
    requires detail::operators_like<Rest...>
constexpr detail::precedence_level<1 + sizeof...(Rest)> left(const First& first, const Rest&... rest) {
    return {detail::associativity::left, {detail::operator_of(first), detail::operator_of(rest)...}};
}

template <detail::operator_like First, class... Rest>
    requires detail::operators_like<Rest...>
constexpr detail::precedence_level<1 + sizeof...(Rest)> right(const First& first, const Rest&... rest) {
    return {detail::associativity::right, {detail::operator_of(first), detail::operator_of(rest)...}};
}

template <detail::operator_like First, class... Rest>
    requires detail::operators_like<Rest...>
constexpr detail::precedence_level<1 + sizeof...(Rest)> nonassoc(const First& first, const Rest&... rest) {
    return {detail::associativity::nonassoc, {detail::operator_of(first), detail::operator_of(rest)...}};
}

template <detail::operator_like First, class... Rest>
    requires detail::operators_like<Rest...>
constexpr detail::precedence_level<1 + sizeof...(Rest)> precedence(const First& first, const Rest&... rest) {
    return {detail::associativity::none, {detail::operator_of(first), detail::operator_of(rest)...}};
}

// Exactly so many conflicts are intended.
constexpr detail::expectation expect(int shift_reduce, int reduce_reduce = 0) {
    return {shift_reduce, reduce_reduce};
}

// Text between tokens: a pattern or a hand-written function.
template <detail::matcher_like Given>
constexpr detail::skip_part<detail::matcher_type<Given>> skip(const Given& text) {
    return {detail::matcher_of(text)};
}

template <class T>
constexpr detail::declaration<detail::node_kind::start, T> start(const nonterminal<T>& symbol) {
    return {symbol.name};
}

// Only the tokens that the parser can take next are matched.
inline constexpr detail::declaration<detail::node_kind::contextual> contextual_lexer{};

// `parse` takes a T&, which actions and hand-written tokens may take as their first parameter.
template <class T>
    requires std::is_object_v<T>
inline constexpr detail::declaration<detail::node_kind::context, T> context{};

} // namespace rightmost
