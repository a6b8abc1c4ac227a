// What a type takes, as data: for merging layers, for help, and for names of variables and arguments.
#pragma once

#include <rightmost/config/binding/enums.hpp>
#include <rightmost/config/binding/reflected.hpp>

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace rightmost::detail {

struct config_shape {
    enum class form { single, flag, list, table, map, any };

    // A function, since a type may hold itself.
    using link = const config_shape& (*)();

    form is = form::any;
    std::string type = "any value";
    std::span<const config_field> fields = {};
    std::span<const link> inner = {}; // by field, or that of the items
    std::span<const bool> is_required = {};
    bool is_loose = false;
    std::string_view tag = {};

    // Of the value under a key.
    [[nodiscard]] const config_shape& below(std::string_view key) const {
        static const config_shape any;
        const std::size_t field = is == form::table ? find_field(fields, key, true) : 0;
        return field < inner.size() ? inner[field]() : any;
    }
};

template <class T>
const config_shape& shape_of();

template <class... Types>
struct links_to {
    static constexpr config_shape::link all[sizeof...(Types) + 1]{&shape_of<Types>..., nullptr};
    static constexpr std::span<const config_shape::link> span{all, sizeof...(Types)};
};

template <class T>
config_shape made_shape() {
    using enum config_shape::form;
    if constexpr (hooked_field<T> || std::same_as<T, config_document>) {
        return {};
    } else if constexpr (struct_field<T>) {
        return {table,
                "table",
                reflected<T>::fields,
                reflected<T>::template types<links_to>::span,
                reflected<T>::is_required,
                reflected<T>::is_loose};
    } else if constexpr (is_optional_field<T>) {
        return shape_of<typename T::value_type>();
    } else if constexpr (is_required_field<T> || pointer_field<T>) {
        return shape_of<std::remove_const_t<typename T::element_type>>();
    } else if constexpr (map_field<T>) {
        return {map, "table", {}, links_to<typename T::mapped_type>::span};
    } else if constexpr (container_field<T>) {
        return {list, "list", {}, links_to<typename T::value_type>::span};
    } else if constexpr (requires { config_traits<T>::tag; }) {
        return {.type = "table", .tag = config_traits<T>::tag};
    } else if constexpr (enum_field<T>) {
        std::string names;
        for (const auto& [name, value] : enum_names<T>::names)
            names.append(names.empty() ? "" : "|").append(name);
        return {single, names};
    } else {
        return {is_variant_field<T>     ? any
                : is_tuple_field<T>     ? list
                : std::same_as<T, bool> ? flag
                                        : single,
                is_variant_field<T>          ? "value"
                : is_tuple_field<T>          ? "list"
                : std::same_as<T, bool>      ? "boolean"
                : integer_field<T>           ? "integer"
                : std::floating_point<T>     ? "number"
                : path_field<T>              ? "path"
                : duration_field<T>          ? "duration"
                : date_field<T>              ? "date or time"
                : std::same_as<T, byte_size> ? "size"
                                             : "string"};
    }
}

template <class T>
const config_shape& shape_of() {
    static const config_shape shape = made_shape<T>();
    return shape;
}

struct shaped_key {
    std::string key; // the whole path
    const config_shape* shape;
    const config_field* field;
    bool is_required, is_secret;
};

// The keys of a struct and of the structs in it; with `in_lists`, also those of their items.
inline void list_keys(const config_shape& shape, const shaped_key& outer, bool in_lists,
                      std::vector<const config_field*>& open, std::vector<shaped_key>& keys) {
    if (in_lists && shape.is != config_shape::form::table && !shape.inner.empty())
        list_keys(shape.inner[0](), outer, true, open, keys);
    for (const config_field* const each : open)
        if (each == shape.fields.data()) return;
    open.push_back(shape.fields.data());
    for (std::size_t at = 0; at < shape.fields.size(); ++at) {
        const config_field& field = shape.fields[at];
        shaped_key own{outer.key, &shape.inner[at](), &field, shape.is_required[at],
                       outer.is_secret || field.secret};
        write_key_step(own.key, field.key, own.key.empty());
        if (own.shape->is != config_shape::form::table || in_lists) keys.push_back(own);
        list_keys(*own.shape, own, in_lists, open, keys);
    }
    open.pop_back();
}

inline std::vector<shaped_key> keys_of(const config_shape& shape, bool in_lists = false) {
    std::vector<const config_field*> open;
    std::vector<shaped_key> keys;
    list_keys(shape, {}, in_lists, open, keys);
    return keys;
}

} // namespace rightmost::detail
