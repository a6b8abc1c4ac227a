// What a user can set for one parse.
#pragma once

#include <concepts>
#include <cstddef>

namespace rightmost {

struct limits {
    std::size_t depth = 10'000;               // symbols on the parser's stack
    std::size_t errors = 100;                 // after this many, recovery gives up
    std::size_t token = std::size_t{1} << 30; // bytes that a stream holds while it waits for a token to end
    std::size_t lookahead = std::size_t{1} << 16; // bytes that it shows a hand-written token beyond its match
};

// In place of `limits`: stacks of this depth in the caller's frame, and no heap. It keeps one error.
template <std::size_t Depth>
    requires(Depth > 0)
struct fixed_stack {
    static constexpr std::size_t depth = Depth;
    static constexpr std::size_t errors = 1;
};

namespace detail {

template <class Limits>
struct storage;

template <>
struct storage<limits> {
    static constexpr bool grows = true;
    static constexpr std::size_t frames = 66;

    template <class T>
    static constexpr std::size_t values = sizeof(T) <= 64     ? 64
                                          : sizeof(T) <= 1024 ? 4096 / sizeof(T)
                                                              : 4; // NOLINT(bugprone-sizeof-expression)
};

// One more frame is for the start state, and one for the symbol that exceeds the depth.
template <std::size_t Depth>
struct storage<fixed_stack<Depth>> {
    static constexpr bool grows = false;
    static constexpr std::size_t frames = Depth + 2;

    template <class T>
    static constexpr std::size_t values = Depth + 1;
};

template <class Limits>
concept parse_limits = requires { storage<Limits>::grows; };

} // namespace detail
} // namespace rightmost
