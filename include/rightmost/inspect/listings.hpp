// A grammar, its sets, its states and its table as aligned text.
#pragma once

#include <rightmost/inspect/methods.hpp>
#include <rightmost/inspect/spelling.hpp>

namespace rightmost {

std::string show_grammar(const grammar_view& grammar);
std::string show_sets(const grammar_view& grammar);
std::string show_states(const inspection& of);
std::string show_table(const inspection& of);
std::string show_methods(const inspection& of);

} // namespace rightmost
