#include <rightmost/toml.hpp>

#include "properties.hpp"

#include <cstdint>

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string_view text(reinterpret_cast<const char*>(data), size);
    const auto write = [](lr::config_value value) { return lr::toml::write(value); };
    const auto read = [](std::string_view written) { return lr::toml::parse(written); };
    for (const lr::toml_version version : {lr::toml_version::v1_0, lr::toml_version::v1_1})
        check(text, lr::toml::parse(text, version), write, read);
    return 0;
}
