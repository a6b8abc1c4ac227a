// TOML text to a value, and back.
#pragma once

#include <rightmost/rightmost.hpp>

#include <rightmost/config/toml/reader.hpp>
#include <rightmost/config/toml/writer.hpp>
