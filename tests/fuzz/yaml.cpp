#include <rightmost/yaml.hpp>

#include "properties.hpp"

#include <cstdint>

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string_view text(reinterpret_cast<const char*>(data), size);
    const auto write = [](lr::config_value value) { return lr::yaml::write(value); };
    const auto read = [](std::string_view written) { return lr::yaml::parse(written); };
    check(text, lr::yaml::parse_all(text, {.size = 1 << 16}), write, read);
    check(text, lr::yaml::parse_relaxed(text, {.size = 1 << 16}), write, read);
    return 0;
}
