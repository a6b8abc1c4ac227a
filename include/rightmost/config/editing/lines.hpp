// Changes to a text, and its lines and comments.
#pragma once

#include <rightmost/config/editing/route.hpp>

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

namespace rightmost::detail::editing {

inline constexpr std::size_t none = std::string_view::npos;

struct splice {
    std::size_t begin, end;
    std::string text;
    bool is_section = false; // it starts a section, and so comes after the keys that are added at its place
};

using change = std::vector<splice>;

// Of splices that start at one place, an insertion comes first. Equal ones keep their order; std::stable_sort
// makes Clang warn with libstdc++ 12.
inline void put_in_order(change& splices) {
    std::multimap<std::tuple<std::size_t, std::size_t, bool>, splice> sorted;
    for (splice& each : splices) {
        const std::tuple order(each.begin, each.end, each.is_section);
        sorted.emplace(order, std::move(each));
    }
    splices.clear();
    for (auto& [order, each] : sorted) splices.push_back(std::move(each));
}

inline std::string changed(std::string_view text, change splices) {
    put_in_order(splices);
    std::string out;
    std::size_t at = 0;
    for (const splice& each : splices) {
        if (each.begin < at && each.end <= at) continue;
        out.append(text.substr(at, (std::max)(at, each.begin) - at)).append(each.text);
        at = each.end;
    }
    return out.append(text.substr(at));
}

// An item, or a key with its value.
struct part_place {
    std::size_t begin, end;
    std::size_t identity; // see identity_of
};

// What tells a part from its siblings: the index of an item, or the offset of a key.
inline std::size_t identity_of(const route& way) {
    return is_index(way.steps.back()) ? way.steps.back().index : value_access::node(way.key).offset;
}

// The edits that are made at once in one table or list. They are all removals, or none is.
struct sibling_edits {
    bool is_single = true;
    std::size_t appends = 1, appended = 0; // the parts that come at the end: all, and those so far
    std::set<std::size_t> removed = {};    // identities

    // What is found out about the table or list once, for all of them.
    std::vector<part_place> parts = {}; // in the order of the text
    std::size_t last_end = 0;
    std::optional<config_member> last_pair = {};
    bool has_inline_table = false;
};

class text_lines {
public:
    // With `follows_layout`, new tables and lists are laid out as the text's own are.
    text_lines(std::string_view text, config_format format, bool follows_layout)
        : text_(text), format_(format), follows_layout_(follows_layout),
          line_end_(text.find("\r\n") != none                            ? "\r\n"
                    : text.find('\n') == none && text.find('\r') != none ? "\r"
                                                                         : "\n") {}

protected:
    static std::size_t offset_of(const config_value& value) { return value_access::node(value).offset; }

    [[nodiscard]] std::size_t line_start(std::size_t at) const {
        return at == 0 ? 0 : text_.find_last_of("\r\n", at - 1) + 1;
    }
    [[nodiscard]] std::size_t line_end(std::size_t at) const {
        return (std::min)(text_.find_first_of("\r\n", at), text_.size());
    }
    [[nodiscard]] std::size_t next_line(std::size_t at) const {
        const std::size_t end = line_end(at);
        return end + (text_.substr(end).starts_with("\r\n") ? 2 : end < text_.size() ? 1 : 0);
    }
    [[nodiscard]] std::size_t past_blanks(std::size_t at) const {
        return (std::min)(text_.find_first_not_of(" \t", at), text_.size());
    }
    [[nodiscard]] bool starts_line(std::size_t at) const {
        const std::size_t before = at == 0 ? none : text_.find_last_not_of(" \t", at - 1);
        return before == none || text_[before] == '\n' || text_[before] == '\r';
    }
    [[nodiscard]] std::string indentation_at(std::size_t at) const {
        return std::string(text_.substr(line_start(at), past_blanks(line_start(at)) - line_start(at)));
    }

    // The end of a comment that starts here; or else the same place.
    [[nodiscard]] std::size_t past_comment(std::size_t at) const {
        const std::string_view rest = text_.substr(at);
        if (format_ == config_format::json && rest.starts_with("/*"))
            return (std::min)(text_.find("*/", at + 2), text_.size() - 2) + 2;
        const bool is_comment = rest.starts_with(format_ == config_format::json ? "//" : "#") ||
                                (format_ == config_format::ini && rest.starts_with(';'));
        return is_comment ? line_end(at) : at;
    }

    // Past blanks, line ends and comments.
    [[nodiscard]] std::size_t past_gap(std::size_t at) const {
        for (std::size_t before = none; at != std::exchange(before, at);)
            at = past_comment((std::min)(text_.find_first_not_of(" \t\r\n", at), text_.size()));
        return at;
    }

    // Whether only blanks and comments follow on the line.
    [[nodiscard]] bool ends_line(std::size_t at) const {
        const std::size_t first = at;
        for (std::size_t before = none; at != std::exchange(before, at);) at = past_comment(past_blanks(at));
        return (at == text_.size() || text_[at] == '\n' || text_[at] == '\r') && at == line_end(first);
    }

    // The start of the lines of comments right above a line. Those at the top of the text are about all of
    // it.
    [[nodiscard]] std::size_t comments_above(std::size_t at) const {
        std::size_t first = line_start(at);
        while (first != 0) {
            const std::size_t above =
                line_start(first - (first > 1 && text_.substr(first - 2, 2) == "\r\n" ? 2 : 1));
            if (past_blanks(above) == line_end(above) || !ends_line(above)) return first;
            first = above;
        }
        return line_start(at);
    }

    // Where an item of a list starts, with the comments above it. Those may be about the next item too, and
    // then stay, unless that has comments of its own. `next` is none for the last item.
    [[nodiscard]] std::size_t with_own_comments(std::size_t item, std::size_t next) const {
        return next == none || comments_above(next) != line_start(next) ? comments_above(item)
                                                                        : line_start(item);
    }

    // Comments and blank lines between lines that go are about them, and go too.
    [[nodiscard]] change with_gaps(change lines) const {
        put_in_order(lines);
        for (std::size_t at = 1; at < lines.size(); ++at)
            if (lines[at - 1].end < lines[at].begin && past_gap(lines[at - 1].end) >= lines[at].begin)
                lines[at - 1].end = lines[at].begin;
        return lines;
    }

    [[nodiscard]] splice line_after(std::size_t at, const std::string& line) const {
        return {line_end(at), line_end(at), line_end_ + line};
    }

    [[nodiscard]] splice section_at_end(const std::string& lines) const {
        const bool is_ended = text_.empty() || line_start(text_.size()) == text_.size();
        return {text_.size(), text_.size(),
                (text_.empty() ? ""
                 : is_ended    ? line_end_
                               : line_end_ + line_end_) +
                    lines + (is_ended ? line_end_ : ""),
                true};
    }

    // More lines for the section that was added last.
    [[nodiscard]] splice lines_at_end(const std::string& lines) const {
        const bool is_ended = text_.empty() || line_start(text_.size()) == text_.size();
        return {text_.size(), text_.size(), is_ended ? lines + line_end_ : line_end_ + lines, true};
    }

    // With the text's line ends, and the later lines indented.
    [[nodiscard]] std::string indented(std::string_view lines, const std::string& indentation) const {
        std::string out;
        for (const char byte : lines) byte == '\n' ? out.append(line_end_).append(indentation) : out += byte;
        return out;
    }

    // Before the first header, and the comments that stand right above it.
    [[nodiscard]] splice line_at_top(const std::string& line) const {
        std::size_t at = 0;
        for (std::size_t next = 0; next < text_.size() && text_.substr(past_blanks(next), 1) != "[";
             next = next_line(next))
            if (past_blanks(next) == line_end(next) && line_end(next) != text_.size()) at = next_line(next);
        if (text_.find_first_not_of(" \t\r\n") >= at) at = 0;
        return {at, at, line + line_end_};
    }

    std::string_view text_;
    config_format format_;
    bool follows_layout_;
    std::string line_end_;
};

} // namespace rightmost::detail::editing
