// Parsing an edit again, from the first block that has looked at it until the parser is back in step with the
// old blocks.
#pragma once

#include <rightmost/editor/block_maker.hpp>

#include <cstddef>
#include <optional>
#include <utility>

namespace rightmost::detail {

struct replacement_blocks {
    std::size_t first, last; // of those that they replace
    heap_array<text_block> made{};
};

// A checkpoint is copied for each block, so blocks are made larger when the stack is deep.
constexpr std::size_t block_size_after(const checkpoint& state) { return 320 + 4 * state.size(); }

// With the window that an old block had, the parser stops where that block ends.
constexpr std::size_t window_end_for(const block_row& old, const edit_extent& edit, std::size_t start,
                                     std::size_t size) {
    const found_block nearby = old.at_offset(edit.to_old((std::max)(start + size / 2, edit.new_end)));
    const bool fits = nearby.block != nullptr && !nearby.block->is_last() &&
                      edit.to_new(nearby.end()) <= start + 3 * size / 2;
    return fits ? edit.to_new(nearby.begin() + nearby.block->own.reach - 1) : start + size;
}

RIGHTMOST_DETAIL_BY_EXCEPTIONS constexpr replacement_blocks
reparse(const block_row& old, const edited_view& text, block_maker& maker) {
    const found_block touched = old.find([](const block_totals& all) { return all.reach; }, text.edit.begin);
    replacement_blocks fresh{touched.before.blocks, old.totals().blocks};
    const auto last_block = [&]() -> const text_block* {
        return fresh.made.size() != 0 ? &fresh.made.back()
               : fresh.first != 0     ? old.at_index(fresh.first - 1).block
                                      : nullptr;
    };
    const checkpoint at_first;
    const bool was_cut_short = touched.block != nullptr && old.at_index(fresh.last).block->is_cut_short;
    std::size_t errors = touched.before.errors;
    for (std::size_t start = touched.begin(), past = start, window_end = 0;;) {
        const text_block* const previous = last_block();
        const checkpoint& from = previous != nullptr ? previous->after : at_first;
        const bool may_go_back = start == past && previous != nullptr && previous->errors.size() == 0;
        if (start == past) window_end = window_end_for(old, text.edit, start, block_size_after(from));
        std::optional<text_block> next = maker.make({from, start, past, window_end, errors, may_go_back});
        if (!next) {
            start -= previous->text.size();
            if (fresh.made.size() != 0)
                fresh.made.shrink_to(fresh.made.size() - 1);
            else
                --fresh.first;
            continue;
        }
        past = start += next->text.size();
        errors += next->errors.size();
        fresh.made.push_back(*std::move(next));
        if (fresh.made.back().is_last()) return fresh;
        if (start < text.edit.new_end + maker.behind) continue;
        if (const found_block same = old.at_offset(text.edit.to_old(start) - 1);
            same.end() == text.edit.to_old(start) && same.block->after == fresh.made.back().after &&
            (!was_cut_short || errors >= same.before.errors + same.block->errors.size())) {
            fresh.last = same.before.blocks + 1;
            return fresh;
        }
    }
}

} // namespace rightmost::detail
