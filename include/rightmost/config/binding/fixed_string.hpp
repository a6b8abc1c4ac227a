// A string that a constexpr struct can hold.
#pragma once

#include <cstddef>
#include <string_view>

namespace rightmost {

// At most Capacity bytes, kept in the object itself.
template <std::size_t Capacity>
class fixed_string {
public:
    static constexpr std::size_t capacity = Capacity;

    constexpr fixed_string() = default;

    template <std::size_t Size>
        requires(Size <= Capacity + 1)
    constexpr fixed_string(const char (&literal)[Size]) {
        while (size_ < Capacity && size_ < Size && literal[size_] != '\0') {
            characters_[size_] = literal[size_];
            ++size_;
        }
    }

    // Returns false, and changes nothing, if the text does not fit.
    [[nodiscard]] constexpr bool assign(std::string_view text) {
        if (text.size() > Capacity) return false;
        char* to = characters_;
        for (const char character : text) *to++ = character;
        *to = '\0';
        size_ = text.size();
        return true;
    }

    [[nodiscard]] constexpr std::size_t size() const { return size_; }
    [[nodiscard]] constexpr const char* c_str() const { return characters_; }
    [[nodiscard]] constexpr std::string_view view() const { return {characters_, size_}; }
    constexpr operator std::string_view() const { return view(); }

    friend constexpr bool operator==(const fixed_string& one, std::string_view other) {
        return one.view() == other;
    }
    template <std::size_t Other>
    constexpr bool operator==(const fixed_string<Other>& other) const {
        return view() == other.view();
    }

private:
    char characters_[Capacity + 1]{};
    std::size_t size_ = 0;
};

} // namespace rightmost
