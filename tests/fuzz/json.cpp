#include <rightmost/json.hpp>

#include "properties.hpp"

#include <cstdint>

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string_view text(reinterpret_cast<const char*>(data), size);
    const auto write = [](lr::config_value value) { return lr::json::write(value); };
    const auto read = [](std::string_view written) { return lr::json::parse(written); };
    check(text, lr::json::parse(text), write, read);
    check(text, lr::json::parse_relaxed(text), write, read);
    return 0;
}
