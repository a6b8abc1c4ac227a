// Building a document from the values of other documents, keeping their positions.
#pragma once

#include <rightmost/config/document/builder.hpp>

#include <cstddef>
#include <string_view>

namespace rightmost::detail {

// Calls enter(value) for a value, each key and each part, and leave(value) after the parts of an array or a
// table.
constexpr void walk_value(const config_value& whole, const auto& enter, const auto& leave) {
    struct level {
        config_value whole;
        std::size_t taken;
    };
    heap_array<level> levels;
    for (config_value next = whole;;) {
        enter(next);
        if (next.kind() == value_kind::array || next.kind() == value_kind::table) levels.push_back({next, 0});
        for (; levels.size() != 0 && levels.back().taken == levels.back().whole.size();
             levels.shrink_to(levels.size() - 1))
            leave(levels.back().whole);
        if (levels.size() == 0) return;
        auto& [outer, taken] = levels.back();
        if (outer.kind() == value_kind::table) enter(outer.members()[taken].key_value);
        next = outer.kind() == value_kind::table ? outer.members()[taken].value : outer[taken];
        ++taken;
    }
}

constexpr config_node string_node(document_builder& builder, std::string_view text, std::size_t offset = 0) {
    const std::size_t first = builder.store().text.size();
    builder.store().text.append(text.data(), text.size());
    return builder.string_since(offset, first);
}

constexpr config_node date_node(document_builder& builder, const date_time& moment, std::size_t offset = 0) {
    builder.store().times.push_back(moment);
    return make_node(node_type::date_time, offset, builder.store().times.size() - 1);
}

// Maps offsets of a value's source to the builder's source by adding `shift`, which may wrap around. If the
// source was not copied, every node gets `shift` as its offset.
struct source_shift {
    std::size_t shift;
    bool is_there;
};

constexpr void copy_value(document_builder& builder, const config_value& whole, source_shift to) {
    heap_array<std::size_t> firsts;
    const auto enter = [&](const config_value& value) {
        const config_node& node = value_access::node(value);
        const std::size_t offset = to.is_there ? node.offset + to.shift : to.shift;
        if (to.is_there && !value.tag().empty())
            builder.store().set_tag(make_node(node.type, offset), string_node(builder, value.tag()));
        if (node.type == node_type::array || node.type == node_type::table)
            firsts.push_back(builder.open(offset));
        else if (node.type == node_type::date_time)
            builder.add(date_node(builder, *value.as_date_time(), offset));
        else if (node.type != node_type::string)
            builder.add(make_node(value.exists() ? node.type : node_type::null, offset, node.payload));
        else if (to.is_there && node.first() == node.offset)
            builder.add(make_node(node.type, offset, offset, node.count()));
        else
            builder.add(string_node(builder, *value.as_string(), offset));
    };
    walk_value(whole, enter, [&](const config_value& value) {
        if (value.kind() == value_kind::array)
            builder.close_array(firsts.back());
        else
            static_cast<void>(builder.close_table(firsts.back(), true));
        firsts.shrink_to(firsts.size() - 1);
    });
}

// The sources of a document that is yet to be built.
struct source_list {
    heap_array<char> text, names;
    heap_array<source_part> parts;

    // Returns the offset at which the text begins.
    constexpr std::size_t add(std::string_view source, std::string_view name, position start,
                              config_format format, bool is_one_place) {
        parts.push_back({text.size(), names.size(), name.size(), start, format, is_one_place});
        names.append(name.data(), name.size());
        text.append(source.data(), source.size());
        return parts.back().begin;
    }

    // Adds a range of another document's source.
    constexpr source_shift add(const config_store& from, std::size_t begin, std::size_t end) {
        const std::size_t shift = text.size() - begin;
        do {
            const source_part part = from.part_at(begin);
            std::size_t stop = begin;
            while (stop < end && (from.parts.size() == 0 || from.part_at(stop).begin == part.begin))
                stop = from.parts.size() == 0 ? end : stop + 1;
            add(from.source().substr(begin, stop - begin), from.name_of(part), from.position_of(begin),
                part.format, part.is_one_place);
            parts.back().dialect = part.dialect;
            begin = stop;
        } while (begin < end);
        text.push_back('\n');
        return {shift, true};
    }

    [[nodiscard]] constexpr std::string_view view() const { return {text.data(), text.size()}; }

    constexpr void give_to(config_store& store) {
        store.file.swap(names);
        store.parts.swap(parts);
    }
};

// Copies only the part of the source that the value spans.
constexpr config_document document_of(const config_value& value) {
    const config_store& store = value_access::store(value);
    std::size_t begin = store.source_size, end = 0;
    const auto widen = [&](const config_value& part) {
        const config_node& node = value_access::node(part);
        const std::size_t size = node.type == node_type::string && node.first() == node.offset
                                     ? node.count()
                                     : word_at(store.source(), node.offset).size();
        if (node.offset < begin) begin = node.offset;
        if (node.offset + size > end) end = node.offset + size;
    };
    walk_value(value, widen, [](const config_value&) {});
    source_list sources;
    const source_shift to = sources.add(store, begin, end);
    document_builder builder(sources.view(), 0, store.format);
    sources.give_to(builder.store());
    copy_value(builder, value, to);
    return std::move(builder).finish();
}

} // namespace rightmost::detail
