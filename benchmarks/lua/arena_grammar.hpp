// Lua with actions that build a tree in an arena. bison/lua_arena.y has the same rules and actions.
#pragma once

#include "lua/arena.hpp"

#include <lua/tokens.hpp>

#include <string_view>

namespace lua_arena {

namespace lr = rightmost;
using node = const arena_node*;

inline node leaf(arena& nodes, std::string_view text) { return nodes.leaf(text); }

struct make {
    char kind;

    static node child(arena&, node made) { return made; }
    static node child(arena& nodes, std::string_view text) { return leaf(nodes, text); }

    node operator()(arena& nodes, auto... children) const {
        return nodes.make(kind, child(nodes, children)...);
    }
};

inline constexpr lr::token name{"name", lua::name.matcher}, numeral{"number", lua::numeral.matcher},
    short_string{"string", lua::short_string.matcher};
inline constexpr lr::token long_string{"long string", lua::long_string.matcher};

inline constexpr lr::nonterminal<node> prefix{"prefix"}, variable{"variable"}, callee{"callee"}, call{"call"},
    block{"block"}, statements{"statements"}, returns{"returns"}, statement{"statement"},
    branches{"branches"}, local_names{"local names"}, local_name{"local name"}, names{"names"},
    variables{"variables"}, dotted_name{"dotted name"}, function_name{"function name"},
    expressions{"expressions"}, e{"e"}, string{"literal string"}, varargs{"varargs"}, body{"body"},
    parameters{"parameters"}, table{"table"}, field{"field"}, fields{"fields"};
inline constexpr lr::nonterminal<void> separator{"separator"};

constexpr auto binary(std::string_view mark) { return e.is(e, mark, e).then(make{mark[0]}); }
constexpr auto unary(std::string_view mark) { return e.is(mark, e).prec("unary").then(make{mark[0]}); }
constexpr auto level(const auto&... marks) { return lr::rules{binary(marks)..., lr::left(marks...)}; }

inline constexpr lr::rules statement_rules{
    block.is(statements),
    block.is(statements, returns).then(make{';'}),
    statements.is().then(make{';'}),
    statements.is(statements, statement).then(make{';'}),
    returns.is("return").then(make{'r'}),
    returns.is("return", expressions).then(make{'r'}),
    returns.is("return", ";").then(make{'r'}),
    returns.is("return", expressions, ";").then(make{'r'}),
    statement.is(";").then(make{';'}),
    statement.is(variables, "=", expressions).then(make{'='}),
    statement.is(call),
    statement.is("::", name, "::").then(make{'L'}),
    statement.is("break").then(make{'b'}),
    statement.is("goto", name).then(make{'g'}),
    statement.is("do", block, "end").then(make{'d'}),
    statement.is("while", e, "do", block, "end").then(make{'w'}),
    statement.is("repeat", block, "until", e).then(make{'u'}),
    statement.is(branches, "end").then(make{'i'}),
    statement.is(branches, "else", block, "end").then(make{'i'}),
    statement.is("for", name, "=", e, ",", e, "do", block, "end").then(make{'f'}),
    statement.is("for", name, "=", e, ",", e, ",", e, "do", block, "end").then(make{'f'}),
    statement.is("for", names, "in", expressions, "do", block, "end").then(make{'F'}),
    statement.is("function", function_name, body).then(make{'D'}),
    statement.is("local", "function", name, body).then(make{'D'}),
    statement.is("local", local_names).then(make{'l'}),
    statement.is("local", local_names, "=", expressions).then(make{'l'}),
    branches.is("if", e, "then", block).then(make{'?'}),
    branches.is(branches, "elseif", e, "then", block).then(make{'?'}),
    local_names.is(local_name),
    local_names.is(local_names, ",", local_name).then(make{','}),
    local_name.is(name).then(leaf),
    local_name.is(name, "<", name, ">").then(make{'<'}),
    names.is(name).then(leaf),
    names.is(names, ",", name).then(make{','}),
    variables.is(variable),
    variables.is(variables, ",", variable).then(make{','}),
    dotted_name.is(name).then(leaf),
    dotted_name.is(dotted_name, ".", name).then(make{'.'}),
    function_name.is(dotted_name),
    function_name.is(dotted_name, ":", name).then(make{':'}),
};

inline constexpr lr::rules prefix_rules{
    prefix.is(variable),
    prefix.is(call),
    prefix.is("(", e, ")").then(make{'('}),
    variable.is(name).then(leaf),
    variable.is(prefix, "[", e, "]").then(make{'['}),
    variable.is(prefix, ".", name).then(make{'.'}),
    callee.is(prefix),
    callee.is(prefix, ":", name).then(make{':'}),
    call.is(callee, "(", ")").then(make{'c'}),
    call.is(callee, "(", expressions, ")").then(make{'c'}),
    call.is(callee, table).then(make{'c'}),
    call.is(callee, string).then(make{'c'}),
};

inline constexpr lr::rules expression_rules{
    expressions.is(e),
    expressions.is(expressions, ",", e).then(make{','}),
    e.is("nil").then(make{'n'}),
    e.is("false").then(make{'0'}),
    e.is("true").then(make{'1'}),
    e.is(numeral).then(leaf),
    e.is(string),
    e.is(varargs),
    e.is("function", body).then(make{'D'}),
    e.is(prefix),
    e.is(table),
    string.is(short_string).then(leaf),
    string.is(long_string).then(leaf),
    varargs.is("...").then(make{'.'}),
    body.is("(", parameters, ")", block, "end").then(make{'B'}),
    parameters.is().then(make{','}),
    parameters.is(varargs),
    parameters.is(names),
    parameters.is(names, ",", varargs).then(make{','}),
    table.is("{", "}").then(make{'{'}),
    table.is("{", fields, "}").then(make{'{'}),
    table.is("{", fields, separator, "}").then(make{'{'}),
    field.is("[", e, "]", "=", e).then(make{'='}),
    field.is(name, "=", e).then(make{'='}),
    field.is(e),
    separator.is(","),
    separator.is(";"),
    fields.is(field),
    fields.is(fields, separator, field).then(make{','}),
    level("or"),
    level("and"),
    level("<", ">", "<=", ">=", "~=", "=="),
    level("|"),
    level("~"),
    level("&"),
    level("<<", ">>"),
    lr::rules{binary(".."), lr::right("..")},
    level("+", "-"),
    level("*", "/", "//", "%"),
    lr::rules{unary("not"), unary("#"), unary("-"), unary("~"), lr::precedence("unary")},
    lr::rules{binary("^"), lr::right("^")},
};

inline constexpr lr::grammar grammar{lr::context<arena>,
                                     lr::start(block),
                                     prefix_rules,
                                     statement_rules,
                                     expression_rules,
                                     lr::main_mode.has(lua::malformed_numeral),
                                     lr::priority(numeral, lua::malformed_numeral),
                                     lua::skips,
                                     lr::expect(0, 2)};

} // namespace lua_arena
