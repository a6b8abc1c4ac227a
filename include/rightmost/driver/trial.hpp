// Trying a terminal on a stack without changing the stack: lookahead correction.
#pragma once

#include <rightmost/driver/descent.hpp>
#include <rightmost/driver/limits.hpp>
#include <rightmost/support/small_stack.hpp>
#include <rightmost/table/frozen_table.hpp>

#include <cstddef>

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

    static constexpr int max_moves = 1 << 17;
};

// The stack is state_at(0) to state_at(walk.top); a production that is `reduced` has been popped from it.
template <parse_limits Limits>
constexpr trial_end try_terminal(const driving_table auto& table, const auto& state_at, auto walk,
                                 symbol_id terminal, production_id reduced = 0) {
    using room = storage<Limits>;
    std::size_t top = walk.top;
    small_stack<int, room::frames, room::grows> pushed;
    const auto current = [&] { return pushed.size() > 0 ? pushed.peek() : state_at(top); };
    trial_end end{reduced != 0 ? table.first_reduce + reduced : action_move(table, current(), terminal), 0,
                  top};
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
            move = goto_move(table, current(), production);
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
        move = loops ? 0 : action_move(table, move, terminal);
    }
    walk.end_with(end.as_number());
    return end;
}

// The frames of a stack that stays as it is, for trials. `descend(top)` gives a walk down from one.
template <class StateAt, class Descend>
struct stack_view {
    StateAt state_at;
    Descend descend;
};

template <class StateAt, class Descend>
stack_view(StateAt, Descend) -> stack_view<StateAt, Descend>;

} // namespace rightmost::detail
