// The kinds of index that the stages pass around.
#pragma once

#include <cstdint>
#include <type_traits>

namespace rightmost::detail {

// These are aliases, not classes: in the constant evaluator every conversion or operator of a wrapper is a
// call that costs more than the work around it.
using node_id = int;       // a node of the outline
using symbol_id = int;     // a terminal or a nonterminal
using production_id = int; // a rule after `opt` has been expanded
using item_id = int;       // a production with a dot
using state_id = int;      // a state of the LR automaton

inline constexpr symbol_id end_of_input = 0;

} // namespace rightmost::detail
