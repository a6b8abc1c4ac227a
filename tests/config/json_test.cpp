#include <rightmost/json.hpp>

#include <common/both_ways.hpp>

#include <string>

namespace lr = rightmost;
using namespace std::string_view_literals;

namespace {

std::string problem(const lr::result<lr::config_document>& parsed) {
    return parsed ? "none" : parsed.error().to_string();
}

constexpr std::string_view lenient = R"({"dir":"a//b", /* spare */ "n":[1,2,],})";
constexpr std::string_view repeating = R"({"n":1,"sub":{"n":2},"n":3})";

} // namespace

TEST_CASE("comments and trailing commas are for the relaxed reader") {
    CHECK_BOTH_WAYS(*lr::json::parse_relaxed(lenient) == *lr::json::parse(R"({"dir":"a//b","n":[1,2]})"));
    CHECK(problem(lr::json::parse(lenient)) ==
          "1:16: JSON has no comments; lr::load allows them unless the option strict is set");
    CHECK(problem(lr::json::parse("[1,]")).starts_with("1:3: JSON has no trailing commas"));
    CHECK_BOTH_WAYS(!lr::json::parse("[,]") && !lr::json::parse_relaxed("[,]"));
    CHECK(problem(lr::json::parse_relaxed("1 // no line end")) == "none");
    CHECK(problem(lr::json::parse_relaxed("1 /* open")) == "1:3: the comment is never closed");
}

TEST_CASE("a repeated key is an error that names both places, or the last wins") {
    CHECK(problem(lr::json::parse_relaxed(repeating)) ==
          "1:22: the key 'n' is repeated; the first is at line 1, column 2");
    CHECK_BOTH_WAYS(*lr::json::parse(repeating) == *lr::json::parse(R"({"n":3,"sub":{"n":2}})"));
    CHECK_FALSE(lr::json::parse_relaxed(R"({"a":1,"\u0061":2})"));
}

TEST_CASE("integers are exact, and floats correctly rounded") {
    CHECK_BOTH_WAYS(lr::json::parse("9007199254740995")->as_integer() == 9007199254740995);
    CHECK_BOTH_WAYS(lr::json::parse("-9223372036854775808")->as_integer() == INT64_MIN);
    CHECK_BOTH_WAYS(lr::json::parse("18446744073709551615")->as_unsigned() == UINT64_MAX);
    CHECK_BOTH_WAYS(!lr::json::parse("18446744073709551620")->as_unsigned());
    CHECK_BOTH_WAYS(lr::json::parse("2.7")->as_double() == 2.7);
    CHECK(lr::json::parse("1e-999")->as_double() == 0.0);
    CHECK(problem(lr::json::parse("[1e999]")) == "1:2: 1e999 is out of range for a double");
}

TEST_CASE("escapes") {
    CHECK_BOTH_WAYS(lr::json::parse(R"("a\n\u0000\u00e9\uD83D\uDE00\/")")->as_string() == "a\n\0é😀/"sv);
    CHECK(problem(lr::json::parse(R"("a\uD83D")")) == "1:3: the escape is half of a surrogate pair");
    CHECK(problem(lr::json::parse(R"("C:\dir")")).starts_with("1:4: JSON has no such escape"));
    CHECK(problem(lr::json::parse("\"open\n")) == "1:1: the string is not closed on its line");
}

TEST_CASE("errors name what cannot be seen") {
    CHECK(problem(lr::json::parse("{“a”: 1}")).starts_with("1:2: unexpected curly quote (U+201C)"));
    CHECK(problem(lr::json::parse("[1,\u00A02]")).starts_with("1:4: unexpected no-break space (U+00A0)"));
    CHECK(problem(lr::json::parse("")) == "1:1: unexpected end of input; expected a value");
    CHECK(problem(lr::json::parse("\xEF\xBB\xBF[1 2]")) == problem(lr::json::parse("[1 2]")));
}

TEST_CASE("limits") {
    CHECK_BOTH_WAYS(lr::json::parse("[[1]]", {.nesting = 2}).has_value());
    CHECK(problem(lr::json::parse("[[[1]]]", {.nesting = 2})) ==
          "1:3: the value nests deeper than the limit of 2");
    CHECK(problem(lr::json::parse("[1, 2]", {.size = 5})) == "the text is larger than the limit of 5 bytes");
    CHECK_BOTH_WAYS(lr::json::parse("[[1]]", {.nesting = 1}).error().kind == lr::error_kind::limit);
    CHECK_BOTH_WAYS(lr::json::parse("[1]", {.size = 2}).error().kind == lr::error_kind::limit);
    CHECK_BOTH_WAYS(lr::json::parse("[1]", {.size = 2}).error().line == 0);
    CHECK(lr::json::parse("[1e999]").error().kind == lr::error_kind::refused);
}

TEST_CASE("a repeated key is named by its whole path") {
    CHECK(problem(lr::json::parse_relaxed(R"({"a":[[],{"b":{"c":1,"c":2}}]})"))
              .starts_with("1:22: the key 'a[1].b.c' is repeated"));
}

TEST_CASE("what other languages write is named") {
    CHECK(problem(lr::json::parse("[NaN]")) == "1:2: unexpected 'NaN'; expected a value or ']'; JSON has no "
                                               "NaN or Infinity; write null, or a string");
    for (const char* text : {"Infinity", "-Infinity", "nan", "+inf"})
        CHECK(problem(lr::json::parse_relaxed(text))
                  .ends_with("JSON has no NaN or Infinity; write null, or a string"));
    CHECK(problem(lr::json::parse("[None]")).ends_with("JSON writes this as null"));
    CHECK(problem(lr::json::parse("True")).ends_with("JSON writes true and false in lower case"));
    CHECK(problem(lr::json::parse("{'a': 1}")).ends_with("a JSON string is in double quotes"));
    CHECK(problem(lr::json::parse("```json\n{}\n```")).starts_with("1:1: this is a Markdown code fence"));
    CHECK(problem(lr::json::parse("{}\n```")).starts_with("2:1: this is a Markdown code fence"));
    CHECK(problem(lr::json::parse("<!DOCTYPE html>")) == "1:1: the text is HTML or XML");
}

TEST_CASE("a dense text reads as a small one does") {
    for (const char* before : {"", R"("a":[1,[2,3]],"b":{"c":[4]},)"}) {
        std::string text = std::string("{") + before + R"("dense":[[7],)";
        for (int i = 0; i < 5000; ++i) text += std::to_string(i % 10) + ",";
        text += R"("end"],"after":[5,6]})";
        CHECK(*lr::json::parse(*lr::json::write(*lr::json::parse(text))) == *lr::json::parse(text));
        const lr::config_document read = *lr::json::parse(text);
        CHECK(read.at_path("dense[0][0]").as_integer() == 7);
        CHECK(read.at_path("dense[5000]").as_integer() == 9);
        CHECK(read.at_path("after[1]").as_integer() == 6);
        CHECK(read.at_path("a[1][1]").as_integer().value_or(3) == 3);
        CHECK(read["a"].exists() == (*before != '\0'));
    }
}
