// The driver of a parser that a build step has written as direct code, and the steps which that code takes.
#pragma once

#include <rightmost/runtime/driver/driver.hpp>

#include <concepts>
#include <type_traits>

namespace rightmost::detail {

// The lexer has `read_listed`.
template <class Code, table_source Tables, token_source Lexer, value_keeper Values, parse_limits Limits>
class direct_driver : public driver<Tables, Lexer, Values, Limits> {
    using tabled = driver<Tables, Lexer, Values, Limits>;
    using typename tabled::registers;

public:
    using tabled::load, tabled::store, tabled::table, tabled::tabled;

    stop run() { return Code::direct_code(*this); }

    RIGHTMOST_DETAIL_INLINE bool has_token(registers& now) {
        if (now.token.terminal != lookahead::not_read) return true;
        if constexpr (tabled::has_forks)
            if (this->lexer.forks.is_busy()) return false;
        return this->lexer.read_listed(now.token) && (this->count_lookahead(now), true);
    }

    // The stack has room for these steps.
    RIGHTMOST_DETAIL_INLINE void shift_plain(registers& now) {
        this->template push_token<true>(now, now.token.begin, now.token.end, false);
        now.token.terminal = lookahead::not_read;
    }

    RIGHTMOST_DETAIL_INLINE bool shift_value(registers& now) {
        if constexpr (!std::same_as<Values, no_values>)
            if (!convert(now.token.terminal, now.token.begin, now.token.end)) return false;
        return shift_plain(now), true;
    }

    // One move by the table. Leaves the production that is to be reduced, or 0.
    RIGHTMOST_DETAIL_INLINE stop take_row(registers& now, int& production) {
        now.state = now.top->state;
        const auto move = static_cast<int>(this->past_fork(now, this->next_move(now)));
        if (move == 0 || move == table->first_reduce) return move == 0 ? stop::rejected : stop::accepted;
        if (move > table->first_reduce) return production = move - table->first_reduce, stop::none;
        if (const stop why = this->shift(now); why != stop::none) return why;
        if (move < table->state_count) this->set_state(now, move);
        production = move < table->state_count ? 0 : move - table->state_count;
        return stop::none;
    }

    // The production is a std::integral_constant.
    RIGHTMOST_DETAIL_INLINE stop reduce_by(registers& now, auto production) {
        const int length = table->pop_count[production];
        if (length == 0 && now.top == now.limit) [[unlikely]]
            if (const stop why = this->make_room(now); why != stop::none) return why;
        if (length != 1) this->join(now, length);
        return this->run_action(now, production) ? stop::none : stop::rule_refused;
    }

private:
    RIGHTMOST_DETAIL_NOINLINE bool convert(symbol_id terminal, const char* begin, const char* end) {
        return this->values.shift(terminal, begin, end);
    }
};

} // namespace rightmost::detail
