// The HCL example, on a text with all its syntax.
#include "hcl_sample.hpp"

#include <hcl/grammar.hpp>

#include <rightmost/repair.hpp>
#include <rightmost/stream.hpp>

#include <doctest/doctest.h>

#include <string>
#include <string_view>
#include <vector>

namespace lr = rightmost;
using hcl::parser;

namespace {

std::string outline_of(const hcl::items& items) { // NOLINT(misc-no-recursion)
    std::string text;
    for (const hcl::item& each : items) {
        text += each.name;
        for (const std::string& label : each.labels) text += "." + label;
        text += each.value.empty() ? "{" + outline_of(each.items) + "}" : " ";
    }
    return text;
}

} // namespace

TEST_CASE("every way to parse agrees, with either line end") {
    std::string with_returns;
    for (const char byte : hcl_sample) with_returns += byte == '\n' ? "\r\n" : std::string(1, byte);
    for (const std::string& text : {std::string(hcl_sample), with_returns}) {
        const auto parsed = parser::parse(text);
        CHECK(outline_of(*parsed) ==
              "service.web.größe{for names limits title body empty{}one{value }}last ");
        CHECK(parsed->front().items[4].value.ends_with("\n    OUTER"));
        CHECK(parser::accepts(text));
        lr::stream<parser> input;
        for (const char byte : text) input.feed({&byte, 1});
        CHECK((input.finish() == *parsed));
    }
}

TEST_CASE("what the specification forbids") {
    for (const char* text :
         {"a = [for, b]", "a = {for = 1}", "a = 1 +\n2", "a = 1 b = 2", "a { b = 1\n}", "a = \"\\q\"",
          "a \"${b}\" {}", "a = \"%{ if b }\"", "a = [1\n2]", "a = <<A\n A x\n"})
        CHECK_MESSAGE(!parser::accepts(text), text);
    CHECK(parser::parse("a =\n").error().to_string() ==
          R"(1:4: unexpected line end '\n'; expected an expression)");
    CHECK(parser::parse("a = 1\nb = <<-END\nc = 2\n").error().to_string() == "2:5: '<<-END' is never closed");
}

TEST_CASE("a text is repaired whole without any one of its tokens, and wherever it is cut off") {
    std::vector<lr::span> tokens;
    lr::tree<parser>(hcl_sample)->walk([&](lr::syntax_tree::node each) {
        if (each.is_token()) tokens.push_back(each.span());
    });
    REQUIRE(tokens.size() > 150);
    for (const auto& [offset, text] : tokens) {
        CHECK_MESSAGE(lr::repair<parser>(std::string(hcl_sample).erase(offset, text.size())).whole(), offset);
        CHECK_MESSAGE(lr::repair<parser>(hcl_sample.substr(0, offset)).whole(), offset);
    }
    CHECK(lr::repair<parser>("a = f([\"b c])\nd = \"e\n").text() == "a = f([\"b c\"])\nd = \"e\"\n");
}
