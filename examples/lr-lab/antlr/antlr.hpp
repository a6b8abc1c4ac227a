// From an ANTLR 4 grammar to a model and a scanner.
#pragma once

#include "syntax.hpp"

#include <lr-lab/scanner.hpp>

#include <string_view>

namespace lab::antlr {

struct ported_grammar {
    model grammar;
    scanner rules;
};

// With no `start`, it starts at the first rule that has EOF and that no other uses. It throws a problem.
ported_grammar port(const written_grammar& written, std::string_view start);

} // namespace lab::antlr
