// Declarations for the lexer: modes, priorities, further spellings of a token, and the offside rule.
#pragma once

#include <rightmost/dsl/grammar.hpp>

#include <concepts>
#include <string_view>
#include <type_traits>

namespace rightmost {
namespace detail {

template <class Matcher, class Terminal>
struct spelling_part : skip_part<Matcher> {
    hana::basic_tuple<Terminal> parts;

    constexpr void describe(outline& out) const {
        out.open(this->entry(node_kind::spelling));
        unpack_parts::apply(parts, describe_each{out});
    }
};

template <class T>
concept extra_rule = requires { typename T::is_lexer_rule; };

template <class Given>
constexpr auto terminal_of([[maybe_unused]] const Given& given) {
    if constexpr (operator_like<Given>)
        return symbol_of(given);
    else
        return decltype(stand_in_for<wanted::terminal, Given, std::is_base_of_v<stand_in, Given>>()){};
}

template <class Given>
constexpr auto lexer_rule_of(const Given& given) {
    if constexpr (extra_rule<Given>)
        return given;
    else if constexpr (operator_like<Given>)
        return symbol_of(given);
    else
        return decltype(stand_in_for<wanted::lexer_rule, Given, std::is_base_of_v<stand_in, Given>>()){};
}

template <class Action, class... Rules>
struct lexer_part {
    using is_part = void;

    node_kind kind;
    raw_text name;
    origin place;
    hana::basic_tuple<Rules...> parts;
    mode_change change = mode_change::stay;
    raw_text target{};
    Action action{};

    constexpr void describe(outline& out) const {
        constexpr int flags = std::same_as<Action, no_action_given> ? 0 : has_then;
        out.open({kind, static_cast<int>(change) + flags, name, target, nullptr, &place});
        unpack_parts::apply(parts, describe_each{out});
    }
};

template <class... Rules>
constexpr lexer_part<no_action_given, Rules...> lexer_part_of(node_kind kind, const named_symbol& named,
                                                              const Rules&... rules) {
    return {kind, named.name, named, hana::basic_tuple<Rules...>{rules...}};
}

struct mode_name : named_symbol {};

template <class Part>
struct mode_trigger;

template <class Action, class... Rules>
struct mode_trigger<lexer_part<Action, Rules...>> : lexer_part<Action, Rules...> {
    using part = lexer_part<Action, Rules...>;

    // The lexer calls `function(state, text)` after the token has matched, to change the grammar's
    // lr::lexer_state.
    template <callable_object Function>
        requires std::same_as<Action, no_action_given>
    [[nodiscard]] constexpr mode_trigger<lexer_part<Function, Rules...>> then(Function function,
                                                                              call_site where = {}) const {
        return {{this->kind, this->name, where, this->parts, this->change, this->target, function}};
    }
    [[nodiscard]] constexpr part push(const mode_name& inner, call_site where = {}) const {
        return with(mode_change::push, inner.name, where);
    }
    [[nodiscard]] constexpr part pop(call_site where = {}) const { return with(mode_change::pop, {}, where); }
    [[nodiscard]] constexpr part go(const mode_name& next, call_site where = {}) const {
        return with(mode_change::go, next.name, where);
    }

private:
    [[nodiscard]] constexpr part with(mode_change how, raw_text to, const origin& where) const {
        return {this->kind, this->name, where, this->parts, how, to, this->action};
    }
};

struct layout_token : typed_token {
    using value_type = void;

    constexpr void describe(outline& out) const {
        out.add({node_kind::token, from_layout | gives_nothing, name, {}, &type_tag<void>, nullptr});
    }
};

} // namespace detail

// A set of tokens and skips that the lexer matches for a while. Modes of one name are one mode.
struct mode : detail::mode_name {
    constexpr explicit mode(std::string_view called, detail::call_site where = {})
        : detail::mode_name{{where, detail::raw(called)}} {}

    // The mode matches these tokens, literals, skips and spellings.
    template <class First, class... Rest>
    [[nodiscard]] constexpr auto has(const First& first, const Rest&... rest) const {
        return detail::lexer_part_of(detail::node_kind::mode, *this, detail::lexer_rule_of(first),
                                     detail::lexer_rule_of(rest)...);
    }

    // The same as `has`, but `.then`, `.push`, `.pop` or `.go` can follow.
    template <class First, class... Rest>
    [[nodiscard]] constexpr auto on(const First& first, const Rest&... rest) const {
        return detail::mode_trigger<decltype(has(first, rest...))>{has(first, rest...)};
    }

    // The mode also matches everything that the other mode does, with the same changes of mode, unless it
    // declares its own.
    [[nodiscard]] constexpr detail::lexer_part<detail::no_action_given>
    like(const detail::mode_name& other, detail::call_site where = {}) const {
        return {detail::node_kind::mode, name, where, {}, detail::mode_change::absent, other.name};
    }
};

// The mode in which the lexer starts. It has every token and skip that no mode names.
inline constexpr mode main_mode{"main", detail::call_site{{}, detail::origin{}}};

// The lexer owns an S, which `.then` of a mode changes and hand-written tokens may take as their first
// parameter.
template <std::regular S>
inline constexpr detail::declaration<detail::node_kind::lexer_state, S> lexer_state{};

// Among matches of equal length, these win in this order.
template <class First, class... Rest>
constexpr auto priority(const First& first, const Rest&... rest) {
    return detail::lexer_part_of(detail::node_kind::priority, {}, detail::lexer_rule_of(first),
                                 detail::lexer_rule_of(rest)...);
}

// A further pattern or function for a token or a literal, with modes and a priority of its own.
template <class Terminal, detail::matcher_like Given>
constexpr auto spelling(const Terminal& terminal, const Given& text, detail::call_site where = {}) {
    using given = decltype(detail::terminal_of(terminal));
    return detail::spelling_part<detail::matcher_type<Given>, given>{
        rightmost::skip(text, where), boost::hana::basic_tuple<given>{detail::terminal_of(terminal)}};
}

inline constexpr detail::layout_token newline{{{{}, {"newline", 7}}, nullptr}};
inline constexpr detail::layout_token indent{{{{}, {"indent", 6}}, nullptr}};
inline constexpr detail::layout_token dedent{{{{}, {"dedent", 6}}, nullptr}};

// Makes the lexer produce lr::newline, lr::indent and lr::dedent. The arguments are pairs of brackets,
// between which line ends are ignored.
template <class... Brackets>
constexpr auto layout(const Brackets&... brackets) {
    static_assert(sizeof...(Brackets) % 2 == 0, "lr::layout takes pairs of an opening and a closing bracket");
    return detail::lexer_part_of(detail::node_kind::layout, {}, newline, indent, dedent,
                                 detail::terminal_of(brackets)...);
}

// Between the brackets of lr::layout, a line end counts if the parser can take it, and may start an indented
// block.
inline constexpr detail::declaration<detail::node_kind::blocks_in_brackets> blocks_in_brackets{};

} // namespace rightmost
