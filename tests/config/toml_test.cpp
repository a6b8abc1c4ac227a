#include <common/both_ways.hpp>
#include <rightmost/toml.hpp>

namespace lr = rightmost;

TEST_CASE("TOML keeps the order of keys, and needs no last line break") {
    CHECK_BOTH_WAYS(lr::toml::parse("zone = 2\narea = 1")->members()[0].key == "zone");
    CHECK(lr::toml::parse("[log] # end"));
    CHECK(lr::toml::parse(""));
}

TEST_CASE("TOML refuses what the standard does") {
    for (const char* text :
         {"a=1\na=2", "[a]\n[a]", "a.b=1\n[a]", "a={}\na.b=1", "a=01", "a=2023-02-29", "a=1\r"})
        CHECK_FALSE(lr::toml::parse(text));
    for (const char* text : {"a={b=1,}", "a={\n}", "a=07:32", R"(a="\e")"}) {
        CHECK(lr::toml::parse(text));
        CHECK_FALSE(lr::toml::parse(text, lr::toml_version::v1_0));
    }
    CHECK(lr::toml::parse("a.b.c=1", lr::toml_version::v1_1, {.nesting = 3}));
    CHECK_FALSE(lr::toml::parse("a.b.c.d=1", lr::toml_version::v1_1, {.nesting = 3}));
}

TEST_CASE("written TOML reads back equal") {
    const char* const text = "gain = 2.7\nd = 1979-05-27T07:32:00Z\n\n[[t]]\nx = [1.0, { y = \"\\n\" }]\n";
    CHECK(*lr::toml::write(*lr::toml::parse(text)) == text);
}

TEST_CASE("each way of nesting too deep is an error of kind limit") {
    constexpr auto kind = [](std::string_view text, std::size_t nesting) {
        return lr::toml::parse(text, lr::toml_version::v1_1, {.nesting = nesting}).error().kind;
    };
    CHECK_BOTH_WAYS(kind("a = [[1]]", 2) == lr::error_kind::limit && kind("", 0) == lr::error_kind::limit);
    for (const char* text : {"a = []", "a = {}", "a.b = 1", "[a]", "[[a]]"})
        CHECK(kind(text, 1) == lr::error_kind::limit);
}

TEST_CASE("common mistakes are told in TOML's words") {
    const auto problem = [](std::string_view text) { return lr::toml::parse(text).error().to_string(); };
    CHECK(problem("a=1\na=2") == "2:1: the key 'a' is repeated; the first is at line 1, column 1");
    CHECK(problem("[a]\n[a]") == "2:2: the key 'a' is already defined as a table at line 1, column 2");
    CHECK(problem("a = hello") ==
          "1:5: 'hello' is not a value; a string needs quotes, and true, false, inf and nan are lower case");
    CHECK(problem("a = \"open") == "1:5: the string is not closed on its line");
    CHECK(problem("a = 01") == "1:5: '01' is not a number: leading zeros are not allowed");
    CHECK(problem("a = 2023-02-29") == "1:5: '2023-02-29' is not a date or time: that month has no such day");
    CHECK(problem(R"(a = "C:\dir")") ==
          "1:8: TOML has no such escape; for a backslash itself, write two or use single quotes");
    CHECK(problem("a 1") == "1:3: unexpected '1'; expected '=' or '.' after the key");
    CHECK(problem("a = [1 2]") == "1:8: unexpected '2'; expected ',' or ']'");
    CHECK(problem("a =") == "1:4: unexpected end of input; expected a value");
    CHECK(problem("a = 1 b = 2") == "1:7: unexpected 'b'; expected the end of the line");
}

TEST_CASE("a message gives a key's whole path") {
    const auto key = [](std::string_view text) {
        const std::string message = lr::toml::parse(text).error().message();
        return message.substr(9, message.find("' is") - 9);
    };
    CHECK(key("p.q = 1\np.q.r = 2") == "p.q");
    CHECK(key("[a.b]\nc = 1\nc = 2") == "a.b.c");
    CHECK(key("[a.'b.c']\n[a.'b.c']") == "a.\"b.c\"");
    CHECK(key("[[a]]\n[[a]]\nb = 1\n[a.b]") == "a[1].b");
    CHECK(key("[t]\nu.v = [0, [{}, {w = {x.y = 1, x.y = 2}}]]") == "t.u.v[1][1].w.x.y");
    CHECK_BOTH_WAYS(lr::toml::parse("p.q = 1\np.q.r = 2").error().line == 2);
    std::string deep;
    for (int i = 0; i < 300; ++i) deep += "step.";
    CHECK(key(deep + "last = 1\n" + deep + "last = 2").ends_with("step.step.last"));
}

TEST_CASE("a Markdown fence is named") {
    CHECK(lr::toml::parse("```toml\na = 1\n```\n")
              .error()
              .to_string()
              .starts_with("1:1: this is a Markdown code fence"));
}
