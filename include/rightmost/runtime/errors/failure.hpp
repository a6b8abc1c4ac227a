// What an action or a converter returns to refuse its input.
#pragma once

#include <rightmost/runtime/errors/position.hpp>
#include <rightmost/support/owned_text.hpp>

#include <cstddef>
#include <string_view>
#include <utility>

namespace rightmost {

class failure {
public:
    constexpr explicit failure(detail::owned_text why) : why_(std::move(why)) {}

    // Places the error on a part of the input, instead of on the whole rule or token.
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
