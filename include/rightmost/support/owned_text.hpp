// Text that holds its own bytes.
#pragma once

#include <rightmost/support/heap_array.hpp>
#include <rightmost/support/text.hpp>

#include <string_view>

namespace rightmost::detail {

// It allocates only if long, so a usual error can be a constexpr variable.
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

} // namespace rightmost::detail
