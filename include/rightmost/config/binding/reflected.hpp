// A struct's fields, and which of them have defaults.
#pragma once

#include <rightmost/config/binding/field_types.hpp>

#include <array>
#include <concepts>
#include <cstddef>
#include <memory>
#include <span>
#include <string_view>
#include <tuple>
#include <type_traits>

namespace rightmost::detail {

template <class T>
concept declares_defaults_outside =
    requires { config_traits<T>::defaults; } || requires(T& object) { config_traits<T>::defaults(object); };

template <class T>
using defaults_source = std::conditional_t<declares_defaults_outside<T>, config_traits<T>, T>;

template <class T>
concept lists_defaults = requires(T& object) { defaults_source<T>::defaults(object); };

// Not a concept: where T occurs only inside `decltype`, Clang 22 reuses the answer for another T.
template <class T>
inline constexpr bool defaults_everything = [] {
    if constexpr (requires { static_cast<const bool*>(&defaults_source<T>::defaults); })
        return defaults_source<T>::defaults;
    else
        return plain_struct<T>;
}();

template <class T, std::size_t... Index>
auto plain_fields(std::index_sequence<Index...>) -> boost::hana::tuple<
    boost::hana::pair<aggregates::field_name<T, Index>, aggregates::field_at<Index>>...>*;

template <class T>
struct reflected_base {
    template <class Base>
        requires(std::is_base_of_v<Base, T> && sizeof(Base) != sizeof(T) && !std::is_empty_v<Base> &&
                 boost::hana::Struct<Base>::value)
    operator Base() const;
};

// A pointer to what Hana's `accessors` would give.
template <class T>
auto fields_of() {
    constexpr bool hides_fields = [] {
        if constexpr (plain_struct<T>)
            return aggregates::has_base_with_data<T>();
        else if constexpr (std::is_aggregate_v<T> && requires { typename T::hana_accessors_impl; })
            return requires { T{reflected_base<T>{}}; } && !requires { T{reflected_base<int>{}}; };
        else
            return false;
    }();
    static_assert(!hides_fields,
                  "rightmost cannot read a struct that derives from one with fields; make the base a "
                  "member, or list all fields with BOOST_HANA_ADAPT_STRUCT");
    if constexpr (hides_fields) {
        return static_cast<boost::hana::tuple<>*>(nullptr);
    } else if constexpr (plain_struct<T>) {
        constexpr std::size_t count = aggregates::field_count<T>;
        static_assert(count <= aggregates::most_fields,
                      "rightmost reads up to 128 fields of a struct; nest structs for more");
        return decltype(plain_fields<T>(
            std::make_index_sequence<count <= aggregates::most_fields ? count : 0>{})){};
    } else {
        return static_cast<decltype(boost::hana::accessors<T>())*>(nullptr);
    }
}

template <class T, class Fields = std::remove_pointer_t<decltype(fields_of<T>())>>
struct reflected;

// Not constexpr, so that the compiler shows its name.
inline void config_traits_fields_names_a_member_that_the_struct_lacks() {}

template <class T, std::size_t Count>
constexpr std::array<config_field, Count> described(std::array<config_field, Count> fields) {
    if constexpr (requires { config_traits<T>::fields; })
        for (const config_field& given : config_traits<T>::fields) {
            std::size_t at = 0;
            while (at < Count && fields[at].name != given.name) ++at;
            if (at == Count) config_traits_fields_names_a_member_that_the_struct_lacks();
            fields[at] = given;
        }
    for (config_field& each : fields)
        if (each.key.empty()) each.key = each.name;
    return fields;
}

template <class T>
constexpr std::span<const config_field> keys_inside() {
    if constexpr (struct_field<T>)
        return reflected<T>::keys;
    else
        return {};
}

// Calls `use` with each field of a struct, but for a flattened field with each of its `Types`' keys.
template <class... Types>
constexpr void for_each_key(std::span<const config_field> fields, const auto& use) {
    const std::span<const config_field> inside[]{keys_inside<Types>()..., {}};
    for (std::size_t at = 0; at < fields.size(); ++at)
        for (config_field each : fields[at].flatten ? inside[at] : fields.subspan(at, 1)) {
            each.secret = each.secret || fields[at].secret;
            use(each);
        }
}

constexpr std::size_t count_rest(std::span<const config_field> keys) {
    std::size_t found = 0;
    for (const config_field& each : keys) found += each.rest ? 1 : 0;
    return found;
}

constexpr bool has_distinct_keys(std::span<const config_field> keys, bool is_loose) {
    for (std::size_t at = 0; at < keys.size(); ++at)
        if (any_key(keys[at],
                    [&](std::string_view key) { return find_field(keys.first(at), key, is_loose) != at; }))
            return false;
    return true;
}

// The keys of T's table, in order.
template <class T, class... Types>
constexpr auto flattened_keys() {
    using shape = reflected<T>;
    if constexpr (!shape::has_keyless_field) {
        return shape::fields;
    } else {
        constexpr auto is_only_on = [](bool config_field::* flag, std::array<bool, shape::count> fits) {
            for (std::size_t at = 0; at < fits.size(); ++at)
                if (shape::fields[at].*flag && !fits[at]) return false;
            return true;
        };
        static_assert(
            is_only_on(&config_field::flatten, {struct_field<Types>...}),
            "rightmost: a field with `flatten` must be a struct, without `read` in lr::config_traits");
        static_assert(is_only_on(&config_field::rest, {(map_field<Types> && !hooked_field<Types>)...}),
                      "rightmost: a field with `rest` must be a map, without `read` in lr::config_traits");
        constexpr std::size_t count = [] {
            std::size_t found = 0;
            for_each_key<Types...>(shape::fields, [&](const config_field&) { ++found; });
            return found;
        }();
        constexpr std::array<config_field, count> keys = [] {
            std::array<config_field, count> found{};
            std::size_t at = 0;
            for_each_key<Types...>(shape::fields, [&](const config_field& each) { found[at++] = each; });
            return found;
        }();
        static_assert(count_rest(keys) <= 1, "rightmost: only one field of a table can have `rest`");
        static_assert(
            has_distinct_keys(keys, shape::is_loose),
            "rightmost: with `flatten`, two fields of this struct have the same key; give one another `key`");
        return keys;
    }
}

template <class T>
constexpr bool must_be_given() {
    if constexpr (struct_field<T>)
        return reflected<T>::has_required;
    else
        return is_required_field<T>;
}

// The standard's wrappers declare == even where their contents have none.
template <class T>
inline constexpr bool has_equality = std::equality_comparable<T>;
template <template <class...> class Wrapper, class... Content>
inline constexpr bool has_equality<Wrapper<Content...>> =
    std::equality_comparable<Wrapper<Content...>> && (has_equality<Content> && ...);

// Whether two fields can be seen to differ. A user's own type may give no way to tell.
template <class T>
constexpr bool differ(const T& one, const T& other) {
    if constexpr (struct_field<T>) {
        return reflected<T>::any_differs(one, other);
    } else if constexpr (is_optional_field<T>) {
        return one && other ? detail::differ(*one, *other) : one || other;
    } else if constexpr (!hooked_field<T> && container_field<T>) {
        auto theirs = other.begin();
        for (auto mine = one.begin(); mine != one.end(); ++mine, ++theirs) {
            if (theirs == other.end()) return true;
            if constexpr (map_field<T>) {
                if (detail::differ(mine->first, theirs->first) ||
                    detail::differ(mine->second, theirs->second))
                    return true;
            } else if (detail::differ<typename T::value_type>(*mine, *theirs)) {
                return true;
            }
        }
        return theirs != other.end();
    } else if constexpr (hooked_field<T> || compound_field<T> ? has_equality<T>
                                                              : std::equality_comparable<T>) {
        // NaN does not differ from NaN.
        return one != other && (one == one || other == other);
    } else {
        return false;
    }
}

// A struct has a mark for each field, which tells whether it has a default. After these come the marks of the
// fields that are structs themselves. An outer struct passes those down as `outer`, so that its defaults
// reach them. `outer` is null where there is no outer struct.
template <class T>
constexpr std::size_t mark_count() {
    if constexpr (struct_field<T>)
        return reflected<T>::all_marks;
    else
        return 0;
}

// Whether a function named `defaults` belongs to T or to a struct in it.
template <class T>
constexpr bool runs_defaults() {
    if constexpr (struct_field<T>)
        return lists_defaults<T> || reflected<T>::nests_defaults;
    else
        return false;
}

template <class T>
constexpr bool needs_no_key([[maybe_unused]] const bool* outer) {
    if constexpr (struct_field<T>) {
        const auto given = reflected<T>::defaulted(outer);
        for (std::size_t field = 0; field != reflected<T>::count; ++field)
            if (!reflected<T>::may_be_absent(given, field)) return false;
        return true;
    } else {
        return is_optional_field<T> || pointer_field<T>;
    }
}

// The fields of a struct, as packs.
template <class T, class... Name, class... Accessor>
struct reflected<T, boost::hana::tuple<boost::hana::pair<Name, Accessor>...>> {
    template <class Get>
    using type_of = std::remove_reference_t<std::invoke_result_t<Get, T&>>;

    static constexpr std::size_t count = sizeof...(Name);
    static constexpr std::array<config_field, count> fields =
        described<T, count>({config_field{Name::c_str()}...});
    static constexpr bool is_loose = plain_struct<T>; // about how a key is spelled
    static constexpr bool has_keyless_field = [] {
        for (const config_field& each : fields)
            if (!has_key(each)) return true;
        return false;
    }();
    static constexpr auto keys = flattened_keys<T, type_of<Accessor>...>();
    static constexpr bool is_required[count + 1]{must_be_given<type_of<Accessor>>()..., false};
    static constexpr bool has_required = (must_be_given<type_of<Accessor>>() || ...);
    static constexpr std::size_t all_marks = (count + ... + mark_count<type_of<Accessor>>());
    static constexpr bool nests_defaults = (runs_defaults<type_of<Accessor>>() || ...);

    struct marks {
        bool has_default[all_marks + 1]; // a struct may have no fields

        [[nodiscard]] constexpr const bool* inside(std::size_t field) const {
            return has_default + first_inner.of[field];
        }
    };

    static constexpr marks all_defaulted() {
        marks given{};
        for (bool& mark : given.has_default) mark = true;
        return given;
    }

    // Out of line, so that its sample is not in the frames of a recursive struct's binding.
    RIGHTMOST_DETAIL_NOINLINE static constexpr marks defaulted([[maybe_unused]] const bool* outer) {
        if constexpr (defaults_everything<T>) {
            return all_defaulted();
        } else {
            marks given{};
            if (outer != nullptr)
                for (std::size_t i = 0; i != all_marks; ++i) given.has_default[i] = outer[i];
            if constexpr (lists_defaults<T>) {
                T sample{};
                mark_listed(sample, defaults_source<T>::defaults(sample), given.has_default);
            }
            return given;
        }
    }

    static constexpr void mark_listed([[maybe_unused]] T& sample, [[maybe_unused]] const auto& listed,
                                      [[maybe_unused]] bool* given) {
        [[maybe_unused]] bool* inner = given + count;
        (mark_if_listed(Accessor{}(sample), listed, *given++, inner), ...);
    }

    static constexpr bool may_be_absent(const marks& given, std::size_t field) {
        [[maybe_unused]] std::size_t at = 0;
        return !is_required[field] &&
               (given.has_default[field] || fields[field].rest ||
                ((at++ == field && needs_no_key<type_of<Accessor>>(given.inside(field))) || ...));
    }

    // Inner structs come first, so that an outer one has the last word.
    static constexpr void set_defaults([[maybe_unused]] T& object,
                                       [[maybe_unused]] const bool* outer = nullptr) {
        if constexpr (nests_defaults) {
            // The marks matter only to member initialisers, and a trivial constructor runs none.
            const marks given = std::is_trivially_default_constructible_v<T> ? marks{} : defaulted(outer);
            std::size_t field = 0;
            (set_inner_defaults(Accessor{}(object), given, field++), ...);
        }
        if constexpr (lists_defaults<T>) static_cast<void>(defaults_source<T>::defaults(object));
    }

    static constexpr bool any_differs([[maybe_unused]] const T& one, [[maybe_unused]] const T& other) {
        return (detail::differ(Accessor{}(one), Accessor{}(other)) || ...);
    }

    // Calls `use` with the field at that index.
    static constexpr void visit([[maybe_unused]] auto& object, [[maybe_unused]] std::size_t field,
                                [[maybe_unused]] const auto& use) {
        static_cast<void>(((field-- == 0 && (use(Accessor{}(object)), true)) || ...));
    }

    template <template <class...> class List>
    using types = List<type_of<Accessor>...>;

private:
    struct starts {
        std::size_t of[count + 1];
    };

    static constexpr starts first_inner = [] {
        starts found{{count, mark_count<type_of<Accessor>>()...}};
        for (std::size_t field = 0; field != count; ++field) found.of[field + 1] += found.of[field];
        return found;
    }();

    template <class Field>
    static constexpr void mark_if_listed(Field& field, const auto& listed, bool& mark,
                                         [[maybe_unused]] bool*& inner) {
        mark = mark || is_among(field, listed);
        if constexpr (struct_field<Field>) {
            reflected<Field>::mark_listed(field, listed, inner);
            for (const bool* const end = inner + mark_count<Field>(); inner != end; ++inner)
                *inner = *inner || mark;
        }
    }

    // Reflection can see a member initialiser only if it gives another value than `{}` does.
    template <class Field>
    static constexpr void set_inner_defaults([[maybe_unused]] Field& field,
                                             [[maybe_unused]] const marks& given,
                                             [[maybe_unused]] std::size_t number) {
        if constexpr (runs_defaults<Field>())
            if (!given.has_default[number] || !detail::differ(field, Field{}))
                reflected<Field>::set_defaults(field, given.inside(number));
    }

    template <class Field, class... Listed>
    static constexpr bool is_among(const Field& field, const std::tuple<Listed&...>& listed) {
        return std::apply([&](const Listed&... each) { return (is_same_object(field, each) || ...); },
                          listed);
    }

    template <class One, class Other>
    static constexpr bool is_same_object(const One& one, const Other& other) {
        if constexpr (std::same_as<One, Other>)
            return std::addressof(one) == std::addressof(other);
        else
            return false;
    }
};

} // namespace rightmost::detail
