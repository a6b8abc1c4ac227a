// Each says whether the text is a Lua chunk.
#pragma once

#include "padded_text.hpp"

bool lua_by_rightmost(padded_text& text);
bool lua_by_re2c(padded_text& text);
bool lua_tree_by_rightmost(padded_text& text);
