// An application's settings: from a file, a .env file, the environment and the command line.
#include <rightmost/config.hpp>

#include <chrono>
#include <cstdint>
#include <filesystem>
#include <iostream>
#include <optional>
#include <string>
#include <vector>

namespace lr = rightmost;

enum class level { debug, info, warning };

struct server_settings {
    lr::required<std::string> host;
    std::uint16_t port = 8080;
    std::chrono::milliseconds timeout = std::chrono::seconds(5);
    std::string token;
};

struct storage_settings {
    std::filesystem::path folder;
    std::vector<std::string> mirrors;
    lr::byte_size quota{64 << 20};
};

struct settings {
    std::string name = "shop";
    level log = level::info;
    server_settings server;
    std::optional<storage_settings> storage;
};

template <>
struct lr::config_traits<server_settings> {
    static constexpr lr::config_field fields[]{
        {.name = "host", .aliases = "address", .help = "Where to listen"},
        {.name = "token", .help = "For the payment service", .secret = true}};

    static lr::result<> validate(const server_settings& server) {
        if (server.port == 80 && !server.token.empty())
            return lr::fail("a token must not be used on port 80");
        return {};
    }
};

int report(const auto& failed) {
    for (const lr::parse_error& problem : failed.errors())
        (problem.kind == lr::error_kind::help ? std::cout : std::cerr) << problem.to_string() << '\n';
    return failed || failed.error().kind == lr::error_kind::help ? 0 : 1;
}

int main(int count, char** arguments) {
    const std::string first = count > 1 ? arguments[1] : "";
    if (first == "defaults")
        return std::cout << *lr::write_config(settings{}, lr::config_format::toml) ? 0 : 1;
    if (first == "rename" && count == 4)
        return report(lr::edit_config_file(arguments[2], "name", arguments[3]));
    if (first.empty()) {
        std::cerr << "usage: settings FILE [--KEY=VALUE...] | --help | defaults | rename FILE NAME\n";
        return 2;
    }

    const int skipped = first.starts_with('-') ? 0 : 1;
    lr::config_origins origins;
    const lr::result<settings> loaded = lr::load_layers<settings>(
        skipped != 0 ? lr::file(first) : lr::file_if_present("app.toml"), lr::env_file(".env", "APP_"),
        lr::environment("APP_"), lr::arguments(count - skipped, arguments + skipped), origins);
    if (!loaded) return report(loaded);
    std::cout << loaded->name << " would listen on " << *loaded->server.host << ':' << loaded->server.port
              << " with a timeout of " << loaded->server.timeout.count() << " ms\n\n"
              << origins.listing();
}
