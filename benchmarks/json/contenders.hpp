// Each says whether the text is JSON, UTF-8 included. Each library is compiled in a file of its own.
#pragma once

#include "padded_text.hpp"

bool json_by_rightmost(padded_text& text);
bool json_by_flex(padded_text& text);
bool json_by_re2c(padded_text& text);
bool json_by_pegtl(padded_text& text);

// These also make a value, with correctly rounded numbers, and destroy it.
bool value_by_rightmost(padded_text& text);
bool value_by_rapidjson(padded_text& text);
bool value_by_nlohmann(padded_text& text);
bool value_by_simdjson(padded_text& text);
