// Each says whether the text is a translation unit.
#pragma once

#include "padded_text.hpp"

#include <c11/scopes.hpp>

// The typedef names of the input, found beforehand, so that neither side needs actions.
inline c11::scopes c11_types;

bool c11_re2c(padded_text& text);
bool c11_glr_re2c(padded_text& text);
