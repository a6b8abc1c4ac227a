// Reading and writing YAML.
#pragma once

#include <rightmost/rightmost.hpp>

#include <rightmost/config/yaml/reader.hpp>
#include <rightmost/config/yaml/writer.hpp>
