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
