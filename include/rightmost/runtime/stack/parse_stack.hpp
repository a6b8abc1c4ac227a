// The parser's stack, and the steps on it that both the driver and its code take.
#pragma once

#include <rightmost/runtime/errors/limits.hpp>
#include <rightmost/runtime/lexer/lookahead.hpp>
#include <rightmost/runtime/stack/control.hpp>
#include <rightmost/runtime/stack/frames.hpp>
#include <rightmost/support/small_stack.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <type_traits>

namespace rightmost::detail {

// Why a driver has returned. `none` is for the steps inside it.
enum class stop {
    accepted,
    rejected,
    token_refused,
    rule_refused,
    too_deep,
    aborted,
    handed_over,
    starved,
    none
};

// A span whose text may be gone.
struct stretch {
    std::size_t begin, end;
};

// What actions have asked for through lr::control, and what recovery has to know of it.
struct control_state {
    requests asked;
    bool errok_requested;        // since the last recovery
    std::uint64_t cleared;       // tokens, since then
    std::uint64_t put_back_when; // `tokens_read` when recovery put a token back, plus 1
    const char* put_back_end;
};

// The position and status of a parser. Its type is the same for all grammars, so the code that reports errors
// and recovers from them is shared.
struct driver_state {
    std::string_view text;
    std::size_t depth_limit;
    std::size_t top = 0;
    lookahead ahead{lookahead::not_read, text.data(), text.data()};
    std::uint64_t tokens_read = 0; // times `one_token`
    std::size_t top_when_read = 0;
    std::size_t origin = 0;      // of the text in a stream
    std::size_t shifted_end = 0; // of the last token that has text
    std::size_t error_begin = 0; // of what recovery has popped
    stretch refused_rule{};
    control_state requested{};

    [[nodiscard]] constexpr const char* text_end() const { return text.data() + text.size(); }
    [[nodiscard]] constexpr std::size_t offset_of(const char* place) const {
        return origin + static_cast<std::size_t>(place - text.data());
    }

    // For an offset that a stream has left behind, the start of the text.
    [[nodiscard]] constexpr const char* place_of(std::size_t offset) const {
        return text.data() + (offset > origin ? offset - origin : 0);
    }
};

template <class Frame, parse_limits Limits, bool KeepsMemo, bool IsStreamed>
struct parse_stack : driver_state {
    using frame = Frame;
    using room = storage<Limits>;

    static constexpr bool remembers = std::derived_from<Frame, remembering_frame>;
    static constexpr bool has_spans = requires(Frame each) { each.begin; };
    static constexpr bool has_ends = requires(Frame each) { each.end; };

    small_stack<Frame, room::frames, room::grows> frames; // all constructed; the stack runs up to `top`
    std::conditional_t<KeepsMemo, stack_walk_memo, bare_frame> memo{};

    constexpr parse_stack(std::string_view input, std::size_t most_depth) : driver_state{input, most_depth} {
        frames.fill();
    }

    constexpr frame_view<Frame> view(std::uint64_t when = ~std::uint64_t{0}) {
        if constexpr (KeepsMemo)
            return {frames.data(), &memo, when};
        else
            return {frames.data(), nullptr, when};
    }

    // The top of the stack while a driver runs, where the compiler can keep it in registers.
    struct window {
        Frame* top;
        Frame* limit;
    };

    constexpr window open() { return {frames.data() + top, limit()}; }
    constexpr std::size_t depth_of(const Frame* at) { return static_cast<std::size_t>(at - frames.data()); }

    RIGHTMOST_DETAIL_INLINE constexpr void count_lookahead([[maybe_unused]] const window& now) {
        if constexpr (remembers) {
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

    // Pushes the frame of a token, and leaves its state for the caller to set. In a stream, the text of
    // `error` may be gone.
    template <bool MayBeEmpty>
    RIGHTMOST_DETAIL_INLINE constexpr void push_token(window& now, [[maybe_unused]] const char* begin,
                                                      [[maybe_unused]] const char* end,
                                                      [[maybe_unused]] bool is_error) {
        ++now.top;
        if constexpr (has_spans) {
            now.top->begin = IsStreamed && is_error ? error_begin : offset(begin);
            if (!MayBeEmpty || now.top->begin != offset(end)) shifted_end = offset(end);
        }
        if constexpr (has_ends) now.top->end = offset(end);
    }

    // Replaces the frames of a handle with one frame, whose state is not set yet.
    RIGHTMOST_DETAIL_INLINE static constexpr void join(window& now, int length) {
        Frame* const first = now.top + 1 - length;
        if constexpr (has_spans) {
            if (length == 0) first->begin = no_text;
            for (int i = 1; i < length && first->begin == no_text; ++i) first->begin = first[i].begin;
        }
        now.top = first;
    }

    // Sets the state after a reduction.
    RIGHTMOST_DETAIL_INLINE constexpr void enter(const window& now, int state) {
        if constexpr (remembers) {
            const std::uint64_t before = now.top->before;
            const std::uint64_t fresh = tokens_read + static_cast<unsigned>(now.top->state);
            // A mask, because GCC makes a branch of `?:`, and no processor predicts this one.
            now.top->before = before ^ ((before ^ fresh) & (0 - std::uint64_t{before < tokens_read}));
        }
        set_state(now, state);
    }

    RIGHTMOST_DETAIL_INLINE static constexpr void set_state(const window& now, int state) {
        now.top->state = state;
        if constexpr (KeepsMemo) now.top->last_entry = 0;
    }

    // What an action is shown of its rule, once the frames have been joined.
    struct rule_text {
        parse_stack& stack;
        const Frame* first;

        // The span of some symbols of the handle, counted from its first. Joining has left their frames
        // unchanged, except that an empty first frame may have the `begin` of a later one.
        [[nodiscard]] constexpr span part(int from, int to) const {
            // `no_text` is past any end.
            while (to - 1 > from && first[to - 1].begin >= first[to - 1].end) --to;
            const std::size_t end = first[to - 1].end;
            while (from < to && first[from].begin == no_text) ++from;
            const std::size_t begin = from < to && first[from].begin < end ? first[from].begin : end;
            return stack.span_of({begin, end});
        }

        [[nodiscard]] constexpr control handle() const { return {(*this)(), stack.requested.asked}; }

        RIGHTMOST_DETAIL_INLINE constexpr span operator()() const { return stack.span_of(extent()); }

        [[nodiscard]] RIGHTMOST_DETAIL_INLINE constexpr stretch extent() const {
            if constexpr (has_spans)
                return first->begin < stack.shifted_end ? stretch{first->begin, stack.shifted_end}
                       : first->begin == no_text        ? stretch{stack.shifted_end, stack.shifted_end}
                                                        : stretch{first->begin, first->begin};
            else
                return {};
        }
    };

private:
    constexpr std::size_t offset(const char* place) const {
        return IsStreamed ? offset_of(place) : static_cast<std::size_t>(place - text.data());
    }

    [[nodiscard]] constexpr span span_of(stretch part) const {
        if constexpr (IsStreamed)
            return {part.begin, {place_of(part.begin), place_of(part.end)}};
        else
            return {part.begin, {text.data() + part.begin, part.end - part.begin}};
    }

    constexpr Frame* limit() {
        return frames.data() + (depth_limit < frames.size() - 1 ? depth_limit : frames.size() - 1);
    }

    RIGHTMOST_DETAIL_COLD constexpr window grown(const Frame* full) {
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
