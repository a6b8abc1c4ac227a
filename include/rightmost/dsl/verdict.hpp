// Deciding whether a grammar makes a parser, and saying why not.
#pragma once

#include <rightmost/dsl/hand_written.hpp>

namespace rightmost::detail {

template <const auto& Grammar, method Method>
constexpr bool has_declared_conflicts() {
    using stages = parser_stages<Grammar, Method>;
    constexpr bool as_declared =
        stages::table::get().shift_reduce == stages::plain::get().expected_shift_reduce &&
        stages::table::get().reduce_reduce == stages::plain::get().expected_reduce_reduce;
    return as_declared;
}

template <const auto& Grammar, method Method>
constexpr bool check_analysis() {
    using stages = parser_stages<Grammar, Method>;
    static_assert(!stages::checks::get().refused && !stages::table::get().refused,
                  "the grammar has a mistake");
    return true;
}

template <const auto& Grammar, method Method>
constexpr bool check_parser() {
    using stages = parser_stages<Grammar, Method>;
    static_assert(check_analysis<Grammar, Method>());
    static_assert(!stages::packed::get().refused && !stages::scanning::get().refused,
                  "the grammar has a mistake");
    static_assert(has_declared_conflicts<Grammar, Method>(),
                  "the grammar has a conflict that lr::expect does not declare");
    return true;
}

} // namespace rightmost::detail
