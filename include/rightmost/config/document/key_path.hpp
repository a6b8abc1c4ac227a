// The steps of a path, in the form that config_value::at_path takes.
#pragma once

#include <rightmost/support/flat_buffer.hpp>
#include <rightmost/support/text.hpp>

#include <cstddef>
#include <string_view>

namespace rightmost::detail {

constexpr void write_index_step(text_sink auto& out, std::size_t index) {
    out.push_back('[');
    write_number(out, index);
    out.push_back(']');
}

// A key of more than `longest` bytes is cut short.
constexpr void write_key_step(text_sink auto& out, std::string_view key, bool is_first,
                              std::size_t longest = std::string_view::npos) {
    if (!is_first) out.push_back('.');
    const std::string_view shown = start_of(key, longest);
    bool is_quoted = key.empty() || key.size() > longest;
    for (const char character : shown)
        is_quoted = is_quoted || character == '.' || character == '[' || character == ']' ||
                    character == '"' || character == ' ';
    if (!is_quoted) return write_text(out, key);
    out.push_back('"');
    for (const char character : shown) {
        if (character == '"' || character == '\\') out.push_back('\\');
        out.push_back(character);
    }
    write_text(out, key.size() > longest ? "...\"" : "\"");
}

// Whether two names differ only in case, `_` and `-`.
constexpr bool same_words(std::string_view one, std::string_view other) {
    for (std::size_t at = 0, there = 0;; ++at, ++there) {
        while (at < one.size() && (one[at] == '_' || one[at] == '-')) ++at;
        while (there < other.size() && (other[there] == '_' || other[there] == '-')) ++there;
        if (at == one.size() || there == other.size()) return at == one.size() && there == other.size();
        if (lower_case(one[at]) != lower_case(other[there])) return false;
    }
}

struct path_step {
    static constexpr std::size_t by_key = ~std::size_t{0};

    flat_buffer<char> key;
    std::size_t index = by_key;

    [[nodiscard]] constexpr std::string_view name() const { return {key.data(), key.size()}; }

    // Reads the step at an offset of a path, and moves that on. False if it is malformed.
    constexpr bool read(std::string_view path, std::size_t& at) {
        if (path[at] == '[') {
            const std::size_t first = ++at;
            for (index = 0; at < path.size() && at - first < 9 && path[at] >= '0' && path[at] <= '9'; ++at)
                index = 10 * index + static_cast<unsigned>(path[at] - '0');
            return at != first && at != path.size() && path[at++] == ']';
        }
        if (at > 0 && (path[at] != '.' || ++at == path.size())) return false;
        if (path[at] != '"') {
            for (; at < path.size() && path[at] != '.' && path[at] != '['; ++at) key.push_back(path[at]);
            return true;
        }
        for (++at; at < path.size() && path[at] != '"'; ++at)
            key.push_back(path[at] == '\\' && at + 1 < path.size() ? path[++at] : path[at]);
        return at++ != path.size();
    }
};

// A path for a message. Of a long one it keeps the end.
class path_text {
public:
    static constexpr int longest = 400;

    constexpr void add_index(std::size_t index) { write_index_step(with_room(), index); }
    constexpr void add_key(std::string_view key) { write_key_step(with_room(), key, text_.size == 0, 60); }
    [[nodiscard]] constexpr std::string_view view() const { return text_.view(); }

private:
    constexpr fixed_text<longest>& with_room() {
        if (text_.size < longest - 130) return text_;
        const fixed_text<longest> whole = text_;
        text_.size = 0;
        return text_ << "..." << whole.view().substr(start_of(whole.view(), longest / 2).size());
    }

    fixed_text<longest> text_;
};

} // namespace rightmost::detail
