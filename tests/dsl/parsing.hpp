// Looking at what a parser gives, in constant evaluation and at run time alike.
#pragma once

#include <rightmost/rightmost.hpp>

#include <common/both_ways.hpp>

#include <cstddef>
#include <ostream>
#include <string_view>

namespace lr = rightmost;

// std::string is not constexpr with every supported compiler.
struct text : lr::detail::fixed_text<200> {
    template <class... Pieces>
    constexpr explicit text(const Pieces&... pieces) : fixed_text{} {
        static_cast<void>((*this << ... << pieces));
    }

    constexpr operator std::string_view() const { return view(); }
    constexpr bool operator==(std::string_view other) const { return view() == other; }
    friend std::ostream& operator<<(std::ostream& out, const text& shown) { return out << shown.view(); }
};

// The column of the first error; 0 if there is none.
constexpr std::size_t error_column(const auto& outcome) { return outcome ? 0 : outcome.error().column; }

// "COLUMN: message" of the first error.
constexpr text complaint(const auto& outcome) {
    if (outcome) return text("no error");
    text written(static_cast<int>(outcome.error().column), ": ");
    outcome.error().write_message(written);
    return written;
}

constexpr text expected_names(const auto& outcome) {
    if (outcome) return text("no error");
    text written;
    for (const std::string_view name : outcome.error().expected())
        written << (written.size > 0 ? " " : "") << name;
    return written;
}
