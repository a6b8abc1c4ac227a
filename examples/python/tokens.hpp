// The tokens of Python 3.11: chapter 2 of its language reference.
#pragma once

#include <rightmost/rightmost.hpp>

namespace python {

namespace lr = rightmost;

inline constexpr lr::token identifier{"identifier", R"([\p{XID_Start}_]\p{XID_Continue}*)", lr::drop};

inline constexpr lr::token number{
    "number",
    R"((?i)[1-9](_?\d)*|0(_?0)*|0b(_?[01])+|0o(_?[0-7])+|0x(_?[\da-f])+|\d(_?\d)*(j|e[-+]?\d(_?\d)*j?)|)"
    R"(((\d(_?\d)*)?\.\d(_?\d)*|\d(_?\d)*\.)(e[-+]?\d(_?\d)*)?j?)",
    lr::drop};

// Two quotes before a third open a long string, and are no empty one.
inline constexpr lr::token string{
    "string",
    R"re([rRuU]?("([^"\\\r\n]|\\(\r\n|[\s\S]))+"|""(?!")|"""("{0,2}([^"\\]|\\[\s\S]))*"""|)re"
    R"re('([^'\\\r\n]|\\(\r\n|[\s\S]))+'|''(?!')|'''('{0,2}([^'\\]|\\[\s\S]))*'''))re",
    lr::drop};

inline constexpr lr::token bytes{
    "bytes",
    R"re(([bB][rR]?|[rR][bB])("([^"\\\r\n]|\\(\r\n|[\s\S]))+"|""(?!")|"""("{0,2}([^"\\]|\\[\s\S]))*"""|)re"
    R"re('([^'\\\r\n]|\\(\r\n|[\s\S]))+'|''(?!')|'''('{0,2}([^'\\]|\\[\s\S]))*'''))re",
    lr::drop};

// An f-string has a mode for each kind of quotes. These tokens are for `"`, and have spellings for the
// others.
inline constexpr lr::token format_start{"start of an f-string", R"re((?i)(fr?|rf)")re", lr::drop};
inline constexpr lr::token format_end{"end of an f-string", "\"", lr::drop};
inline constexpr lr::token format_text{
    "text", R"re(([^"{}\\\r\n]|\\(N\{[^}"]*\}|\r\n|[^{}])|\{\{|\}\})+|\\)re", lr::drop};
inline constexpr lr::token conversion{"conversion", "![rsa]", lr::drop};

// A field is code up to its `:`, but all is code between brackets.
inline constexpr lr::mode quoted{"f\""}, field{"field"}, format{"format"};

constexpr auto quoted_by(const lr::mode& inside, const char* start, const char* text, const char* end) {
    return lr::rules{lr::main_mode.on(lr::spelling(format_start, start)).push(inside),
                     inside.has(lr::spelling(format_text, text)), inside.on("{").push(field),
                     inside.on(lr::spelling(format_end, end)).pop()};
}

inline constexpr lr::rules lexer{
    lr::layout(),
    lr::skip(R"([ \t\f]+)"),
    lr::skip(R"(#[^\r\n\x00]*)"),
    lr::skip(R"(\\(\r\n?|\n))"),
    lr::main_mode.on("(", "[", "{").push(lr::main_mode),
    lr::main_mode.on(")", "]", "}").pop(),
    lr::main_mode.has(":", ":="),

    lr::main_mode.on(format_start).push(quoted),
    quoted.has(format_text),
    quoted.on("{").push(field),
    quoted.on(format_end).pop(),
    quoted_by(lr::mode("f'"), "(?i)(fr?|rf)'",
              R"re(([^'{}\\\r\n]|\\(N\{[^}']*\}|\r\n|[^{}])|\{\{|\}\})+|\\)re", "'"),
    quoted_by(lr::mode(R"(f""")"), R"re((?i)(fr?|rf)""")re",
              R"re(([^"{}\\]|\\(N\{[^}"]*\}|[^{}])|\{\{|\}\})+|[\\"])re", R"(""")"),
    quoted_by(lr::mode("f'''"), "(?i)(fr?|rf)'''", R"re(([^'{}\\]|\\(N\{[^}']*\}|[^{}])|\{\{|\}\})+|[\\'])re",
              "'''"),

    field.like(lr::main_mode),
    field.has(conversion),
    field.on(":", ":=").go(format),
    format.has(lr::spelling(format_text, "[^{}]+")),
    format.on("{").push(field),
    format.on("}").pop(),
};

} // namespace python
