// The conflict report, with a sentence that has two derivations wherever one is found.
#pragma once

#include <rightmost/inspect/trace.hpp>

namespace rightmost {

struct ambiguity {
    std::vector<int> sentence; // terminals
    std::size_t position = 0;  // of the conflict's lookahead in the sentence
    action first_action, second_action;
    parse_tree first, second; // each from the start symbol
};

std::optional<ambiguity> find_ambiguity(const inspection& of, const conflict& at);
std::string show_conflicts(const inspection& of);

} // namespace rightmost
