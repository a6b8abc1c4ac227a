// JSON text to a value, and back.
#pragma once

#include <rightmost/config/json_reader.hpp>
#include <rightmost/config/writing_json.hpp>
