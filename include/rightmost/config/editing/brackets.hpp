// Adding a part to a list or a table between brackets, or removing one, in JSON, TOML and YAML.
#pragma once

#include <rightmost/config/editing/lines.hpp>

#include <algorithm>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

namespace rightmost::detail::editing {

class bracket_changer : text_lines {
public:
    // `find_parts()` gives their places. It is called once for all the siblings.
    bracket_changer(const text_lines& lines, std::size_t opening, sibling_edits& siblings,
                    const auto& find_parts)
        : text_lines(lines), opening_(opening), siblings_(siblings), parts_(siblings.parts) {
        if (!parts_.empty()) return;
        siblings.parts = find_parts();
        std::sort(siblings.parts.begin(), siblings.parts.end(),
                  [](const part_place& one, const part_place& other) { return one.begin < other.begin; });
        for (const part_place& each : parts_) siblings.last_end = (std::max)(siblings.last_end, each.end);
    }

    // It gets a line of its own if the last part has one.
    [[nodiscard]] change appended(const std::string& piece) const {
        const bool is_first = siblings_.appended == 0, is_last = siblings_.appended + 1 == siblings_.appends;
        if (parts_.empty()) return {{opening_ + 1, opening_ + 1, is_first ? piece : ", " + piece}};
        const std::size_t end = siblings_.last_end;
        if (!has_own_lines({parts_.back().begin, end, 0})) return {{end, end, ", " + piece}};
        const splice line = line_after(end, indentation_at(parts_.back().begin) + piece +
                                                (has_comma(end) || !is_last ? "," : ""));
        if (has_comma(end) || !is_first) return {line};
        return {{end, end, ","}, line};
    }

    [[nodiscard]] change inserted(std::size_t before, const std::string& piece) const {
        const part_place next = parts_[before];
        if (!has_own_lines(next)) return {{next.begin, next.begin, piece + ", "}};
        const std::size_t line = comments_above(next.begin);
        return {{line, line, indentation_at(next.begin) + piece + "," + line_end_}};
    }

    [[nodiscard]] change removed(std::size_t begin, bool is_item) const {
        const auto part = std::partition_point(parts_.begin(), parts_.end(),
                                               [&](const part_place& each) { return each.begin < begin; });
        const std::size_t before = part == parts_.begin() ? none : part[-1].end;
        std::size_t end = part->end;
        change all;
        if (const std::size_t comma = past_gap(end); has_comma(end) && comma == past_blanks(end)) {
            end = past_blanks(comma + 1);
        } else if (has_comma(end)) {
            all.push_back({comma, comma + 1, {}});
        } else if (const auto first = first_of_removed(part); first != parts_.begin()) {
            // The last part that stays loses its comma.
            const std::size_t earlier = past_gap(first[-1].end);
            all.push_back(
                {earlier, past_blanks(earlier + 1) == first->begin ? first->begin : earlier + 1, {}});
        }
        // A comment on a line that has another part too stays with that.
        if (!ends_line(end) || (before != none && before > line_start(begin)))
            all.push_back({begin, end, {}});
        else if (!starts_line(begin))
            all.push_back({begin, line_end(end), {}});
        else
            all.push_back({is_item ? with_own_comments(begin, part + 1 == parts_.end() ? none : part[1].begin)
                                   : line_start(begin),
                           next_line(end),
                           {}});
        return all;
    }

private:
    using iterator = std::vector<part_place>::const_iterator;

    [[nodiscard]] iterator first_of_removed(iterator part) const {
        while (part != parts_.begin() && siblings_.removed.contains(part[-1].identity)) --part;
        return part;
    }

    [[nodiscard]] bool has_comma(std::size_t end) const {
        return text_.substr(past_gap(end)).starts_with(',');
    }

    [[nodiscard]] bool has_own_lines(const part_place& part) const {
        return starts_line(part.begin) && (has_comma(part.end) ? past_gap(part.end) < line_end(part.end) &&
                                                                     ends_line(past_gap(part.end) + 1)
                                                               : ends_line(part.end));
    }

    std::size_t opening_;
    const sibling_edits& siblings_;
    const std::vector<part_place>& parts_;
};

} // namespace rightmost::detail::editing
