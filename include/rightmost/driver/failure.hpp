// What an action or a converter returns to refuse its input.
#pragma once

#include <rightmost/driver/position.hpp>
#include <rightmost/support/heap_array.hpp>
#include <rightmost/support/text.hpp>

#include <cstddef>
#include <string_view>

namespace rightmost {
namespace detail {

// Text that is its own. It allocates only if long, so a usual error can be a constexpr variable.
class owned_text {
public:
    static constexpr int inline_size = 120;

    constexpr owned_text() = default;

    RIGHTMOST_DETAIL_COLD constexpr explicit owned_text(std::string_view text) {
        if (text.size() <= inline_size)
            write_text(short_, text);
        else
            write_text(long_, text);
    }

    // For text of at most `inline_size` bytes; a program that uses no other links no heap.
    RIGHTMOST_DETAIL_COLD static constexpr owned_text brief(std::string_view text) {
        owned_text made;
        write_text(made.short_, text);
        return made;
    }

    [[nodiscard]] constexpr std::string_view view() const {
        return long_.size() == 0 ? short_.view() : std::string_view(long_.data(), long_.size());
    }

private:
    fixed_text<inline_size> short_{};
    heap_array<char> long_;
};

} // namespace detail

class failure {
public:
    constexpr explicit failure(detail::owned_text why) : why_(std::move(why)) {}

    // Puts the error on a part of the input, in place of the whole rule or token.
    [[nodiscard]] constexpr failure at(span where) && {
        placed_ = true;
        where_ = where;
        return std::move(*this);
    }

private:
    friend struct parse_error;

    detail::owned_text why_;
    span where_;
    bool placed_ = false;
};

[[nodiscard]] constexpr failure fail(std::string_view why) { return failure{detail::owned_text{why}}; }

template <std::size_t Size>
    requires(Size <= detail::owned_text::inline_size)
[[nodiscard]] constexpr failure fail(const char (&why)[Size]) {
    return failure{detail::owned_text::brief(why)};
}

} // namespace rightmost
