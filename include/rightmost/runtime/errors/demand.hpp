// What happens when the value of a failed parse is demanded.
#pragma once

#include <rightmost/runtime/errors/parse_error.hpp>
#include <rightmost/support/complaint.hpp>

#include <cstdlib>
#include <exception>
#include <type_traits>

namespace rightmost {

// Thrown by `value()` and `*` of a result that has errors.
class bad_result : public std::exception {
public:
    explicit bad_result(parse_error error) : error_(std::move(error)) {
        detail::write_place(what_, error_.file(), error_.line, error_.column);
        error_.write_message(what_);
        what_.characters[what_.size < what_size ? what_.size : what_size - 1] = '\0';
    }

    [[nodiscard]] const parse_error& error() const noexcept { return error_; }
    [[nodiscard]] const char* what() const noexcept override { return what_.characters; }

private:
    static constexpr int what_size = 1024;

    parse_error error_;
    detail::fixed_text<what_size> what_{};
};

namespace detail {

[[noreturn]] RIGHTMOST_DETAIL_BY_EXCEPTIONS inline void raise([[maybe_unused]] const parse_error& error) {
#if RIGHTMOST_DETAIL_EXCEPTIONS
    throw bad_result(error);
#else
    std::abort();
#endif
}

// These are not constexpr, so that the compiler shows their names.
[[noreturn]] inline void this_result_has_no_error() { std::abort(); }
inline void the_parse_failed() {}

// Clang shows the arguments of the calls that led to a failed evaluation, if they are short and no NUL is
// inside them. GCC shows only those of a built-in function that it cannot evaluate, and as strings only if it
// is a string function.
#if defined(__clang__) || !RIGHTMOST_DETAIL_GNU
using cause = short_piece;

constexpr void parse_error_at(cause first, cause, cause, cause, cause) {
    if (first.text[0] != '\0') the_parse_failed();
}

constexpr void show_in_compiler(std::string_view text) {
    cause pieces[5]{};
    for (cause& piece : pieces) piece = take_piece(text);
    parse_error_at(pieces[0], pieces[1], pieces[2], pieces[3], pieces[4]);
}
#else
constexpr void show_in_compiler(std::string_view text) {
    char shown[401]{};
    for (std::size_t i = 0; i < text.size(); ++i) shown[i] = printable(text[i], ' ');
    // It compares more bytes than there are.
    if (__builtin_memcmp("the parse failed at", shown, text.size() + sizeof shown) != 0) the_parse_failed();
}
#endif

RIGHTMOST_DETAIL_BY_EXCEPTIONS constexpr void value_was_demanded(const parse_error& error) {
    if (!std::is_constant_evaluated()) raise(error);
    fixed_text<400> text{};
    write_number(text << "line ", error.line);
    write_number(text << ", column ", error.column);
    error.write_message(text << ": ");
    show_in_compiler(text.view());
}

} // namespace detail
} // namespace rightmost
