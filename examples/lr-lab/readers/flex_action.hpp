// What the action of a flex rule does to the tokens.
#pragma once

#include "c_macros.hpp"

#include <lr-lab/scanner.hpp>

namespace lab::flex {

struct understood : scanner_action {
    bool gives_first_byte = false, ends_input = false; // in place of `gives`
    std::string doubt;                                 // empty if all of the action has been understood
};

understood understand(c_span action, const model& grammar, const std::vector<std::string>& modes);

// The first word that may change which tokens the scanner gives, if there is one.
std::optional<std::string> steering_word(c_span code);

// For a character or a token's number.
void give_code(understood& action, int code, const model& grammar);

} // namespace lab::flex
