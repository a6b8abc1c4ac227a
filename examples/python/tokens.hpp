// The tokens of Python 3.11: chapter 2 of its language reference.
#pragma once

#include <rightmost/rightmost.hpp>

#include <array>
#include <string_view>

namespace python {

namespace lr = rightmost;

inline constexpr lr::token identifier{"identifier", R"([\p{XID_Start}_]\p{XID_Continue}*)", lr::drop};

// A pattern that is put together from parts.
struct joined : std::array<char, 1024> {
    std::size_t length = 0;

    constexpr joined(std::initializer_list<std::string_view> parts) : array{} {
        for (const std::string_view part : parts)
            for (const char byte : part) (*this)[length++] = byte;
    }

    constexpr operator std::string_view() const { return {data(), length}; }
};

inline constexpr std::string_view floating =
    R"(\d(_?\d)*e[-+]?\d(_?\d)*|((\d(_?\d)*)?\.\d(_?\d)*|\d(_?\d)*\.)(e[-+]?\d(_?\d)*)?)";
inline constexpr joined real_text{R"((?i:[1-9](_?\d)*|0(_?0)*|0b(_?[01])+|0o(_?[0-7])+|0x(_?[\da-f])+|)",
                                  floating, ")"},
    imaginary_text{R"((?i:(\d(_?\d)*|)", floating, ")j)"},
    // Of the keywords that can follow a number, `as`, `async` and `from` need a blank. `0or` is bad octal.
    glued_text{"(", real_text, "|", imaginary_text, ")(as|from)|0or"};

inline constexpr lr::token number{"number", real_text, lr::drop},
    imaginary{"imaginary number", imaginary_text, lr::drop},
    glued_number{"number with a letter after it", glued_text, lr::drop};

// A backslash and what follows it. The names in `\N{...}` are not checked.
inline constexpr std::string_view
    raw_escape = R"(\\(\r\n|[^\x00]))",
    raw_bytes_escape = R"(\\(\r\n|[\x01-\x7F]))", bytes_escape = R"(\\(\r\n|[\x01-wy-\x7F]|x[\da-fA-F]{2}))",
    coded_escape = R"(\\(\r\n|x[\da-fA-F]{2}|(u|U00(0[\da-fA-F]|10))[\da-fA-F]{4}|N\{[-\w ]+\}))";
inline constexpr joined text_escape{coded_escape, R"(|\\[^\x00xuUN])"};

// The four kinds of quotes, around characters that are not `excluded`. Two quotes before a third open a long
// string, and are no empty one.
constexpr joined in_quotes(std::string_view excluded, std::string_view escape) {
    const auto with = [&](std::string_view quote) {
        return joined{quote,      "([^", quote,    excluded,  R"(\\\r\n]|)", escape, ")+",   quote,
                      "|",        quote, "{2}(?!", quote,     ")|",          quote,  "{3}(", quote,
                      "{0,2}([^", quote, excluded, R"(\\]|)", escape,        "))*",  quote,  "{3}"};
    };
    return {"(", with("\""), "|", with("'"), ")"};
}

inline constexpr std::string_view not_in_text = R"(\x00)", not_in_bytes = R"(\x00\u{80}-\u{10FFFF})";
inline constexpr joined string_text{"[uU]?", in_quotes(not_in_text, text_escape), "|[rR]",
                                    in_quotes(not_in_text, raw_escape)},
    bytes_text{"[bB]", in_quotes(not_in_bytes, bytes_escape), "|([bB][rR]|[rR][bB])",
               in_quotes(not_in_bytes, raw_bytes_escape)};

inline constexpr lr::token string{"string", string_text, lr::drop}, bytes{"bytes", bytes_text, lr::drop};

// An f-string has a mode for each kind of quotes, raw or not. These tokens have a spelling for each.
inline constexpr lr::token format_start{"start of an f-string", lr::external, lr::drop},
    format_end{"end of an f-string", lr::external, lr::drop}, format_text{"text", lr::external, lr::drop};
inline constexpr lr::token conversion{"conversion", "![rsa]", lr::drop};

// A field is code up to its `:`, but all is code between brackets.
inline constexpr lr::mode field{"field"}, format{"format"};

struct f_string {
    joined name, start, text;
    std::string_view quotes;

    // A backslash before a brace is text, and the brace counts as ever.
    constexpr f_string(std::string_view closing, bool is_raw)
        : name{is_raw ? "rf" : "f", closing}, start{is_raw ? "(?i)(fr|rf)" : "(?i)f", closing},
          text{"([^",
               closing.substr(0, 1),
               closing.size() == 1 ? R"(\r\n)" : "",
               R"({}\\\x00]|\{\{|\}\}|)",
               is_raw ? R"(\\(\r\n|[^{}\x00]))" : R"(\\[^{}\x00xuUN]|)",
               is_raw ? "" : coded_escape,
               R"()+|\\(?=[{}]))",
               closing.size() == 1 ? "" : "|",
               closing.substr(closing.size() == 1 ? 1 : 2)},
          quotes(closing) {}

    [[nodiscard]] constexpr auto rules() const {
        const lr::mode inside(name);
        return lr::rules{lr::main_mode.on(lr::spelling(format_start, start)).push(inside),
                         inside.has(lr::spelling(format_text, text)), inside.on("{").push(field),
                         inside.on(lr::spelling(format_end, quotes)).pop()};
    }
};

inline constexpr f_string f_strings[]{{"\"", false}, {"'", false}, {R"(""")", false}, {"'''", false},
                                      {"\"", true},  {"'", true},  {R"(""")", true},  {"'''", true}};

inline constexpr lr::rules lexer{
    lr::layout(),
    lr::skip(R"([ \t\f]+)"),
    lr::skip(R"(#[^\r\n\x00]*)"),
    lr::skip(R"(\\(\r?\n(?!\z)|\r(?!\n|\z)))"),
    lr::main_mode.on("(", "[", "{").push(lr::main_mode),
    lr::main_mode.on(")", "]", "}").pop(),
    lr::main_mode.has(":", ":=", glued_number),

    f_strings[0].rules(),
    f_strings[1].rules(),
    f_strings[2].rules(),
    f_strings[3].rules(),
    f_strings[4].rules(),
    f_strings[5].rules(),
    f_strings[6].rules(),
    f_strings[7].rules(),

    field.like(lr::main_mode),
    field.has(conversion),
    field.on(":", ":=").go(format),
    format.has(lr::spelling(format_text, "[^{}]+")),
    format.on("{").push(field),
    format.on("}").pop(),
};

} // namespace python
