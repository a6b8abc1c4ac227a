#include <dsl/parsing.hpp>
#include <json/json.hpp>

#include <string>

namespace {

template <class T>
T read(std::string_view input) {
    return std::get<T>(json::parser::parse(input).value().content);
}

} // namespace

TEST_CASE("JSON becomes a tree, with members in their order") {
    const auto members = read<json::object>(R"( {"z": [1.5, true, false, null, []], "a": {}} )");
    REQUIRE(members.size() == 2);
    CHECK(members[0].key == "z");
    CHECK(std::get<json::object>(members[1].value.content).empty());

    const auto& items = std::get<json::array>(members[0].value.content);
    REQUIRE(items.size() == 5);
    CHECK(std::get<double>(items[0].content) == 1.5);
    CHECK(std::get<bool>(items[1].content));
    CHECK_FALSE(std::get<bool>(items[2].content));
    CHECK(std::holds_alternative<std::nullptr_t>(items[3].content));
    CHECK(std::get<json::array>(items[4].content).empty());
}

TEST_CASE("an array of one array stays nested") {
    const auto outer = read<json::array>("[[-0.5e1]]");
    REQUIRE(outer.size() == 1);
    CHECK(std::get<double>(std::get<json::array>(outer[0].content).at(0).content) == -5);
}

TEST_CASE("escapes in strings are decoded") {
    CHECK(read<std::string>(R"("a\"\\\/\b\f\n\r\tz")") == "a\"\\/\b\f\n\r\tz");
    CHECK(read<std::string>(R"("\u0041\u00e9\u20AC\uD83D\uDE00 é")") == "Aé€😀 é");
    CHECK(read<std::string>(R"("\u0000")") == std::string(1, '\0'));
    for (const std::string_view half : {R"("\uD83D")", R"("\uDE00")", R"("\uD83D\u0041")"})
        CHECK(complaint(json::parser::parse(half)) == "1: the string has half of a surrogate pair");
}

TEST_CASE("what is not JSON is rejected at its place") {
    const std::pair<std::string_view, std::size_t> cases[]{
        {"", 1},         {"[1,]", 4},    {"[,]", 2},   {"{\"a\" 1}", 6}, {"{1:2}", 2},
        {"01", 2},       {"1.", 2},      {"[tru]", 2}, {"[\"a\n\"]", 2}, {R"("\x")", 1},
        {"\"\xFF\"", 1}, {"[1] [2]", 5}, {"[[1]", 5},  {"+1", 1}};
    for (const auto& [input, column] : cases) {
        const std::string_view shown = input;
        CAPTURE(shown);
        CHECK(error_column(json::parser::parse(input)) == column);
        CHECK_FALSE(json::parser::accepts(input));
    }
    static_assert(json::parser::accepts(R"({"a": [1, null]})") && !json::parser::accepts("[1,]"));
}
