// The line ends and the indentation that make a layout give the tokens which a repair adds.
#pragma once

#include <rightmost/driver/layout_source.hpp>

#include <cstddef>
#include <utility>

namespace rightmost::detail {

template <class Source>
class line_starts {
public:
    // The source has just read the last token of the text, which may be a line end. If it is, but edits have
    // left something behind it, a fresh line is needed.
    constexpr line_starts(Source& source, bool is_line_start, bool has_leftovers)
        : source_(source), is_line_start_(has_layout && is_line_start), needs_line_end_(has_leftovers) {}

    // Returns whether the terminal is one of the layout's.
    constexpr bool take(symbol_id terminal) {
        if (!has_layout) return false;
        if (terminal == lexer::newline)
            is_line_start_ = needs_line_end_ = true;
        else if (terminal == lexer::indent)
            ++opened_;
        else if (terminal == lexer::dedent)
            opened_ != 0 ? --opened_ : ++closed_;
        else
            return false;
        return true;
    }

    // Writes what has to stand before the next token. Returns whether that token starts a line.
    constexpr bool write_break(text_sink auto& out) {
        if constexpr (has_layout) {
            if (!std::exchange(is_line_start_, false)) return false;
            if (needs_line_end_) out.push_back('\n');
            source_.write_indentation(out, closed_);
            for (std::size_t count = 0; count < opened_; ++count) write_text(out, "    ");
        }
        return has_layout;
    }

private:
    using lexer = typename Source::lexer;

    static constexpr bool has_layout = lexer::newline != 0;

    Source& source_;
    bool is_line_start_, needs_line_end_;
    std::size_t closed_ = 0, opened_ = 0; // blocks of the text; new ones
};

} // namespace rightmost::detail
