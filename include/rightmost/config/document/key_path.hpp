// The steps of a path, in the form that config_value::at_path takes.
#pragma once

#include <rightmost/support/heap_array.hpp>
#include <rightmost/support/text.hpp>

#include <cstddef>
#include <string_view>
#include <utility>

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

// Takes the next word of a name in snake_case or kebab-case, or else in camelCase, where `CPUQuota` is two.
constexpr std::string_view take_word(std::string_view& name, bool is_camel) {
    const auto is_upper = [&](std::size_t at) {
        return at < name.size() && lower_case(name[at]) != name[at];
    };
    std::size_t size = 0;
    while (size < name.size() &&
           (is_camel ? size == 0 || !is_upper(size) ||
                           (is_upper(size - 1) &&
                            (size + 1 == name.size() || !is_letter(name[size + 1]) || is_upper(size + 1)))
                     : name[size] != '_' && name[size] != '-'))
        ++size;
    const std::string_view word = name.substr(0, size);
    name.remove_prefix(size + (is_camel || size == name.size() ? 0 : 1));
    return word;
}

// Whether two names are the same words in different styles, as max_size, max-size and maxSize are. Case
// counts, but for the capitals that camelCase needs.
constexpr bool differ_in_style(std::string_view one, std::string_view other) {
    const auto is_camel = [](std::string_view name) {
        return name.find_first_of("_-") == std::string_view::npos;
    };
    if (is_camel(one)) std::swap(one, other);
    const bool to_camel = is_camel(other);
    if (is_camel(one) || (to_camel ? one.back() == '_' || one.back() == '-' : one.size() != other.size()))
        return false;
    while (!one.empty() && !other.empty()) {
        const std::string_view word = take_word(one, false), theirs = take_word(other, to_camel);
        if (word.size() != theirs.size()) return false;
        for (std::size_t at = 0; at < word.size(); ++at)
            if (word[at] != (to_camel ? lower_case(theirs[at]) : theirs[at])) return false;
    }
    return one.empty() && other.empty();
}

struct path_step {
    static constexpr std::size_t by_key = ~std::size_t{0};

    heap_array<char> key;
    std::size_t index = by_key;
    bool is_quoted = false;

    [[nodiscard]] constexpr std::string_view name() const { return {key.data(), key.size()}; }

    // Reads the step at an offset of a path, and advances the offset. Returns false if the step is malformed.
    constexpr bool read(std::string_view path, std::size_t& at) {
        if (path[at] == '[') {
            const std::size_t first = ++at;
            for (index = 0; at < path.size() && at - first < 9 && path[at] >= '0' && path[at] <= '9'; ++at)
                index = 10 * index + static_cast<unsigned>(path[at] - '0');
            return at != first && at != path.size() && path[at++] == ']';
        }
        if (at > 0 && (path[at] != '.' || ++at == path.size())) return false;
        if (!(is_quoted = path[at] == '"')) {
            for (; at < path.size() && path[at] != '.' && path[at] != '['; ++at) key.push_back(path[at]);
            return true;
        }
        for (++at; at < path.size() && path[at] != '"'; ++at)
            key.push_back(path[at] == '\\' && at + 1 < path.size() ? path[++at] : path[at]);
        return at++ != path.size();
    }
};

// Formats a path for a message. A long path is shortened to its end.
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
