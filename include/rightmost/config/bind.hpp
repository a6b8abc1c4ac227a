// Binding a value to the application's own types.
#pragma once

#include <rightmost/config/failures.hpp>
#include <rightmost/config/reflected.hpp>
#include <rightmost/config/scalar_binder.hpp>
#include <rightmost/config/suggestions.hpp>

#include <array>
#include <optional>
#include <span>
#include <string_view>
#include <utility>

namespace rightmost {
namespace detail {

// Goes through the items of a list. In INI, commas part them, and so do the repeats of a key.
class item_cursor {
public:
    config_place item;
    std::size_t count = 0;

    constexpr explicit item_cursor(const config_place& list) : item{{}, &list, {}, 0, list.is_text} {}

    constexpr bool advance() {
        const config_value& list = item.outer->value;
        const config_store& store = value_access::store(list);
        const bool is_array = list.kind() == value_kind::array;
        item.index = count;
        while (text_forms::trimmed(rest_).empty()) {
            if (taken_ == (is_array ? list.size() : 1)) return false;
            item.value = is_array ? list[taken_] : list;
            ++taken_;
            const config_node whole = item.node();
            // The content of a value in quotes starts after the value does. It is one item.
            if (!item.is_text || whole.type != node_type::string ||
                (whole.count() != 0 && whole.first() != whole.offset)) {
                ++count;
                return true;
            }
            rest_ = store.string_of(whole);
        }
        const std::string_view text = text_forms::take_item(rest_);
        const auto first = static_cast<std::size_t>(text.data() - store.text.data());
        item.value = value_access::view(store, make_node(node_type::string, first, first, text.size()));
        ++count;
        return true;
    }

private:
    std::size_t taken_ = 0;
    std::string_view rest_;
};

// Fills objects in place and words its messages out of line, to keep a recursive struct's frames small.
class binder : public scalar_binder {
public:
    // However much nesting the reader allowed: binding recurses, and so does the struct's destructor.
    static constexpr std::size_t deepest = 1024;

    constexpr binder(const config_store& document, const config_options& options)
        : scalar_binder(document), allows_unknown_keys_(options.unknown_keys),
          is_ini_(document.format == config_format::ini) {}

    [[nodiscard]] constexpr config_place root(const config_value& value) const {
        return {value, nullptr, {}, config_place::by_key, is_ini_};
    }

    // `outer` has the marks of a struct's fields that have defaults from outside it.
    template <class T>
    constexpr void fill(const config_place& place, T& field, [[maybe_unused]] const bool* outer = nullptr) {
        // Not the concept itself, which Clang would explain at length.
        constexpr bool is_bindable = bindable<T>;
        static_assert(
            is_bindable,
            "rightmost cannot read a field of this type. A std::string_view would dangle: use std::string "
            "or lr::fixed_string<N>. An enum needs `names` in lr::config_traits; a struct needs Hana's "
            "DEFINE_STRUCT or ADAPT_STRUCT; any other type needs `read` in lr::config_traits");
        if constexpr (hooked_field<T>) {
            read_hooked<T>(place, [&field](T&& given) { field = std::move(given); });
        } else if constexpr (compound_field<T>) {
            if (place.depth > deepest) return too_deep(place);
            fill_compound(place, field, outer);
        } else if constexpr (is_bindable) {
            read(place, field);
        }
    }

    // Reads a new T. `emplace` constructs it in its place from its arguments, and returns a reference.
    template <class T>
    constexpr void make(const config_place& place, const auto& emplace) {
        if constexpr (hooked_field<T>) {
            read_hooked<T>(place, [&emplace](T&& given) { emplace(std::move(given)); });
        } else if constexpr (std::same_as<T, bool>) {
            bool given = false;
            read(place, given);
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
    constexpr void fill_compound(const config_place& place, T& field, [[maybe_unused]] const bool* outer) {
        if constexpr (struct_field<T>)
            fill_struct(place, field, outer);
        else if constexpr (is_optional_field<T>)
            fill_optional(place, field);
        else if constexpr (map_field<T>)
            fill_map(place, field);
        else if (!is_list(place))
            wrong_type(place, "an array");
        else if constexpr (is_array_field<T>)
            fill_array(place, field);
        else
            fill_list(place, field);
    }

    template <class T>
    constexpr void fill_optional(const config_place& place, std::optional<T>& field) {
        const bool is_flag = is_ini_ && std::same_as<T, bool>;
        // `key =` is INI's null, except where the empty text is a value.
        const bool is_blank = is_ini_ && is_string(place) && text_of(place).empty() &&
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

    template <class T>
    constexpr void fill_struct(const config_place& place, T& object, const bool* outer) {
        using fields = reflected<T>;
        if (place.node().type != node_type::table) return wrong_type(place, "a table");
        const typename fields::marks given = fields::defaulted(outer);
        bool is_present[fields::count + 1]{};
        std::array<std::uint32_t, fields::count> misspelt_at{};
        std::size_t next = 0;
        for (const config_member member : place.value.members()) {
            const config_place inner{member.value, &place, member.key, config_place::by_key, is_ini_};
            const std::size_t field = number_of(member.key, fields::names, next);
            if (field == fields::count) {
                if (!allows_unknown_keys_) unknown_key(inner, member.key_value, fields::names, misspelt_at);
                continue;
            }
            is_present[field] = true;
            next = field + 1;
            fields::visit(object, field, [&]<class Field>(Field& target) {
                if constexpr (struct_field<Field>)
                    this->fill(inner, target, given.inside(field));
                else
                    this->fill(inner, target);
            });
        }
        for (std::size_t field = 0; field != fields::count; ++field)
            if (!is_present[field] && !fields::may_be_absent(given, field))
                missing_key(place, fields::names[field], misspelt_at[field]);
    }

    template <class Map>
    constexpr void fill_map(const config_place& place, Map& map) {
        if (place.node().type != node_type::table) return wrong_type(place, "a table");
        map.clear();
        for (const config_member member : place.value.members()) {
            const config_place key_place{member.key_value, &place, member.key, config_place::by_key, true};
            const std::size_t before = problems.count();
            std::optional<typename Map::key_type> key;
            make_in(key_place, key);
            if (problems.count() != before) continue;
            if (map.contains(*key)) {
                refuse(key_place, "the key means the same as an earlier one");
                continue;
            }
            make<typename Map::mapped_type>(
                {member.value, &place, member.key, config_place::by_key, is_ini_},
                [&](auto&&... given) -> typename Map::mapped_type& {
                    return map.try_emplace(std::move(*key), std::move(given)...).first->second;
                });
        }
    }

    template <class T, std::size_t Size>
    constexpr void fill_array(const config_place& place, std::array<T, Size>& items) {
        item_cursor cursor(place);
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
        return place.node().type == node_type::array || (is_ini_ && is_string(place));
    }

    // Keys tend to come in the order of the fields, so the search starts at `likely`.
    static constexpr std::size_t number_of(std::string_view key, std::span<const std::string_view> names,
                                           std::size_t likely) {
        for (std::size_t i = 0; i < names.size(); ++i)
            if (const std::size_t at = (likely + i) % names.size(); names[at] == key) return at;
        return names.size();
    }

    RIGHTMOST_DETAIL_COLD constexpr void unknown_key(const config_place& place, const config_value& key,
                                                     std::span<const std::string_view> names,
                                                     std::span<std::uint32_t> misspelt_at) {
        const std::uint32_t offset = value_access::node(key).offset;
        fixed_text<200> why{};
        why << "unknown key";
        if (!names.empty() && problems.has_room_at(offset)) {
            const nearest_name found = nearest(place.key, names);
            write_quoted(why << (found.is_close ? "; did you mean " : "; the nearest known one is "),
                         names[found.index]);
            if (found.is_close) {
                why << "?";
                misspelt_at[found.index] = offset + 1;
            }
        }
        problems.add(place, offset, why.view());
    }

    // It lies at its table, or after its likely misspelling, so that the first error is the one that helps.
    RIGHTMOST_DETAIL_COLD constexpr void missing_key(const config_place& table, std::string_view name,
                                                     std::uint32_t misspelt_at) {
        problems.add({{}, &table, name}, misspelt_at != 0 ? misspelt_at - 1 : table.node().offset,
                     "missing key");
    }

    RIGHTMOST_DETAIL_COLD constexpr void too_deep(const config_place& place) {
        fixed_text<100> why{};
        write_number(why << "the value nests deeper than the binding limit of ", deepest);
        problems.add(place, place.node().offset, why.view(), error_kind::limit);
    }

    bool allows_unknown_keys_;
    bool is_ini_;
};

// What a field of this type is when its key is absent.
template <class T>
constexpr result<T> bind_absent() {
    if constexpr (struct_field<T> || is_optional_field<T>) {
        if (needs_no_key<T>(nullptr)) {
            T fresh{};
            if constexpr (struct_field<T>) reflected<T>::set_defaults(fresh);
            return result<T>(std::move(fresh));
        }
    }
    return without_place(fail("missing key"));
}

} // namespace detail

// The result refers to nothing in the document. Key paths start at `value`.
template <detail::bindable T>
constexpr result<T> bind(const config_value& value, const config_options& options = {}) {
    if (!value.exists()) return detail::bind_absent<T>();
    result<T> bound = detail::result_access::empty<T>();
    detail::binder reader(detail::value_access::store(value), options);
    reader.make_in(reader.root(value), detail::result_access::value(bound));
    if (reader.problems.count() != 0) {
        detail::result_access::value(bound) = std::optional<T>();
        reader.problems.move_to(detail::result_access::errors(bound));
    }
    return bound;
}

// The errors of a text that could not be read are passed on.
template <detail::bindable T, std::same_as<result<config_document>> Parsed>
constexpr result<T> bind(const Parsed& parsed, const config_options& options = {}) {
    if (parsed) return rightmost::bind<T>(*parsed, options);
    result<T> failed = detail::result_access::empty<T>();
    for (const parse_error& problem : parsed.errors()) detail::result_access::errors(failed).add(problem);
    return failed;
}

} // namespace rightmost
