// The tokens of INI files. The dialect decides where a name and a value end.
#pragma once

#include <rightmost/config/document/options.hpp>
#include <rightmost/support/encoding.hpp>

#include <cstddef>
#include <string_view>
#include <utility>

namespace rightmost::detail::ini_syntax {

enum class sign {
    end_of_text,
    wrong,  // the rest of a line; see scanner::fault
    header, // between the brackets
    key,
    value,  // as it stands
    quoted, // with its quotes
    coded,  // with escapes, or of several lines
};

struct piece {
    sign is;
    std::size_t begin, end;
};

inline constexpr std::size_t none = std::string_view::npos;

constexpr bool is_blank(char byte) { return byte == ' ' || byte == '\t'; }
constexpr bool starts_comment(char byte) { return byte == ';' || byte == '#'; }

// In git, a CR that is not before an LF is a blank. In Python, so are a form feed and similar characters.
RIGHTMOST_DETAIL_INLINE constexpr bool is_blank(char byte, ini_dialect dialect) {
    return static_cast<unsigned char>(byte) <= ' ' &&
           (is_blank(byte) || (dialect == ini_dialect::git
                                   ? byte == '\r'
                                   : dialect == ini_dialect::python &&
                                         (byte == '\f' || byte == '\v' || (byte >= 0x1C && byte <= 0x1F))));
}

// These dialects make an array of a repeated key, and a field for one value takes the last item.
constexpr bool collects_repeats(ini_dialect dialect) {
    return dialect == ini_dialect::git || dialect == ini_dialect::systemd;
}

// What happens to a repeated key if the options leave that to the dialect.
constexpr repeated_key repeats_in(const ini_options& options) {
    return options.repeated != repeated_key::error   ? options.repeated
           : collects_repeats(options.dialect)       ? repeated_key::collect
           : options.dialect >= ini_dialect::desktop ? repeated_key::last_wins
                                                     : repeated_key::error;
}

// A line of the text: where it starts, where its content does, and where that ends before trailing blanks.
struct text_line {
    std::size_t start = 0, first = 0, last = 0, end = 0, next = 0;

    constexpr text_line() = default;

    RIGHTMOST_DETAIL_INLINE constexpr text_line(std::string_view text, std::size_t at,
                                                ini_dialect dialect = ini_dialect::common)
        : start(at), first(at), end(end_of_line(text, at)) {
        const char* const bytes = text.data();
        const auto is_lone_cr = [&] {
            return bytes[end] == '\r' && (end + 1 == text.size() || bytes[end + 1] != '\n');
        };
        while (dialect == ini_dialect::git && end != text.size() && is_lone_cr())
            end = end_of_line(text, end + 1);
        last = end;
        next = end == text.size() ? end : end + (bytes[end] == '\n' || is_lone_cr() ? 1 : 2);
        while (first < last && is_blank(bytes[first], dialect)) ++first;
        while (last > first && is_blank(bytes[last - 1], dialect)) --last;
        // A page break.
        if (last == first + 1 && bytes[first] == '\f' && dialect != ini_dialect::git) first = last;
    }

    [[nodiscard]] constexpr bool is_empty() const { return first == last; }
    [[nodiscard]] constexpr std::size_t indent() const { return first - start; }
};

// The size of a value of the common dialect, without its comment. Quotes protect `;` and `#`, and neither a
// `#` that starts the value nor a colour is a comment.
constexpr std::size_t size_before_comment(std::string_view value) {
    const char* const bytes = value.data();
    if (value.find(';') == none && value.find('#') == none) return value.size();
    bool may_close[2]{true, true};
    for (std::size_t at = 0, size = value.size(); at < size; ++at) {
        const char byte = bytes[at];
        if (byte > ';' || byte == ' ' ||
            (at != 0 && !is_blank(bytes[at - 1]) && (bytes[at - 1] != '=' || starts_comment(byte))))
            continue;
        if ((byte == '"' || byte == '\'') && may_close[byte & 1]) {
            const std::size_t closing = value.find(byte, at + 1);
            if ((may_close[byte & 1] = closing != none)) at = closing;
        } else if (starts_comment(byte)) {
            std::size_t end = at + 1;
            while (end < size && is_word_byte(byte_of(bytes[end]))) ++end;
            const bool is_colour =
                (end - at == 7 || end - at == 9) &&
                value.substr(at + 1, end - at - 1).find_first_not_of("0123456789abcdefABCDEF") == none;
            if (byte == '#' && (is_colour || (at == 0 && end != 1))) continue;
            while (at != 0 && is_blank(bytes[at - 1])) --at;
            return at;
        }
    }
    return value.size();
}

class scanner {
public:
    // The message for the last `wrong` token. One that starts with ';' is appended to the name of the
    // character there.
    std::string_view fault;
    bool is_fault_in_value = false;

    constexpr scanner(std::string_view text, const ini_options& options)
        : text_(text), dialect_(options.dialect), allows_lone_keys_(options.keys_without_values) {}

    constexpr piece next() {
        if (held_.is != sign::end_of_text) return std::exchange(held_, {});
        for (;;) {
            if (rest_of_line_ != none) {
                line_.first = std::exchange(rest_of_line_, none);
            } else if (line_.next == text_.size()) {
                return {sign::end_of_text, text_.size(), text_.size()};
            } else {
                line_ = line_at(line_.next);
            }
            is_fault_in_value = false;
            if (!has_content(line_)) continue;
            const std::size_t closing = text_[line_.first] == '[' ? end_of_header(line_) : none;
            if (closing != none) return take_header(closing);
            if (text_[line_.first] != '[' || dialect_ == ini_dialect::python) return take_key();
            return wrong(line_.first, "the section's name is not closed by ']' on its line");
        }
    }

private:
    [[nodiscard]] RIGHTMOST_DETAIL_INLINE constexpr text_line line_at(std::size_t at) const {
        return {text_, at, dialect_};
    }
    [[nodiscard]] constexpr bool is_blank(char byte) const { return ini_syntax::is_blank(byte, dialect_); }

    constexpr piece wrong(std::size_t at, std::string_view why) {
        fault = why;
        return {sign::wrong, at, at};
    }

    [[nodiscard]] constexpr bool has_content(const text_line& line) const {
        return !line.is_empty() && !starts_comment(text_[line.first]);
    }

    [[nodiscard]] constexpr std::size_t past_blanks(std::size_t at, std::size_t end) const {
        while (at < end && is_blank(text_[at])) ++at;
        return at;
    }

    [[nodiscard]] constexpr bool ends_at(const text_line& line, std::size_t at) const {
        return (at = past_blanks(at, line.last)) >= line.last || starts_comment(text_[at]);
    }

    // A name may hold brackets.
    [[nodiscard]] constexpr std::size_t end_of_header(const text_line& line) const {
        std::size_t found = none;
        bool is_quoted = false;
        for (std::size_t at = line.first + 1; at < line.last; ++at) {
            if (dialect_ == ini_dialect::git) {
                if (text_[at] == ']' && !is_quoted) return at;
                is_quoted = is_quoted != (text_[at] == '"');
                if (text_[at] == '\\') ++at;
            } else if (text_[at] == ']' && dialect_ == ini_dialect::python) {
                if (at != line.first + 1) found = at;
            } else if (text_[at] == ']') {
                if (ends_at(line, at + 1)) return at;
                if (found == none) found = at;
            }
        }
        return found;
    }

    constexpr piece take_header(std::size_t closing) {
        const std::size_t next = past_blanks(closing + 1, line_.last);
        if (dialect_ == ini_dialect::git)
            rest_of_line_ = next;
        else if (dialect_ != ini_dialect::python && !ends_at(line_, next))
            return wrong(next, "; expected a comment or the end of the line");
        return {sign::header, line_.first + 1, closing};
    }

    // Where the separator, a comment or the end of the line is.
    [[nodiscard]] constexpr std::size_t past_key(const text_line& line) const {
        const char* const bytes = text_.data();
        const bool is_common = dialect_ == ini_dialect::common,
                   takes_colon = is_common || dialect_ == ini_dialect::python;
        std::size_t at = line.first;
        for (; at < line.last; ++at)
            if (bytes[at] <= '=' && (bytes[at] == '=' || (takes_colon && bytes[at] == ':') ||
                                     (is_common && starts_comment(bytes[at]) && is_blank(bytes[at - 1]))))
                break;
        return at;
    }

    RIGHTMOST_DETAIL_INLINE constexpr piece take_key() {
        const std::size_t separator = past_key(line_);
        piece key{sign::key, line_.first, separator};
        if (separator == line_.first) return wrong(separator, "; expected a key before it");
        while (is_blank(text_[key.end - 1])) --key.end;
        if (separator == line_.last || starts_comment(text_[separator])) return key;
        held_ = {sign::value, past_blanks(separator + 1, line_.last), line_.last};
        switch (dialect_) {
        case ini_dialect::git: extend_in_git(); break;
        case ini_dialect::systemd: extend_after_backslashes(); break;
        case ini_dialect::python: extend_by_indentation(separator); break;
        case ini_dialect::samba: extend_in_samba(); break;
        case ini_dialect::desktop:
            if (text_.substr(held_.begin, held_.end - held_.begin).find('\\') != none) held_.is = sign::coded;
            break;
        case ini_dialect::editorconfig: break;
        default: extend_plainly(separator);
        }
        is_fault_in_value = held_.is == sign::wrong;
        return key;
    }

    constexpr void extend_plainly(std::size_t separator) {
        const std::string_view value = text_.substr(held_.begin, held_.end - held_.begin);
        const bool is_common = dialect_ == ini_dialect::common;
        if (const std::size_t closing =
                value.starts_with('"') || value.starts_with('\'') ? value.find(value[0], 1) : none;
            closing != none && (closing + 1 == value.size() || (is_common && is_blank(value[closing + 1]) &&
                                                                ends_at(line_, held_.begin + closing + 1)))) {
            held_ = {sign::quoted, held_.begin, held_.begin + closing + 1};
            return;
        }
        if (is_common) {
            // A comment character with no blank before it is text.
            const std::size_t from =
                held_.begin == separator + 1 && !value.empty() && starts_comment(value[0]) ? separator
                                                                                           : held_.begin;
            held_.end = from + size_before_comment(text_.substr(from, held_.end - from));
            if (held_.end == held_.begin)
                held_.begin = held_.end =
                    past_blanks(separator + 1, separator + 2 < line_.last ? separator + 2 : line_.last);
            extend_by_indentation(separator);
        }
        if (held_.is != sign::value || held_.end < held_.begin + 2 || text_[held_.end - 1] != '\\') return;
        if (const text_line below(text_, line_.next);
            has_content(below) && text_[below.first] != '[' &&
            (is_blank(text_[held_.end - 2]) || below.indent() > line_.indent()))
            held_ =
                wrong(held_.end - 1, "a backslash does not continue a line here; the option ini.dialect can "
                                     "name systemd or git, or else put the value in quotes");
    }

    // In the common dialect, whether a line that is indented further than a key is a key or a section too.
    [[nodiscard]] constexpr bool stands_alone(const text_line& line, std::size_t separator) const {
        if (held_.is == sign::coded) return false;
        if (text_[line.first] == '[' && end_of_header(line) != none) return true;
        const std::string_view value = text_.substr(held_.begin, held_.end - held_.begin);
        if (value.empty() || value.ends_with('\\')) return false;
        const std::size_t own = past_key(line);
        if (own == line.last || starts_comment(text_[own])) return allows_lone_keys_;
        const auto is_tight = [this](std::size_t at) { return !is_blank(text_[at - 1]); };
        return text_[own] == text_[separator] && std::string_view("<>!~").find(text_[own - 1]) == none &&
               !text_.substr(own + 1).starts_with(text_[own] == '=' ? '=' : '/') &&
               (value.find('=') == none || (!is_tight(own) && value.find(" = ") == none));
    }

    constexpr void extend_by_indentation(std::size_t separator) {
        const std::size_t indent = line_.indent();
        for (std::size_t at = line_.next; at < text_.size();) {
            if (text_[at] > ';') return;
            const text_line below = line_at(at);
            at = below.next;
            if (!has_content(below)) continue;
            if (below.indent() <= indent ||
                (dialect_ == ini_dialect::common && stands_alone(below, separator)))
                return;
            held_ = {sign::coded, held_.begin, below.last};
            line_ = below;
        }
    }

    constexpr void extend_after_backslashes() {
        for (;;) {
            std::size_t at = line_.last;
            while (at != line_.first && text_[at - 1] == '\\') --at;
            if ((line_.last - at) % 2 == 0 ||
                is_blank(text_.substr(line_.last).empty() ? '\n' : text_[line_.last]))
                return;
            held_.is = sign::coded;
            do {
                line_ = {text_, line_.next};
            } while (!line_.is_empty() && !has_content(line_));
            if (!line_.is_empty()) held_.end = line_.last;
        }
    }

    // Any backslash at the end of a line joins the next to it, even a comment.
    constexpr void extend_in_samba() {
        while (!line_.is_empty() && text_[line_.last - 1] == '\\') {
            held_.is = sign::coded;
            if (!(line_ = line_at(line_.next)).is_empty()) held_.end = line_.last;
        }
        const std::string_view value = text_.substr(held_.begin, held_.end - held_.begin);
        if (value.size() > 1 && value[0] == '"' && value.find('"', 1) + 1 == value.size() &&
            held_.is == sign::value)
            held_.is = sign::quoted;
        else if (value.find("  ") != none || value.find('\t') != none)
            held_.is = sign::coded;
    }

    constexpr void extend_in_git() {
        bool is_quoted = false;
        held_.end = held_.begin;
        for (std::size_t at = held_.begin; at < line_.last && (is_quoted || !starts_comment(text_[at]));) {
            const char byte = text_[at++];
            if (byte == '"' || byte == '\\' || byte == '\t' || byte == '\r') held_.is = sign::coded;
            is_quoted = is_quoted != (byte == '"');
            if (byte == '\\' && at == line_.end) {
                at = (line_ = line_at(line_.next)).start;
            } else if (byte == '\\' && std::string_view("\\\"ntb").find(text_[at++]) == none) {
                held_ = wrong(at - 2, "git has no such escape; a backslash itself is written twice");
                return;
            }
            if (!is_blank(byte)) held_.end = at;
        }
        if (is_quoted) held_ = wrong(held_.begin, "the quotes in the value are not closed on its line");
    }

    std::string_view text_;
    ini_dialect dialect_;
    bool allows_lone_keys_;
    text_line line_;
    std::size_t rest_of_line_ = none; // in git, a key may follow a header
    piece held_{};                    // the value of the last key
};

} // namespace rightmost::detail::ini_syntax
