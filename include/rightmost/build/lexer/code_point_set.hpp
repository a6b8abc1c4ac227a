// A set of code points, as sorted ranges that do not touch.
#pragma once

#include <rightmost/build/lexer/case_folding.hpp>
#include <rightmost/support/bit_sets.hpp>
#include <rightmost/support/capacity.hpp>

namespace rightmost::detail {

struct code_point_set {
    int count;
    int low[max_class_ranges + 1], high[max_class_ranges + 1];
    bit_block kinds; // all characters of these are members too
    bool overflowed;
    int work; // for the owner to collect

    // The first range that ends at or after the code point.
    [[nodiscard]] constexpr int find(int code_point) const {
        int first = 0;
        for (int end = count; first < end;)
            if (const int middle = (first + end) / 2; high[middle] < code_point)
                first = middle + 1;
            else
                end = middle;
        return first;
    }

    constexpr void insert(int from, int to) {
        const int first = find(from - 1);
        int end = first;
        for (; end < count && low[end] <= to + 1; ++end) {
            from = low[end] < from ? low[end] : from;
            to = high[end] > to ? high[end] : to;
        }
        work += 70 + (end == first + 1 ? 0 : 4 * (count - first));
        if (end == first) {
            if (count == max_class_ranges) {
                overflowed = true;
                return;
            }
            for (int i = count++; i > first; --i) {
                low[i] = low[i - 1];
                high[i] = high[i - 1];
            }
        } else if (end > first + 1) {
            for (int i = end; i < count; ++i) {
                low[i - (end - first - 1)] = low[i];
                high[i - (end - first - 1)] = high[i];
            }
            count -= end - first - 1;
        }
        low[first] = from;
        high[first] = to;
    }

    // Replaces the set with its complement among the code points from 0 to `last`.
    constexpr void negate(int last) {
        int from = 0;
        int kept = 0;
        for (int i = 0; i < count; ++i, work += 8) {
            const int to = low[i] - 1;
            const int next = high[i] + 1;
            if (from <= to) {
                low[kept] = from;
                high[kept++] = to;
            }
            from = next;
        }
        if (from <= last) {
            low[kept] = from;
            high[kept++] = last;
        }
        count = kept;
    }

    // For each member among the code points of the run, adds the one that is `shift` further on.
    constexpr void fold(const folding_run& run) {
        for (int at = run.first; at <= run.last;) {
            const int range = find(at);
            work += 50;
            if (range == count) return;
            if (low[range] > at) {
                at += (low[range] - at + run.stride - 1) / run.stride * run.stride;
                continue;
            }
            const int to = run.stride > 1 ? at : high[range] < run.last ? high[range] : run.last;
            insert(at + run.shift, to + run.shift);
            at = to + run.stride;
        }
    }

    constexpr void unfold(const folding_run& run) {
        fold({run.first + run.shift, run.last + run.shift, -run.shift, run.stride});
    }
};

} // namespace rightmost::detail
