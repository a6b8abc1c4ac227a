// Reflection of the fields of an aggregate, and of their names.
#pragma once

#include <boost/hana/basic_tuple.hpp>

#include <rightmost/support/utf8.hpp>

#include <cstddef>
#include <cstdlib>
#include <memory>
#include <string_view>
#include <type_traits>
#include <utility>

// Boost.PFR has names only from 1.84 on, and takes 100 fields.
namespace rightmost::detail::aggregates {

inline constexpr std::size_t most_fields = 128;

template <std::size_t>
struct any_field {
    // This is never called, but a type without linkage needs the definition.
    template <class T>
    operator T() const {
        std::abort();
    }
};

template <class T, std::size_t... Index>
constexpr bool takes(std::index_sequence<Index...>) {
    return requires { T{any_field<Index>{}...}; };
}

// Too few values will not do either if a later field has no default constructor.
template <class T, std::size_t Count = 0, bool HasFitted = false>
constexpr std::size_t count_fields() {
    if constexpr (constexpr bool fits = takes<T>(std::make_index_sequence<Count>{}); HasFitted && !fits)
        return Count - 1;
    else if constexpr (Count > most_fields)
        return Count;
    else
        return count_fields<T, Count + 1, fits>();
}

template <class T, bool IsEmpty>
struct any_base {
    template <class Base>
        requires(std::is_base_of_v<Base, T> && !std::is_same_v<Base, T> && std::is_empty_v<Base> == IsEmpty)
    operator Base() const {
        std::abort();
    }
};

// Bases come first among the values of an aggregate. The second test rules out a field that takes anything.
template <class T, bool IsEmpty, std::size_t... Before>
constexpr bool has_next_base(std::index_sequence<Before...>) {
    if constexpr (std::is_aggregate_v<T>)
        return requires { T{any_field<Before>{}..., any_base<T, IsEmpty>{}}; } &&
               !requires { T{any_field<Before>{}..., any_base<int, IsEmpty>{}}; };
    else
        return false;
}

template <class T, std::size_t Count = 0>
constexpr std::size_t count_empty_bases() {
    if constexpr (has_next_base<T, true>(std::make_index_sequence<Count>{}))
        return count_empty_bases<T, Count + 1>();
    else
        return Count;
}

template <class T>
constexpr bool has_base_with_data() {
    return has_next_base<T, false>(std::make_index_sequence<count_empty_bases<T>()>{});
}

template <class... Fields>
constexpr boost::hana::basic_tuple<Fields*...> addresses(Fields&... fields) {
    return boost::hana::basic_tuple<Fields*...>(std::addressof(fields)...);
}

// A structured binding needs a name for each field, so these write out one for each count.
#define RIGHTMOST_DETAIL_NAMES_2(n) n##0, n##1
#define RIGHTMOST_DETAIL_NAMES_4(n) RIGHTMOST_DETAIL_NAMES_2(n##0), RIGHTMOST_DETAIL_NAMES_2(n##1)
#define RIGHTMOST_DETAIL_NAMES_8(n) RIGHTMOST_DETAIL_NAMES_4(n##0), RIGHTMOST_DETAIL_NAMES_4(n##1)
#define RIGHTMOST_DETAIL_NAMES_16(n) RIGHTMOST_DETAIL_NAMES_8(n##0), RIGHTMOST_DETAIL_NAMES_8(n##1)
#define RIGHTMOST_DETAIL_NAMES_32(n) RIGHTMOST_DETAIL_NAMES_16(n##0), RIGHTMOST_DETAIL_NAMES_16(n##1)
#define RIGHTMOST_DETAIL_NAMES_64(n) RIGHTMOST_DETAIL_NAMES_32(n##0), RIGHTMOST_DETAIL_NAMES_32(n##1)
#define RIGHTMOST_DETAIL_BIND_1(count, ...)                                                                  \
    template <class T>                                                                                       \
    constexpr auto bound(T& object, std::integral_constant<std::size_t, (count)>) {                          \
        auto& [__VA_ARGS__] = object;                                                                        \
        return aggregates::addresses(__VA_ARGS__);                                                           \
    }
#define RIGHTMOST_DETAIL_BIND_2(count, ...)                                                                  \
    RIGHTMOST_DETAIL_BIND_1(count, __VA_ARGS__) RIGHTMOST_DETAIL_BIND_1((count) + 1, __VA_ARGS__, b)
#define RIGHTMOST_DETAIL_BIND_4(count, ...)                                                                  \
    RIGHTMOST_DETAIL_BIND_2(count, __VA_ARGS__)                                                              \
    RIGHTMOST_DETAIL_BIND_2((count) + 2, __VA_ARGS__, RIGHTMOST_DETAIL_NAMES_2(c))
#define RIGHTMOST_DETAIL_BIND_8(count, ...)                                                                  \
    RIGHTMOST_DETAIL_BIND_4(count, __VA_ARGS__)                                                              \
    RIGHTMOST_DETAIL_BIND_4((count) + 4, __VA_ARGS__, RIGHTMOST_DETAIL_NAMES_4(d))
#define RIGHTMOST_DETAIL_BIND_16(count, ...)                                                                 \
    RIGHTMOST_DETAIL_BIND_8(count, __VA_ARGS__)                                                              \
    RIGHTMOST_DETAIL_BIND_8((count) + 8, __VA_ARGS__, RIGHTMOST_DETAIL_NAMES_8(e))
#define RIGHTMOST_DETAIL_BIND_32(count, ...)                                                                 \
    RIGHTMOST_DETAIL_BIND_16(count, __VA_ARGS__)                                                             \
    RIGHTMOST_DETAIL_BIND_16((count) + 16, __VA_ARGS__, RIGHTMOST_DETAIL_NAMES_16(f))
#define RIGHTMOST_DETAIL_BIND_64(count, ...)                                                                 \
    RIGHTMOST_DETAIL_BIND_32(count, __VA_ARGS__)                                                             \
    RIGHTMOST_DETAIL_BIND_32((count) + 32, __VA_ARGS__, RIGHTMOST_DETAIL_NAMES_32(g))
#define RIGHTMOST_DETAIL_BIND_128(count, ...)                                                                \
    RIGHTMOST_DETAIL_BIND_64(count, __VA_ARGS__)                                                             \
    RIGHTMOST_DETAIL_BIND_64((count) + 64, __VA_ARGS__, RIGHTMOST_DETAIL_NAMES_64(h))

RIGHTMOST_DETAIL_BIND_128(1, a)

#undef RIGHTMOST_DETAIL_NAMES_2
#undef RIGHTMOST_DETAIL_NAMES_4
#undef RIGHTMOST_DETAIL_NAMES_8
#undef RIGHTMOST_DETAIL_NAMES_16
#undef RIGHTMOST_DETAIL_NAMES_32
#undef RIGHTMOST_DETAIL_NAMES_64
#undef RIGHTMOST_DETAIL_BIND_1
#undef RIGHTMOST_DETAIL_BIND_2
#undef RIGHTMOST_DETAIL_BIND_4
#undef RIGHTMOST_DETAIL_BIND_8
#undef RIGHTMOST_DETAIL_BIND_16
#undef RIGHTMOST_DETAIL_BIND_32
#undef RIGHTMOST_DETAIL_BIND_64
#undef RIGHTMOST_DETAIL_BIND_128

template <class T>
inline constexpr std::size_t field_count = count_fields<T>() - count_empty_bases<T>();

template <std::size_t Index>
struct field_at {
    template <class T>
    constexpr auto& operator()(T& object) const {
        return *boost::hana::at_impl<boost::hana::basic_tuple_tag>::apply(
            aggregates::bound(object,
                              std::integral_constant<std::size_t, field_count<std::remove_const_t<T>>>{}),
            std::integral_constant<std::size_t, Index>{});
    }
};

// An object that is never constructed, so that the compiler can spell the addresses of its fields.
template <class T>
union unmade {
    char none;
    T object;

    constexpr unmade() : none() {}
    constexpr ~unmade() {} // NOLINT(modernize-use-equals-default)
};

#if defined(__clang__) && __clang_major__ < 19
// To Clang 14 the union is not a literal type if T has a field such as a std::map.
template <class T>
inline const unmade<T> unmade_one{};
#else
template <class T>
inline constexpr unmade<T> unmade_one{};
#endif

// Clang takes the address of a field as a template's argument only inside a class.
template <class T>
struct address {
    const T* of;
};

template <class T>
address(const T*) -> address<T>;

template <auto... Values>
constexpr auto spelled() {
#if defined(__GNUC__)
    return std::string_view(__PRETTY_FUNCTION__, sizeof __PRETTY_FUNCTION__ - 1);
#else
    return std::string_view(__FUNCSIG__);
#endif
}

constexpr std::string_view last_word(std::string_view text) {
    while (!text.empty() && !is_word_byte(byte_of(text.back()))) text.remove_suffix(1);
    std::size_t first = text.size();
    while (first != 0 && is_word_byte(byte_of(text[first - 1]))) --first;
    return text.substr(first);
}

// Copies the name, so that the program does not hold the whole function signature.
template <std::size_t Size>
struct name_text {
    char characters[Size + 1]{};

    constexpr explicit name_text(std::string_view name) { name.copy(characters, Size); }
};

template <class T, std::size_t Index>
struct field_name {
    static constexpr std::string_view found() {
        return last_word(spelled<address{std::addressof(field_at<Index>{}(unmade_one<T>.object))}>());
    }

    static constexpr name_text<found().size()> text{found()};

    static constexpr const char* c_str() { return text.characters; }
};

} // namespace rightmost::detail::aggregates
