// JSON, TOML and INI files, straight into the application's struct.
#pragma once

#include <rightmost/config/bind.hpp>
#include <rightmost/config/load.hpp>
