// The syntax of Python 3.11: chapters 6 to 8 of its language reference.
//
// It is for lr::glr. A target is not told from an expression until its `=`, nor `match` the keyword from
// `match` the name until the end of its line, and the parser follows both.
#pragma once

#include "tokens.hpp"

namespace python {

inline constexpr lr::nonterminal<> name{"name"}, strings{"strings"}, text{"text literal"},
    replacement{"replacement field"}, primary{"primary"}, attribute{"attribute"}, subscript{"subscript"},
    slice{"slice"}, arithmetic{"arithmetic"}, comparison{"comparison"}, logic{"logic"},
    expression{"expression"}, named{"named expression"}, element{"element"}, starred{"starred expression"},
    expressions{"expressions"}, yield{"yield"}, value{"value"}, pair{"pair"}, entry{"entry"},
    loop{"for clause"}, positional{"positional arguments"}, keywords{"keyword arguments"},
    mappings{"mapping arguments"}, keyword{"keyword argument"}, arguments{"arguments"},
    single{"single target"}, group{"group of targets"}, target{"target"}, targets{"targets"},
    lambda_parameters{"lambda parameters"}, parameters{"parameters"};

inline constexpr auto format_parts = lr::many(lr::one_of(format_text, replacement));
inline constexpr auto comma = lr::opt(",");

inline constexpr lr::rules expression_rules{
    name.is(lr::one_of(identifier, "match", "case", "_")),
    strings.is(lr::one_of(lr::some(text), lr::some(bytes))),
    text.is(lr::one_of(string, lr::seq(format_start, format_parts, format_end))),
    replacement.is("{", lr::one_of(value, lr::seq(expression, lr::some(loop))), lr::opt("="),
                   lr::opt(conversion), lr::opt(lr::one_of(":", ":="), format_parts), "}"),

    primary.is(
        lr::one_of(name, number, imaginary, strings, "True", "False", "None", "...", attribute, subscript)),
    primary.is("(", lr::opt(lr::one_of(named, yield, lr::seq(named, lr::some(loop)))), ")"),
    primary.is("(", element, ",", lr::opt(lr::trailing_list(element, ",")), ")"),
    primary.is("[", lr::opt(lr::one_of(lr::trailing_list(element, ","), lr::seq(named, lr::some(loop)))),
               "]"),
    primary.is("{", lr::one_of(lr::trailing_list(element, ","), lr::seq(named, lr::some(loop))), "}"),
    primary.is("{", lr::opt(lr::one_of(lr::trailing_list(entry, ","), lr::seq(pair, lr::some(loop)))), "}"),
    primary.is(primary, "(", lr::opt(lr::one_of(arguments, lr::seq(named, lr::some(loop)))), ")"),
    attribute.is(primary, ".", name),
    subscript.is(primary, "[", lr::trailing_list(slice, ","), "]"),
    slice.is(lr::one_of(named, lr::seq("*", expression))),
    slice.is(lr::opt(expression), ":", lr::opt(expression), lr::opt(":", lr::opt(expression))),
    element.is(lr::one_of(named, lr::seq("*", arithmetic))),
    entry.is(lr::one_of(pair, lr::seq("**", arithmetic))),
    pair.is(expression, ":", expression),
    loop.is(lr::opt("async"), "for", targets, "in", logic, lr::many(lr::seq("if", logic))),

    arguments.is(lr::one_of(positional, keywords, mappings), comma),
    positional.is(lr::opt(positional, ","), lr::one_of(named, lr::seq("*", expression))),
    keywords.is(lr::opt(lr::one_of(positional, keywords), ","), keyword),
    keywords.is(keywords, ",", "*", expression),
    mappings.is(lr::opt(lr::one_of(positional, keywords, mappings), ","), "**", expression),
    mappings.is(mappings, ",", keyword),
    keyword.is(name, "=", expression),

    arithmetic.is(lr::opt("await"), primary),
    arithmetic.is(lr::one_of("+", "-", "~"), arithmetic).prec("sign"),
    arithmetic.is(arithmetic, lr::one_of("|", "^", "&", "<<", ">>", "+", "-", "*", "/", "//", "%", "@", "**"),
                  arithmetic),
    comparison.is(
        lr::list(arithmetic, lr::one_of("<", ">", "<=", ">=", "==", "!=", lr::seq(lr::opt("not"), "in"),
                                        lr::seq("is", lr::opt("not"))))),
    logic.is(comparison),
    logic.is("not", logic),
    logic.is(logic, lr::one_of("and", "or"), logic),
    expression.is(logic, lr::opt("if", logic, "else", expression)),
    expression.is("lambda", lr::opt(lambda_parameters), ":", expression),
    named.is(lr::opt(name, ":="), expression),
    starred.is(lr::one_of(expression, lr::seq("*", arithmetic))),
    expressions.is(lr::trailing_list(starred, ",")),
    yield.is("yield", lr::opt(lr::one_of(expressions, lr::seq("from", expression)))),
    value.is(lr::one_of(expressions, yield)),

    single.is(lr::one_of(name, attribute, subscript, lr::seq("(", single, ")"))),
    group.is("(", lr::opt(lr::one_of(group, lr::seq(target, ",", lr::opt(targets)))), ")"),
    group.is("[", lr::opt(targets), "]"),
    target.is(lr::opt("*"), lr::one_of(single, group)),
    targets.is(lr::trailing_list(target, ",")),

    lr::left("or"),
    lr::left("and"),
    lr::precedence("not"),
    lr::left("|"),
    lr::left("^"),
    lr::left("&"),
    lr::left("<<", ">>"),
    lr::left("+", "-"),
    lr::left("*", "/", "//", "%", "@"),
    lr::precedence("sign"),
    lr::right("**"),
};

// The parameters so far, by what may still follow them.
struct parameter_states {
    lr::nonterminal<> plain, with_default, past_slash, past_both, past_star;
};

constexpr auto parameter_rules(const lr::nonterminal<>& all, const parameter_states& up_to, const auto& one,
                               const auto& variadic) {
    const auto& [plain, with_default, past_slash, past_both, past_star] = up_to;
    const auto before_star = lr::opt(lr::one_of(plain, with_default, past_slash, past_both), ",");
    return lr::rules{
        plain.is(lr::opt(plain, ","), one),
        with_default.is(lr::opt(lr::one_of(plain, with_default), ","), one, "=", expression),
        past_slash.is(lr::one_of(lr::seq(plain, ",", "/"), lr::seq(past_slash, ",", one))),
        past_both.is(with_default, ",", "/"),
        past_both.is(lr::one_of(past_slash, past_both), ",", one, "=", expression),
        past_star.is(before_star, "*", variadic),
        past_star.is(lr::one_of(lr::seq(before_star, "*"), past_star), ",", one, lr::opt("=", expression)),
        all.is(lr::one_of(plain, with_default, past_slash, past_both, past_star), comma),
        all.is(lr::one_of(before_star, lr::seq(past_star, ",")), "**", one, comma),
    };
}

inline constexpr lr::nonterminal<> parameter{"parameter"}, pattern{"pattern"}, closed{"closed pattern"},
    literal{"literal pattern"}, dotted{"dotted name"}, item{"item pattern"}, key{"key pattern"},
    capture{"capture"}, constant{"name in a pattern"}, by_name{"keyword pattern"}, case_block{"case"};

inline constexpr lr::nonterminal<> module{"module"}, statement{"statement"}, simple{"simple statement"},
    line{"line"}, block{"block"}, imported{"imported name"}, otherwise{"else"}, finally{"finally"},
    handler{"except"}, group_handler{"except*"}, with_item{"with item"}, with_items{"with items"},
    decorator{"decorator"};

inline constexpr lr::rules pattern_rules{
    case_block.is("case", lr::one_of(pattern, lr::seq(item, ",", lr::opt(lr::trailing_list(item, ",")))),
                  lr::opt("if", named), block),
    // `_` is the wildcard here, and no name.
    capture.is(lr::one_of(identifier, "match", "case")),
    constant.is(lr::one_of(capture, lr::seq(constant, ".", name))),
    pattern.is(lr::list(closed, "|"), lr::opt("as", capture)),
    item.is(lr::one_of(pattern, lr::seq("*", name))),
    literal.is(lr::one_of(strings, "None", "True", "False")),
    literal.is(lr::opt("-"), lr::one_of(number, lr::seq(lr::opt(number, lr::one_of("+", "-")), imaginary))),
    closed.is(lr::one_of(literal, constant, "_")),
    closed.is("(", lr::opt(lr::one_of(pattern, lr::seq(item, ",", lr::opt(lr::trailing_list(item, ","))))),
              ")"),
    closed.is("[", lr::opt(lr::trailing_list(item, ",")), "]"),
    closed.is("{", lr::opt(lr::trailing_list(key, ",")), "}"),
    closed.is("{", lr::opt(lr::list(key, ","), ","), "**", capture, comma, "}"),
    closed.is(constant, "(", lr::opt(lr::trailing_list(pattern, ",")), ")"),
    closed.is(constant, "(", lr::opt(lr::list(pattern, ","), ","), lr::trailing_list(by_name, ","), ")"),
    key.is(lr::one_of(literal, lr::seq(lr::one_of(constant, "_"), ".", name)), ":", pattern),
    by_name.is(name, "=", pattern),
};

inline constexpr lr::rules statement_rules{
    line.is(lr::trailing_list(simple, ";"), lr::newline),
    simple.is(lr::one_of(value, "pass", "break", "continue")),
    simple.is(lr::some(lr::seq(targets, "=")), value),
    simple.is(single,
              lr::one_of("+=", "-=", "*=", "@=", "/=", "//=", "%=", "**=", ">>=", "<<=", "&=", "^=", "|="),
              value),
    simple.is(single, ":", expression, lr::opt("=", value)),
    simple.is("del", lr::trailing_list(lr::one_of(single, group), ",")),
    simple.is("return", lr::opt(expressions)),
    simple.is("raise", lr::opt(expression, lr::opt("from", expression))),
    simple.is("assert", expression, lr::opt(",", expression)),
    simple.is(lr::one_of("global", "nonlocal"), lr::list(name, ",")),
    simple.is("import", lr::list(lr::seq(dotted, lr::opt("as", name)), ",")),
    simple.is("from", lr::one_of(dotted, lr::seq(lr::some(lr::one_of(".", "...")), lr::opt(dotted))),
              "import",
              lr::one_of("*", lr::list(imported, ","), lr::seq("(", lr::trailing_list(imported, ","), ")"))),
    imported.is(name, lr::opt("as", name)),
    dotted.is(lr::opt(dotted, "."), name),

    block.is(":", lr::one_of(line, lr::seq(lr::newline, lr::indent, lr::some(statement), lr::dedent))),
    otherwise.is("else", block),
    finally.is("finally", block),
    statement.is(line),
    statement.is("if", named, block, lr::many(lr::seq("elif", named, block)), lr::opt(otherwise)),
    statement.is("while", named, block, lr::opt(otherwise)),
    statement.is(lr::opt("async"), "for", targets, "in", expressions, block, lr::opt(otherwise)),
    statement.is("try", block, finally),
    statement.is("try", block, lr::one_of(lr::some(handler), lr::some(group_handler)), lr::opt(otherwise),
                 lr::opt(finally)),
    handler.is("except", lr::opt(expression, lr::opt("as", name)), block),
    group_handler.is("except", "*", expression, lr::opt("as", name), block),
    statement.is(lr::opt("async"), "with", with_items, block),
    with_items.is(lr::list(with_item, ",")),
    // `with (a, b):` has two items, not one tuple.
    with_items.is("(", lr::trailing_list(with_item, ","), ")").prefer(1),
    with_item.is(expression, lr::opt("as", target)),
    statement.is("match", lr::one_of(named, lr::seq(element, ",", lr::opt(lr::trailing_list(element, ",")))),
                 ":", lr::newline, lr::indent, lr::some(case_block), lr::dedent),
    statement.is(lr::opt(lr::some(decorator)), lr::opt("async"), "def", name, "(", lr::opt(parameters), ")",
                 lr::opt("->", expression), block),
    statement.is(lr::opt(lr::some(decorator)), "class", name, lr::opt("(", lr::opt(arguments), ")"), block),
    decorator.is("@", named, lr::newline),
    parameter.is(name, lr::opt(":", expression)),
};

using state = lr::nonterminal<>;

inline constexpr lr::grammar grammar{
    module.is(lr::many(statement)),
    statement_rules,
    expression_rules,
    pattern_rules,
    parameter_rules(parameters,
                    {state{"plain parameters"}, state{"parameters with defaults"}, state{"parameters past /"},
                     state{"defaults past /"}, state{"parameters past *"}},
                    parameter, lr::seq(name, lr::opt(":", starred))),
    parameter_rules(lambda_parameters,
                    {state{"plain names"}, state{"names with defaults"}, state{"names past /"},
                     state{"named defaults past /"}, state{"names past *"}},
                    name, name),
    lexer,
};

using parser = lr::parser<grammar, lr::glr>;

} // namespace python
