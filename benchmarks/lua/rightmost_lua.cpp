#include "lua/contenders.hpp"

#include <lua/grammar.hpp>

bool lua_by_rightmost(padded_text& text) { return rightmost::parser<lua::grammar>::accepts(text.view()); }
