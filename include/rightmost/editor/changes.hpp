// Which part of a document's tree an edit has changed.
#pragma once

#include <rightmost/editor/edited_view.hpp>
#include <rightmost/editor/event_reader.hpp>
#include <rightmost/runtime/stack/parse_stack.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>

namespace rightmost::detail {

struct last_change {
    edit_extent edit;
    block_totals before; // the blocks that were parsed again
    heap_array<text_block> replaced;
    std::size_t event_count = 0; // of those that took their place
};

// Compares the old events with the new ones, from both ends. A token that has only grown or shrunk does not
// count as changed. The events that differ in between are changed, and so is everything that a reduction
// among them covers.
constexpr std::optional<stretch> changed_stretch(const block_row& row, const tree_tables& shape,
                                                 const last_change& last) {
    heap_array<parse_event> old;
    auto origin = static_cast<std::uint32_t>(last.before.end.offset);
    for (const text_block& block : last.replaced) {
        for (const parse_event& each : block.events)
            old.push_back({each.depth, origin + each.begin, origin + each.end, each.number, each.marks});
        origin += static_cast<std::uint32_t>(block.text.size());
    }
    if (last.replaced.size() == 0 || last.replaced[last.replaced.size() - 1].has_given_up ||
        row.at_index(row.totals().blocks).block->has_given_up)
        return stretch{0, row.totals().end.offset};

    const edit_extent& edit = last.edit;
    const auto has_moved_to = [&](std::size_t from, std::size_t to) {
        return from < edit.begin     ? to == from
               : from > edit.old_end ? to == edit.to_new(from)
                                     : to >= edit.begin && to <= edit.new_end;
    };
    const auto is_same = [&](const parse_event& was, const parse_event& is) {
        return was.number == is.number && was.marks == is.marks && was.depth == is.depth &&
               (is.is_reduction() || (has_moved_to(was.begin, is.begin) && has_moved_to(was.end, is.end)));
    };
    event_reader events(row);
    std::size_t first = last.before.events, end = first + last.event_count, old_first = 0,
                old_end = old.size();
    for (; first < end && old_first < old_end && is_same(old[old_first], events[first]); ++first) ++old_first;
    for (; first < end && old_first < old_end && is_same(old[old_end - 1], events[end - 1]); --end) --old_end;
    if (first == end && old_first == old_end) return std::nullopt;

    // Adding to a list changes nothing in the items that it has.
    std::uint32_t depth = parse_event::no_depth;
    const auto take_in = [&](const parse_event& event) {
        if (event.is_reduction())
            depth = (std::min)(
                depth, event.depth + ((shape.flags[event.number] & tree_tables::makes_node) != 0 ? 0 : 1));
    };
    for (std::size_t at = old_first; at < old_end; ++at) take_in(old[at]);
    for (std::size_t at = first; at < end; ++at) take_in(events[at]);
    for (std::size_t at = events.start_of(first, depth); at < first; ++at)
        if (events[at].has_text() && !events[at].is_extra()) first = at;
    while (first < end && !events[first].has_text()) ++first;
    while (first < end && !events[end - 1].has_text()) --end;
    return first < end ? stretch{events[first].begin, events[end - 1].end} : stretch{edit.begin, edit.begin};
}

} // namespace rightmost::detail
