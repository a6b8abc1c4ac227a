// The lexer of a grammar whose tokens the DFA alone decides: take the longest match, and go on if that is a
// skip.
#pragma once

#include <rightmost/runtime/lexer/keyword_lookup.hpp>
#include <rightmost/runtime/lexer/lexer_rules.hpp>
#include <rightmost/runtime/lexer/lookahead.hpp>

#include <cstddef>
#include <optional>
#include <string_view>

namespace rightmost::detail {

constexpr bool is_plain(const lexer_tables& data) {
    return !data.contextual && !data.is_modal && !data.has_assertions && !data.keeps_words &&
           data.loop_states == 0 && data.by_hand_count == 0;
}

template <class Rules>
class plain_lexer : public modeless_lexer {
public:
    static constexpr bool asks_parser = false, is_partial = false, reads_again = true;

    constexpr plain_lexer(const Rules&, std::string_view text, std::size_t)
        : text_end_(text.data() + text.size()) {}

    RIGHTMOST_DETAIL_INLINE static constexpr void read(lookahead& token, const char* text_end, int,
                                                       all_terminals) {
        for (const char* at = token.end;;) {
            at = Rules::skip_blanks(at, text_end);
            if (at == text_end) [[unlikely]] {
                token = {end_of_input, at, at};
                return;
            }
            match search{at, text_end, at, unknown, 0};
            no_assertions none;
            Rules::scan(search, none);
            if constexpr (Rules::data->keywords.slot_bits != 0)
                search.token = look_up_keyword(*Rules::data, search.token, at, search.token_end, text_end);
            if (search.token != skipped) {
                token = {search.token, at, search.token == unknown ? search.at : search.token_end};
                return;
            }
            at = search.token_end;
        }
    }

    constexpr void read_among(lookahead& token, const terminal_test&) const { read(token, text_end_, 0, {}); }

    // It has no state, and no error of its own.
    static constexpr void put_back(const lookahead&) {}
    static constexpr void identify(lookahead&) {}
    static constexpr std::optional<parse_error> take_failure() { return {}; }
    static constexpr bool suits_code() { return true; }
    static constexpr bool is_at_rest() { return true; }
    static constexpr bool skips_nothing() { return Rules::data->skips_nothing; }

private:
    static constexpr symbol_id unknown = no_token(Rules::data->terminal_count),
                               skipped = skipped_text(Rules::data->terminal_count);

    const char* text_end_;
};

} // namespace rightmost::detail
