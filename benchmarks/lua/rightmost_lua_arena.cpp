#include "lua/arena_grammar.hpp"
#include "lua/contenders.hpp"

bool lua_arena_by_rightmost(padded_text& text, arena& nodes) {
    return rightmost::parser<lua_arena::grammar>::parse(text.view(), nodes).has_value();
}
