// The lexer's rare cases, which run from its tables and are compiled once for all grammars.
#pragma once

#include <rightmost/runtime/lexer/rule_matcher.hpp>

#include <cstddef>
#include <string_view>
#include <utility>

namespace rightmost::detail {

// An error at a token. It needs no heap.
RIGHTMOST_DETAIL_COLD constexpr parse_error error_at(span where, std::string_view why) {
    return parse_error(failure(owned_text::brief(why)).at(where));
}

// The same, for an error whose message starts with the token's text.
RIGHTMOST_DETAIL_COLD constexpr parse_error error_about(span token, std::string_view why) {
    std::string_view shown = token.text;
    while (shown.size() > 1 && byte_of(shown.back()) <= ' ') shown.remove_suffix(1);
    fixed_text<owned_text::inline_size> words{};
    shown.empty() ? write_text(words, "what starts here") : write_quoted_start(words, shown, 20);
    return error_at(token, (words << why).view());
}

template <class Rules, class Room>
class careful_matcher : rule_matcher<Rules, lexer_memory<Room>&> {
    using base = rule_matcher<Rules, lexer_memory<Room>&>;
    using base::data, base::memory, base::mode, base::unknown;

public:
    constexpr careful_matcher(const Rules& rules, lexer_memory<Room>& shared) : base(rules, shared) {}

    // The next rule where the parser's state is not known. A contextual lexer tries each allowed rule alone.
    RIGHTMOST_DETAIL_NOINLINE constexpr lookahead read_among(lookahead token, const terminal_test& takes) {
        return read_whole(token, {&takes});
    }

    // Returns the token to use instead of one that the parser cannot take.
    RIGHTMOST_DETAIL_NOINLINE constexpr lookahead corrected(lookahead token, int start,
                                                            const terminal_test& takes) {
        // The next token may start inside this one, and its scan must not go all that way again.
        longest({token.begin, text_end(), token.begin, unknown(), start});
        return read_each({lookahead::not_read, token.begin, token.begin}, {&takes});
    }

    // The token at a place, whatever the parser takes.
    constexpr lookahead read_any(const char* at) {
        return read_whole({lookahead::not_read, at, at}, {nullptr, true});
    }

    // Applies the rule of whole words to a token that may end inside a word.
    RIGHTMOST_DETAIL_NOINLINE constexpr lookahead whole(lookahead token, const terminal_test& takes) {
        return kept_whole(token, {&takes});
    }

    // The DFA's longest match, in linear time even if it is discarded. It does not look keywords up.
    RIGHTMOST_DETAIL_NOINLINE constexpr match longest(match search) {
        if (this->is_paused_at(search.at))
            memory.paused->resume(*data, search, memory.assertions);
        else if (data->loop_states != 0)
            memory.memo.longest(*data, search, memory.assertions);
        else
            this->scan(search, memory.assertions);
        return search;
    }

    RIGHTMOST_DETAIL_NOINLINE constexpr const char* before_trailing_context(match won, const char* begin) {
        // The next token starts inside this match, and its scan must not go all that way again.
        match again{begin, won.end, begin, 0,
                    won.start == match::several_starts ? data->context_count + won.token : won.start};
        if (data->loop_states != 0) memory.memo.longest(*data, again, memory.assertions);
        again = {begin, won.end, won.token_end, 0,
                 data->first_lookahead_start + data->trailing_lookahead[won.token] - 1};
        memory.memo.longest(*data, again, memory.assertions);
        return again.token_end;
    }

    // Whether more text could change the result of a search. If so, the search is dropped or paused.
    RIGHTMOST_DETAIL_NOINLINE constexpr bool has_to_wait(match search, const char* begin) {
        const bool doubts_function =
            std::exchange(memory.has_silent_function, false) &&
            (memory.failure || (search.token == unknown() && memory.margin == 0) ||
             static_cast<std::size_t>(search.end - search.token_end) <= memory.margin);
        if (!std::exchange(memory.assertions.has_met_end, false) && !doubts_function &&
            (search.at != search.end || !may_go_on(search.start, begin)))
            return false;
        if (Room::grows && memory.paused != nullptr && search.at - begin > paused_scans::long_token)
            memory.paused->move_to(memory.input.span_of(begin, begin).offset);
        memory.failure.reset();
        return true;
    }

    // Whether the error for unknown text would quote text that has not arrived yet.
    RIGHTMOST_DETAIL_COLD constexpr bool lacks_cause(const lookahead token) {
        if (data->contextual && this->is_starved(read_any(token.begin))) return true;
        const char* lead = token.end;
        while (lead != token.begin && token.end - lead < 3 && byte_of(lead[-1]) >= 0x80 &&
               is_cut({lead - 1, token.end}))
            --lead;
        return is_cut({lead, text_end()}) || is_cut({token.end, text_end()});
    }

    // Refuses the current token's change of mode, and returns `no_token`.
    RIGHTMOST_DETAIL_COLD constexpr symbol_id refuse_change(mode_change change) {
        const auto& modes = memory.state.modes;
        if (change == mode_change::pop && modes.depth() == 0)
            memory.failure = error_about(modes.held_text, " has nothing to close");
        else if (modes.current.user_size > memory.depth_limit)
            memory.failure = error_access::over_limit("the lexer's state is larger than the limit of ",
                                                      memory.depth_limit);
        else
            memory.failure = error_access::too_deep(memory.depth_limit);
        return unknown();
    }

    // The zero-width rule that is due at a place, or 0; `not_read` if more text could change that. Each is
    // given once at one place, except that a pop may close any number of modes.
    RIGHTMOST_DETAIL_NOINLINE constexpr symbol_id zero_width_at(const char* at, const terminal_test& takes) {
        const auto& modes = memory.state.modes;
        if (this->is_open() && at == text_end()) return lookahead::not_read;
        symbol_id best = 0;
        for (int i = 0; i < data->zero_width_count; ++i) {
            const symbol_id rule = data->zero_width_rule[i];
            const int move = data->move_of(mode(), rule);
            match search{at, text_end(), at, 0, data->first_lookahead_start + data->zero_width_lookahead[i]};
            if (move == 0 ||
                (change_in(move) == mode_change::pop ? modes.depth() == 0
                                                     : has_bit(&modes.current.given_here, i)) ||
                data->accepts[past_assertions(*data, data->start_state(search.start), at,
                                              memory.assertions)] == 0)
                continue;
            if (data->is_skip(rule) ? move == plain_move
                                    : change_in(move) == mode_change::stay &&
                                          !(memory.has_parser && takes(data->terminal_of(rule))))
                continue;
            // A pattern that can take some text here does so.
            search = longest(search);
            memory.assertions.has_met_end = memory.assertions.has_met_end || search.at == search.end;
            if (search.token_end == at && (best == 0 || data->beats(rule, best, mode()))) best = rule;
        }
        return std::exchange(memory.assertions.has_met_end, false) && this->is_open() ? lookahead::not_read
                                                                                      : best;
    }

    // Lists the other terminals that the parser can take and that match the token's text, the best first.
    // They must change the lexer's state as the token does.
    RIGHTMOST_DETAIL_NOINLINE constexpr void list_ties(const lookahead token, const terminal_test& takes) {
        heap_array<symbol_id>& ties = memory.ties;
        const auto nesting_of = [&](symbol_id rule) {
            return data->newline != 0 ? data->nesting[data->terminal_of(rule)] : 0;
        };
        for (symbol_id rule = 1; rule < data->first_lookahead_start - data->context_count; ++rule) {
            if (data->is_skip(rule) || data->terminal_of(rule) == data->terminal_of(token.terminal) ||
                rule == unknown() || data->move_of(mode(), rule) != data->move_of(mode(), token.terminal) ||
                nesting_of(rule) != nesting_of(token.terminal))
                continue;
            match search =
                longest({token.begin, text_end(), token.begin, unknown(), data->context_count + rule});
            if (data->has_trailing && data->trailing_lookahead[search.token] != 0)
                search.token_end = before_trailing_context(search, token.begin);
            this->bid(search, token.begin,
                      [&](symbol_id each) { return each == rule && this->allows(rule, takes); });
            if (search.token != rule || search.token_end != token.end || !this->allows(rule, takes)) continue;
            ties.push_back(rule);
            for (std::size_t at = ties.size() - 1; at > 0 && data->beats(rule, ties[at - 1], mode()); --at)
                std::swap(ties[at], ties[at - 1]);
        }
        for (symbol_id& each : ties) each = data->terminal_of(each);
        memory.has_silent_function = false;
    }

    // At the end of the text: a rule that matches it and is no skip; `end_of_input`; or `no_token`, with a
    // failure.
    RIGHTMOST_DETAIL_NOINLINE constexpr symbol_id match_end(const terminal_test& takes) {
        for (auto& modes = memory.state.modes;; this->settle()) {
            const symbol_id rule = end_rule(takes);
            if (rule != 0) {
                modes.current.held_rule = rule;
                modes.current.is_at_end = true;
                modes.held_text = memory.input.span_of(text_end(), text_end());
            }
            if (!data->is_skip(rule)) return rule;
        }
    }

private:
    // Which rules a search may use. A guess looks for any token, and for no skip that could change the mode.
    struct rule_filter {
        const terminal_test* takes = nullptr;
        bool is_guess = false;
    };

    [[nodiscard]] constexpr const char* text_end() const { return memory.input.end(); }

    [[nodiscard]] constexpr bool passes(symbol_id rule, rule_filter filter) const {
        if (filter.is_guess && ((data->is_modal && data->is_skip(rule)) ||
                                (!memory.may_guess && data->rank[rule] == token_rank::hand_written)))
            return false;
        return filter.takes != nullptr ? this->allows(rule, *filter.takes) : data->is_in(mode(), rule);
    }

    constexpr void keep_better(match& best, const match& other) const {
        const char* const furthest = other.at > best.at ? other.at : best.at;
        if (other.token_end > best.token_end ||
            (other.token_end == best.token_end && data->beats(other.token, best.token, mode())))
            best = other;
        best.at = furthest;
    }

    // The longest match of the rules that pass. Nothing is remembered of a search in a piece of the text.
    constexpr void try_each(match& best, rule_filter filter, bool is_piece) {
        const match fresh = best;
        for (symbol_id rule = 0;
             rule < (data->contextual ? data->first_lookahead_start - data->context_count : 1); ++rule) {
            match search = fresh;
            search.start = data->contextual ? data->context_count + rule : this->start_in(0);
            const std::size_t first = data->start_state(search.start);
            if (data->accepts[first] < kind_assertion && data->step(first, *search.at) == 0) continue;
            if (rule != end_of_input && !passes(rule, filter)) continue;
            if (is_piece)
                this->scan(search, memory.assertions);
            else
                search = longest(search);
            this->look_up(search, fresh.at);
            keep_better(best, search);
        }
        best.start = data->contextual ? match::several_starts : this->start_in(0);
        this->bid(best, fresh.at, [&](symbol_id rule) {
            return rule == skipped_text(data->terminal_count) || passes(rule, filter);
        });
    }

    constexpr lookahead read_each(lookahead token, rule_filter filter) {
        this->read_with(
            token, text_end(),
            [&](const char* at) { return filter.takes != nullptr ? zero_width_at(at, *filter.takes) : 0; },
            [&](match& best) { try_each(best, filter, false); });
        return token;
    }

    constexpr lookahead read_whole(lookahead token, rule_filter filter) {
        return kept_whole(read_each(token, filter), filter);
    }

    // The longest token in a short piece of the text. A failure of a hand-written function on that piece is
    // ignored.
    constexpr lookahead longest_in(const char* begin, const char* end, rule_filter filter) {
        match best{begin, end, begin, unknown(), 0};
        try_each(best, filter, true);
        memory.failure.reset();
        if (best.token == unknown() || data->is_skip(best.token) ||
            (data->has_trailing && data->trailing_lookahead[best.token] != 0))
            return {unknown(), begin, begin};
        return {best.token, begin, best.token_end};
    }

    // If another token matches the whole word, that token is returned instead, and the parser reports an
    // error. If the word is the last of a phrase, a token that ends before the word is returned instead.
    constexpr lookahead kept_whole(lookahead token, rule_filter filter) {
        if (!data->keeps_words || !this->may_cut_word(token, text_end())) return token;
        if (this->is_open() && may_be_in_last_word(token, text_end()))
            return {lookahead::not_read, token.begin, token.begin};
        if (token.terminal == unknown()) return token;
        const cut_word last(token, text_end(), data->rank[token.terminal] <= token_rank::fixed_pattern);
        if (last.end == token.end) return token;
        if (const lookahead longer = longest_in(token.begin, last.end, {}); last.is_taken_by(longer.end))
            return longer;
        if (!data->is_phrase[token.terminal] || last.begin == token.begin ||
            !last.is_taken_by(longest_in(last.begin, last.end, {}).end))
            return token;
        const lookahead shorter = kept_whole(longest_in(token.begin, last.begin, filter), filter);
        return shorter.terminal != unknown() ? shorter : lookahead{unknown(), token.begin, token.end};
    }

    // Whether a token that has reached the end of the text could be longer.
    constexpr bool may_go_on(int start, const char* begin) {
        if (start == match::several_starts || text_end() - begin > 64) return true;
        const std::size_t state =
            state_after(*data, data->start_state(start), begin, text_end(), memory.assertions);
        for (int column = 0; column < data->class_count; ++column)
            if (data->next[static_cast<int>(state) * data->class_count + column] != 0) return true;
        return false;
    }

    // In the main mode, a token matches the end of the text only where the parser takes it, and as often as
    // it does.
    constexpr symbol_id end_rule(const terminal_test& takes) {
        auto& modes = memory.state.modes;
        if (this->is_recovering()) modes.close_abandoned();
        const symbol_id rule = data->end_rule[mode()], terminal = data->terminal_of(rule);
        if (rule != 0 && mode() == 0 && terminal < data->terminal_count &&
            data->change_of(0, rule) == mode_change::stay) {
            const bool is_too_often =
                modes.current.end_count > memory.input.origin + memory.input.text.size() + max_modes;
            return is_too_often || !takes(terminal) || (modes.current.is_over && takes(end_of_input)) ? 0
                                                                                                      : rule;
        }
        if (modes.current.is_over) return 0;
        if (rule != 0 || modes.depth() == 0) return rule;
        memory.failure = error_about(modes.open.peek().opener, " is never closed");
        return unknown();
    }
};

} // namespace rightmost::detail
