// Trying a terminal on a stack without changing the stack: lookahead correction.
#pragma once

#include <rightmost/data/lr_tables.hpp>
#include <rightmost/runtime/errors/limits.hpp>
#include <rightmost/runtime/stack/stack_walk.hpp>
#include <rightmost/support/small_stack.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>

namespace rightmost::detail {

// Where the reductions for a terminal end, and the lowest point that they pass.
struct trial_end {
    int move;                 // a shift, the accept, a fork or 0
    production_id production; // whose left side is pushed on `top`; 0 if none is reduced
    std::size_t top;

    [[nodiscard]] constexpr std::int64_t as_number() const {
        return (static_cast<std::int64_t>(top) * max_productions + production) * max_moves + move;
    }

    static constexpr trial_end of(std::int64_t number) {
        return {static_cast<int>(number % max_moves), static_cast<int>(number / max_moves % max_productions),
                static_cast<std::size_t>(number / max_moves / max_productions)};
    }
};

// Makes the reductions that the terminal calls for, on the frames up to `top` and on a scratch stack above
// them. If `reduced` is a production, its handle has already been popped from those frames.
template <parse_limits Limits, std::derived_from<stack_view> Stack>
constexpr trial_end try_terminal(const lr_tables& table, const Stack& stack, std::size_t top,
                                 symbol_id terminal, production_id reduced = 0) {
    using room = storage<Limits>;
    stack_walk<room::grows> walk(stack, top);
    small_stack<int, room::frames, room::grows> pushed;
    const auto current = [&] { return pushed.size() > 0 ? pushed.peek() : stack.state_at(top); };
    trial_end end{reduced != 0 ? table.first_reduce + reduced : table.action(current(), terminal), 0, top};
    // `popped` of the right side are not on the stack, as after a fused move.
    for (int &move = end.move, popped = reduced != 0 ? max_rule_length : 0;
         move > table.first_reduce && move < table.first_fork; popped = 0) {
        for (production_id production = move - table.first_reduce; production > 0;
             production = move - table.state_count) {
            for (; popped < table.pop_count[production]; ++popped)
                if (pushed.size() > 0)
                    pushed.pop();
                else
                    --top;
            move = table.go_to(current(), production);
            popped = 1;
            if (pushed.size() != 0) continue;
            end = {move, production, top};
            if (const std::int64_t known =
                    walk.recall(top, static_cast<std::uint64_t>(move * 2 * max_terminals + terminal));
                known != walk.unknown)
                return trial_end::of(walk.end_with(known));
        }
        // With more new entries than states, one state has led to itself: declared conflicts made a loop.
        const bool loops = pushed.size() > static_cast<std::size_t>(table.state_count) ||
                           (!room::grows && pushed.size() == room::frames);
        if (!loops) pushed.push(int{move});
        move = loops ? 0 : table.action(move, terminal);
    }
    walk.end_with(end.as_number());
    return end;
}

} // namespace rightmost::detail
