// The words that `.described_as` gives to nonterminals.
#pragma once

#include <rightmost/data/vocabulary.hpp>
#include <rightmost/support/bit_sets.hpp>
#include <rightmost/support/capacity.hpp>

#include <cstddef>

namespace rightmost::detail {

struct description_set {
    bit_block blocks[blocks_for(max_descriptions)]{};

    [[nodiscard]] constexpr bool has(int description) const { return has_bit(blocks, description); }
    constexpr void insert(int description) { blocks[description / 64] |= bit_block{1} << description % 64; }
};

struct description_tables {
    vocabulary words;
    int set_width, state_count;
    bool reads_characters;      // each token is one, so an error shows the character and not its terminal
    const bit_block* first;     // by description: FIRST of its nonterminal
    const bit_block* starts_in; // by state: a bit for each description whose nonterminal can start there

    [[nodiscard]] constexpr const bit_block* first_of(int description) const {
        return first + std::ptrdiff_t{description} * set_width;
    }

    [[nodiscard]] constexpr bool starts(int description, int state) const {
        return has_bit(starts_in + std::ptrdiff_t{state} * blocks_for(words.size), description);
    }

    constexpr void transfer(auto& archive) {
        words.transfer(archive);
        archive.numbers(set_width, state_count, reads_characters);
        archive.array(first, words.size * set_width);
        archive.array(starts_in, state_count * blocks_for(words.size));
    }
};

} // namespace rightmost::detail
