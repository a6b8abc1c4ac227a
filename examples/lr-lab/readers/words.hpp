// What the two readers share: words as written, C's escapes and comments.
#pragma once

#include "text.hpp"

#include <lr-lab/model.hpp>

#include <rightmost/rightmost.hpp>
#include <rightmost/support/encoding.hpp>

#include <algorithm>
#include <charconv>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace lab {

enum class word_kind { name, sign, character, string, number, code, tag };

struct word {
    word_kind kind;
    std::string text; // without quotes and escapes
    std::string_view spelling;

    const char* place() const { return spelling.data(); }
    bool is_sign(std::string_view sign) const { return kind == word_kind::sign && text == sign; }
};

template <word_kind Kind>
word plain(std::string_view spelling) {
    return {Kind, std::string(spelling), spelling};
}

// Removes up to `most` digits from the start of the text, and returns their value.
inline std::optional<int> take_number(std::string_view& text, int base, std::size_t most) {
    int value = 0;
    const auto [end, error] =
        std::from_chars(text.data(), text.data() + std::min(most, text.size()), value, base);
    if (error != std::errc{} || text.starts_with('-')) return std::nullopt;
    text.remove_prefix(static_cast<std::size_t>(end - text.data()));
    return value;
}

inline void require_utf8(std::string_view text) {
    if (const auto checked = checked_utf8(text); !checked.problem.empty())
        throw problem{text.data() + checked.text.size(), checked.problem};
}

// The text between quotes, in which a character follows each backslash.
inline std::string unescaped(std::string_view rest) {
    require_utf8(rest);
    std::string text;
    for (std::size_t slash = 0; (slash = rest.find('\\')) != std::string_view::npos;) {
        text += rest.substr(0, slash);
        const char* const place = rest.data() + slash;
        const char letter = rest[slash + 1];
        const bool is_octal = letter >= '0' && letter <= '7', is_unicode = letter == 'u' || letter == 'U';
        rest.remove_prefix(slash + (is_octal ? 1 : 2));
        if (const std::size_t at = std::string_view("abfnrtv\\\"'?").find(letter); at != std::string::npos) {
            text += "\a\b\f\n\r\t\v\\\"'?"[at];
            continue;
        }
        if (!is_octal && !is_unicode && letter != 'x')
            throw problem{place, "unknown escape; write a backslash as \\\\"};
        const int value = take_number(rest, is_octal ? 8 : 16,
                                      is_octal        ? 3
                                      : letter == 'u' ? 4
                                                      : 8)
                              .value_or(0);
        if (value == 0 || value > (is_unicode ? lr::detail::last_code_point : 255))
            throw problem{place, "the escape's number is missing or out of range"};
        if (is_unicode)
            lr::detail::append_utf8(text, value);
        else
            text += static_cast<char>(value);
    }
    return text += rest;
}

inline bool is_utf8(const std::string& text) { return lr::detail::end_of_utf8(text) == text.size(); }

constexpr lr::result<std::size_t> comment_length(std::string_view text) {
    if (text.starts_with("//")) return text.substr(0, text.find('\n')).size();
    if (!text.starts_with("/*")) return std::size_t{0};
    if (const std::size_t end = text.find("*/", 2); end != std::string_view::npos) return end + 2;
    return lr::fail("the comment has no closing */");
}

inline std::optional<binding> binding_of(std::string_view directive) {
    if (directive == "%left") return binding::left;
    if (directive == "%right") return binding::right;
    if (directive == "%nonassoc" || directive == "%binary") return binding::nonassoc;
    if (directive == "%precedence") return binding::precedence;
    return std::nullopt;
}

// Of a word that is a decimal or hexadecimal number.
inline std::optional<int> number_of(const word& given) {
    std::string_view digits = given.text;
    const bool is_hex = digits.starts_with("0x") || digits.starts_with("0X");
    digits.remove_prefix(is_hex ? 2 : 0);
    const std::optional<int> value = take_number(digits, is_hex ? 16 : 10, digits.size());
    return digits.empty() ? value : std::nullopt;
}

inline expectation expectation_of(const word& count) {
    const std::optional<int> value = number_of(count);
    if (!value) throw problem{count.place(), "expected a number of conflicts"};
    return {*value, count.place()};
}

// Adds a symbol to the tightest level.
inline void give_precedence(model& grammar, symbol_index which, const word& as_written) {
    const std::string name(as_written.spelling);
    if (grammar.symbols[which].kind == symbol_kind::nonterminal)
        throw problem{as_written.place(), name + " has rules, and only a terminal can have a precedence"};
    for (const level& earlier : grammar.levels)
        if (std::count(earlier.symbols.begin(), earlier.symbols.end(), which) != 0)
            throw problem{as_written.place(), name + " already has a precedence"};
    grammar.levels.back().symbols.push_back(which);
}

// Runs a reader's grammar, whose actions fill in the context.
template <const auto& Grammar>
void parse_into(auto& context, std::string_view text) {
    const auto outcome = lr::parser<Grammar, lr::lalr>::parse(text, context);
    if (outcome) return;
    // A stray character may have split a token, and is then the cause.
    const std::size_t after =
        text.find_first_not_of(" \t\n", outcome.error().offset + outcome.error().length);
    if (after != std::string_view::npos && outcome.error().kind == lr::error_kind::unexpected_token &&
        !lr::detail::name_of_lookalike(lr::detail::decode_utf8(text.substr(after)).code_point).empty()) {
        std::string message = "unexpected ";
        lr::detail::write_character(message, text.substr(after));
        throw problem{text.data() + after, message};
    }
    const std::string_view found = outcome.error().found();
    const bool is_open_quote = outcome.error().kind == lr::error_kind::unknown_text &&
                               (found.starts_with('"') || found.starts_with('\''));
    throw problem{text.data() + outcome.error().offset,
                  is_open_quote ? "the quote is not closed on its line" : outcome.error().message()};
}

} // namespace lab
