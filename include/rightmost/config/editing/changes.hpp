// The changes to a JSON, TOML or INI text that may set or remove a key.
#pragma once

#include <rightmost/config/editing/lines.hpp>

#include <algorithm>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace rightmost::detail::editing {

class changer : text_lines {
public:
    changer(std::string_view text, const config_options& options, const route& way)
        : text_lines(text), format_(options.format), ini_(options.ini), way_(way) {}

    // `value` is already inside the tables that the path lacks, but for the first of them.
    [[nodiscard]] std::vector<change> to_set(const config_value& value, const config_value& leaf) const {
        if (way_.found == way_.steps.size()) {
            if (!is_inline(way_.value)) return {};
            std::vector<change> ways{{replaced(leaf)}};
            // A key that [DEFAULT] gives gets a line of its own.
            if (format_ == config_format::ini)
                ways.push_back({line_after(offset_of(way_.outer),
                                           std::string(way_.steps.back().name()) + " = " + written(leaf))});
            return ways;
        }
        const path_step& step = way_.steps[way_.found];
        const bool is_item = step.index != step.by_key;
        if (is_inline(way_.outer))
            return {added_inline(is_item ? written(value) : pair_of(step.name(), value))};
        if (is_item) return {};
        if (format_ == config_format::ini && ini_.dialect == ini_dialect::git && way_.steps.size() == 3 &&
            way_.found < 2) {
            std::string header = "[" + std::string(way_.steps[0].name()) + " ";
            writing::append_string(header, way_.steps[1].name());
            return {{lines_at_end(header + "]",
                                  "\t" + std::string(way_.steps[2].name()) + " = " + written(leaf))}};
        }
        return format_ == config_format::toml ? added_to_toml(leaf) : added_to_ini(step.name(), value);
    }

    [[nodiscard]] std::vector<change> to_remove() const {
        if (is_inline(way_.outer)) return {removed_inline()};
        change all;
        add_lines_of(way_.key, way_.value, all);
        change with_headers = all;
        add_headers(with_headers);
        return {with_headers, all};
    }

private:
    // Whether it is written in one piece, unlike a table of headers or dotted keys.
    [[nodiscard]] bool is_inline(const config_value& value) const {
        if (!writing::has_parts(value) || format_ == config_format::json) return true;
        const std::size_t at = offset_of(value);
        return format_ != config_format::ini && at < text_.size() &&
               text_[at] == (writing::is_table(value) ? '{' : '[');
    }

    // Past a string or a comment that starts here, or else past one byte.
    [[nodiscard]] std::size_t past_piece(std::size_t at) const {
        const std::string_view rest = text_.substr(at);
        if (rest.starts_with(format_ == config_format::json ? "//" : "#")) return line_end(at);
        if (format_ == config_format::json && rest.starts_with("/*")) return text_.find("*/", at + 2) + 2;
        if (rest[0] != '"' && rest[0] != '\'') return at + 1;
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
        if (format_ == config_format::ini)
            return node.type == node_type::null                            ? at + word_at(text_, at).size()
                   : node.first() == at                                    ? at + node.count()
                   : node.first() == at + 1 && node.first() < text_.size() ? at + node.count() + 2
                                                                           : end_of_coded(at);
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

    [[nodiscard]] std::size_t end_of_coded(std::size_t at) const {
        ini_syntax::scanner tokens(text_.substr(line_start(at)), ini_);
        ini_syntax::piece next = tokens.next();
        while (next.is == ini_syntax::sign::header || next.is == ini_syntax::sign::key) next = tokens.next();
        return line_start(at) + next.end;
    }

    [[nodiscard]] std::string written(const config_value& value) const {
        std::string out;
        writing::trail levels;
        if (format_ == config_format::toml)
            static_cast<void>(writing::append_nested<writing::toml_style>(out, levels, value));
        else if (format_ == config_format::ini)
            writing::append_ini_value(out, value, ini_.dialect);
        else
            writing::append_inline(out, value);
        // The later lines of an INI value are indented further than any key before them.
        for (std::size_t at = 0; (at = out.find('\n', at)) != none; at += line_end_.size())
            out.replace(at, 1,
                        line_end_ + indentation_at(offset_of(way_.outer.size() == 0
                                                                 ? way_.outer
                                                                 : way_.outer.members()[0].key_value)));
        return out;
    }

    [[nodiscard]] std::string pair_of(std::string_view key, const config_value& value) const {
        std::string out;
        (format_ == config_format::toml ? writing::append_key : writing::append_string)(out, key);
        return out.append(format_ == config_format::toml ? " = " : ": ").append(written(value));
    }

    [[nodiscard]] splice replaced(const config_value& value) const {
        const std::size_t begin = offset_of(way_.value), end = end_of(way_.value);
        if (format_ == config_format::ini && way_.value.kind() == value_kind::null)
            return {end, end, " = " + written(value)};
        const bool is_bare = (begin == end || begin == line_end(begin)) && begin != 0 &&
                             text_[begin - 1] != ' ' &&
                             text_.substr(line_start(begin), begin - line_start(begin)).find(' ') != none;
        return {begin, end, (is_bare ? " " : "") + written(value)};
    }

    [[nodiscard]] config_value part(const config_value& outer, std::size_t at) const {
        return writing::is_table(outer) ? outer.members()[at].value : outer[at];
    }

    [[nodiscard]] std::size_t start_of_part(const config_value& outer, std::size_t at) const {
        return offset_of(writing::is_table(outer) ? outer.members()[at].key_value : outer[at]);
    }

    // The comma or the bracket after a value.
    [[nodiscard]] std::size_t sign_after(std::size_t at) const {
        while (at < text_.size() && text_[at] != ',' && text_[at] != ']' && text_[at] != '}')
            at = past_piece(at);
        return at;
    }

    [[nodiscard]] std::size_t last_end(const config_value& value) const {
        std::size_t end = 0;
        for (std::size_t at = 0; !is_inline(value) && at < value.size(); ++at)
            end = (std::max)(end, last_end(part(value, at)));
        return is_inline(value) ? end_of(value) : end;
    }

    [[nodiscard]] change added_inline(const std::string& piece) const {
        const config_value& outer = way_.outer;
        if (outer.size() == 0) return {{offset_of(outer) + 1, offset_of(outer) + 1, piece}};
        std::size_t end = 0, start = 0;
        for (std::size_t at = 0; at < outer.size(); ++at)
            if (const std::size_t own = last_end(part(outer, at)); own > end) {
                end = own;
                start = start_of_part(outer, at);
            }
        const std::size_t sign = sign_after(end);
        const bool has_comma = text_[sign] == ',';
        if (!starts_line(start) || sign_after(sign + (has_comma ? 1 : 0)) < line_end(end))
            return {{end, end, ", " + piece}};
        const std::size_t line = line_end(has_comma ? sign : end);
        const std::string own_line = line_end_ + indentation_at(start) + piece;
        if (has_comma) return {{line, line, own_line + ","}};
        return line == end ? change{{end, end, "," + own_line}}
                           : change{{end, end, ","}, {line, line, own_line}};
    }

    [[nodiscard]] change removed_inline() const {
        std::size_t begin = offset_of(way_.key.exists() ? way_.key : way_.value), end = last_end(way_.value),
                    before = 0;
        change all;
        if (const std::size_t sign = sign_after(end); text_[sign] == ',') {
            if (past_blanks(end) == sign)
                end = past_blanks(sign + 1);
            else
                all.push_back({sign, sign + 1, {}});
        } else {
            for (std::size_t at = 0; at < way_.outer.size(); ++at)
                if (const std::size_t own = last_end(part(way_.outer, at)); own <= begin && own > before)
                    before = own;
            if (before != 0)
                all.push_back({sign_after(before),
                               past_blanks(sign_after(before) + 1) == begin ? begin : sign_after(before) + 1,
                               {}});
        }
        const bool is_whole_line = starts_line(begin) && past_blanks(end) == line_end(end);
        all.push_back(is_whole_line ? splice{line_start(begin), next_line(end), {}} : splice{begin, end, {}});
        return all;
    }

    [[nodiscard]] splice line_after(std::size_t at, const std::string& line) const {
        return {line_end(at), line_end(at), line_end_ + line};
    }

    [[nodiscard]] splice lines_at_end(const std::string& header, const std::string& lines) const {
        const bool is_ended = text_.empty() || line_start(text_.size()) == text_.size();
        return {text_.size(), text_.size(),
                (text_.empty() ? ""
                 : is_ended    ? line_end_
                               : line_end_ + line_end_) +
                    header + line_end_ + lines + (is_ended ? line_end_ : "")};
    }

    // Before the first header, and the comments that stand right above it.
    [[nodiscard]] splice line_at_top(const std::string& line) const {
        std::size_t at = 0;
        for (std::size_t next = 0; next < text_.size() && text_.substr(past_blanks(next), 1) != "[";
             next = next_line(next))
            if (past_blanks(next) == line_end(next) && line_end(next) != text_.size()) at = next_line(next);
        return {at, at, line + line_end_};
    }

    // The member whose line comes last, among those that are written as `key = value`.
    [[nodiscard]] config_member last_pair() const {
        config_member last;
        for (const config_member each : way_.outer.members())
            if (text_[past_blanks(line_start(offset_of(each.key_value)))] != '[' &&
                (!last.value.exists() || last_end(each.value) > last_end(last.value)))
                last = each;
        return last;
    }

    [[nodiscard]] std::string dotted(std::size_t first, std::size_t end) const {
        std::string keys;
        for (; first < end; ++first)
            if (way_.steps[first].index == path_step::by_key)
                writing::append_key(keys += keys.empty() ? "" : ".", way_.steps[first].name());
        return keys;
    }

    [[nodiscard]] std::vector<change> added_to_toml(const config_value& leaf) const {
        const std::size_t count = way_.steps.size();
        const std::string pair = dotted(way_.found, count) + " = " + written(leaf);
        const change as_section{
            lines_at_end("[" + dotted(0, count - 1) + "]", dotted(count - 1, count) + " = " + written(leaf))};
        std::vector<change> ways;
        if (way_.found + 1 < count) ways.push_back(as_section);
        if (const config_member last = last_pair(); last.value.exists()) {
            const std::size_t key = offset_of(last.key_value), end = last_end(last.value);
            ways.push_back(
                {line_after(end, std::string(text_.substr(line_start(key), key - line_start(key))) + pair)});
            // Dotted keys inside braces.
            for (std::size_t first = way_.found; first-- > 0;)
                ways.push_back({{end, end, ", " + dotted(first, count) + " = " + written(leaf)}});
        }
        ways.push_back({way_.found == 0 ? line_at_top(pair) : line_after(offset_of(way_.outer), pair)});
        ways.push_back(as_section);
        return ways;
    }

    [[nodiscard]] std::vector<change> added_to_ini(std::string_view key, const config_value& value) const {
        if (writing::is_table(value)) {
            std::string lines;
            for (const config_member each : value.members())
                lines.append(lines.empty() ? "" : line_end_)
                    .append(each.key)
                    .append(" = ")
                    .append(written(each.value));
            return {{lines_at_end("[" + std::string(key) + "]", lines)}};
        }
        const std::string pair = std::string(key) + " = " + written(value);
        if (const config_member last = last_pair(); last.value.exists())
            return {{line_after(last_end(last.value), indentation_at(offset_of(last.key_value)) + pair)},
                    {line_after(offset_of(way_.outer), pair)}};
        return {{way_.found == 0 ? line_at_top(pair) : line_after(offset_of(way_.outer), pair)}};
    }

    void add_lines_of(const config_value& key, const config_value& value, change& all) const {
        if (key.exists() || !is_inline(value) || format_ == config_format::ini) {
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
        for (std::size_t line = 0; line < text_.size(); line = next_line(line)) {
            std::string keys;
            for (const char byte : text_.substr(line, line_end(line) - line))
                if (byte != ' ' && byte != '\t' && byte != '"' && byte != '\'' &&
                    (byte != '[' || keys.empty()))
                    keys += byte;
            const std::string wanted = "[" + dotted(0, way_.steps.size());
            if (keys.starts_with(wanted + "]") || keys.starts_with(wanted + "."))
                all.push_back({line, next_line(line), {}});
        }
    }

    config_format format_;
    ini_options ini_;
    const route& way_;
};

} // namespace rightmost::detail::editing
