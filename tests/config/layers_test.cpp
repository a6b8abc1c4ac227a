// Variables and arguments over files, and values that only their fields can judge.
#include <common/both_ways.hpp>
#include <common/folder.hpp>

#include <rightmost/config.hpp>

#include <map>
#include <string>
#include <variant>
#include <vector>

namespace lr = rightmost;

namespace {

using strings = std::vector<std::string>;

struct options {
    std::map<std::string, int> weights;
    std::variant<std::string, strings> cmd;
    std::string password;
    std::optional<std::string> token;
    strings ignore;
    double gain = 0;
    bool debug = false;
};

enum class colour { grün, größe, é };
enum class wide : std::uint64_t { low = 1, high = 1ULL << 32, highest = 1ULL << 63 };
enum class signed_wide : std::int64_t { minus = -1, high = 1LL << 62 };

struct marker {};
struct other_marker {};
struct derived : marker, other_marker {
    colour größe;
    wide bits;
    signed_wide more;
};

std::string problem(const auto& outcome) { return outcome ? "" : outcome.error().message(); }

lr::result<options> from_yaml(std::string_view text) {
    return lr::read_config<options>(text, lr::config_format::yaml);
}

lr::result<options> layered(std::string_view yaml, std::string_view variables) {
    const testing::folder here;
    REQUIRE(
        (lr::save_config(here.path + "/a.yaml", yaml) && lr::save_config(here.path + "/.env", variables)));
    return lr::load_layers<options>(lr::file(here.path + "/a.yaml"),
                                    lr::env_file(here.path + "/.env", "APP_"));
}

template <class... Words>
lr::result<options> from_arguments(Words... words) {
    const char* const all[]{"app", words...};
    return lr::load_layers<options>(lr::arguments(1 + sizeof...(Words), all));
}

} // namespace

TEST_CASE("a variable overrides the key of a map that it fits") {
    CHECK(layered("weights: {EU: 1, eu-west: 2, usEast: 3, a1-1: 4}",
                  "APP_WEIGHTS__EU=5\nAPP_WEIGHTS__EU_WEST=6\nAPP_WEIGHTS__US_EAST=7\nAPP_WEIGHTS__A11=8")
              ->weights ==
          std::map<std::string, int>{{"EU", 5}, {"eu-west", 6}, {"usEast", 7}, {"a1-1", 4}, {"a11", 8}});
    CHECK(problem(layered("weights: {EU: 1, eu: 2}", "APP_WEIGHTS__EU=5")) ==
          "the name fits two keys, 'EU' and 'eu'");
}

TEST_CASE("the forms of export") {
    const auto read = layered(
        "", "export\tAPP_GAIN=1\nexport APP_GAIN\nexport A B # c\nexport = 2\nexport APP_TOKEN APP_DEBUG=1");
    CHECK((read->gain == 1 && read->debug && !read->token));
    CHECK(problem(layered("", "APP_GAIN")) == "expected NAME=value");
}

TEST_CASE("a variant of a string and a list takes repeated arguments") {
    CHECK(std::get<strings>(from_arguments("--cmd=a", "--cmd=b")->cmd) == strings{"a", "b"});
    CHECK(std::get<std::string>(from_arguments("--cmd=a")->cmd) == "a");
}

TEST_CASE("messages that are true and help") {
    CHECK(problem(from_arguments("--debug", "false")) ==
          "unexpected 'false'; a flag takes a value only as --debug=false");
    CHECK(problem(from_arguments("stray")) == "unexpected 'stray'; expected --key=value");
    CHECK(problem(layered("", "APP_SERVICE_HOST=1")) == "unknown variable APP_SERVICE_HOST");
    CHECK(problem(layered("", "APP_GIAN=1")) == "unknown variable APP_GIAN; did you mean APP_GAIN?");
    lr::config_origins origins;
    REQUIRE(lr::load_layers<options>(origins));
    CHECK((origins.of("gain") == "default" && origins.of("nope") == "no such key" &&
           origins.of("weights.a") == "no such key"));
}

TEST_CASE("a YAML value that is only a tag or an anchor needs quotes") {
    CHECK(
        from_yaml("password: !hunter2").error().to_string() ==
        "1:11: password: wanted a value, in quotes if it starts with '!', and found only the tag '!hunter2'");
    for (const char* text :
         {"ignore:\n- !build/**\n- a", "token: !x # c", "password: &x", "ignore: [!a ]", "ignore: !a"})
        CHECK(problem(from_yaml(text)).find("in quotes") != std::string::npos);
    for (const char* text : {"password: !!str", "password: &x\ntoken: *x", "password: !a ''", "password:"})
        CHECK(problem(from_yaml(text)) == "");
}

TEST_CASE("YAML numbers that are too large") {
    CHECK(from_yaml("password: 123e4567")->password == "123e4567");
    CHECK(problem(from_yaml("gain: 123e4567")).find("out of range") != std::string::npos);
    CHECK(!lr::read_config("a: 123e4567", lr::config_format::yaml));
    CHECK_BOTH_WAYS(lr::yaml::parse("0x1FFFFFFFFFFFFFFFF")->as_double() == 0x1p65);
    CHECK_BOTH_WAYS(lr::yaml::parse("0x10000000000000801")->as_double() == 0x1.0000000000001p64);
    CHECK_BOTH_WAYS(lr::yaml::parse("0o10000000000000000000000")->as_double() == 0x1p66);
}

TEST_CASE("names beyond ASCII, wide enums and empty bases") {
    CHECK_BOTH_WAYS([] {
        const derived read = *lr::bind<derived>(lr::yaml::parse("{größe: grün, bits: high, more: high}"));
        return read.größe == colour::grün && read.bits == wide::high && read.more == signed_wide::high;
    }());
    CHECK(*lr::write_config(derived{{}, {}, colour::é, wide::highest, signed_wide::minus},
                            lr::config_format::toml) ==
          "\"größe\" = \"é\"\nbits = \"highest\"\nmore = \"minus\"\n");
}
