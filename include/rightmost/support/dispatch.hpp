// A switch over the numbers from 0 to a count that only a template knows.
#pragma once

#include <rightmost/support/compiler.hpp>

#include <type_traits>
#include <utility>

namespace rightmost::detail {

// A pack cannot be expanded into case labels, so they are written out, and the unused ones discarded.
#define RIGHTMOST_DETAIL_CASE(n)                                                                             \
    case n:                                                                                                  \
        if constexpr ((n) * step < Count) {                                                                  \
            if constexpr (step == 1)                                                                         \
                return Cases::template on<First + (n)>(arguments...);                                        \
            else                                                                                             \
                return dispatch<Cases, (((n) + 1) * step < Count ? step : Count - (n) * step),               \
                                First + (n) * step>(index, arguments...);                                    \
        }                                                                                                    \
        break;
#define RIGHTMOST_DETAIL_8_CASES(n)                                                                          \
    RIGHTMOST_DETAIL_CASE(n)                                                                                 \
    RIGHTMOST_DETAIL_CASE((n) + 1)                                                                           \
    RIGHTMOST_DETAIL_CASE((n) + 2)                                                                           \
    RIGHTMOST_DETAIL_CASE((n) + 3)                                                                           \
    RIGHTMOST_DETAIL_CASE((n) + 4)                                                                           \
    RIGHTMOST_DETAIL_CASE((n) + 5) RIGHTMOST_DETAIL_CASE((n) + 6) RIGHTMOST_DETAIL_CASE((n) + 7)

// Returns Cases::on<index>(arguments...), which is an int. The index is from First to First + Count - 1.
template <class Cases, int Count, int First = 0, class... Arguments>
RIGHTMOST_DETAIL_INLINE constexpr int dispatch(int index, Arguments&... arguments) {
    constexpr int step = Count <= 64 ? 1 : Count <= 64 * 64 ? 64 : 64 * 64;
    switch ((index - First) / step) {
        RIGHTMOST_DETAIL_8_CASES(0)
        RIGHTMOST_DETAIL_8_CASES(8)
        RIGHTMOST_DETAIL_8_CASES(16)
        RIGHTMOST_DETAIL_8_CASES(24)
        RIGHTMOST_DETAIL_8_CASES(32)
        RIGHTMOST_DETAIL_8_CASES(40)
        RIGHTMOST_DETAIL_8_CASES(48)
        RIGHTMOST_DETAIL_8_CASES(56)
    default: break;
    }
    RIGHTMOST_DETAIL_UNREACHABLE();
    return 0;
}

// Calls visit(std::integral_constant<int, index>{}). It is for a few cases that are not hot.
template <int Count>
constexpr void with_constant([[maybe_unused]] int index, [[maybe_unused]] const auto& visit) {
    [&]<int... Index>(std::integer_sequence<int, Index...>) {
        [[maybe_unused]] const bool in_order[]{
            true, (index == Index && (visit(std::integral_constant<int, Index>{}), true))...};
    }(std::make_integer_sequence<int, Count>{});
}

#undef RIGHTMOST_DETAIL_8_CASES
#undef RIGHTMOST_DETAIL_CASE

} // namespace rightmost::detail
