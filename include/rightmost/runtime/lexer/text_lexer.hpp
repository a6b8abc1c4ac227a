// The lexer with every feature except layout. It turns rules into terminals, and follows the modes.
#pragma once

#include <rightmost/runtime/lexer/abandoning.hpp>
#include <rightmost/runtime/lexer/careful_matcher.hpp>

#include <cstddef>
#include <optional>
#include <string_view>
#include <utility>

namespace rightmost::detail {

template <class Rules, class Room>
class text_lexer : public rule_matcher<Rules, lexer_memory<Room>> {
    using base = rule_matcher<Rules, lexer_memory<Room>>;

public:
    using base::data, base::memory;
    static constexpr bool reads_again = true;

    RIGHTMOST_DETAIL_INLINE constexpr text_lexer(const Rules& rules, std::string_view text,
                                                 std::size_t depth_limit)
        : base(rules, *rules.data, text, depth_limit) {
        if (data->has_user_state) rules.act(0, memory.state.modes.user, {});
    }

    // `takes(terminal)` tells whether the parser can go on with it.
    RIGHTMOST_DETAIL_INLINE constexpr void read(lookahead& token, const char* text_end, int parser_state,
                                                const auto takes) {
        settle_mode();
        this->read_rule(token, text_end, parser_state, takes);
        if (data->tries_each_token) find_ties(token, terminal_test_by(takes));
        give_out(token, takes);
    }

    constexpr void read_among(lookahead& token, const terminal_test& takes) {
        settle_mode();
        token = this->careful(this->as_tables()).read_among(token, takes);
        if (data->tries_each_token) find_ties(token, takes);
        give_out(token, [&](symbol_id terminal) { return takes(terminal); });
    }

    constexpr void identify(lookahead& token) {
        if (!data->contextual) return;
        lookahead any = this->careful(this->as_tables()).read_any(token.begin);
        const auto is_known = [&] {
            return any.terminal != this->unknown() && any.terminal != end_of_input && any.end >= token.end;
        };
        if (is_known()) give_out(any, all_terminals{});
        // Such a failure counts as no error, and may have read to the end of the text.
        if (take_failure()) memory.may_guess = false;
        if (is_known()) token = any;
    }

    // Reading goes on from the end of the token that it is given, so only its change of mode is undone.
    constexpr void put_back(const lookahead& token) {
        current_mode& current = memory.state.modes.current;
        if (data->tries_each_token) memory.ties.shrink_to(0);
        if (data->is_modal)
            current.is_put_back = token.terminal != lookahead::not_read && current.held_rule != 0;
    }

    constexpr std::optional<parse_error> take_failure() {
        return std::exchange(memory.failure, std::nullopt);
    }
    [[nodiscard]] constexpr bool skips_nothing() const { return data->skips_nothing; }

    [[nodiscard]] constexpr bool can_give(symbol_id terminal) const {
        return data->mode_count == 1 || data->can_give(this->mode(), terminal);
    }

    constexpr const char* abandon_modes(std::size_t offset, const lookahead& token, bool is_rejected) {
        if (!data->has_state_changes) return nullptr;
        if (token.terminal == lookahead::not_read) this->settle();
        return mode_abandoning(*data, memory).from(offset, is_rejected ? &token : nullptr);
    }

    constexpr heap_array<symbol_id>* ties() { return data->tries_each_token ? &memory.ties : nullptr; }

    // Whether code can read the next token, after the last has been shifted.
    RIGHTMOST_DETAIL_INLINE constexpr bool suits_code() {
        settle_mode();
        return this->mode() == 0;
    }

    // Whether it is in the main mode, and the plain tokens that follow would change nothing.
    [[nodiscard]] RIGHTMOST_DETAIL_INLINE constexpr bool is_at_rest() const {
        return !data->has_state_changes ||
               (this->mode() == 0 && memory.state.modes.current.held_rule == 0 && !this->is_recovering());
    }

    // The text has grown, moved or changed.
    constexpr void move_to(const text_window& input) {
        memory.input = input;
        memory.assertions.move_to(input.text);
        memory.memo.clear();
    }

    constexpr void set_open(bool is_open, std::size_t margin = 0) {
        memory.is_open = is_open;
        memory.margin = margin;
    }

    RIGHTMOST_DETAIL_INLINE constexpr void settle_mode() {
        if (data->is_modal && (data->has_state_changes || data->end_rule[0] != 0)) this->settle();
    }

private:
    constexpr void find_ties(const lookahead& token, const terminal_test& takes) {
        memory.ties.shrink_to(0);
        if (token.begin != token.end && token.terminal != this->unknown() &&
            (data->has_tie[token.terminal] || this->may_be_by_hand(*token.begin)))
            this->careful(this->as_tables()).list_ties(token, takes);
    }

    RIGHTMOST_DETAIL_INLINE constexpr void give_out(lookahead& token, const auto& takes) {
        // Unknown text has to wait until all the text that its error will quote has arrived.
        if (this->is_open() && token.terminal == this->unknown() && !memory.failure &&
            this->careful(this->as_tables()).lacks_cause(token)) [[unlikely]]
            token = {lookahead::not_read, token.begin, token.begin};
        if (!data->is_modal || this->is_starved(token)) return;
        if (token.terminal == end_of_input) [[unlikely]]
            token.terminal = this->careful(this->as_tables()).match_end(terminal_test_by(takes));
        else if (data->has_state_changes && this->hold(token) && this->is_recovering())
            memory.state.modes.current.resumes = true;
        token.terminal = data->terminal_of(token.terminal);
    }
};

} // namespace rightmost::detail
