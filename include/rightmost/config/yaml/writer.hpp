// Writing YAML that means the same to readers of versions 1.1 and 1.2.
#pragma once

#include <rightmost/config/document/writing.hpp>
#include <rightmost/support/encoding.hpp>

#include <string>
#include <string_view>

namespace rightmost {
namespace detail::writing {

// Whether the character must be written as an escape.
inline bool is_hidden(int code_point) {
    return is_control(code_point) || code_point == 0xFFFE || code_point == 0xFFFF;
}

inline bool has_hidden(std::string_view text, std::string_view allowed = {}) {
    for (decoded next{}; !text.empty(); text.remove_prefix(static_cast<std::size_t>(next.size)))
        if (is_hidden((next = decode_utf8(text)).code_point) &&
            allowed.find(text[0]) == std::string_view::npos)
            return true;
    return false;
}

inline bool may_be_plain(std::string_view text, bool in_flow) {
    if (text.empty() || !(is_letter(text[0]) || text[0] == '/' || text[0] == '_' || byte_of(text[0]) > 0xC2))
        return false;
    for (const std::string_view other : {"y", "n", "yes", "no", "on", "off", "true", "false", "null"})
        if (equal_in_any_case(text, other)) return false;
    return !text.ends_with(' ') && !text.ends_with(':') && text.find(": ") == std::string_view::npos &&
           text.find(" #") == std::string_view::npos &&
           text.find_first_of(in_flow ? ",[]{}:?" : "") == std::string_view::npos && !has_hidden(text);
}

inline void append_yaml_string(std::string& out, std::string_view text, bool in_flow) {
    if (may_be_plain(text, in_flow)) {
        out += text;
        return;
    }
    out += '"';
    for (decoded next{}; !text.empty(); text.remove_prefix(static_cast<std::size_t>(next.size))) {
        next = decode_utf8(text);
        if (const std::size_t at = std::string_view("\"\\\n\t\r").find(text[0]); at != std::string_view::npos)
            (out += '\\') += "\"\\ntr"[at];
        else if (is_hidden(next.code_point))
            write_number(out += "\\u", static_cast<unsigned>(next.code_point), 16, 4);
        else
            out += text.substr(0, static_cast<std::size_t>(next.size));
    }
    out += '"';
}

// Writes the value's tag and a blank, if it has a tag that says more than its kind.
inline void append_tag(std::string& out, const config_value& value) {
    constexpr std::string_view core = "tag:yaml.org,2002:";
    std::string_view tag = value.tag();
    for (const std::string_view known : {"str", "int", "float", "bool", "null", "seq", "map"})
        if (tag.size() <= (tag == "!" ? 1U : 0U) ||
            (tag.starts_with(core) && tag.substr(core.size()) == known))
            return;
    const bool is_local = tag[0] == '!';
    out += is_local ? "!" : "!<";
    for (const char byte : tag.substr(is_local ? 1 : 0))
        if (is_letter(byte) || is_digit(byte) ||
            std::string_view(is_local ? "-_.:/" : "-_.:/,").find(byte) != std::string_view::npos)
            out += byte;
        else
            write_number(out += '%', static_cast<unsigned>(byte_of(byte)), 16, 2);
    out += is_local ? " " : "> ";
}

inline void append_yaml_scalar(std::string& out, const config_value& value, bool in_flow) {
    if (value.as_string()) return append_yaml_string(out, *value.as_string(), in_flow);
    if (value.as_date_time()) return append_string(out, to_string(*value.as_date_time()));
    const std::size_t first = out.size();
    append_scalar(out, value);
    if (value.kind() != value_kind::floating) return;
    if (out.ends_with("nan"))
        out.replace(first, std::string::npos, ".nan");
    else if (out.ends_with("inf"))
        out.insert(out.size() - 3, ".");
    else if (out.find('.', first) == std::string::npos)
        out.insert(out.find('e', first), ".0");
}

// Writes a key without its colon. An implicit key has at most 1,024 characters, so a longer one gets a `?`.
// Returns whether it did.
inline bool append_yaml_key(std::string& out, std::string_view key, bool in_flow) {
    const std::size_t first = out.size();
    append_yaml_string(out, key, in_flow);
    if (out.size() - first <= 1000) return false;
    out.insert(first, "? ");
    return true;
}

struct yaml_flow_style {
    static std::string_view objection(const config_value&) { return {}; }
    static void scalar(std::string& out, const config_value& value) { append_yaml_scalar(out, value, true); }

    static void before_part(std::string& out, trail& levels) {
        const level& inner = levels.back();
        if (inner.taken > 1) out += ' ';
        if (is_table(inner.whole)) {
            append_yaml_key(out, inner.key(), true);
            out += ": ";
        }
        append_tag(out, is_table(inner.whole) ? inner.whole.members()[inner.taken - 1].value
                                              : inner.whole[inner.taken - 1]);
    }

    static void before_end(std::string&, trail&) {}
};

// Writes the value on one line.
inline void append_yaml_inline(std::string& out, const config_value& value, bool in_flow) {
    trail levels;
    append_tag(out, value);
    if (has_parts(value))
        static_cast<void>(append_nested<yaml_flow_style>(out, levels, value));
    else
        append_yaml_scalar(out, value, in_flow);
}

// How many columns a table or a list is indented beyond its key.
struct yaml_indentation {
    std::size_t of_tables = 2, of_lists = 2;
};

class yaml_writer {
public:
    std::string out;
    yaml_indentation indentation;

    // `line_end` includes the indentation of the outermost entries.
    yaml_writer(std::string line_end, trail levels)
        : line_end_(std::move(line_end)), levels_(std::move(levels)) {}

    // Writes the value that follows `key:` or a dash, with no line break at its end.
    void append_value(const config_value& value, bool is_item) {
        const std::string_view text = value.as_string().value_or("");
        const bool is_literal = text.find('\n') != std::string_view::npos && byte_of(text[0]) > ' ' &&
                                !text.ends_with("\n\n") && !has_hidden(text, "\n");
        // Indentation has a bound, or the text of a deep value would grow with the square of its depth.
        if ((value.size() == 0 && !is_literal) || levels_.size() == 32)
            return append_yaml_inline(out += ' ', value, false);
        const std::size_t untagged = (out += ' ').size();
        append_tag(out, value);
        const std::size_t columns = is_item                             ? 2
                                    : value.kind() == value_kind::array ? indentation.of_lists
                                                                        : indentation.of_tables;
        line_end_.append(columns, ' ');
        if (is_literal) {
            append_literal(text);
        } else {
            if (!is_item || out.size() != untagged) out.replace(out.size() - 1, 1, line_end_);
            append_entries(value);
        }
        line_end_.resize(line_end_.size() - columns);
    }

    void append_entries(const config_value& whole) {
        for (levels_.push_back({whole}); !levels_.back().is_done();) {
            if (levels_.back().taken != 0) out += line_end_;
            const config_value part = levels_.back().take();
            if (is_table(whole)) {
                levels_.append_help(out, "# ", line_end_);
                if (append_yaml_key(out, levels_.back().key(), false)) out += line_end_;
            }
            out += is_table(whole) ? ':' : '-';
            append_value(part, !is_table(whole));
        }
        levels_.shrink_to(levels_.size() - 1);
    }

private:
    void append_literal(std::string_view text) {
        out += text.ends_with('\n') ? "|" : "|-";
        for (std::size_t at = 0, end = 0; at < text.size(); at = end + 1) {
            end = end_of_line(text, at);
            out.append(line_end_, 0, end == at ? line_end_.find(' ') : std::string::npos)
                .append(text.substr(at, end - at));
        }
    }

    std::string line_end_;
    trail levels_;
};

inline result<std::string> yaml_text(const config_value& value, trail levels) {
    if (!value.exists()) return cannot_write(levels, value, "there is no value to write");
    yaml_writer writer("\n", std::move(levels));
    if (value.size() == 0) {
        append_yaml_inline(writer.out, value, false);
    } else {
        append_tag(writer.out, value);
        if (!writer.out.empty()) writer.out.back() = '\n';
        writer.append_entries(value);
    }
    return writer.out + '\n';
}

} // namespace detail::writing

namespace yaml {

// Writes in block style. Dates become strings.
inline result<std::string> write(const config_value& value) { return detail::writing::yaml_text(value, {}); }

} // namespace yaml
} // namespace rightmost
