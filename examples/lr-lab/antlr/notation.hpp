// The grammar of ANTLR 4's grammar files.
#pragma once

#include <rightmost/rightmost.hpp>

#include <algorithm>
#include <cstddef>
#include <string_view>

namespace lab::antlr::notation {

namespace lr = rightmost;

// A quote that is not closed on its line is an apostrophe.
constexpr std::size_t end_of_quoted(std::string_view text, std::size_t first) {
    for (std::size_t at = first + 1; at < text.size() && at < first + 1000 && text[at] != '\n';
         at += text[at] == '\\' ? 2 : 1)
        if (text[at] == text[first]) return at + 1;
    return first + 1;
}

// Code in braces, which may have more of them, in strings and comments too.
constexpr lr::result<std::size_t> scan_code(std::string_view text) {
    for (std::size_t at = 0, depth = 0; at < text.size();) {
        const std::string_view rest = text.substr(at);
        if (rest[0] == '"' || rest[0] == '\'') {
            at = end_of_quoted(text, at);
        } else if (rest.starts_with("/*")) {
            at = std::min(text.find("*/", at + 2), text.size()) + 2;
        } else if (rest.starts_with("//")) {
            at = text.find('\n', at);
        } else {
            at += rest[0] == '\\' ? 2 : 1;
            if (rest[0] == '{') ++depth;
            if (rest[0] == '}' && --depth == 0) return at;
        }
    }
    return lr::fail("the '{' of this code is never closed");
}

inline constexpr lr::token name{"name", R"([\p{L}_][\p{L}\p{N}\p{M}_]*)"}, number{"number", "[0-9]+"},
    literal{"literal", R"('([^'\\\n]|\\.)*')"}, set{"set", R"(\[([^\]\\]|\\.)*\])"},
    settings{"element options", "<[^>]*>"}, options_start{"options {", R"(options(\s|//[^\n]*\n)*\{)"},
    tokens_start{"tokens {", R"(tokens(\s|//[^\n]*\n)*\{)"},
    channels_start{"channels {", R"(channels(\s|//[^\n]*\n)*\{)"};
inline constexpr lr::token code{"code", lr::scanner("{", scan_code)};

inline constexpr lr::nonterminal<> file{"file"}, header{"header"}, options{"options"}, option{"option"},
    imported{"import"}, tokens{"tokens"}, channels{"channels"}, named_code{"named code"}, mode{"mode"},
    rule{"rule"}, choice{"alternatives"}, sequence{"alternative"}, command{"command"}, element{"element"},
    range{"range"}, negation{"negation"}, atom{"atom"}, rule_part{"part of a rule"};

inline constexpr lr::grammar syntax{
    file.is(header, lr::many(lr::one_of(options, lr::seq("import", lr::list(imported, ","), ";"), tokens,
                                        channels, named_code, mode, rule))),
    header.is(lr::opt(lr::field("kind", lr::one_of("lexer", "parser"))), "grammar", name, ";"),
    options.is(options_start, lr::many(option), "}"),
    option.is(lr::field("key", name), "=",
              lr::field("value", lr::one_of(lr::list(name, "."), literal, number, code)), ";"),
    imported.is(lr::opt(name, "="), lr::field("name", name)),
    tokens.is(tokens_start, lr::opt(lr::trailing_list(lr::field("name", name), ",")), "}"),
    channels.is(channels_start, lr::opt(lr::trailing_list(name, ",")), "}"),
    named_code.is("@", lr::opt(lr::one_of(name, "lexer", "parser"), "::"), name, code),
    mode.is("mode", lr::field("name", name), ";"),
    rule.is(lr::many(lr::one_of(lr::field("fragment", "fragment"), "public", "private", "protected")),
            lr::field("name", name), lr::many(rule_part), ":", lr::field("body", choice), ";",
            lr::many(lr::one_of(lr::seq("catch", set, code), lr::seq("finally", code)))),
    rule_part.is(lr::opt(lr::one_of("returns", "locals")), set),
    rule_part.is("throws", lr::list(name, ",")),
    rule_part.is(lr::one_of(options, named_code)),
    choice.is(lr::list(sequence, "|")),
    sequence.is(lr::many(lr::one_of(element, settings)), lr::opt("->", lr::list(command, ",")),
                lr::opt("#", name)),
    command.is(lr::field("name", lr::one_of(name, "mode")),
               lr::opt("(", lr::field("argument", lr::one_of(name, number)), ")")),
    element.is(lr::opt(lr::field("label", name), lr::one_of("=", "+=")), lr::field("subject", atom),
               lr::opt(lr::field("repeat", lr::one_of("?", "*", "+")), lr::opt(lr::field("lazy", "?")))),
    atom.is(lr::one_of(name, literal, set, code, ".", range, negation)),
    atom.is("(", lr::opt(lr::opt(options), lr::many(named_code), ":"), choice, ")"),
    range.is(literal, "..", literal),
    negation.is("~", atom),
    lr::hidden(rule_part),
    lr::skip(R"(\s+|\u{FEFF})"),
    lr::skip(R"(//[^\n]*|(?s:/\*.*?\*/))"),
};

} // namespace lab::antlr::notation
