// Finding a grammar's own words for an error: those of the innermost rule that it lies in, and those of the
// nonterminals that were expected.
#pragma once

#include <rightmost/data/rule_tables.hpp>
#include <rightmost/data/terminal_set.hpp>
#include <rightmost/runtime/glr/fork_resolver.hpp>
#include <rightmost/runtime/stack/trial.hpp>

#include <bit>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>

namespace rightmost::detail {

// A state's kernel lists every rule that the parser might have been in at that point. Going down the stack,
// only those that lead to the states above are still being parsed.
template <bool UsesHeap>
struct wording_finder {
    const rule_tables& rules;
    const wording_tables& wordings;
    item_id* scratch; // room for two of the largest kernel

    // Empty if there is none.
    [[nodiscard]] RIGHTMOST_DETAIL_COLD constexpr std::string_view find(const stack_view& stack,
                                                                        std::size_t top) const {
        stack_walk<UsesHeap> walk(stack, top);
        return wordings.of(static_cast<production_id>(walk.end_with(innermost(stack, top, walk))));
    }

private:
    // Production 0 has no wording.
    constexpr production_id innermost(const stack_view& stack, std::size_t top,
                                      stack_walk<UsesHeap>& walk) const {
        item_id *live = scratch, *above = scratch + wordings.largest_kernel;
        for (std::size_t at = top, above_count = 0; at > 0; --at, std::swap(live, above)) {
            const state_id state = rules.automaton_state[stack.state_at(at)];
            std::size_t count = 0;
            std::uint64_t hash = 0;
            for (int i = rules.first_kernel[state]; i < rules.first_kernel[state + 1]; ++i) {
                const item_id item = rules.kernel[i];
                bool leads_up = at == top;
                for (std::size_t other = 0; other < above_count && !leads_up; ++other)
                    leads_up = leads_to(item, above[other]);
                if (!leads_up) continue;
                if (rules.after_dot[item] >= 0 && !wordings.of(rules.production_of[item]).empty())
                    return rules.production_of[item];
                live[count++] = item;
                hash = (hash + static_cast<unsigned>(item)) * 0x9E3779B97F4A7C15U;
            }
            above_count = count;
            // The highest bit distinguishes these entries from those of a trial.
            if (const std::int64_t known = walk.recall(at, hash | std::uint64_t{1} << 63);
                known != walk.unknown)
                return static_cast<production_id>(known);
        }
        return 0;
    }

    // Whether `above` is `item` with its dot advanced, or starts a derivation of the symbol after the dot of
    // `item`.
    [[nodiscard]] constexpr bool leads_to(item_id item, item_id above) const {
        if (rules.after_dot[item] < 0) return false;
        const symbol_id started = rules.left[rules.production_of[above]];
        return above == item + 1 ||
               (above > 1 && rules.after_dot[above - 2] < 0 &&
                has_bit(wordings.left_corners,
                        64 * rules.after_dot[item] * blocks_for(rules.symbol_count) + started));
    }
};

// The descriptions of the nonterminals that could have started on a stack, or else in the states `at_forks`.
// One is left out if a larger one has all its tokens.
template <parse_limits Limits, bool HasForks>
RIGHTMOST_DETAIL_COLD constexpr description_set
descriptions_at(const lr_tables& table, const description_tables& all, const stack_view& stack,
                std::size_t top, const terminal_set& expected, const heap_array<expecting_state>* at_forks) {
    description_set starting, chosen;
    const auto add = [&](int state, symbol_id terminal) {
        for (int each = 0; each < all.words.size; ++each)
            if (all.starts(each, state) && has_bit(all.first_of(each), terminal)) starting.insert(each);
    };
    for (std::size_t at = 0; at_forks != nullptr && at < at_forks->size(); ++at)
        add((*at_forks)[at].state, (*at_forks)[at].terminal);
    for (auto at = expected.begin(); at_forks == nullptr && at != expected.end(); ++at) {
        const symbol_id terminal = at.number();
        const trial_end end = try_terminal<Limits>(table, stack, top, terminal);
        add(stack.state_at(top), terminal);
        if (end.production != 0)
            if (const int state = table.go_to(stack.state_at(end.top), end.production);
                state < table.state_count)
                add(state, terminal);
        if constexpr (HasForks)
            if (graph_stack<!HasForks> graph(table); end.move >= table.first_fork)
                graph.takes(stack, graph.reset(top), terminal, [&](int state) { add(state, terminal); });
    }
    const auto covers = [&](int one, int other) {
        for (int i = 0; i < all.set_width; ++i)
            if ((all.first_of(other)[i] & ~all.first_of(one)[i]) != 0) return false;
        return true;
    };
    for (int each = 0; each < all.words.size; ++each) {
        bool is_needed = starting.has(each);
        for (int other = 0; other < all.words.size && is_needed; ++other)
            is_needed =
                !starting.has(other) || !covers(other, each) || (other >= each && covers(each, other));
        if (is_needed) chosen.insert(each);
    }
    return chosen;
}

} // namespace rightmost::detail
