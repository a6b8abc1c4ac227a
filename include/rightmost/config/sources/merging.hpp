// One document from several, of which a later one wins, key by key.
#pragma once

#include <rightmost/config/document/copying.hpp>
#include <rightmost/config/sources/settings.hpp>

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace rightmost::detail {

// Its values are text that converts to what is wanted, as those of INI are.
inline config_document document_of(const setting& given) {
    source_list sources;
    std::string text;
    for (const std::string& value : given.values) text.append(value).append("\n");
    sources.add(text, given.source, given.place, config_format::ini, true);
    document_builder builder(sources.view(), 0, config_format::ini);
    sources.give_to(builder.store());
    std::vector<std::size_t> firsts;
    for (const std::string& key : given.keys) {
        firsts.push_back(builder.open(0));
        builder.add(string_node(builder, key));
    }
    const std::size_t list = given.values.size() > 1 ? builder.open(0) : 0;
    for (std::size_t at = 0; const std::string& value : given.values) {
        builder.add(make_node(node_type::string, at, at, value.size()));
        at += value.size() + 1;
    }
    if (list != 0) builder.close_array(list);
    for (; !firsts.empty(); firsts.pop_back()) static_cast<void>(builder.close_table(firsts.back()));
    return std::move(builder).finish();
}

// A variable's name has neither the case nor the hyphens of a map's key, so it takes the spelling that a
// layer has for that. Returns an error if there are two.
inline result<> adopt_spellings(setting& given, std::vector<config_value> tables, const config_shape* shape) {
    const auto fits = [](std::string_view wanted, std::string_view key) {
        std::string plain(key);
        for (char& letter : plain) letter = letter == '-' ? '_' : lower_case(letter);
        return wanted == plain || (wanted.size() == key.size() && equal_in_any_case(wanted, key)) ||
               differ_in_style(wanted, key);
    };
    for (std::string& key : given.keys) {
        const config_field* const field = shape->field_for(key);
        std::vector<config_value> inner;
        std::optional<std::string_view> spelling;
        for (const config_value& table : tables)
            for (const config_member each : table.members()) {
                if (field != nullptr ? shape->field_for(each.key) != field : !fits(key, each.key)) continue;
                inner.push_back(each.value);
                if (field != nullptr || each.key == spelling.value_or(each.key)) {
                    spelling = field != nullptr ? key : each.key;
                    continue;
                }
                std::string why = "the name fits two keys, ";
                write_quoted_start(why, *spelling, 60);
                write_quoted_start(why += " and ", each.key, 60);
                return setting_error(given.source, given.place, why);
            }
        if (field == nullptr && spelling) key = *spelling;
        tables = std::move(inner);
        shape = &shape->below(key);
    }
    return {};
}

class merger {
public:
    static config_document merged(const std::vector<config_document>& layers, const config_shape& shape) {
        source_list sources;
        std::vector<placed> roots;
        roots.reserve(layers.size());
        for (const config_document& layer : layers)
            roots.push_back(
                {layer,
                 {},
                 sources.add(value_access::store(layer), 0, value_access::store(layer).source_size)});
        // What is missing from the whole is missing from no one layer.
        const std::size_t nowhere = sources.add("", "", {0, 0, 0}, config_format::json, true);
        document_builder builder(sources.view(), 0, config_format::json);
        sources.give_to(builder.store());
        merger{builder}.add(roots, shape, nowhere, 0);
        return std::move(builder).finish();
    }

private:
    struct placed {
        config_value value, key;
        source_shift to;
    };

    explicit merger(document_builder& builder) : builder_(builder) {}

    // Another tag is another type.
    static bool merges(const placed& under, const config_value& tag, const config_shape& shape) {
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

    // The offset is for the root.
    void add(const std::vector<placed>& values, const config_shape& shape, std::size_t offset,
             std::size_t depth) {
        std::size_t first = values.size();
        for (config_value tag; first > 0 && merges(values[first - 1], tag, shape); --first)
            if (!tag.exists() && !shape.tag.empty())
                tag = member_like(values[first - 1].value, shape.tag).value;
        if (!values.empty() && (first + (depth == 0 ? 0 : 1) >= values.size() || depth == 256))
            return copy_value(builder_, values.back().value, values.back().to);

        // Two spellings of a key in one layer stay two, for the binder to refuse.
        std::map<std::string_view, std::size_t> numbers;
        std::vector<std::vector<placed>> members;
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
        const std::size_t opened = builder_.open(
            depth == 0 ? offset : value_access::node(values.back().value).offset + values.back().to.shift);
        for (const std::vector<placed>& each : members) {
            copy_value(builder_, each.back().key, each.back().to);
            add(each, shape.below(*each.back().key.as_string()), 0, depth + 1);
        }
        static_cast<void>(builder_.close_table(opened, true));
    }

    document_builder& builder_;
};

} // namespace rightmost::detail
