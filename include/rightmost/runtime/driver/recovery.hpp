// Recovering from errors as yacc does: pop to a state that shifts `error`, and discard tokens until one fits.
#pragma once

#include <rightmost/runtime/driver/error_reporter.hpp>

#include <cstddef>
#include <cstdint>
#include <utility>

namespace rightmost::detail {

// A template only so that a file whose grammars have no `error` rule does not compile it.
template <bool UsesHeap = true>
class error_recovery : error_reporter<UsesHeap> {
public:
    using error_reporter<UsesHeap>::error_reporter;

    // Reports the error. Returns whether the driver is to run again.
    RIGHTMOST_DETAIL_COLD constexpr bool handle(stopped_parser& parser, stop why) {
        driver_state& driver = parser.driver;
        if (!parser.recovers) return this->report(parser, why), false;
        if (has_ended_early_ && why == stop::rejected) return false;
        const bool is_errok = has_recovered_ && driver.requested.errok_requested;
        const std::uint64_t shifted = shifted_since_recovery(driver);
        const bool can_go_on = this->report(parser, why, is_errok || shifted >= quiet_tokens);
        if (std::exchange(driver.requested.asked, {}).abort || !can_go_on || has_ended_early_) return false;
        if (shifted != 0 || driver.requested.cleared != 0) resumed_.shrink_to(0);
        return recover(parser, why == stop::rejected,
                       why == stop::token_refused || (why == stop::rejected && shifted == 0 && !is_errok),
                       why == stop::rule_refused ? driver.refused_rule.begin
                                                 : this->token_span(driver).begin);
    }

private:
    // After a recovery, syntax errors go unreported until this many tokens have been shifted.
    static constexpr std::uint64_t quiet_tokens = 3;

    [[nodiscard]] constexpr std::uint64_t shifted_since_recovery(const driver_state& driver) const {
        if (!has_recovered_) return quiet_tokens;
        return (driver.tokens_read - read_at_recovery_) / one_token -
               (driver.ahead.terminal != lookahead::not_read ? 1 : 0) - driver.requested.cleared;
    }

    // Pops to a state that shifts `error`, and makes that the lookahead.
    constexpr bool recover(stopped_parser& parser, bool is_rejected, bool discard, std::size_t faulty_from) {
        driver_state& driver = parser.driver;
        lookahead& ahead = driver.ahead;
        if (this->errors_.size() >= this->error_limit_) return false;
        std::size_t depth = driver.top;
        while (depth > 0 && !shifts_error(parser, depth)) --depth;
        if (!shifts_error(parser, depth)) return end_early(parser);
        discard = is_going_round({parser.stack.state_at(depth), depth}) || discard;
        const bool holds_token = ahead.terminal != lookahead::not_read;
        if (discard && (!holds_token || ahead.terminal == end_of_input)) return end_early(parser);

        while (driver.top > depth) pop(parser, faulty_from);
        const char* const again = parser.abandon_modes(faulty_from, is_rejected);
        if (again != nullptr) ahead.begin = again;
        const bool puts_back = holds_token && (!discard || again != nullptr);
        if (puts_back) parser.put_back();
        control_state& control = driver.requested;
        control = {{},
                   false,
                   0,
                   puts_back     ? driver.tokens_read + 1
                   : holds_token ? 0
                                 : control.put_back_when,
                   puts_back ? ahead.end : control.put_back_end};
        ahead = {parser.table.error_terminal, driver.place_of(driver.error_begin = faulty_from),
                 puts_back ? ahead.begin : ahead.end};
        has_recovered_ = true;
        read_at_recovery_ = driver.tokens_read;
        return true;
    }

    static constexpr bool shifts_error(const stopped_parser& parser, std::size_t depth) {
        const int move = parser.table.action(parser.stack.state_at(depth), parser.table.error_terminal);
        return move != 0 && move < parser.table.first_reduce;
    }

    static constexpr void pop(stopped_parser& parser, std::size_t& faulty_from) {
        const std::size_t depth = parser.driver.top--;
        parser.discard(parser.stack.state_at(depth));
        if (const std::size_t begin = parser.stack.begin_at(depth); begin != no_text) faulty_from = begin;
    }

    // If the text ends before recovery succeeds, its longest valid prefix gives the partial value.
    constexpr bool end_early(stopped_parser& parser) {
        driver_state& driver = parser.driver;
        if (driver.ahead.terminal != end_of_input) return false;
        std::size_t whole_until = driver.shifted_end;
        for (; !parser.would_shift(parser.table, parser.stack, driver.top, end_of_input);
             pop(parser, whole_until))
            if (driver.top == 0) return false;
        driver.shifted_end = whole_until;
        return has_ended_early_ = true;
    }

    struct resumption {
        int state;
        std::size_t depth;
    };

    // In yacc, an `error` rule that always fails or asks for errok can loop for ever. Recovery is in such a
    // loop if it reaches the same state again, no lower on the stack, without having shifted a token.
    constexpr bool is_going_round(const resumption& now) {
        for (resumption& earlier : resumed_) {
            if (earlier.state != now.state) continue;
            if (earlier.depth <= now.depth) return true;
            earlier = now;
            return false;
        }
        resumed_.push_back(now);
        return false;
    }

    heap_array<resumption> resumed_; // since the last token was shifted
    bool has_recovered_ = false, has_ended_early_ = false;
    std::uint64_t read_at_recovery_ = 0;
};

} // namespace rightmost::detail
