// INI text to a value.
#pragma once

#include <rightmost/config/ini_reader.hpp>
