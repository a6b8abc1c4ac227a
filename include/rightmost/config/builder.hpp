// Putting a document together from the bottom up.
#pragma once

#include <rightmost/config/failures.hpp>
#include <rightmost/config/line_marks.hpp>
#include <rightmost/config/value.hpp>

#include <bit>
#include <string_view>
#include <utility>

namespace rightmost::detail {

// Values wait on a stack until the array or table that holds them is closed.
// A table's keys and values come in turn.
class document_builder {
public:
    // `source` must outlive the builder. Offsets count from its start; `skipped` bytes came before that.
    constexpr document_builder(std::string_view source, std::size_t skipped, config_format format)
        : source_(source), store_(value_access::begin(document_)) {
        store_.format = format;
        store_.source_size = source.size();
        store_.skipped = skipped;
        store_.text.reserve_more(source.size() + source.size() / 32 + 32);
        store_.text.append(source.data(), source.size());
        store_.nodes.reserve_more(source.size() / 12 + 32);
        waiting_.reserve_more(60);
    }

    [[nodiscard]] constexpr std::string_view source() const { return source_; }
    [[nodiscard]] constexpr config_store& store() { return store_; }
    [[nodiscard]] constexpr std::size_t waiting_count() const { return waiting_.size(); }

    // Of a view into the source.
    [[nodiscard]] constexpr std::size_t offset_of(std::string_view part) const {
        return static_cast<std::size_t>(part.data() - source_.data());
    }

    RIGHTMOST_DETAIL_INLINE constexpr void add(const config_node& node) { waiting_.push_back(node); }

    // A string that stands in the source as it is.
    [[nodiscard]] constexpr config_node string_in_source(std::size_t offset, std::string_view content) const {
        return make_node(node_type::string, offset, offset_of(content), content.size());
    }

    // A string that has been appended to store().text since that had the size `first`.
    [[nodiscard]] constexpr config_node string_since(std::size_t offset, std::size_t first) const {
        return make_node(node_type::string, offset, first, store_.text.size() - first);
    }

    // These two take all that waits from `first` on.
    constexpr void close_array(std::size_t first, std::size_t offset) {
        close(node_type::array, first, waiting_.size() - first, offset);
    }

    // Unless the last of equal keys wins, the second of them is a failure that names both places.
    constexpr result<> close_table(std::size_t first, std::size_t offset, bool last_wins = false) {
        const std::size_t count = (waiting_.size() - first) / 2;
        if (count <= config_store::small_table && !may_repeat(waiting_.data() + first, count)) [[likely]] {
            close(node_type::table, first, count, offset);
            return {};
        }
        return close_indexed(first, count, offset, last_wins);
    }

    // "the key 'a' `what` at line 1, column 2", placed at `key`.
    RIGHTMOST_DETAIL_COLD constexpr failure clash(std::string_view noun, const config_node& key,
                                                  std::string_view what, std::size_t first_offset) const {
        auto why = quoting(noun, store_.string_of(key), what);
        const position earlier = locate(source_, first_offset);
        write_number(why << " at line ", earlier.line);
        write_number(why << ", column ", earlier.column);
        return fail_at(source_, key.offset, why.view());
    }

    RIGHTMOST_DETAIL_COLD constexpr failure repeated(const config_node& key, std::size_t first_offset) const {
        return clash("the key ", key, " is repeated; the first is", first_offset);
    }

    // A parser knows an action's failure only as `refused`, so the builder remembers that it was a limit.
    RIGHTMOST_DETAIL_COLD constexpr failure too_deep(const config_limits& bounds) {
        is_too_deep_ = true;
        return over_limit("the value nests deeper than the limit of ", bounds.nesting, "");
    }
    [[nodiscard]] constexpr bool is_too_deep() const { return is_too_deep_; }

    // The one value that still waits is the whole.
    constexpr config_document finish() && {
        value_access::set_root(document_, waiting_[0]);
        if (!std::is_constant_evaluated() && source_.size() >= config_store::mark_distance) add_marks(store_);
        return std::move(document_);
    }

private:
    constexpr void close(node_type type, std::size_t first, std::size_t count, std::size_t offset) {
        const config_node whole = make_node(type, offset, store_.nodes.size(), count);
        store_.nodes.append(waiting_.data() + first, waiting_.size() - first);
        waiting_.shrink_to(first);
        add(whole);
    }

    // Most keys of a table differ in their sketches, and need no comparison.
    [[nodiscard]] constexpr bool may_repeat(const config_node* members, std::size_t count) const {
        std::uint64_t seen = 0;
        for (std::size_t i = 0; i < count; ++i) {
            const std::string_view key = store_.string_of(members[2 * i]);
            const std::uint64_t bit = sketch_of_key(key);
            for (std::size_t earlier = 0; (seen & bit) != 0 && earlier < i; ++earlier)
                if (store_.string_of(members[2 * earlier]) == key) return true;
            seen |= bit;
        }
        return false;
    }

    RIGHTMOST_DETAIL_NOINLINE constexpr result<> close_indexed(std::size_t first, std::size_t count,
                                                               std::size_t offset, bool last_wins) {
        config_node* const members = waiting_.data() + first;
        const config_node index =
            make_node(node_type::null, offset, store_.hash_slots.size(), std::bit_ceil(2 * count));
        store_.hash_slots.append_zeros(index.count());
        std::size_t kept = 0;
        for (std::size_t i = 0; i < count; ++i) {
            std::uint32_t& slot =
                store_.hash_slots[store_.slot_for(index, members, store_.string_of(members[2 * i]))];
            if (slot == 0) {
                members[2 * kept] = members[2 * i];
                slot = static_cast<std::uint32_t>(++kept);
            } else if (!last_wins) {
                return repeated(members[2 * i], members[2 * (slot - std::size_t{1})].offset);
            }
            members[2 * std::size_t{slot} - 1] = members[2 * i + 1];
        }
        waiting_.shrink_to(first + 2 * kept);
        add(index);
        close(node_type::table, first, kept, offset);
        return {};
    }

    std::string_view source_;
    config_document document_;
    config_store& store_;
    flat_buffer<config_node> waiting_;
    bool is_too_deep_ = false;
};

} // namespace rightmost::detail
