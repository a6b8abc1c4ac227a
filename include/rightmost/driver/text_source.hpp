// Tokens from the grammar's own lexer: its DFA and its hand-written functions.
#pragma once

#include <rightmost/driver/lookahead.hpp>
#include <rightmost/driver/mode_stack.hpp>
#include <rightmost/driver/result.hpp>
#include <rightmost/driver/whole_words.hpp>
#include <rightmost/lexer/byte_tests.hpp>
#include <rightmost/lexer/match.hpp>
#include <rightmost/lexer/paused_scans.hpp>
#include <rightmost/lexer/token_nfa.hpp>

#include <cstddef>
#include <optional>
#include <string_view>
#include <utility>

namespace rightmost::detail {

struct all_terminals {
    constexpr bool operator()(symbol_id) const { return true; }
};

// Lexer has the scanners and the tables of the lexer's stages. ByHand::improve(search, begin, mode, allowed,
// failure) lets the hand-written functions bid against the DFA's match; it returns false if one of them
// failed. Until a token leaves this class, it has the number of its rule.
template <class Lexer, class ByHand, bool Hot, class Modes, bool IsPartial = false>
class text_source {
public:
    static constexpr bool contextual = Lexer::contextual || Lexer::has_end_token;
    static constexpr bool skips_nothing = Lexer::skips_nothing;
    static constexpr bool reads_again = true;
    static constexpr bool is_partial = IsPartial;

    using lexer = Lexer;
    using mode_keeper = Modes;

    constexpr text_source(ByHand by_hand, std::string_view text, std::size_t depth_limit)
        : by_hand_(by_hand), noted_(text), modes_(text, depth_limit) {}

    // The text has grown, moved or changed.
    constexpr void move_to(const text_window& input) {
        by_hand_.input = input;
        noted_ = typename Lexer::memory(input.text);
        modes_.move_to(input);
    }

    // While the text may go on, a hand-written token is trusted only if it saw `margin` bytes past the match.
    // With no margin, what nothing matches is in doubt too.
    constexpr void set_open(bool is_open, std::size_t margin = 0) {
        ending_ = {is_open, margin, ending_.paused};
    }

    // For a text that only grows at its end: the scan of a long token then goes on from where it was. Copies
    // of this source share the scans.
    constexpr void pause_in(paused_scans& scans) { ending_.paused = &scans; }

    // The state of the DFA, and its place, from which a scan of the token at `begin` can go on.
    constexpr std::pair<std::size_t, const char*> scanned_so_far(int start, const char* begin) {
        if (!is_paused_at(begin)) return {Lexer::table::start[start], begin};
        match search{begin, by_hand_.input.end(), begin, unknown, start};
        auto asked = noted_.asked;
        const paused_scans::scan paused =
            ending_.paused->template resume<typename Lexer::table>(search, asked);
        return {paused.state, begin + paused.length};
    }

    [[nodiscard]] constexpr bool is_open() const {
        if constexpr (IsPartial) return ending_.is_open;
        return false;
    }

    static constexpr bool is_starved(const lookahead& token) {
        return IsPartial && token.terminal == lookahead::not_read;
    }
    // At the end of the text.
    static constexpr bool comes_by_itself(symbol_id terminal) { return terminal == Modes::end_token(); }
    static constexpr bool is_only_skipped_by_hand(char first) {
        return !ByHand::first_of_tokens().contains(byte_of(first));
    }
    static constexpr bool may_be_by_hand(char first) { return ByHand::any_first.contains(byte_of(first)); }

    [[nodiscard]] constexpr std::size_t signature() const {
        return modes_.depth() * max_modes + static_cast<std::size_t>(modes_.current());
    }
    [[nodiscard]] constexpr std::size_t nesting() const { return modes_.depth(); }
    [[nodiscard]] constexpr Modes& modes() { return modes_; }

    // `takes(terminal)` tells whether the parser can go on with it.
    template <class Takes = all_terminals>
    RIGHTMOST_DETAIL_INLINE constexpr void read(lookahead& token, const char* text_end,
                                                [[maybe_unused]] int state, const Takes takes = {}) {
        if constexpr (is_modal) {
            modes_.settle();
            if constexpr (Lexer::contextual)
                read_rule(token, text_end, state, in_mode(takes));
            else
                read_rule(token, text_end, state, in_mode(all_terminals{}));
            await_cause(token, text_end);
            give_out(token, takes);
        } else {
            read_rule(token, text_end, state, takes);
            await_cause(token, text_end);
        }
    }

    // The same where the parser's state is not known. A contextual lexer tries each allowed terminal alone.
    constexpr void read_among(lookahead& token, const char* text_end, const auto& allowed) {
        if constexpr (is_modal) modes_.settle();
        if constexpr (Lexer::contextual) {
            read_each(token, text_end, in_mode(allowed));
            keep_whole(token, text_end, in_mode(allowed));
        } else {
            read_rule(token, text_end, 0, in_mode(all_terminals{}));
        }
        await_cause(token, text_end);
        if constexpr (is_modal) give_out(token, allowed);
    }

    // Finds out which token stands where a contextual lexer matched none.
    constexpr void identify([[maybe_unused]] lookahead& token, [[maybe_unused]] const char* text_end) {
        if constexpr (Lexer::contextual) {
            lookahead any = read_any(token.begin, text_end);
            if constexpr (is_modal)
                if (any.terminal != end_of_input && any.end >= token.end) give_out(any, all_terminals{});
            // Such a failure counts as no error, and may have read to the end of the text.
            if (take_failure()) may_guess_ = false;
            if (any.terminal != unknown && any.terminal != end_of_input && any.end >= token.end) token = any;
        }
    }

    // Reading goes on from the end of the token that it is given, so only its change of mode is undone.
    constexpr void put_back([[maybe_unused]] const lookahead& token) {
        if constexpr (is_modal) modes_.put_back(token.terminal != lookahead::not_read);
    }

    // Whether code can read the next token, after the last has been shifted.
    RIGHTMOST_DETAIL_INLINE constexpr bool suits_code() {
        if constexpr (is_modal) modes_.settle();
        return modes_.current() == 0;
    }

    [[nodiscard]] constexpr bool has_failure() const { return failure_.has_value(); }
    constexpr std::optional<parse_error> take_failure() { return std::exchange(failure_, std::nullopt); }

protected:
    constexpr void fail_with(parse_error why) { failure_ = std::move(why); }

private:
    static constexpr bool is_modal = Lexer::is_modal;
    static constexpr symbol_id unknown = no_token(Lexer::terminal_count);
    static constexpr symbol_id skipped = skipped_text(Lexer::terminal_count);

    RIGHTMOST_DETAIL_INLINE static constexpr symbol_id gives(symbol_id rule) {
        if constexpr (is_modal)
            return Modes::gives(rule);
        else
            return rule;
    }

    RIGHTMOST_DETAIL_INLINE static constexpr bool is_skip(symbol_id rule) { return gives(rule) == skipped; }

    RIGHTMOST_DETAIL_INLINE constexpr bool is_paused_at([[maybe_unused]] const char* begin) const {
        if constexpr (IsPartial)
            return ending_.paused != nullptr &&
                   ending_.paused->are_at(by_hand_.input.span_of(begin, begin).offset);
        return false;
    }

    // For a match that may be discarded. It does not look keywords up.
    constexpr void try_longest(match& search) {
        if constexpr (IsPartial)
            if (is_paused_at(search.at))
                return static_cast<void>(
                    ending_.paused->template resume<typename Lexer::table>(search, noted_.asked));
        Lexer::try_longest(search, noted_);
    }

    constexpr lookahead read_any(const char* at, const char* text_end) {
        lookahead any{lookahead::not_read, at, at};
        const auto allowed = [this, in = in_mode(all_terminals{})](symbol_id rule) {
            return in(rule) && (!is_modal || !is_skip(rule)) &&
                   (may_guess_ || Lexer::rank(rule) != token_rank::hand_written);
        };
        read_each(any, text_end, allowed);
        keep_whole(any, text_end, allowed);
        return any;
    }

    // What is no token has to wait for all that its error will show.
    RIGHTMOST_DETAIL_INLINE constexpr void await_cause([[maybe_unused]] lookahead& token,
                                                       [[maybe_unused]] const char* text_end) {
        if constexpr (IsPartial)
            if (token.terminal == unknown && is_open() && !failure_ && lacks_cause(token, text_end))
                [[unlikely]]
                token = {lookahead::not_read, token.begin, token.begin};
    }

    RIGHTMOST_DETAIL_COLD constexpr bool lacks_cause(const lookahead token, const char* text_end) {
        if constexpr (Lexer::contextual)
            if (is_starved(read_any(token.begin, text_end))) return true;
        const char* lead = token.end;
        while (lead != token.begin && token.end - lead < 3 && byte_of(lead[-1]) >= 0x80 &&
               is_cut({lead - 1, token.end}))
            --lead;
        return is_cut({lead, text_end}) || is_cut({token.end, text_end});
    }

    // Whether more text could change what the search has found.
    RIGHTMOST_DETAIL_INLINE constexpr bool is_undecided(const match& search, const char* begin) {
        if constexpr (Lexer::asks)
            if (std::exchange(noted_.asked.has_met_end, false)) return true;
        if constexpr (ByHand::count > 0)
            if (is_in<ByHand::any_first>(static_cast<unsigned char>(*begin)) &&
                (failure_ || (search.token == unknown && ending_.margin == 0) ||
                 static_cast<std::size_t>(search.end - search.token_end) <= ending_.margin))
                return true;
        return search.at == search.end && may_go_on(search.start, begin, search.end);
    }

    RIGHTMOST_DETAIL_COLD static constexpr bool may_go_on(int start, const char* at, const char* end) {
        using table = typename Lexer::table;
        if (start == match::several_starts || end - at > 64) return true;
        std::size_t state = table::start[start];
        for (; at != end && table::accepts[state] < kind_question; ++at) state = table::step(state, *at);
        for (std::size_t column = 0; column < table::class_count; ++column)
            if (table::next.elements[state * table::class_count + column] != 0) return true;
        return false;
    }

    // From a test of terminals to one of rules.
    RIGHTMOST_DETAIL_INLINE constexpr auto in_mode(const auto& takes) const {
        if constexpr (is_modal)
            return [this, takes](symbol_id rule) RIGHTMOST_DETAIL_INLINE_LAMBDA {
                return modes_.matches(rule) && (is_skip(rule) || takes(gives(rule)));
            };
        else
            return takes;
    }

    RIGHTMOST_DETAIL_INLINE constexpr void read_rule(lookahead& token, const char* text_end,
                                                     [[maybe_unused]] int state, const auto allowed) {
        int context = 0;
        if constexpr (Lexer::contextual) context = Lexer::start_of_state()[state];
        read_with(token, text_end, [&](match& search) RIGHTMOST_DETAIL_INLINE_LAMBDA {
            const char* const begin = search.at;
            search.start = start_in(context);
            if (is_paused_at(begin)) [[unlikely]] {
                match resumed = search; // a copy, so that `search` can stay in registers
                try_longest(resumed);
                Lexer::look_up(search = resumed, begin);
            } else {
                Lexer::template longest<Hot>(search, noted_);
            }
            bid(search, begin, [&](symbol_id rule) {
                return rule == skipped ||
                       ((is_skip(rule) || Lexer::starts_with(context, gives(rule))) && allowed(rule));
            });
        });
        // A state's reductions may have lookaheads that belong to another context.
        if constexpr (Lexer::contextual)
            if (token.terminal != end_of_input && token.terminal != unknown && !is_starved(token) &&
                token.terminal != Lexer::newline && !allowed(token.terminal)) [[unlikely]]
                token = corrected(token, text_end, start_in(context), allowed);
        keep_whole(token, text_end, allowed);
    }

    [[nodiscard]] RIGHTMOST_DETAIL_INLINE constexpr int start_in(int context) const {
        return Lexer::mode_count == 1 ? context : modes_.current() * Lexer::contexts_in_mode + context;
    }

    RIGHTMOST_DETAIL_INLINE constexpr void give_out(lookahead& token, const auto& takes) {
        if (is_starved(token)) return;
        if (token.terminal == end_of_input) [[unlikely]] {
            while (is_skip(token.terminal = modes_.hold_end(takes, failure_))) modes_.settle();
        } else if (token.terminal != unknown && !modes_.hold(token, failure_)) [[unlikely]] {
            token.terminal = unknown;
        }
        token.terminal = gives(token.terminal);
    }

    constexpr void keep_better(match& best, const match& other) const {
        const char* const furthest = other.at > best.at ? other.at : best.at;
        if (other.token_end > best.token_end ||
            (other.token_end == best.token_end && Lexer::beats(other.token, best.token, modes_.current())))
            best = other;
        best.at = furthest;
    }

    // The longest match of the allowed rules, by `scan`. A contextual lexer has a start for each; skips that
    // share a number are in the place of the end of input.
    constexpr void try_each(match& best, const auto& allowed, const auto& scan) {
        const match fresh = best;
        for (symbol_id rule = 0; rule < (Lexer::contextual ? Lexer::first_side - Lexer::context_count : 1);
             ++rule) {
            match search = fresh;
            search.start = Lexer::contextual ? Lexer::context_count + rule : start_in(0);
            const std::size_t first = Lexer::table::start[search.start];
            if (Lexer::asks ? first == 0 : Lexer::table::step(first, *search.at) == 0) continue;
            if (rule != end_of_input && !allowed(rule)) continue;
            scan(search);
            Lexer::look_up(search, fresh.at);
            keep_better(best, search);
        }
        best.start = match::several_starts;
        bid(best, fresh.at, [&](symbol_id rule) { return rule == skipped || allowed(rule); });
    }

    constexpr void read_each(lookahead& token, const char* text_end, const auto& allowed) {
        read_with(token, text_end, [&](match& best) {
            try_each(best, allowed, [this](match& search) { try_longest(search); });
        });
    }

    RIGHTMOST_DETAIL_NOINLINE constexpr lookahead corrected(lookahead token, const char* text_end, int start,
                                                            const auto takes) {
        // The next token may start inside this one, and its scan must not go all that way again.
        match discarded{token.begin, text_end, token.begin, unknown, start};
        try_longest(discarded);
        token.end = token.begin;
        read_each(token, text_end, takes);
        return token;
    }

    RIGHTMOST_DETAIL_INLINE constexpr void keep_whole([[maybe_unused]] lookahead& token,
                                                      [[maybe_unused]] const char* text_end,
                                                      [[maybe_unused]] const auto& allowed) {
        if constexpr (Lexer::keeps_words) {
            if (is_starved(token) || !(Lexer::contextual || Lexer::is_phrase(token.terminal))) return;
            if (is_open() && may_be_in_last_word(token, text_end)) [[unlikely]]
                token = {lookahead::not_read, token.begin, token.begin};
            else if (may_end_in_word(token, text_end)) [[unlikely]]
                token = whole(token, text_end, allowed);
        }
    }

    // The longest token of a short piece of the text. What a function says of the piece is no error.
    constexpr lookahead longest_in(const char* begin, const char* end, const auto& allowed) {
        match best{begin, end, begin, unknown, 0};
        try_each(best, allowed, [this](match& search) { Lexer::table::longest(search, noted_.asked); });
        failure_.reset();
        if (best.token == unknown || is_skip(best.token)) return {unknown, begin, begin};
        if constexpr (Lexer::has_trailing)
            if (Lexer::has_trailing_context(best.token)) return {unknown, begin, begin};
        return {best.token, begin, best.token_end};
    }

    // A token gives way to one that takes its word whole, and then the parser has an error to report. If that
    // word is the last of a phrase, it gives way to a token that ends before the word.
    RIGHTMOST_DETAIL_NOINLINE constexpr lookahead whole(lookahead token, const char* text_end,
                                                        const auto allowed) {
        if (token.terminal == unknown) return token;
        const cut_word last(token, text_end, Lexer::rank(token.terminal) <= token_rank::fixed_pattern);
        if (last.end == token.end) return token;
        if (const lookahead longer = longest_in(token.begin, last.end, in_mode(all_terminals{}));
            last.is_taken_by(longer.end))
            return longer;
        if (!Lexer::is_phrase(token.terminal) || last.begin == token.begin ||
            !last.is_taken_by(longest_in(last.begin, last.end, in_mode(all_terminals{})).end))
            return token;
        lookahead shorter = longest_in(token.begin, last.begin, allowed);
        keep_whole(shorter, text_end, allowed);
        return shorter.terminal != unknown ? shorter : lookahead{unknown, token.begin, token.end};
    }

    RIGHTMOST_DETAIL_INLINE constexpr void bid([[maybe_unused]] match& search,
                                               [[maybe_unused]] const char* begin,
                                               [[maybe_unused]] const auto& allowed) {
        if constexpr (ByHand::count > 0)
            if (!by_hand_.improve(search, begin, modes_.current(), allowed, failure_)) search.token = unknown;
    }

    RIGHTMOST_DETAIL_INLINE constexpr void read_with(lookahead& token, const char* text_end,
                                                     const auto& longest) {
        for (const char* at = token.end;;) {
            if constexpr (!Lexer::blanks.empty())
                if constexpr (!ByHand::may_start_with(Lexer::blanks))
                    if (Lexer::mode_count == 1 || modes_.current() == 0)
                        at = skip_run<Lexer::blanks>(at, text_end);
            if (at == text_end) [[unlikely]] {
                token = {is_open() ? lookahead::not_read : end_of_input, at, at};
                return;
            }
            if constexpr (Lexer::newline != 0)
                if ((*at == '\n' || *at == '\r') && modes_.matches(Lexer::newline)) {
                    if (is_open() && *at == '\r' && at + 1 == text_end)
                        return static_cast<void>(token = {lookahead::not_read, at, at});
                    token = {Lexer::newline, at,
                             at + (*at == '\r' && at + 1 != text_end && at[1] == '\n' ? 2 : 1)};
                    return;
                }
            match search{at, text_end, at, unknown, 0};
            longest(search);
            if constexpr (IsPartial)
                if (is_undecided(search, at) && is_open()) [[unlikely]] {
                    if (ending_.paused != nullptr && search.at - at > paused_scans::long_token)
                        ending_.paused->move_to(by_hand_.input.span_of(at, at).offset);
                    failure_.reset();
                    token = {lookahead::not_read, at, at};
                    return;
                }
            if constexpr (Lexer::has_trailing) Lexer::cut(search, at, noted_);
            if (!is_skip(search.token)) {
                token = {search.token, at, search.token == unknown ? search.at : search.token_end};
                return;
            }
            if constexpr (is_modal) {
                if (!modes_.hold({search.token, at, search.token_end}, failure_)) [[unlikely]] {
                    token = {unknown, at, search.token_end};
                    return;
                }
                modes_.settle();
            }
            if constexpr (Lexer::newline != 0)
                if (modes_.matches(Lexer::newline))
                    search.token_end = before_line_end(search.token, at, search.token_end);
            at = search.token_end;
        }
    }

    // A skip leaves the line ends in its last blanks to the layout, unless it is there to join lines.
    static constexpr const char* before_line_end(symbol_id rule, const char* begin, const char* match_end) {
        const char* line_end = match_end;
        const char* end = match_end;
        for (; end != begin && (end[-1] == ' ' || (end[-1] >= '\t' && end[-1] <= '\r')); --end)
            if (end[-1] == '\n' || end[-1] == '\r') line_end = end - 1;
        return end != begin && Lexer::joins_lines(rule) ? match_end : line_end;
    }

    struct open_end {
        bool is_open;
        std::size_t margin;
        paused_scans* paused;
    };

    std::conditional_t<IsPartial, open_end, all_terminals> ending_{};
    ByHand by_hand_;
    typename Lexer::memory noted_;
    Modes modes_;
    std::optional<parse_error> failure_;
    bool may_guess_ = true; // by asking functions that the parser has not asked for
};

} // namespace rightmost::detail
