// The changes to a YAML text that may set or remove a key.
#pragma once

#include <rightmost/config/editing/brackets.hpp>
#include <rightmost/config/editing/yaml_outline.hpp>

#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace rightmost::detail::editing {

class yaml_changer : text_lines {
public:
    yaml_changer(const text_lines& lines, const yaml_outline& outline, const route& way,
                 sibling_edits& siblings)
        : text_lines(lines), outline_(outline), outer_(outline.of(way.outer)), entries_(outer_.entries),
          is_flow_(outer_.is_flow), way_(way), siblings_(siblings) {}

    [[nodiscard]] std::vector<change> to_set(const config_value& value, const config_value& leaf) const {
        if (way_.steps.empty()) return as_root(leaf);
        if (entries_.empty() && !is_flow_) return {};
        if (const std::size_t at = chosen(); at != none) return replaced(entries_[at], leaf);
        // A key that only a merge gives gets a line of its own.
        const bool is_there = way_.found == way_.steps.size();
        return added(way_.steps[way_.found - (is_there ? 1 : 0)], is_there ? leaf : value);
    }

    [[nodiscard]] std::vector<change> to_insert(const config_value& item) const {
        const std::size_t at = chosen();
        if (at == none) return {};
        if (is_flow_) return {brackets().inserted(at, on_one_line(item))};
        const entry& next = entries_[at];
        const std::string lines = "-" + as_block(item);
        std::vector<change> ways{{{next.begin, next.begin, lines + break_before(next)}}};
        if (const std::size_t line = comments_above(next.begin); starts_line(next.begin))
            ways.insert(ways.begin(), change{{line, line, indentation_at(next.begin) + lines + line_end_}});
        return ways;
    }

    [[nodiscard]] std::vector<change> to_remove() const {
        const std::size_t at = chosen();
        return at == none ? without_merge() : removed(at);
    }

private:
    using entry = yaml_outline::entry;

    [[nodiscard]] std::size_t chosen() const {
        if (way_.found != way_.steps.size()) return none;
        return writing::is_table(way_.outer)               ? outer_.find(way_.key, way_.value)
               : way_.steps.back().index < entries_.size() ? way_.steps.back().index
                                                           : none;
    }

    [[nodiscard]] std::size_t identity_of_entry(std::size_t at) const {
        return writing::is_table(way_.outer) ? entries_[at].key : at;
    }

    // A key that a merge gives can only go if the merge is written out without it.
    [[nodiscard]] std::vector<change> without_merge() const {
        if (!follows_layout_ || is_flow_ || outer_.merge == none) return {};
        const entry& merge = entries_[outer_.merge];
        std::string lines;
        for (const config_member each : way_.outer.members()) {
            const std::size_t key = offset_of(each.key_value);
            if (outer_.find(each.key_value, each.value) != none || each.key == way_.steps.back().name() ||
                siblings_.removed.contains(key))
                continue;
            writing::append_yaml_key(lines += lines.empty() ? "" : break_before(merge), each.key, false);
            lines.append(":").append(as_block(each.value));
        }
        if (lines.empty() && entries_.size() > 1) return removed(outer_.merge);
        return {{{merge.begin, merge.end, lines.empty() ? "{}" : lines}}};
    }

    [[nodiscard]] std::vector<change> removed(std::size_t at) const {
        const entry& gone = entries_[at];
        const bool is_item = !writing::is_table(way_.outer);
        if (is_flow_) return {brackets().removed(gone.begin, is_item)};
        const std::size_t end = line_end(gone.end),
                          next = at + 1 == entries_.size() ? none : entries_[at + 1].begin;
        if (entries_.size() == 1 || siblings_.removed.size() == entries_.size()) {
            if (at != 0) return {change{}}; // the change of the first entry removes them all
            const std::size_t last = line_end(entries_.back().end);
            return {{{gone.begin, last, is_item ? "[]" : "{}"}}, {{gone.begin, last, "  []"}}};
        }
        // Behind a dash, what follows moves up: the next key, or the comment above that.
        if (!starts_line(gone.begin)) {
            while (at + 1 < entries_.size() && siblings_.removed.contains(identity_of_entry(at + 1))) ++at;
            return {
                {{gone.begin,
                  (std::min)(text_.find_first_not_of(" \t\r\n", line_end(entries_[at].end)), text_.size()),
                  {}}}};
        }
        std::vector<change> ways{{{line_start(gone.begin), next_line(end), {}}}};
        if (is_item)
            ways.insert(ways.begin(), change{{with_own_comments(gone.begin, next), next_line(end), {}}});
        return ways;
    }

    [[nodiscard]] bracket_changer brackets() const {
        return {*this, offset_of(way_.outer), siblings_, [this] {
                    std::vector<part_place> parts;
                    parts.reserve(entries_.size());
                    for (std::size_t at = 0; at < entries_.size(); ++at)
                        parts.push_back({entries_[at].begin, entries_[at].end, identity_of_entry(at)});
                    return parts;
                }};
    }

    [[nodiscard]] std::string break_before(const entry& sibling) const {
        return line_end_ + std::string(sibling.begin - line_start(sibling.begin), ' ');
    }

    [[nodiscard]] std::string on_one_line(const config_value& value) const {
        std::string out;
        writing::append_yaml_inline(out, value, is_flow_);
        return out;
    }

    // With the blank or the line break before it.
    [[nodiscard]] std::string as_block(const config_value& value) const {
        writing::yaml_writer writer(break_before(entries_[0]), {});
        if (follows_layout_) writer.indentation = outline_.indentation;
        writer.append_value(value, !writing::is_table(way_.outer));
        return value.size() == 0 ? " " + on_one_line(value) : writer.out;
    }

    [[nodiscard]] std::vector<change> as_root(const config_value& table) const {
        writing::yaml_writer writer(line_end_, {});
        writer.append_entries(table);
        return {{{text_.size(), text_.size(),
                  (line_start(text_.size()) == text_.size() ? "" : line_end_) + writer.out + line_end_}}};
    }

    [[nodiscard]] std::vector<change> replaced(const entry& old, const config_value& value) const {
        std::vector<change> ways;
        const std::string line = on_one_line(value);
        if (old.value == none && !is_flow_ && value.size() != 0 && writing::is_table(way_.outer))
            ways.push_back({{line_end(old.end), line_end(old.end), as_block(value)}});
        // A comment after the key stays.
        if (old.is_block && follows_layout_ && value.size() == 0 && ends_line(old.lead))
            ways.push_back({{old.lead, old.lead, " " + line}, {line_end(old.lead), line_end(old.end), {}}});
        if (old.is_block) ways.push_back({{old.lead, old.end, as_block(value)}});
        // What an alias stands for is written out in block style.
        if (follows_layout_ && !is_flow_ && old.is_alias && value.size() != 0) {
            if (writing::is_table(way_.outer))
                ways.push_back(
                    {{old.lead, old.end, {}}, {line_end(old.end), line_end(old.end), as_block(value)}});
            else
                ways.push_back({{old.lead, old.end, as_block(value)}});
        }
        if (old.value != none && !old.is_block) ways.push_back({{old.value, old.end, line}});
        if (old.value == none) {
            ways.push_back({{old.end, old.end, " " + line}});
            ways.push_back({{old.end, old.end, ": " + line}});
        }
        return ways;
    }

    [[nodiscard]] std::vector<change> added(const path_step& step, const config_value& value) const {
        const bool is_item = step.index != step.by_key;
        std::string lead = is_item && !is_flow_ ? "-" : "";
        if (!is_item) writing::append_yaml_key(lead, step.name(), is_flow_);
        if (!is_item) lead += ':';
        if (is_flow_) return {brackets().appended(lead + (is_item ? "" : " ") + on_one_line(value))};
        const entry& last = entries_.back();
        // Blank lines after a block scalar may be part of it.
        std::size_t late = line_end(last.end);
        while (next_line(late) != text_.size() && past_blanks(next_line(late)) == line_end(next_line(late)))
            late = line_end(next_line(late));
        const std::string line = break_before(entries_[0]) + lead + as_block(value);
        return {{{line_end(last.end), line_end(last.end), line}}, {{late, late, line}}};
    }

    const yaml_outline& outline_;
    const yaml_outline::collection& outer_;
    const std::vector<entry>& entries_;
    bool is_flow_;
    const route& way_;
    sibling_edits& siblings_;
};

} // namespace rightmost::detail::editing
