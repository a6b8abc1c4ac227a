#include "json/contenders.hpp"

#include <rightmost/json.hpp>

bool value_by_rightmost(padded_text& text) { return rightmost::json::parse(text.view()).has_value(); }
