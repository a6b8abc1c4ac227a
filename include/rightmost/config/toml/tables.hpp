// TOML's rules for which tables a key or a header may define and add to.
#pragma once

#include <rightmost/config/document/table_builder.hpp>
#include <rightmost/config/toml/scalars.hpp>

#include <cstdint>

namespace rightmost::detail::toml_syntax {

using number = table_builder::number;

// An array or inline table that is being read, and the state to restore at its end.
struct opening {
    config_node value; // of an array: its offset, and where its items start
    number outer_table;
    std::uint32_t outer_depth;
};

class reader : public scalar_reader {
public:
    config_limits bounds;
    table_builder tables;

    constexpr reader(document_builder& document, toml_version read_as, const config_limits& allowed)
        : scalar_reader(document, read_as), bounds(allowed), tables(document) {}

    // `key.` in a key/value pair.
    constexpr result<> follow_dotted(config_node key) {
        const auto [entry, is_new] = tables.find_or_add(reached_, key);
        if (is_new) return define(entry, origin::dotted_key);
        if (!holds(entry, origin::dotted_key) && !holds(entry, origin::header_path))
            return closed(key, entry);
        enter(entry).made_by = origin::dotted_key;
        return {};
    }

    // `key =`. Gives the entry that is to take the value.
    RIGHTMOST_DETAIL_INLINE constexpr result<number> begin_pair(config_node key) {
        const table_builder::place found = tables.find_or_add(reached_, key);
        if (!found.is_new) [[unlikely]]
            return builder.repeated(path_above(found.entry), key, tables.entry_at(found.entry).key.offset);
        depth_ = tables.container_at(reached_).depth;
        reached_ = table_;
        return assigned_ = found.entry;
    }

    constexpr void end_pair(number entry, config_node value) { tables.entry_at(entry).value = value; }

    constexpr void begin_header() { reached_ = table_builder::root; }

    // `key.` in a header. An array of tables stands for its last table.
    constexpr result<> follow_header(config_node key) {
        const auto [entry, is_new] = tables.find_or_add(reached_, key);
        if (is_new) return define(entry, origin::header_path);
        if (!table_builder::is_container(tables.entry_at(entry).value) || holds(entry, origin::braces))
            return closed(key, entry);
        if (const table_builder::container& found = enter(entry); found.made_by == origin::array)
            enter(found.tail);
        return {};
    }

    // `key]`
    constexpr result<> end_table_header(config_node key) {
        const auto [entry, is_new] = tables.find_or_add(reached_, key);
        if (is_new) {
            if (result<> made = define(entry, origin::header); !made) return made;
        } else if (holds(entry, origin::header_path)) {
            table_builder::container& table = enter(entry);
            table.made_by = origin::header;
            table.offset = key.offset;
        } else {
            return defined_before(key, entry);
        }
        table_ = reached_;
        return {};
    }

    // `key]]`
    constexpr result<> end_array_header(config_node key) {
        const auto [entry, is_new] = tables.find_or_add(reached_, key);
        if (!is_new && !holds(entry, origin::array)) return defined_before(key, entry);
        const std::size_t depth = tables.container_at(reached_).depth + std::size_t{2};
        if (depth > bounds.nesting) return too_deep_at(key);
        if (is_new) tables.entry_at(entry).value = tables.open(origin::array, depth - 1, key.offset);
        const config_node table = tables.open(origin::header, depth, key.offset);
        tables.add_item(table_builder::number_of(tables.entry_at(entry).value), table);
        table_ = reached_ = table_builder::number_of(table);
        return {};
    }

    constexpr result<opening> begin_array(std::string_view bracket) {
        if (depth_ >= bounds.nesting) [[unlikely]]
            return builder.too_deep(bounds);
        mark_opening(builder.offset_of(bracket));
        return opening{make_node(node_type::array, builder.offset_of(bracket), items_.size()), table_,
                       depth_++};
    }

    constexpr opening add_item(opening array, config_node item) {
        items_.push_back(item);
        return array;
    }

    constexpr config_node end_array(opening array) {
        heap_array<config_node>& nodes = builder.store().nodes;
        const std::size_t count = items_.size() - array.value.first();
        const config_node whole = make_node(node_type::array, array.value.offset, nodes.size(), count);
        nodes.append(items_.data() + array.value.first(), count);
        items_.shrink_to(array.value.first() - 1);
        depth_ = array.outer_depth;
        return whole;
    }

    constexpr result<opening> begin_inline_table(std::string_view brace) {
        if (depth_ >= bounds.nesting) [[unlikely]]
            return builder.too_deep(bounds);
        const opening table{tables.open(origin::braces, depth_ + std::size_t{1},
                                        static_cast<std::uint32_t>(builder.offset_of(brace))),
                            table_, depth_};
        table_ = reached_ = table_builder::number_of(table.value);
        mark_opening(table.value.offset);
        return table;
    }

    constexpr opening add_member(opening table, number entry, config_node value) {
        end_pair(entry, value);
        return table;
    }

    [[nodiscard]] constexpr result<> break_inline_table() const {
        if (version == toml_version::v1_0) return fail("a line break in an inline table needs TOML 1.1");
        return {};
    }

    constexpr config_node end_inline_table(opening table) {
        items_.shrink_to(items_.size() - 1);
        table_ = reached_ = table.outer_table;
        depth_ = table.outer_depth;
        return table.value;
    }

    // The closing brace stands where a key could: the table is empty, or ends in a comma.
    constexpr result<config_node> end_inline_table_early(opening table, std::string_view brace) {
        if (version == toml_version::v1_0 && tables.container_at(table_).count != 0)
            return fail_at(builder.source(), builder.source().rfind(',', builder.offset_of(brace)),
                           "a trailing comma in an inline table needs TOML 1.1");
        return end_inline_table(table);
    }

private:
    using origin = table_builder::origin;

    // No item is null, so such a node among them stands for an array or an inline table that is open.
    constexpr void mark_opening(std::size_t offset) {
        items_.push_back(make_node(node_type::null, offset, assigned_));
    }

    // The path to the entry's table, through all the open arrays and inline tables.
    RIGHTMOST_DETAIL_COLD constexpr path_text path_above(number entry) const {
        const table_builder::path_finder finder(tables);
        path_text path{};
        for (std::size_t outer = 0, at = 0; at < items_.size(); ++at) {
            if (items_[at].type != node_type::null) continue;
            if (at != 0 && builder.source()[items_[outer].offset] == '[')
                path.add_index(at - outer - 1);
            else
                finder.add_steps(path, static_cast<number>(items_[at].payload));
            outer = at;
        }
        finder.add_steps(path, finder.above(entry));
        return path;
    }

    constexpr bool holds(number entry, origin made_by) {
        const config_node& value = tables.entry_at(entry).value;
        return table_builder::is_container(value) &&
               tables.container_at(table_builder::number_of(value)).made_by == made_by;
    }

    constexpr table_builder::container& enter(number entry) {
        return tables.container_at(reached_ = table_builder::number_of(tables.entry_at(entry).value));
    }

    constexpr result<> define(number entry, origin made_by) {
        table_builder::entry& added = tables.entry_at(entry);
        const std::size_t depth = tables.container_at(reached_).depth + std::size_t{1};
        if (depth > bounds.nesting) [[unlikely]]
            return too_deep_at(added.key);
        added.value = tables.open(made_by, depth, added.key.offset);
        reached_ = table_builder::number_of(added.value);
        return {};
    }

    [[nodiscard]] RIGHTMOST_DETAIL_COLD constexpr failure too_deep_at(const config_node& key) const {
        return builder.too_deep(bounds).at({key.offset, builder.source().substr(key.offset, 1)});
    }

    // A table is defined by its own header, which may come after the header of one of its subtables.
    constexpr std::size_t definition_of(number entry) {
        const table_builder::entry& first = tables.entry_at(entry);
        return holds(entry, origin::header)
                   ? tables.container_at(table_builder::number_of(first.value)).offset
                   : first.key.offset;
    }

    RIGHTMOST_DETAIL_COLD constexpr failure closed(const config_node& key, number entry) {
        const std::string_view what =
            holds(entry, origin::braces) ? " is an inline table, to which nothing can be added; it is defined"
            : holds(entry, origin::header)
                ? " is a table with a header, to which a dotted key cannot add; it is defined"
            : holds(entry, origin::array)
                ? " is an array of tables, to which a dotted key cannot add; it starts"
                : " is not a table; it is given its value";
        return builder.clash("the key ", path_above(entry), key, what, definition_of(entry));
    }

    RIGHTMOST_DETAIL_COLD constexpr failure defined_before(const config_node& key, number entry) {
        const std::string_view what =
            holds(entry, origin::array)        ? " is already defined as an array of tables"
            : holds(entry, origin::dotted_key) ? " is already defined as a table by a dotted key"
            : holds(entry, origin::braces)     ? " is already defined as an inline table"
            : table_builder::is_container(tables.entry_at(entry).value) ? " is already defined as a table"
                                                                        : " is already given a value";
        return builder.clash("the key ", path_above(entry), key, what, definition_of(entry));
    }

    number table_ = table_builder::root;   // where the next key/value pair starts from
    number reached_ = table_builder::root; // by the parts of a key so far
    number assigned_ = 0;                  // the entry of the last `key =`
    std::uint32_t depth_ = 1;              // of the table or array that takes the next value
    heap_array<config_node> items_;        // of the arrays that are open
};

} // namespace rightmost::detail::toml_syntax
