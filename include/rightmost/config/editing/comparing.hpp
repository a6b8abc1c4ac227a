// Whether a document has the value that an edit is to give it.
#pragma once

#include <rightmost/config/editing/route.hpp>

#include <cstddef>
#include <string>
#include <string_view>

namespace rightmost::detail::editing {

// A value of a document as the binder would see it.
inline config_place place_of(const config_value& value, std::string_view key) {
    return placed({value, nullptr, key});
}

// Compares values of a document with those that `parts` has made, as their own types would read them. So "3s"
// is the same as a duration of 3000 ms.
class comparer {
public:
    explicit comparer(const unbinder& parts) : parts_(parts) {}

    // The member of a document's table that stands for a member of a new value.
    [[nodiscard]] config_member counterpart(const config_value& table, const config_member& wanted,
                                            std::size_t depth) const {
        if (const result<config_member> exact = member_for(table, exact_step(wanted.key), depth);
            exact && exact->value.exists())
            return *exact;
        if (const unbinder::known_field* const known = parts_.field_of(wanted))
            for (const config_member each : table.members())
                if (find_field({known->field, 1}, each.key, known->is_loose) == 0) return each;
        return {};
    }

    // A field that is not set needs no key.
    static bool may_be_absent(const config_member& wanted) {
        return wanted.value.kind() == value_kind::null && value_access::node(wanted.key_value).offset != 0;
    }

    [[nodiscard]] bool is_same(const config_value& old, const config_value& wanted, std::string_view key,
                               std::size_t depth) const {
        return old.exists() && is_same(place_of(old, key), wanted, depth);
    }

private:
    [[nodiscard]] bool is_same(const config_place& old, const config_value& wanted, std::size_t depth) const {
        if (wanted.kind() == value_kind::array) {
            if (old.value.kind() != value_kind::array && !(old.is_text && old.value.as_string()))
                return false;
            item_cursor cursor(old);
            while (cursor.advance())
                if (cursor.count > wanted.size() ||
                    !is_same(cursor.item, wanted[cursor.count - 1], depth + 1))
                    return false;
            return cursor.count == wanted.size();
        }
        if (!writing::is_table(wanted)) return is_same_scalar(old, wanted);
        std::size_t matched = 0;
        for (const config_member each : wanted.members()) {
            const config_member own = counterpart(old.value, each, depth);
            if (own.value.exists() ? !is_same(own.value, each.value, own.key, depth + 1)
                                   : !may_be_absent(each))
                return false;
            if (own.value.exists()) ++matched;
        }
        return writing::is_table(old.value) && matched == old.value.size();
    }

    template <class T>
    static bool reads_as(const config_place& old, const T& wanted) {
        scalar_binder reader(value_access::store(old.value));
        T found{};
        reader.read(reader.as_wanted<T>(old), found);
        return reader.problems.count() == 0 && found == wanted;
    }

    static bool is_same_scalar(const config_place& old, const config_value& wanted) {
        const scalar_hint hint = hint_of(wanted);
        if (old.decoded == nullptr && old.value == wanted) return true;
        if (wanted.as_date_time()) return reads_as(old, *wanted.as_date_time());
        if (hint == scalar_hint::none && !old.is_text) return false;
        if (wanted.as_bool()) return reads_as(old, *wanted.as_bool());
        if (wanted.as_integer()) return reads_as(old, *wanted.as_integer());
        if (wanted.as_unsigned()) return reads_as(old, *wanted.as_unsigned());
        if (wanted.as_double())
            return reads_as(old, *wanted.as_double()) ||
                   (old.is_text && reads_as(old, text_of_float(*wanted.as_double())));
        const std::string text(wanted.as_string().value_or(""));
        if (hint == scalar_hint::size) return reads_as(old, byte_size{*text_forms::read_size(text)});
        if (hint == scalar_hint::enumerator && same_words(old.value.as_string().value_or(""), text))
            return true;
        if (hint == scalar_hint::duration && old.value.as_string()) {
            const auto one = text_forms::read_time_span(*old.value.as_string(), old.dialect, old.setting()),
                       other = text_forms::read_time_span(text);
            if (one && one == other) return true;
        }
        return (wanted.as_string() || old.is_text) && reads_as(old, text);
    }

    static std::string text_of_float(double number) {
        std::string text;
        writing::append_float(text, number);
        return text;
    }

    const unbinder& parts_;
};

} // namespace rightmost::detail::editing
