// Tokens from the grammar's own lexer: its DFA and its hand-written functions.
#pragma once

#include <rightmost/driver/lookahead.hpp>
#include <rightmost/driver/result.hpp>
#include <rightmost/lexer/byte_tests.hpp>
#include <rightmost/lexer/match.hpp>

#include <optional>

namespace rightmost::detail {

// Lexer has the scanners and the tables of the lexer's stages. ByHand::improve(search, begin, allowed,
// failure) lets the hand-written functions bid against the DFA's match; it returns false if one of them
// failed.
template <class Lexer, class ByHand, bool Hot = true>
class text_source {
public:
    static constexpr bool contextual = Lexer::contextual;

    constexpr explicit text_source(ByHand by_hand) : by_hand_(by_hand) {}

    RIGHTMOST_DETAIL_INLINE constexpr void read(lookahead& token, const char* text_end,
                                                [[maybe_unused]] int state) {
        int start = 0;
        if constexpr (contextual) start = Lexer::start_of_state()[state];
        read_with(token, text_end, [&](match& search) RIGHTMOST_DETAIL_INLINE_LAMBDA {
            const char* const begin = search.at;
            search.start = start;
            Lexer::template longest<Hot>(search, noted_);
            bid(search, begin, [start](symbol_id terminal) { return Lexer::starts_with(start, terminal); });
        });
    }

    // Reads with just the allowed terminals, trying each alone. For a contextual lexer.
    constexpr void read_among(lookahead& token, const char* text_end, const auto& allowed) {
        failure_.reset();
        read_with(token, text_end, [&](match& best) {
            const char* const begin = best.at;
            for (symbol_id terminal = 0; terminal < Lexer::terminal_count; ++terminal) {
                // The start of the end of input, which has no text, holds the skips; they lose ties.
                const symbol_id tried = (terminal + 1) % Lexer::terminal_count;
                match search{begin, text_end, begin, unknown, Lexer::context_count + tried};
                Lexer::table::longest(search);
                const bool wins = search.token_end > best.token_end ||
                                  (search.token_end == best.token_end && Lexer::is_literal(search.token));
                if ((!wins && search.at <= best.at) || (tried != end_of_input && !allowed(tried))) continue;
                if (search.at > best.at) best.at = search.at;
                if (!wins) continue;
                best.token = search.token;
                best.token_end = search.token_end;
            }
            bid(best, begin, allowed);
        });
    }

    // Finds out which token stands where a contextual lexer matched none.
    constexpr void identify([[maybe_unused]] lookahead& token, [[maybe_unused]] const char* text_end) {
        if constexpr (contextual) {
            lookahead any{lookahead::not_read, token.begin, token.begin};
            read_among(any, text_end, [](symbol_id) { return true; });
            failure_.reset();
            if (any.terminal != unknown && any.end >= token.end) token = any;
        }
    }

    // Reading goes on from the end of the token that it is given, so there is nothing to keep.
    static constexpr void put_back(const lookahead&) {}

    [[nodiscard]] constexpr bool has_failure() const { return failure_.has_value(); }
    constexpr std::optional<parse_error> take_failure() { return std::exchange(failure_, std::nullopt); }

private:
    static constexpr symbol_id unknown = no_token(Lexer::terminal_count);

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
            if (search.token != skipped_text(Lexer::terminal_count)) {
                token = {search.token, at, search.token == unknown ? search.at : search.token_end};
                return;
            }
            at = search.token_end;
        }
    }

    ByHand by_hand_;
    typename Lexer::memory noted_;
    std::optional<parse_error> failure_;
};

} // namespace rightmost::detail
