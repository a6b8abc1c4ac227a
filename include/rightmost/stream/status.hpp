// Whether the text of a stream so far is a sentence, is unfinished, or has failed.
#pragma once

#include <rightmost/trials/recogniser.hpp>
#include <rightmost/trials/token_search.hpp>

namespace rightmost {

enum class stream_status {
    sentence,   // it could end here
    unfinished, // it could become a sentence
    failed,
};

namespace detail {

// The cursor stands where the stream's parser does, with a copy of its lexer.
RIGHTMOST_DETAIL_BY_EXCEPTIONS constexpr stream_status status_at(trial_steps& trial, const text_cursor& start,
                                                                 const vocabulary& names) {
    const lexer_tables& data = *start.lexer.data;
    const std::string_view text = start.lexer.memory.input.text;
    const char* const end = text.data() + text.size();
    text_cursor cursor = start;
    for (cursor.lexer.set_open(false); trial.step(cursor);)
        if (cursor.token.terminal == end_of_input) return stream_status::sentence;

    // Failing that, the last tokens may grow into others.
    token_search search(data);
    for (cursor = start;;) {
        for (cursor.lexer.set_open(true); trial.step(cursor);) {
        }
        if (cursor.token.terminal != lookahead::not_read) return stream_status::failed;
        const std::string_view tail(cursor.token.end, end);
        bool may_grow = tail.empty() || data.calls_function(cursor.lexer.mode(), tail[0]) ||
                        (data.newline != 0 && tail.find_first_not_of(" \t\f\r") == std::string_view::npos);
        terminal_set tried;
        search.for_continuations(cursor.lexer, tail.data(), text, names, [&](symbol_id terminal) {
            if (may_grow || data.is_skip(terminal)) return static_cast<void>(may_grow = true);
            may_grow = !tried.has(terminal) && trial.takes(cursor.now, terminal);
            terminal_set_access::insert(tried, terminal);
        });
        if (may_grow) return stream_status::unfinished;
        cursor.lexer.set_open(false);
        if (!trial.step(cursor)) return stream_status::failed;
    }
}

} // namespace detail
} // namespace rightmost
