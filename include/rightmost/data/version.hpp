// Which version of the library has built a parser's data.
#pragma once

#include <cstdint>

namespace rightmost::detail {

// Of the files of `support/`, `data/` and `build/`. It is part of each fingerprint, so that precomputed data
// of another version is never used. `.ci/run checksum` gives the right value.
inline constexpr std::uint64_t builder_checksum = 0x930ead9e9d22bed8;

} // namespace rightmost::detail
