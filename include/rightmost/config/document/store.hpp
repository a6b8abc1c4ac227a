// The memory layout of a document: one array of nodes, and the text that they point into.
#pragma once

#include <rightmost/config/document/date_time.hpp>
#include <rightmost/config/document/options.hpp>
#include <rightmost/runtime/errors/position.hpp>
#include <rightmost/support/number_map.hpp>
#include <rightmost/support/text.hpp>

#include <cstdint>
#include <string_view>

namespace rightmost::detail {

enum class node_type : std::uint32_t {
    missing,
    null,
    boolean,
    integer,
    large_integer, // above the range of int64_t, within that of uint64_t
    huge_integer,  // beyond both; held as a double
    floating,
    string,
    date_time,
    array,
    table,
};

struct config_node {
    node_type type;
    std::uint32_t offset; // in the source
    // A scalar's bits, or the number of a date_time.
    // Of a string, array or table: where its parts start, and their count.
    std::uint64_t payload;

    [[nodiscard]] constexpr std::size_t first() const { return static_cast<std::uint32_t>(payload); }
    [[nodiscard]] constexpr std::size_t count() const { return static_cast<std::size_t>(payload >> 32); }
};

constexpr config_node make_node(node_type type, std::size_t offset, std::uint64_t payload = 0) {
    return {type, static_cast<std::uint32_t>(offset), payload};
}

constexpr config_node make_node(node_type type, std::size_t offset, std::size_t first, std::size_t count) {
    return make_node(type, offset, std::uint64_t{count} << 32 | first);
}

constexpr std::uint64_t hash_of_key(std::string_view key, std::uint64_t hash = 0) {
    for (const char *at = key.data(), *end = at + key.size(); at != end; ++at)
        hash = (hash ^ static_cast<unsigned char>(*at)) * 0x100000001B3U;
    return (hash ^ hash >> 32) * 0x9E3779B97F4A7C15U >> 32;
}

// A hash that sets one bit of 64, chosen by the key's size and its first and last bytes.
RIGHTMOST_DETAIL_INLINE constexpr std::uint64_t sketch_of_key(std::string_view key) {
    const char* const bytes = key.data();
    const std::size_t size = key.size();
    return size == 0 ? 1
                     : std::uint64_t{1}
                           << (5 * size + static_cast<std::size_t>(11 * bytes[0] + bytes[size - 1])) % 64;
}

// In a document that is merged from others, the part of the source that came from one of them. It ends where
// the next part starts.
struct source_part {
    std::size_t begin;
    std::size_t name, name_size; // in `file`
    position start;              // in its own text; line 0 if it has no lines, as a variable has none
    config_format format;
    bool is_one_place; // every offset in it is reported as `start`
    ini_dialect dialect = ini_dialect::common;
    bool expands = false; // its layer has the option expand_variables
};

// An array's items are consecutive nodes. So are a table's keys and values, in turn; after those of a large
// table comes a node that says where its hash slots are.
struct config_store {
    static constexpr std::size_t small_table = 16;
    static constexpr std::size_t mark_distance = 1024;
    static constexpr std::size_t none = ~std::size_t{0};

    config_format format = config_format::json;
    std::size_t source_size = 0;
    std::size_t skipped = 0; // bytes before the source: a byte-order mark
    heap_array<char> text;   // the source, then the strings that are not written in it as they are
    heap_array<char> file;   // the name that it was loaded from
    heap_array<config_node> nodes;
    heap_array<std::uint32_t> hash_slots; // the number of a member, from 1
    heap_array<date_time> times;
    heap_array<position> marks; // of every `mark_distance` bytes, so that a position is found quickly
    heap_array<source_part> parts;
    number_map<std::uint64_t> tags; // the payloads of their strings
    ini_dialect dialect = ini_dialect::common;
    // Strings whose variables have been expanded lie in `text` from here on. Each is followed by its mask: a
    // copy that has `masked` in place of every byte that came from a variable.
    std::size_t first_expanded = none;
    static constexpr char masked = '\1';

    [[nodiscard]] constexpr bool is_expanded(const config_node& node) const {
        return node.type == node_type::string && node.first() >= first_expanded;
    }

    // A table starts where its first key does.
    static constexpr std::uint64_t place_of(const config_node& node) {
        return std::uint64_t{node.offset} << 1 | (node.type >= node_type::array ? 1U : 0U);
    }

    constexpr void set_tag(const config_node& node, const config_node& name) {
        tags[place_of(node)] = name.payload;
    }

    [[nodiscard]] constexpr std::string_view tag_of(const config_node& node) const {
        return string_of({node_type::string, 0, tags.value_of(place_of(node))});
    }

    [[nodiscard]] constexpr source_part part_at(std::size_t offset) const {
        if (parts.size() == 0) return {0, 0, file.size(), {1, 1, skipped}, format, false, dialect};
        std::size_t low = 0;
        for (std::size_t high = parts.size(); low + 1 < high;)
            (parts[(low + high) / 2].begin <= offset ? low : high) = (low + high) / 2;
        return parts[low];
    }

    [[nodiscard]] constexpr std::string_view name_of(const source_part& part) const {
        return {file.data() + part.name, part.name_size};
    }

    [[nodiscard]] constexpr std::string_view source() const { return {text.data(), source_size}; }
    [[nodiscard]] constexpr std::string_view string_of(const config_node& node) const {
        return {text.data() + node.first(), node.count()};
    }

    // Whether the node is the value of YAML's `key:` with nothing after it.
    [[nodiscard]] constexpr bool is_left_out(const config_node& node) const {
        const std::string_view rest = source().substr(node.offset);
        return node.type == node_type::null && !rest.starts_with('~') &&
               !equal_in_any_case(rest.substr(0, 4), "null");
    }

    [[nodiscard]] constexpr position position_of(std::size_t offset) const {
        const source_part part = part_at(offset);
        if (part.is_one_place) return part.start;
        const position first = position_in_source(part.begin), own = position_in_source(offset);
        return {part.start.line + own.line - first.line,
                own.line == first.line ? part.start.column + own.column - first.column : own.column,
                part.start.offset + offset - part.begin};
    }

    [[nodiscard]] constexpr position position_in_source(std::size_t offset) const {
        std::size_t mark = offset / mark_distance < marks.size() ? offset / mark_distance : marks.size();
        if (mark > 0 && marks[mark - 1].offset > offset) --mark;
        return locate(source(), offset, mark > 0 ? marks[mark - 1] : position{});
    }

    // The slot that holds the key, or the free one where it belongs.
    [[nodiscard]] constexpr std::size_t slot_for(const config_node& index, const config_node* members,
                                                 std::string_view key) const {
        for (auto at = static_cast<std::size_t>(hash_of_key(key));; ++at) {
            const std::size_t slot = index.first() + (at & (index.count() - 1));
            if (hash_slots[slot] == 0 || string_of(members[2 * (hash_slots[slot] - std::size_t{1})]) == key)
                return slot;
        }
    }

    // The number of the member with that key, or `none`.
    [[nodiscard]] constexpr std::size_t find(const config_node& table, std::string_view key) const {
        const config_node* const members = nodes.data() + table.first();
        if (table.count() > small_table)
            return std::size_t{hash_slots[slot_for(members[2 * table.count()], members, key)]} - 1;
        for (std::size_t i = 0; i < table.count(); ++i)
            if (members[2 * i].count() == key.size() && string_of(members[2 * i]) == key) return i;
        return none;
    }
};

} // namespace rightmost::detail
