// The automaton and a parse tree in Graphviz's DOT language.
#pragma once

#include <rightmost/inspect/trace.hpp>

namespace rightmost {

std::string automaton_dot(const inspection& of); // state N is the node sN
std::string tree_dot(const parse_trace& of);
std::string tree_dot(const grammar_view& grammar, const parse_tree& tree);

} // namespace rightmost
