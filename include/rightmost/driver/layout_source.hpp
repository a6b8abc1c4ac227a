// The offside rule: newline, indent and dedent from the line ends of a text.
#pragma once

#include <rightmost/driver/text_source.hpp>

#include <cstddef>
#include <string_view>
#include <type_traits>
#include <utility>

namespace rightmost::detail {

// Source gives a newline for each line end. To see whether a line is blank, its first token is read; if
// indents or dedents are due, that token is put back, since a contextual lexer must read it after them.
template <class Source, class Lexer, parse_limits Limits>
class layout_source : public Source {
public:
    constexpr layout_source(auto by_hand, std::string_view text, std::size_t depth_limit)
        : Source(by_hand, text, depth_limit), input_{text}, depth_limit_(depth_limit) {
        levels_.push({});
    }

    constexpr void move_to(const text_window& input) { Source::move_to(input_ = input); }

    static constexpr bool comes_by_itself(symbol_id terminal) {
        return terminal == Lexer::newline || terminal == dedent || Source::comes_by_itself(terminal);
    }

    // Writes blanks that indent a line as the open block that has so many others inside it.
    constexpr void write_indentation(text_sink auto& out, std::size_t closed) {
        if (closed >= levels_.size()) return;
        const auto [wide, narrow] = levels_.peek(static_cast<std::ptrdiff_t>(closed));
        // A tab adds up to 7 to the difference, and less behind spaces.
        const std::size_t tabs = (wide - narrow + 6) / 7, leading = 7 * tabs - (wide - narrow);
        for (std::size_t at = 0; at < narrow; ++at)
            out.push_back(at >= leading && at - leading < tabs ? '\t' : ' ');
    }

    [[nodiscard]] constexpr std::size_t nesting() const {
        return Source::nesting() + static_cast<std::size_t>(open_brackets_);
    }

    // Equal for two readers of one place that will most likely give the same tokens.
    [[nodiscard]] constexpr std::size_t signature() const {
        return (Source::signature() * 31 + levels_.size()) * 31 +
               static_cast<std::size_t>(open_brackets_ + bracket_);
    }

    template <class Takes = all_terminals>
    RIGHTMOST_DETAIL_INLINE constexpr void read(lookahead& token, const char* text_end, int state,
                                                const Takes takes = {}) {
        next(token, [&]() RIGHTMOST_DETAIL_INLINE_LAMBDA { Source::read(token, text_end, state, takes); });
    }

    constexpr void read_among(lookahead& token, const char* text_end, const auto& allowed) {
        next(token, [&] { Source::read_among(token, text_end, allowed); });
    }

    constexpr void identify(lookahead& token, const char* text_end) {
        if (own_.terminal != lookahead::not_read) return;
        Source::identify(token, text_end);
        note_bracket(token);
    }

    constexpr void put_back(const lookahead& token) {
        is_put_back_ = token.terminal != lookahead::not_read;
        if (own_.terminal == lookahead::not_read) Source::put_back(token);
    }

private:
    using tokens = typename Lexer::tokens;
    using room = storage<Limits>;

    static constexpr symbol_id unknown = no_token(Lexer::terminal_count);
    static constexpr symbol_id indent = Lexer::indent, dedent = Lexer::dedent;

    // With a tab as up to 8 columns, and as 1. Two lines must compare alike in both.
    struct indentation {
        std::size_t wide, narrow;
    };

    RIGHTMOST_DETAIL_INLINE constexpr void next(lookahead& token, const auto& read_one) {
        if (!std::exchange(is_put_back_, false)) {
            if (bracket_ > 0 || (bracket_ < 0 && open_brackets_ != 0)) open_brackets_ += bracket_;
        } else if (own_.terminal != lookahead::not_read) {
            token = own_;
            return;
        }
        bracket_ = 0;
        if (dedents_ != 0) {
            --dedents_;
            return give(token, dedent, token.end);
        }
        for (;;) {
            if (is_line_start_) {
                const char* const first = measure(token.end);
                if (this->is_open() && first == input_.end()) return starve(token, token.end);
                is_line_start_ = false;
                token.end = first;
            }
            read_one();
            if (this->is_starved(token)) return starve(token, token.end);
            if (token.terminal != Lexer::newline) break;
            if (open_brackets_ != 0 || this->modes().next_depth() != 0) continue;
            is_line_start_ = true;
            if (!std::exchange(has_token_, false)) continue;
            own_ = token;
            return;
        }
        own_.terminal = lookahead::not_read;
        const bool is_last = token.begin == input_.end();
        if (is_last ? open_brackets_ == 0 && token.terminal != unknown : !has_token_)
            if (goes_before(token, is_last)) return;
        has_token_ = !is_last;
        note_bracket(token);
    }

    // A bracket inside a mode, or one that opens it, is the mode's affair.
    constexpr void note_bracket(const lookahead& token) {
        bracket_ =
            frozen<tokens, short, Lexer::terminal_count + 1, &lexer_rules::nesting>.elements[token.terminal];
        if (bracket_ != 0 && this->modes().depth() + this->modes().next_depth() != 0) bracket_ = 0;
    }

    constexpr void starve(lookahead& token, const char* at) { give(token, lookahead::not_read, at); }

    constexpr void give(lookahead& token, symbol_id terminal, const char* at) {
        token = own_ = {terminal, at, at};
    }

    constexpr const char* measure(const char* at) {
        line_ = {};
        for (const char* const end = input_.end(); at != end && (*at == ' ' || *at == '\t' || *at == '\f');
             ++at)
            line_ = *at == '\f'
                        ? indentation{}
                        : indentation{*at == ' ' ? line_.wide + 1 : line_.wide / 8 * 8 + 8, line_.narrow + 1};
        return at;
    }

    // Whether something is due before the first token of a line, or the end of the text; that replaces it.
    constexpr bool goes_before(lookahead& token, bool is_last) {
        if (is_last) line_ = {};
        const indentation last = levels_.peek();
        if (!has_token_ && line_.wide == last.wide && line_.narrow == last.narrow) return false;
        const lookahead first = token;
        Source::put_back(first);
        static_cast<void>(this->take_failure());
        if (std::exchange(has_token_, false)) return give(token, Lexer::newline, first.begin), true;

        std::ptrdiff_t closed = 0;
        while (levels_.peek(closed).wide > line_.wide) ++closed;
        const indentation reached = levels_.peek(closed);
        if (line_.wide == reached.wide ? line_.narrow != reached.narrow
                                       : closed == 0 && line_.narrow <= reached.narrow) {
            refuse(token, error_at(input_.span_of(first.begin, first.end),
                                   "the indentation mixes tabs and spaces, so that its depth depends on the "
                                   "width of a tab"));
        } else if (line_.wide == reached.wide) {
            for (dedents_ = closed - 1; closed > 0; --closed) levels_.pop();
            give(token, dedent, first.begin);
        } else if (closed != 0) {
            refuse(token, error_at(input_.span_of(first.begin, first.end),
                                   "the line is indented less than the one before, but as no open block is"));
        } else if (levels_.size() > depth_limit_) {
            refuse(token,
                   error_access::over_limit("the indentation nests deeper than the limit of ", depth_limit_));
        } else {
            levels_.push(indentation{line_});
            give(token, indent, first.begin);
        }
        return true;
    }

    // The line then counts as part of the open block.
    RIGHTMOST_DETAIL_COLD constexpr void refuse(lookahead& token, parse_error why) {
        this->fail_with(std::move(why));
        line_ = levels_.peek();
        token = own_ = {unknown, token.begin - (token.begin == input_.text.data() ? 0 : 1), token.begin};
    }

    text_window input_;
    std::size_t depth_limit_;
    small_stack<indentation, room::template values<indentation>, room::grows> levels_;
    indentation line_{};
    std::ptrdiff_t dedents_ = 0; // that are still due
    std::ptrdiff_t open_brackets_ = 0;
    int bracket_ = 0;                                      // what the token in hand adds to them
    lookahead own_{lookahead::not_read, nullptr, nullptr}; // the token in hand, if it is the layout's
    bool is_line_start_ = true, has_token_ = false, is_put_back_ = false;
};

// The tokens of a grammar's own lexer.
template <class Lexer, class ByHand, bool Hot, parse_limits Limits, bool IsPartial = false,
          class Plain = text_source<Lexer, ByHand, Hot,
                                    std::conditional_t<Lexer::is_modal, mode_stack<Lexer, Limits>, no_modes>,
                                    IsPartial>>
using source_of = std::conditional_t<Lexer::newline != 0, layout_source<Plain, Lexer, Limits>, Plain>;

} // namespace rightmost::detail
