// Finding the longest sentence at the start of a text.
#pragma once

#include <rightmost/trials/recogniser.hpp>

#include <cstddef>
#include <optional>
#include <string_view>

namespace rightmost::detail {

// Whether the text could end after the cursor's token. A layout or a token for the end then gives some more.
RIGHTMOST_DETAIL_BY_EXCEPTIONS constexpr bool could_end(recogniser& trial, const text_cursor& cursor,
                                                        const char* text) {
    const lexer_tables& lexer = *trial.data.lexer;
    if (!lexer.is_modal) return trial.takes(cursor.now, end_of_input);
    if (lexer.newline == 0 && !lexer.asks_parser && !trial.takes(cursor.now, end_of_input)) return false;
    const graph_extent before = trial.graph.size();
    text_cursor last = cursor;
    last.lexer.move_to({{text, cursor.token.end}});
    bool is_taken = true;
    while ((is_taken = trial.step(last)) && last.token.terminal != end_of_input) {
    }
    trial.graph.restore(before);
    return is_taken;
}

// The length of the longest sentence, up to the end of its last token. It is empty if there is none, or if a
// limit is exceeded.
RIGHTMOST_DETAIL_BY_EXCEPTIONS constexpr std::optional<std::size_t>
longest_sentence(const parser_data& data, table_rules rules, std::string_view text, const limits& bounds) {
    recogniser trial(data);
    text_cursor cursor = trial.start(rules, text, bounds);
    std::optional<std::size_t> found;
    for (std::size_t count = 0;; ++count) {
        const lookahead last = cursor.token;
        const bool is_text = last.begin != last.end && last.terminal != data.lexer->newline;
        if ((count == 0 || is_text) && could_end(trial, cursor, text.data()))
            found = static_cast<std::size_t>(last.end - text.data());
        if (!trial.step(cursor) || cursor.token.terminal == end_of_input) return found;
        if (trial.limit_passed(bounds, cursor.now, count)) return std::nullopt;
        if (count % 32 == 0) trial.settle(cursor.now);
    }
}

} // namespace rightmost::detail
