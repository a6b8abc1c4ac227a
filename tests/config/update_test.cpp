// Saving an object back into its text, and the options of writing.
#include <common/dice.hpp>
#include <common/folder.hpp>

#include <rightmost/config.hpp>

#include <chrono>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <variant>
#include <vector>

namespace lr = rightmost;
using enum lr::config_format;
using namespace std::chrono_literals;

namespace {

struct logging {
    std::string driver = "file";
    int max_files = 3;
    bool operator==(const logging&) const = default;
};

struct service {
    lr::required<std::string> image;
    std::optional<std::string> restart_policy;
    std::vector<std::string> ports;
    std::chrono::milliseconds stop_grace = 10s;
    logging log;
    std::string password;
    bool operator==(const service&) const = default;
};

struct stack {
    std::string project_name = "shop";
    std::set<std::string> tags;
    std::map<std::string, service> services;
    std::vector<service> jobs;
    std::map<std::string, lr::config_document> extensions;
    bool operator==(const stack&) const = default;
};

struct login {
    std::string user;
    lr::required<std::string> token;
};

struct account {
    int retries = 1;
    login main;
    logging log{"syslog", 9};
};

struct circle {
    int size = 1;
};
struct square {
    int size = 2, angle = 0;
};
using figure = std::variant<circle, square>;

} // namespace

template <>
struct lr::config_traits<service> {
    static constexpr lr::config_field fields[]{{.name = "image", .help = "What to run"},
                                               {.name = "password", .secret = true}};
};

template <>
struct lr::config_traits<stack> {
    static constexpr lr::config_field fields[]{{.name = "extensions", .rest = true}};
};

template <>
struct lr::config_traits<login> {
    static constexpr lr::config_field fields[]{{.name = "user", .help = "Who"},
                                               {.name = "token", .secret = true}};

    static lr::result<> validate(const login& given) {
        if (given.token->empty() || given.user == "root") return lr::fail("no such login");
        return {};
    }
};

template <>
struct lr::config_traits<figure> {
    static constexpr std::string_view tag = "kind";
};

namespace {

std::string shown(const lr::result<std::string>& text) {
    return text ? *text : "error: " + testing::problems(text);
}

// Loads the text, changes the object, and saves that.
template <class T = stack>
std::string after(std::string_view text, const lr::config_options& options, const auto& change,
                  const lr::write_options& style = {}) {
    lr::result<T> object = lr::read_config<T>(text, options);
    REQUIRE_MESSAGE(object, testing::problems(object));
    change(*object);
    return shown(lr::update_config(text, options, *object, style));
}

service running(const std::string& image) {
    service made;
    made.image = image;
    return made;
}

std::string contents(const std::string& path) { return *lr::detail::read_bytes(path, {}); }

} // namespace

TEST_CASE("write_config writes what a person would, if it is asked to") {
    stack all;
    all.project_name = "x";
    all.services["my_web"] = running("nginx");
    all.services["my_web"].stop_grace = 3s;
    all.services["my_web"].log.max_files = 1;
    CHECK(shown(lr::write_config(all, yaml,
                                 {.omit_defaults = true, .keys = lr::key_style::kebab, .comments = false})) ==
          "project-name: x\nservices:\n  my_web:\n    image: nginx\n    stop-grace: \"3s\"\n    log:\n      "
          "max-files: 1\n");
    CHECK(lr::json::parse(*lr::write_config(all, json, {.keys = lr::key_style::camel, .comments = false}))
              ->at_path("services.my_web.stopGrace")
              .as_string() == "3000ms");
    CHECK(lr::write_config(all, json)->find("// What to run") != std::string::npos);
    CHECK(shown(lr::write_config(stack{}, toml, {.omit_defaults = true})).empty());
    for (const auto& [span, text] :
         {std::pair(120'000ms, "2m"), {90'000ms, "90s"}, {48h, "48h"}, {0ms, "0s"}, {-1'500ms, "-1500ms"}})
        CHECK(shown(lr::write_config(span, json, {.omit_defaults = true})) ==
              '"' + std::string(text) + "\"\n");

    // The defaults are those that the outer struct gives.
    account user{1, {"", "t"}, {}};
    CHECK(shown(lr::write_config(user, toml, {.omit_defaults = true})) ==
          "[main]\ntoken = \"t\"\n\n[log]\ndriver = \"file\"\nmax_files = 3\n");
    all.extensions["Tags"] = *lr::json::parse("1");
    CHECK(shown(lr::write_config(all, json)) ==
          "error: the map with `rest` has the key 'Tags', which belongs to a field");
}

TEST_CASE("an update changes only what would not load to the object") {
    const std::string text =
        "# The shop\nProject-Name: 'shop'  # as it was\ntags: [z, a]\nx-note: !Ref 010\nservices:\n"
        "    web:\n        image: 1.10\n        stop-grace: 0.5m\n        ports:\n        - 80:80 # http\n";
    CHECK(after(text, {yaml}, [](stack&) {}) == text);
    CHECK(after(text, {yaml},
                [](stack& all) {
                    all.tags.insert("m");
                    all.services["web"].ports.insert(all.services["web"].ports.begin(), "ssh");
                    all.services["web"].restart_policy = "always";
                    all.services["db"] = running("pg");
                    all.services["db"].ports = {"a"};
                }) ==
          "# The shop\nProject-Name: 'shop'  # as it was\ntags: [z, a, m]\nx-note: !Ref 010\nservices:\n"
          "    web:\n        image: 1.10\n        stop-grace: 0.5m\n        ports:\n        - ssh\n        - "
          "80:80 # http\n"
          "        restart-policy: always\n    db:\n        image: pg\n        ports:\n        - a\n");
    CHECK(after("services:\n  a:\n    image: i\n    restart_policy: x\n    ports: # open\n      - p\n",
                {yaml}, [](stack& all) { all.services["a"] = running("i"); }) ==
          "services:\n  a:\n    image: i\n    ports: [] # open\n");
    CHECK(shown(lr::update_config("# none\na: 1\nb: 2\n", yaml, std::map<std::string, int>())) ==
          "# none\n{}\n");
    const auto reset = [](stack& all) { all.project_name = "shop"; };
    CHECK(after("project_name = 'x'\ntags = []\n", {toml}, reset) == "project_name = \"shop\"\ntags = []\n");
    CHECK(after("project_name = 'x'\ntags = []\n", {toml}, reset, {.omit_defaults = true}) == "tags = []\n");
    CHECK(after("\xEF\xBB\xBFproject_name = 'x'\r\n", {toml}, [](stack& all) { all.tags = {"é"}; }) ==
          "\xEF\xBB\xBFproject_name = 'x'\r\ntags = [\"é\"]\r\n");
}

TEST_CASE("new keys follow the style of the text") {
    const auto add = [](stack& all) {
        all.services["b"] = running("j");
        all.services["b"].log.max_files = 1;
    };
    CHECK(after("{\n\t\"projectName\": \"x\"\n}", {json}, add) ==
          "{\n\t\"projectName\": \"x\",\n\t\"services\": {\n\t\t\"b\": {\n\t\t\t\"image\": "
          "\"j\",\n\t\t\t\"log\": {\n\t\t\t\t\"maxFiles\": 1\n\t\t\t}\n\t\t}\n\t}\n}");
    CHECK(after("{\"tags\": []}", {json}, add, {.keys = lr::key_style::kebab}) ==
          R"({"tags": [], "services": {"b": {"image": "j", "log": {"max-files": 1}}}})");
    CHECK(after("project-name = 'x'\n[services]\na = { image = 'i' }\n", {toml}, add) ==
          "project-name = 'x'\n[services]\na = { image = 'i' }\nb = { image = \"j\", log = { max-files = 1 } "
          "}\n");
    CHECK(after("[services.a]\nimage = 'i'\n\n[[jobs]]\nimage = 'k'\n", {toml}, add) ==
          "[services.a]\nimage = 'i'\n\n[services.b]\nimage = \"j\"\n\n[services.b.log]\nmax_files = "
          "1\n\n[[jobs]]\nimage = 'k'\n");
    const auto change = [](account& user) { user.log = {"d", 1}; };
    CHECK(after<account>("[main]\ntoken=t", {ini}, change) ==
          "[main]\ntoken=t\n\n[log]\ndriver=d\nmax_files=1");
    CHECK(after<account>("[main]\n\ttoken = t\n", {.format = ini, .ini = {.dialect = lr::ini_dialect::git}},
                         change) == "[main]\n\ttoken = t\n\n[log]\n\tdriver = d\n\tmaxFiles = 1\n");
}

TEST_CASE("an update leaves the values that share an anchor as they were") {
    const std::string text = "services:\n  a: &base\n    image: i # one\n    log: &log\n      driver: d\n  "
                             "b:\n    <<: *base # two\n  c:\n    image: k\n    log: *log # three\n";
    CHECK(after(text, {yaml}, [](stack& all) { all.services["a"].image = "j"; }) ==
          "services:\n  a: &base\n    image: j # one\n    log: &log\n      driver: d\n  b:\n    <<: *base # "
          "two\n    image: i\n  c:\n    image: k\n    log: *log # three\n");
    CHECK(after(text, {yaml}, [](stack& all) {
              all.services["c"].log.max_files = 1;
          }).ends_with("    log: # three\n      driver: d\n      max_files: 1\n"));
    CHECK(after(text, {yaml}, [](stack& all) {
              all.services["a"].restart_policy = "r";
          }).find("  b:\n    image: i\n    log:\n      driver: d # two\n") != std::string::npos);
    const std::string changed = after(text, {yaml}, [](stack& all) { all.services["a"].log.driver = "e"; });
    const stack all = lr::read_config<stack>(changed, yaml).value();
    CHECK((all.services.at("a").log.driver == "e" && all.services.at("b").log.driver == "d" &&
           all.services.at("c").log.driver == "d"));
}

TEST_CASE("an update mends a text that does not load, but removes no unknown key") {
    const account user{4, {"ann", "t"}, {"syslog", 9}};
    CHECK(shown(lr::update_config("retries = 'x' # n\n[main]\ntoken = 't'\n", toml, user)) ==
          "retries = 4 # n\n[main]\ntoken = 't'\nuser = \"ann\"\n");
    CHECK(shown(lr::update_config("image: [1]", yaml, running(""))) == "image: \"\"");
    CHECK(shown(lr::update_config("ports: []", yaml, running(""))) == "ports: []\nimage: \"\"");
    CHECK(shown(lr::update_config("retrys = 1\n", toml, user)) ==
          "error: retrys: unknown key; did you mean 'retries'?");
    CHECK(shown(lr::update_config("retrys = 1\n", {.format = toml, .unknown_keys = true}, user)) ==
          "retrys = 1\nretries = 4\n\n[main]\nuser = \"ann\"\n");
    CHECK(shown(lr::update_config("a = [", toml, user)).starts_with("error: 1:"));
    CHECK(after<figure>("kind: square\nangle: 3\n", {yaml}, [](figure& shape) { shape = circle{2}; }) ==
          "kind: circle\nsize: 2\n");
    stack all;
    all.jobs = {running("i")};
    CHECK(shown(lr::update_config("", ini, all)).starts_with("error: jobs: "));
}

TEST_CASE("a secret that the text lacks is never added") {
    account user{2, {"ann", "hunter2"}, {"syslog", 9}};
    CHECK(shown(lr::update_config("# none\n", toml, user)) ==
          "retries = 2\n# none\n\n[main]\nuser = \"ann\"\n");
    CHECK(shown(lr::update_config("retries: 2\nmain: {user: ann, token: ''}", yaml, user)) ==
          "retries: 2\nmain: {user: ann, token: hunter2}");
    user.main.user = "root";
    CHECK(shown(lr::update_config("retries: 2", yaml, user)) == "error: main: no such login");

    const std::string jobs = "jobs:\n- image: a\n  password: ${UPDATE_TEST_PASSWORD}\n- image: b\n";
    testing::set_variable("UPDATE_TEST_PASSWORD", "hunter2");
    const lr::config_options expanding{.format = yaml, .expand_variables = true};
    CHECK(after(jobs, expanding,
                [](stack& all) {
                    all.jobs[1].password = "from a variable";
                    all.jobs[1].image = "$b";
                    all.services["s"] = all.jobs[0];
                    all.jobs.erase(all.jobs.begin());
                }) == "jobs:\n- image: \"$$b\"\nservices:\n  s:\n    image: a\n    password: "
                      "\"${UPDATE_TEST_PASSWORD}\"\n");
}

TEST_CASE("a missing file is made, and a file that cannot be updated stays") {
    const testing::folder here;
    const account user{1, {"ann", "hunter2"}, {"syslog", 9}};
    REQUIRE(lr::update_config_file(here.path + "/a.toml", user));
    CHECK(contents(here.path + "/a.toml") ==
          "retries = 1\n\n[main]\n# Who\nuser = \"ann\"\n\n[log]\ndriver = \"syslog\"\nmax_files = 9\n");
    REQUIRE(lr::update_config_file(here.path + "/a.json", user, {.omit_defaults = true}));
    CHECK(contents(here.path + "/a.json") == "{\n  \"main\": {\n    \"user\": \"ann\"\n  }\n}\n");
    CHECK(shown(lr::update_config("", json, stack{})) == "{}\n");
    CHECK(shown(lr::update_config("\n", yaml, stack{})) == "\n");
    const std::string broken = here.save("b.yaml", "retries: [\n");
    CHECK(testing::problems(lr::update_config_file(broken, user)) ==
          broken + ":1:10: the bracket is never closed");
    CHECK(contents(broken) == "retries: [\n");
}

TEST_CASE("random updates load to the object, and a second one changes nothing") {
    testing::dice dice(1);
    const auto word = [&] { return std::string(1, static_cast<char>('a' + dice.below(6))); };
    const auto change = [&](stack& all) {
        service& one =
            dice.one_in(2) ? all.services[word()]
            : all.jobs.empty() || dice.one_in(3)
                ? *all.jobs.emplace(all.jobs.begin() + dice.below(static_cast<int>(all.jobs.size()) + 1))
                : all.jobs.back();
        one.image = word();
        one.restart_policy = dice.one_in(2) ? std::optional(word()) : std::nullopt;
        dice.one_in(3) ? one.ports.clear() : one.ports.push_back(word());
        one.log.max_files = dice.between(2, 3);
        if (dice.one_in(3)) all.services.erase(word());
        if (dice.one_in(4) && !all.jobs.empty()) all.jobs.erase(all.jobs.begin());
        dice.one_in(2) ? static_cast<void>(all.tags.insert(word()))
                       : static_cast<void>(all.tags.erase(word()));
    };
    for (int round = 0; round < 45; ++round) {
        const lr::config_format format = round % 3 == 0 ? json : round % 3 == 1 ? toml : yaml;
        stack all;
        std::string text = *lr::write_config(all, format, {.omit_defaults = dice.one_in(2)});
        for (int step = 0; step < 8; ++step) {
            for (int count = dice.between(1, 5); count > 0; --count) change(all);
            const lr::result<std::string> updated =
                lr::update_config(text, format, all, {.omit_defaults = dice.one_in(2)});
            REQUIRE_MESSAGE(updated, text, testing::problems(updated));
            text = *updated;
            REQUIRE_MESSAGE(lr::read_config<stack>(text, format).value() == all, text);
            REQUIRE(lr::update_config(text, format, all).value() == text);
        }
    }
}
