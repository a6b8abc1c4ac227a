// The index by which a document finds a value's line and column without counting from the start.
#pragma once

#include <rightmost/config/document/store.hpp>

#include <cstddef>
#include <string_view>

namespace rightmost::detail {

RIGHTMOST_DETAIL_INLINE constexpr int line_ends_at(const char* at) {
    return static_cast<int>(at[0] == '\n') |
           (static_cast<int>(at[0] == '\r') & static_cast<int>(at[1] != '\n'));
}

constexpr std::size_t count_code_points(const char* at, const char* end) {
    constexpr std::ptrdiff_t piece = 64;
    std::size_t total = 0;
    for (; end - at >= piece; at += piece) {
        unsigned char count = 0;
        for (std::ptrdiff_t i = 0; i < piece; ++i)
            count = static_cast<unsigned char>(count + (static_cast<signed char>(at[i]) >= -64 ? 1 : 0));
        total += count;
    }
    for (; at != end; ++at) total += static_cast<signed char>(*at) >= -64 ? 1 : 0;
    return total;
}

// The source is valid UTF-8 by now, and these loops are ones that compilers vectorise.
inline void add_marks(config_store& store) {
    const std::string_view source = store.source();
    constexpr std::size_t distance = config_store::mark_distance;
    constexpr std::size_t piece = 128;
    position now;
    for (const char* block = source.data(); now.offset + distance < source.size(); block += distance) {
        std::size_t line_ends = 0;
        for (const char* at = block; at != block + distance; at += piece) {
            unsigned char count = 0;
            for (std::size_t i = 0; i < piece; ++i)
                count = static_cast<unsigned char>(count + line_ends_at(at + i));
            line_ends += count;
        }
        const char* line = line_ends == 0 ? block : block + distance;
        while (line_ends != 0 && line_ends_at(line - 1) == 0) --line;
        now = {now.line + line_ends,
               (line_ends == 0 ? now.column : 1) + count_code_points(line, block + distance),
               now.offset + distance};
        position mark = now;
        while (mark.offset < source.size() && (byte_of(source[mark.offset]) & 0xC0) == 0x80) ++mark.offset;
        store.marks.push_back(mark);
    }
}

} // namespace rightmost::detail
