// The next token, and what the driver asks of a lexer.
#pragma once

#include <rightmost/runtime/errors/parse_error.hpp>

#include <concepts>
#include <cstddef>
#include <optional>

namespace rightmost::detail {

struct lookahead {
    static constexpr symbol_id not_read = -1;

    symbol_id terminal;
    const char* begin;
    const char* end; // also where the next token is looked for
};

// Tells whether the parser can go on with a terminal. The hot path takes any function for that; code that is
// compiled once for all grammars takes this.
class terminal_test {
public:
    constexpr virtual bool operator()(symbol_id terminal) const = 0;
};

template <class Function>
class terminal_test_by final : public terminal_test {
public:
    constexpr explicit terminal_test_by(const Function& function) : function_(function) {}
    constexpr bool operator()(symbol_id terminal) const override { return function_(terminal); }

private:
    Function function_;
};

struct all_terminals {
    constexpr bool operator()(symbol_id) const { return true; }
};

// For a tree: the skips other than blanks that the lexer has passed, with the numbers of their rules.
struct skip_list : heap_array<lookahead> {
    // Virtual, so that a program with no trees does not link the heap for it.
    constexpr virtual void add(lookahead skip) { push_back(skip); }

    // They are about to be read again.
    RIGHTMOST_DETAIL_INLINE constexpr void forget_from(const char* place) {
        while (size() != 0 && back().end > place) shrink_to(size() - 1);
    }
};

// This many bytes before a token are always in memory, also in a stream and during repair.
inline constexpr std::size_t look_behind = 1024;

// What a lexer with no modes answers.
struct modeless_lexer {
    static constexpr bool can_give(symbol_id) { return true; }
    static constexpr const char* abandon_modes(std::size_t, const lookahead&, bool) { return nullptr; }
    static constexpr heap_array<symbol_id>* ties() { return nullptr; }
};

// A lexer replaces the given token with the next one. For unknown text it produces `no_token`, which covers
// as much of the text as could have started a token.
template <class Lexer>
concept token_source = requires(Lexer& lexer, lookahead& token, const char* text_end, int parser_state,
                                const terminal_test& takes) {
    lexer.read(token, text_end, parser_state, all_terminals{});
    lexer.read_among(token, takes); // the same where the parser's state is not known
    lexer.put_back(token);          // undoes what reading the last token has changed
    lexer.identify(token);          // finds out which token stands where a contextual lexer matched none
    {
        lexer.take_failure()
    } -> std::same_as<std::optional<parse_error>>; // the reason for `no_token`, if it has one
    Lexer::asks_parser;                            // `read` needs the test of terminals
    Lexer::is_partial;  // the text may go on; it gives `not_read` where more text could change the token
    Lexer::reads_again; // a token that is put back is read from the text again
    lexer.skips_nothing();
    lexer.can_give(end_of_input);        // in the mode that it is in
    lexer.abandon_modes(0, token, true); // for recovery
    lexer.ties(); // under lr::try_each_token, the other terminals that the last token may be; else null
};

} // namespace rightmost::detail
