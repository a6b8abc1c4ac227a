#include <rightmost/ini.hpp>
#include <rightmost/json.hpp>

#include "properties.hpp"

#include <cstdint>

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string_view text(reinterpret_cast<const char*>(data), size);
    const auto write = [](lr::config_value value) { return lr::json::write(value); };
    const auto read = [](std::string_view written) { return lr::json::parse(written); };
    using enum lr::repeated_key;
    for (const lr::ini_options dialect : {lr::ini_options{false, error},
                                          {true, collect},
                                          {false, first_wins},
                                          {true, last_wins},
                                          {false, error, lr::ini_dialect::python},
                                          {false, error, lr::ini_dialect::git},
                                          {false, error, lr::ini_dialect::systemd},
                                          {false, error, lr::ini_dialect::windows},
                                          {false, error, lr::ini_dialect::desktop},
                                          {false, error, lr::ini_dialect::samba},
                                          {false, error, lr::ini_dialect::editorconfig}})
        check(text, lr::ini::parse(text, dialect), write, read);
    return 0;
}
