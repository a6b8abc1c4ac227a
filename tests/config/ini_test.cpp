#include <common/both_ways.hpp>
#include <rightmost/ini.hpp>

namespace lr = rightmost;

TEST_CASE("INI has global keys, comments behind a blank, quotes and merging sections") {
    CHECK_BOTH_WAYS(lr::ini::parse("top=1\n[a]\ndirs=x;y")->at_path("a.dirs").as_string() == "x;y");
    CHECK(lr::ini::parse("[a]\r\nk: ' v ;' ; c\r[b]\n[a]\nj=")->at_path("a.k").as_string() == " v ;");
    CHECK(lr::ini::parse("a=" + std::string(500, 'x') + "\nb=1")->at_path("a").as_string()->size() == 500);
}

TEST_CASE("INI options") {
    for (const char* text : {"a=1\na=2", "a", "a=1\n[a]", "[a", "=1"}) CHECK_FALSE(lr::ini::parse(text));
    CHECK(lr::ini::parse("a", {.keys_without_values = true})->at_path("a").kind() == lr::value_kind::null);
    CHECK(lr::ini::parse("a=1\na=2", {.repeated = lr::repeated_key::collect})->at_path("a[1]").as_string() ==
          "2");
}

TEST_CASE("a no-break space that passes for a blank is named") {
    CHECK(lr::ini::parse("a =\u00A0x").error().to_string().starts_with("1:4: unexpected no-break space"));
    CHECK(lr::ini::parse("a\u00A0= x").error().to_string().starts_with("1:2: unexpected no-break space"));
    CHECK(lr::ini::parse("a = x\u00A0y")->at_path("a").as_string() == "x\u00A0y");
    CHECK(lr::ini::parse("a = '\u00A0'")->at_path("a").as_string() == "\u00A0");
}

TEST_CASE("nesting too deep is an error of kind limit") {
    CHECK_BOTH_WAYS(lr::ini::parse("[a]", {}, {.nesting = 1}).error().kind == lr::error_kind::limit);
    CHECK(lr::ini::parse("a=1\na=2", {.repeated = lr::repeated_key::collect}, {.nesting = 1}).error().kind ==
          lr::error_kind::limit);
}

TEST_CASE("common mistakes are told in INI's words") {
    const auto problem = [](std::string_view text) { return lr::ini::parse(text).error().to_string(); };
    CHECK(problem("a=1\na=2") == "2:1: the key 'a' is repeated; the first is at line 1, column 1");
    CHECK(problem("a") ==
          "1:1: expected '=' or ':' after the key 'a'; the option keys_without_values allows a key alone");
    CHECK(problem("a=1\n[a]") == "2:2: the section 'a' has the name of the key at line 1, column 1");
    CHECK(problem("[a") == "1:1: the section's name is not closed by ']' on its line");
    CHECK(problem("=1") == "1:1: unexpected character '='; expected a key before it");
    CHECK(problem("[]") == "1:1: the section has no name");
    CHECK(problem("[a] b") == "1:5: unexpected character 'b'; expected a comment or the end of the line");
}

TEST_CASE("a repeated key is named with its section") {
    CHECK(lr::ini::parse("[s]\na=1\na=2").error().message().starts_with("the key 's.a' is repeated"));
}

TEST_CASE("a fence and a merge conflict are named") {
    CHECK(lr::ini::parse("```ini\na=1\n```").error().message().starts_with("this is a Markdown code fence"));
    CHECK(lr::ini::parse("a=1\n<<<<<<< HEAD\nb=1")
              .error()
              .to_string()
              .starts_with("2:1: this marks a merge conflict"));
}
