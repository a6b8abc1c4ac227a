// The next token, and what the driver asks of a source of tokens.
#pragma once

#include <rightmost/support/indices.hpp>

namespace rightmost::detail {

struct lookahead {
    static constexpr symbol_id not_read = -1;

    symbol_id terminal;
    const char* begin;
    const char* end; // also where the next token is looked for
};

// `read` replaces a token by the next one. For text that is no token it gives `no_token`, and as much of the
// text as was the start of one.
template <class Source>
concept token_source = requires(Source& source, lookahead& token, const char* text_end) {
    source.read(token, text_end, 0);
    source.put_back(token);
    Source::contextual;
};

// Its text may go on. It then gives `not_read`, and the place to go on from, where that could change a token.
template <class Source>
concept may_starve = Source::is_partial;

// It chooses the moves at forks.
template <class Source>
concept reads_ahead = requires(Source& source) { source.forget_choices(); };

} // namespace rightmost::detail
