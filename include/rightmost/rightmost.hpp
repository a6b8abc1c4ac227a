// rightmost: LR parsers that the compiler builds from a constexpr grammar.
#pragma once

// First, so that a grammar's error does not come behind a long chain of includes.
#include <rightmost/dsl/misuse.hpp>
#include <rightmost/support/complaint.hpp>

// The same for the error of a parse that fails in constant evaluation.
#include <rightmost/runtime/errors/demand.hpp>

#include <rightmost/dsl/analysis.hpp>
#include <rightmost/dsl/modes.hpp>
#include <rightmost/dsl/parser.hpp>
#include <rightmost/runtime/errors/render.hpp>
