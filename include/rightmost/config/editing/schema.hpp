// lr::config_schema: a JSON Schema that accepts what a type loads.
#pragma once

#include <rightmost/config/editing/schema_parts.hpp>

#include <cstddef>
#include <deque>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace rightmost {
namespace detail {

// A struct that is a member of another is written in place, with the defaults that it has there. Any other
// struct, which may hold itself, is a definition.
class schema_writer : schema_parts {
public:
    using schema_parts::schema_parts;

    template <class T>
    std::string text_for() && {
        open_table();
        add_member("$schema", "https://json-schema.org/draft/2020-12/schema");
        add_keywords<T>({}, nullptr, true);
        if (!definitions_.empty()) {
            open_table("$defs");
            // NOLINTNEXTLINE(modernize-loop-convert): writing a definition may add others
            for (std::size_t at = 0; at < definitions_.size(); ++at) {
                open_table(definitions_[at].name);
                (this->*definitions_[at].write)();
                close();
            }
            close();
        }
        return finish();
    }

private:
    struct definition {
        std::string name;
        void (schema_writer::*write)();
    };

    // The table of a struct, while its properties are written.
    struct open_struct {
        std::span<const config_field> fields;
        bool is_loose;
        config_value defaults;
        std::vector<property> properties = {};
        std::size_t taken = 0;
        void (schema_writer::*write_rest)() = nullptr;
    };

    template <class T>
    void add_schema(std::optional<std::string_view> key = {}) {
        open_table(key);
        add_keywords<T>();
        close();
    }

    // `base` and `marks` are the defaults that an outer struct gives.
    template <class T>
    void add_keywords([[maybe_unused]] const config_value& base = {},
                      [[maybe_unused]] const bool* marks = nullptr,
                      [[maybe_unused]] bool is_in_place = false) {
        if constexpr (hooked_field<T> || std::same_as<T, config_document>) {
            // It may take anything.
        } else if constexpr (struct_field<T>) {
            is_in_place ? add_struct<T>(base, marks) : refer_to<T>(&schema_writer::define<T, void>);
        } else if constexpr (is_required_field<T>) {
            add_keywords<typename T::element_type>(base, nullptr, is_in_place);
        } else if constexpr (is_optional_field<T>) {
            add_nullable<typename T::value_type>(base);
        } else if constexpr (pointer_field<T>) {
            add_nullable<std::remove_const_t<typename T::element_type>>({});
        } else if constexpr (is_variant_field<T>) {
            add_alternatives(static_cast<T*>(nullptr));
        } else if constexpr (map_field<T>) {
            add_type("object");
            add_entries<T>();
            if constexpr (!hooked_field<typename T::key_type>) add_key_pattern<typename T::key_type>();
        } else if constexpr (is_tuple_field<T> || container_field<T>) {
            add_list<T>();
        } else {
            add_scalar<T>();
        }
    }

    template <class T>
    void refer_to(void (schema_writer::*write)()) {
        std::size_t at = 0;
        while (at < definitions_.size() && definitions_[at].write != write) ++at;
        if (at == definitions_.size())
            definitions_.push_back({free_name(aggregates::last_word(type_name<T>())), write});
        add_member("$ref", "#/$defs/" + definitions_[at].name);
    }

    // `Variant` is void unless the struct is an alternative that a tag chooses.
    template <class T, class Variant>
    void define() {
        if constexpr (std::is_void_v<Variant>)
            add_struct<T>({}, nullptr);
        else
            add_struct<T>({}, nullptr, config_traits<Variant>::tag, tag_name<T>());
    }

    template <class T>
    void add_nullable([[maybe_unused]] const config_value& base) {
        open_array("anyOf");
        open_table();
        // What an optional holds by default is a default for each of its fields.
        if constexpr (struct_field<T>)
            add_keywords<T>(base, reflected<T>::all_defaulted().has_default, writing::is_table(base));
        else
            add_keywords<T>();
        close();
        add_schema<std::monostate>();
        close();
    }

    template <class... Alternatives>
    void add_alternatives(const std::variant<Alternatives...>*) {
        using variant = std::variant<Alternatives...>;
        open_array("anyOf");
        (add_alternative<Alternatives, variant>(), ...);
        close();
    }

    template <class T, class Variant>
    void add_alternative() {
        open_table();
        if constexpr (struct_field<T> && requires { config_traits<Variant>::tag; })
            refer_to<T>(&schema_writer::define<T, Variant>);
        else
            add_keywords<T>();
        close();
    }

    template <class T>
    void add_list() {
        add_type("array");
        if constexpr (is_tuple_field<T>) {
            open_array("prefixItems");
            [this]<std::size_t... Index>(std::index_sequence<Index...>) {
                (this->add_schema<std::tuple_element_t<Index, T>>(), ...);
            }(std::make_index_sequence<std::tuple_size_v<T>>{});
            close();
        } else {
            add_schema<typename T::value_type>("items");
        }
        if constexpr (is_tuple_field<T> || is_array_field<T>)
            for (const char* const bound : {"minItems", "maxItems"}) add_number(bound, std::tuple_size_v<T>);
    }

    template <class Map>
    void add_entries() {
        add_schema<typename Map::mapped_type>("additionalProperties");
    }

    template <class Key>
    void add_key_pattern() {
        if constexpr (enum_field<Key> || integer_field<Key>) {
            open_table("propertyNames");
            if constexpr (enum_field<Key>)
                add_scalar<Key>();
            else
                add_member("pattern", integer_pattern);
            close();
        }
    }

    template <class T>
    void add_struct(config_value base, const bool* marks, std::string_view tag = {},
                    std::string_view name = {}) {
        unbinder parts;
        parts.shortens_durations = true;
        if (!writing::is_table(base)) base = defaults_.emplace_back(parts.defaults<T>());
        add_type("object", tag.empty());
        open_struct table{reflected<T>::keys, reflected<T>::is_loose, base};
        open_table("properties");
        if (!tag.empty()) table.properties.push_back(add_tag(tag, name));
        add_properties<T>(table, marks, tag);
        close();
        add_spellings(table.properties);
        if (table.write_rest != nullptr)
            (this->*table.write_rest)();
        else
            refuse_other_keys();
    }

    template <class T>
    void add_properties(open_struct& table, const bool* outer, std::string_view tag) {
        using shape = reflected<T>;
        [[maybe_unused]] const typename shape::marks given = shape::defaulted(outer);
        [&]<class... Field>(std::tuple<Field...>*) {
            [[maybe_unused]] std::size_t at = 0;
            ((this->add_property<Field>(table, shape::fields[at].flatten, !shape::may_be_absent(given, at),
                                        given.inside(at), tag),
              ++at),
             ...);
        }(static_cast<typename shape::template types<std::tuple>*>(nullptr));
    }

    template <class Field>
    void add_property(open_struct& table, [[maybe_unused]] bool is_flattened, bool is_required,
                      const bool* marks, std::string_view tag) {
        if constexpr (struct_field<Field>)
            if (is_flattened) return add_properties<Field>(table, marks, tag);
        const config_field& field = table.fields[table.taken++];
        if constexpr (map_field<Field>)
            if (field.rest) table.write_rest = &schema_writer::add_entries<Field>;
        if (field.rest || (!tag.empty() && same_words(field.key, tag))) return;
        table.properties.push_back(open_property(field, table.is_loose, is_required));
        const bool was_secret = std::exchange(is_in_secret_, is_in_secret_ || field.secret);
        const config_value fallback = table.defaults[field.key];
        add_keywords<Field>(fallback, marks, true);
        if (!is_required && !is_in_secret_ && !struct_field<Field> && !holds_secret(shape_of<Field>()))
            add_default(fallback);
        is_in_secret_ = was_secret;
        close();
    }

    template <class T>
    void add_scalar() {
        if constexpr (std::same_as<T, std::monostate>) {
            add_member("type", "null");
        } else if constexpr (std::same_as<T, bool>) {
            add_boolean();
        } else if constexpr (integer_field<T> || std::floating_point<T>) {
            open_unless_expanded();
            add_member("type", integer_field<T> ? "integer" : "number");
            if constexpr (integer_field<T> || std::same_as<T, float>) {
                add_number("minimum", std::numeric_limits<T>::lowest());
                add_number("maximum", (std::numeric_limits<T>::max)());
            }
            close_unless_expanded();
        } else if constexpr (enum_field<T>) {
            std::vector<std::string_view> names;
            names.reserve(std::size(enum_names<T>::names));
            for (const auto& [name, value] : enum_names<T>::names) names.emplace_back(name);
            add_names(names, !lists_names<T>);
        } else if constexpr (duration_field<T>) {
            add_duration();
        } else if constexpr (std::same_as<T, byte_size>) {
            add_size();
        } else if constexpr (date_field<T>) {
            add_date(!std::same_as<T, time_of_day>, !std::same_as<T, date>);
        } else {
            add_text();
            if constexpr (is_fixed_string<T>) add_length(T::capacity);
        }
    }

    std::vector<definition> definitions_;
    std::deque<config_document> defaults_;
    bool is_in_secret_ = false;
};

} // namespace detail

// JSON Schema 2020-12 for the texts that load to T with these options, with the help and the defaults of its
// fields. Editors complete keys in the style `keys`.
template <detail::bindable T>
std::string config_schema(const config_options& options = {}, key_style keys = key_style::as_written) {
    return detail::schema_writer(options, keys).text_for<T>();
}

} // namespace rightmost
