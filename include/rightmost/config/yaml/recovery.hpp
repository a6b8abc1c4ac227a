// The later syntax errors of a YAML text. Each faulty entry is blanked out, and the text is read again.
#pragma once

#include <rightmost/config/yaml/reader.hpp>

#include <algorithm>
#include <cstddef>
#include <map>
#include <string>
#include <string_view>

namespace rightmost::detail::yaml_syntax {

// Blanks replace what it removes, so every other byte keeps its line and its offset.
class entry_eraser {
public:
    std::string text;

    // The first error on a line erases its value, and the second the whole entry. Returns false if there is
    // nothing left to erase.
    bool erase_at(std::size_t offset) {
        const std::size_t last = text.find_last_not_of(" \t\r\n");
        if (last == none) return false;
        const std::size_t line = start_of_line((std::min)(offset, last)), end = end_of_line(text, line);
        const std::size_t first = past_blanks(line);
        if (first == end) return false;
        const std::size_t value = line == last_line_ ? none : start_of_value(first, end);
        last_line_ = line;
        if (value == none || past_blanks(value) == end) {
            const std::size_t content =
                value == none && is_dash(first) && past_blanks(first + 1) != end ? first + 1 : first;
            erase(content, end_of_entry(end, past_blanks(content) - line));
        } else {
            erase(value, end_of_value(past_blanks(value), end,
                                      past_dashes(first) - line - (value == past_dashes(first) ? 2 : 0)));
        }
        return true;
    }

    [[nodiscard]] std::size_t start_of_line(std::size_t at) const {
        return at == 0 ? 0 : text.find_last_of("\r\n", at - 1) + 1;
    }

private:
    [[nodiscard]] std::size_t past_blanks(std::size_t at) const {
        return (std::min)(text.find_first_not_of(" \t", at), text.size());
    }
    [[nodiscard]] bool is_dash(std::size_t at) const { return text[at] == '-' && is_space(text[at + 1]); }

    [[nodiscard]] std::size_t past_dashes(std::size_t at) const {
        while (is_dash(at)) at = past_blanks(at + 1);
        return at;
    }

    // After the first colon, or else after the dashes.
    [[nodiscard]] std::size_t start_of_value(std::size_t first, std::size_t end) const {
        const std::size_t content = past_dashes(first);
        const bool is_plain = std::string_view("\"'[{").find(text[content]) == none;
        for (std::size_t at = content; is_plain && at < end; ++at)
            if (text[at] == ':' && is_space(text[at + 1])) return at + 1;
        return content != first ? content : none;
    }

    // Past the lines that are indented beyond the column, and a closing bracket in that column.
    [[nodiscard]] std::size_t end_of_entry(std::size_t end, std::size_t column) const {
        for (std::size_t next = 0; (next = text.find_first_not_of(" \t\r\n", end)) != none;
             end = end_of_line(text, next))
            if (next - start_of_line(next) <= column && text[next] != '#' && text[next] != ']' &&
                text[next] != '}')
                break;
        return end;
    }

    // The lines below a value are checked as entries of their own, unless they may be part of it.
    [[nodiscard]] std::size_t end_of_value(std::size_t value, std::size_t end, std::size_t column) const {
        return text[value] == '&' || text[value] == '!' ? end : end_of_entry(end, column);
    }

    void erase(std::size_t begin, std::size_t end) {
        std::replace_if(
            text.data() + begin, text.data() + end, [](char byte) { return !is_break(byte); }, ' ');
    }

    std::size_t last_line_ = none;
};

// `first` is the error that parse has given. Errors that follow from an erased entry are left out.
template <class Options>
result<> all_errors(std::string_view original, const Options& options, const parse_error& first) {
    constexpr std::size_t most = 100;
    std::map<std::size_t, parse_error> by_line{{first.line, first}};
    entry_eraser work;
    work.text = original;
    std::string last_message;
    std::size_t reached = 0, last_column = 0, last_end = 0;
    for (std::size_t round = 0; round < 4 * most && by_line.size() < most; ++round) {
        const result<config_document> again =
            read(work.text, options.limits, options.strict, options.all_documents, false, true);
        if (again || again.error().kind == error_kind::limit) break;
        parse_error problem = again.error();
        const std::size_t offset = (std::min)(problem.offset, original.size());
        const position place = locate(original, offset);
        // The siblings of a wrongly indented line are wrong in the same way.
        const std::string message = problem.message();
        const bool is_echo = message == last_message && message.find("indent") != none &&
                             place.column == last_column &&
                             work.text.find_first_not_of(" \t\r\n", last_end) == offset;
        const std::string_view word =
            original.substr(offset, original.find_first_of(" \t\r\n,]}", offset) - offset);
        const bool has_lost_anchor =
            word.starts_with('*') && word.size() > 1 &&
            original.substr(0, offset).find(std::string("&").append(word.substr(1))) != none;
        problem.line = place.line;
        problem.column = place.column;
        if (place.line > reached && !is_echo && !has_lost_anchor)
            by_line.emplace(place.line, std::move(problem));
        // The reader looks for control characters before all else.
        if (first_control(original.substr(offset, 1)) != 0) reached = (std::max)(reached, place.line);
        last_message = message;
        last_column = place.column;
        last_end = end_of_line(original, offset);
        if (!work.erase_at(offset)) break;
    }
    result<> all;
    for (const auto& [line, problem] : by_line) all.add_error(problem);
    return all;
}

} // namespace rightmost::detail::yaml_syntax
