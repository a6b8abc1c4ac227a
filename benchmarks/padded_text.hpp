// An input in the form that every contender can take.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>

// The text is followed by NULs that are not part of it: some rivals need them, and get them for free.
class padded_text {
public:
    static constexpr std::size_t padding = 64;

    explicit padded_text(std::string text) : bytes_(std::move(text)) { bytes_.append(padding, '\0'); }

    char* data() { return bytes_.data(); }
    std::size_t size() const { return bytes_.size() - padding; }
    std::string_view view() const { return {bytes_.data(), size()}; }

private:
    std::string bytes_;
};
