// A trace, its right parse, its derivation and its tree as text.
#pragma once

#include <rightmost/inspect/spelling.hpp>
#include <rightmost/inspect/trace.hpp>

namespace rightmost {

std::string show_trace(const parse_trace& of);
std::string show_right_parse(const parse_trace& of); // one line
std::string show_derivation(const parse_trace& of);
std::string show_tree(const parse_trace& of);
std::string show_tree(const grammar_view& grammar, const parse_tree& tree);

} // namespace rightmost
