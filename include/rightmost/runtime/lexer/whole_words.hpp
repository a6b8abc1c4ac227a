// Where a token would end inside a word.
#pragma once

#include <rightmost/runtime/lexer/lookahead.hpp>
#include <rightmost/support/compiler.hpp>
#include <rightmost/support/utf8.hpp>

#include <cstddef>

namespace rightmost::detail {

// A hyphen may join a keyword to more of a name.
RIGHTMOST_DETAIL_INLINE constexpr bool may_end_in_word(const lookahead& token, const char* text_end) {
    return token.end != text_end && token.end != token.begin &&
           (is_word_byte(byte_of(*token.end)) || *token.end == '-') && is_word_byte(byte_of(token.end[-1]));
}

// The word in which a token ends. It starts inside the token, or with it.
struct cut_word {
    // Looking no further than this keeps a long word of many short tokens linear.
    static constexpr std::ptrdiff_t furthest = 64;

    const char* begin;
    const char* cut;
    const char* end;

    constexpr cut_word(const lookahead& token, const char* text_end, bool is_keyword)
        : begin(token.end), cut(token.end), end(token.end) {
        while (begin != token.begin && is_word_byte(byte_of(begin[-1]))) --begin;
        while (end != text_end && end - cut < furthest &&
               (is_word_byte(byte_of(*end)) ||
                (is_keyword && *end == '-' && end + 1 != text_end && is_letter(end[1]))))
            ++end;
        // A character is looked at whole.
        for (int more = 0; more < 3 && end != text_end && (byte_of(*end) & 0xC0) == 0x80; ++more) ++end;
    }

    // Whether a match that ends there covers the whole word. A match may be followed by digits or `_`, as in
    // `letter1`. It may not be followed by letters, as the hex number `10e` is in `10em`.
    [[nodiscard]] constexpr bool is_taken_by(const char* match_end) const {
        return match_end > cut && (match_end == end || kind_of(match_end[-1]) != kind_of(*match_end));
    }

private:
    static constexpr int kind_of(char character) {
        return is_letter(character) ? 'a' : character >= '0' && character <= '9' ? '0' : character;
    }
};

// Whether the token ends in a word that may go on past the text so far.
constexpr bool may_be_in_last_word(const lookahead& token, const char* text_end) {
    if (token.end == token.begin || !is_word_byte(byte_of(token.end[-1]))) return false;
    const char* const end = cut_word(token, text_end, true).end;
    return end == text_end || (*end == '-' && end + 1 == text_end);
}

} // namespace rightmost::detail
