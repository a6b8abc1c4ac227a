// Macros that Qt, Arduino, Apple's AssertMacros.h and Unreal define. Each breaks any use of its name.
#pragma once

// They come after these in a real program too.
#include <algorithm>
#include <bit>
#include <chrono>
#include <cmath>
#include <doctest/doctest.h>
#include <filesystem>
#include <fstream>
#include <functional>
#include <limits>
#include <memory>
#include <mutex>
#include <numeric>
#include <queue>
#include <random>
#include <unordered_set>

// NOLINTBEGIN
#define slots
#define signals public
#define emit
#define check(...) @
#define require(...) @
#define verify(...) @
#define ensure(...) @
#define bit(...) @
#define word(...) @
#define min(...) @
#define max(...) @
#define abs(...) @
#define round(...) @
#define constrain(...) @
#define sq(...) @
#define radians(...) @
#define degrees(...) @
#define interrupts(...) @
#define F(...) @
#define TEXT(...) @
// NOLINTEND
