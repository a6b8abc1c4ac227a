// lr::bind alone, with no reader.
#pragma once

#include <rightmost/config/binding/bind.hpp>
