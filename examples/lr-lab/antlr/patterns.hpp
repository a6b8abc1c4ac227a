// From a rule of ANTLR's lexer to a pattern, or to a function if the rule is recursive.
#pragma once

#include "syntax.hpp"

#include <lr-lab/scanner.hpp>

#include <optional>

namespace lab::antlr {

// Nothing if the rule matches no text but the empty one. It throws a problem.
std::optional<scanner_pattern> pattern_of(const written_grammar& grammar, const element& body,
                                          bool ignores_case);

// The set of an element that matches exactly one character, as `~` needs.
std::optional<character_set> set_of(const written_grammar& grammar, const element& given, int depth = 0);

const written_rule& lexer_rule_called(const written_grammar& grammar, const element& reference);

// Runs a rule with a stack, as ANTLR's lexer does.
hand_written_token function_of(const written_grammar& grammar, const element& body, bool ignores_case);

} // namespace lab::antlr
