// Going through a tree with all the patterns of a query.
#pragma once

#include <rightmost/query/matcher.hpp>
#include <rightmost/query/text_pattern.hpp>
#include <rightmost/runtime/stack/parse_stack.hpp>

#include <algorithm>
#include <cstddef>
#include <span>
#include <string_view>
#include <utility>

namespace rightmost::detail {

class query_search {
public:
    struct found_match {
        std::size_t begin, number;        // of its first node; in the order in which they were found
        std::size_t pattern, first, last; // the last two among `captures`
    };

    heap_array<found_match> matches;
    heap_array<captured_node> captures;

    constexpr query_search(const query_program& program, const tree_storage& tree, stretch within)
        : program_(program), tree_(tree), within_(within), matcher_(program, tree) {}

    constexpr void run(node_index top) {
        heap_array<std::pair<node_index, node_index>> open;
        for (enter_row(top, top + 1, open); open.size() != 0;) {
            const node_index node = open.back().first++;
            if (node == open.back().second || tree_.nodes[node].begin >= within_.end) {
                open.shrink_to(open.size() - 1);
            } else if (touches(tree_.nodes[node].begin, tree_.nodes[node].end)) {
                for (const pattern_entry& entry : program_.patterns_of_kind[tree_.nodes[node].symbol])
                    if (entry.asks_only_kind && program_.patterns[entry.pattern].predicates.size() == 0)
                        add_match(entry, node);
                    else
                        try_pattern(entry, node, node + 1, false);
                if (const stored_node& own = tree_.unfolded(node); own.count != 0)
                    enter_row(own.first, own.first + own.count, open);
            }
        }
        if (program_.rows.size() != 0)
            std::sort(matches.begin(), matches.end(), [](const found_match& one, const found_match& other) {
                return std::pair(one.begin, one.number) < std::pair(other.begin, other.number);
            });
    }

private:
    using capture_list = std::span<const captured_node>;

    [[nodiscard]] constexpr bool touches(std::size_t begin, std::size_t end) const {
        return begin < within_.end && (end > within_.begin || begin >= within_.begin);
    }

    constexpr void enter_row(node_index first, node_index last,
                             heap_array<std::pair<node_index, node_index>>& open) {
        for (const std::size_t pattern : program_.rows)
            try_pattern({pattern, program_.patterns[pattern].step}, first, last, true);
        open.push_back({within_.begin == 0 ? first : tree_.first_past(first, last, within_.begin - 1), last});
    }

    [[nodiscard]] constexpr capture_list captures_of(std::size_t match) const {
        return {matcher_.found.data() + (match == 0 ? 0 : matcher_.ends[match - 1]),
                matcher_.found.data() + matcher_.ends[match]};
    }

    constexpr void add_match(const pattern_entry& entry, node_index node) {
        const std::size_t first = captures.size();
        for (const std::size_t name : program_.steps[entry.step].captures) captures.push_back({node, name});
        matches.push_back({tree_.nodes[node].begin, matches.size(), entry.pattern, first, captures.size()});
    }

    constexpr void try_pattern(const pattern_entry& entry, node_index first, node_index last, bool is_row) {
        const query_pattern& pattern = program_.patterns[entry.pattern];
        matcher_.search(entry.step, first, last);
        const bool may_overlap = pattern.may_overlap && matcher_.ends.size() > 1;
        if (may_overlap) index_captures();
        for (std::size_t match = 0; match < matcher_.ends.size(); ++match) {
            const capture_list own = captures_of(match);
            if (is_row && (own.empty() ||
                           !touches(tree_.nodes[own.front().node].begin, tree_.nodes[own.back().node].end)))
                continue;
            if ((may_overlap && is_part_of_another(match)) ||
                !std::all_of(pattern.predicates.begin(), pattern.predicates.end(),
                             [&](const query_predicate& each) { return holds(each, own); }))
                continue;
            matches.push_back({tree_.nodes[is_row ? own[0].node : first].begin, matches.size(), entry.pattern,
                               captures.size(), captures.size() + own.size()});
            captures.append(own.data(), own.size());
        }
    }

    constexpr void index_captures() {
        owners_.shrink_to(0);
        for (std::size_t match = 0; match < matcher_.ends.size(); ++match)
            for (const captured_node& each : captures_of(match)) owners_.push_back({each, match});
        std::sort(owners_.begin(), owners_.end());
    }

    // As in tree-sitter, a match is dropped if another has all its captures. Only the matches that share its
    // rarest capture need to be checked.
    [[nodiscard]] constexpr bool is_part_of_another(std::size_t match) const {
        const capture_list own = captures_of(match);
        if (own.empty()) return match != 0 || owners_.size() != 0;
        const auto first_with = [&](captured_node capture, std::size_t owner) {
            return std::lower_bound(owners_.begin(), owners_.end(), owned{capture, owner});
        };
        std::span<const owned> rivals(owners_.begin(), owners_.end());
        for (const captured_node& each : own)
            if (const std::span<const owned> others(first_with(each, 0),
                                                    first_with(each, matcher_.ends.size()));
                others.size() < rivals.size())
                rivals = others;
        return std::any_of(rivals.begin(), rivals.end(), [&](const owned& rival) {
            const std::size_t size = captures_of(rival.second).size();
            return (size > own.size() || (size == own.size() && rival.second < match)) &&
                   std::all_of(own.begin(), own.end(), [&](const captured_node& each) {
                       return std::binary_search(owners_.begin(), owners_.end(), owned{each, rival.second});
                   });
        });
    }

    [[nodiscard]] constexpr std::string_view text_of(node_index node) const {
        return tree_.text_of(tree_.nodes[node].begin, tree_.nodes[node].end);
    }

    constexpr bool passes(const query_predicate& test, std::string_view text, capture_list own) {
        if (test.pattern.size() != 0) return is_found_in(*test.pattern[0], text, scratch_);
        for (const captured_node& each : own)
            if (each.name == test.other_capture) return text_of(each.node) == text;
        return std::any_of(test.texts.begin(), test.texts.end(),
                           [&](const heap_array<char>& each) { return as_view(each) == text; });
    }

    constexpr bool holds(const query_predicate& test, capture_list own) {
        for (const captured_node& each : own)
            if (each.name == test.capture &&
                (passes(test, text_of(each.node), own) != test.is_negated) == test.is_any)
                return test.is_any;
        return !test.is_any;
    }

    using owned = std::pair<captured_node, std::size_t>; // by a match

    const query_program& program_;
    const tree_storage& tree_;
    stretch within_;
    step_matcher matcher_;
    heap_array<owned> owners_;
    heap_array<char> scratch_;
};

} // namespace rightmost::detail
