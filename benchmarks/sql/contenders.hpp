// Each says whether the text is a script.
#pragma once

#include "padded_text.hpp"

bool sql_by_rightmost(padded_text& text);
bool sql_by_re2c(padded_text& text);

// A million bytes of random statements, a third of them in small letters.
std::string sql_statements();
