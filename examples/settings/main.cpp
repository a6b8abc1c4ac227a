// An application's settings: from a file, a .env file, the environment and the command line.
#include <rightmost/config.hpp>

#include <chrono>
#include <cstdint>
#include <filesystem>
#include <iostream>
#include <map>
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

struct retry_settings {
    int max_attempts = 3;
    std::chrono::milliseconds pause = std::chrono::seconds(1);
};

struct supplier_settings {
    lr::required<std::string> url;
    retry_settings retry;
};

struct storage_settings {
    std::filesystem::path folder;
    std::vector<std::string> mirrors;
    lr::byte_size quota{64 << 20};
    std::map<std::string, std::string> driver_options;
};

struct settings {
    std::string name = "shop";
    level log = level::info;
    server_settings server;
    std::optional<storage_settings> storage;
    std::vector<supplier_settings> suppliers;
};

template <>
struct lr::config_traits<supplier_settings> {
    static constexpr lr::config_field fields[]{{.name = "retry", .flatten = true}};
};

template <>
struct lr::config_traits<storage_settings> {
    static constexpr lr::config_field fields[]{{.name = "driver_options", .rest = true}};
};

template <>
struct lr::config_traits<server_settings> {
    static constexpr lr::config_field fields[]{
        {.name = "host", .aliases = "address", .help = "Where to listen"},
        {.name = "token", .help = "For the payment service", .secret = true, .env = "PAYMENT_TOKEN"}};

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
    const lr::config_options options{.expand_variables = true};
    const std::string first = count > 1 ? arguments[1] : "";
    if (first == "defaults")
        return std::cout << *lr::write_config(settings{}, lr::config_format::toml) ? 0 : 1;
    if (first == "schema") return std::cout << lr::config_schema<settings>(options) ? 0 : 1;
    if (first == "rename" && count == 4)
        return report(lr::edit_config_file(arguments[2], "name", arguments[3]));
    if (first.empty()) {
        std::cerr
            << "usage: settings FILE [--KEY=VALUE...]       show the settings and their origins\n"
               "       settings save FILE [--KEY=VALUE...]  save them into FILE, which keeps its comments\n"
               "       settings short FILE                  show those that are no defaults, as YAML\n"
               "       settings rename FILE NAME | defaults | schema | --help\n";
        return 2;
    }

    const bool has_command = count > 2 && (first == "save" || first == "short");
    const int skipped = has_command ? 2 : first.starts_with('-') ? 0 : 1;
    const std::string path = skipped != 0 ? arguments[skipped] : "app.toml";
    lr::config_origins origins;
    const lr::result<settings> loaded = lr::load_layers<settings>(
        skipped != 0 && first != "save" ? lr::file(path) : lr::file_if_present(path),
        lr::env_file(".env", "APP_"), lr::environment("APP_"),
        lr::arguments(count - skipped, arguments + skipped), options, origins);
    if (!loaded) return report(loaded);
    // This stores what came from variables too, except for the token, which is a secret.
    if (has_command && first == "save") return report(lr::update_config_file(path, *loaded, {}, options));
    if (has_command) {
        const lr::result<std::string> text =
            lr::write_config(*loaded, lr::config_format::yaml,
                             {.omit_defaults = true, .keys = lr::key_style::kebab, .comments = false});
        std::cout << text.value_or("");
        return report(text);
    }
    std::cout << loaded->name << " would listen on " << *loaded->server.host << ':' << loaded->server.port
              << " with a timeout of " << loaded->server.timeout.count() << " ms\n\n"
              << origins.listing();
}
