// Finding the next rule of the lexer that is not a skip: by the DFA, the keywords and the hand-written
// functions.
#pragma once

#include <rightmost/runtime/lexer/assertions.hpp>
#include <rightmost/runtime/lexer/keyword_lookup.hpp>
#include <rightmost/runtime/lexer/lexer_rules.hpp>
#include <rightmost/runtime/lexer/lexer_state.hpp>
#include <rightmost/runtime/lexer/paused_scans.hpp>
#include <rightmost/runtime/lexer/whole_words.hpp>

#include <cstddef>
#include <optional>
#include <string_view>

namespace rightmost::detail {

// What a lexer has besides its rules.
template <class Room>
struct lexer_memory {
    using room = Room;

    lexer_state<Room> state;
    text_window input;
    std::size_t depth_limit;
    assertion_evaluator<Room::lookahead_scans, Room::grows> assertions;
    scan_memo<Room::scans, Room::grows> memo;
    std::optional<parse_error> failure;
    heap_array<symbol_id> ties; // under lr::try_each_token: the other terminals that the last token may be
    bool may_guess = true;      // by calling functions that the parser has not asked for
    bool has_parser = true;     // the test of terminals tells what a parser takes
    // While more text may follow, a hand-written token that does not call `looked_at` is trusted only if it
    // saw `margin` bytes past its match. With no margin, text that nothing matches is uncertain too.
    bool has_silent_function = false;
    bool is_open = false;
    std::size_t margin = 0;
    paused_scans* paused = nullptr; // for a text that only grows at its end; copies of the lexer share them
    skip_list* skips = nullptr;

    RIGHTMOST_DETAIL_INLINE constexpr lexer_memory(const lexer_tables& data, std::string_view text,
                                                   std::size_t most_depth)
        : input{text}, depth_limit(most_depth), assertions(data, text) {}
};

template <class Rules, class Room>
class careful_matcher;

// Memory is a `lexer_memory`, or a reference to one. Tokens leave here with the numbers of their rules.
template <class Rules, class Memory>
class rule_matcher : public Rules {
public:
    using Rules::data;
    using room = typename std::remove_reference_t<Memory>::room;

    Memory memory;

    template <class... Arguments>
    RIGHTMOST_DETAIL_INLINE constexpr explicit rule_matcher(const Rules& rules, Arguments&&... arguments)
        : Rules(rules), memory(static_cast<Arguments&&>(arguments)...) {}

    [[nodiscard]] constexpr int mode() const {
        return data->mode_count == 1 ? 0 : memory.state.modes.current.number;
    }
    [[nodiscard]] constexpr bool is_open() const { return Rules::is_partial && memory.is_open; }
    static constexpr bool is_starved(const lookahead& token) {
        return Rules::is_partial && token.terminal == lookahead::not_read;
    }

    [[nodiscard]] RIGHTMOST_DETAIL_INLINE constexpr bool is_paused_at(const char* begin) const {
        return Rules::is_partial && room::grows && memory.paused != nullptr &&
               memory.paused->are_at(memory.input.span_of(begin, begin).offset);
    }

protected:
    [[nodiscard]] constexpr symbol_id unknown() const { return no_token(data->terminal_count); }

    // For the rare cases. The rules must live until the end of the expression.
    constexpr careful_matcher<table_rules, room> careful(table_rules rules)
        requires(room::grows)
    {
        return {rules, memory};
    }

    // A parser with a fixed stack is for a small machine, so its copy has only what its grammar uses.
    constexpr auto careful(table_rules)
        requires(!room::grows)
    {
        return careful_matcher<decltype(this->without_code()), room>(this->without_code(), memory);
    }

    // Whether the mode has a rule, and a contextual lexer's parser can go on with it.
    RIGHTMOST_DETAIL_INLINE constexpr bool allows(symbol_id rule, const auto& takes) const {
        return data->is_in(mode(), rule) &&
               (!data->contextual || data->is_skip(rule) || takes(data->terminal_of(rule)));
    }

    template <class Takes>
    RIGHTMOST_DETAIL_INLINE constexpr void read_rule(lookahead& token, const char* text_end, int parser_state,
                                                     const Takes takes) {
        const int context = data->contextual ? data->context_of_state[parser_state] : 0;
        const auto zero_width_at = [&](const char* at) RIGHTMOST_DETAIL_INLINE_LAMBDA {
            return careful(this->as_tables()).zero_width_at(at, terminal_test_by(takes));
        };
        read_with(token, text_end, zero_width_at, [&](match& search) RIGHTMOST_DETAIL_INLINE_LAMBDA {
            const char* const begin = search.at;
            search.start = start_in(context);
            scan_in_linear_time(search);
            look_up(search, begin);
            bid(search, begin, [&](symbol_id rule) {
                return (data->is_skip(rule) || data->is_in_context(context, data->terminal_of(rule))) &&
                       allows(rule, takes);
            });
        });
        // A state's reductions may have lookaheads that belong to another context.
        if (data->contextual && token.terminal != end_of_input && token.terminal != unknown() &&
            !is_starved(token) && token.terminal != data->newline &&
            (data->zero_width_count == 0 || token.begin != token.end) && !allows(token.terminal, takes))
            [[unlikely]]
            token = careful(this->as_tables()).corrected(token, start_in(context), terminal_test_by(takes));
        if (data->keeps_words && may_cut_word(token, text_end)) [[unlikely]]
            token = careful(this->as_tables()).whole(token, terminal_test_by(takes));
    }

    // Passes over skips, and leaves the next other match in the token. At each place a zero-width rule comes
    // before the `longest`.
    RIGHTMOST_DETAIL_INLINE constexpr void read_with(lookahead& token, const char* text_end,
                                                     const auto& zero_width_at, const auto& longest) {
        if (lists_skips()) memory.skips->forget_from(token.end);
        for (const char* at = token.end;;) {
            if (const symbol_id rule = data->zero_width_count != 0 ? zero_width_at(at) : 0; rule != 0) {
                token = {rule, at, at};
                if (is_starved(token) || !data->is_skip(rule) || !pass_skip(token)) return;
                continue;
            }
            if (mode() == 0) at = this->skip_blanks(at, text_end);
            if (at == text_end) [[unlikely]] {
                token = {is_open() ? lookahead::not_read : end_of_input, at, at};
                return;
            }
            if (data->newline != 0 && (*at == '\n' || *at == '\r') && data->is_in(mode(), data->newline)) {
                token = line_end(at, text_end);
                return;
            }
            match search{at, text_end, at, unknown(), 0};
            longest(search);
            if (Rules::is_partial && may_be_undecided(search, at) && is_open() &&
                careful(this->as_tables()).has_to_wait(search, at)) [[unlikely]] {
                token = {lookahead::not_read, at, at};
                return;
            }
            if (data->has_trailing && data->trailing_lookahead[search.token] != 0)
                search.token_end = careful(this->as_tables()).before_trailing_context(search, at);
            if (!data->is_skip(search.token)) {
                token = {search.token, at, search.token == unknown() ? search.at : search.token_end};
                return;
            }
            if (data->has_state_changes && !pass_skip(token = {search.token, at, search.token_end}))
                [[unlikely]]
                return;
            if (data->newline != 0 && data->is_in(mode(), data->newline))
                search.token_end = before_line_end(search.token, at, search.token_end);
            if (lists_skips() && at != search.token_end)
                memory.skips->add({search.token, at, search.token_end});
            at = search.token_end;
        }
    }

    [[nodiscard]] RIGHTMOST_DETAIL_INLINE constexpr int start_in(int context) const {
        return mode() * data->contexts_in_mode + context;
    }

    RIGHTMOST_DETAIL_INLINE constexpr void look_up(match& search, const char* begin) const {
        // An empty match is for `zero_width_at` to judge.
        if (data->zero_width_count != 0 && search.token_end == begin) search.token = unknown();
        if (data->keywords.slot_bits != 0)
            search.token = look_up_keyword(*data, search.token, begin, search.token_end, search.end);
    }

    // Calls the hand-written functions that are allowed here, and keeps the longest match.
    RIGHTMOST_DETAIL_INLINE constexpr void bid(match& search, const char* begin, const auto& allowed) {
        if (data->by_hand_count == 0 || !this->may_be_by_hand(*begin)) [[likely]]
            return;
        const std::string_view rest(begin, static_cast<std::size_t>(search.end - begin));
        bool has_failed = false;
        this->for_each_by_hand([&](auto index) RIGHTMOST_DETAIL_INLINE_LAMBDA {
            const symbol_id rule = data->by_hand_rule[index];
            if (has_failed ||
                (data->by_hand_count > 1 && !data->by_hand_first[index].contains(byte_of(*begin))) ||
                !allowed(rule))
                return;
            const hand_written_match found =
                this->call_by_hand(index, {rest, memory.input, memory.failure}, memory.state.modes.user);
            if (is_open() && found.looked > rest.size() && search.end == memory.input.end())
                (found.looked == found.unsaid ? memory.has_silent_function : memory.assertions.has_met_end) =
                    true;
            if ((has_failed = found.has_failed) || found.length == 0) return;
            if (const char* const end = begin + found.length;
                end > search.token_end ||
                (end == search.token_end && data->beats(rule, search.token, mode()))) {
                search.token = rule;
                search.token_end = end;
            }
        });
        if (has_failed) search.token = unknown();
    }

    // Makes a match the current token, so that its change of state can take effect. If that change is
    // impossible, the match becomes `no_token`, with a failure.
    RIGHTMOST_DETAIL_INLINE constexpr bool hold(lookahead& found) {
        auto& modes = memory.state.modes;
        const int move = data->move_of(mode(), found.terminal);
        if (move <= plain_move && !is_recovering() &&
            (data->zero_width_count == 0 || (found.begin != found.end && modes.current.given_here == 0)))
            [[likely]]
            return true;
        modes.held_text = memory.input.span_of(found.begin, found.end);
        const mode_change change = change_in(move);
        if ((change == mode_change::pop
                 ? modes.depth() == 0
                 : change == mode_change::push && modes.depth() >= memory.depth_limit) ||
            (data->has_user_state && action_in(move) != 0 && modes.current.user_size > memory.depth_limit))
            [[unlikely]] {
            found.terminal = careful(this->as_tables()).refuse_change(change);
            return false;
        }
        modes.current.held_rule = found.terminal;
        return true;
    }

    [[nodiscard]] RIGHTMOST_DETAIL_INLINE constexpr bool is_recovering() const {
        return data->recovers && memory.state.modes.current.kept != current_mode::keeps_all;
    }

    RIGHTMOST_DETAIL_INLINE constexpr void settle() {
        if (memory.state.modes.current.held_rule != 0) [[unlikely]]
            memory.state.modes.settle(static_cast<const Rules&>(*this), memory.depth_limit);
    }

    RIGHTMOST_DETAIL_INLINE constexpr bool pass_skip(lookahead& skip) {
        return hold(skip) && (settle(), true);
    }

    [[nodiscard]] RIGHTMOST_DETAIL_INLINE constexpr bool may_cut_word(const lookahead& token,
                                                                      const char* text_end) const {
        return !is_starved(token) && (data->contextual || data->is_phrase[token.terminal]) &&
               (may_end_in_word(token, text_end) || (is_open() && may_be_in_last_word(token, text_end)));
    }

private:
    [[nodiscard]] RIGHTMOST_DETAIL_INLINE constexpr bool lists_skips() const {
        return data->keeps_skips && memory.skips != nullptr;
    }
    RIGHTMOST_DETAIL_INLINE constexpr void scan_in_linear_time(match& search) {
        const char* const begin = search.at;
        if (is_paused_at(begin) || (data->loop_states != 0 && memory.memo.reaches(begin))) [[unlikely]] {
            search = careful(this->as_tables()).longest(search);
            return;
        }
        this->scan(search, memory.assertions);
        if (data->loop_states != 0 && search.at - search.token_end > memory.memo.long_way) [[unlikely]]
            memory.memo.keep(*data, begin, search, memory.assertions);
    }

    // Whether more text might change what a search has found.
    [[nodiscard]] RIGHTMOST_DETAIL_INLINE constexpr bool may_be_undecided(const match& search,
                                                                          const char* begin) const {
        return search.at == search.end || (data->has_assertions && memory.assertions.has_met_end) ||
               (data->by_hand_count != 0 && this->may_be_by_hand(*begin));
    }

    [[nodiscard]] RIGHTMOST_DETAIL_INLINE constexpr lookahead line_end(const char* at,
                                                                       const char* text_end) const {
        if (is_open() && *at == '\r' && at + 1 == text_end) return {lookahead::not_read, at, at};
        return {data->newline, at, at + (*at == '\r' && at + 1 != text_end && at[1] == '\n' ? 2 : 1)};
    }

    // A skip leaves the line ends in its last blanks to the layout, unless it is there to join lines.
    constexpr const char* before_line_end(symbol_id rule, const char* begin, const char* match_end) const {
        const char* first_line_end = match_end;
        const char* end = match_end;
        for (; end != begin && (end[-1] == ' ' || (end[-1] >= '\t' && end[-1] <= '\r')); --end)
            if (end[-1] == '\n' || end[-1] == '\r') first_line_end = end - 1;
        return end != begin && data->joins_lines[rule] ? match_end : first_line_end;
    }
};

} // namespace rightmost::detail
