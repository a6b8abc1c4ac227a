// The offside rule: newline, indent and dedent from the line ends of a text.
#pragma once

#include <rightmost/runtime/lexer/text_lexer.hpp>

#include <cstddef>
#include <string_view>
#include <utility>

namespace rightmost::detail {

// The lexer underneath gives a newline for each line end. To see whether a line is blank, its first token is
// read; if indents or dedents are due, that token is put back, since a contextual lexer must read it after
// them.
template <class Rules, class Room>
class layout_lexer : public text_lexer<Rules, Room> {
    using base = text_lexer<Rules, Room>;

public:
    using base::data, base::memory;

    RIGHTMOST_DETAIL_INLINE constexpr layout_lexer(const Rules& rules, std::string_view text,
                                                   std::size_t depth_limit)
        : base(rules, text, depth_limit) {
        if (data->newline != 0) memory.state.levels.push({});
    }

    RIGHTMOST_DETAIL_INLINE constexpr void read(lookahead& token, const char* text_end, int parser_state,
                                                const auto takes) {
        next(token, takes,
             [&]() RIGHTMOST_DETAIL_INLINE_LAMBDA { base::read(token, text_end, parser_state, takes); });
    }

    constexpr void read_among(lookahead& token, const terminal_test& takes) {
        if (data->newline == 0) return base::read_among(token, takes);
        next(token, takes, [&] { base::read_among(token, takes); });
    }

    constexpr void identify(lookahead& token) {
        if (has_made_token()) return;
        base::identify(token);
        if (data->newline != 0) count_bracket(token);
    }

    constexpr void put_back(const lookahead& token) {
        if (data->newline != 0) memory.state.line.is_put_back = token.terminal != lookahead::not_read;
        if (!has_made_token()) base::put_back(token);
    }

private:
    [[nodiscard]] constexpr bool has_made_token() const {
        return memory.state.layout_token.terminal != lookahead::not_read;
    }

    RIGHTMOST_DETAIL_INLINE constexpr void next(lookahead& token, const auto& takes, const auto& read_one) {
        current_line& line = memory.state.line;
        if (!std::exchange(line.is_put_back, false)) {
            if (line.bracket > 0 || (line.bracket < 0 && line.open_brackets != 0))
                line.open_brackets += line.bracket;
        } else if (has_made_token()) {
            token = memory.state.layout_token;
            return;
        }
        line.bracket = 0;
        if (line.dedents != 0) {
            --line.dedents;
            return give(token, data->dedent, token.end);
        }
        for (;;) {
            if (data->newline != 0 && line.is_at_start) {
                const char* const first = measure(token.end);
                if (this->is_open() && first == memory.input.end())
                    return give(token, lookahead::not_read, token.end);
                line.is_at_start = false;
                token.end = first;
            }
            read_one();
            if (data->newline == 0) return;
            if (this->is_starved(token)) return give(token, lookahead::not_read, token.end);
            if (token.terminal != data->newline) break;
            if (is_in_mode(false) ||
                (line.open_brackets != 0 && line.has_token && !counts_in_brackets(data->newline, takes)))
                continue;
            line.is_at_start = true;
            if (!std::exchange(line.has_token, false)) continue;
            memory.state.layout_token = token;
            return;
        }
        memory.state.layout_token.terminal = lookahead::not_read;
        const bool is_last = token.begin == memory.input.end();
        if (data->blocks_in_brackets && line.open_brackets != 0 && !line.has_token && !is_last) {
            if (line.width.wide > memory.state.levels.peek().width.wide &&
                counts_in_brackets(data->indent, takes) && goes_before(token, false))
                return;
        } else if (const bool closes = is_last || leaves_block(token);
                   is_last ? line.open_brackets == 0 && token.terminal != this->unknown()
                           : closes || !line.has_token) {
            if (goes_before(token, closes)) return;
        }
        line.has_token = !is_last;
        count_bracket(token);
    }

    constexpr bool counts_in_brackets(symbol_id terminal, const auto& takes) const {
        return data->blocks_in_brackets && memory.has_parser && takes(terminal);
    }

    // Whether the token closes a bracket that was opened before the block that it is in.
    RIGHTMOST_DETAIL_INLINE constexpr bool leaves_block(lookahead& token) {
        if (!data->blocks_in_brackets || memory.state.line.open_brackets != 0 ||
            !memory.state.levels.peek().is_in_brackets)
            return false;
        if (token.terminal == this->unknown() && !memory.failure) base::identify(token);
        return data->nesting[token.terminal] < 0 && !is_in_mode(true);
    }

    // After the current token, or also before it.
    [[nodiscard]] constexpr bool is_in_mode(bool or_before) const {
        return data->has_state_changes &&
               ((or_before && memory.state.modes.depth() != 0) || memory.state.modes.next_depth(*data) != 0);
    }

    // Brackets inside a mode, and a bracket that opens a mode, are not counted.
    constexpr void count_bracket(const lookahead& token) {
        int& bracket = memory.state.line.bracket = data->nesting[token.terminal];
        if (bracket != 0 && is_in_mode(true)) bracket = 0;
    }

    constexpr void give(lookahead& token, symbol_id terminal, const char* at) {
        token = memory.state.layout_token = {terminal, at, at};
    }

    constexpr const char* measure(const char* at) {
        indentation width;
        for (const char* const end = memory.input.end();
             at != end && (*at == ' ' || *at == '\t' || *at == '\f'); ++at)
            width = *at == '\f'
                        ? indentation{}
                        : indentation{*at == ' ' ? width.wide + 1 : width.wide / 8 * 8 + 8, width.narrow + 1};
        memory.state.line.width = width;
        return at;
    }

    // Whether an indent or a dedent is due before the first token of a line, or before the end of the text.
    // If so, it replaces the token.
    constexpr bool goes_before(lookahead& token, bool is_last) {
        current_line& line = memory.state.line;
        auto& levels = memory.state.levels;
        if (is_last) line.width = {};
        if (!line.has_token && line.width == levels.peek().width) return false;

        const lookahead first = token;
        base::put_back(first);
        memory.failure.reset();
        if (std::exchange(line.has_token, false)) return give(token, data->newline, first.begin), true;

        std::size_t closed = 0;
        // After a block between brackets, indentation does not count again.
        while (levels.peek(closed).width.wide > line.width.wide)
            if (const std::ptrdiff_t brackets = levels.peek(closed++).brackets; brackets != 0) {
                line.open_brackets = brackets;
                line.width = levels.peek(closed).width;
            }
        const indentation reached = levels.peek(closed).width;
        const span where = memory.input.span_of(first.begin, first.end);
        if (line.width.wide == reached.wide ? line.width.narrow != reached.narrow
                                            : closed == 0 && line.width.narrow <= reached.narrow) {
            refuse(token, error_at(where, "the indentation mixes tabs and spaces, so that its depth depends "
                                          "on the width of a tab"));
        } else if (line.width.wide == reached.wide) {
            for (line.dedents = static_cast<std::ptrdiff_t>(closed) - 1; closed > 0; --closed) levels.pop();
            give(token, data->dedent, first.begin);
        } else if (closed != 0) {
            refuse(token,
                   error_at(where, "the line's indentation does not match that of any enclosing block"));
        } else if (levels.size() > memory.depth_limit) {
            refuse(token, error_access::over_limit("the indentation nests deeper than the limit of ",
                                                   memory.depth_limit));
        } else {
            const bool is_in_brackets = line.open_brackets != 0 || levels.peek().is_in_brackets;
            levels.push({line.width, std::exchange(line.open_brackets, 0), is_in_brackets});
            give(token, data->indent, first.begin);
        }
        return true;
    }

    // The line then counts as part of the open block.
    RIGHTMOST_DETAIL_COLD constexpr void refuse(lookahead& token, parse_error why) {
        memory.failure = std::move(why);
        memory.state.line.width = memory.state.levels.peek().width;
        token = memory.state.layout_token = {
            this->unknown(), token.begin - (token.begin == memory.input.text.data() ? 0 : 1), token.begin};
    }
};

// The lexer of any grammar, from its tables.
using table_lexer = layout_lexer<table_rules, growing_room>;

} // namespace rightmost::detail
