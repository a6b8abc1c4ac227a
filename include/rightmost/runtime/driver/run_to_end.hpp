// Running a driver until it accepts or gives up, and handing each error to the code that all grammars share.
#pragma once

#include <rightmost/runtime/driver/driver.hpp>
#include <rightmost/runtime/driver/recovery.hpp>

#include <cstddef>
#include <optional>
#include <type_traits>

namespace rightmost::detail {

// Values has `failures()`, `discard(state)` and `reword(error, stack, top, at_forks)`; that of a stream has
// `place` too.
template <class Driver>
class stopped_driver final : public stopped_parser {
public:
    constexpr stopped_driver(Driver& running, const stack_view& now, const stack_view& then)
        : stopped_parser(running, now, then,
                         &detail::would_shift<typename Driver::limits_type, Driver::has_forks, stack_view>,
                         expected_of(running)),
          running_(running) {}

    constexpr std::optional<parse_error> lexer_failure() override {
        std::optional<parse_error> failure = running_.lexer.take_failure();
        if (!failure && driver.ahead.terminal == no_token(table.terminal_count))
            running_.lexer.identify(driver.ahead);
        return failure;
    }

    constexpr void put_back() override {
        if constexpr (Driver::recovers) running_.lexer.put_back(driver.ahead);
    }

    [[nodiscard]] constexpr bool can_occur(symbol_id terminal) const override {
        return running_.lexer.can_give(terminal);
    }

    constexpr const char* abandon_modes([[maybe_unused]] std::size_t offset,
                                        [[maybe_unused]] bool is_rejected) override {
        if constexpr (Driver::recovers)
            return running_.lexer.abandon_modes(offset, driver.ahead, is_rejected);
        else
            return nullptr;
    }

    constexpr void discard([[maybe_unused]] int state) override {
        if constexpr (Driver::recovers) running_.values.discard(state);
    }

    constexpr void reword(parse_error& error) override {
        const heap_array<expecting_state>* at_forks = nullptr;
        // Unless the parser recovers, its stack has stayed behind at the fork.
        if constexpr (Driver::has_forks)
            if (!recovers && expected_by_forks != nullptr) at_forks = &running_.lexer.forks.expecting();
        running_.values.reword(error, stack_when_read, driver.top_when_read, at_forks);
    }

    constexpr bool place([[maybe_unused]] parse_error& error, [[maybe_unused]] std::size_t offset,
                         [[maybe_unused]] std::size_t length) override {
        if constexpr (Driver::is_streamed) running_.values.place(error, offset, length);
        return Driver::is_streamed;
    }

private:
    static constexpr const bit_block* expected_of([[maybe_unused]] Driver& running) {
        if constexpr (Driver::has_forks)
            return running.lexer.forks.expected();
        else
            return nullptr;
    }

    Driver& running_;
};

template <class Driver>
using error_handler_for =
    std::conditional_t<Driver::recovers, error_recovery<>, error_reporter<Driver::room::grows>>;

// Returns whether the driver is to run again.
template <class Driver, class Handler>
RIGHTMOST_DETAIL_COLD constexpr bool handle_stop(Driver& running, Handler& handler, stop why) {
    if (why != stop::too_deep) running.apply_requests(running.ahead);
    const auto now = running.view(), then = running.view(running.tokens_read);
    stopped_driver<Driver> parser(running, now, then);
    if constexpr (Driver::recovers)
        return handler.handle(parser, why);
    else
        return handler.report(parser, why), false;
}

// A stream also stops where it needs more text.
template <class Driver, class Handler>
constexpr stop run_to_end(Driver& running, Handler& handler) {
    for (;;)
        if (const stop why = running.run(); why == stop::accepted ||
                                            (Driver::is_streamed && why == stop::starved) ||
                                            !handle_stop(running, handler, why))
            return why;
}

} // namespace rightmost::detail
