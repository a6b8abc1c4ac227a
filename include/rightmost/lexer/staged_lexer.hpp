// The stages from a grammar's tokens to its scanner, inside the compiler.
#pragma once

#include <rightmost/lexer/coded_scanner.hpp>
#include <rightmost/lexer/dead_ends.hpp>
#include <rightmost/lexer/keywords.hpp>
#include <rightmost/lexer/minimal_dfa.hpp>
#include <rightmost/lexer/table_scanner.hpp>

#include <type_traits>

namespace rightmost::detail {

template <stage Names, stage Tokens, stage Starts, stage Dfa>
struct staged_lexer {
    static constexpr bool contextual = Starts::get().contextual;
    static constexpr int terminal_count = Tokens::get().terminal_count;
    static constexpr int context_count = Starts::get().count;

    using table = table_scanner<Dfa>;
    static constexpr byte_set blanks = Dfa::get().blanks(skipped_text(terminal_count));

    static constexpr bool has_keywords = Dfa::get().keyword_count > 0;

    static constexpr bool is_coded() { return coded_scanner<Dfa>::plan.fits; }

    static constexpr bool backtracks_far = staged<far_backtracking, Dfa>::get().possible;

    // What one scan leaves for the next.
    using memory = std::conditional_t<backtracks_far, dead_ends<table>, no_dead_ends>;

    // Code is for the lexer that reads the text; one that only explains an error needs none.
    template <bool Hot>
    RIGHTMOST_DETAIL_INLINE static constexpr void longest(match& search, [[maybe_unused]] memory& noted) {
        [[maybe_unused]] const match fresh = search;
        if constexpr (backtracks_far) {
            bool is_careful = noted.reach(search.at);
            if (!is_careful) [[likely]] {
                scan<Hot>(search);
                is_careful = search.at - search.token_end > memory::long_way && search.token != fresh.token;
            }
            if (is_careful) [[unlikely]] {
                match again = fresh;
                noted.longest(again);
                search = again;
            }
        } else {
            scan<Hot>(search);
        }
        if constexpr (has_keywords)
            search.token = keyword_finder<Names, Dfa, terminal_count>::find(search.token, fresh.at,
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

    // Takes `no_token` and `skipped_text` too.
    static constexpr bool is_literal(symbol_id token) {
        return frozen<Tokens, bool, terminal_count + 2, &token_nfa::is_literal>.elements[token];
    }
};

} // namespace rightmost::detail
