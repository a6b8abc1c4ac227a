#include "lua/contenders.hpp"

#include <lua/grammar.hpp>

#include <rightmost/tree.hpp>

bool lua_tree_by_rightmost(padded_text& text) {
    return rightmost::tree<rightmost::parser<lua::grammar>>(text.view()).has_value();
}
