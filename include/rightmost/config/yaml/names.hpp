// The names that one YAML document defines: its anchors, and the tag handles of its directives.
#pragma once

#include <rightmost/config/yaml/scalars.hpp>
#include <rightmost/support/number_map.hpp>

#include <cstdint>
#include <string_view>

namespace rightmost::detail::yaml_syntax {

// A later entry hides an earlier one of its name.
template <class Entry>
class name_table {
public:
    heap_array<Entry> entries;

    constexpr std::size_t add(const Entry& entry) {
        entries.push_back(entry);
        return (slot_for(entry.name) = entries.size()) - 1;
    }

    constexpr const Entry* find(std::string_view name) {
        const std::size_t number = slot_for(name);
        return number == 0 ? nullptr : &entries[number - 1];
    }

    constexpr void clear() {
        entries.shrink_to(0);
        numbers_.clear();
    }

private:
    constexpr std::size_t& slot_for(std::string_view name) {
        for (std::uint64_t hash = hash_of_key(name);; ++hash)
            if (std::size_t& number = numbers_[hash]; number == 0 || entries[number - 1].name == name)
                return number;
    }

    number_map<std::size_t> numbers_; // from 1
};

struct anchor {
    std::string_view name;
    config_node value;  // missing while it is open
    config_node text;   // of a scalar, for use as a key
    std::uint64_t size; // if its own aliases were written out
    std::size_t height;
};

inline constexpr std::string_view core_tags = "tag:yaml.org,2002:";

class directives {
public:
    constexpr void clear() {
        handles_.clear();
        has_version_ = false;
    }

    constexpr result<> add(std::string_view line) {
        const auto take = [&line] {
            std::size_t end = 0;
            while (end < line.size() && !is_blank(line[end])) ++end;
            const std::string_view taken = line.starts_with('#') ? std::string_view() : line.substr(0, end);
            while (end < line.size() && is_blank(line[end])) ++end;
            line.remove_prefix(taken.empty() ? line.size() : end);
            return taken;
        };
        const std::string_view name = take(), first = take(), second = take();
        if (name == "%") return fail("the directive has no name");
        if (name == "%YAML") {
            if (std::exchange(has_version_, true)) return fail("the document has a second %YAML");
            if (!first.starts_with("1.") || first.size() == 2 ||
                first.find_first_not_of("0123456789", 2) != none || !second.empty())
                return fail("expected %YAML 1.2, or another version that starts with 1");
        } else if (name == "%TAG") {
            if (first.empty() || handle_of(first) != first || second.empty() || !is_uri(second) ||
                !take().empty())
                return fail("expected %TAG, a handle such as !e!, and a prefix");
            if (handles_.find(first) != nullptr)
                return fail("the document has a second %TAG for this handle");
            handles_.add({first, second});
        }
        return {};
    }

    // Appends the whole name of a tag.
    constexpr result<> expand(std::string_view tag, heap_array<char>& out) {
        const bool is_verbatim = tag.starts_with("!<");
        const std::string_view short_name = is_verbatim || tag == "!" ? std::string_view() : handle_of(tag);
        const std::string_view rest =
            is_verbatim ? tag.substr(2, tag.size() - 3) : tag.substr(short_name.size());
        if (rest.empty() || !is_uri(rest) ||
            (is_verbatim ? !tag.ends_with('>') : tag != "!" && rest.find('!') != none))
            return fail("this is not a valid tag; put a value that starts with '!' in quotes");
        const handle* const declared = handles_.find(short_name);
        if (declared == nullptr && short_name.size() > 2)
            return fail("no %TAG of this document declares the tag's handle");
        const std::size_t first = out.size();
        append_decoded(out, declared != nullptr  ? declared->prefix
                            : short_name == "!!" ? core_tags
                                                 : short_name);
        append_decoded(out, rest);
        if (end_of_utf8({out.data() + first, out.size() - first}) != out.size() - first)
            return fail("the tag is not UTF-8");
        return {};
    }

private:
    struct handle {
        std::string_view name, prefix;
    };

    static constexpr std::string_view handle_of(std::string_view tag) {
        std::size_t end = 1;
        while (end < tag.size() && (is_letter(tag[end]) || is_digit(tag[end]) || tag[end] == '-')) ++end;
        return tag[0] != '!' ? std::string_view()
                             : tag.substr(0, end < tag.size() && tag[end] == '!' ? end + 1 : 1);
    }

    // The value of the two digits after a `%`, or -1.
    static constexpr int escaped_byte(std::string_view text, std::size_t at) {
        int byte = -1;
        if (at + 2 < text.size()) {
            const char digits[]{'0', 'x', text[at + 1], text[at + 2]};
            read_number({digits, 4}, byte);
        }
        return byte;
    }

    static constexpr bool is_uri(std::string_view text) {
        for (std::size_t at = 0; at < text.size(); ++at)
            if (text[at] == '%'
                    ? escaped_byte(text, at) < 0
                    : byte_of(text[at]) > '~' || std::string_view("\"<>\\^`{|}").find(text[at]) != none)
                return false;
        return true;
    }

    static constexpr void append_decoded(heap_array<char>& out, std::string_view text) {
        for (std::size_t at = 0; at < text.size(); at += text[at] == '%' ? 3U : 1U)
            out.push_back(text[at] == '%' ? static_cast<char>(escaped_byte(text, at)) : text[at]);
    }

    name_table<handle> handles_;
    bool has_version_ = false;
};

} // namespace rightmost::detail::yaml_syntax
