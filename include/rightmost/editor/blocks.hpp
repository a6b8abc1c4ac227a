// A document is a sequence of blocks. Each has a piece of the text, the parser's moves on that piece, and the
// parser's state after it.
#pragma once

#include <rightmost/runtime/errors/parse_error.hpp>
#include <rightmost/runtime/lexer/lexer_state.hpp>
#include <rightmost/tree/tree_storage.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace rightmost::detail {

// A shift, a reduction, or a token that no rule has. In order, these are the tree in postfix form: a subtree
// reaches back to the last event that has left the stack lower.
struct parse_event {
    static constexpr std::uint32_t no_depth = ~std::uint32_t{0};

    std::uint32_t depth;      // of the stack after it; an extra token has `no_depth`
    std::uint32_t begin, end; // of a token, in its block
    std::uint16_t number;     // the kind of a token, or a production
    std::uint16_t marks;      // of a token's node; a reduction has none

    [[nodiscard]] constexpr bool is_reduction() const { return marks == 0; }
    [[nodiscard]] constexpr bool is_extra() const { return depth == no_depth; }
    [[nodiscard]] constexpr bool has_text() const { return begin != end; }
};

// All that the parser and its lexer know between two tokens. From equal checkpoints, equal texts give equal
// events.
struct checkpoint {
    heap_array<std::uint16_t> stack; // empty at the start of the text
    heap_array<open_mode> modes;
    heap_array<open_block> levels;
    current_mode mode;
    current_line line;
    user_state user;

    [[nodiscard]] constexpr std::size_t size() const {
        return stack.size() + 16 * (modes.size() + levels.size());
    }

    constexpr void save(lexer_state<growing_room>& state) {
        modes.reserve_exactly(state.modes.depth());
        levels.reserve_exactly(state.levels.size());
        // The text of an opening token is needed only for recovery, and would move in memory.
        state.modes.open.for_each(
            [&](const open_mode& each) { modes.push_back({each.outer, each.terminal, {}, {}}); });
        state.levels.for_each([&](const open_block& each) { levels.push_back(each); });
        mode = state.modes.current;
        line = state.line;
        user = state.modes.user;
    }

    // Into the state of a new lexer.
    constexpr void restore(lexer_state<growing_room>& state) const {
        for (const open_mode& each : modes) state.modes.open.push(each);
        for (std::size_t at = state.levels.size(); at < levels.size(); ++at) state.levels.push(levels[at]);
        state.modes.current = mode;
        state.line = line;
        state.modes.user = user;
    }

    constexpr bool operator==(const checkpoint&) const = default;
};

// Of some blocks in a row. Offsets count from the start of the first.
struct block_totals {
    static constexpr std::size_t no_end = ~std::size_t{0} / 2;

    std::size_t blocks = 0, events = 0, errors = 0;
    position end{};
    std::size_t reach = 0; // their events depend on no byte from here on
    std::uint32_t least_depth = parse_event::no_depth;

    friend constexpr block_totals operator+(const block_totals& left, const block_totals& right) {
        return {left.blocks + right.blocks,
                left.events + right.events,
                left.errors + right.errors,
                moved_by(right.end, left.end),
                right.blocks == 0
                    ? left.reach
                    : (std::max)(left.reach, right.reach == no_end ? no_end : left.end.offset + right.reach),
                (std::min)(left.least_depth, right.least_depth)};
    }
};

struct text_block {
    heap_array<char> text;
    heap_array<parse_event> events;
    heap_array<parse_error> errors; // placed as if the text began with the block
    checkpoint after;
    block_totals own;
    bool is_cut_short =
        false; // by the limit on errors: it ends in an error token with all the rest of the text
    bool has_given_up = false; // it has all the rest of the text, and no events

    [[nodiscard]] constexpr bool is_last() const { return own.reach == block_totals::no_end; }
};

} // namespace rightmost::detail
