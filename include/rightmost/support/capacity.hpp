// The library's stated limits; docs/limits.md lists them.
//
// Each stage keeps its data in built-in arrays of these sizes. That is free: compilers store only the part
// of a constant array that has been written, and at run time untouched pages are never mapped. Clang
// evaluates no array of more than 2^20 elements.
#pragma once

namespace rightmost::detail {

inline constexpr int max_array = 1 << 20;

inline constexpr int max_outline_nodes = 1 << 16;
inline constexpr int max_name_bytes = 1 << 18;
inline constexpr int max_name_length = 1 << 12;
inline constexpr int max_terminals = 1 << 12;
inline constexpr int max_skips = 1 << 10;
inline constexpr int max_symbols = 1 << 13;
inline constexpr int max_fields = 4094;
inline constexpr int max_productions = 14'000;
inline constexpr int max_rule_length = 1 << 10;
inline constexpr int max_optionals = 10;
inline constexpr int max_items = 60'000;

inline constexpr int max_states = 1 << 15;
inline constexpr int max_kernel_items = 1 << 18;
inline constexpr int max_transitions = max_array;
inline constexpr int max_gotos = 1 << 18;
inline constexpr int max_reductions = 1 << 16;
inline constexpr int max_state_reductions = 512;
inline constexpr int max_moves = 1 << 16;
inline constexpr int max_annotations = 1 << 17;

inline constexpr int max_repeat_count = 1000;
inline constexpr int max_pattern_depth = 256;
inline constexpr int max_class_ranges = 1 << 11;
inline constexpr int max_lookaheads = 1 << 10;
inline constexpr int max_modes = 1 << 7;
inline constexpr int max_zero_width_rules = 64;
inline constexpr int max_descriptions = 512;
inline constexpr int max_nfa_states = 1 << 17;
inline constexpr int max_token_states = 1 << 14; // one turn of a job may go through all of them
inline constexpr int max_dfa_states = 1 << 14;
inline constexpr int max_dfa_edges = 1 << 17;
inline constexpr int max_overlapping_copies = 1 << 16;

} // namespace rightmost::detail
