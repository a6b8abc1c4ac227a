// Building a document from the bottom up.
#pragma once

#include <rightmost/config/document/failures.hpp>
#include <rightmost/config/document/key_path.hpp>
#include <rightmost/config/document/line_marks.hpp>
#include <rightmost/config/document/value.hpp>

#include <bit>
#include <string_view>
#include <utility>

namespace rightmost::detail {

// Values stay on a stack until the array or table that holds them is closed. A table's keys and values
// alternate.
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

    // The offset of a view into the source.
    [[nodiscard]] constexpr std::size_t offset_of(std::string_view part) const {
        return static_cast<std::size_t>(part.data() - source_.data());
    }

    RIGHTMOST_DETAIL_INLINE constexpr void add(const config_node& node) {
        if (!waiting_.has_room(1)) [[unlikely]]
            make_room(waiting_, 1, waiting_.size());
        waiting_.push_back(node);
    }

    // Reserves a node for an array or a table, and returns where its parts will start.
    RIGHTMOST_DETAIL_INLINE constexpr std::size_t open(std::size_t offset, bool is_array = false) {
        add(make_node(node_type::missing, offset, is_array ? 1 : 0));
        return waiting_.size();
    }

    // The paths in messages start at the items of this array.
    constexpr void hide_from_paths(std::size_t first) { hidden_ = first; }

    constexpr config_node last() { return waiting_.back(); }

    constexpr config_node take_last() {
        const config_node taken = last();
        waiting_.shrink_to(waiting_.size() - 1);
        return taken;
    }

    // A string that needs no decoding, and so refers to the source.
    [[nodiscard]] constexpr config_node string_in_source(std::size_t offset, std::string_view content) const {
        return make_node(node_type::string, offset, offset_of(content), content.size());
    }

    // A string that has been appended to store().text since that had the size `first`.
    [[nodiscard]] constexpr config_node string_since(std::size_t offset, std::size_t first) const {
        return make_node(node_type::string, offset, first, store_.text.size() - first);
    }

    // These two pop all the values from `first` on, as the parts of an array or a table.
    constexpr void close_array(std::size_t first) { close(node_type::array, first, waiting_.size() - first); }

    // Unless the last of equal keys wins, the second of them is a failure that names both places.
    constexpr result<> close_table(std::size_t first, bool last_wins = false) {
        const std::size_t count = (waiting_.size() - first) / 2;
        if (count <= config_store::small_table && !may_repeat(waiting_.data() + first, count)) [[likely]] {
            close(node_type::table, first, count);
            return {};
        }
        return close_indexed(first, count, last_wins);
    }

    // "the key 'a.b' `what` at line 1, column 2", placed at `key`. The path leads to the key's table.
    RIGHTMOST_DETAIL_COLD constexpr failure clash(std::string_view noun, path_text path,
                                                  const config_node& key, std::string_view what,
                                                  std::size_t first_offset,
                                                  std::string_view advice = {}) const {
        path.add_key(store_.string_of(key));
        fixed_text<6 * path_text::longest> why{};
        write_quoted(why << noun, path.view());
        why << what;
        const position earlier = locate(source_, first_offset);
        write_number(why << " at line ", earlier.line);
        write_number(why << ", column ", earlier.column);
        return fail_at(source_, key.offset, (why << advice).view());
    }

    RIGHTMOST_DETAIL_COLD constexpr failure repeated(const path_text& path, const config_node& key,
                                                     std::size_t first_offset,
                                                     std::string_view advice = {}) const {
        return clash("the key ", path, key, " is repeated; the first is", first_offset, advice);
    }

    // A parser reports any failed action as `refused`, so the builder remembers that the cause was a limit.
    RIGHTMOST_DETAIL_COLD constexpr failure past_limit(std::string_view before, std::size_t limit,
                                                       std::string_view after) {
        is_past_limit_ = true;
        return over_limit(before, limit, after);
    }
    RIGHTMOST_DETAIL_COLD constexpr failure too_deep(const config_limits& bounds) {
        return past_limit("the value nests deeper than the limit of ", bounds.nesting, "");
    }
    [[nodiscard]] constexpr bool is_past_limit() const { return is_past_limit_; }

    // The one value that is left on the stack is the root.
    constexpr config_document finish() && {
        value_access::set_root(document_, waiting_[0]);
        if (!std::is_constant_evaluated() && source_.size() >= config_store::mark_distance) add_marks(store_);
        return std::move(document_);
    }

private:
    constexpr void close(node_type type, std::size_t first, std::size_t count) {
        const config_node whole = make_node(type, waiting_[first - 1].offset, store_.nodes.size(), count);
        if (store_.nodes.has_room(waiting_.size() - first)) [[likely]]
            store_.nodes.append(waiting_.data() + first, waiting_.size() - first);
        else
            move_to_store(first);
        waiting_.shrink_to(first);
        waiting_.back() = whole;
    }

    // Where these nodes are most of the document, the store takes over their memory.
    RIGHTMOST_DETAIL_NOINLINE constexpr void move_to_store(std::size_t first) {
        const std::size_t count = waiting_.size() - first;
        if (std::is_constant_evaluated() || count < 2 * (first + store_.nodes.size()) + 256) {
            make_room(store_.nodes, count, store_.nodes.size() + waiting_.size());
            return store_.nodes.append(waiting_.data() + first, count);
        }
        heap_array<config_node> outer;
        outer.append(waiting_.data(), first);
        waiting_.replace_start(first, store_.nodes);
        store_.nodes.swap(waiting_);
        waiting_.swap(outer);
    }

    // Doubling would copy and touch a dense text's nodes several times. So this expects the rest of the text
    // to be like the part that has given `so_far` nodes, unless that part is too small to tell.
    RIGHTMOST_DETAIL_NOINLINE constexpr void make_room(heap_array<config_node>& nodes, std::size_t more,
                                                       std::size_t so_far) {
        const std::uint64_t read = waiting_.back().offset + std::uint64_t{1};
        const std::uint64_t expected =
            so_far * (source_.size() / 64 < read ? source_.size() + source_.size() / 16 : 64 * read) / read;
        nodes.reserve_more(expected > nodes.size() + more ? static_cast<std::size_t>(expected) - nodes.size()
                                                          : more);
    }

    // The key path of the open table whose parts start at `first`.
    RIGHTMOST_DETAIL_COLD constexpr path_text path_to(std::size_t first) const {
        path_text path{};
        for (std::size_t outer = 0, at = 1; at < first; ++at) {
            if (waiting_[at].type != node_type::missing) continue;
            if (waiting_[outer].payload == 0)
                path.add_key(store_.string_of(waiting_[at - 1]));
            else if (outer >= hidden_)
                path.add_index(at - outer - 1);
            outer = at;
        }
        return path;
    }

    // Most keys of a table differ in their one-bit hashes, and need no comparison.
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
                                                               bool last_wins) {
        config_node* const members = waiting_.data() + first;
        const config_node index = make_node(node_type::null, waiting_.back().offset, store_.hash_slots.size(),
                                            std::bit_ceil(2 * count));
        store_.hash_slots.append_zeros(index.count());
        std::size_t kept = 0;
        for (std::size_t i = 0; i < count; ++i) {
            std::uint32_t& slot =
                store_.hash_slots[store_.slot_for(index, members, store_.string_of(members[2 * i]))];
            if (slot == 0) {
                members[2 * kept] = members[2 * i];
                slot = static_cast<std::uint32_t>(++kept);
            } else if (!last_wins) {
                return repeated(path_to(first), members[2 * i], members[2 * (slot - std::size_t{1})].offset);
            }
            members[2 * std::size_t{slot} - 1] = members[2 * i + 1];
        }
        waiting_.shrink_to(first + 2 * kept);
        add(index);
        close(node_type::table, first, kept);
        return {};
    }

    std::string_view source_;
    config_document document_;
    config_store& store_;
    heap_array<config_node> waiting_;
    std::size_t hidden_ = 0;
    bool is_past_limit_ = false;
};

} // namespace rightmost::detail
