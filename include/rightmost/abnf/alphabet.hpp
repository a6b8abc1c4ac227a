// ABNF has no tokens. Its terminals are the largest sets of characters that all its classes treat alike.
#pragma once

#include <rightmost/abnf/reader.hpp>

namespace rightmost::detail {

// The ends of all ranges cut the values into intervals. Each class then splits every terminal that it partly
// contains.
struct abnf_alphabet : job {
    static constexpr int max_intervals = max_terminals - 1;

    int interval_count;
    int first_value[max_intervals + 8];
    int terminal_of[max_intervals + 8]; // 0 for an interval that no class has
    int terminal_count;                 // they count from 1

    // Visits the intervals of the class that starts at a range, and returns the work.
    constexpr int for_intervals(const abnf_tree& tree, int range, const auto& visit) const {
        int spent = 0;
        for (bool goes_on = true; goes_on; range = tree.nodes[range].next) {
            const abnf_node& node = tree.nodes[range];
            for (int at = interval_at(node.low); at < interval_count && first_value[at] <= node.high;
                 ++at, spent += 20)
                if (first_value[at] < first_surrogate || first_value[at] > last_surrogate) visit(at);
            if (node.any_case) visit(interval_at(node.low ^ 0x20));
            goes_on = node.joins_next;
            spent += 150;
        }
        return spent;
    }

    constexpr void advance(const abnf_reader& tree) {
        if (once()) {
            interval_count = 1;
            if (tree.has_code_points) cut_out(first_surrogate, last_surrogate);
        }
        for (enter(); more(tree.node_count); ++cursor) {
            const abnf_node& node = tree.nodes[cursor + 1];
            if (node.form == abnf_form::range) cut_out(node.low, node.high);
            if (node.any_case) cut_out(node.low ^ 0x20, node.low ^ 0x20);
            if (node.joins_next) is_joined[node.next] = true;
        }
        for (enter(); more(tree.node_count); ++cursor)
            if (tree.nodes[cursor + 1].form == abnf_form::range && !is_joined[cursor + 1])
                split_by(tree, cursor + 1);
    }

    bool is_joined[abnf_tree::max_nodes];
    // For each terminal: how many intervals it has, how many of them are in the current class, and the new
    // terminal that takes those.
    int size[max_intervals + 8], inside[max_intervals + 8], heir[max_intervals + 8];
    int seen_by[max_intervals + 8]; // by interval

private:
    [[nodiscard]] constexpr int interval_at(int value) const {
        int first = 0;
        for (int end = interval_count; first + 1 < end;) {
            const int middle = (first + end) / 2;
            (first_value[middle] <= value ? first : end) = middle;
        }
        return first;
    }

    constexpr void cut_out(int low, int high) {
        for (const int value : {low, high + 1}) {
            const int before = interval_at(value);
            work += 70;
            if (first_value[before] == value) continue;
            for (int at = interval_count++; at > before + 1; --at, work += 3)
                first_value[at] = first_value[at - 1];
            first_value[before + 1] = value;
        }
        if (interval_count > max_intervals) refuse_over(max_intervals, "ends of ranges");
    }

    constexpr void split_by(const abnf_tree& tree, int range) {
        work += 2 * for_intervals(tree, range, [&](int at) {
                    if (std::exchange(seen_by[at], range) != range) ++inside[terminal_of[at]];
                });
        for_intervals(tree, range, [&](int at) {
            if (std::exchange(seen_by[at], 0) != range) return;
            const int old = terminal_of[at];
            if (heir[old] == 0) heir[old] = old != 0 && inside[old] == size[old] ? old : ++terminal_count;
            --size[old];
            ++size[terminal_of[at] = heir[old]];
            if (--inside[old] == 0) heir[old] = 0;
        });
    }
};

} // namespace rightmost::detail
