// HCL 2's native syntax, the language of Terraform. The value of a file is its outline.
#pragma once

#include "tokens.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace hcl {

// An attribute, or a block with its labels and what is in it.
struct item { // NOLINT(misc-no-recursion)
    std::string name;
    std::string value; // of an attribute, as written; empty for a block
    std::vector<std::string> labels;
    std::vector<item> items;

    friend bool operator==(const item&, const item&) = default; // NOLINT(misc-no-recursion)
};

using items = std::vector<item>;
using labels = std::vector<std::string>;

inline constexpr lr::nonterminal<items> file{"file"}, body{"body"}, block_body{"block_body"};
inline constexpr lr::nonterminal<item> attribute{"attribute"}, block{"block"};
inline constexpr lr::nonterminal<std::string> label{"label"};
inline constexpr lr::nonterminal<> expression{"expression"}, term{"term"}, call{"call"}, tuple{"tuple"},
    object{"object"}, element{"element"}, for_intro{"for_intro"}, parts{"template"},
    interpolation{"interpolation"}, template_if{"template_if"}, template_for{"template_for"};

inline constexpr auto with_item = [](items earlier, std::optional<item> last) {
    if (last) earlier.push_back(*std::move(last));
    return earlier;
};

inline constexpr lr::rules structure{
    file.is(body, lr::opt(lr::one_of(attribute, block))).then(with_item),
    body.is(),
    body.is(body, lr::opt(lr::one_of(attribute, block)), line_end).then(with_item),
    attribute.is(name, "=", lr::located(expression)).then([](std::string_view key, lr::span value) {
        return item{std::string(key), std::string(value.text), {}, {}};
    }),
    block.is(name, lr::many(label), "{", block_body, "}")
        .then([](std::string_view type, labels given, items inside) {
            return item{std::string(type), {}, std::move(given), std::move(inside)};
        }),
    block_body.is(line_end, body),
    block_body.is(lr::opt(attribute)).then([](std::optional<item> only) {
        return with_item({}, std::move(only));
    }),
    label.is(name),
    label.is("\"", quoted_text, "\""),
    label.is("\"", "\""),
};

inline constexpr auto blank_lines = lr::many(line_end);

inline constexpr lr::rules expressions{
    expression.described_as("an expression"),
    expression.is(term),
    expression.is(lr::one_of("-", "!"), expression).prec("!"),
    expression.is(expression,
                  lr::one_of("*", "/", "%", "+", "-", "<", "<=", ">", ">=", "==", "!=", "&&", "||"),
                  expression),
    expression.is(expression, "?", expression, ":", expression),
    lr::right("?", ":"),
    lr::left("||"),
    lr::left("&&"),
    lr::left("==", "!="),
    lr::left("<", "<=", ">", ">="),
    lr::left("+", "-"),
    lr::left("*", "/", "%"),
    lr::precedence("!"),

    term.is(lr::one_of(number, "true", "false", "null", name, call, tuple, object)),
    term.is("(", expression, ")"),
    term.is("\"", parts, "\""),
    term.is(heredoc_start, parts, heredoc_end),
    term.is(term, "[", lr::one_of(expression, "*"), "]"),
    term.is(term, ".", lr::one_of(name, number, "*")),
    call.is(name, lr::many("::", name), "(",
            lr::opt(lr::list(expression, ","), lr::opt(lr::one_of(",", "..."))), ")"),

    tuple.is("[", lr::opt(lr::trailing_list(expression, ",")), "]"),
    tuple.is("[", for_intro, expression, lr::opt("if", expression), "]"),
    object.is("{", blank_lines, lr::many(element, lr::one_of(",", line_end), blank_lines), lr::opt(element),
              "}"),
    object.is("{", blank_lines, for_intro, expression, "=>", expression, lr::opt("..."),
              lr::opt("if", expression), "}"),
    element.is(expression, lr::one_of("=", ":"), expression),
    for_intro.is("for", name, lr::opt(",", name), "in", expression, ":"),
};

inline constexpr auto code_end = lr::one_of("}", "~}");

inline constexpr lr::rules templates{
    parts.is(),
    parts.is(parts, lr::one_of(quoted_text, heredoc_text, interpolation, template_if, template_for)),
    interpolation.is(interpolation_start, expression, code_end),
    template_if.is(directive_start, "if", expression, code_end, parts,
                   lr::opt(directive_start, "else", code_end, parts), directive_start, "endif", code_end),
    template_for.is(directive_start, "for", name, lr::opt(",", name), "in", expression, code_end, parts,
                    directive_start, "endfor", code_end),
};

inline constexpr lr::grammar grammar{structure, expressions, templates, lexing};

using parser = lr::parser<grammar>;

} // namespace hcl
