// From the application's own types back to a document.
#pragma once

#include <rightmost/config/binding/binder.hpp>
#include <rightmost/support/encoding.hpp>

#include <bit>
#include <charconv>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace rightmost::detail {

// What kind of type a scalar has come from, which tells which other spellings mean the same.
enum class scalar_hint : std::uint32_t { none, plain, duration, size, enumerator };

inline scalar_hint hint_of(const config_value& scalar) {
    return static_cast<scalar_hint>(value_access::node(scalar).offset);
}

// The document has no text, so offsets are free: that of a struct's key is the number of its field, from 1,
// and that of a scalar is a scalar_hint.
class unbinder {
public:
    struct known_field {
        const config_field* field;
        bool is_loose;
    };

    std::vector<known_field> fields;
    std::vector<std::string_view> help; // by field
    bool omits_unset_fields = false;    // for a format that has no null
    std::string objection;              // to some value that cannot be written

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

    template <class T>
    void add(const T& field) {
        if constexpr (requires { config_traits<T>::write(field); }) {
            add(config_traits<T>::write(field));
        } else if constexpr (hooked_field<T>) {
            add_null("its type has `read` in lr::config_traits, but no `write`");
        } else if constexpr (std::derived_from<T, config_value>) {
            copy_value(builder_, field, {0, false});
        } else if constexpr (std::is_convertible_v<const T&, std::string_view> &&
                             !std::is_null_pointer_v<T>) {
            add_string(field, plain);
        } else if constexpr (struct_field<T>) {
            add_struct(field, {}, {});
        } else if constexpr (is_required_field<T>) {
            add(*field);
        } else if constexpr (is_optional_field<T> || pointer_field<T>) {
            field ? add(*field) : add_null();
        } else if constexpr (is_variant_field<T>) {
            std::visit(
                [this]<class Chosen>(const Chosen& chosen) {
                    if constexpr (requires { config_traits<T>::tag; })
                        this->add_struct(chosen, config_traits<T>::tag, tag_name<Chosen>());
                    else
                        this->add(chosen);
                },
                field);
        } else if constexpr (map_field<T>) {
            add_map(field);
        } else if constexpr (container_field<T> || is_tuple_field<T>) {
            const std::size_t first = builder_.open(0);
            if constexpr (is_tuple_field<T>)
                std::apply([this](const auto&... item) { (this->add(item), ...); }, field);
            else
                for (const typename T::value_type& item : field) add(item);
            builder_.close_array(first);
        } else {
            add_scalar(field);
        }
    }

    template <class T>
    void add_struct(const T& object, std::string_view tag, std::string_view name) {
        const std::size_t first = builder_.open(0), outer = path_.size();
        if (!tag.empty() && find_field(reflected<T>::fields, tag, true) == reflected<T>::count) {
            add_string(tag);
            add_string(name);
        }
        for (std::size_t at = 0; const config_field& field : reflected<T>::fields) {
            fields.push_back({&field, reflected<T>::is_loose});
            help.push_back(field.help);
            add_string(field.key, fields.size());
            write_key_step(path_, field.key, outer == 0);
            reflected<T>::visit(object, at++, [this](const auto& value) { this->add(value); });
            path_.resize(outer);
            if (!omits_unset_fields || builder_.last().type != node_type::null) continue;
            builder_.take_last();
            builder_.take_last();
        }
        static_cast<void>(builder_.close_table(first, true));
    }

    template <class Map>
    void add_map(const Map& map) {
        const std::size_t first = builder_.open(0);
        for (const auto& [key, value] : map) {
            if constexpr (std::is_convertible_v<decltype(key), std::string_view>) {
                add_string(key);
            } else {
                const config_document own = unbinder().document(key);
                if (!own.as_string() && !own.as_double() && !own.as_bool())
                    object_to("a key of the map is no string, number or boolean");
                add_string(own.as_string()                 ? std::string(*own.as_string())
                           : own.as_integer()              ? digits_of(*own.as_integer())
                           : own.as_unsigned()             ? digits_of(*own.as_unsigned())
                           : own.as_double()               ? digits_of(*own.as_double())
                           : own.as_bool().value_or(false) ? "true"
                                                           : "false");
            }
            add(value);
        }
        static_cast<void>(builder_.close_table(first, true));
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
                    return add_string(digits_of(static_cast<std::intmax_t>(ticks) * each) + unit.name,
                                      scalar_hint::duration);
            }
        add_null("the duration is no whole number of nanoseconds");
    }

    void add_size(std::uint64_t bytes) {
        std::size_t power = 0;
        for (; bytes != 0 && bytes % 1024 == 0; ++power) bytes /= 1024;
        add_string(digits_of(bytes) + (power == 0 ? "B" : std::string{"KMGTPE"[power - 1], 'i', 'B'}),
                   scalar_hint::size);
    }

    document_builder builder_{{}, 0, config_format::json};
    std::string path_;
};

} // namespace rightmost::detail
