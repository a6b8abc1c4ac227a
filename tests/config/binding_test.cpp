// Built without exceptions.
// It reads JSON alone, which builds one parser; load_test.cpp has the other formats.
#include <rightmost/config/binding/bind.hpp>
#include <rightmost/json.hpp>

#include <common/both_ways.hpp>

#include <chrono>
#include <filesystem>
#include <limits>
#include <map>
#include <set>
#include <string>
#include <vector>

namespace lr = rightmost;
using namespace std::chrono_literals;

namespace {

enum class level { low, middle, high };

// It has no default constructor.
struct even {
    constexpr explicit even(int given) : number(given) {}
    int number;
};

struct pool {
    BOOST_HANA_DEFINE_STRUCT(pool, (int, size), (bool, lazy));
    static constexpr auto defaults(pool& it) { return std::tie(it.size = 4, it.lazy); }
};

struct server {
    BOOST_HANA_DEFINE_STRUCT(server, (lr::fixed_string<8>, host), (std::uint16_t, port), (pool, workers),
                             (std::optional<level>, log));
};

struct adapted {
    int retries = 3;
    pool workers{};
};

struct tree {
    BOOST_HANA_DEFINE_STRUCT(tree, (std::vector<tree>, children));
};

struct address {
    BOOST_HANA_DEFINE_STRUCT(address, (lr::fixed_string<8>, host), (int, port));
};

struct route {
    BOOST_HANA_DEFINE_STRUCT(route, (address, whole), (address, part), (std::optional<address>, spare),
                             (std::array<pool, 1>, pools));
    static constexpr auto defaults(route& it) {
        return std::tie(it.whole = {"h", 80}, it.part.port = 81, it.spare = std::optional(address{"s", 82}),
                        it.pools = {pool{9, true}});
    }
};

// With its part's host, nothing in a route is left to the text.
struct network {
    BOOST_HANA_DEFINE_STRUCT(network, (route, main));
    static constexpr auto defaults(network& it) { return std::tie(it.main.part.host = "n"); }
};

struct initialised {
    pool workers{9, false};
};

struct keeps_all {
    pool workers{9, false};
    initialised inner;
    address peer{"p", 1};
    static constexpr bool defaults = true;
};

struct keeps_tied {
    pool tied{9, false}, untied{9, false};
    static constexpr auto defaults(keeps_tied& it) { return std::tie(it.tied); }
};

// Fields of each shape in which an initialiser can show.
struct varied {
    int size;
    std::vector<tree> trees;
    std::map<std::string, even> evens;
    std::vector<bool> flags;
    std::optional<std::string> name;
    double ratio = std::numeric_limits<double>::quiet_NaN();
    static auto defaults(varied& it) { return std::tie(it.size = 4); }
};

struct keeps_varied {
    varied plain{}, listed{0, {tree{}}, {}, {}, {}}, named{0, {}, {}, {}, "n"};
    static constexpr bool defaults = true;
};

struct wrapped {
    server inner;
};

template <class T>
constexpr lr::result<T> bound(std::string_view text, const lr::config_options& options = {}) {
    return lr::bind<T>(lr::json::parse(text, options.limits), options);
}

template <class T>
std::string problems(std::string_view text) {
    const lr::result<T> outcome = bound<T>(text);
    std::string lines;
    for (const lr::parse_error& problem : outcome.errors())
        lines += (lines.empty() ? "" : "\n") + problem.to_string();
    return lines;
}

template <class T>
concept can_bind = requires(lr::config_value value) { lr::bind<T>(value); };

std::string nested_trees(int depth) {
    std::string opening, closing;
    for (int i = 0; i < depth; ++i) {
        opening += R"({"children":[)";
        closing += "]}";
    }
    return opening + closing;
}

} // namespace

BOOST_HANA_ADAPT_STRUCT(adapted, retries, workers);
BOOST_HANA_ADAPT_STRUCT(initialised, workers);
BOOST_HANA_ADAPT_STRUCT(keeps_all, workers, inner, peer);
BOOST_HANA_ADAPT_STRUCT(keeps_tied, tied, untied);
BOOST_HANA_ADAPT_STRUCT(varied, size, trees, evens, flags, name, ratio);
BOOST_HANA_ADAPT_STRUCT(keeps_varied, plain, listed, named);

template <>
struct lr::config_traits<adapted> {
    static constexpr bool defaults = true;
};

template <>
struct lr::config_traits<level> {
    static constexpr std::pair<std::string_view, level> names[]{
        {"low", level::low}, {"middle", level::middle}, {"high", level::high}};
};

template <>
struct lr::config_traits<even> {
    static constexpr lr::result<even> read(lr::config_value value) {
        const lr::result<int> number = lr::bind<int>(value);
        if (!number) return number.error();
        if (*number % 2 != 0) return lr::fail("the number is odd");
        return even(*number);
    }
};

template <>
struct lr::config_traits<wrapped> {
    static lr::result<wrapped> read(lr::config_value value) {
        const lr::result<server> inner = lr::bind<server>(value);
        if (!inner) return inner.error();
        return wrapped{*inner};
    }
};

TEST_CASE("a struct is a constant") {
    constexpr server read = *bound<server>(R"({"port": 80, "host": "a.org", "log": "high"})");
    CHECK_BOTH_WAYS(read.host == "a.org" && read.port == 80 && read.log == level::high);
}

TEST_CASE("defaults") {
    CHECK_BOTH_WAYS(bound<server>(R"({"host": "", "port": 1})")->workers.size == 4);
    CHECK_BOTH_WAYS(bound<pool>(R"({"lazy": true})")->size == 4);
    CHECK_BOTH_WAYS(bound<pool>(R"({"size": 0})")->size == 0);
    CHECK_BOTH_WAYS(bound<adapted>("{}")->retries == 3 && bound<adapted>("{}")->workers.size == 4);
    CHECK_BOTH_WAYS((*bound<std::array<pool, 1>>("[{}]"))[0].size == 4);
    CHECK_FALSE(bound<server>(R"({"host": "", "port": 1, "log": null})")->log);
    CHECK(problems<server>("{}") == "1:1: host: missing key\n1:1: port: missing key");
}

TEST_CASE("an outer default covers the fields of a nested struct") {
    constexpr std::string_view text =
        R"({"whole": {"port": 1}, "part": {"host": "p"}, "spare": {"port": 2}})";
    CHECK_BOTH_WAYS(bound<route>(text)->whole.host == "h" && bound<route>(text)->whole.port == 1);
    CHECK_BOTH_WAYS(bound<route>(text)->part.host == "p" && bound<route>(text)->part.port == 81);
    CHECK_BOTH_WAYS(bound<route>(text)->spare->host == "s" && bound<route>(text)->spare->port == 2);
    CHECK(problems<route>(R"({"part": {}})") == "1:10: part.host: missing key");
    CHECK(problems<route>("{}") == "1:1: part: missing key");
    CHECK_BOTH_WAYS(bound<network>("{}")->main.part.host == "n" &&
                    bound<network>("{}")->main.spare->port == 82);
    CHECK_BOTH_WAYS(bound<network>(R"({"main": {"part": {}}})")->main.part.port == 81);
    CHECK_BOTH_WAYS(!bound<network>(R"({"main": {"spare": null}})")->main.spare);
    CHECK_BOTH_WAYS(bound<keeps_all>(R"({"peer": {"port": 2}})")->peer.host == "p");
}

TEST_CASE("an array replaces its default whole") {
    CHECK_BOTH_WAYS(bound<network>("{}")->main.pools[0].lazy);
    CHECK_BOTH_WAYS(!bound<network>(R"({"main": {"pools": [{}]}})")->main.pools[0].lazy);
}

TEST_CASE("a member initialiser that is declared a default wins over the member's own defaults") {
    CHECK_BOTH_WAYS(bound<keeps_all>("{}")->workers.size == 9 &&
                    bound<keeps_all>("{}")->inner.workers.size == 9);
    CHECK_BOTH_WAYS(bound<keeps_all>(R"({"workers": {"lazy": true}})")->workers.size == 9);
    CHECK_BOTH_WAYS(bound<keeps_tied>("{}")->tied.size == 9 && bound<keeps_tied>("{}")->untied.size == 4);
    CHECK_BOTH_WAYS(bound<initialised>("{}")->workers.size == 4);
    const keeps_varied read = *bound<keeps_varied>("{}");
    CHECK((read.plain.size == 4 && read.listed.size == 0 && read.named.size == 0));
}

TEST_CASE("a missing value binds as an absent key does") {
    CHECK_BOTH_WAYS(!lr::bind<std::optional<int>>((*lr::json::parse("{}"))["absent"])->has_value());
    CHECK_BOTH_WAYS(lr::bind<pool>(lr::config_value{})->size == 4);
    CHECK_BOTH_WAYS(!lr::bind<server>(lr::config_value{}));
}

TEST_CASE("all problems come at once, in the order of the text") {
    constexpr std::string_view text = R"({
"log": "loud",
"workers": {"size": "ten", "colour": 1},
"prot": 1,
"host": "much too long"})";
    CHECK(problems<server>(text) == "2:8: log: wanted 'low', 'middle' or 'high' and found 'loud'\n"
                                    "3:21: workers.size: wanted an integer and found a string\n"
                                    "3:28: workers.colour: unknown key; the nearest known one is 'lazy'\n"
                                    "4:1: prot: unknown key; did you mean 'port'?\n"
                                    "4:1: port: missing key\n"
                                    "5:9: host: wanted at most 8 bytes and found 13");
    CHECK_BOTH_WAYS(bound<server>(text).errors().size() == 6 && bound<server>(text).errors()[5].line == 5);
    CHECK_FALSE(bound<server>(text).partial());
    CHECK(bound<pool>(R"({"colour": 1})", {.unknown_keys = true}));
    CHECK(problems<server>("{").starts_with("1:2: unexpected end of input"));
}

TEST_CASE("a wrong type with CRLF") {
    CHECK(problems<std::map<std::string, std::map<std::string, int>>>(
              "{\r\n \"db\": {\"pool\": \"ten\"}\r\n}") ==
          "2:17: db.pool: wanted an integer and found a string");
}

TEST_CASE("numbers are checked against their type") {
    CHECK(problems<std::vector<std::int64_t>>(
              "[9007199254740995, -9223372036854775808, 18446744073709551620]") ==
          "1:42: [2]: 18446744073709551620 is out of range (-9223372036854775808 to 9223372036854775807)");
    CHECK_BOTH_WAYS(bound<std::int8_t>("-128") == -128 && !bound<std::int8_t>("-129") &&
                    !bound<std::int8_t>("128"));
    CHECK_BOTH_WAYS(bound<std::uint64_t>("18446744073709551615") == UINT64_MAX &&
                    !bound<std::uint64_t>("-1"));
    CHECK(problems<std::uint16_t>("70000") == "1:1: 70000 is out of range (0 to 65535)");
    CHECK(problems<int>("1.0") == "1:1: wanted an integer and found a float");
    CHECK(problems<bool>("1") == "1:1: wanted a boolean and found an integer");
    CHECK_BOTH_WAYS(bound<double>("3") == 3.0 && bound<float>("2.7") == 2.7F);
    // Through a double it would round to 1.
    CHECK(bound<float>("1.0000000596046447753906251") == 1.00000012F);
    CHECK(problems<float>("1e39") == "1:1: 1e39 is out of range for a float");
}

TEST_CASE("a number does not silently become zero") {
    CHECK_BOTH_WAYS(!bound<double>("1e-999") && !bound<double>("-1e-999") && !bound<float>("1e-60"));
    CHECK_BOTH_WAYS(bound<double>("0.0") == 0.0 && bound<double>("0e-999") == 0.0 &&
                    bound<double>("0") == 0.0);
    CHECK(bound<double>("5e-324") == 5e-324);
    CHECK(problems<double>("1e-999") == "1:1: 1e-999 is out of range for a double");
}

TEST_CASE("durations are exact") {
    using std::chrono::milliseconds, std::chrono::nanoseconds, std::chrono::seconds;
    CHECK_BOTH_WAYS(bound<milliseconds>(R"("250ms")") == 250ms && bound<seconds>(R"("1h30m")") == 5400s);
    CHECK(bound<seconds>(R"("-1.5 min")") == -90s);
    CHECK(bound<seconds>(R"("1d 500ms 500000µs")") == 86401s);
    CHECK(bound<seconds>(R"("0")") == 0s);
    CHECK(bound<nanoseconds>(R"("-9223372036854775808ns")") == nanoseconds::min());
    CHECK(bound<std::chrono::duration<double>>(R"("250ms")")->count() == 0.25);
    CHECK(problems<seconds>(R"("1500ms")") == "1:1: '1500ms' is not a whole number of seconds");
    CHECK(problems<nanoseconds>(R"("0.5ns")") == "1:1: '0.5ns' is not a whole number of nanoseconds");
    CHECK(problems<nanoseconds>(R"("200000d")") == "1:1: '200000d' is out of range for this duration");
    CHECK(problems<seconds>("30") ==
          "1:1: wanted a duration such as '250ms' or '1h30m' and found an integer");
    for (const char* text : {"", "30", "s", "1.s", "1h30", "1month", "1s-2s", "99999999999999999999999d"})
        CHECK_FALSE(bound<seconds>('"' + std::string(text) + '"'));
}

TEST_CASE("dates and times in strings") {
    CHECK_BOTH_WAYS(bound<lr::date>(R"("2024-02-29")") == lr::date{2024, 2, 29});
    CHECK(bound<lr::time_of_day>(R"("07:05:01.25")") == lr::time_of_day{7, 5, 1, 250'000'000});
    CHECK(bound<lr::date_time>(R"("2024-01-02 03:04-01:30")") ==
          lr::date_time{lr::date{2024, 1, 2}, lr::time_of_day{3, 4}, -90});
    for (const char* text : {"2023-02-29", "01/02/2024", "2024-13-01", "2024-01-02T03:04:05Z", "03:04"})
        CHECK_FALSE(bound<lr::date>('"' + std::string(text) + '"'));
}

TEST_CASE("containers, strings and paths") {
    static_assert(!can_bind<std::multimap<int, int>> && can_bind<std::map<int, int>>);
    CHECK(bound<std::vector<bool>>("[true, false]") == std::vector{true, false});
    CHECK(bound<std::set<std::string>>(R"(["b", "a"])") == std::set<std::string>{"a", "b"});
    CHECK(bound<std::map<int, level>>(R"({"80": "low"})") == std::map<int, level>{{80, level::low}});
    CHECK(problems<std::map<int, level>>(R"({"1": "low", "01": "low"})") ==
          "1:14: 01: the key means the same as an earlier one");
    CHECK(problems<std::array<pool, 1>>("[{}, {}]") == "1:1: wanted 1 item and found 2");
    CHECK(problems<std::vector<bool>>("{}") == "1:1: wanted an array and found a table");
    CHECK(bound<std::filesystem::path>(R"("é/x")")->u8string() == u8"é/x");
    CHECK_FALSE(bound<std::filesystem::path>(R"("a\u0000b")"));
}

TEST_CASE("a key path leads to its value") {
    const lr::config_document whole = *lr::json::parse(R"({"a.\"b": {"": "x"}})");
    const auto outcome = lr::bind<std::map<std::string, std::map<std::string, int>>>(whole);
    CHECK(whole.at_path(outcome.error().key_path()).as_string() == "x");
    CHECK(problems<std::map<std::string, int>>(R"({"c]": null})").starts_with(R"(1:8: "c]": )"));
    CHECK(lr::bind<int>(whole["none"]).error().message() == "missing key");
}

TEST_CASE("a user's own type") {
    CHECK_BOTH_WAYS(bound<even>("2")->number == 2);
    CHECK(problems<std::vector<even>>("[2, 3, null]") ==
          "1:5: [1]: the number is odd\n1:8: [2]: wanted an integer and found null");
    CHECK(problems<std::vector<wrapped>>(R"([{"host": "", "port": -1}])") ==
          "1:23: [0].port: -1 is out of range (0 to 65535)");
}

TEST_CASE("a struct that holds itself") {
    CHECK(bound<tree>(nested_trees(256))->children.size() == 1);
    const auto outcome = bound<tree>(nested_trees(50'000), {.limits{.nesting = 100'000}});
    CHECK(outcome.error().kind == lr::error_kind::limit);
}

TEST_CASE("problems past the first hundred are counted") {
    std::string text = "[0";
    for (int i = 1; i < 50'000; ++i) text += ",\n0";
    const auto outcome = bound<std::vector<bool>>(text + "]");
    REQUIRE(outcome.errors().size() == 101);
    CHECK(outcome.errors()[99].key_path() == "[99]");
    CHECK(outcome.errors()[100].to_string() ==
          "101:1: 49900 more problems from here on are not shown; the limit is 100");
}

namespace {
struct range {
    int low, high;
};
} // namespace

template <>
struct lr::config_traits<range> {
    static constexpr lr::result<range> read(lr::config_value value) {
        lr::result<range> both = range{};
        for (const char* key : {"low", "high"})
            if (const lr::result<int> end = lr::bind<int>(value[key]); !end) both.add_error(end.error());
        return both;
    }
};

TEST_CASE("a hook can give several errors, each at its place") {
    CHECK_BOTH_WAYS([] {
        const auto read = lr::bind<range>(lr::json::parse(R"({"low": true, "high": "x"})"));
        return read.errors().size() == 2 && read.errors()[0].column == 9 && read.errors()[1].column == 23;
    }());
}
