// lr::bind: from a value to the application's own type.
#pragma once

#include <rightmost/config/binding/binder.hpp>

#include <optional>
#include <utility>

namespace rightmost {
namespace detail {

// The value that a field of this type has when its key is absent.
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
    std::optional<T> made;
    std::size_t trials = 0;
    detail::binder reader(detail::value_access::store(value), options.unknown_keys, trials);
    reader.make_in(detail::placed({value}), made);
    if (reader.problems.count() == 0) return result<T>(std::move(*made));
    return detail::errors_of<T>(reader.problems.take_errors());
}

// The errors of a text that could not be read are passed on.
template <detail::bindable T, std::same_as<result<config_document>> Parsed>
constexpr result<T> bind(const Parsed& parsed, const config_options& options = {}) {
    if (parsed) return rightmost::bind<T>(*parsed, options);
    return detail::errors_of<T>(parsed);
}

} // namespace rightmost
