#include <rightmost/config.hpp>

#include <common/both_ways.hpp>
#include <common/folder.hpp>

#include <chrono>
#include <cstdlib>
#include <fstream>
#include <map>
#include <string>
#include <vector>

namespace lr = rightmost;
using enum lr::config_format;
using testing::folder;
using testing::problems;

namespace {

struct server {
    BOOST_HANA_DEFINE_STRUCT(server, (std::string, host), (std::uint16_t, port));
};

std::string utf16(std::u16string_view text, bool big_endian) {
    std::string bytes;
    for (const char16_t unit : text)
        for (const int shift : {0, 8}) bytes += static_cast<char>(unit >> (big_endian ? 8 - shift : shift));
    return bytes;
}

template <class T>
lr::result<T> from_ini(std::string_view text, lr::ini_options dialect = {}) {
    const lr::config_document whole = *lr::read_config(text, {.format = ini, .ini = dialect});
    return lr::bind<T>(whole["k"]);
}

struct service {
    BOOST_HANA_DEFINE_STRUCT(service, (lr::fixed_string<32>, host_name), (std::uint16_t, listen_port),
                             (double, load_factor), (bool, enabled), (std::chrono::seconds, idle_timeout),
                             (std::array<int, 3>, retry_delays), (lr::date, valid_from));
};

// Twenty-five sections of eight lines.
struct fleet {
    service a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w, x, y;
};

constexpr lr::detail::fixed_text<8000> fleet_text(std::string_view before, std::string_view after,
                                                  std::string_view ending) {
    lr::detail::fixed_text<8000> text{};
    for (char name = 'a'; name <= 'y'; ++name) {
        text << (name == 'a' ? before : before.starts_with('{') ? ",\"" : before);
        text.push_back(name);
        text << after;
    }
    return text << ending;
}

constexpr auto json_fleet = fleet_text("{\"", R"(": {
    "host_name": "backend.example.org",
    "listen_port": 8443,
    "load_factor": 0.75,
    "enabled": true,
    "idle_timeout": "1m30s",
    "retry_delays": [1, 10, 100],
    "valid_from": "2024-02-29"}
)",
                                       "}");

constexpr auto toml_fleet = fleet_text("[", R"(]
host_name = "backend.example.org"
listen_port = 8443 # behind the proxy
load_factor = 0.75
enabled = true
idle_timeout = "1m30s"
retry_delays = [1, 10, 100]
valid_from = 2024-02-29
)",
                                       "");

constexpr auto ini_fleet = fleet_text("[", R"(]
host_name = backend.example.org
listen_port = 8443 ; behind the proxy
load_factor = 0.75
enabled = yes
idle_timeout = 1m30s
retry_delays = 1, 10, 100
valid_from = 2024-02-29
)",
                                      "");

constexpr bool is_as_written(const service& last) {
    return last.host_name == "backend.example.org" && last.listen_port == 8443 && last.load_factor == 0.75 &&
           last.enabled && last.idle_timeout.count() == 90 && last.retry_delays[2] == 100 &&
           last.valid_from == lr::date{2024, 2, 29};
}

} // namespace

BOOST_HANA_ADAPT_STRUCT(fleet, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w, x, y);

TEST_CASE("200 lines become a constant") {
    CHECK_BOTH_WAYS(is_as_written(lr::read_config<fleet>(json_fleet.view(), json)->y));
    constexpr fleet from_toml = *lr::bind<fleet>(lr::toml::parse(toml_fleet.view()));
    CHECK_BOTH_WAYS(is_as_written(from_toml.y));
    CHECK_BOTH_WAYS(is_as_written(lr::read_config<fleet>(ini_fleet.view(), ini)->y));
}

TEST_CASE("errors name the file") {
    const folder files;
    const std::string path = files.save("app.toml", "host = 'a'\nport = 70000\n");
    const std::string expected = path + ":2:8: port: 70000 is out of range (0 to 65535)";
    CHECK(problems(lr::load<server>(path)) == expected);
    CHECK(problems(lr::bind<server>(*lr::load(path))) == expected);
    CHECK(problems(lr::load<server>(files.save("app.toml", "host = \n"))).starts_with(path + ":1:8: "));
}

TEST_CASE("problems of tables that interleave are in the order of the text") {
    const auto outcome = lr::read_config<std::map<std::string, server>>(
        "a.host = 1\nb.host = 2\na.port = ''\nb.port = ''\n", toml);
    REQUIRE(outcome.errors().size() == 4);
    for (std::size_t i = 0; i < 4; ++i) CHECK(outcome.errors()[i].line == i + 1);
}

TEST_CASE("the format goes by the extension in any case, or is told") {
    const folder files;
    for (const char* name : {"a.json", "a.JSONC"})
        CHECK(lr::load(files.save(name, "[1,] // c"))->size() == 1);
    for (const char* name : {"a.ini", "a.Cfg", "a.toml.CONF"})
        CHECK((*lr::load(files.save(name, "k = 1")))["k"].as_string() == "1");
    CHECK((*lr::load(files.save("a.Toml", "k = 1")))["k"].as_integer() == 1);
    CHECK(lr::load(files.save("a.json", "k = 1"), {.format = toml}));
    CHECK(problems(lr::load(files.save("a.txt", "1"))).ends_with("set the option format"));
    CHECK(problems(lr::read_config("1", by_extension)).ends_with("set the option format"));
}

TEST_CASE("a file that cannot be read gives the system's reason") {
    const folder files;
    CHECK(problems(lr::load(files.path + "/none.ini")) ==
          files.path + "/none.ini: No such file or directory");
    CHECK(problems(lr::load(files.path)) == files.path + ": Is a directory");
}

TEST_CASE("a byte-order mark changes nothing, through any entry point") {
    const folder files;
    const std::string mark = "\xEF\xBB\xBF";
    for (const auto& [format, text] : {std::pair{json, R"({"host": "a", "port": -1})"},
                                       {toml, "port = -1\nhost = 'a'"},
                                       {ini, "port = -1\nhost = a"}}) {
        const lr::config_document plain = *lr::read_config(text, format);
        const std::string marked = mark + text;
        CHECK(*lr::read_config(marked, format) == plain);
        CHECK(*lr::load(files.save("a", marked), {.format = format, .strict = true}) == plain);
        CHECK(*(format == json   ? lr::json::parse(marked)
                : format == toml ? lr::toml::parse(marked)
                                 : lr::ini::parse(marked)) == plain);
        CHECK(problems(lr::read_config<server>(marked, format)) == problems(lr::bind<server>(plain)));
    }
}

TEST_CASE("UTF-16, in either order, with or without a mark") {
    const std::u16string_view marked = u"\uFEFFhost = 'é😀'\r\nport = 1";
    for (const bool big_endian : {false, true})
        for (const std::u16string_view text : {marked, marked.substr(1)})
            CHECK(lr::read_config<server>(utf16(text, big_endian), toml)->host == "é😀");
    CHECK(problems(lr::read_config(utf16(marked, false), {.format = toml, .strict = true}))
              .ends_with("strict"));
    CHECK(problems(lr::read_config(utf16(marked, false) + 'x', toml)).starts_with("2:9: the text is UTF-16"));
}

TEST_CASE("Windows-1252 is read only on request") {
    const std::string_view text = "port = 1\nhost = caf\xE9 \x80";
    CHECK(problems(lr::read_config(text, ini)) ==
          "2:11: byte 0xE9 is not UTF-8; save the text as UTF-8, or set the "
          "option windows_1252 to read it as Windows-1252");
    const lr::config_options legacy{.format = ini, .windows_1252 = true};
    CHECK(lr::read_config<server>(text, legacy)->host == "café €");
    CHECK(lr::read_config<server>("port = 1\nhost = café", legacy)->host == "café");
    CHECK(problems(lr::read_config("k = \x81", legacy)).starts_with("1:5: byte 0x81 is neither"));
}

TEST_CASE("strict JSON") {
    CHECK_FALSE(lr::read_config("[1,]", {.format = json, .strict = true}));
    CHECK_FALSE(lr::read_config(R"({"n":1,"n":3})", json));
    CHECK((*lr::read_config(R"({"n":1,"n":3})", {.format = json, .strict = true}))["n"].as_integer() == 3);
}

TEST_CASE("the size limit holds for files, and for streams without an end") {
    const folder files;
    const std::string path = files.save("a.json", "[1, 2]");
    CHECK(lr::load(path, {.limits{.size = 6}}));
    CHECK(problems(lr::load(path, {.limits{.size = 5}})) ==
          path + ": the text is larger than the limit of 5 bytes");
    CHECK(lr::load(path, {.limits{.nesting = 0}}).error().kind == lr::error_kind::limit);
    CHECK_BOTH_WAYS(lr::read_config("[1]", {.format = json, .limits{.size = 2}}).error().line == 0);
#if !defined(_WIN32)
    CHECK(lr::load("/dev/zero", {.format = json, .limits{.size = 100'000}}).error().kind ==
          lr::error_kind::limit);
#endif
}

TEST_CASE("INI text converts to the field's type") {
    for (const char* text : {"k = true", "k = Yes", "k = ON", "k = 1"}) CHECK(from_ini<bool>(text) == true);
    for (const char* text : {"k = FALSE", "k = no", "k = off", "k = 0"}) CHECK(from_ini<bool>(text) == false);
    CHECK(from_ini<bool>("k", {.keys_without_values = true}) == true);
    CHECK(from_ini<int>("k = 010") == 10);
    CHECK(from_ini<int>("k = 0x10") == 16);
    CHECK_FALSE(*from_ini<std::optional<int>>("k ="));
    CHECK(problems(from_ini<bool>("k = maybe")) == "1:5: wanted a boolean and found 'maybe'");
    CHECK(problems(from_ini<double>("k = 2,7")) == "1:5: wanted a number and found '2,7'");
    CHECK(problems(from_ini<int>("k = −1")) ==
          "1:5: wanted an integer and found '−1', which has a minus sign (U+2212)");
}

TEST_CASE("a number that would become zero is out of range in every format") {
    for (const lr::config_format format : {toml, ini})
        CHECK(problems(lr::bind<double>((*lr::read_config("k = 1e-999", format))["k"])) ==
              "1:5: 1e-999 is out of range for a double");
}

TEST_CASE("INI lists") {
    using strings = std::vector<std::string>;
    CHECK(from_ini<strings>(R"(k = a b, "c, d" ,e;f)") == strings{"a b", "c, d", "e;f"});
    CHECK(from_ini<strings>("k = 'a, b'") == strings{"a, b"});
    CHECK(from_ini<strings>("k =") == strings{});
    CHECK(from_ini<strings>("k = a, b\nk = c", {.repeated = lr::repeated_key::collect}) ==
          strings{"a", "b", "c"});
    CHECK(problems(from_ini<std::vector<int>>("k = 1, x")) == "1:8: [1]: wanted an integer and found 'x'");
}
