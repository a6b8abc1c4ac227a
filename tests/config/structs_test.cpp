// Plain structs, from one text and from layers, and back into text.
#include <rightmost/config.hpp>

#include <common/both_ways.hpp>
#include <common/folder.hpp>

#include <chrono>
#include <cstdlib>
#include <map>
#include <memory>
#include <string>
#include <vector>

namespace lr = rightmost;
using enum lr::config_format;
using testing::folder;
using testing::problems;

namespace {

enum class level { quiet, very_loud = 40 };
enum old_style { first_one, second_one };

struct pool {
    int max_size = 4;
    bool lazy = false;
    friend bool operator==(const pool&, const pool&) = default;
};

struct server {
    std::string host = "localhost";
    std::uint16_t port = 8080;
    lr::required<std::string> token;
    level log_level = level::quiet;
    pool workers{9, true};
    std::vector<std::string> tags;
    std::string kind;
    int pin = 1234;
    friend bool operator==(const server&, const server&) = default;
};

struct disk {
    std::string path;
    friend bool operator==(const disk&, const disk&) = default;
};

struct bucket {
    lr::required<std::string> name;
    friend bool operator==(const bucket&, const bucket&) = default;
};

using storage = std::variant<disk, bucket>;

struct everything {
    storage store;
    std::variant<int, std::string, std::vector<int>> shaped;
    std::tuple<int, std::string> pair;
    lr::byte_size quota;
    std::chrono::milliseconds wait{};
    std::optional<double> ratio;
    std::map<int, old_style> names;
    lr::config_document extra = *lr::json::parse("{}");
    friend bool operator==(const everything&, const everything&) = default;
};

struct login {
    std::string user_name, password;
    bool remember = false;
};

using access_by = std::variant<disk, login>;

struct guarded {
    access_by tagged = login{"u", "hush"};
    std::variant<int, login> shaped = login{"u", "hush"};
    std::pair<int, login> paired{1, {"u", "hush"}};
    pool workers;
    std::map<std::string, int> counts;
};

struct chain {
    int value = 0;
    std::unique_ptr<chain> next;
    std::shared_ptr<const pool> shared;
};

#define EIGHT(n) n##0, n##1, n##2, n##3, n##4, n##5, n##6, n##7
#define SIXTY_FOUR(n)                                                                                        \
    EIGHT(n##0), EIGHT(n##1), EIGHT(n##2), EIGHT(n##3), EIGHT(n##4), EIGHT(n##5), EIGHT(n##6), EIGHT(n##7)
struct wide {
    int SIXTY_FOUR(a), SIXTY_FOUR(b);
};

} // namespace

template <>
struct lr::config_traits<login> {
    static constexpr lr::config_field fields[]{{.name = "password", .secret = true}};
};

template <>
struct lr::config_traits<access_by> {
    static constexpr std::string_view tag = "type";
};

template <>
struct lr::config_traits<server> {
    static constexpr lr::config_field fields[]{
        {.name = "host", .aliases = "address addr", .help = "Where to listen"},
        {.name = "kind", .key = "class"},
        {.name = "pin", .secret = true}};

    static lr::result<> validate(const server& given) {
        if (given.port != 80 || given.host == "localhost") return {};
        lr::parse_error problem(lr::fail("is for localhost"));
        problem.set_key_path("port");
        return problem;
    }
};

template <>
struct lr::config_traits<storage> {
    static constexpr std::string_view tag = "type";
};

TEST_CASE("an absent key keeps the initialiser, and keys have any spelling") {
    const server read = *lr::read_config<server>(
        "token = 't'\nlogLevel = 'very-loud'\naddr = 'h'\nclass = 'c'\nworkers.max-size = 2", toml);
    CHECK(read == server{"h", 8080, "t", level::very_loud, {2, true}, {}, "c"});
    CHECK_BOTH_WAYS(lr::read_config<pool>("lazy: on", yaml)->max_size == 4);
    CHECK_BOTH_WAYS(*lr::read_config<level>("very_loud", yaml) == level::very_loud);
    CHECK_BOTH_WAYS(lr::read_config<wide>("b77 = 5", ini)->b77 == 5);
}

TEST_CASE("a struct's mistakes") {
    CHECK(problems(lr::read_config<server>("log_level = 'x'\nworkers = {max_size = 1, maxSize = 2}", toml)) ==
          "1:1: token: missing key\n1:13: log_level: wanted 'quiet' or 'very_loud' and found 'x'\n"
          "2:26: workers.maxSize: the key means the same as that at line 2");
    CHECK(problems(lr::read_config<server>("token: t\nhost: h\nport: 80", yaml)) ==
          "3:7: port: is for localhost");
}

TEST_CASE("a secret is in no message") {
    for (const char* text : {"pin = 'hush'", "pin = hush", "pin = 99999999999"}) {
        const std::string said = problems(lr::read_config<server>(text, toml));
        CHECK((said.find("secret") != std::string::npos && said.find("hush") == std::string::npos &&
               said.find("999") == std::string::npos));
    }
}

TEST_CASE("further kinds of field go both ways") {
    const lr::result<everything> read = lr::read_config<everything>(
        "store: {type: bucket, name: n}\nshaped: [1]\npair: [1, a]\nquota: 1.5 GiB\nwait: 2s\nratio: 0.1\n"
        "names: {3: second-one}\nextra: {a: [1, x]}",
        yaml);
    REQUIRE(problems(read) == "");
    CHECK((*std::get<bucket>(read->store).name == "n" && read->shaped.index() == 2 &&
           std::get<1>(read->pair) == "a"));
    CHECK((read->quota.bytes == 3U << 29 && read->names.at(3) == second_one &&
           read->extra["a"][1].position().line == 8));
    for (const lr::config_format format : {json, toml, yaml})
        CHECK(*lr::read_config<everything>(*lr::write_config(*read, format), format) == *read);
    CHECK(problems(lr::write_config(*read, ini)) ==
          "shaped: this format would not give the value back as it is");
    CHECK(problems(lr::read_config<everything>("store.type = 'tape'", toml)) ==
          "1:14: store.type: wanted 'disk' or 'bucket' and found 'tape'");
    const lr::result<chain> linked = lr::read_config<chain>(R"({"next": {"value": 2, "shared": {}}})", json);
    CHECK((linked->next->value == 2 && !linked->next->next && linked->next->shared->max_size == 4));
}

TEST_CASE("a written config has its help") {
    const server given{.token = "a ; b", .tags = {"x,y", "z"}, .kind = "two\nlines"};
    for (const lr::config_format format : {json, toml, ini, yaml}) {
        const std::string text = *lr::write_config(given, format);
        CHECK((text.find(" Where to listen\n") != std::string::npos &&
               *lr::read_config<server>(text, format) == given));
    }
}

TEST_CASE("lists in INI") {
    using list = std::vector<std::string>;
    const auto tags = [](const std::string& value) {
        return lr::read_config<server>("token = t\ntags =" + value, ini)->tags;
    };
    CHECK(tags(R"( ["a", "b"])") == list{"a", "b"});
    CHECK(tags(" []").empty());
    CHECK(tags("\n  a>=1,<2\n\n  # c\n  b") == list{"a>=1,<2", "b"});
    CHECK(tags(" 'a, b'") == list{"a, b"});
    const server unit = *lr::read_config<server>(
        "token=1\ntoken=2\ntags=a\ntags=b", {.format = ini, .ini = {.dialect = lr::ini_dialect::systemd}});
    CHECK((*unit.token == "2" && unit.tags == list{"a", "b"}));
}

TEST_CASE("a later layer wins, key by key") {
    const folder here;
    const std::string base =
        here.save("a.toml", "token = 't'\nport = 1\ntags = ['a']\n[workers]\nmax_size = 1\nlazy = true");
    testing::set_variable("LAYERED_WORKERS__MAX_SIZE", "3");
    testing::set_variable("LAYERED_TOKEN", u8"\u4E16");
    const char* const given[]{"program", "--no-workers.lazy", "--tags", "x", "--tags=y", "--pin=7", "rest"};
    std::vector<std::string> rest;
    lr::config_origins origins;
    const lr::result<server> read = lr::load_layers<server>(
        lr::file(base), lr::file_if_present(here.path + "/none.toml"),
        lr::file(here.save("b.yml", "port: 2\nclass: 1.10")),
        lr::env_file(here.save(".env", "# c\r\nexport LAYERED_HOST=\"a\\nb\" # c\r\nOTHER=1"), "LAYERED_"),
        lr::environment("LAYERED_"), lr::arguments(7, given, rest), origins);
    REQUIRE(problems(read) == "");
    CHECK(*read == server{"a\nb", 2, "世", level::quiet, {3, false}, {"x", "y"}, "1.10", 7});
    CHECK(rest == std::vector<std::string>{"rest"});
    CHECK((origins.of("workers") != "default" && origins.of("port") == here.path + "/b.yml:1:7" &&
           origins.of("log_level") == "default"));
    CHECK((origins.of("workers.max_size") == "LAYERED_WORKERS__MAX_SIZE" && origins.of("tags") == "--tags"));
    CHECK(origins.listing().find("pin = (secret)") != std::string::npos);
}

TEST_CASE("a secret in a variant or a tuple is in no listing or message") {
    lr::config_origins origins;
    REQUIRE(lr::load_layers<guarded>(origins));
    for (const std::string& said : {origins.listing(), lr::config_help<guarded>(),
                                    problems(lr::read_config<guarded>("[tagged]\npassword = hush", toml))})
        CHECK((said.find("secret") != std::string::npos && said.find("hush") == std::string::npos));
}

TEST_CASE("the keys of a variant merge in any spelling") {
    const folder here;
    const char* const given[]{"program", "--tagged.remember", "--tagged.user-name", "b",
                              "--tagged.type=LOGIN"};
    lr::config_origins origins;
    const lr::result<guarded> read = lr::load_layers<guarded>(
        lr::file(here.save("a.yml", "tagged: {Type: login, userName: a, password: p}")),
        lr::arguments(5, given), origins);
    REQUIRE(problems(read) == "");
    const auto& [user_name, password, remember] = std::get<login>(read->tagged);
    CHECK((user_name == "b" && password == "p" && remember));
    CHECK(origins.of("tagged.user_name") == "--tagged.user-name");
}

TEST_CASE("a table of YAML whose lines are commented out changes nothing") {
    const folder here;
    const lr::result<guarded> read = lr::load_layers<guarded>(
        lr::file(here.save("a.yml", "workers: {max_size: 7}\ncounts: {a: 1}\ntagged: {type: disk}")),
        lr::file(here.save("b.yml", "workers:\n  # max_size: 8\ncounts:\ntagged:")));
    REQUIRE(problems(read) == "");
    CHECK((read->workers.max_size == 7 && read->counts.size() == 1 && read->tagged.index() == 0));
}

TEST_CASE("an error names its file, variable or argument") {
    const auto with = [](const char* argument) {
        const char* const given[]{"program", "--token=t", argument};
        return lr::load_layers<server>(lr::environment("NAMED_"), lr::arguments(3, given));
    };
    CHECK(problems(with("--prot=1")) == "--prot: unknown argument; did you mean --port?");
    CHECK(problems(with("--port=70000")) == "--port: port: 70000 is out of range (0 to 65535)");
    CHECK(problems(with("--port")) == "--port: the argument needs a value");
    const lr::parse_error help = with("--help").error();
    CHECK(help.kind == lr::error_kind::help);
    CHECK(help.to_string() == lr::config_help<server>());
    for (const char* part : {"--host <string>", "Where to listen (default: \"localhost\")",
                             "<quiet|very_loud>", "(required)", "(secret)"})
        CHECK(lr::config_help<server>().find(part) != std::string::npos);
    testing::set_variable("NAMED_PROT", "1");
    CHECK(problems(with("--port=1")) == "NAMED_PROT: unknown variable; did you mean NAMED_PORT?");
    const folder here;
    CHECK(problems(lr::load_layers<server>(lr::file(here.save("a.json", "{\"token\": \"t\"}")),
                                           lr::file(here.save("b.ini", "\nport = x")))) ==
          here.path + "/b.ini:2:8: port: wanted an integer and found 'x'");
}

TEST_CASE("an edit that would hide the encoding is refused") {
    const std::string_view text("\xFF\xEE=\0\n\0\0[=\0\0=", 12);
    REQUIRE(lr::read_config(text, ini));
    CHECK(problems(lr::edit_config(text, ini, "\uEEFF", "\u4E16\u4E16\u4E16")).find("UTF-16") !=
          std::string::npos);
}

TEST_CASE("saving replaces a file whose name is beyond ASCII") {
    const folder here;
    const std::filesystem::path file = std::filesystem::path(here.path) / u8"\u00E9\u4E16.toml";
    for (const char* text : {"k = 1", "k = x"}) REQUIRE(problems(lr::save_config(file, text)) == "");
    CHECK(problems(lr::load(file)).find("é世.toml:1:5: ") != std::string::npos);
    CHECK(std::distance(std::filesystem::directory_iterator(here.path), {}) == 1);
}

#if !defined(_WIN32)
TEST_CASE("an edited file keeps its permissions, its encoding and the link to it") {
    namespace fs = std::filesystem;
    const folder here;
    const std::string file = here.save("a.toml", {"\xFF\xFEk\0=\0001\0", 8}), link = here.path + "/link.toml";
    fs::permissions(file, fs::perms::owner_read | fs::perms::owner_write);
    fs::create_symlink(file, link);
    REQUIRE(problems(lr::edit_config_file(link, "k", 23)) == "");
    CHECK((lr::load(file)->at_path("k").as_integer() == 23 && fs::file_size(file) == 10 &&
           fs::is_symlink(link)));
    CHECK(fs::status(file).permissions() == (fs::perms::owner_read | fs::perms::owner_write));
    CHECK(std::distance(fs::directory_iterator(here.path), {}) == 2);
    CHECK(!lr::save_config(here.path + "/none/a.toml", "x"));
}

#endif

TEST_CASE("a well-known name chooses the dialect") {
    const folder here;
    CHECK(lr::load(here.save("setup.cfg", "[a]\nb = c ; d"))->at_path("a.b").as_string() == "c ; d");
    CHECK(lr::load(here.save(".gitmodules", "[submodule \"x\"]\n\tPath = y"))
              ->at_path("submodule.x.path")
              .as_string() == "y");
    CHECK(lr::load(here.save("a.service", "[S]\nA=1\nA=2"))->at_path("S.A").size() == 2);
    CHECK(lr::load(here.save(".editorconfig", "root = true\n[*.[ch]]\na = b"))
              ->at_path("\"*.[ch]\".a")
              .exists());
}

TEST_CASE("a path that is too long names its limit") {
    const auto path_of = [](int steps, const std::string& separator) {
        std::string path = "a";
        while (--steps > 0) path += separator + "a";
        return path;
    };
    CHECK(lr::edit_config("{}", lr::config_format::json, path_of(256, "."), 1));
    CHECK(problems(lr::edit_config("{}", lr::config_format::json, path_of(257, "."), 1))
              .ends_with("limit of 256 steps"));
    for (const int steps : {63, 64}) {
        const std::string argument = "--" + path_of(steps, ".") + "=1";
        const char* const arguments[]{"program", argument.c_str()};
        testing::set_variable(("DEEP_" + path_of(steps, "__")).c_str(), "1");
        for (const auto& loaded : {lr::load_layers<lr::config_document>(lr::arguments(2, arguments)),
                                   lr::load_layers<lr::config_document>(lr::environment("DEEP_"))})
            CHECK((steps == 63 ? loaded.has_value() : problems(loaded).ends_with("limit of 63 keys")));
    }
}

TEST_CASE("required values compare, also where that is no constant expression") {
    using path = lr::required<std::filesystem::path>;
    CHECK((path("a") == path("a") && path("a") != path("b")));
    CHECK_BOTH_WAYS(lr::required<int>(1) != lr::required<int>(2));
}
