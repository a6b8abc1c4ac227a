// JSON text to a value, and back.
#pragma once

#include <rightmost/rightmost.hpp>

#include <rightmost/config/json/reader.hpp>
#include <rightmost/config/json/writer.hpp>
