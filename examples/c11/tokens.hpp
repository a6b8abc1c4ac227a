// The tokens of C11: Annex A.1 of the standard. Keywords and most punctuators are literals in the rules.
#pragma once

#include "scopes.hpp"

#include <rightmost/rightmost.hpp>

#include <cstddef>
#include <string_view>

namespace c11 {

namespace lr = rightmost;

// The standard leaves it open which characters beyond ASCII may be written as themselves.
inline constexpr lr::token identifier{"identifier",
                                      R"(([\p{XID_Start}_]|\\u[[:xdigit:]]{4}|\\U[[:xdigit:]]{8}))"
                                      R"((\p{XID_Continue}|\\u[[:xdigit:]]{4}|\\U[[:xdigit:]]{8})*)"};

constexpr bool continues_name(char character) {
    const auto byte = static_cast<unsigned char>(character);
    return ((byte | 0x20) >= 'a' && (byte | 0x20) <= 'z') || (byte >= '0' && byte <= '9') || byte == '_' ||
           byte == '\\' || byte >= 0x80;
}

inline std::size_t typedef_name_length(const scopes& names, std::string_view rest) {
    std::size_t length = 0;
    while (length < rest.size() && continues_name(rest[length])) ++length;
    return length > 0 && names.is_type(rest.substr(0, length)) ? length : 0;
}

// Where both match, a hand-written token wins over a pattern.
inline constexpr lr::token typedef_name{"typedef name", typedef_name_length};

inline constexpr lr::token integer_constant{
    "integer constant", "([1-9][0-9]*|0[0-7]*|0[xX][[:xdigit:]]+)([uU](l|L|ll|LL)?|(l|L|ll|LL)[uU]?)?",
    lr::drop};

inline constexpr lr::token floating_constant{
    "floating constant",
    R"(((\d*\.\d+|\d+\.)([eE][-+]?\d+)?|\d+[eE][-+]?\d+|)"
    R"(0[xX]([[:xdigit:]]*\.[[:xdigit:]]+|[[:xdigit:]]+\.?)[pP][-+]?\d+)[flFL]?)",
    lr::drop};

// Over bytes, since the source may be in any encoding that extends ASCII.
inline constexpr lr::token character_constant{
    "character constant",
    lr::bytes(
        R"([LuU]?'([^'\\\r\n]|\\(['"?\\abfnrtv0-7]|x[[:xdigit:]]|u[[:xdigit:]]{4}|U[[:xdigit:]]{8}))+')"),
    lr::drop};

inline constexpr lr::token string_literal{
    "string literal",
    lr::bytes(
        R"re((u8|[LuU])?"([^"\\\r\n]|\\(['"?\\abfnrtv0-7]|x[[:xdigit:]]|u[[:xdigit:]]{4}|U[[:xdigit:]]{8}))*")re"),
    lr::drop};

// A preprocessor leaves line markers and pragmas behind. Any other directive shows that none has run.
constexpr lr::result<std::size_t> directive_length(std::string_view rest) {
    const std::string_view line = rest.substr(0, rest.find_first_of("\r\n"));
    std::string_view name = line.substr(1);
    while (name.starts_with(' ') || name.starts_with('\t')) name.remove_prefix(1);
    if (name.starts_with("pragma") || name.starts_with("line") ||
        (!name.empty() && name[0] >= '0' && name[0] <= '9'))
        return line.size();
    return lr::fail("a preprocessing directive; run the file through cc -E first");
}

inline constexpr lr::rules digraphs{lr::spelling("{", "<%"), lr::spelling("}", "%>"), lr::spelling("[", "<:"),
                                    lr::spelling("]", ":>")};

inline constexpr lr::rules between_tokens{
    lr::skip(R"(\s+)"),
    lr::skip(lr::bytes(R"(//[^\r\n]*|(?s)/\*.*?\*/)")),
    lr::skip(lr::scanner("#", directive_length)),
};

} // namespace c11
