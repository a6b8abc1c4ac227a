// The changes to a JSON or TOML text that may set or remove a key.
#pragma once

#include <rightmost/config/editing/brackets.hpp>

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace rightmost::detail::editing {

class changer : text_lines {
public:
    changer(const text_lines& lines, const route& way, sibling_edits& siblings)
        : text_lines(lines), way_(way), siblings_(siblings) {}

    // `value` is the leaf inside the tables that the path lacks, but for the first of them.
    [[nodiscard]] std::vector<change> to_set(const config_value& value, const config_value& leaf) const {
        if (way_.found == way_.steps.size()) {
            if (!is_inline(way_.value)) return {};
            return {{{offset_of(way_.value), end_of(way_.value), written(leaf)}}};
        }
        const path_step& step = way_.steps[way_.found];
        if (is_inline(way_.outer))
            return {brackets().appended(is_index(step) ? written(value) : pair_of(step.name(), value))};
        survey_outer();
        if (is_index(step)) return {{section_after_outer(block_of(value))}};
        // A list that the path lacks is written whole.
        std::size_t keys = way_.found + 1;
        config_value inner = value;
        for (; keys < way_.steps.size() && !is_index(way_.steps[keys]); ++keys)
            inner = inner.members()[0].value;
        return added_to_toml(keys, inner);
    }

    [[nodiscard]] std::vector<change> to_insert(const config_value& item) const {
        if (is_inline(way_.outer)) return {brackets().inserted(way_.steps.back().index, written(item))};
        const std::size_t line = comments_above(offset_of(way_.value));
        return {{{line, line, block_of(item) + line_end_ + line_end_}}};
    }

    [[nodiscard]] std::vector<change> to_remove() const {
        const std::size_t begin = offset_of(way_.key.exists() ? way_.key : way_.value);
        if (is_inline(way_.outer)) return {brackets().removed(begin, !way_.key.exists())};
        change lines;
        add_lines_of(way_.key, way_.value, lines);
        if (const std::size_t index = way_.steps.back().index; !way_.key.exists())
            lines.push_back(
                {with_own_comments(begin,
                                   index + 1 < way_.outer.size() ? offset_of(way_.outer[index + 1]) : none),
                 line_start(begin),
                 {}});
        if (!siblings_.is_single) return {with_gaps(lines)};
        change with_headers = lines;
        add_headers(with_headers);
        std::vector<change> ways{with_gaps(with_headers), with_gaps(lines), with_headers, lines};
        // A table that only this dotted key makes stays, empty.
        if (std::size_t dot = text_.find_last_not_of(" \t", begin - 1);
            begin != 0 && dot != none && text_[dot] == '.' && is_inline(way_.value)) {
            const std::size_t end = end_of(way_.value);
            ways.push_back({{text_.find_last_not_of(" \t", dot - 1) + 1, ends_line(end) ? line_end(end) : end,
                             " = {}"}});
        }
        return ways;
    }

private:
    // Whether it is written in one piece, unlike a table of headers or dotted keys.
    [[nodiscard]] bool is_inline(const config_value& value) const {
        if (!writing::has_parts(value) || format_ == config_format::json) return true;
        const std::size_t at = offset_of(value);
        return at < text_.size() && text_[at] == (writing::is_table(value) ? '{' : '[');
    }

    // Past a string or a comment that starts here, or else past one byte.
    [[nodiscard]] std::size_t past_piece(std::size_t at) const {
        const std::string_view rest = text_.substr(at);
        if (rest[0] != '"' && rest[0] != '\'') return (std::max)(past_comment(at), at + 1);
        const std::string_view quote = rest.substr(0, format_ == config_format::toml && rest.size() > 2 &&
                                                              rest[1] == rest[0] && rest[2] == rest[0]
                                                          ? 3
                                                          : 1);
        for (at += quote.size(); at < text_.size() && !text_.substr(at).starts_with(quote); ++at)
            if (text_[at] == '\\' && quote[0] == '"') ++at;
        while (quote.size() == 3 && at + 3 < text_.size() && text_[at + 3] == quote[0]) ++at;
        return at + quote.size();
    }

    [[nodiscard]] std::size_t end_of(const config_value& value) const {
        std::size_t at = offset_of(value);
        const config_node& node = value_access::node(value);
        if (node.type == node_type::string) return past_piece(at);
        for (int depth = 0; at < text_.size(); at = past_piece(at)) {
            const char byte = text_[at];
            const bool parts_date = node.type == node_type::date_time && byte == ' ' &&
                                    at + 1 < text_.size() && is_digit(text_[at + 1]);
            if (depth == 0 && at != node.offset && !is_word_character(byte) && byte != ':' && !parts_date)
                break;
            depth += byte == '[' || byte == '{' ? 1 : byte == ']' || byte == '}' ? -1 : 0;
            if (depth == 0 && (byte == ']' || byte == '}')) return at + 1;
        }
        return at;
    }

    [[nodiscard]] std::string written(const config_value& value) const {
        std::string out;
        writing::trail levels;
        if (format_ == config_format::toml)
            static_cast<void>(writing::append_nested<writing::toml_style>(out, levels, value));
        else if (const std::optional<std::string> lines = on_lines(value))
            out = *lines;
        else
            writing::append_inline(out, value);
        return out;
    }

    // A JSON table, or a list of tables or lists, has a line for each part if the value around it has.
    [[nodiscard]] std::optional<std::string> on_lines(const config_value& value) const {
        if (!follows_layout_ || value.size() == 0 ||
            !(writing::is_table(value) || writing::has_parts(value[0])))
            return {};
        std::string outer, step = "  ";
        if (way_.outer.exists()) {
            const std::size_t first = past_gap(offset_of(way_.outer) + 1);
            if (way_.outer.size() == 0 || !starts_line(first)) return {};
            outer = indentation_at(first);
            if (const std::size_t around = indentation_at(offset_of(way_.outer)).size();
                around < outer.size())
                step = outer.substr(around);
        }
        const result<std::string> text = writing::json_text(value, {});
        if (!text) return {};
        std::string out;
        for (std::size_t at = 0, end = 0; at < text->size(); at = end + 1) {
            if (at != 0) out.append(line_end_).append(outer);
            for (end = text->find('\n', at); (*text)[at] == ' '; at += 2) out += step;
            out.append(*text, at, end - at);
        }
        return out;
    }

    [[nodiscard]] std::string pair_of(std::string_view key, const config_value& value) const {
        std::string out;
        (format_ == config_format::toml ? writing::append_key : writing::append_string)(out, key);
        return out.append(format_ == config_format::toml ? " = " : ": ").append(written(value));
    }

    // An item of the array of tables that the way has reached.
    [[nodiscard]] std::string block_of(const config_value& table) const {
        std::string lines = "[[" + dotted(0, way_.found) + "]]";
        for (const config_member each : table.members())
            lines.append(line_end_).append(pair_of(each.key, each.value));
        return lines;
    }

    static config_value part(const config_value& outer, std::size_t at) {
        return writing::is_table(outer) ? outer.members()[at].value : outer[at];
    }

    [[nodiscard]] std::size_t last_end(const config_value& value) const {
        if (is_inline(value)) return end_of(value);
        std::size_t end = offset_of(value);
        for (std::size_t at = 0; at < value.size(); ++at) end = (std::max)(end, last_end(part(value, at)));
        return end;
    }

    [[nodiscard]] bracket_changer brackets() const {
        const config_value& outer = way_.outer;
        return {*this, offset_of(outer), siblings_, [&] {
                    std::vector<part_place> parts;
                    for (std::size_t at = 0; at < outer.size(); ++at) {
                        const std::size_t begin =
                            offset_of(writing::is_table(outer) ? outer.members()[at].key_value : outer[at]);
                        parts.push_back(
                            {begin, last_end(part(outer, at)), writing::is_table(outer) ? begin : at});
                    }
                    return parts;
                }};
    }

    // For a table or a list of TOML that has headers or dotted keys. Its last pair is the member whose line
    // comes last, among those that are written as `key = value`.
    void survey_outer() const {
        if (siblings_.last_pair) return;
        config_member& last = siblings_.last_pair.emplace();
        siblings_.last_end = last_end(way_.outer);
        for (std::size_t end = 0; const config_member each : way_.outer.members()) {
            const std::size_t key = offset_of(each.key_value);
            if (text_[past_blanks(line_start(key))] == '[') continue;
            siblings_.has_inline_table =
                siblings_.has_inline_table || writing::is_table(each.value) || !starts_line(key);
            if (const std::size_t own = last_end(each.value); own > end) {
                end = own;
                last = each;
            }
        }
    }

    [[nodiscard]] std::string dotted(std::size_t first, std::size_t end) const {
        std::string keys;
        for (; first < end; ++first)
            if (!is_index(way_.steps[first]))
                writing::append_key(keys += keys.empty() ? "" : ".", way_.steps[first].name());
        return keys;
    }

    // A new table, or list of tables, with headers. It is empty where the tables beside it are written
    // inline.
    [[nodiscard]] std::string as_sections(std::size_t count, const config_value& value) const {
        if (!follows_layout_ || value.size() == 0 || (way_.found != 0 && siblings_.has_inline_table))
            return {};
        document_builder builder({}, 0, config_format::json);
        const std::size_t first = builder.open(0);
        builder.add(string_node(builder, way_.steps[count - 1].name()));
        copy_value(builder, value, {0, false});
        static_cast<void>(builder.close_table(first));
        const std::string text =
            writing::toml_writer(dotted(0, count - 1)).write(std::move(builder).finish()).value_or("");
        return text.starts_with('[') ? indented(text.substr(0, text.size() - 1), "") : "";
    }

    [[nodiscard]] splice section_after_outer(const std::string& lines) const {
        if (way_.found == 0) return section_at_end(lines);
        splice added = line_after(siblings_.last_end, line_end_ + lines);
        added.is_section = true;
        return added;
    }

    // The value goes under the first `count` steps.
    [[nodiscard]] std::vector<change> added_to_toml(std::size_t count, const config_value& value) const {
        const std::string rest = " = " + written(value), pair = dotted(way_.found, count) + rest;
        const change as_section{
            section_at_end("[" + dotted(0, count - 1) + "]" + line_end_ + dotted(count - 1, count) + rest)};
        std::vector<change> ways;
        if (const std::string sections = as_sections(count, value); !sections.empty())
            ways.push_back({section_after_outer(sections)});
        if (way_.found + 1 < count) ways.push_back(as_section);
        if (const config_member last = *siblings_.last_pair; last.value.exists()) {
            const std::size_t key = offset_of(last.key_value), end = last_end(last.value);
            ways.push_back(
                {line_after(end, std::string(text_.substr(line_start(key), key - line_start(key))) + pair)});
            // Dotted keys inside braces.
            for (std::size_t first = way_.found; first-- > 0;)
                ways.push_back({{end, end, ", " + dotted(first, count) + rest}});
        }
        ways.push_back({way_.found == 0 ? line_at_top(pair) : line_after(offset_of(way_.outer), pair)});
        // Inside an array of tables, a header belongs to the item before it.
        ways.push_back(as_section);
        ways.push_back({line_after(siblings_.last_end, "[" + dotted(0, count - 1) + "]" + line_end_ +
                                                           dotted(count - 1, count) + rest)});
        return ways;
    }

    void add_lines_of(const config_value& key, const config_value& value, change& all) const {
        if (key.exists() || !is_inline(value)) {
            const std::size_t first = offset_of(key.exists() ? key : value);
            if (is_inline(value) || !key.exists() || value.size() == 0 ||
                text_[past_blanks(line_start(first))] == '[')
                all.push_back({line_start(first), next_line(is_inline(value) ? end_of(value) : first), {}});
        }
        for (std::size_t at = 0; !is_inline(value) && at < value.size(); ++at)
            add_lines_of(writing::is_table(value) ? value.members()[at].key_value : config_value{},
                         part(value, at), all);
    }

    // A table may have headers that no node points to.
    void add_headers(change& all) const {
        const std::string wanted = "[" + dotted(0, way_.steps.size());
        for (std::size_t line = 0; way_.key.exists() && line < text_.size(); line = next_line(line)) {
            std::string keys;
            for (const char byte : text_.substr(line, line_end(line) - line))
                if (byte != ' ' && byte != '\t' && byte != '"' && byte != '\'' &&
                    (byte != '[' || keys.empty()))
                    keys += byte;
            if (keys.starts_with(wanted + "]") || keys.starts_with(wanted + "."))
                all.push_back({line, next_line(line), {}});
        }
    }

    const route& way_;
    sibling_edits& siblings_;
};

} // namespace rightmost::detail::editing
