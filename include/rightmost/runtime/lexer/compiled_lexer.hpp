// Choosing the simplest lexer that does for a grammar.
#pragma once

#include <rightmost/runtime/errors/limits.hpp>
#include <rightmost/runtime/lexer/layout_lexer.hpp>
#include <rightmost/runtime/lexer/plain_lexer.hpp>

#include <cstddef>
#include <type_traits>

namespace rightmost::detail {

template <class Rules, parse_limits Limits>
auto room_for() {
    if constexpr (storage<Limits>::grows) {
        return growing_room{};
    } else {
        constexpr std::size_t scans = Rules::data->loop_states != 0 ? Rules::data->scans_to_keep() : 1;
        return fixed_room<Rules::data->has_state_changes ? Limits::depth + 1 : 1,
                          Rules::data->newline != 0 ? Limits::depth + 1 : 1, scans,
                          Rules::data->has_assertions ? scans : 1, typename Rules::user>{};
    }
}

template <class Rules, parse_limits Limits, class Room = decltype(room_for<Rules, Limits>())>
using compiled_lexer = std::conditional_t<
    is_plain(*Rules::data) && !Rules::is_partial, plain_lexer<Rules>,
    std::conditional_t<Rules::data->newline == 0, text_lexer<Rules, Room>, layout_lexer<Rules, Room>>>;

} // namespace rightmost::detail
