// The words that `.described_as` gives to nonterminals.
#pragma once

#include <rightmost/data/vocabulary.hpp>
#include <rightmost/support/bit_sets.hpp>

#include <cstddef>

namespace rightmost::detail {

struct description_tables {
    vocabulary words;
    int set_width, state_count;
    const bit_block* first;     // by description: FIRST of its nonterminal
    const bit_block* starts_in; // by state: a bit for each description whose nonterminal can start there

    [[nodiscard]] constexpr const bit_block* first_of(int description) const {
        return first + std::ptrdiff_t{description} * set_width;
    }

    constexpr void transfer(auto& archive) {
        words.transfer(archive);
        archive.numbers(set_width, state_count);
        archive.array(first, words.size * set_width);
        archive.array(starts_in, state_count);
    }
};

} // namespace rightmost::detail
