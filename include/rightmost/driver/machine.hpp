// The shift-reduce loop, driven by the packed table.
#pragma once

#include <rightmost/driver/parse_stack.hpp>

#include <string_view>

namespace rightmost::detail {

template <driving_table Table, token_source Source, value_keeper Values, parse_limits Limits>
struct machine : parse_stack<Table, Values, Limits> {
    using stack = parse_stack<Table, Values, Limits>;

    Source& source;

    constexpr machine(const Table& tables, Source& tokens, Values& keeper, std::string_view input,
                      const Limits& bounds)
        : stack(tables, keeper, input, bounds), source(tokens) {}

    constexpr stop run() {
        window now = this->open();
        lookahead token = this->ahead;
        const stop why = loop(this->table, now, token);
        this->top = this->depth_of(now.top);
        this->ahead = token;
        return why;
    }

private:
    using frame = typename stack::frame;
    using window = typename stack::window;

    RIGHTMOST_DETAIL_INLINE constexpr stop loop(const Table& tables, window& now, lookahead& token) {
        const char* const text_end = this->text.data() + this->text.size();
        for (int state = now.top->state;;) {
            int move = tables.default_move[state];
            if (tables.action_base[state] != 0) {
                if (token.terminal == lookahead::not_read) read(now, token, text_end, state);
                move = action_move(tables, state, token.terminal);
            }
            production_id production = move - tables.first_reduce;
            if (production < 0) {
                if (move == 0) [[unlikely]]
                    return stop::rejected;
                if (!this->has_room(now)) [[unlikely]]
                    return stop::too_deep;
                if (!this->shift(now, token.terminal, token.begin, token.end)) [[unlikely]]
                    return stop::token_refused;
                token.terminal = lookahead::not_read;
                if (move < tables.state_count) {
                    now.top->state = state = move;
                    continue;
                }
                production = move - tables.state_count;
            } else if (production == 0) [[unlikely]] {
                return stop::accepted;
            } else if (now.top == now.limit && tables.pop_count[production] == 0) [[unlikely]] {
                if (is_looping(now.top, token.terminal)) return stop::rejected;
                if (!this->has_room(now)) return stop::too_deep;
            }
            do {
                if (!this->reduce(now, production, tables.pop_count[production])) [[unlikely]]
                    return stop::rule_refused;
                state = goto_move(tables, now.top[-1].state, production);
            } while ((production = state - tables.state_count) > 0);
            this->enter(now, state);
        }
    }

    RIGHTMOST_DETAIL_INLINE constexpr void read(const window& now, lookahead& token, const char* text_end,
                                                int state) {
        const char* const from = token.end;
        source.read(token, text_end, state);
        this->note_lookahead(now);
        // A state's reductions may have lookaheads that belong to another context. Such a token may have
        // matched, or its hand-written function may have failed.
        if constexpr (Source::contextual)
            if (token.terminal == this->table.terminal_count
                    ? source.has_failure()
                    : action_move(this->table, state, token.terminal) > this->table.first_reduce)
                token = corrected(now.top, token, from);
    }

    constexpr bool takes(const frame* at_top, symbol_id terminal) {
        const frame* const bottom = this->frames.data();
        return would_shift<Limits>(
            this->table, [bottom](std::size_t at) { return bottom[at].state; }, this->depth_of(at_top),
            terminal);
    }

    // Empty rules can fill the stack without reading on, if a declared conflict favours them.
    RIGHTMOST_DETAIL_COLD constexpr bool is_looping(const frame* at_top, symbol_id terminal) {
        return terminal != lookahead::not_read && !takes(at_top, terminal);
    }

    RIGHTMOST_DETAIL_NOINLINE constexpr lookahead corrected(const frame* at_top, lookahead token,
                                                            const char* from) {
        if (token.terminal == 0 ||
            (token.terminal != this->table.terminal_count && takes(at_top, token.terminal)))
            return token;
        lookahead other{lookahead::not_read, from, from};
        source.read_among(other, this->text.data() + this->text.size(),
                          [&](symbol_id terminal) { return takes(at_top, terminal); });
        return other;
    }
};

} // namespace rightmost::detail
