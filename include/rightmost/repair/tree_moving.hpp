// Moving the tree of a repaired text back onto the input.
#pragma once

#include <rightmost/runtime/errors/result.hpp>
#include <rightmost/tree/tree_storage.hpp>

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace rightmost::detail {

// From offsets in a repaired text to those in its input.
class input_offsets {
public:
    constexpr explicit input_offsets(const error_list& errors) {
        for (std::size_t at = 0, added = 0; at < errors.size(); ++at)
            for (const text_edit& edit : errors[at].edits()) {
                changes_.push_back({edit.offset + added, edit.offset + added + edit.text().size(),
                                    edit.offset, edit.length});
                added += edit.text().size() - edit.length;
            }
    }

    // What was inserted becomes empty, and what was deleted lies between tokens.
    [[nodiscard]] constexpr std::size_t of(std::size_t offset, bool is_end) const {
        std::size_t low = 0;
        for (std::size_t high = changes_.size(); low < high;)
            if (const std::size_t middle = (low + high) / 2;
                changes_[middle].begin + (is_end ? 1 : 0) <= offset)
                low = middle + 1;
            else
                high = middle;
        if (low == 0) return offset;
        const change& last = changes_[low - 1];
        return last.offset + last.length + (offset > last.end ? offset - last.end : 0);
    }

    // A node, or anything with its `begin`, `end` and `marks`.
    constexpr void move(auto& node) const {
        const bool had_text = node.has_text();
        node.end = static_cast<std::uint32_t>(of(node.end, true));
        node.begin = had_text ? static_cast<std::uint32_t>(of(node.begin, false)) : node.end;
        if (had_text && !node.has_text() && (node.marks & stored_node::is_token) != 0)
            node.marks |= stored_node::is_missing;
    }

private:
    struct change {
        std::size_t begin, end; // in the repaired text
        std::size_t offset, length;
    };

    heap_array<change> changes_;
};

constexpr void move_onto_input(tree_storage& tree, std::string_view input, const error_list& errors) {
    const input_offsets offsets(errors);
    for (stored_node& node : tree.nodes) {
        offsets.move(node);
        if (node.has(stored_node::is_token))
            node.first = static_cast<std::uint32_t>(offsets.of(node.first, true));
    }
    tree.text = input.data();
    tree.text_size = static_cast<std::uint32_t>(input.size());
    tree.tokens_end = static_cast<std::uint32_t>(offsets.of(tree.tokens_end, true));
}

} // namespace rightmost::detail
