// TOML text to a value, and back.
#pragma once

#include <rightmost/config/toml_reader.hpp>
#include <rightmost/config/writing_toml.hpp>
