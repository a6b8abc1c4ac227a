// Each says whether the text is JSON, UTF-8 included. Each is compiled in a file of its own.
#pragma once

#include "padded_text.hpp"

bool json_by_rightmost(padded_text& text);
bool json_by_flex(padded_text& text);
bool json_by_re2c(padded_text& text);
