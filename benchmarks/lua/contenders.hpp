// Each says whether the text is a Lua chunk.
#pragma once

#include "lua/arena.hpp"
#include "padded_text.hpp"

bool lua_by_rightmost(padded_text& text);
bool lua_by_re2c(padded_text& text);
bool lua_tree_by_rightmost(padded_text& text);
bool lua_arena_by_rightmost(padded_text& text, arena& nodes);
bool lua_arena_by_re2c(padded_text& text, arena& nodes);
