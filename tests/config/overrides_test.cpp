// Settings that reach into lists, variables in values, and fields with `env`, `flatten` and `rest`.
#include <common/folder.hpp>

#include <rightmost/config.hpp>

#include <chrono>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace lr = rightmost;
using enum lr::config_format;
using testing::problems;

namespace {

using strings = std::vector<std::string>;

struct server {
    lr::required<std::string> host;
    int port = 80;
    std::vector<int> weights{1, 2};
};

struct retry {
    int attempts = 3;
    lr::required<std::string> policy;
};

struct cluster {
    std::vector<server> servers;
    strings hosts{"a", "b"};
    std::map<std::string, std::string> labels;
    std::map<std::string, server> zones;
    std::string url;
    std::optional<int> limit;
    bool debug = false;
    lr::config_document plugin;
};

struct shared {
    retry retries;
    bool verbose = true;
    std::map<std::string, int> others;
};

struct job {
    std::string name;
    shared common;
    retry nested{5, "x"};
};

struct strict_job {
    retry retries;
};

} // namespace

template <>
struct lr::config_traits<cluster> {
    static constexpr lr::config_field fields[]{{.name = "url", .env = "OVERRIDES_TEST_URL"},
                                               {.name = "limit", .env = "APP_MAX"}};
};

template <>
struct lr::config_traits<shared> {
    static constexpr lr::config_field fields[]{{.name = "retries", .flatten = true},
                                               {.name = "others", .rest = true}};
};

template <>
struct lr::config_traits<job> {
    static constexpr lr::config_field fields[]{{.name = "common", .flatten = true}};
};

template <>
struct lr::config_traits<strict_job> {
    static constexpr lr::config_field fields[]{{.name = "retries", .secret = true, .flatten = true}};
};

namespace {

template <class T = cluster>
lr::result<T> layered(const std::string& name, std::string_view text, std::string_view variables,
                      std::vector<const char*> words = {}, lr::config_origins* origins = nullptr) {
    const testing::folder here;
    lr::config_origins ignored;
    words.insert(words.begin(), "app");
    return lr::load_layers<T>(
        lr::file(here.save(name, text)), lr::env_file(here.save(".env", variables), "APP_"),
        lr::arguments(static_cast<int>(words.size()), words.data()),
        lr::config_options{.expand_variables = true}, origins != nullptr ? *origins : ignored);
}

lr::result<cluster> expanded(std::string_view text, lr::config_format format,
                             lr::ini_dialect dialect = lr::ini_dialect::common) {
    return lr::read_config<cluster>(
        text, {.format = format, .ini = {.dialect = dialect}, .expand_variables = true});
}

} // namespace

TEST_CASE("a variable or an argument changes an item of a list, or adds the next") {
    lr::config_origins origins;
    const lr::result<cluster> read = layered(
        "a.yaml", "servers:\n- port: 1\n- {host: 1.10, weights: [7]}\nplugin: [{a: 1}]",
        "APP_SERVERS__0__HOST=x\nAPP_HOSTS__2=c,d\nAPP_PLUGIN__0__A=2",
        {"--servers[2].host=z", "--servers[1].weights[1]", "8", "--servers.0.weights[0]=9", "--hosts[0]=e"},
        &origins);
    REQUIRE_MESSAGE(read, problems(read));
    CHECK((*read->servers[0].host == "x" && read->servers[0].port == 1 && *read->servers[1].host == "1.10" &&
           *read->servers[2].host == "z"));
    CHECK((read->servers[0].weights == std::vector{9, 2} && read->servers[1].weights == std::vector{7, 8}));
    CHECK(read->hosts == strings{"e", "b", "c,d"});
    CHECK(read->plugin[0]["a"].as_string() == "2");
    CHECK((origins.of("servers[2].host") == "--servers[2].host" && origins.of("hosts[1]") == "default" &&
           origins.of("servers[0].port").ends_with("a.yaml:2:9")));

    CHECK(layered("a.ini", "hosts = x, 'y,z'", "", {"--hosts[0]=p"})->hosts == strings{"p", "y,z"});
    CHECK(layered("a.json", "{}", "APP_HOSTS=p,q", {"--hosts[1]=r"})->hosts == strings{"p", "r"});
    CHECK(layered("a.json", "{}", "APP_HOSTS__0=p", {"--hosts=r"})->hosts == strings{"r"});
    CHECK(problems(layered("a.json", "{}", "", {"--hosts[3]=x"})) ==
          "--hosts[3]: the index 3 is past the end of the list; the next free index is 2");
    CHECK(problems(layered("a.json", "{}", "", {"--servers[0].port=x", "--servers[0].host=h"})) ==
          "--servers[0].port: servers[0].port: wanted an integer and found 'x'");
    for (const char* const wrong : {"--hosts[x]=1", "--hosts[0=1", "--hosts[0]x=1", "--url[0]=1",
                                    "--hosts[-1]=1", "--hosts[99999999999]=1"})
        CHECK(problems(layered("a.json", "{}", "", {wrong})).find("unknown argument") != std::string::npos);
}

TEST_CASE("variables add the items of a list in the order of their numbers") {
    for (int index = 0; index < 12; ++index)
        testing::set_variable("OVERRIDES_LIST_HOSTS__" + std::to_string(index), std::to_string(index));
    CHECK(lr::load_layers<cluster>(lr::environment("OVERRIDES_LIST_")).value().hosts.at(11) == "11");
}

TEST_CASE("a key of a map may have dots") {
    const lr::result<cluster> read = layered("a.yaml", "labels: {com.example/team: a, x.y: 1, x_y: 2}",
                                             "APP_LABELS__COM_EXAMPLE_TEAM=b\nAPP_LABELS__X_Y=3",
                                             {"--labels.org.tier=c", "--zones.\"eu.west\".host=h"});
    REQUIRE_MESSAGE(read, problems(read));
    CHECK(read->labels == std::map<std::string, std::string>{
                              {"com.example/team", "b"}, {"org.tier", "c"}, {"x.y", "1"}, {"x_y", "3"}});
    CHECK(*read->zones.at("eu.west").host == "h");
}

TEST_CASE("a field's own variable needs no prefix, and yields to the name with one") {
    CHECK(layered("a.json", "{}", "OVERRIDES_TEST_URL=own\nAPP_MAX=4").value().limit == 4);
    CHECK(layered("a.json", R"({"url": "file"})", "OVERRIDES_TEST_URL=own")->url == "own");
    CHECK(layered("a.json", "{}", "APP_URL=prefixed\nOVERRIDES_TEST_URL=own")->url == "prefixed");
    testing::set_variable("OVERRIDES_TEST_URL", "real");
    CHECK(lr::load_layers<cluster>(lr::environment("OVERRIDES_NONE_"))->url == "real");
    CHECK(lr::config_help<cluster>().find("(variable: OVERRIDES_TEST_URL)") != std::string::npos);
}

TEST_CASE("variables in values") {
    testing::set_variable("X_NUMBER", "8");
    testing::set_variable("X_TRICKY", " a, \"b\"\nc: ${X_NUMBER} $$");
    const std::string tricky = " a, \"b\"\nc: ${X_NUMBER} $$";
    const lr::result<cluster> read =
        expanded("url: $$${X_NUMBER}$a${X_UNSET:-${X_NUMBER}-${X_NONE:-z}}${X_NUMBER:-${X_UNSET}}}\n"
                 "limit: ${X_NUMBER}\ndebug: ${X_UNSET:-yes}\nhosts: ${X_TRICKY}\nlabels: {'${X_NUMBER}': "
                 "'${X_TRICKY}'}\n"
                 "servers: [{host: h, weights: ['${X_NUMBER}']}]",
                 yaml);
    REQUIRE_MESSAGE(read, problems(read));
    CHECK((read->url == "$8$a8-z8}" && read->limit == 8 && read->debug &&
           read->servers[0].weights == std::vector{8}));
    CHECK((read->hosts == strings{tricky} && read->labels.at("${X_NUMBER}") == tricky));
    CHECK(expanded("limit = '${X_UNSET:-}'", toml).value().limit == std::nullopt);
    CHECK(expanded("hosts = ${X_TRICKY}, x${X_UNSET:-1,2}", ini).value().hosts == strings{tricky, "x1,2"});
    CHECK(expanded("hosts = \"p,${X_NUMBER}\"", ini).value().hosts == strings{"p,8"});
    CHECK(expanded("hosts=p\\sq${X_TRICKY};r;", ini, lr::ini_dialect::desktop).value().hosts ==
          strings{"p q" + tricky, "r"});
    CHECK(lr::read_config<cluster>("url: ${X_NUMBER}", yaml)->url == "${X_NUMBER}");
    CHECK(lr::read_config("[\"${X_NUMBER}\"]", {.format = json, .expand_variables = true})
              ->at_path("[0]")
              .as_string() == "8");

    CHECK(problems(expanded("hosts:\n- a\n- x${X_UNSET}\nurl: ${1}\nlimit: ${X_NUMBER:-", yaml)) ==
          "3:3: hosts[1]: the variable 'X_UNSET' is not set, and has no default\n"
          "4:6: url: expected ${NAME} or ${NAME:-default}; write $$ for a dollar sign\n"
          "5:8: limit: expected ${NAME} or ${NAME:-default}; write $$ for a dollar sign");
    testing::set_variable("X_LARGE", std::string(600, 'x'));
    CHECK(lr::read_config("a: ${X_LARGE}${X_LARGE}",
                          {.format = yaml, .limits = {.size = 1000}, .expand_variables = true})
              .error()
              .kind == lr::error_kind::limit);
}

TEST_CASE("in layers, only the files are expanded, also from a .env file") {
    const lr::result<cluster> read =
        layered("a.yaml", "url: ${X_UNSET}\nlimit: ${FROM_FILE}", "FROM_FILE=5", {"--url=${X_UNSET}"});
    REQUIRE_MESSAGE(read, problems(read));
    CHECK((read->url == "${X_UNSET}" && read->limit == 5));
    CHECK(problems(layered("a.yaml", "\nurl: ${X_UNSET}", ""))
              .ends_with("a.yaml:2:6: url: the variable 'X_UNSET' is not set, and has no default"));
}

TEST_CASE("flattened fields stand in the enclosing table, and a map with `rest` takes the other keys") {
    const lr::result<job> read =
        layered<job>("a.toml", "name = 'n'\nPolicy = 'p'\nx-a = 1\nothers = 2\nnested.policy = 'q'",
                     "APP_ATTEMPTS=7\nAPP_X_A=4", {"--no-verbose", "--x-b=3"});
    REQUIRE_MESSAGE(read, problems(read));
    CHECK(
        (read->common.retries.attempts == 7 && *read->common.retries.policy == "p" && !read->common.verbose));
    CHECK(read->common.others == std::map<std::string, int>{{"others", 2}, {"x-a", 4}, {"x-b", 3}});
    CHECK(*lr::write_config(*read, toml) ==
          "name = \"n\"\nattempts = 7\npolicy = \"p\"\nverbose = false\nothers = 2\nx-a = 4\nx-b = "
          "3\n\n[nested]\nattempts = 5\npolicy = \"q\"\n");
    CHECK(lr::config_help<job>().find("  --attempts <integer>") != std::string::npos);
    CHECK(lr::config_help<job>().find("others") == std::string::npos);
    CHECK(problems(lr::read_config<job>("x: a\nnested: {policy: p, x: 1}", yaml))
              .starts_with("1:1: policy: missing key\n1:4: x: wanted an integer and found a string\n2:21: "
                           "nested.x: unknown key"));
    CHECK(problems(lr::read_config<strict_job>("attempts: x\npolcy: p", yaml)) ==
          "1:11: attempts: wanted an integer; it is secret, and not shown\n2:1: polcy: unknown key; did you "
          "mean 'policy'?\n2:1: policy: missing key");
}

TEST_CASE("a repeated key of YAML may win") {
    CHECK(problems(lr::read_config<cluster>("url: a\nurl: b", yaml))
              .starts_with("2:1: the key 'url' is repeated"));
    const lr::config_options options{.format = yaml, .repeated_yaml_keys = true};
    cluster read = lr::read_config<cluster>("url: a\nurl: b", options).value();
    CHECK(read.url == "b");
    read.url = "c";
    CHECK(lr::update_config("url: a\nurl: b\nplugin:", options, read).value_or("") ==
          "url: a\nurl: c\nplugin:");
}
