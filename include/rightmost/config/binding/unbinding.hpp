// From the application's own types back to a document.
#pragma once

#include <rightmost/config/binding/binder.hpp>
#include <rightmost/support/encoding.hpp>

#include <bit>
#include <charconv>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace rightmost::detail {

// What kind of type a scalar has come from, which tells which other spellings mean the same.
enum class scalar_hint : std::uint32_t { none, plain, duration, size, enumerator };

inline scalar_hint hint_of(const config_value& scalar) {
    return static_cast<scalar_hint>(value_access::node(scalar).offset);
}

// The same for an array or a table.
enum class container_hint : std::uint32_t { none, from_struct, from_set };

inline bool is_from(const config_value& whole, container_hint hint) {
    return whole.kind() >= value_kind::array &&
           value_access::node(whole).offset == static_cast<std::uint32_t>(hint);
}

// The document has no text, so its offsets are put to other uses. The offset of a struct's key is the number
// of its field, from 1, and the offset of a value is a hint.
class unbinder {
public:
    struct known_field {
        const config_field* field;
        bool is_loose;
        bool is_secret;
        config_value fallback; // what it holds if its key is absent; missing if it needs a key
    };

    std::vector<known_field> fields;
    std::vector<std::string_view> help; // by field
    bool omits_unset_fields = false;    // for a format that has no null
    bool finds_defaults = false;        // set each field's `fallback`
    bool shortens_durations = false;    // write 3000 ms as "3s"
    std::string objection;              // why some value cannot be written

    // The field of a member of the document, or null for an entry of a map.
    [[nodiscard]] const known_field* field_of(const config_member& member) const {
        const std::size_t number = value_access::node(member.key_value).offset;
        return number == 0 ? nullptr : &fields[number - 1];
    }

    // What an empty table would load to.
    template <struct_field T>
    config_document defaults() {
        T fresh{};
        reflected<T>::set_defaults(fresh);
        return document(fresh);
    }

    template <class T>
    config_document document(const T& object) {
        add(object);
        return std::move(builder_).finish();
    }

private:
    static constexpr auto plain = static_cast<std::size_t>(scalar_hint::plain);

    void add_string(std::string_view text, scalar_hint hint) {
        add_string(text, static_cast<std::size_t>(hint));
    }

    void add_string(std::string_view text, std::size_t offset = 0) {
        if (end_of_utf8(text) != text.size()) object_to("a string is not UTF-8");
        builder_.add(string_node(builder_, text, offset));
    }

    void object_to(std::string_view why) {
        if (objection.empty()) objection = (path_.empty() ? "" : path_ + ": ").append(why);
    }

    void add_null(std::string_view why = {}) {
        if (!why.empty()) object_to(why);
        builder_.add(make_node(node_type::null, 0));
    }

    template <class Number>
    static std::string digits_of(Number number, auto... format) {
        char digits[400];
        return {digits, std::to_chars(digits, digits + sizeof digits, number, format...).ptr};
    }

    // `base` and `marks` are the defaults that an outer struct gives to the field.
    template <class T>
    void add(const T& field, [[maybe_unused]] const config_value& base = {},
             [[maybe_unused]] const bool* marks = nullptr) {
        if constexpr (requires { config_traits<T>::write(field); }) {
            const bool was_in_hook = std::exchange(is_in_hook_, true);
            add(config_traits<T>::write(field));
            is_in_hook_ = was_in_hook;
        } else if constexpr (hooked_field<T>) {
            add_null("its type has `read` in lr::config_traits, but no `write`");
        } else if constexpr (std::derived_from<T, config_value>) {
            copy_value(builder_, field, {0, false});
        } else if constexpr (std::is_convertible_v<const T&, std::string_view> &&
                             !std::is_null_pointer_v<T>) {
            add_string(field, plain);
        } else if constexpr (struct_field<T>) {
            add_struct(field, {}, {}, base, marks);
        } else if constexpr (is_required_field<T>) {
            add(*field, base);
        } else if constexpr (is_optional_field<T>) {
            field ? add_over_default(*field, base) : add_null();
        } else if constexpr (pointer_field<T>) {
            field ? add(*field) : add_null();
        } else if constexpr (is_variant_field<T>) {
            std::visit(
                [this]<class Chosen>(const Chosen& chosen) {
                    if constexpr (requires { config_traits<T>::tag; })
                        this->add_struct(chosen, config_traits<T>::tag, tag_name<Chosen>(), {}, nullptr);
                    else
                        this->add(chosen);
                },
                field);
        } else if constexpr (map_field<T>) {
            const std::size_t first = builder_.open(0);
            add_entries(field, {});
            static_cast<void>(builder_.close_table(first, true));
        } else if constexpr (container_field<T> || is_tuple_field<T>) {
            const std::size_t first = builder_.open(
                static_cast<std::size_t>(set_field<T> ? container_hint::from_set : container_hint::none));
            if constexpr (is_tuple_field<T>)
                std::apply(
                    [&](const auto&... item) {
                        [[maybe_unused]] std::size_t at = 0;
                        (this->add(item, base[at++]), ...);
                    },
                    field);
            else
                for (const typename T::value_type& item : field) add(item);
            builder_.close_array(first);
        } else {
            add_scalar(field);
        }
    }

    // What an optional holds by default is a default for each of its fields.
    template <class T>
    void add_over_default(const T& field, [[maybe_unused]] const config_value& base) {
        if constexpr (struct_field<T>)
            if (base.kind() == value_kind::table)
                return add(field, base, reflected<T>::all_defaulted().has_default);
        add(field);
    }

    // The keys of the current table, and how many of them have been added.
    struct open_table {
        std::span<const config_field> keys;
        bool is_loose;
        config_value defaults;
        std::size_t taken = 0;
    };

    template <class T>
    void add_struct(const T& object, std::string_view tag, std::string_view name, config_value base,
                    const bool* marks) {
        const std::size_t first = builder_.open(static_cast<std::size_t>(container_hint::from_struct));
        if (!tag.empty() && find_field(reflected<T>::keys, tag, true) == reflected<T>::keys.size()) {
            add_string(tag);
            add_string(name);
        }
        if constexpr (std::default_initializable<T>)
            if (finds_defaults && base.kind() != value_kind::table) {
                config_document& known = defaults_[&reflected<T>::count];
                if (!known.exists()) {
                    unbinder plain_parts;
                    plain_parts.shortens_durations = shortens_durations;
                    known = plain_parts.defaults<T>();
                }
                base = known;
            }
        open_table table{reflected<T>::keys, reflected<T>::is_loose, base};
        add_fields(object, table, marks);
        static_cast<void>(builder_.close_table(first, true));
    }

    template <class T>
    void add_fields(const T& object, open_table& table, const bool* outer) {
        using shape = reflected<T>;
        const typename shape::marks given =
            finds_defaults ? shape::defaulted(outer) : typename shape::marks{};
        for (std::size_t at = 0; at < shape::count; ++at)
            shape::visit(object, at, [&]<class Field>(const Field& value) {
                if constexpr (shape::has_keyless_field && struct_field<Field>)
                    if (shape::fields[at].flatten) return this->add_fields(value, table, given.inside(at));
                const config_field& field = table.keys[table.taken++];
                if constexpr (shape::has_keyless_field && map_field<Field>)
                    if (field.rest) return this->add_entries(value, table);
                const std::size_t outer_path = path_.size();
                const bool was_secret =
                    this->begin_field(field, table, finds_defaults && shape::may_be_absent(given, at));
                this->add(value, table.defaults[field.key], struct_field<Field> ? given.inside(at) : nullptr);
                this->end_field(outer_path, was_secret);
            });
    }

    // Returns whether the enclosing field is a secret.
    bool begin_field(const config_field& field, const open_table& table, bool may_be_absent) {
        const config_value fallback = table.defaults[field.key];
        // A user's `read` need not know the defaults of the struct that their `write` gives.
        const bool has_default = may_be_absent && (!is_in_hook_ || fallback.kind() == value_kind::null);
        fields.push_back(
            {&field, table.is_loose, is_in_secret_ || field.secret, has_default ? fallback : config_value{}});
        help.push_back(field.help);
        add_string(field.key, fields.size());
        write_key_step(path_, field.key, path_.empty());
        return std::exchange(is_in_secret_, fields.back().is_secret);
    }

    void end_field(std::size_t outer_path, bool was_secret) {
        path_.resize(outer_path);
        is_in_secret_ = was_secret;
        if (!omits_unset_fields || builder_.last().type != node_type::null) return;
        builder_.take_last();
        builder_.take_last();
    }

    // `table` is that of the struct for a field with `rest`, and otherwise empty.
    template <class Map>
    void add_entries(const Map& map, const open_table& table) {
        for (const auto& [key, value] : map) {
            if constexpr (std::is_convertible_v<decltype(key), std::string_view>)
                add_key(key, table);
            else
                add_key(text_of_key(unbinder().document(key)), table);
            add(value);
        }
    }

    void add_key(std::string_view key, const open_table& table) {
        if (find_field(table.keys, key, table.is_loose) != table.keys.size())
            object_to(quoting("the map with `rest` has the key ", key, ", which belongs to a field").view());
        add_string(key);
    }

    std::string text_of_key(const config_value& key) {
        if (!key.as_string() && !key.as_double() && !key.as_bool())
            object_to("a key of the map is not a string, number or boolean");
        return key.as_string()                 ? std::string(*key.as_string())
               : key.as_integer()              ? digits_of(*key.as_integer())
               : key.as_unsigned()             ? digits_of(*key.as_unsigned())
               : key.as_double()               ? digits_of(*key.as_double())
               : key.as_bool().value_or(false) ? "true"
                                               : "false";
    }

    template <class T>
    void add_scalar(const T& field) {
        if constexpr (std::same_as<T, bool>) {
            builder_.add(make_node(node_type::boolean, plain, field ? 1U : 0U));
        } else if constexpr (integer_field<T>) {
            const auto bits = static_cast<std::uint64_t>(field); // NOLINT(*-signed-char-misuse)
            builder_.add(make_node(std::is_unsigned_v<T> && bits >> 63 != 0 ? node_type::large_integer
                                                                            : node_type::integer,
                                   plain, bits));
        } else if constexpr (std::floating_point<T>) {
            // By its own shortest digits, so that 0.1f is written as 0.1.
            auto wide = static_cast<double>(field);
            if constexpr (std::same_as<T, float>) read_number(digits_of(field), wide);
            builder_.add(make_node(node_type::floating, plain, std::bit_cast<std::uint64_t>(wide)));
        } else if constexpr (enum_field<T>) {
            for (const auto& [name, value] : enum_names<T>::names)
                if (value == field)
                    return add_string(name, lists_names<T> ? scalar_hint::plain : scalar_hint::enumerator);
            add_null("the value of the enum has no name");
        } else if constexpr (path_field<T>) {
            const std::u8string text = field.u8string();
            add_string(std::string(text.begin(), text.end()), plain);
        } else if constexpr (duration_field<T>) {
            add_duration(field.count(), T::period::num, T::period::den);
        } else if constexpr (std::same_as<T, byte_size>) {
            add_size(field.bytes);
        } else if constexpr (std::same_as<T, date>) {
            builder_.add(date_node(builder_, {field, {}, {}}));
        } else if constexpr (std::same_as<T, time_of_day>) {
            builder_.add(date_node(builder_, {{}, field, {}}));
        } else if constexpr (std::same_as<T, date_time>) {
            builder_.add(date_node(builder_, field));
        } else {
            static_assert(
                std::same_as<T, std::monostate> || std::is_null_pointer_v<T>,
                "rightmost cannot write a value of this type; give it `write` in lr::config_traits");
            add_null();
        }
    }

    void add_duration(auto ticks, std::intmax_t num, std::intmax_t den) {
        constexpr struct {
            std::intmax_t num, den;
            const char* name;
        } units[]{{86'400, 1, "d"}, {3'600, 1, "h"},      {60, 1, "min"},          {1, 1, "s"},
                  {1, 1'000, "ms"}, {1, 1'000'000, "us"}, {1, 1'000'000'000, "ns"}};
        for (const auto& unit : units)
            if (num % unit.num == 0 && unit.den % den == 0) {
                const std::intmax_t each = num / unit.num * (unit.den / den);
                if constexpr (std::floating_point<decltype(ticks)>)
                    return add_string(digits_of(static_cast<double>(ticks) * static_cast<double>(each),
                                                std::chars_format::fixed) +
                                          unit.name,
                                      scalar_hint::duration);
                else
                    return add_string(duration_text(static_cast<std::intmax_t>(ticks) * each, unit.name),
                                      scalar_hint::duration);
            }
        add_null("the duration is not a whole number of nanoseconds");
    }

    // The short form has the units that programs written in Go read too: "m" for minutes, and no days.
    [[nodiscard]] std::string duration_text(std::intmax_t count, std::string_view unit) const {
        constexpr struct {
            std::string_view name, larger;
            std::intmax_t ratio;
        } steps[]{
            {"ns", "us", 1'000}, {"us", "ms", 1'000}, {"ms", "s", 1'000}, {"s", "min", 60}, {"min", "h", 60}};
        if (!shortens_durations) return digits_of(count).append(unit);
        if (count == 0) return "0s";
        for (const auto& step : steps)
            if (unit == step.name && count % step.ratio == 0) {
                count /= step.ratio;
                unit = step.larger;
            }
        return digits_of(count).append(unit == "min" ? "m" : unit);
    }

    void add_size(std::uint64_t bytes) {
        std::size_t power = 0;
        for (; bytes != 0 && bytes % 1024 == 0; ++power) bytes /= 1024;
        add_string(digits_of(bytes) + (power == 0 ? "B" : std::string{"KMGTPE"[power - 1], 'i', 'B'}),
                   scalar_hint::size);
    }

    document_builder builder_{{}, 0, config_format::json};
    std::string path_;
    std::map<const void*, config_document> defaults_; // by type
    bool is_in_hook_ = false, is_in_secret_ = false;
};

} // namespace rightmost::detail
