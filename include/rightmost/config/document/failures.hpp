// Helpers for the errors that all formats give.
#pragma once

#include <rightmost/config/document/options.hpp>
#include <rightmost/runtime/errors/result.hpp>

#include <cstddef>
#include <string_view>
#include <utility>

namespace rightmost::detail {

RIGHTMOST_DETAIL_COLD constexpr failure fail_at(std::string_view source, std::size_t offset,
                                                std::string_view why, std::size_t length = 1) {
    return fail(why).at({offset, source.substr(offset, length)});
}

// A text between two phrases, quoted and cut to a length that suits a message.
RIGHTMOST_DETAIL_COLD constexpr fixed_text<500> quoting(std::string_view before, std::string_view text,
                                                        std::string_view after) {
    fixed_text<500> why{};
    write_quoted_start(why << before, text, 60);
    why << after;
    return why;
}

constexpr bool is_word_character(char letter) {
    return is_letter(letter) || (letter >= '0' && letter <= '9') || letter == '_' || letter == '-' ||
           letter == '+' || letter == '.';
}

// The number, or other bare word, that starts at an offset.
constexpr std::string_view word_at(std::string_view source, std::size_t offset) {
    std::size_t end = offset;
    while (end < source.size() && is_word_character(source[end])) ++end;
    return source.substr(offset, end - offset);
}

// An error about a file or a text as a whole.
RIGHTMOST_DETAIL_COLD constexpr parse_error without_place(failure why,
                                                          error_kind kind = error_kind::refused) {
    parse_error problem(std::move(why));
    problem.line = problem.column = 0;
    problem.kind = kind;
    return problem;
}

RIGHTMOST_DETAIL_COLD constexpr failure over_limit(std::string_view before, std::size_t limit,
                                                   std::string_view after) {
    fixed_text<100> why{};
    write_number(why << before, limit);
    return fail((why << after).view());
}

template <class T>
constexpr result<T> errors_of(const auto& failed) {
    result<T> all(failed.error());
    for (const parse_error& problem : failed.errors().subspan(1)) all.add_error(problem);
    return all;
}

// Offsets have 32 bits, and the strings with escapes may take as much room again as the source.
constexpr std::size_t size_limit(const config_limits& bounds) {
    return bounds.size < std::size_t{1} << 30 ? bounds.size : std::size_t{1} << 30;
}

constexpr parse_error too_large(const config_limits& bounds) {
    return without_place(over_limit("the text is larger than the limit of ", size_limit(bounds), " bytes"),
                         error_kind::limit);
}

} // namespace rightmost::detail
