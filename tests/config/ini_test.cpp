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
    CHECK(problem("a=1\na=2") ==
          "2:1: the key 'a' is repeated; the first is at line 1, column 1; the option repeated allows that");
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

namespace {

// The value of `k`, or the error.
std::string value_in(std::string_view text, lr::ini_dialect dialect = lr::ini_dialect::common) {
    const lr::result<lr::config_document> read = lr::ini::parse(text, {.dialect = dialect});
    return read ? std::string(read->at_path("k").as_string().value_or("none")) : read.error().to_string();
}

} // namespace

TEST_CASE("a value goes on in lines that are indented further") {
    CHECK_BOTH_WAYS(
        lr::ini::parse("k =\r\n  a\r\n  # c\r\n\r\n  b ; c\r\n\r\nj = 1")->at_path("k").as_string() ==
        "a\n\nb");
    CHECK(value_in("k =\n  A=1") == "A=1");
    CHECK(value_in("k = A=1\n  B=2") == "A=1\nB=2");
    CHECK(value_in("k = a\n  b>=2") == "a\nb>=2");
    CHECK(value_in("k = /bin/x \\\n  --port=80") == "/bin/x \\\n--port=80");
    CHECK(value_in("  j =\n  k = 2") == "2");
    CHECK(value_in("j = 1\n  k = 2") == "2");
    CHECK(value_in("k = 1\n  [s]\n  j = 2") == "1");
}

TEST_CASE("quotes and colours are no comments") {
    CHECK_BOTH_WAYS(lr::ini::parse("k = sh -c \"a ; b\" ; c")->at_path("k").as_string() == "sh -c \"a ; b\"");
    for (const auto& [text, value] :
         std::initializer_list<std::pair<const char*, const char*>>{{"k = #ff0000", "#ff0000"},
                                                                    {"k = 1px #ff0000 # c", "1px #ff0000"},
                                                                    {"k = # c", ""},
                                                                    {"k = ;c", ""},
                                                                    {"k=;c", ";c"},
                                                                    {"k = 1 #c", "1"},
                                                                    {"k = it's ; it's", "it's"},
                                                                    {"k = C:\\dir\\\nj = 1", "C:\\dir\\"}})
        CHECK(value_in(text) == value);
}

TEST_CASE("a backslash continues a line only in git and systemd") {
    using enum lr::ini_dialect;
    CHECK(value_in("k = x \\\n# c\n  --p=8 ; y", systemd) == "x    --p=8 ; y");
    CHECK(value_in("k = x\\\\\nj = 1", systemd) == "x\\\\");
    CHECK(value_in("k = x \\\n  --p=\"\\\"8\" ; y", git) == "x   --p=\"8");
    CHECK(value_in("k = x \\\n--p=8").starts_with("1:7: a backslash does not continue a line here"));
    CHECK(
        value_in("k = x\\\n  --p=8", windows).starts_with("1:6: a backslash does not continue a line here"));
    CHECK_BOTH_WAYS(
        lr::ini::parse("map * : kind = tdb ; x", {.dialect = windows})->at_path("map * : kind").as_string() ==
        "tdb ; x");
}

TEST_CASE("git's subsections, also beside a key of their name") {
    constexpr lr::ini_options git{.dialect = lr::ini_dialect::git};
    CHECK_BOTH_WAYS(
        lr::ini::parse("[Remote \"Origin\"]\nURL = a", git)->at_path("remote.Origin.url").as_string() == "a");
    for (const char* text : {"[c]\nd = 1\n[c \"d\"]\ne = 2", "[c \"d\"]\ne = 2\n[c]\nd = 1"}) {
        const lr::config_document read = *lr::ini::parse(text, git);
        CHECK((read["c"]["d"].as_string() == "1" && read["c.d"]["e"].as_string() == "2"));
    }
}
