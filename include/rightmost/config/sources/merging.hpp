// Merging documents key by key, so that a later one wins.
#pragma once

#include <rightmost/config/document/copying.hpp>
#include <rightmost/config/sources/settings.hpp>

#include <algorithm>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace rightmost::detail {

// A setting's values are text that converts to the wanted type, as those of INI do. A step into a list
// becomes an item patch, which is an array of the index and the item. INI has no integers, so no list looks
// like that.
inline config_document document_of(const setting& given) {
    source_list sources;
    std::string text;
    for (const std::string& value : given.values) text.append(value).append("\n");
    sources.add(text, given.source, given.place, config_format::ini, true);
    // The list that a patch makes lies here, where it is not taken for text that is yet to be split.
    const std::size_t patches = sources.add("\n", given.source, given.place, config_format::json, true);
    document_builder builder(sources.view(), 0, config_format::ini);
    sources.give_to(builder.store());
    std::vector<std::size_t> firsts;
    for (const setting_step& step : given.keys) {
        firsts.push_back(builder.open(step.is_index() ? patches : 0));
        builder.add(step.is_index() ? make_node(node_type::integer, patches, step.index)
                                    : string_node(builder, step.key));
    }
    const std::size_t list = given.values.size() > 1 ? builder.open(0) : 0;
    for (std::size_t at = 0; const std::string& value : given.values) {
        builder.add(make_node(node_type::string, at, at, value.size()));
        at += value.size() + 1;
    }
    if (list != 0) builder.close_array(list);
    for (; !firsts.empty(); firsts.pop_back())
        given.keys[firsts.size() - 1].is_index() ? builder.close_array(firsts.back())
                                                 : static_cast<void>(builder.close_table(firsts.back()));
    return std::move(builder).finish();
}

inline bool is_item_patch(const config_value& value) {
    return value[0].kind() == value_kind::integer && value_access::store(value).format == config_format::ini;
}

// Whether a step of a variable's name may stand for a key of a map. With `any_sign`, its `_` may also stand
// for a dot or a slash.
inline bool fits_variable(std::string_view step, std::string_view key, bool any_sign) {
    std::string plain(key);
    for (char& letter : plain)
        letter = letter == '-' || (any_sign && (letter == '.' || letter == '/')) ? '_' : lower_case(letter);
    return step == plain || (step.size() == key.size() && equal_in_any_case(step, key)) ||
           differ_in_style(step, key);
}

// Gives a step the spelling that the tables have for its key, and finds the values there. Returns why it
// cannot.
inline std::string adopt_spelling(std::string& key, const std::vector<config_value>& tables,
                                  const config_shape& shape, std::vector<config_value>& inner) {
    const config_field* const field = shape.field_for(key);
    std::optional<std::string_view> spelling;
    for (const bool any_sign : {false, true}) {
        for (const config_value& table : tables)
            for (const config_member each : table.members()) {
                if (field != nullptr ? shape.field_for(each.key) != field
                                     : !fits_variable(key, each.key, any_sign))
                    continue;
                inner.push_back(each.value);
                if (field != nullptr) continue;
                if (!spelling) spelling = each.key;
                if (each.key == *spelling) continue;
                std::string why = "the name fits two keys, ";
                write_quoted_start(why, *spelling, 60);
                write_quoted_start(why += " and ", each.key, 60);
                return why;
            }
        if (!inner.empty()) break;
    }
    if (spelling) key = *spelling;
    return {};
}

// A variable's name has neither the case nor the punctuation of a map's key, nor brackets around an index, so
// it is resolved against the values of the layers.
inline result<> adopt_spellings(setting& given, std::vector<config_value> values, const config_shape* shape) {
    for (setting_step& step : given.keys) {
        const auto is_array = [](const config_value& value) { return value.kind() == value_kind::array; };
        if (shape->is == config_shape::form::any &&
            (values.empty() ? shape->takes_list() : is_array(values.back())))
            step.read_as_index();
        std::vector<config_value> inner;
        if (step.is_index()) {
            for (const config_value& list : values)
                if (const config_value item = !is_item_patch(list)                  ? list[step.index]
                                              : list[0].as_unsigned() == step.index ? list[1]
                                                                                    : config_value{};
                    item.exists())
                    inner.push_back(item);
        } else if (const std::string why = adopt_spelling(step.key, values, *shape, inner); !why.empty()) {
            return setting_error(given.source, given.place, why);
        }
        values = std::move(inner);
        shape = &step.below(*shape);
    }
    return {};
}

struct config_layer {
    config_document document;
    bool expands = false; // it has the option expand_variables
};

class merger {
public:
    static result<config_document> merged(const std::vector<config_layer>& layers,
                                          const config_shape& shape) {
        source_list sources;
        std::vector<layered> roots;
        roots.reserve(layers.size());
        for (const auto& [document, expands] : layers) {
            const config_store& store = value_access::store(document);
            roots.push_back({document, {}, sources.add(store, 0, store.source_size)});
            sources.parts.back().expands = expands;
        }
        // An error about a key that no layer has is not attributed to any one layer.
        const std::size_t nowhere = sources.add("", "", {0, 0, 0}, config_format::json, true);
        document_builder builder(sources.view(), 0, config_format::json);
        sources.give_to(builder.store());
        merger work(builder, nowhere);
        work.add(roots, shape, {}, 0);
        if (!work.errors_) return errors_of<config_document>(work.errors_);
        return std::move(builder).finish();
    }

private:
    // What one layer has at some place.
    struct layered {
        config_value value, key;
        source_shift to;
        std::optional<std::string> decoded = {}; // of an item of an INI value
    };

    merger(document_builder& builder, std::size_t nowhere) : builder_(builder), nowhere_(nowhere) {}

    static std::size_t offset_of(const layered& given) {
        return value_access::node(given.value).offset + given.to.shift;
    }

    // A different tag means a different type.
    static bool merges(const layered& under, const config_value& tag, const config_shape& shape) {
        const config_value own =
            shape.tag.empty() ? config_value{} : member_like(under.value, shape.tag).value;
        return under.value.kind() == value_kind::table &&
               (!own.as_string() || !tag.as_string() || same_words(*own.as_string(), *tag.as_string()));
    }

    // The same for all spellings of a key.
    static std::string_view name_of(std::string_view key, const config_shape& shape) {
        if (!shape.tag.empty() && same_words(key, shape.tag)) return shape.tag;
        const config_field* const field = shape.field_for(key);
        return field != nullptr ? field->key : key;
    }

    // Where a table belongs, YAML's `key:` with nothing after it is an empty one.
    static bool adds_nothing(const config_value& value, const config_shape& shape) {
        const config_store& store = value_access::store(value);
        return store.format == config_format::yaml && store.is_left_out(value_access::node(value)) &&
               (shape.is == config_shape::form::table || shape.is == config_shape::form::map ||
                !shape.tag.empty());
    }

    // `fallback` is the default that an outer struct has for this place.
    void add(const std::vector<layered>& values, const config_shape& shape, config_value fallback,
             std::size_t depth) {
        if (!values.empty() && is_item_patch(values.back().value))
            return add_patched_list(values, shape, fallback, depth);
        if (!values.empty() && values.back().decoded)
            return builder_.add(string_node(builder_, *values.back().decoded, offset_of(values.back())));
        std::size_t first = values.size();
        for (config_value tag; first > 0 && merges(values[first - 1], tag, shape); --first)
            if (!tag.exists() && !shape.tag.empty())
                tag = member_like(values[first - 1].value, shape.tag).value;
        const bool is_alone = first == values.size() ||
                              (depth != 0 && first + 1 == values.size() && !has_patch(values.back().value));
        if (!values.empty() && (is_alone || depth == 256))
            return copy_value(builder_, values.back().value, values.back().to);
        config_document defaults;
        if (fallback.kind() != value_kind::table && shape.defaults != nullptr && !values.empty() &&
            std::any_of(values.begin(), values.end(),
                        [](const layered& each) { return has_patch(each.value); }))
            fallback = defaults = shape.defaults();

        // Two spellings of a key in one layer stay two, for the binder to refuse.
        std::map<std::string_view, std::size_t> numbers;
        std::vector<std::vector<layered>> members;
        for (; first < values.size(); ++first)
            for (const config_member member : values[first].value.members()) {
                std::size_t at =
                    numbers.try_emplace(name_of(member.key, shape), members.size()).first->second;
                if (at < members.size() && members[at].back().to.shift == values[first].to.shift)
                    at = members.size();
                if (at == members.size())
                    members.emplace_back();
                else if (adds_nothing(member.value, shape.below(member.key)))
                    continue;
                members[at].push_back({member.value, member.key_value, values[first].to});
            }
        const std::size_t opened = builder_.open(depth == 0 ? nowhere_ : offset_of(values.back()));
        for (const std::vector<layered>& each : members) {
            const std::string_view key = *each.back().key.as_string();
            copy_value(builder_, each.back().key, each.back().to);
            add(each, shape.below(key),
                shape.field_for(key) != nullptr ? fallback[name_of(key, shape)] : config_value{}, depth + 1);
        }
        static_cast<void>(builder_.close_table(opened, true));
    }

    // A setting is a chain of tables with one key each.
    static bool has_patch(config_value value) {
        while (value.members().size() == 1) value = value.members()[0].value;
        return is_item_patch(value);
    }

    // The patches change the last whole list before them, or else the default.
    void add_patched_list(const std::vector<layered>& values, const config_shape& shape,
                          const config_value& fallback, std::size_t depth) {
        std::size_t first = values.size();
        while (first > 0 && is_item_patch(values[first - 1].value)) --first;
        std::vector<std::vector<layered>> items =
            items_of(first > 0 ? values[first - 1] : layered{fallback, {}, {nowhere_, false}});
        for (; first < values.size(); ++first) {
            const config_value& patch = values[first].value;
            const auto index = static_cast<std::size_t>(*patch[0].as_unsigned());
            if (index == items.size()) items.emplace_back();
            if (index < items.size()) {
                items[index].push_back({patch[1], {}, values[first].to});
                continue;
            }
            const config_store& store = value_access::store(patch);
            errors_.add_error(setting_error(store.name_of(store.part_at(0)), patch.position(),
                                            "the index " + std::to_string(index) +
                                                " is past the end of the list; the next free index is " +
                                                std::to_string(items.size())));
        }
        const std::size_t opened = builder_.open(offset_of(values.back()));
        for (std::size_t at = 0; at < items.size(); ++at) add(items[at], shape.item(at), {}, depth + 1);
        builder_.close_array(opened);
    }

    static std::vector<std::vector<layered>> items_of(const layered& list) {
        std::vector<std::vector<layered>> items;
        if (!list.value.exists()) return items;
        const config_place place = placed({list.value, nullptr, list.key.as_string().value_or("")});
        if (list.value.kind() != value_kind::array && !(place.is_text && list.value.as_string()))
            return items;
        for (item_cursor cursor(place); cursor.advance();) {
            items.push_back({{cursor.item.value, {}, list.to}});
            if (const heap_array<char>* const decoded = cursor.item.decoded)
                items.back()[0].decoded.emplace(decoded->data(), decoded->size());
        }
        return items;
    }

    document_builder& builder_;
    std::size_t nowhere_; // an offset that belongs to no layer
    result<> errors_;
};

} // namespace rightmost::detail
