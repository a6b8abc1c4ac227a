// An outline that refers to no object of the DSL, and its fingerprint.
#pragma once

#include <rightmost/build/grammar/outline.hpp>
#include <rightmost/build/jobs/job.hpp>
#include <rightmost/build/jobs/set_index.hpp>
#include <rightmost/data/version.hpp>

#include <cstdint>

namespace rightmost::detail {

// All that a parser's data depends on. Types and functions are reduced to which of them are the same, and the
// places in the source are left out, so an edit of an action changes nothing here.
struct plain_node {
    node_kind kind;
    int number;
    raw_text name, pattern;
    node_id end;
    int type;     // from 1; 0 for void, -1 for none
    node_id twin; // of a token, a skip or a spelling: the first node that the builders take for the same one
};

// `Keeps` is false where only the fingerprint is wanted.
template <bool Keeps>
struct plain_outline : job {
    std::uint64_t fingerprint;
    int count;
    plain_node nodes[Keeps ? max_outline_nodes : 1];

    // This runs inside the compiler for every symbol of every rule, so each statement counts.
    constexpr void advance(const outline& source) {
        if (once()) fingerprint = builder_checksum + (source.overflowed || source.has_stand_in ? 1 : 0);
        for (enter(); more(count = source.count); ++cursor) {
            const auto& [kind, number, name, pattern, tag, written] = source.entries[cursor];
            std::uint64_t hash = hash_of(name, static_cast<unsigned>(kind));
            const node_id twin = has_matcher(kind) ? twin_of(source, hash) : cursor;
            if (twin == cursor && pattern.size != 0) hash = hash_of(pattern, hash);
            const int type = type_of(tag);
            hash = ((((hash + static_cast<unsigned>(number)) * multiplier + static_cast<unsigned>(type)) *
                         multiplier +
                     static_cast<unsigned>(source.end[cursor])) *
                        multiplier +
                    static_cast<unsigned>(twin)) ^
                   fingerprint;
            fingerprint = (hash ^ hash >> 31) * multiplier;
            if constexpr (Keeps)
                nodes[cursor] = {kind, number, name, pattern, source.end[cursor], type, twin};
        }
    }

    const char* types[max_outline_nodes];
    int type_count;

    // The first of each token, skip and spelling.
    int original_count;
    hash_chains<max_outline_nodes> originals;
    node_id original_node[max_outline_nodes];
    std::uint64_t original_key[max_outline_nodes];

private:
    // Multiplying by an odd number loses no bits, so a change to any one number changes the result.
    static constexpr std::uint64_t multiplier = 0x9E3779B97F4A7C15U;

    constexpr std::uint64_t hash_of(const raw_text& text, std::uint64_t hash) {
        const char* at = text.data;
        const char* const end = at + text.size;
        for (; end - at >= 4; at += 4)
            hash = hash * multiplier + static_cast<std::uint32_t>((at[0] & 255) | (at[1] & 255) << 8 |
                                                                  (at[2] & 255) << 16 | (at[3] & 255) << 24);
        while (at != end) hash = hash * multiplier + static_cast<unsigned char>(*at++);
        work += 12 + text.size / 4;
        return (hash * multiplier + static_cast<unsigned>(text.size)) * multiplier;
    }

    constexpr int type_of(const char* tag) {
        if (same_address(tag, &type_tag<void>)) return 0;
        if (same_address<const char*>(tag, nullptr)) return -1;
        int type = 0;
        for (; type < type_count && !same_address(types[type], tag); work += 4) ++type;
        if (type == type_count) types[type_count++] = tag;
        return type + 1;
    }

    // Tokens are the same by their names, and skips and spellings by their lines.
    constexpr node_id twin_of(const outline& source, std::uint64_t key) {
        const outline_entry& entry = source.entries[cursor];
        if (entry.kind != node_kind::token) key += static_cast<unsigned>(entry.place().line);
        for (int known = originals.first(key); known >= 0; known = originals.chain[known], work += 4)
            if (original_key[known] == key && (work += 20 + 2 * entry.pattern.size,
                                               same_token(source.entries[original_node[known]], entry)))
                return original_node[known];
        original_key[original_count] = key;
        originals.add(original_count, key);
        return original_node[original_count++] = cursor;
    }
};

} // namespace rightmost::detail
