// What stands in for a parser after its static_assert has failed.
#pragma once

#include <rightmost/data/parser_path.hpp>
#include <rightmost/dsl/grammar.hpp>
#include <rightmost/runtime/errors/result.hpp>
#include <rightmost/runtime/lexer/external_lexer.hpp>

#include <cstddef>
#include <type_traits>

namespace rightmost::detail {

// No program that has one of these compiles. They agree with whatever the user's own static_asserts claim, so
// that the compiler reports the cause and nothing after it.
template <class T>
struct agreeable {
    constexpr operator T() const { return std::is_same_v<T, bool> ? static_cast<T>(1) : T{}; }
    constexpr bool operator!() const { return true; }

    template <class Other>
    constexpr bool operator==(const Other&) const {
        return true;
    }
};

struct agreeable_error : parse_error {
    agreeable<std::size_t> line, column, offset, length; // NOLINT(*-shadow*)
};

template <class T>
struct agreeable_result : result<T> {
    constexpr agreeable_result() : result<T>(result_access::empty<T>()) {}

    constexpr bool operator!() const { return true; }
    constexpr agreeable<bool> has_value() const { return {}; }
    constexpr agreeable_error error() const { return {}; }
};

template <class T>
struct agreeable_number_result : agreeable_result<T> {
    constexpr agreeable<T> operator*() const { return {}; }
    constexpr agreeable<T> value() const { return {}; }
};

template <class T>
struct refused_parser {
    using value_type = T;
    template <const auto& Symbol>
    using from = refused_parser<typename std::remove_cvref_t<decltype(Symbol)>::value_type>;
    using outcome =
        std::conditional_t<std::is_arithmetic_v<T>, agreeable_number_result<T>, agreeable_result<T>>;

    static constexpr outcome parse(auto&&...) { return {}; }
    static constexpr outcome parse_tokens(auto&&...) { return {}; }
    template <class Result = result<lexeme>>
    static constexpr auto lexer(auto&&...) {
        return [] { return Result(); };
    }
    static constexpr agreeable<bool> accepts(auto&&...) { return {}; }
    static constexpr parser_path path(auto&&...) { return {}; }
    static constexpr terminal_id terminal(const auto&) { return terminal_id::unknown; }
    static constexpr terminal_id literal(std::string_view) { return terminal_id::unknown; }
};

// The type of the first rule's value: a guess at that of a grammar which cannot be read.
template <class First, class... Rest>
auto first_value_among();

template <class T, class... Others>
auto first_value_in(const rule<T, Others...>*) -> std::type_identity<T>;

template <class First, class... Rest>
auto first_value_in(const part_group<First, Rest...>*) -> decltype(first_value_among<First, Rest...>());

auto first_value_in(const void*) -> std::nullptr_t;

template <class First, class... Rest>
auto first_value_among() {
    using found = decltype(first_value_in(static_cast<const First*>(nullptr)));
    if constexpr (std::is_null_pointer_v<found> && sizeof...(Rest) > 0)
        return first_value_among<Rest...>();
    else
        return found{};
}

template <class Grammar, class Found = decltype(first_value_among<std::remove_cvref_t<Grammar>>())>
using first_value =
    typename std::conditional_t<std::is_null_pointer_v<Found>, std::type_identity<void>, Found>::type;

} // namespace rightmost::detail
