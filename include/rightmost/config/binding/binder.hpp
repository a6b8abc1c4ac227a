// Binding a value to the application's own types.
#pragma once

#include <rightmost/config/binding/item_cursor.hpp>
#include <rightmost/config/binding/reflected.hpp>
#include <rightmost/config/binding/table_binder.hpp>
#include <rightmost/config/document/failures.hpp>
#include <rightmost/support/type_name.hpp>

#include <array>
#include <optional>
#include <span>
#include <string_view>
#include <utility>

namespace rightmost::detail {

// What a variant's tag says for this alternative.
template <class T>
constexpr std::string_view tag_name() {
    if constexpr (requires { config_traits<T>::name; })
        return config_traits<T>::name;
    else
        return aggregates::last_word(type_name<T>());
}

// Fills objects in place and builds its messages out of line, to keep a recursive struct's frames small.
class binder : public table_binder {
public:
    // For a file that is saved without its secrets: a secret may be absent even if it is required, and no
    // `validate` runs for a struct that lacks one.
    bool may_lack_secrets = false;
    std::size_t absent_secrets = 0;

    // `trials` counts the failed attempts to fit an alternative of a variant.
    constexpr binder(const config_store& document, bool allows_unknown_keys, std::size_t& trials)
        : table_binder(document), allows_unknown_keys_(allows_unknown_keys), trials_(trials) {}

    // `outer` has the marks of a struct's fields that have defaults from outside it.
    template <class T>
    constexpr void fill(const config_place& place, T& field, [[maybe_unused]] const bool* outer = nullptr) {
        // Asserts a bool and not the concept itself, which Clang would explain at length.
        constexpr bool is_bindable = bindable<T>;
        static_assert(
            is_bindable,
            "rightmost cannot read a field of this type. A std::string_view would dangle: use std::string "
            "or lr::fixed_string<N>. A class that is not an aggregate needs Hana's ADAPT_STRUCT, or `read` "
            "in "
            "lr::config_traits");
        if constexpr (!hooked_field<T> && !std::same_as<T, config_document>)
            if ((place.node().type == node_type::null || (is_string(place) && place.node().count() == 0)) &&
                refuses_lone_property(place))
                return;
        if constexpr (hooked_field<T>) {
            read_hooked<T>(place, [&field](T&& given) { field = std::move(given); });
        } else if constexpr (compound_field<T>) {
            if (place.depth > deepest) return too_deep(place);
            if constexpr (struct_field<T> || container_field<T>)
                if (place.is_yaml && store.is_left_out(place.node())) [[unlikely]]
                    return fill_empty(place, field, outer);
            fill_compound(place, field, outer);
        } else if constexpr (is_bindable) {
            read(as_wanted<T>(place), field);
        }
    }

    // Reads a new T. `emplace` constructs it in its place from its arguments, and returns a reference.
    template <class T>
    constexpr void make(const config_place& place, const auto& emplace) {
        if constexpr (hooked_field<T>) {
            read_hooked<T>(place, [&emplace](T&& given) { emplace(std::move(given)); });
        } else if constexpr (std::same_as<T, bool>) {
            bool given = false;
            read(as_wanted<T>(place), given);
            emplace(given);
        } else {
            T& item = emplace();
            // GCC 12 takes the zeros of a struct that was constructed in place for uninitialised.
            if constexpr (std::is_trivially_copyable_v<T> && std::is_move_assignable_v<T>)
                if (std::is_constant_evaluated()) reset(item);
            set_defaults(item);
            fill(place, item);
        }
    }

    template <class T>
    constexpr void make_in(const config_place& place, std::optional<T>& target) {
        make<T>(place, [&target](auto&&... given) -> T& { return target.emplace(std::move(given)...); });
    }

private:
    template <class T>
    static constexpr void reset(T& item) {
        item = T{};
    }

    template <class T>
    static constexpr void set_defaults(T& item) {
        if constexpr (struct_field<T>) reflected<T>::set_defaults(item);
    }

    template <class T>
    RIGHTMOST_DETAIL_NOINLINE constexpr void fill_empty(config_place place, T& field, const bool* outer) {
        place.value = value_access::view(
            store, make_node(struct_field<T> || map_field<T> ? node_type::table : node_type::array,
                             place.node().offset));
        fill_compound(place, field, outer);
    }

    template <class T>
    constexpr void fill_compound(const config_place& place, T& field, [[maybe_unused]] const bool* outer) {
        if constexpr (struct_field<T>)
            fill_struct(place, field, outer);
        else if constexpr (is_optional_field<T>)
            fill_optional(place, field);
        else if constexpr (is_required_field<T>)
            fill(place, *field);
        else if constexpr (pointer_field<T>)
            fill_pointer(place, field);
        else if constexpr (is_variant_field<T>)
            fill_variant(place, field);
        else if constexpr (map_field<T>)
            fill_map(place, field);
        else if (!is_list(place))
            wrong_type(place, "an array");
        else if constexpr (is_tuple_field<T>)
            fill_tuple(place, field);
        else if constexpr (is_array_field<T>)
            fill_array(place, field);
        else
            fill_list(place, field);
    }

    template <class T>
    constexpr void fill_optional(const config_place& place, std::optional<T>& field) {
        const bool is_flag = place.is_text && std::same_as<T, bool>;
        // `key =` is INI's null, except where the empty text is a value.
        const bool is_blank = place.is_text && is_string(place) && text_of(place).empty() &&
                              !(is_flag && place.dialect == ini_dialect::git) &&
                              (std::is_arithmetic_v<T> || duration_field<T> || date_field<T>);
        if (is_blank || (place.node().type == node_type::null && !is_flag))
            field = std::optional<T>();
        else if (field)
            fill_over_default(place, field);
        else
            make_in(place, field);
    }

    // What an optional holds already is a default for each of its fields.
    template <class T>
    constexpr void fill_over_default(const config_place& place, std::optional<T>& field) {
        if constexpr (struct_field<T>) {
            const auto given = reflected<T>::all_defaulted();
            fill(place, *field, given.has_default);
        } else {
            make_in(place, field);
        }
    }

    template <class Pointer>
    constexpr void fill_pointer(const config_place& place, Pointer& field) {
        using pointee = std::remove_const_t<typename Pointer::element_type>;
        if (place.node().type == node_type::null && !place.is_text) return field.reset();
        make<pointee>(place, [&field](auto&&... given) -> pointee& {
            auto* const made = new pointee(std::move(given)...);
            field.reset(made);
            return *made;
        });
    }

    // `shared` is set for a struct that is flattened into another.
    template <class T>
    constexpr void fill_struct(const config_place& place, T& object, const bool* outer,
                               const table_keys* shared = nullptr) {
        using shape = reflected<T>;
        std::array<std::uint32_t, shape::keys.size()> misspelt_at{};
        const table_keys keys = shared != nullptr ? *shared
                                                  : table_keys{shape::keys, misspelt_at, shape::is_loose,
                                                               std::exchange(tag_, {})};
        if (place.node().type != node_type::table) return wrong_type(place, "a table");
        const typename shape::marks given = shape::defaulted(outer);
        const std::size_t before = problems.count(), secrets_before = absent_secrets;
        std::array<std::uint32_t, shape::count> given_at{}; // from 1
        const auto fill_field = [&](const config_place& inner, std::size_t field) {
            shape::visit(object, field, [&]<class Field>(Field& target) {
                if constexpr (struct_field<Field>)
                    this->fill(inner, target, given.inside(field));
                else
                    this->fill(inner, target);
            });
        };
        std::size_t next = 0;
        for (const config_member member : place.value.members()) {
            config_place inner = inside(place, member);
            const std::size_t field = find_field(shape::fields, member.key, keys.is_loose, next);
            if (field == shape::count) {
                if (!allows_unknown_keys_ && shared == nullptr && !keys.contains(member.key) &&
                    count_rest(keys.fields) == 0)
                    unknown_key(inner, member.key_value, keys.fields, keys.misspelt_at);
            } else if (const std::uint32_t earlier =
                           std::exchange(given_at[field], value_access::node(member.key_value).offset + 1);
                       earlier != 0) {
                repeated_key(inner, member.key_value, earlier - 1);
            } else {
                next = field + 1;
                inner.is_secret = inner.is_secret || shape::fields[field].secret;
                if (!is_reset(inner) || !keeps_default(object, given, field)) fill_field(inner, field);
            }
        }
        for (std::size_t field = 0; field != shape::count; ++field) {
            if constexpr (shape::has_keyless_field)
                if (!has_key(shape::fields[field])) {
                    fill_keyless(place, object, field, given.inside(field), keys);
                    continue;
                }
            if (given_at[field] != 0) continue;
            if (may_lack_secrets && (place.is_secret || shape::fields[field].secret)) {
                ++absent_secrets;
                continue;
            }
            if (shape::may_be_absent(given, field)) continue;
            bool is_struct = false;
            shape::visit(object, field, [&]<class Field>(Field&) {
                is_struct = struct_field<Field> && must_be_given<Field>();
            });
            // Binding an empty table in its place tells which of its keys are required.
            if (is_struct)
                fill_field({value_access::view(store, make_node(node_type::table, place.node().offset)),
                            &place, shape::fields[field].key},
                           field);
            else
                missing_key(place, shape::fields[field].key,
                            keys.misspelt_at[keys.find(shape::fields[field].key)]);
        }
        if constexpr (requires { config_traits<T>::validate(object); })
            if (problems.count() == before && absent_secrets == secrets_before)
                refuse_whole(place, config_traits<T>::validate(std::as_const(object)));
    }

    // Fills a field with `flatten` or `rest` from the table of its struct.
    template <class T>
    constexpr void fill_keyless(config_place place, T& object, std::size_t field, const bool* marks,
                                const table_keys& keys) {
        place.is_secret = place.is_secret || reflected<T>::fields[field].secret;
        reflected<T>::visit(object, field, [&]<class Field>(Field& target) {
            if constexpr (struct_field<Field>) {
                this->fill_struct(place, target, marks, &keys);
            } else if constexpr (map_field<Field> && !hooked_field<Field>) {
                bool is_first = true;
                for (const config_member member : place.value.members()) {
                    if (keys.contains(member.key)) continue;
                    if (std::exchange(is_first, false)) target.clear();
                    this->add_entry(place, member, target);
                }
            }
        });
    }

    // Whether a field that systemd resets stays as it is. A string or a list becomes empty.
    template <class T>
    static constexpr bool keeps_default(T& object, const typename reflected<T>::marks& given,
                                        std::size_t field) {
        bool is_emptied = false;
        reflected<T>::visit(object, field, [&]<class Field>(Field&) {
            is_emptied = container_field<Field> || string_field<Field> || is_fixed_string<Field> ||
                         path_field<Field> || hooked_field<Field> || std::same_as<Field, config_document>;
        });
        return !is_emptied && reflected<T>::may_be_absent(given, field);
    }

    template <std::size_t Index, class Variant>
    constexpr void fill_alternative(const config_place& place, Variant& field) {
        using type = std::variant_alternative_t<Index, Variant>;
        make<type>(place, [&field](auto&&... given) -> type& {
            return field.template emplace<Index>(std::move(given)...);
        });
    }

    template <class... Alternatives>
    constexpr void fill_variant(const config_place& place, std::variant<Alternatives...>& field) {
        using variant = std::variant<Alternatives...>;
        const auto fill_by = [&]<std::size_t... Index>(std::index_sequence<Index...>, binder& by,
                                                       const config_place& at, std::size_t which) {
            static_cast<void>(((which == Index && (by.fill_alternative<Index>(at, field), true)) || ...));
        };
        const auto fill_one = [&](binder& by, const config_place& at, std::size_t which) {
            fill_by(std::index_sequence_for<Alternatives...>{}, by, at, which);
        };
        if constexpr (requires { config_traits<variant>::tag; }) {
            constexpr std::string_view names[]{tag_name<Alternatives>()...};
            if (const std::size_t which = tagged(place, config_traits<variant>::tag, names);
                which != sizeof...(Alternatives))
                fill_one(*this, place, which);
            tag_ = {};
        } else {
            fill_by_shape(place, sizeof...(Alternatives), fill_one);
        }
    }

    // Takes the first alternative that fits. If none does, the errors are those of the closest one.
    constexpr void fill_by_shape(const config_place& place, std::size_t count, const auto& fill_one) {
        std::size_t best = count, fewest = ~std::size_t{0};
        for (const bool is_lenient : {false, true})
            for (std::size_t which = 0;
                 which < count && (!is_lenient || allows_unknown_keys_ || place.is_yaml); ++which) {
                if (trials_ > 16 * (store.nodes.size() + store.source_size) + 10'000)
                    return problems.add(place, place.node().offset,
                                        "the variants here can be read in too many ways; give them a tag",
                                        error_kind::limit);
                binder trial(store, is_lenient && allows_unknown_keys_, trials_);
                trial.may_lack_secrets = may_lack_secrets;
                config_place exact = place;
                exact.is_yaml = is_lenient && place.is_yaml;
                fill_one(trial, exact, which);
                absent_secrets += trial.absent_secrets;
                if (trial.problems.count() == 0) return;
                trials_ += 1 + place.value.size();
                if (trial.wrong_kind_at == place.depth || trial.problems.count() >= fewest) continue;
                fewest = trial.problems.count();
                best = which;
            }
        if (best != count) return fill_one(*this, place, best);
        wrong_type(place, "a value for one of the field's types", true);
    }

    template <class Tuple>
    constexpr void fill_tuple(const config_place& place, Tuple& items) {
        item_cursor cursor(place, true);
        const auto fill_next = [&]<class Item>(Item& item) {
            if (!cursor.advance()) return;
            set_defaults(item);
            this->fill(cursor.item, item);
        };
        std::apply([&](auto&... item) { (fill_next(item), ...); }, items);
        while (cursor.advance()) {
        }
        if (cursor.count != std::tuple_size_v<Tuple>)
            wrong_size(place, "", std::tuple_size_v<Tuple>, " item", cursor.count);
    }

    template <class Map>
    constexpr void fill_map(const config_place& place, Map& map) {
        if (place.node().type != node_type::table) return wrong_type(place, "a table");
        map.clear();
        for (const config_member member : place.value.members()) add_entry(place, member, map);
    }

    template <class Map>
    constexpr void add_entry(const config_place& table, const config_member& member, Map& map) {
        const config_place key_place{member.key_value, &table, member.key, config_place::by_key, true};
        const std::size_t before = problems.count();
        std::optional<typename Map::key_type> key;
        make_in(key_place, key);
        if (problems.count() != before) return;
        if (map.contains(*key)) return refuse(key_place, "the key means the same as an earlier one");
        make<typename Map::mapped_type>(
            inside(table, member), [&](auto&&... given) -> typename Map::mapped_type& {
                return map.try_emplace(std::move(*key), std::move(given)...).first->second;
            });
    }

    template <class T, std::size_t Size>
    constexpr void fill_array(const config_place& place, std::array<T, Size>& items) {
        item_cursor cursor(place, true);
        while (cursor.advance()) {
            if (cursor.count > Size) continue;
            // The array replaces its default, so nothing of that may show through an item.
            if constexpr ((struct_field<T> || is_optional_field<T>) && std::is_move_assignable_v<T>)
                reset(items[cursor.item.index]);
            set_defaults(items[cursor.item.index]);
            fill(cursor.item, items[cursor.item.index]);
        }
        if (cursor.count != Size) wrong_size(place, "", Size, " item", cursor.count);
    }

    template <class List>
    constexpr void fill_list(const config_place& place, List& items) {
        using item = typename List::value_type;
        items.clear();
        for (item_cursor cursor(place); cursor.advance();) {
            if constexpr (set_field<List>) {
                std::optional<item> given;
                make_in(cursor.item, given);
                if (given) items.insert(std::move(*given));
            } else {
                make<item>(cursor.item, [&items](auto&&... given) -> decltype(auto) {
                    return items.emplace_back(std::move(given)...);
                });
            }
        }
    }

    [[nodiscard]] constexpr bool is_list(const config_place& place) const {
        return place.node().type == node_type::array || (place.is_text && is_string(place));
    }

    bool allows_unknown_keys_;
    std::size_t& trials_;
};

} // namespace rightmost::detail
