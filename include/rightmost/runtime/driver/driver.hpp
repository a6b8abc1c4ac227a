// The LR driver: look up ACTION for the state and the next token, and shift, reduce, accept or stop at an
// error.
//
// `data/lr_tables.hpp` has the form of the tables. `driver_steps.hpp` has the steps by which features attach:
// the lexer, the values, forks, unit chains, requests of actions, and parsers that also exist as code.
#pragma once

#include <rightmost/runtime/driver/driver_steps.hpp>

#include <cstddef>
#include <string_view>

namespace rightmost::detail {

template <table_source Tables, token_source Lexer, value_keeper Values, parse_limits Limits,
          class Code = no_code>
class driver : public driver_steps<Tables, Lexer, Values, Limits, Code> {
    using steps = driver_steps<Tables, Lexer, Values, Limits, Code>;

public:
    using steps::table;

    constexpr driver(Tables tables, Lexer& tokens, Values& keeper, std::string_view input,
                     const Limits& bounds)
        : steps(tables, tokens, keeper, input, bounds) {}

    // It can be run again after it has stopped, as recovery and streams do.
    constexpr stop run() {
        registers now = load();
        return store(now, loop(now));
    }

protected:
    using typename steps::registers;

    RIGHTMOST_DETAIL_INLINE constexpr registers load() {
        if constexpr (steps::has_forks) this->lexer.forks.forget_choices();
        registers now{this->open(), this->ahead, this->text_end(), this->frames.data()[this->top].state, 0};
        if (this->top != 0) now.uncovered = table->goto_base[now.top[-1].state];
        return now;
    }

    RIGHTMOST_DETAIL_INLINE constexpr stop store(const registers& now, stop why) {
        this->top = this->depth_of(now.top);
        this->ahead = now.token;
        return why;
    }

    RIGHTMOST_DETAIL_INLINE constexpr stop loop(registers& now) {
        for (;;) {
            if (this->can_code_resume(now)) return stop::handed_over;
            const std::ptrdiff_t move = this->past_fork(now, next_move(now));
            std::ptrdiff_t production = move - table->first_reduce;
            if (production < 0) {
                if (move <= 0) [[unlikely]] // an error, or the end of a stream's text so far
                    return move == 0 ? stop::rejected : stop::starved;
                if (const stop why = shift(now); why != stop::none) [[unlikely]]
                    return why;
                if (move < table->state_count) {
                    this->set_state(now, static_cast<int>(now.state = move));
                    continue;
                }
                production = move - table->state_count; // the state that it would enter can only reduce this
            } else if (production == 0) [[unlikely]] {
                return stop::accepted;
            } else if ((production = this->past_unit_chain(now, production)) == 0) {
                continue;
            }
            if (const stop why = reduce(now, production); why != stop::none) [[unlikely]]
                return why;
        }
    }

    // ACTION, or -1 if a stream needs more text. It reads a token only if the state needs one. Moves below
    // `first_reduce` are shifts, the others are reductions, and 0 is an error.
    RIGHTMOST_DETAIL_INLINE constexpr int next_move(registers& now) {
        const std::ptrdiff_t row = table->action_base[now.state];
        if (now.token.terminal != lookahead::not_read)
            return table->action(now.state, row, now.token.terminal);
        if (row == 0) [[unlikely]]
            return table->default_move[now.state];
        return this->read(now) ? this->corrected(now, table->action(now.state, row, now.token.terminal)) : -1;
    }

    RIGHTMOST_DETAIL_INLINE constexpr stop shift(registers& now) {
        if (!this->has_room(now)) [[unlikely]]
            return stop::too_deep;
        if (!this->take_token(now, now.token.terminal, now.token.begin, now.token.end)) [[unlikely]]
            return stop::token_refused;
        now.token.terminal = lookahead::not_read;
        now.uncovered = table->goto_base[now.state];
        return stop::none;
    }

    // Pops the handle, runs the action, and takes GOTO from the state that is uncovered. That move may be
    // fused with a reduction too.
    RIGHTMOST_DETAIL_INLINE constexpr stop reduce(registers& now, std::ptrdiff_t production) {
        do {
            if (const int length = table->pop_count[production]; length != 1) {
                if (now.top == now.limit && length == 0) [[unlikely]]
                    if (const stop why = this->make_room(now); why != stop::none) return why;
                this->join(now, length);
                now.uncovered = table->goto_base[now.top[-1].state];
            }
            if (!this->run_action(now, static_cast<production_id>(production))) [[unlikely]]
                return stop::rule_refused;
            if (const stop why = this->requested_stop(); why != stop::none) return why;
            now.state = table->gotos[now.uncovered + table->left_column[production]];
        } while ((production = now.state - table->state_count) > 0);
        this->enter(now, static_cast<int>(now.state));
        this->apply_requests(now.token);
        return stop::none;
    }
};

} // namespace rightmost::detail
