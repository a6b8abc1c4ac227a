// Building tables that stay open to the end of the text, as those of TOML and INI do.
#pragma once

#include <rightmost/config/document/builder.hpp>

#include <bit>
#include <cstdint>
#include <string_view>

namespace rightmost::detail {

// Each open table or array is a chain of entries; `finish` lays them all out as config_store has them. Until
// then a value that is such a container is a `missing` node with the container's number.
class table_builder {
public:
    using number = std::uint32_t;
    static constexpr number root = 0;

    // How a container was created, which decides what may be added to it.
    enum class origin : std::uint32_t { header, header_path, dotted_key, braces, array };

    struct entry {
        config_node key, value;
        number next; // 0 ends a chain
        std::uint32_t hash;
    };

    struct container {
        origin made_by;
        std::uint32_t depth, offset;
        number count = 0, head = 0, tail = 0;
        std::uint32_t first_node = 0;
        std::uint32_t slot_count = 0; // only a large table has slots
        // For a large table, its first hash slot. For a small one, a Bloom filter of its keys, so that a new
        // key is seldom compared with any other.
        std::uint64_t index = 0;
    };

    struct place {
        number entry;
        bool is_new;
    };

    constexpr explicit table_builder(document_builder& builder) : builder_(builder), store_(builder.store()) {
        // Reserves enough for a dense text. Growing would copy and touch memory, but unused room costs
        // nothing.
        constexpr std::size_t most = std::size_t{1} << 22;
        const std::size_t size = builder.source().size() < most ? builder.source().size() : most;
        entries_.reserve_more(size / 8 + 16);
        entries_.push_back({});
        containers_.reserve_more(size / 32 + 16);
        containers_.push_back({origin::header, 1, 0});
    }

    static constexpr bool is_container(const config_node& value) { return value.type == node_type::missing; }
    static constexpr number number_of(const config_node& value) { return static_cast<number>(value.payload); }

    constexpr entry& entry_at(number at) { return entries_[at]; }
    constexpr container& container_at(number at) { return containers_[at]; }

    constexpr config_node open(origin made_by, std::size_t depth, std::uint32_t offset) {
        containers_.push_back({made_by, static_cast<std::uint32_t>(depth), offset});
        return {node_type::missing, offset, containers_.size() - 1};
    }

    constexpr void add_item(number array, const config_node& value) {
        link(containers_[array], {{}, value, 0, 0});
    }

    // Finds or adds the entry with that key. A new entry has the value null.
    RIGHTMOST_DETAIL_INLINE constexpr place find_or_add(number table, const config_node& key) {
        container& owner = containers_[table];
        if (owner.count >= config_store::small_table) return find_or_add_by_hash(owner, key);
        const std::uint64_t bit = sketch_of_key(store_.string_of(key));
        if ((owner.index & bit) != 0)
            for (number at = owner.head; at != 0; at = entries_[at].next)
                if (same_text(entries_[at].key, key)) return {at, false};
        owner.index |= bit;
        return {link(owner, {key, {node_type::null, key.offset, 0}, 0, 0}), true};
    }

    // The path to an entry from the outermost container that holds it so far, which is the root or an open
    // inline table. Only errors need it, so it searches, and parsing keeps no links to parents.
    class path_finder {
    public:
        RIGHTMOST_DETAIL_COLD constexpr explicit path_finder(const table_builder& of) : of_(of) {
            owners_.append_zeros(of.entries_.size());
            holders_.append_zeros(of.containers_.size());
            for (number outer = 0; outer < of.containers_.size(); ++outer) {
                for (number at = of.containers_[outer].head, index = 0; at != 0; at = of.entries_[at].next) {
                    owners_[at] = {outer, index++};
                    if (is_container(of.entries_[at].value)) holders_[number_of(of.entries_[at].value)] = at;
                }
            }
        }

        RIGHTMOST_DETAIL_COLD constexpr void add_steps(path_text& path, number to_entry) const {
            heap_array<number> steps;
            for (; to_entry != 0; to_entry = above(to_entry)) steps.push_back(to_entry);
            for (std::size_t i = steps.size(); i-- > 0;) {
                if (of_.containers_[owners_[steps[i]].table].made_by == origin::array)
                    path.add_index(owners_[steps[i]].index);
                else
                    path.add_key(of_.store_.string_of(of_.entries_[steps[i]].key));
            }
        }

        // The entry whose value holds this one, or 0.
        [[nodiscard]] constexpr number above(number inner) const { return holders_[owners_[inner].table]; }

    private:
        struct owner {
            number table, index;
        };

        const table_builder& of_;
        heap_array<owner> owners_;
        heap_array<number> holders_;
    };

    // Leaves the root on the stack of the document's builder.
    constexpr void finish() {
        const std::size_t closed = store_.nodes.size();
        std::size_t total = closed;
        container* const first = containers_.data();
        container* const last = first + containers_.size();
        for (container* each = first; each != last; ++each) {
            each->first_node = static_cast<std::uint32_t>(total);
            total +=
                each->made_by == origin::array ? each->count : 2 * each->count + (is_large(*each) ? 1 : 0);
        }
        for (config_node *item = store_.nodes.data(), *end = item + closed; item != end; ++item)
            *item = resolved(*item);
        store_.nodes.reserve_more(total - closed);
        for (const container* each = first; each != last; ++each) lay_out(*each);
        builder_.add(resolved({}));
    }

private:
    struct slot {
        number entry;
        std::uint32_t hash;
    };

    static constexpr bool is_large(const container& table) {
        return table.made_by != origin::array && table.count > config_store::small_table;
    }

    [[nodiscard]] constexpr bool same_text(const config_node& one, const config_node& other) const {
        return one.count() == other.count() && store_.string_of(one) == store_.string_of(other);
    }

    [[nodiscard]] constexpr std::uint32_t hash_of(const config_node& key) const {
        return static_cast<std::uint32_t>(hash_of_key(store_.string_of(key)));
    }

    RIGHTMOST_DETAIL_INLINE constexpr number link(container& owner, const entry& added) {
        const auto at = static_cast<number>(entries_.size());
        entries_.push_back(added);
        (owner.count++ == 0 ? owner.head : entries_[owner.tail].next) = at;
        return owner.tail = at;
    }

    RIGHTMOST_DETAIL_NOINLINE constexpr place find_or_add_by_hash(container& table, const config_node& key) {
        if (2 * table.count >= table.slot_count) [[unlikely]]
            grow_index(table);
        const std::uint32_t hash = hash_of(key);
        slot* const own_slots = slots_.data() + table.index;
        for (std::uint32_t at = hash;; ++at) {
            slot& tried = own_slots[at & (table.slot_count - 1)];
            if (tried.entry == 0) {
                tried = {link(table, {key, {node_type::null, key.offset, 0}, 0, hash}), hash};
                return {tried.entry, true};
            }
            if (tried.hash == hash && same_text(entries_[tried.entry].key, key)) return {tried.entry, false};
        }
    }

    // The old slots are left behind; together they are fewer than the new ones.
    constexpr void grow_index(container& table) {
        const bool is_first = table.slot_count == 0;
        table.slot_count = std::bit_ceil(8 * table.count);
        table.index = slots_.size();
        slots_.append_zeros(table.slot_count);
        slot* const own_slots = slots_.data() + table.index;
        for (number each = table.head; each != 0; each = entries_[each].next) {
            if (is_first) entries_[each].hash = hash_of(entries_[each].key);
            std::uint32_t at = entries_[each].hash;
            while (own_slots[at & (table.slot_count - 1)].entry != 0) ++at;
            own_slots[at & (table.slot_count - 1)] = {each, entries_[each].hash};
        }
    }

    [[nodiscard]] constexpr config_node resolved(const config_node& value) const {
        if (value.type != node_type::missing) return value;
        const container& whole = containers_[number_of(value)];
        return make_node(whole.made_by == origin::array ? node_type::array : node_type::table, whole.offset,
                         whole.first_node, whole.count);
    }

    constexpr void lay_out(const container& whole) {
        const entry* const entries = entries_.data();
        for (number at = whole.head; at != 0; at = entries[at].next) {
            if (whole.made_by != origin::array) store_.nodes.push_back(entries[at].key);
            store_.nodes.push_back(resolved(entries[at].value));
        }
        if (!is_large(whole)) return;
        const std::uint32_t size = std::bit_ceil(2 * whole.count);
        const std::size_t first = store_.hash_slots.size();
        store_.nodes.push_back(make_node(node_type::null, whole.offset, first, size));
        store_.hash_slots.append_zeros(size);
        std::uint32_t* const own_slots = store_.hash_slots.data() + first;
        for (number each = whole.head, member = 1; each != 0; each = entries[each].next, ++member) {
            std::uint32_t at = entries[each].hash;
            while (own_slots[at & (size - 1)] != 0) ++at;
            own_slots[at & (size - 1)] = member;
        }
    }

    document_builder& builder_;
    config_store& store_;
    heap_array<entry> entries_;
    heap_array<container> containers_;
    heap_array<slot> slots_;
};

} // namespace rightmost::detail
