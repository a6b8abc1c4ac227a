// The changes to a YAML text that may set or remove a key.
#pragma once

#include <rightmost/config/editing/brackets.hpp>

#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace rightmost::detail::editing {

class yaml_changer : text_lines {
public:
    yaml_changer(std::string_view text, const route& way) : text_lines(text, config_format::yaml), way_(way) {
        find_entries();
    }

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
        if (at == none) return {};
        const entry& gone = entries_[at];
        const bool is_item = !writing::is_table(way_.outer);
        if (is_flow_) return {brackets().removed(gone.begin, is_item)};
        const std::size_t end = line_end(gone.end),
                          next = at + 1 == entries_.size() ? none : entries_[at + 1].begin;
        if (entries_.size() == 1)
            return {{{gone.begin, end, is_item ? "[]" : "{}"}}, {{gone.begin, end, "  []"}}};
        // Behind a dash, what follows moves up: the next key, or the comment above that.
        if (!starts_line(gone.begin)) return {{{gone.begin, text_.find_first_not_of(" \t\r\n", end), {}}}};
        std::vector<change> ways{{{line_start(gone.begin), next_line(end), {}}}};
        if (is_item)
            ways.insert(ways.begin(), change{{with_own_comments(gone.begin, next), next_line(end), {}}});
        return ways;
    }

private:
    using sign = yaml_syntax::sign;

    struct entry {
        std::size_t begin, key = none;
        std::size_t lead = none;  // the end of its colon or dash, or of the anchor after that
        std::size_t value = none; // where that begins, unless it is empty
        std::size_t end = 0;
        bool is_block = false;
    };

    // Those of the array or table that the way has reached.
    void find_entries() {
        yaml_syntax::scanner tokens(text_, false);
        int depth = 0;
        for (yaml_syntax::piece next = tokens.next(); next.is > sign::wrong; next = tokens.next()) {
            const bool opens = next.is == sign::list || next.is == sign::table ||
                               next.is == sign::left_bracket || next.is == sign::left_brace;
            const bool closes =
                next.is == sign::end || next.is == sign::right_bracket || next.is == sign::right_brace;
            if (depth == 0) {
                if (!opens || !writing::has_parts(way_.outer) || next.begin != offset_of(way_.outer))
                    continue;
                is_flow_ = starts_entry_ = next.end != next.begin;
            } else if (depth == 1 && closes) {
                return;
            } else {
                note(next, depth == 1);
            }
            depth += opens ? 1 : closes ? -1 : 0;
        }
    }

    void note(const yaml_syntax::piece& next, bool is_own) {
        const bool is_key = next.is == sign::key || next.is == sign::key_property;
        if (is_own && next.is == sign::comma) {
            starts_entry_ = true;
            return;
        }
        if (is_own && (is_flow_ ? std::exchange(starts_entry_, false)
                                : next.is == sign::dash || next.is == sign::question ||
                                      (is_key && !std::exchange(in_key_, false))))
            entries_.push_back({next.begin});
        entry& own = entries_.back();
        std::size_t end = next.end;
        while (end > next.begin && yaml_syntax::is_space(text_[end - 1])) --end;
        if (next.is == sign::key && text_.substr(past_blanks(end)).starts_with(':'))
            end = past_blanks(end) + 1;
        if (end != next.begin) own.end = end;
        if (!is_own) return;
        in_key_ = next.is == sign::key_property;
        if (own.key == none && (next.is == sign::key || (text_[own.begin] == '?' && next.is >= sign::plain)))
            own.key = next.begin;
        if (next.is == sign::colon) own.value = none;
        if (is_key || next.is == sign::dash || next.is == sign::colon ||
            (next.is == sign::property && text_[next.begin] == '&' && own.value == none)) {
            own.lead = end;
        } else {
            if (own.value == none) own.value = next.begin;
            own.is_block = next.is == sign::list || next.is == sign::table;
        }
    }

    [[nodiscard]] std::size_t chosen() const {
        if (way_.found != way_.steps.size()) return none;
        if (!writing::is_table(way_.outer))
            return way_.steps.back().index < entries_.size() ? way_.steps.back().index : none;
        for (std::size_t at = 0; at < entries_.size(); ++at)
            if (entries_[at].key == offset_of(way_.key)) return at;
        return none;
    }

    [[nodiscard]] bracket_changer brackets() const {
        std::vector<part_place> parts;
        parts.reserve(entries_.size());
        for (const entry& each : entries_) parts.push_back({each.begin, each.end});
        return {*this, offset_of(way_.outer), std::move(parts)};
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
        if (old.is_block) ways.push_back({{old.lead, old.end, as_block(value)}});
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

    const route& way_;
    std::vector<entry> entries_;
    bool is_flow_ = false, starts_entry_ = false, in_key_ = false;
};

} // namespace rightmost::detail::editing
