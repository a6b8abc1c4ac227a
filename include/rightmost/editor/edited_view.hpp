// The text of a document as an edit leaves it, read from the blocks before any of them is replaced.
#pragma once

#include <rightmost/editor/block_row.hpp>

#include <algorithm>
#include <cstddef>
#include <string_view>

namespace rightmost::detail {

// The bytes from `begin` to `old_end` become those up to `new_end`.
struct edit_extent {
    std::size_t begin = 0, old_end = 0, new_end = 0;

    // The offset must lie after the edit.
    [[nodiscard]] constexpr std::size_t to_new(std::size_t offset) const {
        return offset - old_end + new_end;
    }
    [[nodiscard]] constexpr std::size_t to_old(std::size_t offset) const {
        return offset - new_end + old_end;
    }
};

class edited_view {
public:
    const edit_extent edit;
    const std::size_t size;

    constexpr edited_view(const block_row& row, std::size_t offset, std::size_t length,
                          std::string_view replacement)
        : edit{offset, offset + length, offset + replacement.size()},
          size(edit.to_new(row.totals().end.offset)), row_(row), replacement_(replacement) {}

    // Returns the text in one piece, which is valid until the next call.
    constexpr std::string_view of(std::size_t begin, std::size_t end) {
        if (begin < origin_ || begin > origin_ + bytes_.size()) {
            origin_ = begin;
            bytes_.shrink_to(0);
        }
        if (const std::size_t known = origin_ + bytes_.size(); end > known) append(known, end);
        return {bytes_.data() + (begin - origin_), end - begin};
    }

private:
    constexpr void append(std::size_t begin, std::size_t end) {
        const auto add = [&](std::string_view piece) { bytes_.append(piece.data(), piece.size()); };
        bytes_.reserve_more(end - begin + 2048);
        row_.for_text(begin, (std::min)(end, edit.begin), add);
        if (const std::size_t from = (std::max)(begin, edit.begin), to = (std::min)(end, edit.new_end);
            from < to)
            add({replacement_.data() + (from - edit.begin), to - from});
        if (end > edit.new_end)
            row_.for_text(edit.to_old((std::max)(begin, edit.new_end)), edit.to_old(end), add);
    }

    const block_row& row_;
    std::string_view replacement_;
    heap_array<char> bytes_;
    std::size_t origin_ = 0;
};

} // namespace rightmost::detail
