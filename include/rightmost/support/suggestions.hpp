// Which known key an unknown one may be a misspelling of.
#pragma once

#include <rightmost/support/heap_array.hpp>
#include <rightmost/support/text.hpp>

#include <cstddef>
#include <string_view>

namespace rightmost::detail {

// Insertions, deletions, changes and swaps of neighbours (optimal string alignment), in any case.
constexpr std::size_t edit_distance(std::string_view one, std::string_view other) {
    const std::size_t width = other.size() + 1;
    heap_array<std::size_t> cells;
    cells.reserve_more((one.size() + 1) * width);
    for (std::size_t i = 0; i <= one.size(); ++i)
        for (std::size_t j = 0; j < width; ++j) {
            std::size_t best = i + j;
            const auto consider = [&](std::size_t back, std::size_t cost) {
                if (cost += cells[i * width + j - back]; cost < best) best = cost;
            };
            if (i > 0 && j > 0) {
                consider(1, 1);
                consider(width, 1);
                consider(width + 1, lower_case(one[i - 1]) == lower_case(other[j - 1]) ? 0 : 1);
            }
            if (i > 1 && j > 1 && one[i - 1] == other[j - 2] && one[i - 2] == other[j - 1])
                consider(2 * width + 2, 1);
            cells.push_back(best);
        }
    return cells.back();
}

struct nearest_name {
    std::size_t index = 0;
    bool is_close = false; // enough to be what was meant
    bool is_near = false;  // enough to be worth naming

    // What a message says before and after the name.
    [[nodiscard]] constexpr std::string_view opening() const {
        return is_close ? "; did you mean " : "; the nearest known one is ";
    }
    [[nodiscard]] constexpr std::string_view closing() const { return is_close ? "?" : ""; }
};

// The nearest of the given things, each of which has a `key`.
constexpr nearest_name nearest(std::string_view key, const auto& names) {
    key = key.substr(0, 64);
    std::size_t index = 0, least = ~std::size_t{0};
    for (std::size_t i = 0; i < names.size(); ++i)
        if (const std::size_t distance = edit_distance(key, names[i].key); distance < least) {
            least = distance;
            index = i;
        }
    return {index, least <= (key.size() + 1) / 3, least <= (key.size() + 1) / 2};
}

} // namespace rightmost::detail
