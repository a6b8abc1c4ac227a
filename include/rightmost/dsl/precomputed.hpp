// Finding the data that a build step has made for a grammar.
#pragma once

#include <rightmost/build/grammar/plain_outline.hpp>
#include <rightmost/data/code_plans.hpp>
#include <rightmost/data/effect_tables.hpp>
#include <rightmost/data/lane_tables.hpp>
#include <rightmost/data/method.hpp>
#include <rightmost/data/rule_tables.hpp>
#include <rightmost/data/tree_tables.hpp>

#include <bit>
#include <cstdint>

namespace rightmost::detail {

// The step specialises these. Their members are the pools of each part, or the blocks of a plan that are not
// zero.
template <std::uint64_t Fingerprint>
struct precomputed_grammar;

template <std::uint64_t Fingerprint, method Method>
struct precomputed_parser;

struct numbered_block {
    int place;
    bit_block bits;
};

template <class Plan>
using blocks_of_plan = frozen_array<bit_block, sizeof(Plan) / sizeof(bit_block)>;

template <class Part, const auto& Stored>
inline constexpr Part precomputed_part = [] {
    if constexpr (data_part<Part>) {
        return part_in<Part>(Stored);
    } else {
        blocks_of_plan<Part> blocks{};
        for (const numbered_block& each : Stored) blocks.elements[each.place] = each.bits;
        return std::bit_cast<Part>(blocks);
    }
}();

} // namespace rightmost::detail

#if defined(RIGHTMOST_PRECOMPUTED) && !defined(RIGHTMOST_DETAIL_PRECOMPUTING)
#include <rightmost/runtime/driver/direct_driver.hpp>
#include <rightmost/runtime/lexer/lane_lexer.hpp>

#include RIGHTMOST_PRECOMPUTED
#endif
