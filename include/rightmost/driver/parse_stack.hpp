// The parser's stack, and the steps on it that both kinds of machine take.
#pragma once

#include <rightmost/driver/control.hpp>
#include <rightmost/driver/graph_stack.hpp>
#include <rightmost/driver/lookahead.hpp>
#include <rightmost/driver/position.hpp>

#include <cstdint>
#include <string_view>

namespace rightmost::detail {

enum class stop { accepted, rejected, token_refused, rule_refused, too_deep, aborted, handed_over, starved };

// What a machine does with values. This one is for `accepts`. A terminal or a production comes as an int, or
// as a std::integral_constant where the code for it is known.
struct no_values {
    static constexpr bool explains = false;   // errors will be reported
    static constexpr bool uses_spans = false; // some action needs the text of its rule
    static constexpr bool recovers = false;

    static constexpr bool shift(symbol_id, const char*, const char*) { return true; }
    static constexpr bool reduce(production_id, const auto&) { return true; }
};

template <class Values>
concept value_keeper = requires(Values& values, const char* text) {
    { values.shift(0, text, text) } -> std::same_as<bool>;
    Values::explains;
    Values::uses_spans;
};

// Some action needs the text of a part of its rule; some action takes an lr::control.
template <class Values>
concept keeps_ends = Values::uses_ends;
template <class Values>
concept takes_requests = Values::uses_control;

// The text is a window on a stream, and the keeper of values places errors.
template <class Values>
concept streams = Values::is_streamed;

struct bare_frame {
    int state;
};

struct noting_frame {
    int state;
    std::uint32_t last_note; // of a descent
};

// The tokens that could have come are those that the stack took before it reduced on the wrong one. So a
// frame remembers the state that it had when the lookahead was read: `before` is that state plus the number
// of the lookahead times 2^16.
struct remembering_frame : noting_frame {
    std::uint64_t before;
};

template <class Frame>
struct spanning_frame : Frame {
    std::size_t begin;
};

// `end` is that of the last token with text up to this symbol, but never before `begin`.
template <class Frame>
struct ending_frame : spanning_frame<Frame> {
    std::size_t end;
};

// A span whose text may be gone.
struct stretch {
    std::size_t begin, end;
};

// What actions have asked for, and what recovery has to know of it.
struct steering {
    requests asked;
    bool is_alert;               // errok has been asked for since the last recovery
    std::uint64_t cleared;       // tokens, since then
    std::uint64_t put_back_when; // `tokens_read` when recovery put a token back, plus 1
    const char* put_back_end;
};

template <driving_table Table, value_keeper Values, parse_limits Limits, bool Remembers,
          bool IsWalkedOften = false>
struct parse_stack {
    using room = storage<Limits>;
    static constexpr bool keeps_notes = IsWalkedOften && room::grows;
    using state_frame = std::conditional_t<Remembers, remembering_frame,
                                           std::conditional_t<keeps_notes, noting_frame, bare_frame>>;
    using frame =
        std::conditional_t<keeps_ends<Values>, ending_frame<state_frame>,
                           std::conditional_t<Values::uses_spans, spanning_frame<state_frame>, state_frame>>;

    static constexpr bool explains = Values::explains, recovers = Values::recovers && room::grows;
    static constexpr bool is_streamed = streams<Values>;
    static constexpr std::uint64_t one_token = 1 << 16;
    static constexpr std::size_t nowhere = ~std::size_t{0}; // `begin` of a symbol that has no text

    const Table& table;
    Values& values;
    std::string_view text;
    std::size_t depth_limit;

    small_stack<frame, room::frames, room::grows> frames; // all constructed; the stack runs up to `top`
    std::size_t top = 0;
    lookahead ahead{lookahead::not_read, text.data(), text.data()};
    std::uint64_t tokens_read = 0; // times `one_token`
    std::size_t top_when_read = 0;
    std::size_t origin = 0;      // of the text in a stream
    std::size_t shifted_end = 0; // of the last token that has text
    std::size_t error_begin = 0; // of what recovery has popped
    stretch refused_rule{};
    std::conditional_t<takes_requests<Values>, steering, bare_frame> steered{};
    std::conditional_t<keeps_notes, heap_array<descent_note>, bare_frame> notes{};

    constexpr parse_stack(const Table& tables, Values& keeper, std::string_view input, const Limits& bounds)
        : table(tables), values(keeper), text(input), depth_limit(bounds.depth) {
        frames.fill();
    }

    // Whether the stack, as it was when the lookahead was read, takes the terminal.
    constexpr bool would_have_shifted(symbol_id terminal) {
        const stack_view then{[this](std::size_t at) { return state_when_read(at); },
                              [this](std::size_t from) { return descend(from, true); }};
        return would_shift<Limits>(table, then, top_when_read, terminal);
    }

    constexpr auto view() {
        return stack_view{[bottom = frames.data()](std::size_t at) { return bottom[at].state; },
                          [this](std::size_t from) { return descend(from, false); }};
    }

    // A frame that has changed since the lookahead was read has no notes on the stack as it was then.
    constexpr auto descend(std::size_t from, [[maybe_unused]] bool when_read) {
        if constexpr (keeps_notes)
            return descent(from, notes, [this, when_read](std::size_t at) {
                frame& entry = frames.data()[at];
                return when_read && has_changed(entry) ? nullptr : &entry.last_note;
            });
        else
            return plain_descent{from};
    }

    constexpr bool has_changed([[maybe_unused]] const frame& entry) const {
        if constexpr (Remembers)
            return entry.before >= tokens_read;
        else
            return false;
    }

    constexpr int state_when_read(std::size_t at) {
        const frame& entry = frames.data()[at];
        if constexpr (Remembers)
            if (has_changed(entry)) return static_cast<int>(entry.before % one_token);
        return entry.state;
    }

    constexpr std::size_t offset_of(const char* place) const {
        return (streams<Values> ? origin : 0) + static_cast<std::size_t>(place - text.data());
    }

    // For an offset that a stream has left behind, the start of the text.
    constexpr const char* place_of(std::size_t offset) const {
        return text.data() + (!streams<Values> ? offset : offset > origin ? offset - origin : 0);
    }

    constexpr span span_of(stretch part) const {
        const char* const begin = place_of(part.begin);
        return {part.begin, {begin, static_cast<std::size_t>(place_of(part.end) - begin)}};
    }

    // The top of the stack while a machine runs, where the compiler can keep it in registers.
    struct window {
        frame* top;
        frame* limit;
    };

    constexpr window open() { return {frames.data() + top, limit()}; }
    constexpr std::size_t depth_of(const frame* at) { return static_cast<std::size_t>(at - frames.data()); }

    RIGHTMOST_DETAIL_INLINE constexpr void note_lookahead([[maybe_unused]] const window& now) {
        if constexpr (Remembers) {
            tokens_read += one_token;
            top_when_read = depth_of(now.top);
        }
    }

    // Whether one more frame fits, after growing if need be.
    RIGHTMOST_DETAIL_INLINE constexpr bool has_room(window& now) {
        if (now.top != now.limit) [[likely]]
            return true;
        now = grown(now.top);
        return now.top != now.limit;
    }

    // Leaves the new frame's state for the caller to set.
    RIGHTMOST_DETAIL_INLINE constexpr bool shift(window& now, auto terminal, const char* begin,
                                                 const char* end) {
        if (!values.shift(terminal, begin, end)) return false;
        ++now.top;
        if constexpr (Values::uses_spans) {
            now.top->begin = offset_of(begin);
            if constexpr (streams<Values> && recovers)
                if (terminal == table.error_terminal) now.top->begin = error_begin;
            // Code shifts no empty token.
            if (!std::is_integral_v<decltype(terminal)> || now.top->begin != offset_of(end))
                shifted_end = offset_of(end);
        }
        if constexpr (keeps_ends<Values>) now.top->end = offset_of(end);
        return true;
    }

    // Makes one frame of those of a handle. Its state is not set yet.
    RIGHTMOST_DETAIL_INLINE static constexpr void join(window& now, int length) {
        frame* const first = now.top + 1 - length;
        if constexpr (Values::uses_spans) {
            if (length == 0) first->begin = nowhere;
            for (int i = 1; i < length && first->begin == nowhere; ++i) first->begin = first[i].begin;
        }
        now.top = first;
    }

    // Runs the action for the joined frame. On failure that frame is popped.
    RIGHTMOST_DETAIL_INLINE constexpr bool reduce(window& now, auto production) {
        if (values.reduce(production, rule_text{*this, now.top})) [[likely]] {
            if constexpr (keeps_ends<Values>) now.top->end = rule_text{*this, now.top}.extent().end;
            if constexpr (takes_requests<Values>)
                if (steered.asked.abort) refused_rule = rule_text{*this, now.top}.extent();
            return true;
        }
        refused_rule = rule_text{*this, now.top}.extent();
        --now.top;
        return false;
    }

    // Sets the state after a reduction.
    RIGHTMOST_DETAIL_INLINE constexpr void enter(const window& now, int state) {
        if constexpr (Remembers) {
            const std::uint64_t before = now.top->before;
            const std::uint64_t fresh = tokens_read + static_cast<unsigned>(now.top->state);
            // A mask, because GCC makes a branch of `?:`, and no processor predicts this one.
            now.top->before = before ^ ((before ^ fresh) & (0 - std::uint64_t{before < tokens_read}));
        }
        set_state(now, state);
    }

    RIGHTMOST_DETAIL_INLINE static constexpr void set_state(const window& now, int state) {
        now.top->state = state;
        if constexpr (keeps_notes) now.top->last_note = 0;
    }

private:
    struct rule_text {
        parse_stack& stack;
        const frame* first;

        // Of some symbols of the handle, counted from its first. Joining them has left their frames as they
        // were, except that an empty first one may have the `begin` of a later.
        [[nodiscard]] constexpr span part(int from, int to) const {
            // `nowhere` is past any end.
            while (to - 1 > from && first[to - 1].begin >= first[to - 1].end) --to;
            const std::size_t end = first[to - 1].end;
            while (from < to && first[from].begin == nowhere) ++from;
            const std::size_t begin = from < to && first[from].begin < end ? first[from].begin : end;
            return stack.span_of({begin, end});
        }

        [[nodiscard]] constexpr control handle() const { return {(*this)(), stack.steered.asked}; }

        RIGHTMOST_DETAIL_INLINE constexpr span operator()() const { return stack.span_of(extent()); }

        [[nodiscard]] RIGHTMOST_DETAIL_INLINE constexpr stretch extent() const {
            if constexpr (Values::uses_spans)
                return first->begin < stack.shifted_end ? stretch{first->begin, stack.shifted_end}
                       : first->begin == nowhere        ? stretch{stack.shifted_end, stack.shifted_end}
                                                        : stretch{first->begin, first->begin};
            else
                return {};
        }
    };

    constexpr frame* limit() {
        return frames.data() + (depth_limit < frames.size() - 1 ? depth_limit : frames.size() - 1);
    }

    RIGHTMOST_DETAIL_COLD constexpr window grown(const frame* full) {
        top = depth_of(full);
        if constexpr (room::grows) {
            if (top < depth_limit) {
                frames.push({});
                frames.fill();
            }
        }
        return open();
    }
};

} // namespace rightmost::detail
