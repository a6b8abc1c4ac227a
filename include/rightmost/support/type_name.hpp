// The name of a type, for messages.
#pragma once

#include <rightmost/support/compiler.hpp>

#include <cstddef>
#include <string_view>
#include <type_traits>

#if !RIGHTMOST_DETAIL_GNU
#include <source_location>
#endif

namespace rightmost::detail {

template <class T>
constexpr std::string_view signature_with() {
#if RIGHTMOST_DETAIL_GNU
    return __PRETTY_FUNCTION__;
#elif defined(__cpp_lib_source_location)
    return std::source_location::current().function_name();
#else
    return {};
#endif
}

// As the compiler spells it, cut from between what surrounds `double` in the same signature.
template <class T>
constexpr std::string_view type_name() {
    if (std::is_same_v<T, std::string_view>) return "std::string_view";
    const std::string_view model = signature_with<double>();
    const std::string_view signature = signature_with<T>();
    for (std::size_t at = 0; at < model.size(); ++at)
        if (model.substr(at, 6) == "double")
            return signature.substr(at, signature.size() - (model.size() - 6));
    return "a type";
}

} // namespace rightmost::detail
