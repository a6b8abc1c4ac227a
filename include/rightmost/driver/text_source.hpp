// Tokens from the grammar's own lexer: its DFA and its hand-written functions.
#pragma once

#include <rightmost/driver/lookahead.hpp>
#include <rightmost/driver/result.hpp>
#include <rightmost/driver/whole_words.hpp>
#include <rightmost/lexer/byte_tests.hpp>
#include <rightmost/lexer/match.hpp>
#include <rightmost/lexer/token_nfa.hpp>

#include <optional>

namespace rightmost::detail {

struct all_terminals {
    constexpr bool operator()(symbol_id) const { return true; }
};

// Lexer has the scanners and the tables of the lexer's stages. ByHand::improve(search, begin, allowed,
// failure) lets the hand-written functions bid against the DFA's match; it returns false if one of them
// failed.
template <class Lexer, class ByHand, bool Hot = true>
class text_source {
public:
    static constexpr bool contextual = Lexer::contextual;

    static constexpr bool skips_nothing = Lexer::skips_nothing;

    constexpr explicit text_source(ByHand by_hand) : by_hand_(by_hand) {}

    // `takes(terminal)` tells whether the parser can go on with it.
    template <class Takes = all_terminals>
    RIGHTMOST_DETAIL_INLINE constexpr void read(lookahead& token, const char* text_end,
                                                [[maybe_unused]] int state, const Takes takes = {}) {
        int start = 0;
        if constexpr (contextual) start = Lexer::start_of_state()[state];
        read_with(token, text_end, [&](match& search) RIGHTMOST_DETAIL_INLINE_LAMBDA {
            const char* const begin = search.at;
            search.start = start;
            Lexer::template longest<Hot>(search, noted_);
            bid(search, begin, [&](symbol_id terminal) {
                return terminal == skipped || (Lexer::starts_with(start, terminal) && takes(terminal));
            });
        });
        // A state's reductions may have lookaheads that belong to another context.
        if constexpr (contextual)
            if (token.terminal != end_of_input && token.terminal != unknown && !takes(token.terminal))
                [[unlikely]]
                token = corrected(token, text_end, start, takes);
        keep_whole(token, text_end, takes);
    }

    // Reads with just the allowed terminals, trying each alone. For a contextual lexer.
    constexpr void read_among(lookahead& token, const char* text_end, const auto& allowed) {
        read_each(token, text_end, allowed);
        keep_whole(token, text_end, allowed);
    }

    // Finds out which token stands where a contextual lexer matched none.
    constexpr void identify([[maybe_unused]] lookahead& token, [[maybe_unused]] const char* text_end) {
        if constexpr (contextual) {
            lookahead any{lookahead::not_read, token.begin, token.begin};
            read_among(any, text_end, [this](symbol_id terminal) {
                return may_guess_ || Lexer::rank(terminal) != token_rank::hand_written;
            });
            // Such a failure counts as no error, and may have read to the end of the text.
            if (take_failure()) may_guess_ = false;
            if (any.terminal != unknown && any.end >= token.end) token = any;
        }
    }

    // Reading goes on from the end of the token that it is given, so there is nothing to keep.
    static constexpr void put_back(const lookahead&) {}

    [[nodiscard]] constexpr bool has_failure() const { return failure_.has_value(); }
    constexpr std::optional<parse_error> take_failure() { return std::exchange(failure_, std::nullopt); }

private:
    static constexpr symbol_id unknown = no_token(Lexer::terminal_count);
    static constexpr symbol_id skipped = skipped_text(Lexer::terminal_count);

    // The start of a contextual lexer for one terminal. That of the end of input has the skips.
    static constexpr int start_for(symbol_id terminal) { return Lexer::context_count + terminal; }

    static constexpr void keep_better(match& best, const match& other) {
        if (other.at > best.at) best.at = other.at;
        if (other.token_end < best.token_end ||
            (other.token_end == best.token_end && Lexer::rank(other.token) >= Lexer::rank(best.token)))
            return;
        best.token = other.token;
        best.token_end = other.token_end;
    }

    // The longest match of the allowed terminals and the skips, by `scan`.
    constexpr void try_each(match& best, const auto& allowed, const auto& scan) {
        const match fresh = best;
        for (symbol_id terminal = 0; terminal < (contextual ? Lexer::terminal_count : 1); ++terminal) {
            match search = fresh;
            search.start = contextual ? start_for(terminal) : 0;
            if (Lexer::table::step(Lexer::table::start[search.start], *search.at) == 0) continue;
            if (terminal != end_of_input && !allowed(terminal)) continue;
            scan(search);
            Lexer::look_up(search, fresh.at);
            keep_better(best, search);
        }
        bid(best, fresh.at, [&](symbol_id terminal) { return terminal == skipped || allowed(terminal); });
    }

    constexpr void read_each(lookahead& token, const char* text_end, const auto& allowed) {
        read_with(token, text_end, [&](match& best) {
            try_each(best, allowed, [this](match& search) { Lexer::try_longest(search, noted_); });
        });
    }

    RIGHTMOST_DETAIL_NOINLINE constexpr lookahead corrected(lookahead token, const char* text_end, int start,
                                                            const auto takes) {
        // The next token may start inside this one, and its scan must not go all that way again.
        match discarded{token.begin, text_end, token.begin, unknown, start};
        Lexer::try_longest(discarded, noted_);
        token.end = token.begin;
        read_each(token, text_end, takes);
        return token;
    }

    RIGHTMOST_DETAIL_INLINE constexpr void keep_whole([[maybe_unused]] lookahead& token,
                                                      [[maybe_unused]] const char* text_end,
                                                      [[maybe_unused]] const auto& allowed) {
        if constexpr (Lexer::keeps_words)
            if ((contextual || Lexer::is_phrase(token.terminal)) && may_end_in_word(token, text_end))
                [[unlikely]]
                token = whole(token, text_end, allowed);
    }

    // The longest token of a short piece of the text. What a function says of the piece is no error.
    constexpr lookahead longest_in(const char* begin, const char* end, const auto& allowed) {
        match best{begin, end, begin, unknown, 0};
        try_each(best, allowed, [](match& search) { Lexer::table::longest(search); });
        failure_.reset();
        if (best.token == unknown || best.token == skipped) return {unknown, begin, begin};
        return {best.token, begin, best.token_end};
    }

    // A token gives way to one that takes its word whole, and then the parser has an error to report. If that
    // word is the last of a phrase, it gives way to a token that ends before the word.
    RIGHTMOST_DETAIL_NOINLINE constexpr lookahead whole(lookahead token, const char* text_end,
                                                        const auto allowed) {
        if (token.terminal == unknown) return token;
        const cut_word last(token, text_end, Lexer::rank(token.terminal) <= token_rank::fixed_pattern);
        if (last.end == token.end) return token;
        if (const lookahead longer = longest_in(token.begin, last.end, all_terminals{});
            last.is_taken_by(longer.end))
            return longer;
        if (!Lexer::is_phrase(token.terminal) || last.begin == token.begin ||
            !last.is_taken_by(longest_in(last.begin, last.end, all_terminals{}).end))
            return token;
        lookahead shorter = longest_in(token.begin, last.begin, allowed);
        keep_whole(shorter, text_end, allowed);
        return shorter.terminal != unknown ? shorter : lookahead{unknown, token.begin, token.end};
    }

    RIGHTMOST_DETAIL_INLINE constexpr void bid([[maybe_unused]] match& search,
                                               [[maybe_unused]] const char* begin,
                                               [[maybe_unused]] const auto& allowed) {
        if constexpr (ByHand::count > 0)
            if (!by_hand_.improve(search, begin, allowed, failure_)) search.token = unknown;
    }

    RIGHTMOST_DETAIL_INLINE constexpr void read_with(lookahead& token, const char* text_end,
                                                     const auto& longest) {
        for (const char* at = token.end;;) {
            if constexpr (!Lexer::blanks.empty())
                if constexpr (!ByHand::may_start_with(Lexer::blanks))
                    at = skip_run<Lexer::blanks>(at, text_end);
            if (at == text_end) [[unlikely]] {
                token = {end_of_input, at, at};
                return;
            }
            match search{at, text_end, at, unknown, 0};
            longest(search);
            if (search.token != skipped) {
                token = {search.token, at, search.token == unknown ? search.at : search.token_end};
                return;
            }
            at = search.token_end;
        }
    }

    ByHand by_hand_;
    typename Lexer::memory noted_;
    std::optional<parse_error> failure_;
    bool may_guess_ = true; // by asking functions that the parser has not asked for
};

} // namespace rightmost::detail
