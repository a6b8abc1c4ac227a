// The shift-reduce loop.
#pragma once

#include <rightmost/driver/lookahead.hpp>
#include <rightmost/driver/position.hpp>
#include <rightmost/driver/trial.hpp>

#include <cstdint>
#include <string_view>

namespace rightmost::detail {

enum class stop { accepted, rejected, token_refused, rule_refused, too_deep };

// What the machine does with values. This one is for `accepts`.
struct no_values {
    static constexpr bool explains = false;   // errors will be reported
    static constexpr bool uses_spans = false; // some action needs the text of its rule

    static constexpr bool shift(const lookahead&) { return true; }
    static constexpr bool reduce(production_id, const auto&) { return true; }
};

template <class Values>
concept value_keeper = requires(Values& values, const lookahead& token) {
    { values.shift(token) } -> std::same_as<bool>;
    Values::explains;
    Values::uses_spans;
};

struct bare_frame {
    int state;
};

// The tokens that could have come are those that the stack took before it reduced on the wrong one. So a
// frame remembers the state that it had when the lookahead was read: `before` is that state plus the number
// of the lookahead times 2^16.
struct explaining_frame {
    int state;
    std::uint64_t before;
};

struct spanning_frame : explaining_frame {
    std::size_t begin;
};

template <driving_table Table, token_source Source, value_keeper Values, parse_limits Limits>
struct machine {
    using room = storage<Limits>;
    using frame = std::conditional_t<Values::uses_spans, spanning_frame,
                                     std::conditional_t<Values::explains, explaining_frame, bare_frame>>;

    static constexpr std::uint64_t one_token = 1 << 16;
    static constexpr std::size_t nowhere = ~std::size_t{0}; // `begin` of a symbol that has no text

    const Table& table;
    Source& source;
    Values& values;
    std::string_view text;
    std::size_t depth_limit;

    small_stack<frame, room::frames, room::grows> frames; // all constructed; the stack runs up to `top`
    std::size_t top = 0;
    lookahead ahead{lookahead::not_read, text.data(), text.data()};
    std::uint64_t tokens_read = 0; // times `one_token`
    std::size_t top_when_read = 0;
    const char* shifted_end = text.data();
    span refused_rule;

    constexpr machine(const Table& tables, Source& tokens, Values& keeper, std::string_view input,
                      const Limits& bounds)
        : table(tables), source(tokens), values(keeper), text(input), depth_limit(bounds.depth) {
        for (std::size_t i = 0; i < room::frames; ++i) frames.push_after_pop({});
    }

    // The part of the machine that the compiler can keep in registers while it runs.
    struct registers {
        frame* top;
        frame* limit;
        lookahead ahead;
        const char* text_end;
        std::uint64_t tokens_read;
    };

    constexpr stop run() {
        registers now{frames.data() + top, limit(), ahead, text.data() + text.size(), tokens_read};
        const stop why = loop(now);
        top = static_cast<std::size_t>(now.top - frames.data());
        ahead = now.ahead;
        tokens_read = now.tokens_read;
        return why;
    }

    // Whether the stack, as it was when the lookahead was read, takes the terminal.
    constexpr bool would_have_shifted(symbol_id terminal) {
        return would_shift<Limits>(
            table, [this](std::size_t at) { return state_when_read(at); }, top_when_read, terminal);
    }

    constexpr int state_when_read(std::size_t at) {
        const frame& entry = frames.data()[at];
        return entry.before >= tokens_read ? static_cast<int>(entry.before % one_token) : entry.state;
    }

    constexpr std::size_t offset_of(const char* place) const {
        return static_cast<std::size_t>(place - text.data());
    }

private:
    RIGHTMOST_DETAIL_INLINE constexpr stop loop(registers& now) {
        for (int state = now.top->state;;) {
            int move = table.default_move[state];
            if (table.action_base[state] != 0) {
                if (now.ahead.terminal == lookahead::not_read) read(now, state);
                move = action_move(table, state, now.ahead.terminal);
            }
            production_id production = move - table.first_reduce;
            if (production < 0) {
                if (move == 0) [[unlikely]]
                    return stop::rejected;
                if (!has_room(now)) [[unlikely]]
                    return stop::too_deep;
                if (!shift(now)) [[unlikely]]
                    return stop::token_refused;
                if (move < table.state_count) {
                    now.top->state = state = move;
                    continue;
                }
                production = move - table.state_count;
            } else if (table.pop_count[production] == 0) {
                if (now.top == now.limit) [[unlikely]] {
                    if (is_looping(now.top, now.ahead.terminal)) return stop::rejected;
                    if (!has_room(now)) return stop::too_deep;
                }
            } else if (production == 0) [[unlikely]] {
                return stop::accepted;
            }
            for (; production > 0; production = state - table.state_count) {
                if (!reduce(now, production, table.pop_count[production])) [[unlikely]]
                    return stop::rule_refused;
                state = goto_move(table, now.top[-1].state, production);
            }
            enter(now, state);
        }
    }

    RIGHTMOST_DETAIL_INLINE constexpr void read(registers& now, int state) {
        const char* const from = now.ahead.end;
        source.read(now.ahead, now.text_end, state);
        if constexpr (Values::explains) {
            now.tokens_read += one_token;
            top_when_read = static_cast<std::size_t>(now.top - frames.data());
        }
        // A state's reductions may have lookaheads that belong to another context. Such a token may have
        // matched, or its hand-written function may have failed.
        if constexpr (Source::contextual)
            if (now.ahead.terminal == table.terminal_count
                    ? source.has_failure()
                    : action_move(table, state, now.ahead.terminal) > table.first_reduce)
                now.ahead = corrected(now.top, now.ahead, from);
    }

    RIGHTMOST_DETAIL_INLINE constexpr bool shift(registers& now) {
        if (!values.shift(now.ahead)) return false;
        ++now.top;
        if constexpr (Values::uses_spans) {
            now.top->begin = offset_of(now.ahead.begin);
            shifted_end = now.ahead.end;
        }
        now.ahead.terminal = lookahead::not_read;
        return true;
    }

    // Leaves `top` on the frame of the left side, whose state is not set yet; on failure, below it.
    RIGHTMOST_DETAIL_INLINE constexpr bool reduce(registers& now, production_id production, int length) {
        frame* const first = now.top + 1 - length;
        if constexpr (Values::uses_spans) {
            if (length == 0) first->begin = nowhere;
            for (int i = 1; first->begin == nowhere && i < length; ++i) first->begin = first[i].begin;
        }
        const auto where = [this, first]() RIGHTMOST_DETAIL_INLINE_LAMBDA { return span_from(first); };
        now.top = first;
        if (values.reduce(production, where)) [[likely]]
            return true;
        refused_rule = span_from(first);
        --now.top;
        return false;
    }

    RIGHTMOST_DETAIL_INLINE constexpr void enter(registers& now, int state) {
        if constexpr (Values::explains) {
            const std::uint64_t before = now.top->before;
            now.top->before =
                before >= now.tokens_read ? before : now.tokens_read + static_cast<unsigned>(now.top->state);
        }
        now.top->state = state;
    }

    RIGHTMOST_DETAIL_INLINE constexpr span span_from([[maybe_unused]] const frame* first) const {
        if constexpr (Values::uses_spans) {
            const std::size_t end = offset_of(shifted_end);
            const std::size_t begin = first->begin < end ? first->begin : end;
            return {begin, {text.data() + begin, end - begin}};
        } else {
            return {};
        }
    }

    constexpr frame* limit() {
        return frames.data() + (depth_limit < frames.size() - 1 ? depth_limit : frames.size() - 1);
    }

    RIGHTMOST_DETAIL_INLINE constexpr bool has_room(registers& now) {
        if (now.top != now.limit) [[likely]]
            return true;
        const auto depth = static_cast<std::size_t>(now.top - frames.data());
        if (!grow(depth)) return false;
        now.top = frames.data() + depth;
        now.limit = limit();
        return true;
    }

    RIGHTMOST_DETAIL_COLD constexpr bool grow(std::size_t depth) {
        if (!room::grows || depth >= depth_limit) return false;
        for (std::size_t added = frames.size(); added > 0; --added) frames.push({});
        return true;
    }

    constexpr bool takes(const frame* at_top, symbol_id terminal) {
        const frame* const bottom = frames.data();
        return would_shift<Limits>(
            table, [bottom](std::size_t at) { return bottom[at].state; },
            static_cast<std::size_t>(at_top - bottom), terminal);
    }

    // Empty rules can fill the stack without reading on, if a declared conflict favours them.
    RIGHTMOST_DETAIL_COLD constexpr bool is_looping(const frame* at_top, symbol_id terminal) {
        return terminal != lookahead::not_read && !takes(at_top, terminal);
    }

    RIGHTMOST_DETAIL_NOINLINE constexpr lookahead corrected(const frame* at_top, lookahead token,
                                                            const char* from) {
        if (token.terminal == 0 || (token.terminal != table.terminal_count && takes(at_top, token.terminal)))
            return token;
        lookahead other{lookahead::not_read, from, from};
        source.read_among(other, text.data() + text.size(),
                          [&](symbol_id terminal) { return takes(at_top, terminal); });
        return other;
    }
};

} // namespace rightmost::detail
