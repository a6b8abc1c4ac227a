// The line ends and the indentation that make a layout give the tokens which a repair adds.
#pragma once

#include <rightmost/runtime/lexer/layout_lexer.hpp>

#include <cstddef>
#include <utility>

namespace rightmost::detail {

class line_starts {
public:
    // The lexer has just read the last token of the text, which may be a line end. If it is, but edits have
    // left something after it, a fresh line is needed.
    constexpr line_starts(const table_lexer& lexer, bool is_line_start, bool has_leftovers)
        : lexer_(lexer), data_(*lexer.data), is_line_start_(data_.newline != 0 && is_line_start),
          needs_line_end_(has_leftovers) {}

    // Returns whether the terminal is one of the layout's.
    constexpr bool take(symbol_id terminal) {
        if (data_.newline == 0) return false;
        if (terminal == data_.newline)
            is_line_start_ = needs_line_end_ = true;
        else if (terminal == data_.indent)
            ++opened_;
        else if (terminal == data_.dedent)
            opened_ != 0 ? --opened_ : ++closed_;
        else
            return false;
        return true;
    }

    // Writes what has to stand before the next token. Returns whether that token starts a line.
    constexpr bool write_break(heap_array<char>& out) {
        if (!std::exchange(is_line_start_, false)) return false;
        if (needs_line_end_) out.push_back('\n');
        if (const auto& levels = lexer_.memory.state.levels; closed_ < levels.size())
            write_indentation(out, levels.peek(closed_).width);
        for (std::size_t count = 0; count < opened_; ++count) write_text(out, "    ");
        return true;
    }

private:
    // A tab adds up to 7 to the difference of the two widths, and less after spaces.
    static constexpr void write_indentation(heap_array<char>& out, indentation width) {
        const std::size_t tabs = (width.wide - width.narrow + 6) / 7,
                          leading = 7 * tabs - (width.wide - width.narrow);
        for (std::size_t at = 0; at < width.narrow; ++at)
            out.push_back(at >= leading && at - leading < tabs ? '\t' : ' ');
    }

    const table_lexer& lexer_;
    const lexer_tables& data_;
    bool is_line_start_, needs_line_end_;
    std::size_t closed_ = 0, opened_ = 0; // blocks of the text; new ones
};

} // namespace rightmost::detail
