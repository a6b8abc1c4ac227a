#include <rightmost/config_check.hpp>

#include <doctest/doctest.h>

namespace lr = rightmost;

namespace {

std::string errors_in(std::string_view text, lr::config_format format) {
    std::string all;
    for (const lr::result<> checked = lr::check_config(text, {.format = format});
         const lr::parse_error& each : checked.errors())
        all += each.to_string() + "\n";
    return all;
}

} // namespace

TEST_CASE("a config reports all its syntax errors") {
    CHECK(errors_in("{\"a\": 1\n \"b\": [1, 2, 3, 4],\n \"c\" true}", lr::config_format::json) ==
          "1:8: missing ',' before '\"b\"'\n3:6: missing ':' before 'true'\n");
    CHECK(errors_in("[a\nb = 1\nc = [1, 2 3]\n", lr::config_format::toml) ==
          "1:3: missing ']' before line break\n3:11: missing ',' before '3'\n");
    CHECK(errors_in("a = 1\na = 2\n", lr::config_format::toml).starts_with("2:1: "));
    CHECK(errors_in("[a\nb = 1\nc\n", lr::config_format::ini) ==
          "1:1: the section's name is not closed by ']' on its line\n3:1: expected '=' after the key\n");
    CHECK(errors_in("[a]\nb = 1\n", lr::config_format::ini).empty());
}

TEST_CASE("a YAML text reports all its syntax errors, and none that follows from another") {
    const auto lines_of = [](std::string_view text) {
        std::string lines;
        for (const lr::result<> checked = lr::check_config(text, {.format = lr::config_format::yaml});
             const lr::parse_error& each : checked.errors())
            lines += std::to_string(each.line) + " ";
        return lines;
    };
    CHECK(errors_in("a: b: c\nd: 1\ne: @x\n", lr::config_format::yaml) ==
          "1:4: a table starts on a line of its own; if this is text with ': ' in it, put it in quotes\n"
          "3:4: a value that starts with this character needs quotes\n");
    CHECK(lines_of("a: @1\nb: @2\nc:\n  - %x\n  - k: `\n    l: *no\n  - ok\n") == "1 2 4 5 6 ");
    CHECK(lines_of("a:\n    b: 1\n  c: 2\n  d: 3\ne 4\nf: 5\ng:6\nh: 7") == "3 5 7 ");
    CHECK(lines_of("a: &x @\nb: *x\nc: [1,\n  2]]\nd: \"\\q\"\n") == "1 4 5 ");
    CHECK(lines_of("a: [1, 2\nb: 3\nc: @\n") == "2 3 ");
    CHECK(lines_of("a: 'open\nb: 3\nc: @\n") == "1 3 ");
    CHECK(lines_of("a:\n\tb: 1\nc: \x01\r\nd: @\r\n") == "2 3 4 ");
    CHECK(lines_of("a: 1\na: 2\n") == "2 ");
    CHECK(lines_of("a: 1\n---\nb: @\n") == "2 3 ");
    std::string many;
    for (int line = 0; line < 300; ++line) many += "- @\n";
    CHECK(lr::check_config(many, {.format = lr::config_format::yaml}).errors().size() == 100);
}
