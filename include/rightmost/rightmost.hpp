// rightmost: LR parsers that the compiler builds from a constexpr grammar.
#pragma once

#include <rightmost/dsl/analysis.hpp>
#include <rightmost/dsl/parser.hpp>
