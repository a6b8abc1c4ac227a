// Seeing a parser: its sets, items, tables, conflicts, traces and diagrams, as data and as text.
#pragma once

#include <rightmost/inspect/conflicts.hpp>
#include <rightmost/inspect/dot.hpp>
#include <rightmost/inspect/listings.hpp>
#include <rightmost/inspect/methods.hpp>
#include <rightmost/inspect/trace_listings.hpp>
#include <rightmost/rightmost.hpp>
