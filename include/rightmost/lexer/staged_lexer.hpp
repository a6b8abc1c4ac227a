// The stages from a grammar's tokens to its scanner, inside the compiler.
#pragma once

#include <rightmost/lexer/coded_scanner.hpp>
#include <rightmost/lexer/keywords.hpp>
#include <rightmost/lexer/minimal_dfa.hpp>
#include <rightmost/lexer/scan_memory.hpp>
#include <rightmost/lexer/table_scanner.hpp>

#include <type_traits>

namespace rightmost::detail {

template <stage Names, stage Tokens, stage Starts, stage Dfa>
struct staged_lexer {
    static constexpr bool contextual = Starts::get().contextual;
    static constexpr auto& facts = constants_of<Tokens, &token_nfa::terminal_count, &token_nfa::skip_count, &token_nfa::has_words, &token_nfa::has_phrase>.elements;
    static constexpr int terminal_count = facts[0];
    static constexpr int context_count = Starts::get().count;

    using table = table_scanner<Dfa>;
    static constexpr byte_set blanks = Dfa::get().blanks(skipped_text(terminal_count));

    static constexpr bool has_keywords = Dfa::get().keyword_count > 0;

    static constexpr bool is_coded() { return coded_scanner<Dfa>::plan.fits; }

    static constexpr int loop_states =
        constant_of<staged<wasteful_loops, Tokens, Dfa>, &wasteful_loops::count>;
    static constexpr bool backtracks_far = loop_states > 0;

    static constexpr bool skips_nothing = facts[1] == 0;

    // Whether a token has to be kept from ending inside a word. Where all tokens compete, the longest match
    // sees to that, except for the last word of a phrase.
    static constexpr bool keeps_words = facts[2] != 0 && (contextual || facts[3] != 0);

    // What one scan leaves for the next.
    using memory = std::conditional_t<backtracks_far, scan_memory<table, loop_states>, no_scan_memory>;

    // Code is for the lexer that reads the text; one that only explains an error needs none.
    template <bool Hot>
    RIGHTMOST_DETAIL_INLINE static constexpr void longest(match& search, [[maybe_unused]] memory& noted) {
        [[maybe_unused]] const char* const begin = search.at;
        if constexpr (!backtracks_far) {
            scan<Hot>(search);
        } else if (noted.reach(begin)) [[unlikely]] {
            // A copy, so that `search` can stay in registers.
            match careful = search;
            noted.longest(careful);
            search = careful;
        } else {
            scan<Hot>(search);
            if (search.at - search.token_end > memory::long_way) [[unlikely]]
                noted.keep(begin, search);
        }
        look_up(search, begin);
    }

    // For a match that may be discarded.
    static constexpr void try_longest(match& search, [[maybe_unused]] memory& noted) {
        if constexpr (backtracks_far)
            noted.longest(search);
        else
            table::longest(search);
    }

    RIGHTMOST_DETAIL_INLINE static constexpr void look_up([[maybe_unused]] match& search,
                                                          [[maybe_unused]] const char* begin) {
        if constexpr (has_keywords)
            search.token = keyword_finder<Names, Dfa, terminal_count>::find(search.token, begin,
                                                                            search.token_end, search.end);
    }

    template <bool Hot>
    RIGHTMOST_DETAIL_INLINE static constexpr void scan(match& search) {
        // Clang's evaluator pays a step for each case label that it passes, so code costs it more than a
        // table.
        if constexpr (!Hot)
            table::longest(search);
        else if (std::is_constant_evaluated())
            table::longest(search);
        else if constexpr (is_coded())
            coded_scanner<Dfa>::longest(search);
        else
            table::longest(search);
    }

    static constexpr auto& start_of_state() {
        return frozen<Starts, narrowest<context_count>, Starts::get().state_count, &lexer_starts::start_of_state>.elements;
    }

    static constexpr bool starts_with([[maybe_unused]] int start, [[maybe_unused]] symbol_id terminal) {
        if constexpr (contextual) {
            constexpr int width = words_for(terminal_count);
            constexpr auto& words =
                frozen<Starts, word, context_count * width, &lexer_starts::sets, &bit_sets::words>.elements;
            return has_bit(words, 64 * start * width + terminal);
        } else {
            return true;
        }
    }

    // These take `no_token` and `skipped_text` too.
    static constexpr token_rank rank(symbol_id token) {
        return frozen<Tokens, token_rank, terminal_count + 2, &token_nfa::rank>.elements[token];
    }

    static constexpr bool is_phrase(symbol_id token) {
        return frozen<Tokens, bool, terminal_count + 2, &token_nfa::is_phrase>.elements[token];
    }
};

} // namespace rightmost::detail
