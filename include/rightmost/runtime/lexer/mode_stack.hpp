// The mode of a lexer, and those that it returns to.
#pragma once

#include <rightmost/build/jobs/staged.hpp>
#include <rightmost/build/lexer/token_nfa.hpp>
#include <rightmost/runtime/errors/limits.hpp>
#include <rightmost/runtime/errors/parse_error.hpp>
#include <rightmost/runtime/lexer/lookahead.hpp>
#include <rightmost/support/shared_stack.hpp>

#include <cstddef>
#include <string_view>
#include <utility>

namespace rightmost::detail {

// An error at a token. It needs no heap.
RIGHTMOST_DETAIL_COLD constexpr parse_error error_at(span where, std::string_view why) {
    return parse_error(failure(owned_text::brief(why)).at(where));
}

struct no_modes {
    constexpr no_modes(std::string_view, std::size_t) {}
    static constexpr int current() { return 0; }
    static constexpr std::size_t depth() { return 0; }
    static constexpr bool is_in(int, symbol_id) { return true; }
    static constexpr symbol_id gives(symbol_id rule) { return rule; }
    static constexpr bool changes(int, symbol_id) { return false; }
    static constexpr void move_to(const text_window&) {}
    static constexpr void for_openers(const auto&) {}
    static constexpr void settle() {}
    static constexpr void follow(symbol_id) {}
    static constexpr bool is_popped_by(symbol_id) { return false; }
    static constexpr symbol_id end_token() { return end_of_input; }
};

// A token changes the mode only when the next is read, since recovery may put it back before.
template <class Lexer, parse_limits Limits>
class mode_stack {
public:
    constexpr mode_stack(std::string_view text, std::size_t depth_limit)
        : input_{text}, depth_limit_(depth_limit) {}

    constexpr void move_to(const text_window& input) { input_ = input; }

    // Visits the spans of the tokens that have opened modes, from the first.
    constexpr void for_openers(const auto& visit) {
        open_.for_each([&](opened& each) { visit(each.opener); });
    }

    // Whether some rule that gives the terminal changes the mode, or is a bracket of the layout.
    static constexpr bool changes(int mode, symbol_id terminal) {
        for (symbol_id rule = terminal; rule < Lexer::rule_count;
             rule = rule == terminal ? Lexer::terminal_count : rule + 1)
            if (gives(rule) == terminal &&
                moves[mode * Lexer::rule_count + rule] > static_cast<short>(mode_change::stay))
                return true;
        return frozen<tokens, short, Lexer::terminal_count + 1, &lexer_rules::nesting>.elements[terminal] !=
               0;
    }

    static constexpr bool is_in(int mode, symbol_id rule) {
        return moves[mode * Lexer::rule_count + rule] != 0;
    }

    [[nodiscard]] constexpr int current() const { return current_; }
    [[nodiscard]] constexpr bool matches(symbol_id rule) const { return move_of(rule) != 0; }
    [[nodiscard]] constexpr std::size_t depth() const { return open_.size(); }

    // Once the token in hand has taken effect.
    [[nodiscard]] constexpr std::size_t next_depth() const {
        return open_.size() + (change_of(held_.terminal) == mode_change::push ? 1 : 0) -
               (change_of(held_.terminal) == mode_change::pop ? 1 : 0);
    }

    static constexpr symbol_id gives(symbol_id rule) {
        if constexpr (Lexer::rule_count == Lexer::terminal_count + 2)
            return rule;
        else
            return frozen<tokens, narrowest<Lexer::rule_count>, Lexer::rule_count, &lexer_rules::gives>.elements
                [rule];
    }

    // Takes a rule's match in hand. Returns false, with the reason, if its change cannot be made.
    RIGHTMOST_DETAIL_INLINE constexpr bool hold(const lookahead& match, auto& failure) {
        if constexpr (!has_changes) return true;
        const mode_change change = change_of(match.terminal);
        if (change <= mode_change::stay) [[likely]]
            return true;
        if (change == mode_change::pop ? open_.size() == 0
                                       : change == mode_change::push && open_.size() >= depth_limit_)
            [[unlikely]] {
            failure = refusal(match, change);
            return false;
        }
        held_ = match;
        return true;
    }

    // At the end of the text: a rule that matches it; `end_of_input`; or `no_token`, with the reason. In the
    // main mode a token does so only where the parser takes it, and as often.
    constexpr symbol_id hold_end(const auto& takes, auto& failure) {
        const char* const end = input_.end();
        symbol_id rule = end_rules[current_];
        if (rule != 0 && current_ == 0 && gives(rule) < Lexer::terminal_count &&
            change_of(rule) == mode_change::stay) {
            if (ends_ > input_.origin + input_.text.size() + most_ends || !takes(gives(rule)) ||
                (is_over_ && takes(end_of_input)))
                rule = 0;
        } else if (is_over_) {
            rule = 0;
        } else if (rule == 0 && open_.size() != 0) {
            failure = never_closed();
            rule = no_token(Lexer::terminal_count);
        }
        if (rule != 0) held_ = {rule, end, end};
        return rule;
    }

    // Lets the token in hand take effect.
    RIGHTMOST_DETAIL_INLINE constexpr void settle() {
        if ((has_changes || end_rules[0] != 0) && held_.terminal != 0) [[unlikely]]
            change();
    }

    // Makes the change of a rule that is not in the text, as repair does on a copy.
    constexpr void follow(symbol_id rule, const span& opener = {}) {
        const mode_change how = change_of(rule);
        if (how <= mode_change::stay || (how == mode_change::pop && open_.size() == 0)) return;
        const int target = move_of(rule) / 8;
        if (how == mode_change::push) open_.push({current_, opener});
        current_ = how == mode_change::pop ? open_.peek().outer : target;
        if (how == mode_change::pop) open_.pop();
    }

    [[nodiscard]] constexpr bool is_popped_by(symbol_id rule) const {
        return change_of(rule) == mode_change::pop;
    }

    // What the main mode gives for the end of the text; `end_of_input` if it has no rule for that.
    static constexpr symbol_id end_token() { return gives(end_rules[0]); }

    constexpr void put_back(bool is_back) { is_put_back_ = is_back && held_.terminal != 0; }

private:
    using tokens = typename Lexer::tokens;
    using room = storage<Limits>;

    static constexpr auto& moves =
        frozen<tokens, short, Lexer::mode_count * Lexer::rule_count, &lexer_rules::move>.elements;
    static constexpr auto& end_rules =
        frozen<tokens, narrowest<Lexer::rule_count>, Lexer::mode_count, &lexer_rules::end_rule>.elements;
    static constexpr bool has_changes = [] {
        for (const short move : moves)
            if (move > static_cast<short>(mode_change::stay)) return true;
        return false;
    }();
    static constexpr std::size_t most_ends = max_modes;

    struct opened {
        int outer;
        span opener;
    };

    [[nodiscard]] constexpr int move_of(symbol_id rule) const {
        return moves[current_ * Lexer::rule_count + rule];
    }
    [[nodiscard]] constexpr mode_change change_of(symbol_id rule) const {
        return static_cast<mode_change>(move_of(rule) % 8);
    }

    constexpr void change() {
        const lookahead match = std::exchange(held_, {});
        if (std::exchange(is_put_back_, false)) return;
        const mode_change how = change_of(match.terminal);
        if (match.begin == match.end) {
            if (how != mode_change::pop) ++ends_;
            is_over_ = how <= mode_change::stay || ends_ > most_ends ||
                       (how == mode_change::pop ? open_.size() == 0 : open_.size() >= depth_limit_);
            if (is_over_) return;
        }
        follow(match.terminal, input_.span_of(match.begin, match.end));
    }

    RIGHTMOST_DETAIL_COLD constexpr parse_error refusal(const lookahead& match, mode_change change) const {
        if (change == mode_change::push)
            return error_access::over_limit("the lexer's modes nest deeper than the limit of ", depth_limit_);
        fixed_text<owned_text::inline_size> why{};
        write_quoted_start(why, {match.begin, match.end}, 10);
        return error_at(input_.span_of(match.begin, match.end), (why << " has nothing to close").view());
    }

    RIGHTMOST_DETAIL_COLD constexpr parse_error never_closed() {
        const opened last = open_.peek();
        fixed_text<owned_text::inline_size> why{};
        write_quoted_start(why, last.opener.text, 10);
        why << " is never closed: the input ends in mode ";
        write_escaped(why, frozen<tokens, char, 32 * Lexer::mode_count, &lexer_rules::mode_names>.elements +
                               std::ptrdiff_t{32} * current_);
        return error_at(last.opener, why.view());
    }

    text_window input_;
    std::size_t depth_limit_;
    shared_stack<opened, room::template values<opened>, room::grows> open_;
    int current_ = 0;
    lookahead held_{}; // with its rule; 0 for none
    bool is_put_back_ = false;
    bool is_over_ = false; // the end of the text has been matched, for the last time
    std::size_t ends_ = 0; // how often so far
};

} // namespace rightmost::detail
