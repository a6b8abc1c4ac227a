// The stages from a grammar's tokens to its scanner, inside the compiler.
#pragma once

#include <rightmost/lexer/coded_scanner.hpp>
#include <rightmost/lexer/keywords.hpp>
#include <rightmost/lexer/minimal_dfa.hpp>
#include <rightmost/lexer/oracle.hpp>
#include <rightmost/lexer/table_scanner.hpp>

#include <string_view>
#include <type_traits>

namespace rightmost::detail {

template <stage Names, stage Tokens, stage Starts, stage Dfa>
struct staged_lexer {
    using tokens = Tokens;

    static constexpr bool contextual = Starts::get().contextual;
    static constexpr auto& facts = constants_of<Tokens, &token_nfa::terminal_count, &token_nfa::skip_count, &token_nfa::has_words, &token_nfa::has_phrase,
        &token_nfa::rule_count, &token_nfa::is_modal, &token_nfa::has_questions, &token_nfa::side_count, &token_nfa::has_trailing, &token_nfa::mode_count, &token_nfa::newline, &token_nfa::has_end_token, &token_nfa::has_layers, &token_nfa::indent, &token_nfa::dedent>.elements;
    static constexpr int terminal_count = facts[0];
    static constexpr bool skips_nothing = facts[1] == 0;
    static constexpr int rule_count = facts[4];
    static constexpr bool is_modal = facts[5] != 0, asks = facts[6] != 0, has_trailing = facts[8] != 0;
    static constexpr int mode_count = facts[9];
    static constexpr symbol_id newline = facts[10], indent = facts[13], dedent = facts[14];
    static constexpr bool has_end_token = facts[11] != 0;

    // Whether a token has to be kept from ending inside a word. Where all tokens compete, the longest match
    // sees to that, except for the last word of a phrase.
    static constexpr bool keeps_words = facts[2] != 0 && (contextual || facts[3] != 0);

    static constexpr auto& sizes =
        constants_of<Dfa, &dfa::contexts_in_mode, &dfa::context_count, &dfa::first_side, &dfa::keyword_count>.elements;
    static constexpr int contexts_in_mode = sizes[0], context_count = sizes[1], first_side = sizes[2];
    static constexpr bool has_keywords = sizes[3] > 0;

    using table = table_scanner<Dfa>;
    static constexpr byte_set blanks =
        newline == 0 ? constant_of<Dfa, &dfa::blanks>
                     : constant_of<Dfa, &dfa::blanks> - byte_set{{1 << '\n' | 1 << '\r'}};

    static constexpr int loop_states =
        constant_of<staged<wasteful_loops, Tokens, Dfa>, &wasteful_loops::count>;
    static constexpr bool backtracks_far = loop_states > 0;

    using kept_scans =
        std::conditional_t<backtracks_far, scan_memory<table, loop_states>, no_scan_memory<table>>;
    using oracle_type =
        std::conditional_t<asks, oracle<table, kept_scans, first_side, (facts[7] > 0)>, no_oracle>;

    static constexpr bool is_coded() { return coded_scanner<Dfa, oracle_type>::plan.fits; }

    // What one scan of a text leaves for the next.
    struct memory {
        kept_scans scans;
        oracle_type asked{};

        constexpr explicit memory([[maybe_unused]] std::string_view text) {
            if constexpr (asks) asked.text = text;
        }
    };

    // Code is for the lexer that reads the text; one that only explains an error needs none.
    template <bool Hot>
    RIGHTMOST_DETAIL_INLINE static constexpr void longest(match& search, memory& noted) {
        [[maybe_unused]] const char* const begin = search.at;
        if constexpr (!backtracks_far) {
            scan<Hot>(search, noted.asked);
        } else if (noted.scans.reach(begin)) [[unlikely]] {
            // A copy, so that `search` can stay in registers.
            match careful = search;
            noted.scans.longest(careful, noted.asked);
            search = careful;
        } else {
            scan<Hot>(search, noted.asked);
            if (search.at - search.token_end > kept_scans::long_way) [[unlikely]]
                noted.scans.keep(begin, search, noted.asked);
        }
        look_up(search, begin);
    }

    // For a match that may be discarded.
    static constexpr void try_longest(match& search, memory& noted) {
        noted.scans.longest(search, noted.asked);
    }

    RIGHTMOST_DETAIL_INLINE static constexpr void look_up([[maybe_unused]] match& search,
                                                          [[maybe_unused]] const char* begin) {
        if constexpr (has_keywords)
            search.token = keyword_finder<Names, Dfa, terminal_count, rule_count>::find(
                search.token, begin, search.token_end, search.end);
    }

    // Ends the winner where its trailing context begins.
    static constexpr void cut(match& won, const char* begin, memory& noted) {
        if (!has_trailing_context(won.token)) return;
        match again{begin, won.end, begin, 0,
                    won.start == match::several_starts ? context_count + won.token : won.start};
        // The next token starts inside this match, and its scan must not go all that way again.
        if constexpr (backtracks_far) try_longest(again, noted);
        try_longest(again = {begin, won.end, won.token_end, 0, first_side + cut_side(won.token) - 1}, noted);
        won.token_end = again.token_end;
    }

    template <bool Hot>
    RIGHTMOST_DETAIL_INLINE static constexpr void scan(match& search, oracle_type& asked) {
        // Clang's evaluator pays a step for each case label that it passes, so code costs it more than a
        // table.
        if constexpr (!Hot)
            table::longest(search, asked);
        else if (std::is_constant_evaluated())
            table::longest(search, asked);
        else if constexpr (is_coded())
            coded_scanner<Dfa, oracle_type>::longest(search, asked);
        else
            table::longest(search, asked);
    }

    static constexpr auto& start_of_state() {
        return frozen<Starts, narrowest<contexts_in_mode>, Starts::get().state_count, &lexer_starts::start_of_state>.elements;
    }

    static constexpr bool starts_with([[maybe_unused]] int start, [[maybe_unused]] symbol_id terminal) {
        if constexpr (contextual) {
            constexpr int width = words_for(terminal_count);
            constexpr auto& words =
                frozen<Starts, word, contexts_in_mode * width, &lexer_starts::sets, &bit_sets::words>.elements;
            return has_bit(words, 64 * start * width + terminal);
        } else {
            return true;
        }
    }

    // These take whatever a scan gives.
    static constexpr token_rank rank(symbol_id token) {
        return frozen<Tokens, token_rank, rule_count, &token_nfa::rank>.elements[token];
    }

    static constexpr bool is_phrase(symbol_id token) {
        return frozen<Tokens, bool, rule_count, &token_nfa::is_phrase>.elements[token];
    }

    static constexpr bool is_case_blind(symbol_id terminal) {
        return frozen<Names, bool, terminal_count, &symbol_names::is_case_blind>.elements[terminal];
    }

    static constexpr int cut_side(symbol_id token) {
        return frozen<Tokens, short, rule_count, &token_nfa::cut_side>.elements[token];
    }
    static constexpr bool has_trailing_context(symbol_id token) { return cut_side(token) != 0; }

    static constexpr bool joins_lines(symbol_id token) {
        return frozen<Tokens, bool, rule_count, &token_nfa::joins_lines>.elements[token];
    }

    static constexpr bool beats(symbol_id one, symbol_id other, [[maybe_unused]] int mode) {
        if constexpr (facts[12] != 0) {
            constexpr auto& layer =
                frozen<Tokens, unsigned char, (mode_count + 1) * rule_count, &token_nfa::layer>.elements;
            const int row = (mode + 1) * rule_count;
            if (layer[row + one] != layer[row + other]) return layer[row + one] > layer[row + other];
        }
        constexpr auto& standing = frozen<Tokens, int, rule_count, &token_nfa::standing>.elements;
        return standing[one] < standing[other];
    }
};

} // namespace rightmost::detail
