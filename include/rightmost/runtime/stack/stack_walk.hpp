// Looking at a parser's stack, and walking down a deep one again and again in linear time.
#pragma once

#include <rightmost/support/heap_array.hpp>

#include <cstddef>
#include <cstdint>
#include <utility>

namespace rightmost::detail {

// The outcome of a walk that passed a frame in a given condition. A frame stores the number of its last
// entry, and drops that when it changes. Nothing below a frame can change before the frame itself does.
struct memo_entry {
    std::uint64_t condition;
    std::int64_t outcome;
    std::uint32_t earlier; // of the same frame; entries count from 1
};

using stack_walk_memo = heap_array<memo_entry>;

inline constexpr std::size_t no_text = ~std::size_t{0};

// The frames of a stack that stays as it is, whatever their type. Frame 0 has the start state.
class stack_view {
public:
    stack_walk_memo* memo; // null for a stack that is walked only once, or whose depth is fixed

    [[nodiscard]] constexpr virtual int state_at(std::size_t depth) const = 0;
    // The offset of the frame's text; `no_text` if it has none, or if the parser keeps no spans.
    [[nodiscard]] constexpr virtual std::size_t begin_at(std::size_t depth) const = 0;
    // Where the frame keeps the number of its last entry; null if it cannot have one.
    [[nodiscard]] constexpr virtual std::uint32_t* memo_at(std::size_t depth) const = 0;

protected:
    constexpr explicit stack_view(stack_walk_memo* entries) : memo(entries) {}
};

// A walk down from the top of the stack. Right recursion can make it as long as the stack is deep. So a long
// walk leaves a memo entry at intervals, and stops at the first entry that an earlier walk has left.
template <bool UsesHeap>
class stack_walk {
public:
    static constexpr int unknown = -1;

    constexpr stack_walk(const stack_view& stack, std::size_t top) : stack_(stack), top_(top), last_(top) {}

    // The outcome from this frame on, if it is known.
    constexpr std::int64_t recall([[maybe_unused]] std::size_t depth,
                                  [[maybe_unused]] std::uint64_t condition) {
        if constexpr (UsesHeap)
            if (depth / distance != std::exchange(last_, depth) / distance && top_ - depth >= distance &&
                stack_.memo != nullptr) [[unlikely]]
                return look_up(*stack_.memo, stack_.memo_at(depth), condition);
        return unknown;
    }

    constexpr std::int64_t end_with(std::int64_t outcome) {
        for (; added_ != 0; --added_) (*stack_.memo)[stack_.memo->size() - added_].outcome = outcome;
        return outcome;
    }

private:
    static constexpr std::size_t distance = 64;

    RIGHTMOST_DETAIL_NOINLINE constexpr std::int64_t look_up(stack_walk_memo& memo, std::uint32_t* last_entry,
                                                             std::uint64_t condition) {
        if (last_entry == nullptr) return unknown;
        for (std::uint32_t at = *last_entry; at != 0; at = memo[at - 1].earlier)
            if (memo[at - 1].condition == condition) return memo[at - 1].outcome;
        memo.push_back({condition, unknown, *last_entry});
        *last_entry = static_cast<std::uint32_t>(memo.size());
        ++added_;
        return unknown;
    }

    const stack_view& stack_;
    std::size_t top_, last_, added_ = 0;
};

} // namespace rightmost::detail
