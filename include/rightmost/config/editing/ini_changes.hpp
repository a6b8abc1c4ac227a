// The changes to an INI text that may set or remove a key.
#pragma once

#include <rightmost/config/editing/ini_outline.hpp>
#include <rightmost/config/editing/ini_spelling.hpp>

#include <cstddef>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace rightmost::detail::editing {

// The path is a key or a section, with no index.
class ini_changer : text_lines {
public:
    ini_changer(const text_lines& lines, const ini_outline& outline, const route& way,
                const sibling_edits& siblings)
        : text_lines(lines), outline_(outline), options_(outline.options), way_(way), siblings_(siblings),
          spell_{options_.dialect, way.steps.back().name()},
          own_(outline.entries_at(way.steps, writing::is_table(way.value))),
          neighbours_(outline.section_around(way.steps)) {}

    [[nodiscard]] std::vector<change> to_set(const config_value& leaf) const {
        if (writing::is_table(leaf)) return {{section_at_end(header_of(way_.steps.size()))}};
        if (ini_syntax::collects_repeats(spell_.dialect)) return with_line_each(leaf);
        std::vector<change> ways;
        if (leaf.size() != 0 &&
            (spell_.dialect == ini_dialect::python || (spell_.dialect == ini_dialect::common && has_lines())))
            ways = with_indented_items(leaf);
        const std::string text = spell_.value(leaf);
        if (own_.empty()) return joined(std::move(ways), added({text}));
        const bool is_first = ini_syntax::repeats_in(options_) == repeated_key::first_wins;
        ways.push_back({replaced(is_first ? own_.front() : own_.back(), text)});
        // Where repeats are collected, the others go.
        ways.push_back(ways.back());
        for (std::size_t at = 0; at + 1 < own_.size(); ++at) ways.back().push_back(removed(own_[at]));
        return ways;
    }

    [[nodiscard]] std::vector<change> to_remove() const {
        change lines;
        for (const entry& each : own_) lines.push_back(removed(each));
        return {writing::is_table(way_.value) ? with_gaps(lines) : lines};
    }

private:
    using entry = ini_outline::entry;

    static std::vector<change> joined(std::vector<change> ways, const std::vector<change>& more) {
        ways.insert(ways.end(), more.begin(), more.end());
        return ways;
    }

    [[nodiscard]] std::string header_of(std::size_t count) const {
        std::string header = "[" + std::string(way_.steps[0].name());
        if (count == 1) return header + "]";
        header += " \"";
        for (const char byte : way_.steps[1].name())
            header.append(byte == '"' || byte == '\\' ? "\\" : "") += byte;
        return header + "\"]";
    }

    [[nodiscard]] std::string assignment(const std::string& text) const {
        if (spell_.dialect == ini_dialect::systemd || spell_.dialect == ini_dialect::desktop ||
            (follows_layout_ && outline_.is_tight))
            return "=" + text;
        return (text.starts_with('\n') ? " =" : " = ") + text;
    }

    [[nodiscard]] splice replaced(const entry& old, const std::string& text) const {
        const std::string indentation = indentation_at(old.begin);
        if (old.value == none) return {old.end, old.end, indented(assignment(text), indentation)};
        if (text.starts_with('\n'))
            return {text_.find_last_not_of(" \t", old.value - 1) + 1, old.end, indented(text, indentation)};
        const bool is_bare = (old.value == old.end || old.value == line_end(old.value)) &&
                             old.value == old.key_end + 2 && text_[old.key_end] == ' ';
        return {old.value, old.end, (is_bare ? " " : "") + indented(text, indentation)};
    }

    [[nodiscard]] splice removed(const entry& old) const {
        return starts_line(old.begin) ? splice{line_start(old.begin), next_line(old.end), {}}
                                      : splice{old.begin, line_end(old.end), {}};
    }

    // A line for each of the values, for a key that has none yet.
    [[nodiscard]] std::vector<change> added(const std::vector<std::string>& values) const {
        const auto lines = [&](const std::string& indentation) {
            std::string all;
            for (const std::string& each : values)
                all.append(all.empty() ? "" : line_end_)
                    .append(indentation)
                    .append(spell_.key)
                    .append(indented(assignment(each), indentation));
            return all;
        };
        const std::string usual = spell_.dialect == ini_dialect::git ? "\t" : "";
        if (neighbours_.empty() && way_.steps.size() != 1 && siblings_.appended != 0)
            return {{lines_at_end(lines(usual))}};
        if (neighbours_.empty())
            return {{way_.steps.size() == 1
                         ? line_at_top(lines(""))
                         : section_at_end(header_of(way_.steps.size() - 1) + line_end_ + lines(usual))}};
        std::vector<change> ways;
        for (const entry& after : {neighbours_.back(), neighbours_.front()})
            ways.push_back({line_after(
                after.end,
                lines(after.is_header || !starts_line(after.begin) ? usual : indentation_at(after.begin)))});
        return ways;
    }

    // A line, and the items that it holds, as they would be written.
    struct list_line {
        entry place;
        std::vector<std::string> items;
    };

    // Keeps the lines that hold wanted items, with their comments. `lead` is what stands before a new item.
    [[nodiscard]] change merged(const std::vector<list_line>& lines, const std::vector<std::string>& wanted,
                                const std::string& lead) const {
        std::multiset<std::string> coming(wanted.begin(), wanted.end()), standing;
        for (const list_line& each : lines) standing.insert(each.items.begin(), each.items.end());
        change all;
        auto next = wanted.begin();
        const auto take = [&]() -> const std::string& { return coming.erase(coming.find(*next)), *next++; };
        for (const auto& [place, items] : lines) {
            for (const std::string& each : items) standing.erase(standing.find(each));
            const auto found = items.empty() || !coming.contains(items[0])
                                   ? wanted.end()
                                   : std::search(next, wanted.end(), items.begin(), items.end());
            if (found != wanted.end()) {
                while (next != found)
                    all.push_back({comments_above(place.begin), comments_above(place.begin),
                                   lead + take() + line_end_});
                for (std::size_t count = 0; count < items.size(); ++count) take();
            } else if (next != wanted.end() && !standing.contains(*next)) {
                all.push_back(replaced(place, take()));
            } else {
                all.push_back(removed(place));
            }
        }
        while (next != wanted.end()) all.push_back(line_after(lines.back().place.end, lead + take()));
        return all;
    }

    // In git and systemd a list is a key that is repeated. What stands before an empty value of systemd
    // stays, since that also drops the values of other files.
    [[nodiscard]] std::vector<change> with_line_each(const config_value& leaf) const {
        const bool is_list = leaf.kind() == value_kind::array;
        std::vector<std::string> wanted = is_list ? spell_.items(leaf) : std::vector{spell_.value(leaf)};
        const std::size_t first = is_list || !wanted[0].empty() ? first_live_line(way_.value) : 0;
        if (wanted.empty() && spell_.dialect == ini_dialect::systemd && first == 0) wanted.emplace_back();
        if (own_.empty()) return wanted.empty() ? std::vector<change>(1) : added(wanted);
        const entry& last = own_.back();
        const std::string key = (starts_line(last.begin) ? indentation_at(last.begin) : "\t") +
                                std::string(text_.substr(last.begin, last.key_end - last.begin));
        const std::string lead =
            key + (last.value != none && last.value != last.end
                       ? std::string(text_.substr(last.key_end, last.value - last.key_end))
                       : assignment(""));
        std::vector<list_line> lines;
        for (std::size_t at = first; at < own_.size(); ++at)
            lines.push_back(
                {own_[at], is_list ? spell_.items_in(line_of(way_.value, at)) : std::vector<std::string>()});
        // A single value fills an empty one, unless that would bring back the values that it has reset.
        if (lines.empty() && !is_list && own_.size() == 1) lines.push_back({last, {}});
        if (!lines.empty()) return {merged(lines, wanted, lead)};
        change more;
        for (const std::string& each : wanted) more.push_back(line_after(last.end, lead + each));
        return {more};
    }

    [[nodiscard]] bool has_lines() const { return own_.size() == 1 && own_[0].end > line_end(own_[0].begin); }

    [[nodiscard]] std::vector<change> with_indented_items(const config_value& leaf) const {
        const std::vector<std::string> wanted = spell_.items(leaf);
        std::string all;
        for (const std::string& each : wanted) all.append("\n    ").append(each);
        if (own_.empty()) return added({all});
        std::vector<list_line> lines;
        for (std::size_t at = own_[0].value; has_lines() && at < own_[0].end; at = past_blanks(next_line(at)))
            if (const std::size_t end = text_.find_last_not_of(" \t", line_end(at) - 1) + 1; !ends_line(at))
                lines.push_back({{at, at, at, end}, {std::string(text_.substr(at, end - at))}});
        std::vector<change> ways;
        if (!lines.empty()) ways.push_back(merged(lines, wanted, indentation_at(lines.back().place.begin)));
        ways.push_back({replaced(own_.back(), all)});
        return ways;
    }

    const ini_outline& outline_;
    ini_options options_;
    const route& way_;
    const sibling_edits& siblings_;
    ini_spelling spell_;
    std::vector<entry> own_;               // the lines of the key, or those of the section
    const std::vector<entry>& neighbours_; // the headers and the keys of the section that it is in
};

} // namespace rightmost::detail::editing
