#include "json/contenders.hpp"

#include <json/json.hpp>

bool json_by_rightmost(padded_text& text) { return json::parser::accepts(text.view()); }
