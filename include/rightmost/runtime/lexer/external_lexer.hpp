// Tokens from the user's own lexer.
#pragma once

#include <rightmost/runtime/errors/result.hpp>
#include <rightmost/runtime/lexer/lookahead.hpp>
#include <rightmost/runtime/lexer/match.hpp>

#include <concepts>
#include <cstddef>
#include <optional>
#include <string_view>
#include <utility>

namespace rightmost {

// Which terminal a token is; `parser::terminal` gives them.
enum class terminal_id : int { unknown = -1, end_of_input = 0 };

// A token, and the bytes of the text that it covers.
struct lexeme {
    terminal_id terminal = terminal_id::end_of_input;
    std::size_t offset = 0;
    std::size_t length = 0;
};

namespace detail {

// Each call gives the next token, or lr::fail.
template <class Lexer>
concept user_lexer = requires(Lexer& next) { requires std::same_as<value_in<decltype(next())>, lexeme>; };

template <user_lexer Lexer>
class external_lexer : public modeless_lexer {
public:
    static constexpr bool asks_parser = false, is_partial = false, reads_again = false;

    static constexpr bool skips_nothing() { return false; }

    constexpr external_lexer(Lexer& next, std::string_view text, int terminal_count, symbol_id error_terminal)
        : next_(next), text_(text), terminal_count_(terminal_count), error_terminal_(error_terminal) {}

    constexpr void read(lookahead& token, const char* text_end, int, all_terminals) {
        if (held_.terminal != lookahead::not_read) {
            token = std::exchange(held_, {lookahead::not_read, nullptr, nullptr});
            return;
        }
        auto given = next_();
        if constexpr (is_result<decltype(given)>) {
            if (given) return take(token, *given, text_end);
            refuse(token, result_access::errors(given).take_first());
        } else {
            take(token, given, text_end);
        }
    }

    constexpr void read_among(lookahead& token, const terminal_test&) {
        read(token, text_.data() + text_.size(), 0, {});
    }

    constexpr void put_back(const lookahead& token) { held_ = token; }

    // An unknown token is reported by its first character.
    static constexpr void identify(lookahead& token) { token.end = token.begin; }

    constexpr std::optional<parse_error> take_failure() { return std::exchange(failure_, std::nullopt); }

private:
    constexpr void refuse(lookahead& token, parse_error error) {
        failure_ = std::move(error);
        token = {no_token(terminal_count_), token.end, token.end};
    }

    constexpr void take(lookahead& token, const lexeme& given, const char* text_end) {
        const int terminal = static_cast<int>(given.terminal);
        if (terminal == end_of_input) {
            token = {end_of_input, text_end, text_end};
        } else if (given.offset > text_.size() || given.length > text_.size() - given.offset) {
            refuse(token, parse_error(fail("the lexer gave a token that lies outside the text")));
        } else {
            const bool known = terminal > 0 && terminal < terminal_count_ && terminal != error_terminal_;
            token = {known ? terminal : no_token(terminal_count_), text_.data() + given.offset,
                     text_.data() + given.offset + given.length};
        }
    }

    Lexer& next_;
    std::string_view text_;
    int terminal_count_;
    symbol_id error_terminal_;
    lookahead held_{lookahead::not_read, nullptr, nullptr};
    std::optional<parse_error> failure_;
};

} // namespace detail
} // namespace rightmost
