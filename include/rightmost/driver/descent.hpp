// Walking down a deep stack again and again, in linear time.
#pragma once

#include <rightmost/support/heap_array.hpp>

#include <cstddef>
#include <cstdint>
#include <utility>

namespace rightmost::detail {

// What a walk came to after it had passed a frame in some condition. A frame has the number of its last note,
// and loses that when it changes. Nothing below a frame changes before the frame does.
struct descent_note {
    std::uint64_t condition;
    std::int64_t outcome;
    std::uint32_t earlier; // of the same frame; notes count from 1
};

// A walk from the top of the stack. Right recursion makes it as long as the stack is deep, so a long one
// leaves notes every so often, and ends at the first that an earlier one has left. `notes_at(depth)` points
// to a frame's number, or is null.
template <class NotesAt>
class descent {
public:
    static constexpr int unknown = -1;

    std::size_t top;

    constexpr descent(std::size_t from, heap_array<descent_note>& notes, NotesAt notes_at)
        : top(from), last_(from), notes_(notes), first_(notes.size()), notes_at_(notes_at) {}

    // The outcome from this frame on, if it is known.
    constexpr std::int64_t recall(std::size_t depth, std::uint64_t condition) {
        const bool has_crossed = depth / distance != std::exchange(last_, depth) / distance;
        if (!has_crossed || top - depth < distance) return unknown;
        std::uint32_t* const last_note = notes_at_(depth);
        if (last_note == nullptr) return unknown;
        for (std::uint32_t at = *last_note; at != 0; at = notes_.data()[at - 1].earlier)
            if (notes_.data()[at - 1].condition == condition) return notes_.data()[at - 1].outcome;
        notes_.push_back({condition, unknown, *last_note});
        *last_note = static_cast<std::uint32_t>(notes_.size());
        return unknown;
    }

    constexpr std::int64_t end_with(std::int64_t outcome) {
        for (std::size_t at = first_; at < notes_.size(); ++at) notes_.data()[at].outcome = outcome;
        return outcome;
    }

private:
    static constexpr std::size_t distance = 64;

    std::size_t last_;
    heap_array<descent_note>& notes_;
    std::size_t first_;
    NotesAt notes_at_;
};

// For a stack that is walked only once, or whose depth is fixed.
struct plain_descent {
    static constexpr int unknown = -1;

    std::size_t top;

    static constexpr std::int64_t recall(std::size_t, std::uint64_t) { return unknown; }
    static constexpr std::int64_t end_with(std::int64_t outcome) { return outcome; }
};

} // namespace rightmost::detail
