// Sparse rows laid over each other in one array.
#pragma once

#include <rightmost/build/jobs/set_index.hpp>
#include <rightmost/support/bit_sets.hpp>

namespace rightmost::detail {

struct sparse_row {
    int size;
    int column[max_symbols];
    int value[max_symbols]; // the bits above the lowest 16 are rarely set
};

// Row displacement (Tarjan and Yao, 1979). Entry c of the row at `base` is value[base + c], and is there only
// if check[base + c] is c + 1. That test needs each base to belong to one row; equal rows share theirs.
// No row has base 0.
struct comb {
    int size;
    std::uint16_t value[max_array], high_bits[max_array];
    std::uint16_t check[max_array];

    [[nodiscard]] constexpr bool has_room() const { return size < max_array - 3 * max_symbols; }

    constexpr int place(const sparse_row& row, int& work) {
        bit_block hash = 0;
        for (int i = 0; i < row.size; ++i)
            hash += static_cast<bit_block>(row.column[i] + 7) * static_cast<bit_block>(row.value[i] + 11);
        work += 24 + 2 * row.size;
        for (int known = chains.first(hash); known >= 0; known = chains.chain[known], work += 4)
            if (hash_of[known] == hash && size_of[known] == row.size && lies_at(row, base_of[known], work))
                return base_of[known];

        const int base = first_fit(row, work);
        bases[base / 64] |= bit_block{1} << base % 64;
        for (int i = 0; i < row.size; ++i) {
            const int at = base + row.column[i];
            value[at] = static_cast<std::uint16_t>(row.value[i]);
            if (row.value[i] >> 16 != 0) high_bits[at] = static_cast<std::uint16_t>(row.value[i] >> 16);
            check[at] = static_cast<std::uint16_t>(row.column[i] + 1);
            taken[at / 64] |= bit_block{1} << at % 64;
            if (at >= size) size = at + 1;
        }
        if (base >= size) size = base + 1;
        work += 24 + 9 * row.size;
        hash_of[row_count] = hash;
        size_of[row_count] = row.size;
        base_of[row_count] = base;
        chains.add(row_count++, hash);
        return base;
    }

    bit_block taken[max_array / 64], bases[max_array / 64];
    hash_chains<max_states> chains;
    bit_block hash_of[max_states];
    int size_of[max_states], base_of[max_states];
    int row_count;
    int first_open[4]; // by the size of the row: the first block of bases that is worth trying

private:
    constexpr bool lies_at(const sparse_row& row, int base, int& work) const {
        int same = 0;
        while (same < row.size &&
               (value[base + row.column[same]] | high_bits[base + row.column[same]] << 16) ==
                   row.value[same] &&
               check[base + row.column[same]] == row.column[same] + 1)
            ++same;
        work += 8 + same;
        return same == row.size;
    }

    // Tries 64 bases at a time. It skips the region where rows of about this size have not fitted before,
    // which keeps the total time linear.
    constexpr int first_fit(const sparse_row& row, int& work) {
        int& start = first_open[row.size < 3 ? 0 : row.size < 8 ? 1 : row.size < 20 ? 2 : 3];
        for (int at = start;; ++at) {
            bit_block blocked = bases[at] | (at == 0 ? 1 : 0);
            for (int i = 0; i < row.size && blocked != ~bit_block{0}; ++i, work += 4) {
                const int from = at + row.column[i] / 64;
                blocked |= taken[from] >> row.column[i] % 64 | taken[from + 1] << 1
                                                                               << (63 - row.column[i] % 64);
            }
            work += 8;
            if (blocked == ~bit_block{0}) continue;
            if (at > start + 4) start = at - 4;
            return 64 * at + std::countr_one(blocked);
        }
    }
};

} // namespace rightmost::detail
