// A rule, and what may stand in one.
#pragma once

#include <rightmost/dsl/token.hpp>

#include <boost/hana/basic_tuple.hpp>

#include <concepts>
#include <initializer_list>
#include <string_view>
#include <type_traits>
#include <utility>

namespace rightmost::detail {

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

template <class Given>
struct symbol_for {
    using type = decltype(stand_in_for<std::same_as<Given, char> ? wanted::string : wanted::symbol, Given>());
};

template <symbol_like Given>
struct symbol_for<Given> {
    using type = std::conditional_t<dsl_symbol<Given>, Given, literal>;
};

template <class Given>
using symbol_type = typename symbol_for<Given>::type;

template <class Given>
constexpr decltype(auto) symbol_of([[maybe_unused]] const Given& given) {
    if constexpr (std::is_base_of_v<named_symbol, Given>)
        // Reading it here, and not deep inside a tuple, keeps the error short if it is not constexpr.
        return given.line == 0 ? given : given; // NOLINT(*-branch-clone, *-redundant-expression)
    else if constexpr (dsl_symbol<Given>)
        return given;
    else if constexpr (text_like<Given>)
        return literal{text_of(given)};
    else
        return stand_in{};
}

// What may have a precedence: a token, a literal, or a name that only `.prec` uses.
template <class T>
concept operator_like = text_like<T> || std::same_as<T, case_blind> || std::is_base_of_v<typed_token, T>;

struct operator_name {
    node_kind kind; // `stray` for a stand-in
    raw_text name;
    int flags;

    constexpr void describe(outline& out) const {
        if (kind == node_kind::stray) return stand_in::describe(out);
        out.add({kind, flags, name, {}, nullptr, nullptr});
    }
};

template <class Given>
constexpr operator_name operator_of([[maybe_unused]] const Given& given) {
    if constexpr (text_like<Given>)
        return {node_kind::literal, text_of(given), 0};
    else if constexpr (std::same_as<Given, case_blind>)
        return {node_kind::literal, given.text, ignores_case};
    else if constexpr (operator_like<Given>)
        return {node_kind::token, given.name, 0};
    else
        return {node_kind::stray, {}, 0};
}

template <class Given>
using checked_operator = decltype(stand_in_for<wanted::operand, Given,
                                               operator_like<Given> || std::is_base_of_v<stand_in, Given>>());

struct no_action_given {};

template <class T>
concept action_like = callable_object<T> || std::is_member_function_pointer_v<T>;

// Makes an action of a member function of the context or of the first value.
template <class Pointer>
struct member_call {
    Pointer pointer;

    template <class Object, class... Values>
    constexpr auto operator()(Object&& object, Values&&... values) const
        -> decltype((static_cast<Object&&>(object).*pointer)(static_cast<Values&&>(values)...)) {
        return (static_cast<Object&&>(object).*pointer)(static_cast<Values&&>(values)...);
    }
};

template <class Function>
using callable =
    std::conditional_t<std::is_member_function_pointer_v<Function>, member_call<Function>, Function>;

// All that a rule has besides its typed parts.
struct rule_header : origin {
    raw_text left;
    int flags = 0;
    operator_name level{}; // `group` if there is none
    raw_text wording{};

    constexpr void open(outline& out, const char* type) const {
        out.open({node_kind::rule, flags, left, wording, type, this});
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
    template <action_like Function>
        requires std::same_as<Action, no_action_given>
    [[nodiscard]] constexpr auto then(Function function) const {
        return rule<T, callable<Function>, Symbols...>{
            {header, header.left, header.flags | has_action, header.level, header.wording},
            parts,
            callable<Function>{function}};
    }

    template <class Wrong>
        requires(!std::same_as<Action, no_action_given> || !action_like<std::decay_t<Wrong>>)
    [[nodiscard]] constexpr auto then(const Wrong&) const {
        return rule<T, no_action_given, decltype(stand_in_for<wanted::action, Wrong>())>{header, {}, {}};
    }

    // The precedence of `name` in place of that of the last terminal.
    template <class Name, class = checked_operator<Name>>
    [[nodiscard]] constexpr rule prec(const Name& name) const {
        return {{header, header.left, header.flags, operator_of(name), header.wording}, parts, action};
    }

    // Under GLR, if a text has two parses, the one whose rule has the higher number wins. The default is 0.
    [[nodiscard]] constexpr rule prefer(int preference) const {
        const int flags = (header.flags & (one_preference - 1)) + preference * one_preference;
        return {{header, header.left, flags, header.level, header.wording}, parts, action};
    }

    // A syntax error inside this rule, after its first symbol, starts with these words.
    template <text_like Text>
    [[nodiscard]] constexpr rule on_error(const Text& wording) const {
        return {{header, header.left, header.flags, header.level, text_of(wording)}, parts, action};
    }

    constexpr void describe(outline& out) const {
        const node_id node = out.count;
        header.open(out, &type_tag<T>);
        unpack_parts::apply(parts, describe_each{out});
        if (header.level.kind != node_kind::group && !out.overflowed) header.add_level(out, node);
    }
};

template <class T, class... Given>
constexpr rule<T, no_action_given, symbol_type<Given>...> rule_of(const rule_header& header,
                                                                  const Given&... symbols) {
    return {header, hana::basic_tuple<symbol_type<Given>...>{symbol_of(symbols)...}, {}};
}

} // namespace rightmost::detail
