// Each makes a value of the text, and destroys it. The rivals are compiled apart from rightmost.
#pragma once

#include "padded_text.hpp"

bool toml_by_rightmost(padded_text& text);
bool toml_by_tomlplusplus(padded_text& text);
bool ini_by_rightmost(padded_text& text);
bool ini_by_inih(padded_text& text);
bool yaml_by_rightmost(padded_text& text);
bool yaml_by_yaml_cpp(padded_text& text);
bool yaml_by_libyaml(padded_text& text);
bool yaml_by_libfyaml(padded_text& text);
