// Code that chooses one of a block's jumps by the next byte.
#pragma once

#include <rightmost/runtime/lexer/byte_tests.hpp>
#include <rightmost/support/dispatch.hpp>
#include <rightmost/support/flow_graph.hpp>

#include <bit>

namespace rightmost::detail {

struct byte_choices {
    unsigned char of[256];
};

// For each byte, which of the jumps it takes, from 1; 0 for none.
constexpr byte_choices choices_of(const byte_set (&on)[flow_graph::max_jumps], int first, int count) {
    byte_choices choices{};
    for (int jump = 0; jump < count; ++jump)
        for (int at = 0; at < 4; ++at)
            for (bit_block rest = on[first + jump].blocks[at]; rest != 0; rest &= rest - 1)
                choices.of[64 * at + std::countr_zero(rest)] = static_cast<unsigned char>(jump + 1);
    return choices;
}

// The first Count jumps of the block each read a byte of Code::plan.on[jump]. Where none fits, or the text
// has ended, Code::otherwise<Block> follows. The state has `at` and `end`. Unless it Reads, the byte is
// not the text's.
template <class Code, int Block, int Count, bool Reads = true>
struct byte_jumps {
    static constexpr int first = Code::graph.first_jump[Block];

    template <class State>
    RIGHTMOST_DETAIL_INLINE static constexpr int take(State& state) {
        if constexpr (Count > 0) {
            if (state.at != state.end) [[likely]] {
                const auto byte = static_cast<unsigned char>(*state.at);
                int next = none;
                if constexpr (Count <= few)
                    next = test<0>(byte, state);
                else
                    next = dispatch<byte_jumps, Count + 1>(choices.of[byte], state);
                if (next != none) return next;
            }
        }
        return Code::template otherwise<Block>(state);
    }

    template <class State>
    RIGHTMOST_DETAIL_INLINE static constexpr int take([[maybe_unused]] char answer, State& state) {
        if constexpr (Count > 0)
            if (const int next = test<0>(static_cast<unsigned char>(answer), state); next != none)
                return next;
        return Code::template otherwise<Block>(state);
    }

    template <int Choice, class State>
    RIGHTMOST_DETAIL_INLINE static constexpr int on([[maybe_unused]] State& state) {
        if constexpr (Choice == 0) {
            return none;
        } else {
            if constexpr (Reads) ++state.at;
            return expansion<Code>::template jump<Block, Code::graph.target[first + Choice - 1]>(state);
        }
    }

private:
    static constexpr int few = 4;
    static constexpr int none = flow_graph::max_blocks;
    static constexpr byte_choices choices = choices_of(Code::plan.on, first, Count);

    template <int Jump, class State>
    RIGHTMOST_DETAIL_INLINE static constexpr int test(unsigned char byte, State& state) {
        if (is_in<Code::plan.on[first + Jump]>(byte)) return on<Jump + 1>(state);
        if constexpr (Jump + 1 < Count)
            return test<Jump + 1>(byte, state);
        else
            return none;
    }
};

} // namespace rightmost::detail
