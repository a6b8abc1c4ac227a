// The shift-reduce loop, driven by the packed table.
#pragma once

#include <rightmost/driver/chains.hpp>
#include <rightmost/driver/parse_stack.hpp>
#include <rightmost/lexer/match.hpp>

#include <cstddef>
#include <string_view>
#include <utility>

namespace rightmost::detail {

// For a parser that has no code.
struct no_code {
    static constexpr bool hands_over = false, forgets_nothing = false;
};

// Where there is Code, this machine takes the steps that the code leaves to it, and then hands the stack
// back.
template <driving_table Table, token_source Source, value_keeper Values, parse_limits Limits,
          class Code = no_code>
struct machine
    : parse_stack<Table, Values, Limits, Values::explains && !Code::forgets_nothing,
                  Source::contextual || Values::recovers || reads_ahead<Source> || streams<Values>> {
    using stack = typename machine::parse_stack;

    Source& source;

    constexpr machine(const Table& tables, Source& tokens, Values& keeper, std::string_view input,
                      const Limits& bounds)
        : stack(tables, keeper, input, bounds), source(tokens) {}

    constexpr stop run() {
        if constexpr (reads_ahead<Source>) source.forget_choices();
        window now = this->open();
        lookahead token = this->ahead;
        const stop why = loop(this->table, now, token);
        this->top = this->depth_of(now.top);
        this->ahead = token;
        return why;
    }

    // Whether the parser could have gone on with the terminal in place of the lookahead.
    constexpr bool expects(symbol_id terminal) {
        if constexpr (reads_ahead<Source>)
            if (const word* const known = source.expected()) return has_bit(known, terminal);
        return this->would_have_shifted(terminal);
    }

    // Whether the error lies beyond the stack, which still stands at a fork.
    constexpr bool has_stayed_behind() {
        if constexpr (reads_ahead<Source>) return !stack::recovers && source.expected() != nullptr;
        return false;
    }

    // Does what actions have asked for about errors and the lookahead.
    RIGHTMOST_DETAIL_INLINE constexpr void obey([[maybe_unused]] lookahead& token) {
        if constexpr (takes_requests<Values>) {
            steering& steered = this->steered;
            if (std::exchange(steered.asked.errok, false)) steered.is_alert = true;
            if (std::exchange(steered.asked.clearin, false)) token = cleared(token);
        }
    }

protected:
    int reads_before_code_ = 0;
    bool is_noted_ = false; // code has reduced on the token that is read next

private:
    RIGHTMOST_DETAIL_COLD constexpr lookahead cleared(lookahead token) {
        steering& steered = this->steered;
        if constexpr (reads_ahead<Source>) source.forget_choices();
        if (token.terminal == lookahead::not_read) {
            if (std::exchange(steered.put_back_when, 0) != this->tokens_read + 1) return token;
            source.put_back({lookahead::not_read, nullptr, nullptr});
            this->tokens_read += stack::one_token;
            token.end = steered.put_back_end;
        } else if (const std::string_view rest = this->text.substr(this->offset_of(token.end) - this->origin);
                   token.terminal == no_token(this->table.terminal_count) && token.begin == token.end &&
                   !rest.empty()) {
            token.end += decode_utf8(rest).size;
        }
        static_cast<void>(source.take_failure());
        ++steered.cleared;
        return {lookahead::not_read, token.end, token.end};
    }

    static constexpr bool skips_chains = has_long_chains<Table> && stack::room::grows;
    std::conditional_t<skips_chains, chain_cache, bare_frame> chains_{};

    using frame = typename stack::frame;
    using window = typename stack::window;

    // Each load here waits for the one before, so the shape of the loop is what keeps that chain short: the
    // numbers are as wide as an address, and a unit production finds its row of GOTO still in `uncovered`.
    RIGHTMOST_DETAIL_INLINE constexpr stop loop(const Table& tables, window& now, lookahead& token) {
        const char* const text_end = this->text.data() + this->text.size();
        std::ptrdiff_t uncovered = this->depth_of(now.top) == 0 ? 0 : tables.goto_base[now.top[-1].state];
        for (std::ptrdiff_t state = now.top->state;;) {
            if constexpr (Code::hands_over)
                if (token.terminal == lookahead::not_read && reads_before_code_ == 0 &&
                    Code::resume.elements[state] != 0 && source.suits_code())
                    return stop::handed_over;
            std::ptrdiff_t move = next_move(tables, now, token, text_end, state);
            if constexpr (reads_ahead<Source>)
                if (move >= tables.first_fork) [[unlikely]] {
                    // A copy, so that `token` can stay in registers.
                    lookahead at_fork = token;
                    this->top = this->depth_of(now.top);
                    move = source.choose(*this, at_fork, static_cast<int>(move));
                    token = at_fork;
                }
            std::ptrdiff_t production = move - tables.first_reduce;
            if (production < 0) {
                if (may_starve<Source> && move < 0) [[unlikely]]
                    return stop::starved;
                if (move == 0) [[unlikely]]
                    return stop::rejected;
                if (!this->has_room(now)) [[unlikely]]
                    return stop::too_deep;
                if (!this->shift(now, token.terminal, token.begin, token.end)) [[unlikely]]
                    return stop::token_refused;
                token.terminal = lookahead::not_read;
                uncovered = tables.goto_base[state];
                if (move < tables.state_count) {
                    this->set_state(now, static_cast<int>(state = move));
                    continue;
                }
                production = move - tables.state_count;
            } else if (production == 0) [[unlikely]] {
                return stop::accepted;
            } else if constexpr (skips_chains) {
                if (token.terminal != lookahead::not_read && tables.is_link[production]) {
                    state = chains_.end_of(tables, uncovered, production, token.terminal);
                    if ((production = state - tables.state_count) < 0) {
                        this->enter(now, static_cast<int>(state));
                        continue;
                    }
                }
            }
            do {
                if (const int length = tables.pop_count[production]; length != 1) {
                    if (now.top == now.limit && length == 0) [[unlikely]] {
                        if (is_looping(now.top, token.terminal)) return stop::rejected;
                        if (!this->has_room(now)) return stop::too_deep;
                    }
                    this->join(now, length);
                    uncovered = tables.goto_base[now.top[-1].state];
                }
                if (!this->reduce(now, static_cast<production_id>(production))) [[unlikely]]
                    return stop::rule_refused;
                if constexpr (takes_requests<Values>)
                    if (this->steered.asked.accept || this->steered.asked.abort) [[unlikely]]
                        return this->steered.asked.abort ? stop::aborted : stop::accepted;
                state = tables.gotos.value[uncovered + tables.left_column[production]];
            } while ((production = state - tables.state_count) > 0);
            this->enter(now, static_cast<int>(state));
            obey(token);
        }
    }

    // Reads a token only if the state needs one.
    RIGHTMOST_DETAIL_INLINE constexpr int next_move(const Table& tables, const window& now, lookahead& token,
                                                    const char* text_end, std::ptrdiff_t state) {
        if (token.terminal != lookahead::not_read) return action_move(tables, state, token.terminal);
        if (tables.action_base[state] == 0) [[unlikely]]
            return tables.default_move[state];
        read(now, token, text_end, static_cast<int>(state));
        if (may_starve<Source> && token.terminal == lookahead::not_read) [[unlikely]]
            return -1;
        return action_move(tables, state, token.terminal);
    }

    RIGHTMOST_DETAIL_INLINE constexpr void read(const window& now, lookahead& token, const char* text_end,
                                                int state) {
        if constexpr (Source::contextual)
            source.read(token, text_end, state,
                        [this, top = now.top](symbol_id terminal) RIGHTMOST_DETAIL_INLINE_LAMBDA {
                            const int move = action_move(this->table, top->state, terminal);
                            return move > this->table.first_reduce ? takes(top, terminal) : move != 0;
                        });
        else
            source.read(token, text_end, state);
        if (may_starve<Source> && token.terminal == lookahead::not_read) return;
        if constexpr (Code::hands_over) {
            if (reads_before_code_ > 0) --reads_before_code_;
            if (std::exchange(is_noted_, false)) return;
        }
        this->note_lookahead(now);
    }

    RIGHTMOST_DETAIL_NOINLINE constexpr bool takes(const frame* at_top, symbol_id terminal) {
        return would_shift<Limits>(this->table, this->view(), this->depth_of(at_top), terminal);
    }

    // Empty rules can fill the stack without reading on, if a declared conflict favours them.
    RIGHTMOST_DETAIL_COLD constexpr bool is_looping(const frame* at_top, symbol_id terminal) {
        return terminal != lookahead::not_read && !takes(at_top, terminal);
    }
};

} // namespace rightmost::detail
