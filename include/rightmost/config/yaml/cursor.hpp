// A position in a YAML text, and the functions that find the end of each kind of whitespace and scalar.
#pragma once

#include <rightmost/support/encoding.hpp>

#include <cstddef>
#include <string_view>

namespace rightmost::detail::yaml_syntax {

// The text has no control character but tabs and line breaks, and 0 stands for its end.
constexpr bool is_blank(char byte) { return byte == ' ' || byte == '\t'; }
constexpr bool is_break(char byte) { return byte == '\n' || byte == '\r'; }
constexpr bool is_space(char byte) { return static_cast<unsigned char>(byte) <= ' '; }
constexpr bool ends_line(char byte) { return static_cast<unsigned char>(byte) < ' ' && byte != '\t'; }
constexpr bool is_flow_sign(char byte) { return byte == ',' || (byte | 0x20) == '{' || (byte | 0x20) == '}'; }

inline constexpr std::size_t none = std::string_view::npos;

class cursor {
public:
    // The first error in the text.
    std::size_t fault_at = none;
    std::string_view fault;

protected:
    constexpr cursor(std::string_view text, bool is_strict)
        : text_(text.data()), size_(text.size()), is_strict_(is_strict) {}

    [[nodiscard]] RIGHTMOST_DETAIL_INLINE constexpr char byte_at(std::size_t at) const {
        return at < size_ ? text_[at] : '\0';
    }

    [[nodiscard]] constexpr std::string_view from(std::size_t at) const { return {text_ + at, size_ - at}; }

    RIGHTMOST_DETAIL_COLD constexpr void refuse(std::size_t at, std::string_view why) {
        if (fault_at != none) return;
        fault_at = at;
        fault = why;
    }

    [[nodiscard]] RIGHTMOST_DETAIL_INLINE constexpr std::size_t past_spaces(std::size_t at) const {
        while (at < size_ && text_[at] == ' ') ++at;
        return at;
    }

    [[nodiscard]] RIGHTMOST_DETAIL_INLINE constexpr std::size_t past_blanks(std::size_t at) const {
        while (is_blank(byte_at(at))) ++at;
        return at;
    }

    [[nodiscard]] constexpr std::size_t line_end(std::size_t at) const {
        return end_of_line({text_, size_}, at);
    }

    [[nodiscard]] constexpr std::size_t past_break(std::size_t at) const {
        return at == size_ ? at : at + (text_[at] == '\r' && byte_at(at + 1) == '\n' ? 2 : 1);
    }

    // --- or ... at the start of a line.
    [[nodiscard]] RIGHTMOST_DETAIL_INLINE constexpr bool is_marker(std::size_t at) const {
        const char first = byte_at(at);
        return (first == '-' || first == '.') && byte_at(at + 1) == first && byte_at(at + 2) == first &&
               is_space(byte_at(at + 3));
    }

    // Whether a plain scalar cannot go on with this byte after a `:`, or start with it after `-` or `?`.
    [[nodiscard]] constexpr bool parts(std::size_t at) const {
        return is_space(byte_at(at)) || (in_flow_ && is_flow_sign(text_[at]));
    }

    // Moves to the next token.
    RIGHTMOST_DETAIL_INLINE constexpr void skip() {
        for (;;) {
            if (at_ == line_) [[likely]] {
                if (byte_at(at_) == '\xEF' && from(at_).starts_with(byte_order_mark)) line_ = at_ += 3;
                spaces_ = static_cast<int>((at_ = past_spaces(at_)) - line_);
                is_first_ = true;
                has_tab_ = false;
            }
            for (; is_blank(byte_at(at_)); ++at_) has_tab_ = has_tab_ || text_[at_] == '\t';
            if (byte_at(at_) == '#') {
                if (at_ != line_ && !is_blank(text_[at_ - 1]))
                    refuse(at_, "a comment needs a blank before its '#'");
                at_ = line_end(at_);
            }
            if (!is_break(byte_at(at_))) return;
            line_ = ++at_;
        }
    }

    // The end of an anchor, an alias or a tag.
    [[nodiscard]] constexpr std::size_t end_of_name(std::size_t at) const {
        if (from(at).starts_with("!<")) {
            while (!is_space(byte_at(at)) && text_[at] != '>') ++at;
            return byte_at(at) == '>' ? at + 1 : at;
        }
        while (!is_space(byte_at(at)) && !is_flow_sign(text_[at])) ++at;
        return at;
    }

    // The end of the part of a plain scalar that is on this line.
    [[nodiscard]] RIGHTMOST_DETAIL_INLINE constexpr std::size_t end_of_plain(std::size_t at) const {
        const std::size_t first = at;
        for (;; ++at) {
            while (at < size_ && !may_end_plain.of[static_cast<unsigned char>(text_[at])]) ++at;
            const char byte = byte_at(at);
            if (byte == ':'   ? parts(at + 1)
                : byte == '#' ? is_blank(text_[at - 1])
                              : in_flow_ || ends_line(byte))
                break;
        }
        while (at != first && is_blank(text_[at - 1])) --at;
        return at;
    }

    // Returns where a plain scalar that has reached `at` continues on a later line, or `none`.
    [[nodiscard]] RIGHTMOST_DETAIL_INLINE constexpr std::size_t continuation(std::size_t at,
                                                                             int indent) const {
        for (at = past_blanks(at); is_break(byte_at(at));) {
            const std::size_t line = at + 1, indented = past_spaces(line);
            if (is_break(byte_at(at = past_blanks(indented)))) continue;
            const char first = byte_at(at);
            if ((static_cast<int>(indented - line) <= indent && (is_strict_ || !in_flow_)) || first == '\0' ||
                first == '#' || is_marker(line) || (first == ':' && parts(at + 1)) ||
                (in_flow_ && is_flow_sign(first)) || from(line).starts_with(byte_order_mark))
                break;
            return at;
        }
        return none;
    }

    // Sets `has_lines` if the string spans several lines.
    constexpr std::size_t end_of_quoted(std::size_t first, int indent, bool& has_lines) {
        const char quote = text_[first];
        bool is_shallow = false;
        for (std::size_t at = first + 1; at < size_; ++at) {
            if (text_[at] == quote) {
                if (quote == '\'' && byte_at(at + 1) == '\'') {
                    ++at;
                    continue;
                }
                // It has probably ended at the start of another string.
                if (is_shallow && !is_space(byte_at(at + 1)) && !in_flow_) break;
                return at + 1;
            }
            if (text_[at] == '\\' && quote == '"' && !is_break(byte_at(at + 1))) {
                ++at;
            } else if (is_break(text_[at])) {
                has_lines = true;
                const std::size_t indented = past_spaces(at + 1);
                is_shallow = is_shallow ||
                             (static_cast<int>(indented - at - 1) <= indent && !is_break(byte_at(indented)));
                if (is_marker(at + 1) || (is_shallow && is_strict_)) break;
            }
        }
        refuse(first, has_lines ? "the string is not closed, or one of its later lines is not indented"
                                : "the string is not closed");
        return size_;
    }

    // A block scalar starts at `|` or `>`, and ends at the start of a line. Sets `content` to the indentation
    // of its text.
    constexpr std::size_t end_of_block_scalar(std::size_t at, int indent, int& content) {
        content = -1;
        for (bool has_chomping = false;;) {
            if (const char sign = byte_at(++at); (sign == '+' || sign == '-') && !has_chomping)
                has_chomping = true;
            else if (sign >= '1' && sign <= '9' && content < 0)
                content = (indent < 0 ? 0 : indent) + (sign - '0');
            else
                break;
        }
        if (const std::size_t next = past_blanks(at);
            !ends_line(byte_at(next)) && (next == at || text_[next] != '#'))
            refuse(next, "the text after '|' or '>' starts on the next line; or put the value in quotes");
        int widest = 0;
        for (at = past_break(line_end(at)); at < size_ && !is_marker(at); at = past_break(line_end(at))) {
            const std::size_t indented = past_spaces(at);
            const auto spaces = static_cast<int>(indented - at);
            if (ends_line(byte_at(indented))) {
                widest = spaces > widest ? spaces : widest;
            } else if (content < 0 ? spaces <= indent : spaces < content) {
                if (text_[indented] == '\t') refuse(indented, tab_in_indentation);
                break;
            } else if (content < 0 && (content = spaces) < widest) {
                refuse(at, "a blank line before this one has more spaces than its indentation");
            }
            at = indented;
        }
        if (content < 0) content = widest;
        return at;
    }

    static constexpr std::string_view tab_in_indentation =
        "a tab in the indentation; YAML indents with spaces";

    const char* text_;
    std::size_t size_;
    bool is_strict_;
    bool in_flow_ = false;
    std::size_t at_ = 0;
    std::size_t line_ = 0; // where the line of `at_` starts, outside brackets
    int spaces_ = 0;       // the indentation of that line
    bool is_first_ = true; // no token comes before `at_` on its line
    bool has_tab_ = false; // before `at_` on its line

private:
    struct byte_flags {
        bool of[256];
    };

    static constexpr byte_flags may_end_plain = [] {
        byte_flags flags{};
        for (const char byte : std::string_view("\n\r:#,[]{}")) flags.of[byte_of(byte)] = true;
        return flags;
    }();
};

} // namespace rightmost::detail::yaml_syntax
