// Changes to a text, the way to the key that is to change, and the lines of the text.
#pragma once

#include <rightmost/config/editing/write.hpp>

#include <algorithm>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace rightmost::detail::editing {

inline constexpr std::size_t none = std::string_view::npos;

struct splice {
    std::size_t begin, end;
    std::string text;
};

using change = std::vector<splice>;

inline std::string changed(std::string_view text, change splices) {
    std::sort(splices.begin(), splices.end(), [](const splice& one, const splice& other) {
        return std::pair(one.begin, one.end) < std::pair(other.begin, other.end);
    });
    std::string out;
    std::size_t at = 0;
    for (const splice& each : splices) {
        if (each.begin < at && each.end <= at) continue;
        out.append(text.substr(at, (std::max)(at, each.begin) - at)).append(each.text);
        at = each.end;
    }
    return out.append(text.substr(at));
}

// How far a path leads in a document.
struct route {
    std::vector<path_step> steps;
    std::size_t found = 0; // steps
    config_value outer;    // the array or table in which the last of those was found, or the next was not
    config_value key, value;
};

class text_lines {
protected:
    explicit text_lines(std::string_view text)
        : text_(text), line_end_(text.find("\r\n") != none                            ? "\r\n"
                                 : text.find('\n') == none && text.find('\r') != none ? "\r"
                                                                                      : "\n") {}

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
    [[nodiscard]] bool starts_line(std::size_t at) const { return past_blanks(line_start(at)) == at; }
    [[nodiscard]] std::string indentation_at(std::size_t at) const {
        return std::string(text_.substr(line_start(at), past_blanks(line_start(at)) - line_start(at)));
    }

    std::string_view text_;
    std::string line_end_;
};

} // namespace rightmost::detail::editing
