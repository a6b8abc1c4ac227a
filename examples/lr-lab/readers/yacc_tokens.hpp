// The tokens of a Bison grammar file. Comments and code may hold any bytes.
#pragma once

#include "c_text.hpp"
#include "words.hpp"

namespace lab::yacc {

// An action in braces, or a predicate: %?{...}.
constexpr lr::result<std::size_t> code_length(std::string_view text) {
    std::size_t at = text.starts_with("%?") ? text.find_first_not_of(" \t\n", 2) : 0;
    if (at == nowhere || text[at] != '{') return std::size_t{0};
    for (std::size_t depth = 0; at < text.size(); at += opaque_length(text.substr(at))) {
        const std::string_view two = text.substr(at, 2);
        if (text[at] == '{' || two == "<%") ++depth;
        if (two == "%>" && depth > 1) --depth;
        if (text[at] == '}' && --depth == 0) return at + 1;
    }
    return lr::fail("the code has no closing }");
}

constexpr lr::result<std::size_t> prologue_length(std::string_view text) {
    if (!text.starts_with("%{")) return std::size_t{0};
    for (std::size_t at = 2; at < text.size(); at += opaque_length(text.substr(at)))
        if (text.substr(at).starts_with("%}")) return at + 2;
    return lr::fail("the prologue has no closing %}");
}

constexpr lr::result<std::size_t> tag_length(std::string_view text) {
    for (std::size_t at = 0, depth = 0; at < text.size(); ++at) {
        if (text[at] == '<') ++depth;
        if (text[at] == '>' && text[at - 1] != '-' && --depth == 0) return at + 1;
    }
    return lr::fail("the type has no closing >");
}

// Only the first %% separates; the second starts the epilogue.
struct sections {
    const char* first_mark = nullptr;

    constexpr bool is_first_mark(std::string_view text) {
        if (first_mark == nullptr) first_mark = text.data();
        return first_mark == text.data();
    }
};

constexpr std::size_t separator_length(sections& seen, std::string_view text) {
    return text.starts_with("%%") && seen.is_first_mark(text) ? 2 : 0;
}

constexpr std::size_t epilogue_length(sections& seen, std::string_view text) {
    return text.starts_with("%%") && !seen.is_first_mark(text) ? text.size() : 0;
}

inline word read_character(std::string_view spelling) {
    word read{word_kind::character, unescaped(spelling.substr(1, spelling.size() - 2)), spelling};
    if (read.text.empty()) throw problem{spelling.data(), "the literal is empty; write %empty"};
    return read;
}

// "text", or _("text") for translation.
inline word read_string(std::string_view spelling) {
    const std::size_t first = spelling.find('"') + 1;
    return {word_kind::string, unescaped(spelling.substr(first, spelling.rfind('"') - first)), spelling};
}

inline word read_head(std::string_view spelling) {
    return plain<word_kind::name>(spelling.substr(0, spelling.find_first_of(" \t\n\f\v/[:")));
}

inline constexpr lr::token name{"name", R"([A-Za-z_.][\w.-]*)", plain<word_kind::name>};
inline constexpr lr::token number{"number", "[0-9]+|0[xX][[:xdigit:]]+", plain<word_kind::number>};
inline constexpr lr::token character{"character", lr::bytes(R"('([^'\\\n]|\\[^\n])*')"), read_character};
inline constexpr lr::token string{
    "string", lr::bytes(R"re("([^"\\\n]|\\[^\n])*"|_\("([^"\\\n]|\\[^\n])*"\))re"), read_string};
inline constexpr lr::token directive{"directive", R"(%[A-Za-z][\w-]*)"};
// Comments may stand wherever blanks may.
#define LAB_BLANK R"(\s|//[^\n]*\n|/\*([^*]|\*+[^*/])*\*+/)"
#define LAB_REFERENCE R"(\[()" LAB_BLANK R"()*[A-Za-z_.][\w.-]*()" LAB_BLANK R"()*\])"
inline constexpr lr::token reference{"[name]", lr::bytes(LAB_REFERENCE)};
inline constexpr lr::token code{"{code}", lr::scanner("{%", code_length), plain<word_kind::code>};
inline constexpr lr::token tag{"<type>", lr::scanner("<", tag_length), plain<word_kind::tag>};
inline constexpr lr::token prologue{"%{code%}", lr::scanner("%", prologue_length)};
inline constexpr lr::token separator{"%%", lr::scanner("%", separator_length)};

// A rule needs no semicolon, so only the colon shows that a name starts the next one. That would take two
// tokens of lookahead; as one token with its colon, it takes one.
inline constexpr lr::token head{
    "name and colon", lr::bytes(R"([A-Za-z_.][\w.-]*()" LAB_BLANK "|" LAB_REFERENCE ")*:"), read_head};
#undef LAB_REFERENCE
#undef LAB_BLANK

// yacc takes commas for blanks.
inline constexpr lr::rules blanks{lr::skip(R"([\s,]+|#line[^\n]*)"),
                                  lr::skip(lr::scanner("/", comment_length)),
                                  lr::skip(lr::scanner("%", epilogue_length))};

} // namespace lab::yacc
