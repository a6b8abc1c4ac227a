// Which version of the library has built a parser's data.
#pragma once

#include <cstdint>

namespace rightmost::detail {

// A checksum of the files in `support/`, `data/` and `build/`. It is part of each fingerprint, so that
// precomputed data of another version is never used. `.ci/run checksum` prints the right value.
inline constexpr std::uint64_t builder_checksum = 0x9763ef9697b5d159;

} // namespace rightmost::detail
