// A priority queue of numbers, for shortest paths.
#pragma once

#include <cstdint>

namespace rightmost::detail {

// Of equal costs, the lowest number comes first.
template <int Capacity>
struct min_heap {
    int size;
    std::int64_t entries[static_cast<unsigned>(Capacity)];

    [[nodiscard]] constexpr bool full() const { return size == Capacity; }

    constexpr void push(int cost, int number) {
        const std::int64_t entry = std::int64_t{cost} << 32 | number;
        int at = size++;
        for (; at > 0 && entries[(at - 1) / 2] > entry; at = (at - 1) / 2)
            entries[at] = entries[(at - 1) / 2];
        entries[at] = entry;
    }

    constexpr int pop() {
        const auto number = static_cast<int>(entries[0] & 0x7FFFFFFF);
        const std::int64_t last = entries[--size];
        int at = 0;
        for (int child = 1; child < size; at = child, child = 2 * child + 1) {
            if (child + 1 < size && entries[child + 1] < entries[child]) ++child;
            if (last <= entries[child]) break;
            entries[at] = entries[child];
        }
        entries[at] = last;
        return number;
    }
};

} // namespace rightmost::detail
