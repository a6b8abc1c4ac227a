// The open modes of a lexer, with the user's own state, and how a token changes them.
#pragma once

#include <rightmost/data/lexer_tables.hpp>
#include <rightmost/runtime/errors/position.hpp>
#include <rightmost/runtime/lexer/user_state.hpp>
#include <rightmost/support/shared_stack.hpp>

#include <cstddef>
#include <utility>

namespace rightmost::detail {

struct open_mode {
    int outer;
    symbol_id terminal; // of the opener; 0 for a skip
    span opener;
    user_state before; // the opener, where recovery may need it

    constexpr bool operator==(const open_mode& other) const { return outer == other.outer; }
};

// A token takes effect only when the next is read, since recovery or the layout may put it back before.
struct current_mode {
    static constexpr std::size_t keeps_all = ~std::size_t{0};

    int number = 0;
    symbol_id held_rule = 0; // of the current token, if that has yet to take effect
    bool is_put_back = false;
    bool is_at_end = false;       // that rule has matched the end of the text
    bool is_over = false;         // the end has been matched for the last time
    bool resumes = false;         // the current token ends a recovery, if the parser takes it
    std::size_t end_count = 0;    // how often the end has been matched
    std::size_t kept = keeps_all; // during a recovery: the modes above this many are abandoned
    std::size_t user_size = 0;
    bit_block given_here = 0; // the zero-width rules that have matched since the last text

    constexpr bool operator==(const current_mode&) const = default;
};

// `rules` are the lexer's, and `rules.act` runs a `.then`.
template <class Room>
struct mode_stack {
    current_mode current;
    span held_text;
    shared_stack<open_mode, Room::modes, Room::grows> open;
    typename Room::user user{};

    [[nodiscard]] constexpr std::size_t depth() const { return open.size(); }

    // The depth after the current token has taken effect.
    [[nodiscard]] constexpr std::size_t next_depth(const lexer_tables& data) const {
        const mode_change how = data.change_of(current.number, current.held_rule);
        return open.size() + (how == mode_change::push ? 1 : 0) - (how == mode_change::pop ? 1 : 0);
    }

    // Makes the change of a rule. Repair does so on a copy, for rules that are not in the text.
    constexpr void follow(const auto& rules, symbol_id rule, const span& text = {}) {
        make_move(rules, rules.data->move_of(current.number, rule), rule, text);
    }

    // Lets the current token take effect.
    constexpr void settle(const auto& rules, std::size_t depth_limit) {
        const lexer_tables& data = *rules.data;
        const symbol_id rule = std::exchange(current.held_rule, 0);
        const bool is_at_end = std::exchange(current.is_at_end, false),
                   resumes = std::exchange(current.resumes, false);
        if (std::exchange(current.is_put_back, false)) return;
        const int move = data.move_of(current.number, rule);
        if (is_at_end && ends_text(change_in(move), depth_limit)) return;
        if (data.zero_width_count != 0 && !is_at_end) note_width(data, rule);
        if (data.recovers && resumes) {
            const symbol_id abandoned = depth() != 0 ? open.peek().terminal : 0;
            // A closing token is assumed to close the abandoned mode, unless it can close a mode of another
            // kind.
            if (close_abandoned() && change_in(move) == mode_change::pop &&
                (data.change_of(current.number, rule) != mode_change::pop || depth() == 0 ||
                 open.peek().terminal == abandoned))
                return;
        }
        make_move(rules, move, rule, held_text);
    }

    // The place among the open modes of the first that recovery has abandoned, or `depth()`. The parser knows
    // nothing of one that a skip has opened.
    [[nodiscard]] constexpr std::size_t first_abandoned() const {
        std::size_t first = current.kept < depth() ? current.kept : depth();
        while (first < depth() && from_bottom(first).terminal == 0) ++first;
        return first;
    }

    // Returns whether there was one.
    RIGHTMOST_DETAIL_COLD constexpr bool close_abandoned() {
        const std::size_t first = first_abandoned();
        current.kept = current.keeps_all;
        if (first == depth()) return false;
        while (depth() > first + 1) open.pop();
        if constexpr (Room::grows)
            if (open.peek().before.has_value()) user = open.peek().before;
        current.number = open.peek().outer;
        current.user_size = 0;
        open.pop();
        return true;
    }

    [[nodiscard]] constexpr const open_mode& from_bottom(std::size_t place) const {
        return open.peek(depth() - 1 - place);
    }

    // Visits the spans of the tokens that have opened modes, from the first.
    constexpr void for_openers(const auto& visit) {
        open.for_each([&](open_mode& each) { visit(each.opener); });
        if (current.held_rule != 0) visit(held_text);
    }

private:
    // A state that grows with the nesting would take quadratic memory if every level kept a copy.
    static constexpr std::size_t most_saved = 64;

    constexpr void make_move(const auto& rules, int move, symbol_id rule, const span& text) {
        const lexer_tables& data = *rules.data;
        const mode_change how = change_in(move);
        if (how == mode_change::push) {
            open_mode opened{current.number, data.is_skip(rule) ? 0 : data.terminal_of(rule), text, {}};
            if constexpr (Room::grows)
                if (data.has_user_state && data.recovers && depth() < most_saved) opened.before = user;
            open.push(std::move(opened));
        }
        if (data.has_user_state && action_in(move) != 0)
            current.user_size = rules.act(action_in(move), user, text);
        if (how <= mode_change::stay || (how == mode_change::pop && depth() == 0)) return;
        current.number = how == mode_change::pop ? open.peek().outer : target_in(move);
        if (how == mode_change::pop) open.pop();
    }

    // Whether a rule that has matched the end of the text is the last to do so.
    constexpr bool ends_text(mode_change how, std::size_t depth_limit) {
        if (how != mode_change::pop) ++current.end_count;
        return current.is_over = how <= mode_change::stay || current.end_count > max_modes ||
                                 (how == mode_change::pop ? depth() == 0 : depth() >= depth_limit);
    }

    constexpr void note_width(const lexer_tables& data, symbol_id rule) {
        const bit_block before = std::exchange(current.given_here, 0);
        for (int i = 0; i < data.zero_width_count && held_text.text.empty(); ++i)
            if (data.zero_width_rule[i] == rule) current.given_here = before | bit_block{1} << i;
    }
};

} // namespace rightmost::detail
