// All that decides which tokens a lexer gives from a place on, as one value.
#pragma once

#include <rightmost/runtime/lexer/lookahead.hpp>
#include <rightmost/runtime/lexer/mode_stack.hpp>

#include <concepts>
#include <cstddef>
#include <utility>

namespace rightmost::detail {

// How many open modes, levels of indentation and memoised scans a lexer stores inline. What does not fit goes
// to the heap.
struct growing_room {
    static constexpr bool grows = true;
    static constexpr std::size_t modes = 64, levels = 64, scans = 16, lookahead_scans = 8;
    using user = user_state;
};

// For lr::fixed_stack.
template <std::size_t Modes, std::size_t Levels, std::size_t Scans, std::size_t LookaheadScans, class User>
struct fixed_room {
    static constexpr bool grows = false;
    static constexpr std::size_t modes = Modes, levels = Levels, scans = Scans,
                                 lookahead_scans = LookaheadScans;
    using user = User;
};

// The width with tabs of 8 columns, and with tabs of 1. Two lines must compare in the same way by both.
struct indentation {
    std::size_t wide = 0, narrow = 0;

    constexpr bool operator==(const indentation&) const = default;
};

struct open_block {
    indentation width;
    std::ptrdiff_t brackets = 0; // that were open where it began
    bool is_in_brackets = false; // it, or one around it, began so

    constexpr bool operator==(const open_block&) const = default;
};

// The state of the offside rule on the current line.
struct current_line {
    indentation width;
    std::ptrdiff_t dedents = 0; // that are still due
    std::ptrdiff_t open_brackets = 0;
    int bracket = 0; // what the current token adds to them
    bool is_at_start = true, has_token = false, is_put_back = false;

    constexpr bool operator==(const current_line&) const = default;
};

// A copy takes constant time, however deep the text is nested. The position is the end of the last token,
// which the parser holds.
template <class Room>
struct lexer_state {
    mode_stack<Room> modes;
    current_line line;
    shared_stack<open_block, Room::levels, Room::grows> levels;
    lookahead layout_token{lookahead::not_read, nullptr,
                           nullptr}; // the current token, if the layout has made it

    template <class OtherRoom>
    constexpr void assign(const lexer_state<OtherRoom>& other) {
        modes.current = other.modes.current;
        modes.held_text = other.modes.held_text;
        modes.open.assign(other.modes.open);
        if constexpr (std::same_as<typename OtherRoom::user, user_state>)
            modes.user = other.modes.user;
        else
            modes.user = user_state::of(other.modes.user);
        line = other.line;
        levels.assign(other.levels);
        layout_token = other.layout_token;
    }

    // Equal states give the same tokens for the same rest of a text, wherever that lies.
    constexpr bool operator==(const lexer_state& other) const {
        return modes.current == other.modes.current && modes.open == other.modes.open &&
               modes.user == other.modes.user && line == other.line && levels == other.levels &&
               layout_token.terminal == other.layout_token.terminal;
    }
};

} // namespace rightmost::detail
