// INI text to a value.
#pragma once

#include <rightmost/rightmost.hpp>

#include <rightmost/config/ini/reader.hpp>
