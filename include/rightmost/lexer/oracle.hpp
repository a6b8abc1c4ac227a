// Answering the questions of a DFA: what a character is, where it stands, and what follows.
#pragma once

#include <rightmost/lexer/scan_memory.hpp>
#include <rightmost/lexer/unicode.hpp>

#include <string_view>

namespace rightmost::detail {

// The state of the DFA has just read the first byte of the character.
constexpr int kind_before(const char* at, std::string_view text) {
    return kind_of_character(at - 1, text.data() + text.size());
}

template <class = void>
constexpr bool is_word_character(const char* at, std::string_view text) {
    constexpr word kinds = kinds_with("XID_Continue");
    if (byte_of(*at) < 0x80) return *at != '$' && is_word_byte(*at);
    return (kinds >> kind_of_character(at, text.data() + text.size()) & 1) != 0;
}

template <class Later = void>
constexpr int place_of_byte(const char* at, std::string_view text) {
    const auto offset = static_cast<std::size_t>(at - text.data());
    const std::string_view rest = text.substr(offset);
    const bool is_first = offset == 0 || (offset == 3 && text.starts_with("\xEF\xBB\xBF"));
    const char* before = is_first ? at : at - 1;
    while (before != text.data() && at - before < 4 && !is_first && (byte_of(*before) & 0xC0) == 0x80)
        --before;
    const bool is_edge = (!is_first && is_word_character<Later>(before, text)) !=
                         (!rest.empty() && is_word_character<Later>(at, text));
    return (is_first || at[-1] == '\n' ? at_line_start : 0) |
           (rest.empty() || rest[0] == '\n' || rest.starts_with("\r\n") ? at_line_end : 0) |
           (is_edge ? at_word_edge : 0) | (is_first ? at_text_start : 0) | (rest.empty() ? at_text_end : 0);
}

// A lookahead is a scan of its own, from one of the starts after FirstSide, in the same DFA.
template <class Table, class Memory, int FirstSide, bool LooksAhead>
struct oracle {
    static constexpr bool is_asked = true;

    std::string_view text;
    Memory noted{};
    bool has_met_end = false; // an answer might be another if the text went on

    RIGHTMOST_DETAIL_INLINE constexpr char answer(symbol_id question, const char* at) {
        if constexpr (LooksAhead)
            if (question >= first_lookahead)
                return follows(FirstSide + question - first_lookahead, at) ? 1 : 0;
        if (const auto left = static_cast<std::size_t>(text.data() + text.size() - at); left < 4) [[unlikely]]
            has_met_end =
                has_met_end || (question == kind_question ? is_cut({at - 1, left + 1})
                                                          : is_cut({at, left}) || (left == 1 && *at == '\r'));
        return static_cast<char>(question == kind_question ? kind_before(at, text)
                                                           : place_of_byte<Table>(at, text));
    }

private:
    RIGHTMOST_DETAIL_NOINLINE constexpr bool follows(int start, const char* at) {
        if (Table::accepts[Table::answered(Table::start[start], at, *this)] != 0) return true;
        match search{at, text.data() + text.size(), at, 0, start};
        // No lookahead has another inside, so the memory is not in use.
        noted.longest(search, *this);
        has_met_end = has_met_end || (search.token == 0 && search.at == search.end);
        return search.token != 0;
    }
};

} // namespace rightmost::detail
