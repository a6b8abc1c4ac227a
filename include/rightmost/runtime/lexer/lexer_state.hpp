// All that decides which tokens a lexer gives from a place on, as one value.
#pragma once

#include <rightmost/data/lexer_tables.hpp>
#include <rightmost/runtime/lexer/lookahead.hpp>
#include <rightmost/support/shared_stack.hpp>

#include <cstddef>
#include <utility>

namespace rightmost::detail {

// How much a lexer holds in itself: open modes, levels of indentation, and the scans that are kept for tokens
// and for lookaheads. What does not fit goes to the heap.
struct growing_room {
    static constexpr bool grows = true;
    static constexpr std::size_t modes = 64, levels = 64, scans = 16, lookahead_scans = 8;
};

// For lr::fixed_stack.
template <std::size_t Modes, std::size_t Levels, std::size_t Scans, std::size_t LookaheadScans>
struct fixed_room {
    static constexpr bool grows = false;
    static constexpr std::size_t modes = Modes, levels = Levels, scans = Scans,
                                 lookahead_scans = LookaheadScans;
};

struct open_mode {
    int outer;
    span opener; // only for messages

    constexpr bool operator==(const open_mode& other) const { return outer == other.outer; }
};

// A token changes the mode only when the next is read, since recovery may put it back before.
struct current_mode {
    int number = 0;
    symbol_id held_rule = 0; // of the token in hand, if that has yet to take effect
    bool is_put_back = false;
    bool is_over = false;      // the end of the text has been matched, for the last time
    std::size_t end_count = 0; // how often so far

    constexpr bool operator==(const current_mode&) const = default;
};

template <class Room>
struct mode_stack {
    current_mode current;
    span held_text;
    shared_stack<open_mode, Room::modes, Room::grows> open;

    [[nodiscard]] constexpr std::size_t depth() const { return open.size(); }

    // Once the token in hand has taken effect.
    [[nodiscard]] constexpr std::size_t next_depth(const lexer_tables& data) const {
        const mode_change how = data.change_of(current.number, current.held_rule);
        return open.size() + (how == mode_change::push ? 1 : 0) - (how == mode_change::pop ? 1 : 0);
    }

    // Makes the change of a rule. Repair does so on a copy, for rules that are not in the text.
    constexpr void follow(const lexer_tables& data, symbol_id rule, const span& opener = {}) {
        const mode_change how = data.change_of(current.number, rule);
        if (how <= mode_change::stay || (how == mode_change::pop && open.size() == 0)) return;
        const int target = data.mode_moves[current.number * data.rule_count + rule] / 8;
        if (how == mode_change::push) open.push({current.number, opener});
        current.number = how == mode_change::pop ? open.peek().outer : target;
        if (how == mode_change::pop) open.pop();
    }

    // Lets the token in hand take effect.
    constexpr void settle(const lexer_tables& data, std::size_t depth_limit) {
        const symbol_id rule = std::exchange(current.held_rule, 0);
        if (rule == 0 || std::exchange(current.is_put_back, false)) return;
        if (held_text.text.empty()) {
            const mode_change how = data.change_of(current.number, rule);
            if (how != mode_change::pop) ++current.end_count;
            current.is_over = how <= mode_change::stay || current.end_count > max_modes ||
                              (how == mode_change::pop ? open.size() == 0 : open.size() >= depth_limit);
            if (current.is_over) return;
        }
        follow(data, rule, held_text);
    }

    // Visits the spans of the tokens that have opened modes, from the first.
    constexpr void for_openers(const auto& visit) {
        open.for_each([&](open_mode& each) { visit(each.opener); });
        if (current.held_rule != 0) visit(held_text);
    }
};

// With a tab as up to 8 columns, and as 1. Two lines must compare alike in both.
struct indentation {
    std::size_t wide = 0, narrow = 0;

    constexpr bool operator==(const indentation&) const = default;
};

// Where the offside rule stands.
struct current_line {
    indentation width;
    std::ptrdiff_t dedents = 0; // that are still due
    std::ptrdiff_t open_brackets = 0;
    int bracket = 0; // what the token in hand adds to them
    bool is_at_start = true, has_token = false, is_put_back = false;

    constexpr bool operator==(const current_line&) const = default;
};

// A copy takes constant time, however deep the text is nested. The position is the end of the last token,
// which the parser holds.
template <class Room>
struct lexer_state {
    mode_stack<Room> modes;
    current_line line;
    shared_stack<indentation, Room::levels, Room::grows> levels; // of the open blocks
    lookahead layout_token{lookahead::not_read, nullptr,
                           nullptr}; // the token in hand, if the layout has made it

    template <class OtherRoom>
    constexpr void assign(const lexer_state<OtherRoom>& other) {
        modes.current = other.modes.current;
        modes.held_text = other.modes.held_text;
        modes.open.assign(other.modes.open);
        line = other.line;
        levels.assign(other.levels);
        layout_token = other.layout_token;
    }

    // Equal states give the same tokens for the same rest of a text, wherever that lies.
    constexpr bool operator==(const lexer_state& other) const {
        return modes.current == other.modes.current && modes.open == other.modes.open && line == other.line &&
               levels == other.levels && layout_token.terminal == other.layout_token.terminal;
    }
};

} // namespace rightmost::detail
