// Reading the events of a document across the borders of its blocks.
#pragma once

#include <rightmost/editor/block_row.hpp>

#include <cstddef>
#include <cstdint>
#include <utility>

namespace rightmost::detail {

// The events of all blocks by their numbers, with the document's offsets. Going from one to its neighbour
// takes constant time.
class event_reader {
public:
    constexpr explicit event_reader(const block_row& row) : row_(&row) {}

    [[nodiscard]] constexpr std::size_t size() const { return row_->totals().events; }

    RIGHTMOST_DETAIL_INLINE constexpr parse_event operator[](std::size_t index) {
        go_to(index);
        const parse_event& event = at_.events[index - at_.first];
        return {event.depth, event.begin + at_.origin, event.end + at_.origin, event.number, event.marks};
    }

    // The first event of the symbol that is at a depth of the stack before event `index`.
    constexpr std::size_t start_of(std::size_t index, std::uint32_t depth) {
        // Most symbols start in this block or in the one before.
        for (bool is_near = true; index != 0;) {
            go_to(index - 1);
            for (const parse_event* event = at_.events + (index - at_.first); event != at_.events; --index)
                if ((--event)->depth < depth) return index;
            if (std::exchange(is_near, false)) continue;
            const std::size_t count = row_->count_to_lower(at_.number, depth);
            if (count == 0) break;
            const found_block lower = row_->at_index(count - 1);
            index = lower.before.events + lower.block->events.size();
        }
        return 0;
    }

private:
    struct block_view {
        const parse_event* events = nullptr;
        std::size_t first = 0, count = 0, number = 0;
        std::uint32_t origin = 0;
    };

    RIGHTMOST_DETAIL_INLINE constexpr void go_to(std::size_t index) {
        if (index - at_.first >= at_.count) [[unlikely]]
            change_block(index);
    }

    // The events of a node and of its children lie in a few blocks, which are visited again and again.
    RIGHTMOST_DETAIL_NOINLINE constexpr void change_block(std::size_t index) {
        for (const block_view& each : recent_)
            if (index - each.first < each.count) return void(at_ = each);
        const auto [block, before] = row_->find([](const block_totals& all) { return all.events; }, index);
        at_ = recent_[misses_++ % 8] = {block->events.data(), before.events, block->events.size(),
                                        before.blocks, static_cast<std::uint32_t>(before.end.offset)};
    }

    const block_row* row_;
    block_view at_, recent_[8];
    std::size_t misses_ = 0;
};

} // namespace rightmost::detail
