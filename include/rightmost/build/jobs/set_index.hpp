// Numbers for small sets of integers: the same set, in any order, gets the same number.
#pragma once

#include <cstdint>

namespace rightmost::detail {

inline constexpr int bucket_count = 2039;

// Chains of entries with equal hashes. Entries count from 0; -1 ends a chain.
template <int Entries>
struct hash_chains {
    int bucket[bucket_count];
    int chain[static_cast<unsigned>(Entries)];

    [[nodiscard]] constexpr int first(std::uint64_t hash) const { return bucket[hash % bucket_count] - 1; }
    [[nodiscard]] constexpr int next(int entry) const { return chain[entry]; }

    constexpr void add(int entry, std::uint64_t hash) {
        chain[entry] = bucket[hash % bucket_count] - 1;
        bucket[hash % bucket_count] = entry + 1;
    }

    constexpr void remove_last(std::uint64_t hash) { bucket[hash % bucket_count] = chain[first(hash)] + 1; }
};

// The sets live in the caller's arrays: set s is members[first[s]] up to members[first[s + 1]].
template <int Sets, int Universe>
struct set_index {
    hash_chains<Sets> chains;
    std::uint64_t hash_of[static_cast<unsigned>(Sets)];
    int mark[static_cast<unsigned>(Universe)];
    int marking;

    // The number of an earlier set equal to `candidate`; failing that, records and returns `candidate`.
    constexpr int find_or_add(const auto& first, const auto& members, int candidate, int& work,
                              bool order_counts = false) {
        const int size = first[candidate + 1] - first[candidate];
        std::uint64_t hash = 0;
        ++marking;
        for (int i = first[candidate], end = i + size; i < end; ++i) {
            mark[members[i]] = marking;
            hash += static_cast<std::uint64_t>(members[i] + 1) * 0x9E3779B97F4A7C15U >> (24 + members[i] % 8);
        }
        work += 24 + 6 * size;
        for (int set = chains.first(hash); set >= 0; set = chains.chain[set], work += 4) {
            if (hash_of[set] != hash || first[set + 1] - first[set] != size) continue;
            int i = first[set];
            if (order_counts)
                while (i < first[set + 1] && members[i] == members[i - first[set] + first[candidate]]) ++i;
            else
                while (i < first[set + 1] && mark[members[i]] == marking) ++i;
            if (i == first[set + 1]) return set;
        }
        hash_of[candidate] = hash;
        chains.add(candidate, hash);
        return candidate;
    }
};

} // namespace rightmost::detail
