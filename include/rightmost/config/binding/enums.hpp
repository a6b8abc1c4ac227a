// The names of an enum's values.
#pragma once

#include <rightmost/config/binding/field_types.hpp>

#include <bit>
#include <cstddef>
#include <limits>
#include <string_view>
#include <type_traits>
#include <utility>

namespace rightmost::detail {

// GCC, and Clang before version 20, give a template no SFINAE-friendly test for a value outside an enum's
// range.
#if defined(__GNUC__)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wconversion"
#endif
#if defined(__clang__)
#if __has_warning("-Wenum-constexpr-conversion")
#pragma clang diagnostic ignored "-Wenum-constexpr-conversion"
#endif
#endif

// The compiler spells a value by its name if it has one. These are tried: -128 to 511, and the powers of two.
template <class Enum>
class own_names {
    using number = std::underlying_type_t<Enum>;

    // Without a fixed type, only the values that need no more bits than its own are constants.
    template <long long Value>
    static constexpr bool fits =
        Value >= static_cast<long long>((std::numeric_limits<number>::min)()) &&
        (Value < 0 || static_cast<unsigned long long>(Value) <=
                          static_cast<unsigned long long>((std::numeric_limits<number>::max)())) &&
        requires { typename std::integral_constant<Enum, static_cast<Enum>(Value)>; };

    template <long long Value, long long Limit>
    static constexpr long long furthest() {
        if constexpr (Value == Limit)
            return Value;
        else if constexpr (constexpr long long next =
                               Value <= 0 && Limit < 0 ? (Value == 0 ? -1 : 2 * Value) : 2 * Value + 1;
                           fits<next>)
            return furthest<next, Limit>();
        else
            return Value;
    }

    static constexpr long long least = furthest<0, -128>(),
                               most = furthest<0, (std::numeric_limits<long long>::max)()>();
    static constexpr long long dense = (most < 511 ? most : 511) - least + 1;

    static constexpr number value_at(long long place) {
        return place < dense ? static_cast<number>(least + place)
                             : static_cast<number>(512ULL << (place - dense));
    }

    // The highest bit of an unsigned 64-bit type is past `most`.
    static constexpr int bits = std::bit_width(static_cast<unsigned long long>(most)) +
                                (most >> 62 != 0 && std::is_unsigned_v<number> ? 1 : 0);
    static constexpr auto tried = static_cast<std::size_t>(dense + (bits > 9 ? bits - 9 : 0));

    template <std::size_t... Place>
    static constexpr std::string_view signature(std::index_sequence<Place...>) {
        return aggregates::spelled<static_cast<Enum>(value_at(Place))...>();
    }

    // From the last value to the first. A comma inside brackets is part of the type's name.
    static constexpr void for_names(const auto& visit) {
        const std::string_view whole = signature(std::make_index_sequence<tried>{});
        const char* const first = whole.data();
        const char* end = first + whole.size();
        while (!is_word_byte(byte_of(end[-1]))) --end;
        for (std::size_t place = tried; place-- > 0;) {
            const char* at = end;
            while (byte_of(at[-1]) > '/' && at[-1] != ':' && at[-1] != '<' && at[-1] != '{') --at;
            if (byte_of(*at) > '9')
                visit(std::string_view(at, end), static_cast<Enum>(value_at(static_cast<long long>(place))));
            for (int depth = 0; at != first && (*at != ',' || depth != 0); --at)
                depth += *at == '>' || *at == ')' ? 1 : *at == '<' || *at == '(' ? -1 : 0;
            end = at;
        }
    }

    struct listing {
        std::size_t count = 0, size = 0;
        char characters[16'384]{};
        std::size_t first[tried + 1]{};
        Enum values[tried]{};
    };

    static constexpr listing all = [] {
        listing made;
        for_names([&](std::string_view name, Enum value) {
            made.size += name.copy(made.characters + made.size, name.size());
            made.values[made.count] = value;
            made.first[++made.count] = made.size;
        });
        return made;
    }();

    static constexpr aggregates::name_text<all.size> text{{all.characters, all.size}};

public:
    static constexpr auto names = [] {
        std::array<std::pair<std::string_view, Enum>, all.count> made{};
        for (std::size_t at = 0; at < all.count; ++at)
            made[all.count - 1 - at] = {{text.characters + all.first[at], all.first[at + 1] - all.first[at]},
                                        all.values[at]};
        return made;
    }();
};

#if defined(__GNUC__)
#pragma GCC diagnostic pop
#endif

template <class Enum>
concept lists_names = requires { config_traits<Enum>::names; };

template <class Enum>
using enum_names = std::conditional_t<lists_names<Enum>, config_traits<Enum>, own_names<Enum>>;

} // namespace rightmost::detail
