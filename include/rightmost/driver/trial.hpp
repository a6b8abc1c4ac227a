// Trying a terminal on a stack without changing the stack: lookahead correction.
#pragma once

#include <rightmost/driver/descent.hpp>
#include <rightmost/driver/limits.hpp>
#include <rightmost/support/small_stack.hpp>
#include <rightmost/table/frozen_table.hpp>

#include <cstddef>

namespace rightmost::detail {

// Whether the parser would shift (or accept) the terminal, after whatever it reduces first. The stack is
// state_at(0) to state_at(walk.top).
template <parse_limits Limits>
constexpr bool would_shift(const driving_table auto& table, const auto& state_at, auto walk,
                           symbol_id terminal) {
    using room = storage<Limits>;
    std::size_t top = walk.top;
    small_stack<int, room::frames, room::grows> pushed;
    const auto current = [&] { return pushed.size() > 0 ? pushed.peek() : state_at(top); };
    for (;;) {
        int move = action_move(table, current(), terminal);
        if (move <= table.first_reduce) return walk.end_with(move) != 0;
        int popped = 0; // of the right side, by a fused move that did not push it
        for (production_id production = move - table.first_reduce; production > 0;
             production = move - table.state_count) {
            for (; popped < table.pop_count[production]; ++popped)
                if (pushed.size() > 0)
                    pushed.pop();
                else
                    --top;
            move = goto_move(table, current(), production);
            popped = 1;
            if (pushed.size() == 0)
                if (const int known =
                        walk.recall(top, static_cast<std::uint64_t>(move * max_terminals + terminal));
                    known != walk.unknown)
                    return walk.end_with(known) != 0;
        }
        // With more new entries than states, one state has led to itself: declared conflicts made a loop.
        if (pushed.size() > static_cast<std::size_t>(table.state_count) ||
            (!room::grows && pushed.size() == room::frames))
            return walk.end_with(0) != 0;
        pushed.push(int{move});
    }
}

} // namespace rightmost::detail
