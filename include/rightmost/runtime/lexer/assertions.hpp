// Evaluating the assertions of a DFA: what a character is, where it stands, and what follows.
#pragma once

#include <rightmost/runtime/lexer/scan_memo.hpp>
#include <rightmost/support/unicode.hpp>

#include <cstddef>
#include <string_view>

namespace rightmost::detail {

// The state of the DFA has just read the first byte of the character.
constexpr int kind_before(const char* at, std::string_view text) {
    return kind_of_character(at - 1, text.data() + text.size());
}

template <class = void>
constexpr bool is_word_character(const char* at, std::string_view text) {
    constexpr bit_block kinds = kinds_with("XID_Continue");
    if (byte_of(*at) < 0x80) return *at != '$' && is_word_byte(*at);
    return (kinds >> kind_of_character(at, text.data() + text.size()) & 1) != 0;
}

template <class Later = void>
constexpr int place_of_byte(const char* at, std::string_view text) {
    const auto offset = static_cast<std::size_t>(at - text.data());
    const std::string_view rest(at, text.size() - offset);
    const bool is_first = offset == 0 || (offset == 3 && std::string_view(text.data(), 3) == "\xEF\xBB\xBF");
    const char* before = is_first ? at : at - 1;
    while (before != text.data() && at - before < 4 && !is_first && (byte_of(*before) & 0xC0) == 0x80)
        --before;
    const bool is_edge = (!is_first && is_word_character<Later>(before, text)) !=
                         (!rest.empty() && is_word_character<Later>(at, text));
    return (is_first || at[-1] == '\n' ? at_line_start : 0) |
           (rest.empty() || rest[0] == '\n' || (rest.size() > 1 && rest[0] == '\r' && rest[1] == '\n')
                ? at_line_end
                : 0) |
           (is_edge ? at_word_edge : 0) | (is_first ? at_text_start : 0) | (rest.empty() ? at_text_end : 0);
}

// A lookahead is a scan of its own, from another start state of the same DFA.
template <std::size_t Scans, bool Grows>
class assertion_evaluator {
public:
    static constexpr bool is_needed = true;

    bool has_met_end = false; // a value might be another if the text went on

    // Where the data is a constant with no assertions, Unicode's tables stay out of the program.
    RIGHTMOST_DETAIL_INLINE constexpr assertion_evaluator(const lexer_tables& data, std::string_view text)
        : data_(&data), text_(text), classify_(data.has_assertions ? classify : nullptr) {}

    constexpr void move_to(std::string_view text) {
        text_ = text;
        has_met_end = false;
        memo_.clear();
    }

    // The byte on which the DFA takes its edge.
    RIGHTMOST_DETAIL_INLINE constexpr char evaluate(symbol_id assertion, const char* at) {
        return assertion >= first_lookahead ? follows(assertion - first_lookahead, at)
                                            : about_character(assertion, at);
    }

private:
    constexpr char about_character(symbol_id assertion, const char* at) {
        if (const auto left = static_cast<std::size_t>(text_.data() + text_.size() - at); left < 4)
            [[unlikely]]
            has_met_end = has_met_end ||
                          (assertion == kind_assertion ? is_cut({at - 1, left + 1})
                                                       : is_cut({at, left}) || (left == 1 && *at == '\r'));
        return static_cast<char>(classify_(assertion, at, text_));
    }

    static constexpr int classify(symbol_id assertion, const char* at, std::string_view text) {
        return assertion == kind_assertion ? kind_before(at, text)
                                           : place_of_byte<assertion_evaluator>(at, text);
    }

    RIGHTMOST_DETAIL_NOINLINE constexpr char follows(int lookahead, const char* at) {
        match search{at, text_.data() + text_.size(), at, 0, data_->first_lookahead_start + lookahead};
        if (data_->accepts[past_assertions(*data_, data_->start_state(search.start), at, *this)] != 0)
            return 1;
        // No lookahead has another inside, so the memo is not in use.
        memo_.longest(*data_, search, *this);
        has_met_end = has_met_end || (search.token == 0 && search.at == search.end);
        return search.token != 0 ? 1 : 0;
    }

    const lexer_tables* data_;
    std::string_view text_;
    int (*classify_)(symbol_id, const char*, std::string_view);
    scan_memo<Scans, Grows> memo_;
};

} // namespace rightmost::detail
