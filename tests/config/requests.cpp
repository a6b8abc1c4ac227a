// Answers the requests of peers_test.py and schema_test.py: a line of JSON for each.
#include <rightmost/config.hpp>

#include <array>
#include <chrono>
#include <cstdint>
#include <iostream>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace lr = rightmost;

namespace {

enum class importance { low, very_high };
enum class hue { first };

struct retry {
    int attempts = 3;
    lr::required<std::string> policy;
};

struct disk {
    lr::required<std::filesystem::path> path;
};

struct net {
    std::uint16_t port = 1;
    std::map<std::string, bool> others;
};

using store = std::variant<disk, net>;

struct branch {
    std::vector<branch> children;
};

struct reflected {
    BOOST_HANA_DEFINE_STRUCT(reflected, (int, needed_key), (std::optional<int>, other));
};

// A field of each kind, for the schema.
struct everything {
    lr::required<std::string> name;
    std::uint8_t max_size = 7;
    float ratio = 0;
    importance level = importance::very_high;
    hue colour = hue::first;
    std::chrono::milliseconds wait = std::chrono::minutes(2);
    lr::byte_size quota;
    lr::date day{2024, 1, 1};
    std::optional<lr::date_time> moment;
    lr::fixed_string<4> code;
    std::pair<int, std::string> pair;
    std::array<bool, 2> two{};
    std::map<int, std::string> ids;
    std::variant<std::monostate, int, std::vector<std::string>> either;
    int odd = 0;
    std::string token = "hunter2";
    retry flat, inner{5, "x"};
    std::optional<retry> maybe;
    std::vector<store> stores;
    std::unique_ptr<branch> tree;
    std::optional<reflected> exact;
    lr::config_document anything;
};

} // namespace

template <>
struct lr::config_traits<hue> {
    static constexpr std::pair<std::string_view, hue> names[]{{"red", hue::first}};
};

template <>
struct lr::config_traits<net> {
    static constexpr lr::config_field fields[]{{.name = "others", .rest = true}};
};

template <>
struct lr::config_traits<store> {
    static constexpr std::string_view tag = "kind";
};

template <>
struct lr::config_traits<everything> {
    static constexpr lr::config_field fields[]{{.name = "name", .aliases = "title", .help = "The \"name\""},
                                               {.name = "odd", .key = "a/b~c d"},
                                               {.name = "token", .secret = true},
                                               {.name = "flat", .flatten = true}};
};

namespace {

enum class job { read, write, set, remove, update, schema, load };

struct request {
    lr::required<job> what;
    lr::required<lr::config_format> format;
    lr::ini_options ini;
    std::string text, path;
    lr::config_document value;
    bool unknown_keys = false, expand_variables = false;
};

lr::result<std::string> answer(const request& asked) {
    const lr::config_options options{.format = *asked.format,
                                     .unknown_keys = asked.unknown_keys,
                                     .ini = asked.ini,
                                     .expand_variables = asked.expand_variables};
    switch (*asked.what) {
    case job::write: return lr::write_config(asked.value, options.format);
    case job::set: return lr::edit_config(asked.text, options, asked.path, asked.value);
    case job::remove: return lr::edit_config(asked.text, options, asked.path, lr::removed);
    case job::update: return lr::update_config(asked.text, options, asked.value);
    case job::schema: return lr::config_schema<everything>(options);
    case job::load: {
        const lr::result<everything> loaded = lr::read_config<everything>(asked.text, options);
        return loaded ? lr::result<std::string>(*loaded->name) : loaded.error();
    }
    default:
        const lr::result<lr::config_document> read = lr::read_config(asked.text, options);
        return read ? lr::json::write(*read) : read.error();
    }
}

} // namespace

int main() {
    for (std::string line; std::getline(std::cin, line);) {
        const lr::result<std::string> text = answer(*lr::read_config<request>(line, lr::config_format::json));
        std::string out = text ? "{\"text\": " : "{\"error\": ";
        lr::detail::writing::append_string(out, text ? *text : text.error().to_string());
        std::cout << out << "}" << std::endl; // NOLINT(performance-avoid-endl)
    }
}
