// What the text of a stream is so far.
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
template <class Trial, class Cursor>
constexpr stream_status status_at(Trial trial, const Cursor& start, std::string_view text,
                                  const vocabulary& names) {
    using source = decltype(Cursor::source);
    const char* const end = text.data() + text.size();
    Cursor cursor = start;
    for (cursor.source.set_open(false); trial.step(cursor, end);)
        if (cursor.token.terminal == end_of_input) return stream_status::sentence;

    // Failing that, the last tokens may grow into others.
    token_search<source> search;
    for (cursor = start;;) {
        for (cursor.source.set_open(true); trial.step(cursor, end);) {
        }
        if (cursor.token.terminal != lookahead::not_read) return stream_status::failed;
        const std::string_view tail(cursor.token.end, end);
        bool may_grow =
            tail.empty() || source::may_be_by_hand(tail[0]) ||
            (source::lexer::newline != 0 && tail.find_first_not_of(" \t\f\r") == std::string_view::npos);
        terminal_set tried;
        search.for_continuations(cursor.source, tail.data(), text, names, [&](symbol_id terminal) {
            if (may_grow || terminal == search.skipped) return static_cast<void>(may_grow = true);
            may_grow = !tried.has(terminal) && trial.takes(cursor.now, terminal);
            terminal_set_access::insert(tried, terminal);
        });
        if (may_grow) return stream_status::unfinished;
        cursor.source.set_open(false);
        if (!trial.step(cursor, end)) return stream_status::failed;
    }
}

} // namespace detail
} // namespace rightmost
