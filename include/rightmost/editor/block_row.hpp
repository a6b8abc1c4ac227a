// The blocks of a document in a treap, so that finding or replacing one takes logarithmic time.
#pragma once

#include <rightmost/editor/blocks.hpp>

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>

namespace rightmost::detail {

struct found_block {
    const text_block* block = nullptr;
    block_totals before;

    [[nodiscard]] constexpr std::size_t begin() const { return before.end.offset; }
    [[nodiscard]] constexpr std::size_t end() const { return begin() + block->text.size(); }
};

class block_row {
public:
    constexpr block_row() { nodes_.push_back({}); }

    [[nodiscard]] constexpr const block_totals& totals() const { return nodes_[root_].all; }

    // The first block at whose end a running total exceeds `count`. If there is none, the last block.
    [[nodiscard]] constexpr found_block find(const auto& total_of, std::size_t count) const {
        found_block found;
        block_totals before;
        for (std::size_t at = root_; at != none;) {
            const node& own = nodes_[at];
            const block_totals left = before + nodes_[own.left].all;
            if (own.left != none && total_of(left) > count) {
                at = own.left;
                continue;
            }
            found = {&own.block, left};
            if (total_of(before = left + own.block.own) > count) break;
            at = own.right;
        }
        return found;
    }

    [[nodiscard]] constexpr found_block at_index(std::size_t index) const {
        return find([](const block_totals& all) { return all.blocks; }, index);
    }
    [[nodiscard]] constexpr found_block at_offset(std::size_t offset) const {
        return find([](const block_totals& all) { return all.end.offset; }, offset);
    }

    // How many blocks there are up to the last one before `index` that has an event below a depth; 0 if none
    // has.
    [[nodiscard]] constexpr std::size_t count_to_lower(std::size_t index, std::uint32_t depth) const {
        return count_to_lower(root_, index, depth);
    }

    // Calls visit(piece) for the text from `begin` to `end`.
    constexpr void for_text(std::size_t begin, std::size_t end, const auto& visit) const {
        while (begin < end) {
            const found_block found = at_offset(begin);
            const std::size_t size = (std::min)(end, found.end()) - begin;
            visit(std::string_view(found.block->text.data() + (begin - found.begin()), size));
            begin += size;
        }
    }

    // Puts others in the place of the blocks from `first` up to `last`, and returns those. If it throws,
    // nothing has changed.
    constexpr heap_array<text_block> replace(std::size_t first, std::size_t last,
                                             heap_array<text_block> others) {
        heap_array<text_block> taken;
        taken.reserve_more(last - first);
        free_.reserve_more(last - first);
        if (const std::size_t room = free_.size() + (last - first); others.size() > room)
            nodes_.reserve_more(others.size() - room);
        const auto [rest, behind] = split(root_, last);
        auto [front, middle] = split(rest, first);
        take(middle, taken);
        for (text_block& each : others) front = merge(front, add(std::move(each)));
        root_ = merge(front, behind);
        return taken;
    }

private:
    static constexpr std::size_t none = 0;

    struct node {
        std::size_t left = none, right = none;
        std::uint64_t priority = 0;
        block_totals all;
        text_block block;
    };

    constexpr std::size_t add(text_block&& block) {
        random_ = random_ * 6364136223846793005U + 1442695040888963407U;
        node made{none, none, random_, block.own, std::move(block)};
        if (free_.size() == 0) return nodes_.push_back(std::move(made)), nodes_.size() - 1;
        const std::size_t at = free_.back();
        free_.shrink_to(free_.size() - 1);
        nodes_[at] = std::move(made);
        return at;
    }

    // NOLINTBEGIN(misc-no-recursion): as deep as the treap, which is logarithmic
    constexpr void take(std::size_t at, heap_array<text_block>& taken) {
        if (at == none) return;
        take(nodes_[at].left, taken);
        taken.push_back(std::move(nodes_[at].block));
        free_.push_back(at);
        take(nodes_[at].right, taken);
    }

    constexpr std::size_t with_children(std::size_t at, std::size_t left, std::size_t right) {
        node& own = nodes_[at];
        own.all = nodes_[own.left = left].all + own.block.own + nodes_[own.right = right].all;
        return at;
    }

    // The first `count` blocks, and the others.
    constexpr std::pair<std::size_t, std::size_t> split(std::size_t at, std::size_t count) {
        if (count == 0) return {none, at};
        if (count == nodes_[at].all.blocks) return {at, none};
        const std::size_t left = nodes_[at].left, right = nodes_[at].right;
        if (count <= nodes_[left].all.blocks) {
            const auto [front, back] = split(left, count);
            return {front, with_children(at, back, right)};
        }
        const auto [front, back] = split(right, count - nodes_[left].all.blocks - 1);
        return {with_children(at, left, front), back};
    }

    constexpr std::size_t merge(std::size_t front, std::size_t back) {
        if (front == none || back == none) return front + back;
        return nodes_[front].priority > nodes_[back].priority
                   ? with_children(front, nodes_[front].left, merge(nodes_[front].right, back))
                   : with_children(back, merge(front, nodes_[back].left), nodes_[back].right);
    }

    [[nodiscard]] constexpr std::size_t count_to_lower(std::size_t at, std::size_t index,
                                                       std::uint32_t depth) const {
        const node& own = nodes_[at];
        if (at == none || index == 0 || own.all.least_depth >= depth) return 0;
        if (const std::size_t to_own = nodes_[own.left].all.blocks + 1; index >= to_own) {
            if (const std::size_t more = count_to_lower(own.right, index - to_own, depth))
                return to_own + more;
            if (own.block.own.least_depth < depth) return to_own;
        }
        return count_to_lower(own.left, index, depth);
    }
    // NOLINTEND(misc-no-recursion)

    heap_array<node> nodes_;
    heap_array<std::size_t> free_;
    std::size_t root_ = none;
    std::uint64_t random_ = 0;
};

} // namespace rightmost::detail
