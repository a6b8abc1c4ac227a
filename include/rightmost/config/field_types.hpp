// Which types a config can be bound to, and what a user says about their own.
#pragma once

#include <rightmost/config/fixed_string.hpp>
#include <rightmost/config/value.hpp>
#include <rightmost/dsl/as.hpp>

#include <boost/hana/accessors.hpp>
#include <boost/hana/adapt_struct.hpp>
#include <boost/hana/define_struct.hpp>

#include <array>
#include <concepts>
#include <optional>
#include <string>
#include <tuple>
#include <type_traits>
#include <utility>

namespace rightmost {

// Specialise it with one static member:
//   names     of an enum: a range of pairs of a name and an enumerator
//   read      of any type: a function from a config_value to a result<T>
//   defaults  of a struct: `true` if every field has one, or a function that takes a T& and gives std::tie of
//             the fields that have one. It may also be a static member of the struct itself.
template <class T>
struct config_traits {};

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
concept hooked_field = requires(config_value value) {
    { config_traits<T>::read(value) } -> std::convertible_to<result<T>>;
};

template <class T>
concept enum_field = std::is_enum_v<T> && requires { config_traits<T>::names; };

// Whether a `char` is a letter or a number is anybody's guess.
template <class T>
concept integer_field = integer<T> && !std::same_as<T, char>;

// The standard's types are known by their members, which spares their headers and admits their likes.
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
concept struct_field = !hooked_field<T> && boost::hana::Struct<T>::value;

template <class T>
concept compound_field = !hooked_field<T> && (struct_field<T> || is_optional_field<T> || is_array_field<T> ||
                                              map_field<T> || set_field<T> || sequence_field<T>);

// It does not look inside T, which may hold itself.
template <class T>
concept bindable =
    hooked_field<T> || (std::default_initializable<T> &&
                        (compound_field<T> || std::same_as<T, bool> || integer_field<T> ||
                         std::floating_point<T> || enum_field<T> || string_field<T> || is_fixed_string<T> ||
                         path_field<T> || duration_field<T> || date_field<T>));

} // namespace detail
} // namespace rightmost
