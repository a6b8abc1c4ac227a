// A type's structure as data, for merging layers, for help, and for the names of variables and arguments.
#pragma once

#include <rightmost/config/binding/unbinding.hpp>

#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace rightmost::detail {

struct config_shape {
    enum class form { single, flag, list, table, map, any };

    // This is a function, because a type may be recursive.
    using link = const config_shape& (*)();

    form is = form::any;
    std::string type = "any value";
    std::span<const config_field> fields = {};
    std::vector<link> inner = {}; // by field or alternative, or those of the items
    std::vector<bool> is_required = {};
    bool is_loose = false;
    std::string_view tag = {};
    config_document (*defaults)() = nullptr; // of a struct, in a shape that was made with them

    // The number of the field with `rest`, or the count of the fields.
    [[nodiscard]] std::size_t rest() const {
        std::size_t at = 0;
        while (at < fields.size() && !fields[at].rest) ++at;
        return at;
    }

    // The shape of the value under a key.
    [[nodiscard]] const config_shape& below(std::string_view key) const {
        static const config_shape any;
        if (is == form::table) {
            const std::size_t field = find_field(fields, key, true);
            return field < inner.size()    ? inner[field]()
                   : rest() < inner.size() ? inner[rest()]().below(key)
                                           : any;
        }
        // What its parts agree on.
        const config_shape* found = &any;
        for (const link each : inner)
            if (const config_shape& own = is == form::any ? each().below(key) : each(); &own != &any)
                if (const config_shape* const earlier = std::exchange(found, &own);
                    earlier != &any && earlier != &own)
                    return any;
        return *found;
    }

    [[nodiscard]] const config_shape& item(std::size_t index) const {
        if (is == form::list && inner.size() > 1 && index < inner.size()) return inner[index]();
        for (std::size_t at = 0; is == form::any && at < inner.size(); ++at)
            if (inner[at]().takes_list()) return inner[at]().item(index);
        return below({});
    }

    // Whether it, or one of its alternatives, is a list.
    [[nodiscard]] bool takes_list() const {
        for (std::size_t at = 0; is == form::any && at < inner.size(); ++at)
            if (inner[at]().takes_list()) return true;
        return is == form::list;
    }

    // The field that a key of a text stands for, or null; of a variant, that of the first alternative with
    // one.
    [[nodiscard]] const config_field* field_for(std::string_view key) const {
        for (std::size_t at = 0; is == form::any && at < inner.size(); ++at)
            if (const config_field* const found = inner[at]().field_for(key)) return found;
        const std::size_t field = find_field(fields, key, is_loose);
        return field < fields.size() ? &fields[field] : nullptr;
    }
};

// Defaults cost compile time, so only those who need them ask for them.
template <class T, bool WithDefaults = false>
const config_shape& shape_of();

template <bool WithDefaults, template <class...> class Whole, class... Parts>
std::vector<config_shape::link> parts_of(const Whole<Parts...>*) {
    return {&shape_of<Parts, WithDefaults>...};
}

template <class T, bool WithDefaults>
config_shape struct_shape() {
    using shape = reflected<T>;
    config_shape made{
        .is = config_shape::form::table, .type = "table", .fields = shape::keys, .is_loose = shape::is_loose};
    const auto links =
        parts_of<WithDefaults>(static_cast<typename shape::template types<std::tuple>*>(nullptr));
    for (std::size_t at = 0; at < links.size(); ++at)
        if (shape::fields[at].flatten) {
            const config_shape& flat = links[at]();
            made.inner.insert(made.inner.end(), flat.inner.begin(), flat.inner.end());
            made.is_required.insert(made.is_required.end(), flat.is_required.begin(), flat.is_required.end());
        } else {
            made.inner.push_back(links[at]);
            made.is_required.push_back(shape::is_required[at]);
        }
    if constexpr (WithDefaults) made.defaults = [] { return unbinder().defaults<T>(); };
    return made;
}

template <class T, bool WithDefaults>
config_shape made_shape() {
    using enum config_shape::form;
    if constexpr (hooked_field<T> || std::same_as<T, config_document>) {
        return {};
    } else if constexpr (struct_field<T>) {
        return struct_shape<T, WithDefaults>();
    } else if constexpr (is_optional_field<T>) {
        return shape_of<typename T::value_type, WithDefaults>();
    } else if constexpr (is_required_field<T> || pointer_field<T>) {
        return shape_of<std::remove_const_t<typename T::element_type>, WithDefaults>();
    } else if constexpr (map_field<T>) {
        return {map, "table", {}, {&shape_of<typename T::mapped_type, WithDefaults>}};
    } else if constexpr (container_field<T>) {
        return {list, "list", {}, {&shape_of<typename T::value_type, WithDefaults>}};
    } else if constexpr (requires { config_traits<T>::tag; }) {
        return {.type = "table",
                .inner = parts_of<WithDefaults>(static_cast<T*>(nullptr)),
                .tag = config_traits<T>::tag};
    } else if constexpr (is_variant_field<T>) {
        return {any, "value", {}, parts_of<WithDefaults>(static_cast<T*>(nullptr))};
    } else if constexpr (is_tuple_field<T>) {
        return {list, "list", {}, parts_of<WithDefaults>(static_cast<T*>(nullptr))};
    } else if constexpr (enum_field<T>) {
        std::string names;
        for (const auto& [name, value] : enum_names<T>::names)
            names.append(names.empty() ? "" : "|").append(name);
        return {single, names};
    } else {
        return {std::same_as<T, bool> ? flag : single, std::same_as<T, bool>        ? "boolean"
                                                       : integer_field<T>           ? "integer"
                                                       : std::floating_point<T>     ? "number"
                                                       : path_field<T>              ? "path"
                                                       : duration_field<T>          ? "duration"
                                                       : date_field<T>              ? "date or time"
                                                       : std::same_as<T, byte_size> ? "size"
                                                                                    : "string"};
    }
}

template <class T, bool WithDefaults>
const config_shape& shape_of() {
    static const config_shape shape = made_shape<T, WithDefaults>();
    return shape;
}

struct shaped_key {
    std::string key; // the whole path
    const config_shape* shape;
    const config_field* field;
    bool is_required, is_secret;
};

// The keys of a struct and of the structs in it; with `in_lists`, also those of their items and alternatives.
inline void list_keys(const config_shape& shape, const shaped_key& outer, bool in_lists,
                      std::vector<const config_field*>& open, std::vector<shaped_key>& keys) {
    if (in_lists && shape.is != config_shape::form::table)
        for (const config_shape::link each : shape.inner) list_keys(each(), outer, true, open, keys);
    for (const config_field* const each : open)
        if (each == shape.fields.data()) return;
    open.push_back(shape.fields.data());
    for (std::size_t at = 0; at < shape.fields.size(); ++at) {
        const config_field& field = shape.fields[at];
        shaped_key own{outer.key, &shape.inner[at](), &field, shape.is_required[at],
                       outer.is_secret || field.secret};
        write_key_step(own.key, field.key, own.key.empty());
        if ((own.shape->is != config_shape::form::table && !field.rest) || in_lists) keys.push_back(own);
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
