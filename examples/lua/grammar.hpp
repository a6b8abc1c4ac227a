// The syntax of Lua 5.4: section 9 of its reference manual, with the precedence of section 3.4.8.
#pragma once

#include "tokens.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace lua {

inline void adopt(node& parent, node&& child) { parent.children.push_back(std::move(child)); }

inline void adopt(node& parent, std::vector<node>&& children) {
    for (node& child : children) adopt(parent, std::move(child));
}

template <class Children>
void adopt(node& parent, std::optional<Children>&& children) {
    if (children) adopt(parent, std::move(*children));
}

// The action of most rules: a node whose children are all the nodes of the right side.
struct make {
    kind is;
    std::string_view text = {};

    template <class... Values>
    node operator()(Values... values) const {
        node made(is, std::string(text));
        (adopt(made, std::move(values)), ...);
        return made;
    }
};

// The same for a rule that adds to its first node.
struct extend {
    template <class Value>
    node operator()(node first, Value rest) const {
        adopt(first, std::move(rest));
        return first;
    }
};

// Recovery gives an error for each token that it drops; one stands for them all.
inline node add_statement(node statements, node last) {
    const bool repeats = last.is == kind::error && !statements.children.empty() &&
                         statements.children.back().is == kind::error;
    if (last.is != kind::empty && !repeats) adopt(statements, std::move(last));
    return statements;
}

inline lr::result<node> with_attribute(node variable, node attribute) {
    if (attribute.text != "const" && attribute.text != "close")
        return lr::fail("unknown attribute '" + attribute.text + "'; expected 'const' or 'close'");
    return make{kind::attribute}(std::move(variable), std::move(attribute));
}

inline node named_pair(node key, node value) {
    key.is = kind::string;
    return make{kind::pair}(std::move(key), std::move(value));
}

inline constexpr lr::nonterminal<node> block{"block"}, statements{"statements"}, statement{"statement"},
    return_statement{"return statement"}, condition{"condition"}, else_if{"elseif clause"},
    local_names{"local names"}, local_name{"local name"}, names{"names"}, variables{"variables"},
    variable{"variable"}, expressions{"expressions"}, expression{"expression"}, prefix{"prefix expression"},
    call{"call"}, callee{"callee"}, string{"literal string"}, dotted_name{"dotted name"},
    function_name{"function name"}, function_body{"function body"}, parameters{"parameters"},
    varargs{"varargs"}, table{"table"}, field{"field"};

inline constexpr lr::rules statement_rules{
    block.is(statements, lr::opt(return_statement)).then(extend{}),
    statements.is().then(make{kind::block}),
    statements.is(statements, statement).then(add_statement),
    return_statement.is("return", lr::opt(expressions), lr::opt(";")).then([](std::optional<node> values) {
        node made(kind::return_values);
        if (values) made.children = std::move(values->children);
        return made;
    }),

    statement.is(";").then(make{kind::empty}),
    statement.is(variables, "=", expressions).then(make{kind::assignment}),
    statement.is(call),
    statement.is("::", name, "::").then(make{kind::label}),
    statement.is("break").then(make{kind::break_loop}),
    statement.is("goto", name).then(make{kind::go_to}),
    statement.is("do", block, "end"),
    statement.is("while", condition, "do", block, "end").then(make{kind::while_loop}),
    statement.is("repeat", block, "until", expression).then(make{kind::repeat_loop}),
    statement.is("if", condition, "then", block, lr::many(else_if), lr::opt("else", block), "end")
        .then(make{kind::branch}),
    statement.is("for", name, "=", expression, ",", expression, lr::opt(",", expression), "do", block, "end")
        .then(make{kind::numeric_for}),
    statement.is("for", names, "in", expressions, "do", block, "end").then(make{kind::generic_for}),
    statement.is("function", lr::field("name", function_name), function_body).then(make{kind::definition}),
    statement.is("local", "function", lr::field("name", name), function_body)
        .then(make{kind::local_function}),
    statement.is("local", local_names, lr::opt("=", expressions)).then(make{kind::local}),

    condition.is(expression),
    else_if.is("elseif", condition, "then", block).then(make{kind::else_if}),
    local_names.is(local_name).then(make{kind::list}),
    local_names.is(local_names, ",", local_name).then(extend{}),
    local_name.is(name),
    local_name.is(name, "<", name, ">").then(with_attribute),
    names.is(name).then(make{kind::list}),
    names.is(names, ",", name).then(extend{}),
    variables.is(variable).then(make{kind::list}),
    variables.is(variables, ",", variable).then(extend{}),
    dotted_name.is(name),
    dotted_name.is(dotted_name, ".", name).then(make{kind::field}),
    function_name.is(dotted_name),
    function_name.is(dotted_name, ":", name).then(make{kind::method}),
};

// A faulty statement is dropped up to the next token that can start one. A fault in the head of a compound
// statement drops only the head, or its `end` would close the wrong block.
inline constexpr lr::rules recovery_rules{
    statement.is(lr::error).then(make{kind::error}),
    statement.is("for", lr::error, "do", block, "end").then(make{kind::error}),
    condition.is(lr::error).then(make{kind::error}),
    parameters.is(lr::error).then(make{kind::error}),
};

inline constexpr lr::rules prefix_rules{
    prefix.is(variable),
    prefix.is(call),
    prefix.is("(", expression, ")").then(make{kind::parenthesised}),
    variable.is(name),
    variable.is(prefix, "[", expression, "]").then(make{kind::index}),
    variable.is(prefix, ".", lr::field("member", name)).then(make{kind::field}),
    callee.is(prefix),
    callee.is(prefix, ":", lr::field("method", name)).then(make{kind::method}),
    call.is(callee, "(", lr::opt(lr::list(expression, ",")), ")").then(make{kind::call}),
    call.is(callee, table).then(make{kind::call}),
    call.is(callee, string).then(make{kind::call}),
};

constexpr auto constant(std::string_view word) {
    return expression.is(word).then(make{kind::constant, word});
}

constexpr auto unary(std::string_view mark) {
    return expression.is(mark, expression).prec("unary").then(make{kind::operation, mark});
}

constexpr auto binary(std::string_view mark) {
    return expression.is(expression, mark, expression).then(make{kind::operation, mark});
}

template <class... Marks>
constexpr auto left_associative(const Marks&... marks) {
    return lr::rules{binary(marks)..., lr::left(marks...)};
}

inline constexpr lr::rules expression_rules{
    expressions.is(expression).then(make{kind::list}),
    expressions.is(expressions, ",", expression).then(extend{}),
    constant("nil"),
    constant("false"),
    constant("true"),
    expression.is(numeral),
    expression.is(string),
    expression.is(varargs),
    expression.is("function", function_body),
    expression.is(prefix),
    expression.is(table),
    string.is(short_string),
    string.is(long_string),
    varargs.is("...").then(make{kind::constant, "..."}),

    function_body.is("(", parameters, ")", block, "end").then(make{kind::function}),
    parameters.is(lr::opt(varargs)).then(make{kind::list}),
    parameters.is(names, lr::opt(",", varargs)).then(extend{}),

    table.is("{", lr::opt(lr::trailing_list(field, lr::one_of(",", ";"))), "}").then(make{kind::table}),
    field.is("[", expression, "]", "=", expression).then(make{kind::pair}),
    field.is(lr::field("key", name), "=", expression).then(named_pair),
    field.is(expression),

    left_associative("or"),
    left_associative("and"),
    left_associative("<", ">", "<=", ">=", "~=", "=="),
    left_associative("|"),
    left_associative("~"),
    left_associative("&"),
    left_associative("<<", ">>"),
    lr::rules{binary(".."), lr::right("..")},
    left_associative("+", "-"),
    left_associative("*", "/", "//", "%"),
    lr::rules{unary("not"), unary("#"), unary("-"), unary("~"), lr::precedence("unary")},
    lr::rules{binary("^"), lr::right("^")},
};

// A `(` after a prefix expression could open its arguments or start the next statement. Lua always takes it
// for arguments (section 3.3.1), and so do the two conflicts: their earlier rules are in `prefix_rules`.
inline constexpr lr::grammar grammar{
    lr::start(block), prefix_rules, statement_rules,  expression_rules,
    recovery_rules,   other_tokens, lr::expect(0, 2),
};

} // namespace lua
