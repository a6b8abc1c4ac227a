// Moving the tree of a repaired text back onto the input.
#pragma once

#include <rightmost/runtime/errors/result.hpp>
#include <rightmost/tree/syntax_tree.hpp>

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

private:
    struct change {
        std::size_t begin, end; // in the repaired text
        std::size_t offset, length;
    };

    heap_array<change> changes_;
};

struct tree_moving {
    static constexpr void move(syntax_tree& tree, std::string_view input, const error_list& errors) {
        const input_offsets offsets(errors);
        const auto moved = [&](std::size_t offset, bool is_end) {
            return static_cast<std::uint32_t>(offsets.of(offset, is_end));
        };
        for (stored_node& node : tree.nodes_) {
            const bool is_empty = node.begin == node.end;
            node.end = moved(node.end, true);
            node.begin = is_empty ? node.end : moved(node.begin, false);
            if (node.is_token) node.first = moved(node.first, true);
        }
        tree.text_ = input;
    }
};

} // namespace rightmost::detail
