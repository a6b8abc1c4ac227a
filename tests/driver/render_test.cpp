// Errors as compilers show them.
#include <dsl/parsing.hpp>

#include <string>

namespace {

using std::string_view;

// Anything but a number is fine.
constexpr lr::token word{"word", "[^0-9]+"}, number{"number", "[0-9]+"};
constexpr lr::nonterminal<> words{"words"};
constexpr lr::grammar grammar{words.is(word), words.is("42", number)};

constexpr text rendered(string_view input, string_view file = "f") {
    text written;
    lr::render_to(written, lr::parser<grammar>::parse(input).error(), input, file);
    return written;
}

constexpr text excerpt(string_view input) {
    const text all = rendered(input);
    std::size_t line_end = 0;
    while (all.characters[line_end] != '\n') ++line_end;
    return text(all.view().substr(line_end + 1));
}

} // namespace

TEST_CASE("the place, the cause, the line and a caret under the span") {
    CHECK_BOTH_WAYS(rendered("one\ntwo 123 x\nthree", "a.txt") ==
                    "a.txt:2:5: unexpected number '123'; expected end of input\ntwo 123 x\n    ^~~\n");
    CHECK_BOTH_WAYS(excerpt("42") == "42\n  ^\n");
    CHECK_BOTH_WAYS(excerpt("") == "\n^\n");
    CHECK_BOTH_WAYS(excerpt("42a\nb") == "42a\n  ^\n");
}

TEST_CASE("tabs, CRLF and multi-byte text keep the caret in place") {
    CHECK_BOTH_WAYS(excerpt("a\tb\t7") == "a       b       7\n                ^\n");
    CHECK_BOTH_WAYS(excerpt("a\r\nb 7\r\nc") == "b 7\n  ^\n");
    CHECK_BOTH_WAYS(excerpt("é日本e\u0301 7") == "é日本e\u0301 7\n       ^\n");
}

TEST_CASE("control characters and malformed bytes are shown as escapes") {
    CHECK_BOTH_WAYS(excerpt("\x1B[m\u202E\u202C7") ==
                    "\\x1B[m\\u{202E}\\u{202C}7\n                      ^\n");
    CHECK_BOTH_WAYS(excerpt("a\xFF!") == "a\\xFF!\n ^~~~\n");
    CHECK_BOTH_WAYS(rendered("7", "\x1B\n").view().starts_with("\\x1B\\n:1:1: "));
}

TEST_CASE("a very long line is shown around the error") {
    std::string input;
    for (int i = 0; i < 100'000; ++i) input += "é";
    input += "7" + std::string(100'000, 'b');
    std::string expected = "f:1:100001: unexpected number '7'; expected end of input\n...";
    for (int i = 0; i < 70; ++i) expected += "é";
    expected += "7" + std::string(49, 'b') + "...\n" + std::string(73, ' ') + "^\n";
    CHECK(lr::render(lr::parser<grammar>::parse(input).error(), input, "f") == expected);
}

TEST_CASE("a caret counts columns as Unicode's data says") {
    CHECK_BOTH_WAYS(excerpt("✅⭐1") == "✅⭐1\n    ^\n");
    CHECK_BOTH_WAYS(excerpt("\u0915\u0941\u0902 \u0E01\u0E31 1") ==
                    "\u0915\u0941\u0902 \u0E01\u0E31 1\n    ^\n");
    CHECK_BOTH_WAYS(excerpt("\u1112\u1161\u11AB\U0001F321\U0002FFF01") ==
                    "\u1112\u1161\u11AB\U0001F321\U0002FFF01\n     ^\n");
}
