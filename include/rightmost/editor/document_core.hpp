// A document without the types of its grammar: the blocks, and what has been made of them since the last
// edit.
#pragma once

#include <rightmost/editor/changes.hpp>
#include <rightmost/editor/reparsing.hpp>
#include <rightmost/editor/unfolding.hpp>
#include <rightmost/tree/syntax_tree.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>

namespace rightmost::detail {

class RIGHTMOST_DETAIL_BY_EXCEPTIONS document_core final : tree_source {
public:
    const document_rules rules;

    constexpr explicit document_core(const document_rules& given) : rules(given) {}
    constexpr document_core(const document_core& other)
        : rules(other.rules), row_(other.row_), last_(other.last_) {}
    document_core& operator=(const document_core&) = delete;
    constexpr ~document_core() = default;

    [[nodiscard]] constexpr std::size_t size() const { return row_.totals().end.offset; }

    constexpr result<> edit(std::size_t offset, std::size_t length, std::string_view replacement,
                            table_rules functions, const block_runner& runner) {
        if (offset > size() || length > size() - offset) return outside(offset, length);
        if (replacement.size() > largest - (size() - length))
            return error_access::over_limit("the text is larger than a document's limit of ", largest,
                                            " bytes");
        edited_view edited(row_, offset, length, replacement);
        block_maker maker(rules, functions, runner, edited);
        replacement_blocks fresh = reparse(row_, edited, maker);
        last_change change{edited.edit, row_.at_index(fresh.first).before, {}};
        for (const text_block& each : fresh.made) change.event_count += each.events.size();
        change.replaced = row_.replace(fresh.first, fresh.last, std::move(fresh.made));
        last_ = std::move(change);
        tree_access::storage_of(tree_).nodes.shrink_to(0);
        errors_.shrink_to(0);
        copied_ = {};
        return {};
    }

    // The blocks that are asked for are copied side by side, each to its place.
    constexpr std::string_view text(std::uint32_t begin, std::uint32_t end) override {
        if (copied_.begin == copied_.end) {
            if (text_.size() <= size()) text_.append_zeros(size() + 1 - text_.size());
            copied_ = {begin, begin};
        }
        if (begin < copied_.begin) copied_.begin = copy(row_.at_offset(begin).begin(), copied_.begin).begin;
        if (end > copied_.end) copied_.end = copy(copied_.end, row_.at_offset(end - 1).end()).end;
        return {text_.data() + begin, end - begin};
    }

    constexpr const syntax_tree& tree() {
        if (tree_storage& storage = tree_access::storage_of(tree_); storage.nodes.size() == 0) {
            storage.text_size = static_cast<std::uint32_t>(size());
            unfolder_.start(storage);
        }
        return tree_;
    }

    constexpr std::span<const parse_error> errors() {
        while (errors_.size() < row_.totals().errors) {
            const found_block found =
                row_.find([](const block_totals& all) { return all.errors; }, errors_.size());
            parse_error error = found.block->errors[errors_.size() - found.before.errors];
            error_access::move(error, moved_by({error.line, error.column, error.offset}, found.before.end),
                               found.begin());
            errors_.push_back(std::move(error));
        }
        return {errors_.data(), errors_.size()};
    }

    constexpr std::span<const span> changed() {
        const std::optional<stretch> found = changed_stretch(row_, *rules.shape, last_);
        if (!found) return {};
        changed_ = {found->begin,
                    text(static_cast<std::uint32_t>(found->begin), static_cast<std::uint32_t>(found->end))};
        return {&changed_, 1};
    }

private:
    // Repair needs some room in offsets of 32 bits.
    static constexpr std::size_t largest = (std::size_t{1} << 31) - 1;

    constexpr void unfold(node_index node) override {
        unfolder_.unfold(tree_access::storage_of(tree_), node);
    }

    constexpr stretch copy(std::size_t begin, std::size_t end) {
        char* to = text_.data() + begin;
        row_.for_text(begin, end,
                      [&](std::string_view piece) { to = std::copy(piece.begin(), piece.end(), to); });
        return {begin, end};
    }

    [[nodiscard]] constexpr parse_error outside(std::size_t offset, std::size_t length) const {
        fixed_text<160> words{};
        write_number(words << "an edit of ", length);
        write_number(words << " bytes at offset ", offset);
        write_number(words << " lies outside the text, which has ", size());
        parse_error error(fail((words << " bytes").view()));
        error_access::place_before(error, {}, row_.totals().end, 0);
        return error;
    }

    block_row row_;
    last_change last_;

    syntax_tree tree_ = tree_access::make<syntax_tree>({.shape = rules.shape, .source = this});
    node_unfolder unfolder_{rules, row_};
    heap_array<parse_error> errors_;
    heap_array<char> text_;
    stretch copied_{};
    span changed_;
};

} // namespace rightmost::detail
