// Edits of C++ values. peers_test.py holds edits against other programs' readings.
#include <rightmost/config.hpp>

#include <doctest/doctest.h>

#include <chrono>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace lr = rightmost;
using enum lr::config_format;
using namespace std::chrono_literals;

namespace {

using strings = std::vector<std::string>;

constexpr lr::config_options in(lr::ini_dialect dialect) {
    return {.format = ini, .ini = {.dialect = dialect}};
}
constexpr auto git = in(lr::ini_dialect::git), systemd = in(lr::ini_dialect::systemd),
               python = in(lr::ini_dialect::python);

std::string edit(std::string_view text, auto format, std::string_view path, const auto& value) {
    const lr::result<std::string> edited = lr::edit_config(text, format, path, value);
    return edited ? *edited : "error: " + edited.error().message();
}

struct server {
    std::string host;
    int max_size;
    std::chrono::milliseconds timeout;
    lr::byte_size cache;
    std::optional<int> retries;
};

struct binary {
    std::string name;
};

} // namespace

TEST_CASE("a path finds only its own key") {
    CHECK(edit("[deps]\nmd5 = 1\n", toml, "deps.md-5", 2) == "[deps]\nmd5 = 1\nmd-5 = 2\n");
    CHECK(edit("env:\n  http_proxy: a\n", yaml, "env.\"HTTP_PROXY\"", "b") ==
          "env:\n  http_proxy: a\n  HTTP_PROXY: b\n");
    CHECK(edit("env:\n  http_proxy: a\n", yaml, "env.HTTP_PROXY", "b") ==
          "env:\n  http_proxy: a\n  HTTP_PROXY: b\n");
    CHECK(edit(R"({"hosts": {"node1-1": 1}})", json, "hosts.node11", lr::removed) ==
          R"({"hosts": {"node1-1": 1}})");
    CHECK(edit("[branch \"main\"]\n\tremote = a\n", git, "branch.Main.remote", "b") ==
          "[branch \"main\"]\n\tremote = a\n\n[branch \"Main\"]\n\tremote = b\n");
    CHECK(edit("max-size = 1\n", toml, "\"max_size\"", 2) == "max-size = 1\nmax_size = 2\n");
}

TEST_CASE("a step with no quotes finds another style, and case is ignored where the format ignores it") {
    for (const char* key : {"max_size", "max-size", "maxSize"})
        CHECK(edit(std::string(key) + " = 1", toml, "max_size", 2) == std::string(key) + " = 2");
    CHECK(edit("[S]\nCPUQuota=1", systemd, "S.cpu_quota", 2) == "[S]\nCPUQuota=2");
    CHECK(edit("a-b = 1\naB = 2", toml, "a_b", 3) ==
          "error: a_b: the path fits two keys, 'a-b' and 'aB'; spell one exactly");
    CHECK(edit("[Core]\n\tautoCRLF = a\n", git, "CORE.\"autocrlf\"", "b") == "[Core]\n\tautoCRLF = b\n");
    CHECK(edit("[s]\nKey = 1\n", python, "s.key", 2) == "[s]\nKey = 2\n");
    CHECK(edit("[s]\nKey = 1\n", ini, "s.key", 2) == "[s]\nKey = 1\nkey = 2\n");
}

TEST_CASE("a list of git or systemd is a repeated key, and one of Python has a line for each item") {
    const std::string two = "[safe]\n\tdirectory = /a # first\n\tdirectory = /b,c\n";
    CHECK(edit("", git, "safe.directory", strings{"/a", "/b,c"}) ==
          "[safe]\n\tdirectory = /a\n\tdirectory = /b,c\n");
    CHECK(edit(two, git, "safe.directory", strings{"/0", "/a"}) ==
          "[safe]\n\tdirectory = /0\n\tdirectory = /a # first\n");
    CHECK(edit(two, git, "safe.directory[2]", "/d") == two + "\tdirectory = /d\n");
    CHECK(edit(two, git, "safe.directory[0]", lr::removed) == "[safe]\n\tdirectory = /b,c\n");
    CHECK(edit(two, git, "safe.directory", strings{}) == "[safe]\n");
    CHECK(edit(two, git, "safe.directory[3]", "/d") ==
          "error: safe.directory[3]: there is no such item to change");
    CHECK(edit("[safe]\n\tdirectory = /a\n", git, "safe.directory[1]", "/b") ==
          "[safe]\n\tdirectory = /a\n\tdirectory = /b\n");
    CHECK(edit("[S]\nEnvironment=A=1 B=2\n", systemd, "S.Environment", strings{"A=1", "B=2", "C=x y"}) ==
          "[S]\nEnvironment=A=1 B=2\nEnvironment=\"C=x y\"\n");
    CHECK(edit("[S]\nExecStart=\nExecStart=a\n", systemd, "S.ExecStart", strings{"b c"}) ==
          "[S]\nExecStart=\nExecStart=b c\n");
    CHECK(edit("[S]\nExecStart=\nExecStart=a\n", systemd, "S.ExecStart", "b") ==
          "[S]\nExecStart=\nExecStart=b\n");
    CHECK(edit("[S]\nExecStart=a\nExecStart=\n", systemd, "S.ExecStart", "b") ==
          "[S]\nExecStart=a\nExecStart=\nExecStart=b\n");
    CHECK(edit("[S]\nExecStart=a\nExecStart=\n", systemd, "S.ExecStart", strings{"b"}) ==
          "[S]\nExecStart=a\nExecStart=\nExecStart=b\n");
    CHECK(edit("[S]\nExecStart=\nExecStart=a\n", systemd, "S.ExecStart[1]", "b") ==
          "[S]\nExecStart=\nExecStart=a\nExecStart=b\n");
    CHECK(edit("[o]\nr =\n  a>1,<2\n  # why\n  b\nx = 1\n", python, "o.r", strings{"a>1,<2", "b", "c"}) ==
          "[o]\nr =\n  a>1,<2\n  # why\n  b\n  c\nx = 1\n");
    CHECK(edit("[o]\nr = a\n", python, "o.r[1]", "b") == "[o]\nr =\n    a\n    b\n");
    CHECK(edit("[E]\n", in(lr::ini_dialect::desktop), "E.Keywords", strings{"a;b", "C:\\"}) ==
          "[E]\nKeywords=a\\;b;C:\\\\;\n");
}

TEST_CASE("a value does not take the place of two sections whose names differ in case") {
    const lr::config_options windows = in(lr::ini_dialect::windows);
    CHECK(edit("[A]\nx = 1\n", windows, "A", 2) == "A = 2\n");
    CHECK_FALSE(lr::edit_config("[A]\nx = 1\n[a]\ny = 2\n", windows, "A", 2).has_value());
}

TEST_CASE("numbers are written as the dialect's owner reads them") {
    CHECK(edit("[S]\nUMask=0022\n", systemd, "S.UMask", 027) == "[S]\nUMask=0027\n");
    CHECK(edit("[S]\n", systemd, "S.MemoryMax", lr::byte_size{1 << 30}) == "[S]\nMemoryMax=1G\n");
    CHECK(edit("[http]\n", git, "http.postBuffer", lr::byte_size{1 << 20}) == "[http]\n\tpostBuffer = 1m\n");
}

TEST_CASE("a struct changes only the fields that differ") {
    const server wanted{"b", 1, 3s, {1000}, {}};
    CHECK(edit("[srv] # it\nhost = 'a' # h\nmax-size = 0x1\ntimeout = '3s'\ncache = '1 kB'\n\n[z]\n", toml,
               "srv", wanted) ==
          "[srv] # it\nhost = \"b\" # h\nmax-size = 0x1\ntimeout = '3s'\ncache = '1 kB'\n\n[z]\n");
    CHECK(edit("srv:\n  # h\n  host: a\n  maxSize: 1\n  timeout: 3s # t\n  cache: 1000\n", yaml, "srv",
               wanted) == "srv:\n  # h\n  host: b\n  maxSize: 1\n  timeout: 3s # t\n  cache: 1000\n");
    CHECK(edit("[srv]\nhost = a ; h\nmax_size = 01\nold = 1\ntimeout = 3 s\nretries = 2\n", ini, "srv",
               wanted) == "[srv]\nhost = b ; h\nmax_size = 01\ntimeout = 3 s\ncache = 1000B\n");
    CHECK(edit("[m]\nmd5 = 1 # five\n", toml, "m", std::map<std::string, int>{{"md-5", 1}}) ==
          "[m]\nmd-5 = 1\n");
}

TEST_CASE("a list changes only the items that differ") {
    CHECK(edit("a = [\n  'p', # 1\n  # 2\n  'r',\n]\n", toml, "a", strings{"p", "q", "r", "s"}) ==
          "a = [\n  'p', # 1\n  \"q\",\n  # 2\n  'r',\n  \"s\",\n]\n");
    CHECK(edit("a:\n- p # 1\n- r # 2\n", yaml, "a", strings{"o", "p", "r"}) == "a:\n- o\n- p # 1\n- r # 2\n");
    CHECK(edit("a: [\n  p # 1\n  ]\n", yaml, "a", strings{"p", "q"}) == "a: [\n  p, # 1\n  q\n  ]\n");
    CHECK(edit("{\"a\": [\n 1, // 1\n 2 // 2\n]}", json, "a", std::vector{2}) == "{\"a\": [\n 2 // 2\n]}");
    CHECK(*lr::json::parse(edit("[[]]", json, "[0]", std::vector<int>(50'000))) ==
          *lr::json::parse(edit("[0]", json, "[0]", std::vector<int>(50'000))));
}

TEST_CASE("an array of tables") {
    const std::string text = "[[bin]]\nname = 'a' # one\n[bin.sub]\n\n[z]\n";
    CHECK(edit(text, toml, "bin[0]", binary{"b"}) == "[[bin]]\nname = \"b\" # one\n\n[z]\n");
    CHECK(edit(text, toml, "bin[1]", binary{"b"}) ==
          "[[bin]]\nname = 'a' # one\n[bin.sub]\n\n[[bin]]\nname = \"b\"\n\n[z]\n");
    CHECK(edit(text, toml, "bin[1].name", "b") == edit(text, toml, "bin[1]", binary{"b"}));
    CHECK(edit(text, toml, "bin[0]", lr::removed) == "bin = []\n\n[z]\n");
}

TEST_CASE("keys that were not there") {
    CHECK(edit("[user]\n\tname = a\n", git, "init.defaultBranch", "main") ==
          "[user]\n\tname = a\n\n[init]\n\tdefaultBranch = main\n");
    CHECK(edit("[DEFAULT]\nx = 1\n[s]\n", python, "DEFAULT.x", 2) == "[DEFAULT]\nx = 2\n[s]\n");
    CHECK(edit("[DEFAULT]\nx = 1\n", python, "t.y", 2) == "[DEFAULT]\nx = 1\n\n[t]\ny = 2\n");
    CHECK(edit("[DEFAULT]\nx = 1\n[s]\n", python, "s.x", lr::removed) ==
          "error: s.x: the key comes from [DEFAULT], and cannot be removed from one section");
    CHECK(edit("rule_files:\nb: 1\n", yaml, "rule_files[0]", "a") == "rule_files:\n  - a\nb: 1\n");
    CHECK(edit("", toml, "a.b[0].c", 1) == "[a]\nb = [{ c = 1 }]\n");
}

TEST_CASE("a comment goes with its own item, and no other key goes") {
    CHECK(edit("jobs:\n- name: a # gone\n  # about run\n  run: b\n", yaml, "jobs[0].name", lr::removed) ==
          "jobs:\n- # about run\n  run: b\n");
    const std::string list = "a = [\n  1, # one\n  # two\n  2,\n  # three\n  3 # 3\n]\n";
    CHECK(edit(list, toml, "a[0]", lr::removed) == "a = [\n  # two\n  2,\n  # three\n  3 # 3\n]\n");
    CHECK(edit(list, toml, "a[1]", lr::removed) == "a = [\n  1, # one\n  # three\n  3 # 3\n]\n");
    CHECK(edit(list, toml, "a[2]", lr::removed) == "a = [\n  1, # one\n  # two\n  2\n]\n");
    CHECK(edit("a.b = 1\nc = 2\n", toml, "a.b", lr::removed) == "a = {}\nc = 2\n");
    CHECK(edit("[a.b]\n# about c\nc = 2\n", toml, "a.b", lr::removed) == "a = {}\n");
}

TEST_CASE("a file of no known format is named as such") {
    CHECK(lr::edit_config_file(".env", "A", 1).error().to_string() ==
          ".env: a .env file holds variables: lr::env_file reads one, and it cannot be edited");
}
