// The types that a config can be bound to, and the traits by which users describe their own.
#pragma once

#include <rightmost/config/binding/aggregates.hpp>
#include <rightmost/config/binding/fixed_string.hpp>
#include <rightmost/config/document/value.hpp>
#include <rightmost/runtime/errors/result.hpp>
#include <rightmost/support/numbers.hpp>

#include <boost/hana/accessors.hpp>
#include <boost/hana/adapt_struct.hpp>
#include <boost/hana/define_struct.hpp>

#include <array>
#include <concepts>
#include <optional>
#include <span>
#include <string>
#include <tuple>
#include <type_traits>
#include <utility>
#include <variant>

namespace rightmost {

// Specialise it with some of these static members; docs/config-reference.md has their forms.
//   of any type   read, write
//   of an enum    names
//   of a struct   fields, validate; name, as an alternative of a variant; defaults, if Hana reflects it
//   of a variant  tag
template <class T>
struct config_traits {};

// An entry of `config_traits<T>::fields`.
struct config_field {
    std::string_view name;         // the name of the member
    std::string_view key = {};     // the key, if that is not the name
    std::string_view aliases = {}; // further keys, with blanks between them
    std::string_view help = {};
    bool secret = false;
    std::string_view env = {}; // the name of a variable that sets it, whatever the prefix of the others
    bool flatten = false;      // it is a struct whose keys stand in the enclosing table
    bool rest = false;         // it is a map that takes the keys that no field has
};

// A field whose key must be there.
template <class T>
class required {
public:
    using element_type = T;

    constexpr required() = default;

    template <std::convertible_to<T> From = T>
        requires(!std::same_as<std::remove_cvref_t<From>, required>)
    constexpr required(From&& value) : value_(static_cast<From&&>(value)) {}

    constexpr T& operator*() { return value_; }
    constexpr const T& operator*() const { return value_; }
    constexpr T* operator->() { return &value_; }
    constexpr const T* operator->() const { return &value_; }

    friend bool operator==(const required&, const required&) = default;

private:
    T value_{};
};

// A field that takes a number of bytes, or a text such as "64MiB" or "1.5 GB".
struct byte_size {
    std::uint64_t bytes = 0;

    friend constexpr bool operator==(const byte_size&, const byte_size&) = default;
};

namespace detail {

template <class T>
inline constexpr bool is_optional_field = false;
template <class T>
inline constexpr bool is_optional_field<std::optional<T>> = true;

template <class T>
inline constexpr bool is_array_field = false;
template <class T, std::size_t Size>
inline constexpr bool is_array_field<std::array<T, Size>> = true;

template <class T>
inline constexpr bool is_fixed_string = false;
template <std::size_t Capacity>
inline constexpr bool is_fixed_string<fixed_string<Capacity>> = true;

template <class T>
inline constexpr bool is_required_field = false;
template <class T>
inline constexpr bool is_required_field<required<T>> = true;

template <class T>
inline constexpr bool is_variant_field = false;
template <class... Alternatives>
inline constexpr bool is_variant_field<std::variant<Alternatives...>> = true;

template <class T>
inline constexpr bool is_tuple_field = false;
template <class... Items>
inline constexpr bool is_tuple_field<std::tuple<Items...>> = true;
template <class First, class Second>
inline constexpr bool is_tuple_field<std::pair<First, Second>> = true;

template <class T>
concept pointer_field = requires(T& owner, typename T::element_type* made) {
    owner.reset(made);
    *owner;
};

template <class T>
concept hooked_field = requires(config_value value) {
    { config_traits<T>::read(value) } -> std::convertible_to<result<T>>;
};

template <class T>
concept enum_field = std::is_enum_v<T>;

// Plain `char` is left out, because it could mean a letter or a number.
template <class T>
concept integer_field = integer<T> && !std::same_as<T, char>;

// Standard types are recognised by their members. That avoids their headers, and admits similar types.
template <class T>
concept string_field = std::same_as<typename T::traits_type::char_type, char> &&
                       requires(T& text) { text.assign("", std::size_t{0}); };

template <class T>
concept path_field = requires(T& path) { path.lexically_normal(); };

template <class T>
concept duration_field = std::is_arithmetic_v<typename T::rep> && requires(T& span) {
    T::period::den;
    span.count();
};

template <class T>
concept date_field = std::same_as<T, date> || std::same_as<T, time_of_day> || std::same_as<T, date_time>;

template <class T>
concept map_field = requires(T& map, typename T::key_type key) {
    typename T::mapped_type;
    map.contains(key);
    map.try_emplace(std::move(key));
};

template <class T>
concept set_field = !requires { typename T::mapped_type; } &&
                    requires(T& set, typename T::key_type key) { set.insert(std::move(key)); };

template <class T>
concept sequence_field = requires(T& items, typename T::value_type&& item) {
    items.emplace_back(std::move(item));
    items.clear();
};

template <class T>
concept container_field = is_array_field<T> || map_field<T> || set_field<T> || sequence_field<T>;

template <class T>
concept scalar_field =
    std::same_as<T, bool> || integer_field<T> || std::floating_point<T> || enum_field<T> || string_field<T> ||
    is_fixed_string<T> || path_field<T> || duration_field<T> || date_field<T> || std::same_as<T, byte_size> ||
    std::same_as<T, std::monostate> || std::same_as<T, config_document>;

template <class T>
concept plain_struct = std::is_aggregate_v<T> && std::is_class_v<T> && !boost::hana::Struct<T>::value &&
                       !container_field<T> && !scalar_field<T>;

template <class T>
concept struct_field = !hooked_field<T> && (boost::hana::Struct<T>::value || plain_struct<T>);

template <class T>
concept compound_field = !hooked_field<T> && (struct_field<T> || is_optional_field<T> || container_field<T> ||
                                              is_required_field<T> || pointer_field<T> ||
                                              is_variant_field<T> || is_tuple_field<T>);

// It does not look inside T, which may be recursive.
template <class T>
concept bindable =
    hooked_field<T> || (std::default_initializable<T> && (compound_field<T> || scalar_field<T>));

constexpr bool has_key(const config_field& field) { return !field.flatten && !field.rest; }

// Calls `use` with the key of a field and with each alias, until it returns true. Returns whether it has.
constexpr bool any_key(const config_field& field, const auto& use) {
    if (!has_key(field)) return false;
    if (use(field.key)) return true;
    for (std::string_view rest = field.aliases; !rest.empty();) {
        const std::string_view alias = rest.substr(0, rest.find(' '));
        if (!alias.empty() && use(alias)) return true;
        rest.remove_prefix(alias.size() + (alias.size() < rest.size() ? 1 : 0));
    }
    return false;
}

// Returns the index of the field that a key stands for, or else the number of fields. Keys tend to come in
// the order of the fields, so the search starts at `likely`.
constexpr std::size_t find_field(std::span<const config_field> fields, std::string_view key, bool is_loose,
                                 std::size_t likely = 0) {
    for (std::size_t i = 0; i < fields.size(); ++i)
        if (const std::size_t at = (likely + i) % fields.size(); fields[at].key == key && has_key(fields[at]))
            return at;
    const auto fits = [&](std::string_view own) { return is_loose ? same_words(own, key) : own == key; };
    for (std::size_t at = 0; at < fields.size(); ++at)
        if (any_key(fields[at], fits)) return at;
    return fields.size();
}

} // namespace detail
} // namespace rightmost
