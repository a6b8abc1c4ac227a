// Config files, the environment and the command line, straight into the application's struct.
#pragma once

#include <rightmost/ini.hpp>
#include <rightmost/json.hpp>
#include <rightmost/toml.hpp>
#include <rightmost/yaml.hpp>

RIGHTMOST_DETAIL_BEGIN_STRING_CODE
#include <rightmost/config/editing/edit.hpp>
#include <rightmost/config/editing/schema.hpp>
#include <rightmost/config/editing/update.hpp>
#include <rightmost/config/editing/write.hpp>
#include <rightmost/config/sources/layers.hpp>
RIGHTMOST_DETAIL_END_STRING_CODE
