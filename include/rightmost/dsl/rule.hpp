// Nonterminals and their rules.
#pragma once

#include <rightmost/dsl/token.hpp>

#include <boost/hana/basic_tuple.hpp>

#include <concepts>
#include <initializer_list>
#include <string_view>
#include <type_traits>
#include <utility>

namespace rightmost {
namespace detail {

namespace hana = boost::hana;

// The tuple's own algorithms: the general hana::unpack and hana::at_c add concept checks to every rule.
using unpack_parts = hana::unpack_impl<hana::basic_tuple_tag>;

template <int Index, class Parts>
constexpr const auto& part_at(const Parts& parts) {
    return hana::at_impl<hana::basic_tuple_tag>::apply(
        parts, std::integral_constant<std::size_t, static_cast<std::size_t>(Index)>{});
}

// Clang stops a fold expression at 256 operands, and a constrained pack is such a fold. So packs are expanded
// into lists.
constexpr std::size_t count_true(std::initializer_list<bool> flags) {
    std::size_t count = 0;
    for (const bool flag : flags) count += flag ? 1 : 0;
    return count;
}

struct describe_each {
    outline& out;

    template <class... Parts>
    constexpr void operator()(const Parts&... parts) const {
        [[maybe_unused]] const bool in_order[]{true, (parts.describe(out), true)...};
        out.close();
    }
};

template <class T>
concept dsl_symbol = requires(const T& symbol, outline& out) {
    typename T::value_type;
    symbol.describe(out);
} && !requires { typename T::is_part; };

// What may stand on the right side of a rule: a symbol, or the text of a literal.
template <class T>
concept symbol_like = dsl_symbol<T> || text_like<T>;

template <class T>
inline constexpr bool is_symbol_like = symbol_like<T>;

template <class... Given>
concept symbols_like = std::is_same_v<std::integer_sequence<bool, true, is_symbol_like<Given>...>,
                                      std::integer_sequence<bool, is_symbol_like<Given>..., true>>;

template <class Given>
using symbol_type = std::conditional_t<dsl_symbol<Given>, Given, literal>;

template <symbol_like Given>
constexpr decltype(auto) symbol_of(const Given& given) {
    if constexpr (dsl_symbol<Given>)
        return given;
    else
        return literal{text_of(given)};
}

// What may have a precedence: a token, a literal, or a name that only `.prec` uses.
template <class T>
concept operator_like = text_like<T> || requires(const T& token) {
    token.matcher;
    token.converter;
};

struct operator_name {
    node_kind kind;
    raw_text name;

    constexpr void describe(outline& out) const { out.add({kind, 0, name, {}, nullptr, nullptr}); }
};

template <operator_like Given>
constexpr operator_name operator_of(const Given& given) {
    if constexpr (text_like<Given>)
        return {node_kind::literal, text_of(given)};
    else
        return {node_kind::token, given.name};
}

struct no_action_given {};

// Lets a member function of the context, or of the first value, be an action.
template <class Pointer>
struct member_call {
    Pointer pointer;

    template <class Object, class... Values>
    constexpr auto operator()(Object&& object, Values&&... values) const
        -> decltype((static_cast<Object&&>(object).*pointer)(static_cast<Values&&>(values)...)) {
        return (static_cast<Object&&>(object).*pointer)(static_cast<Values&&>(values)...);
    }
};

// All that a rule has besides its typed parts.
struct rule_header {
    raw_text left;
    int flags = 0;
    operator_name level{}; // `group` if there is none
    raw_text wording{};

    constexpr void open(outline& out, const char* type) const {
        out.open({node_kind::rule, flags, left, wording, type, nullptr});
    }

    // Reopens the rule that was just closed.
    constexpr void add_level(outline& out, node_id rule) const {
        out.open_node = rule;
        out.open({node_kind::rule_level, 0, {}, {}, nullptr, nullptr});
        level.describe(out);
        out.close();
        out.close();
    }
};

template <class T, class Action, class... Symbols>
struct rule {
    using is_part = void;
    using value_type = T;

    rule_header header;
    hana::basic_tuple<Symbols...> parts;
    Action action;

    // The action: it receives the values of the right side, as rvalues.
    template <class Function>
        requires std::same_as<Action, no_action_given> &&
                 (callable_object<Function> || std::is_member_function_pointer_v<Function>)
    [[nodiscard]] constexpr auto then(Function function) const {
        using callable =
            std::conditional_t<std::is_member_function_pointer_v<Function>, member_call<Function>, Function>;
        return rule<T, callable, Symbols...>{
            {header.left, header.flags | has_action, header.level, header.wording},
            parts,
            callable{function}};
    }

    // The precedence of `name` in place of that of the last terminal.
    template <operator_like Name>
    [[nodiscard]] constexpr rule prec(const Name& name) const {
        return {{header.left, header.flags, operator_of(name), header.wording}, parts, action};
    }

    // A syntax error inside this rule, after its first symbol, starts with these words.
    template <text_like Text>
    [[nodiscard]] constexpr rule on_error(const Text& wording) const {
        return {{header.left, header.flags, header.level, text_of(wording)}, parts, action};
    }

    constexpr void describe(outline& out) const {
        const node_id node = out.count;
        header.open(out, &type_tag<T>);
        unpack_parts::apply(parts, describe_each{out});
        if (header.level.kind != node_kind::group && !out.overflowed) header.add_level(out, node);
    }
};

template <class T>
concept symbol_value =
    std::is_void_v<T> || (std::is_object_v<T> && !std::is_const_v<T> && !std::is_array_v<T>);

template <class T>
struct nonterminal_parts : named_symbol {
    using value_type = T;

    constexpr void describe(outline& out) const {
        out.add({node_kind::nonterminal, 0, name, {}, &type_tag<T>, nullptr});
    }
};

} // namespace detail

// A nonterminal with a value of type T; `nonterminal<>` has none.
template <detail::symbol_value T = void>
struct nonterminal : detail::nonterminal_parts<T> {
    constexpr explicit nonterminal(std::string_view nonterminal_name)
        : detail::nonterminal_parts<T>{{detail::raw(nonterminal_name)}} {}

    // The rule that has this nonterminal on the left and the given symbols on the right.
    template <class... Symbols>
        requires detail::symbols_like<Symbols...>
    [[nodiscard]] constexpr detail::rule<T, detail::no_action_given, detail::symbol_type<Symbols>...>
    is(const Symbols&... symbols) const {
        return {{this->name},
                boost::hana::basic_tuple<detail::symbol_type<Symbols>...>{detail::symbol_of(symbols)...},
                {}};
    }
};

} // namespace rightmost
