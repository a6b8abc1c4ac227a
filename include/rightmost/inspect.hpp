// Inspecting a parser: its sets, items, tables, conflicts, traces and diagrams, as data and as text.
#pragma once

// First, so that a grammar's error does not come behind a long chain of includes.
#include <rightmost/rightmost.hpp>

RIGHTMOST_DETAIL_BEGIN_STRING_CODE
#include <rightmost/inspect/conflicts.hpp>
#include <rightmost/inspect/dot.hpp>
#include <rightmost/inspect/hidden_tokens.hpp>
#include <rightmost/inspect/item_sets.hpp>
#include <rightmost/inspect/listings.hpp>
#include <rightmost/inspect/methods.hpp>
#include <rightmost/inspect/text_trace.hpp>
#include <rightmost/inspect/trace_listings.hpp>
RIGHTMOST_DETAIL_END_STRING_CODE
