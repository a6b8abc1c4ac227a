// A program that uses each public name of the config headers. It must go on working: only add to it.
#include <rightmost/config.hpp>
#include <rightmost/config_check.hpp>
#include <rightmost/ini.hpp>
#include <rightmost/json.hpp>
#include <rightmost/toml.hpp>

#include <common/both_ways.hpp>

#include <random>

#include <map>
#include <optional>
#include <ostream>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

namespace lr = rightmost;

namespace {

enum class level { quiet, loud };

struct doubled {
    int value;
};

struct speaker {
    BOOST_HANA_DEFINE_STRUCT(speaker, (lr::fixed_string<8>, name), (level, mode), (doubled, volume));
    static constexpr auto defaults(speaker& it) { return std::tie(it.mode = level::loud); }
};

struct retries {
    int count = 3;
};

} // namespace

BOOST_HANA_ADAPT_STRUCT(retries, count);

template <>
struct lr::config_traits<retries> {
    static constexpr bool defaults = true;
};

template <>
struct lr::config_traits<level> {
    static constexpr std::pair<std::string_view, level> names[]{{"quiet", level::quiet},
                                                                {"loud", level::loud}};
};

template <>
struct lr::config_traits<doubled> {
    static constexpr lr::result<doubled> read(lr::config_value value) {
        const lr::result<int> number = lr::bind<int>(value);
        if (!number) return number.error();
        return doubled{2 * *number};
    }
};

TEST_CASE("values") {
    const lr::config_document document =
        *lr::json::parse(R"({"a": [null, true, -1, 2.5, "x"]})", lr::config_limits{.nesting = 2, .size = 99});
    const lr::config_value list = document["a"];
    std::vector<lr::value_kind> kinds{lr::config_value{}.kind(), document.kind(), list.kind()};
    for (const lr::config_value item : list.items()) kinds.push_back(item.kind());
    using kind = lr::value_kind;
    CHECK(kinds == std::vector{kind::missing, kind::table, kind::array, kind::null, kind::boolean,
                               kind::integer, kind::floating, kind::string});
    CHECK((list[1].as_bool() == true && list[2].as_integer() == -1 && !list[2].as_unsigned()));
    CHECK((list.items()[3].as_double() == 2.5 && document.at_path("a[4]").as_string() == "x"));
    CHECK((list.size() == 5 && !list[5].exists() && list.position().column == 7));
    const lr::config_member member = *document.members().begin();
    CHECK((member.key == "a" && member.value == list && member.key_value.position().column == 2));
    CHECK(document.members().size() == 1);
}

TEST_CASE("formats") {
    const lr::config_document dated =
        *lr::toml::parse("at = 2026-02-03T04:05:06.7+01:00", lr::toml_version::v1_0);
    const lr::date_time moment{
        .date = lr::date{.year = 2026, .month = 2, .day = 3},
        .time = lr::time_of_day{.hour = 4, .minute = 5, .second = 6, .nanosecond = 700'000'000},
        .offset_minutes = 60};
    CHECK((dated["at"].kind() == lr::value_kind::date_time && dated["at"].as_date_time() == moment));
    CHECK(*lr::toml::write(dated) == "at = " + lr::to_string(moment) + "\n");
    CHECK(*lr::json::write(*lr::json::parse_relaxed("1 // one")) == *lr::json::write(*lr::json::parse("1")));

    const auto with = [](lr::repeated_key rule) {
        return lr::ini::parse("a=1\na=2\nb", lr::ini_options{.keys_without_values = true, .repeated = rule},
                              {});
    };
    CHECK(!with(lr::repeated_key::error));
    CHECK(with(lr::repeated_key::first_wins)->at_path("a").as_string() == "1");
    CHECK(with(lr::repeated_key::last_wins)->at_path("a").as_string() == "2");
    CHECK(with(lr::repeated_key::collect)->at_path("a").size() == 2);
}

TEST_CASE("binding") {
    CHECK_BOTH_WAYS(lr::bind<speaker>(lr::ini::parse("name = hall\nvolume = 4"))->volume.value == 8);
    CHECK_BOTH_WAYS(lr::read_config<retries>("", lr::config_format::toml)->count == 3);
    CHECK(lr::read_config("a = 1", lr::config_format::ini)->size() == 1);
    const lr::config_options options{.format = lr::config_format::json,
                                     .strict = false,
                                     .windows_1252 = true,
                                     .unknown_keys = true,
                                     .toml = lr::toml_version::v1_1,
                                     .ini = {},
                                     .limits = {}};
    speaker read = *lr::read_config<speaker>("{\"name\": \"\xE9\", \"volume\": 1, \"more\": 0}", options);
    CHECK((read.mode == level::loud && read.name == "é" && read.name.size() == 2));
    CHECK(lr::load<speaker>("no such file.toml", {.format = lr::config_format::by_extension}).error().line ==
          0);
    CHECK(lr::load("no such file.toml").error().file() == "no such file.toml");

    CHECK((read.name.assign("hall") && read.name == lr::fixed_string<4>("hall")));
    CHECK((read.name.view() == read.name.c_str() && std::string_view(read.name).size() == 4));
    CHECK_BOTH_WAYS(lr::fixed_string<8>::capacity == 8);
}

namespace {

struct service {
    lr::required<std::string> name;
    lr::byte_size quota{1024};
    level log_level = level::quiet;
};

} // namespace

template <>
struct lr::config_traits<service> {
    static constexpr lr::config_field fields[]{
        {.name = "name", .key = "title", .aliases = "label", .help = "Shown", .secret = false}};

    static lr::result<> validate(const service& given) {
        return given.name->empty() ? lr::fail("no name") : lr::result<>();
    }
};

TEST_CASE("plain structs, layers, writing and editing") {
    // Beyond ASCII, which Windows needs wide names for.
    const std::filesystem::path path = std::filesystem::temp_directory_path() / u8"rightmost-\u00E9\u4E16-";
    const std::filesystem::path file =
        std::filesystem::path(path).concat(std::to_string(std::random_device()())).concat(".yaml");
    REQUIRE(lr::save_config(file, *lr::write_config(service{.name = "a"}, lr::config_format::yaml)));
    CHECK(lr::edit_config_file(file, "quota", "2KiB"));
    CHECK(lr::load<service, lr::config_format::yaml>(file)->quota == lr::byte_size{2048});

    const char* const given[]{"program", "--label=b"};
    lr::config_origins origins;
    const lr::result<service> read = lr::load_layers<service>(
        lr::file(file), lr::file_if_present(path), lr::env_file(path, "RIGHTMOST_TEST_"),
        lr::environment("RIGHTMOST_TEST_"), lr::arguments(2, given), origins);
    std::filesystem::remove(file);
    CHECK((*read->name == "b" && read->quota.bytes == 2048 && origins.of("title") == "--label" &&
           !origins.listing().empty()));
    CHECK(lr::config_help<service>().find("Shown") != std::string::npos);
    CHECK(*lr::edit_config("a = 1\nb = 2\n", lr::config_format::toml, "a", lr::removed) == "b = 2\n");
    CHECK(lr::check_config("[1 2 3]", {.format = lr::config_format::json}).errors().size() >= 1);
}

namespace {

struct bounds {
    int max_size = 1;
};

struct cache {
    std::string url;
    bounds size;
    std::map<std::string, int> others;
};

} // namespace

template <>
struct lr::config_traits<cache> {
    static constexpr lr::config_field fields[]{{.name = "url", .env = "RIGHTMOST_TEST_URL"},
                                               {.name = "size", .flatten = true},
                                               {.name = "others", .rest = true}};
};

TEST_CASE("saving an object back, and its schema") {
    const lr::config_options options{
        .format = lr::config_format::yaml, .expand_variables = true, .repeated_yaml_keys = true};
    cache read = *lr::read_config<cache>("url: a\nurl: ${RIGHTMOST_TEST_UNSET:-b}\nx: 1", options);
    CHECK((read.url == "b" && read.others.at("x") == 1));
    read = {"", {2}, {}};
    for (const auto& [keys, key] : {std::pair(lr::key_style::as_written, "max_size"),
                                    {lr::key_style::snake, "max_size"},
                                    {lr::key_style::kebab, "max-size"},
                                    {lr::key_style::camel, "maxSize"}}) {
        const lr::write_options style{.omit_defaults = true, .keys = keys, .comments = false};
        CHECK(*lr::write_config(read, lr::config_format::yaml, style) == std::string(key) + ": 2\n");
        CHECK(*lr::update_config("url: ''\n", lr::config_format::yaml, read, style) ==
              "url: ''\n" + std::string(key) + ": 2\n");
        CHECK(lr::config_schema<cache>(options, keys).find(key) != std::string::npos);
    }
    CHECK(*lr::update_config("maxSize: 3", options, read) == "maxSize: 2");
    CHECK(!lr::update_config_file("no such folder/a.toml", read));
    CHECK(lr::config_schema<cache>().find("2020-12") != std::string::npos);
}

TEST_CASE("the dialects of desktop entries, Samba and EditorConfig") {
    for (const lr::ini_dialect each :
         {lr::ini_dialect::desktop, lr::ini_dialect::samba, lr::ini_dialect::editorconfig})
        CHECK(lr::ini::parse("[a]\nb = 1\nb = 2", {.dialect = each})->at_path("a.b").as_string() == "2");
}

TEST_CASE("YAML and the dialects of INI") {
    CHECK_BOTH_WAYS(lr::yaml::parse("a: !Ref b")->at_path("a").tag() == "!Ref");
    CHECK(*lr::yaml::write(*lr::yaml::parse_relaxed("a: [\nno]")) == "a:\n  - \"no\"\n");
    CHECK(lr::yaml::parse_all("1\n--- 2")->size() == 2);
    CHECK(lr::read_config("1\n--- 2", {.format = lr::config_format::yaml, .all_documents = true})->size() ==
          2);
    for (const lr::ini_dialect each : {lr::ini_dialect::common, lr::ini_dialect::python, lr::ini_dialect::git,
                                       lr::ini_dialect::systemd, lr::ini_dialect::windows})
        CHECK(lr::ini::parse("[a]\nb = 1", {.dialect = each})->at_path("a.b").as_string() == "1");
}
