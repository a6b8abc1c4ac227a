// An application that loads its settings into a struct, from a JSON, TOML or INI file.
#include <rightmost/config.hpp>

#include <chrono>
#include <cstdint>
#include <filesystem>
#include <iostream>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

namespace lr = rightmost;

enum class log_level { debug, info, warning };

template <>
struct lr::config_traits<log_level> {
    static constexpr std::pair<std::string_view, log_level> names[]{
        {"debug", log_level::debug}, {"info", log_level::info}, {"warning", log_level::warning}};
};

struct server_settings {
    BOOST_HANA_DEFINE_STRUCT(server_settings, (std::string, host), (std::uint16_t, port),
                             (std::chrono::milliseconds, timeout));

    // These two may be left out; `host` may not.
    static auto defaults(server_settings& server) {
        return std::tie(server.port = 8080, server.timeout = std::chrono::seconds(5));
    }
};

struct storage_settings {
    BOOST_HANA_DEFINE_STRUCT(storage_settings, (std::filesystem::path, folder),
                             (std::vector<std::string>, mirrors));
};

struct settings {
    BOOST_HANA_DEFINE_STRUCT(settings, (std::string, name), (log_level, log), (server_settings, server),
                             (std::optional<storage_settings>, storage));

    static auto defaults(settings& all) { return std::tie(all.log = log_level::info); }
};

int main(int count, char** arguments) {
    if (count != 2 || arguments[1][0] == '-') {
        std::cerr << "usage: settings FILE, such as examples/settings/app.toml\n";
        return 2;
    }
    const lr::result<settings> loaded = lr::load<settings>(arguments[1]);
    for (const lr::parse_error& problem : loaded.errors()) std::cerr << problem.to_string() << '\n';
    if (!loaded) return 1;

    const auto& [name, log, server, storage] = *loaded;
    std::cout << name << " would listen on " << server.host << ':' << server.port << " with a timeout of "
              << server.timeout.count() << " ms\n"
              << "log level: " << lr::config_traits<log_level>::names[static_cast<int>(log)].first << '\n';
    if (!storage) return 0;
    std::cout << "folder: " << storage->folder.string() << '\n';
    for (const std::string& mirror : storage->mirrors) std::cout << "mirror: " << mirror << '\n';
}
