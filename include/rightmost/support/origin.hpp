// Where in the user's source something was written.
#pragma once

#include <rightmost/support/text.hpp>

#if !RIGHTMOST_DETAIL_GNU && __has_include(<source_location>)
#include <source_location>
#endif

namespace rightmost::detail {

struct origin {
    const char* file;
    int line; // 0 if it is not known
};

// As a defaulted last parameter, the place of the call.
struct call_site : origin {
    struct unnamed {};

    constexpr call_site(unnamed, const origin& place) : origin(place) {}

#if !RIGHTMOST_DETAIL_GNU && defined(__cpp_lib_source_location)
    constexpr call_site(unnamed = {}, std::source_location call = std::source_location::current())
        : origin{call.file_name(), static_cast<int>(call.line())} {}
#else
    // What std::source_location is made of. It would also spell out the caller's name for each call, and
    // Clang 14 lacks it.
    constexpr call_site(unnamed = {}, const char* in = __builtin_FILE(), int at = __builtin_LINE())
        : origin{in, at} {}
#endif
};

// " (FILE:LINE)", or nothing.
constexpr void write_origin(text_sink auto& out, const origin& place) {
    if (place.line == 0) return;
    write_text(out, " (");
    write_escaped(out, place.file);
    out.push_back(':');
    write_number(out, static_cast<unsigned>(place.line));
    out.push_back(')');
}

// A token or a nonterminal.
struct named_symbol : origin {
    raw_text name;
};

} // namespace rightmost::detail
