// The phrase structure of C11: Annex A.2 of the standard.
//
// Whether `a * b;` declares or multiplies depends on what `a` names, so actions record each declaration and
// the token `typedef_name` asks for them. That needs `parse`: `accepts` runs no actions. A scope ends in a
// rule that is reduced without reading on, or at a token that is no name; `scopes::await_else` covers the
// one exception.
#pragma once

#include "declarators.hpp"
#include "tokens.hpp"

#include <optional>
#include <string_view>
#include <vector>

namespace c11 {

// Members, tags, labels and new declarations may reuse the name of a type.
inline constexpr lr::nonterminal<std::string_view> any_name{"name"};

inline constexpr lr::nonterminal<> primary{"primary-expression"}, generic_association{"generic-association"},
    postfix{"postfix-expression"}, unary{"unary-expression"}, unary_operator{"unary-operator"},
    cast{"cast-expression"}, multiplicative{"multiplicative-expression"}, additive{"additive-expression"},
    shift{"shift-expression"}, relational{"relational-expression"}, equality{"equality-expression"},
    bitwise_and{"AND-expression"}, exclusive_or{"exclusive-OR-expression"},
    inclusive_or{"inclusive-OR-expression"}, logical_and{"logical-AND-expression"},
    logical_or{"logical-OR-expression"}, conditional{"conditional-expression"},
    assignment{"assignment-expression"}, assignment_operator{"assignment-operator"}, expression{"expression"},
    constant_expression{"constant-expression"}, type_name{"type-name"},
    braced_initializer{"braced-initializer"};

template <class... Marks>
constexpr auto binary(const lr::nonterminal<>& level, const lr::nonterminal<>& operand,
                      const Marks&... marks) {
    return lr::rules{level.is(operand), level.is(level, marks, operand)...};
}

// A.2.1
inline constexpr lr::rules expressions{
    any_name.is(lr::one_of(identifier, typedef_name)),
    primary.is(lr::one_of(identifier, integer_constant, floating_constant, character_constant,
                          lr::some(string_literal))),
    primary.is("(", expression, ")"),
    primary.is("_Generic", "(", assignment, ",", lr::list(generic_association, ","), ")"),
    generic_association.is(type_name, ":", assignment),
    generic_association.is("default", ":", assignment),

    postfix.is(primary),
    postfix.is(postfix, "[", expression, "]"),
    postfix.is(postfix, "(", lr::opt(lr::list(assignment, ",")), ")"),
    postfix.is(postfix, lr::one_of(".", "->"), any_name),
    postfix.is(postfix, lr::one_of("++", "--")),
    postfix.is("(", type_name, ")", braced_initializer),

    unary.is(postfix),
    unary.is(lr::one_of("++", "--"), unary),
    unary.is(unary_operator, cast),
    unary.is("sizeof", unary),
    unary.is("sizeof", "(", type_name, ")"),
    unary.is("_Alignof", "(", type_name, ")"),
    unary_operator.is(lr::one_of("&", "*", "+", "-", "~", "!")),
    cast.is(unary),
    cast.is("(", type_name, ")", cast),

    binary(multiplicative, cast, "*", "/", "%"),
    binary(additive, multiplicative, "+", "-"),
    binary(shift, additive, "<<", ">>"),
    binary(relational, shift, "<", ">", "<=", ">="),
    binary(equality, relational, "==", "!="),
    binary(bitwise_and, equality, "&"),
    binary(exclusive_or, bitwise_and, "^"),
    binary(inclusive_or, exclusive_or, "|"),
    binary(logical_and, inclusive_or, "&&"),
    binary(logical_or, logical_and, "||"),

    conditional.is(logical_or),
    conditional.is(logical_or, "?", expression, ":", conditional),
    assignment.is(conditional),
    assignment.is(unary, assignment_operator, assignment),
    assignment_operator.is(lr::one_of("=", "*=", "/=", "%=", "+=", "-=", "<<=", ">>=", "&=", "^=", "|=")),
    binary(expression, assignment, ","),
    constant_expression.is(conditional),
};

// Their value tells whether `typedef` is among the specifiers.
inline constexpr lr::nonterminal<bool> specifiers{"declaration-specifiers"}, modifiers{"modifiers"},
    modifier{"modifier"}, up_to_declarator{"declaration up to a declarator"},
    up_to_initializer{"declaration up to an initializer"};

inline constexpr lr::nonterminal<declared> declarator{"declarator"}, direct_declarator{"direct-declarator"};

inline constexpr lr::nonterminal<> declaration{"declaration"}, storage_class{"storage-class-specifier"},
    type_specifier{"type-specifier"}, qualifier{"type-qualifier"}, function_specifier{"function-specifier"},
    alignment{"alignment-specifier"}, struct_or_union{"struct-or-union"}, member{"struct-declaration"},
    member_declarator{"struct-declarator"}, member_specifiers{"specifier-qualifier-list"},
    member_modifier{"qualifier or alignment"}, enumerator{"enumerator"},
    static_assertion{"static_assert-declaration"}, initializer{"initializer"},
    designated{"designated initializer"}, designator{"designator"};

inline constexpr auto either = [](bool one, bool other) { return one || other; };

inline constexpr auto has_typedef = [](std::optional<bool> modified, auto...) {
    return modified.value_or(false);
};

// A.2.2. The lists of specifiers say what the standard says in 6.7.2: there is a type specifier, and a
// typedef name can only be the first. So in `int T;` the T is declared anew.
inline constexpr lr::rules declarations{
    declaration.is(specifiers, ";"),
    declaration.is(up_to_initializer, ";"),
    declaration.is(static_assertion),
    up_to_declarator.is(specifiers, declarator).then(declare),
    up_to_declarator.is(up_to_initializer, ",", declarator).then(declare),
    up_to_initializer.is(up_to_declarator, lr::opt("=", initializer)),
    static_assertion.is("_Static_assert", "(", constant_expression, ",", lr::some(string_literal), ")", ";"),

    specifiers.is(lr::opt(modifiers), typedef_name).then(has_typedef),
    specifiers.is(lr::opt(modifiers), type_specifier).then(has_typedef),
    specifiers.is(specifiers, type_specifier),
    specifiers.is(specifiers, modifier).then(either),
    modifiers.is(modifier),
    modifiers.is(modifiers, modifier).then(either),
    modifier.is("typedef").then([] { return true; }),
    modifier.is(lr::one_of(storage_class, qualifier, function_specifier, alignment)),

    storage_class.is(lr::one_of("extern", "static", "_Thread_local", "auto", "register")),
    qualifier.is(lr::one_of("const", "restrict", "volatile", "_Atomic")),
    function_specifier.is(lr::one_of("inline", "_Noreturn")),
    alignment.is("_Alignas", "(", type_name, ")"),
    alignment.is("_Alignas", "(", constant_expression, ")"),

    type_specifier.is(lr::one_of("void", "char", "short", "int", "long", "float", "double", "signed",
                                 "unsigned", "_Bool", "_Complex", "_Imaginary")),
    type_specifier.is("_Atomic", "(", type_name, ")"),
    type_specifier.is(struct_or_union, any_name),
    type_specifier.is(struct_or_union, lr::opt(any_name), "{", lr::some(member), "}"),
    type_specifier.is("enum", any_name),
    type_specifier.is("enum", lr::opt(any_name), "{", lr::trailing_list(enumerator, ","), "}"),
    enumerator.is(any_name, lr::opt("=", constant_expression)).then(declare_enumerator),

    struct_or_union.is(lr::one_of("struct", "union")),
    member.is(member_specifiers, lr::opt(lr::list(member_declarator, ",")), ";"),
    member.is(static_assertion),
    member_declarator.is(declarator),
    member_declarator.is(lr::opt(declarator), ":", constant_expression),
    member_specifiers.is(lr::opt(lr::some(member_modifier)), typedef_name),
    member_specifiers.is(lr::opt(lr::some(member_modifier)), type_specifier),
    member_specifiers.is(member_specifiers, type_specifier),
    member_specifiers.is(member_specifiers, member_modifier),
    // Annex A forgot the alignment that 6.7.5 allows a member; C17 added it.
    member_modifier.is(lr::one_of(qualifier, alignment)),

    initializer.is(lr::one_of(assignment, braced_initializer)),
    braced_initializer.is("{", lr::trailing_list(designated, ","), "}"),
    designated.is(lr::opt(lr::some(designator), "="), initializer),
    designator.is("[", constant_expression, "]"),
    designator.is(".", any_name),

    // `_Atomic (` is always the type specifier (6.7.2.4).
    lr::precedence("_Atomic"),
    lr::precedence("("),
};

inline constexpr lr::nonterminal<std::vector<std::string_view>> parameter_list{"parameter-type-list"};

inline constexpr lr::nonterminal<> pointer{"pointer"}, array_size{"array size"},
    parameter{"parameter-declaration"}, identifier_list{"identifier-list"},
    abstract_declarator{"abstract-declarator"}, direct_abstract{"direct-abstract-declarator"},
    new_scope{"start of a scope"};

inline constexpr lr::rules declarators{
    declarator.is(direct_declarator),
    declarator.is(pointer, direct_declarator).then(pointer_or_array),
    direct_declarator.is(any_name).then(just_name),
    direct_declarator.is("(", declarator, ")"),
    direct_declarator.is(direct_declarator, "[", array_size, "]").then(pointer_or_array),
    direct_declarator.is(direct_declarator, "(", parameter_list, ")").then(prototype),
    direct_declarator.is(direct_declarator, "(", lr::opt(identifier_list), ")").then(old_style_function),
    identifier_list.is(lr::opt(identifier_list, ","), identifier),
    pointer.is(lr::opt(pointer), "*", lr::many(qualifier)),
    array_size.is(lr::many(qualifier), lr::opt(assignment)),
    array_size.is(lr::many(qualifier), "*"),
    array_size.is("static", lr::many(qualifier), assignment),
    array_size.is(lr::many(qualifier), qualifier, "static", assignment),

    new_scope.is().prec("parameters").then(&scopes::open),
    parameter_list.is(new_scope, lr::list(parameter, ","), lr::opt(",", "...")).then(&scopes::close),
    parameter.is(specifiers, declarator).then(declare_parameter),
    parameter.is(specifiers, lr::opt(abstract_declarator)),

    type_name.is(member_specifiers, lr::opt(abstract_declarator)),
    abstract_declarator.is(pointer),
    abstract_declarator.is(lr::opt(pointer), direct_abstract),
    direct_abstract.is("(", abstract_declarator, ")"),
    direct_abstract.is(lr::opt(direct_abstract), "[", array_size, "]"),
    direct_abstract.is(lr::opt(direct_abstract), "(", lr::opt(parameter_list), ")"),

    // In `int f(int (T))`, T is the type of a parameter, not the name of one (6.7.6.3).
    lr::precedence(typedef_name),
    lr::precedence("parameters"),
};

inline constexpr lr::nonterminal<> statement{"statement"}, substatement{"substatement"},
    then_branch{"first branch"}, block_start{"start of a block"}, block_item{"block-item"},
    for_clause{"first clause of for"};

inline void close_scope(scopes& names) { names.close(); }

inline void close_if(scopes& names) {
    names.stop_awaiting_else();
    names.close();
}

// A.2.3. A selection or iteration statement is a scope, and so is each of its substatements.
inline constexpr lr::rules statements{
    statement.is(any_name, ":", statement),
    statement.is("case", constant_expression, ":", statement),
    statement.is("default", ":", statement),
    statement.is(block_start, lr::many(block_item), "}").then(close_scope),
    statement.is(lr::opt(expression), ";"),
    statement.is("if", new_scope, "(", expression, ")", then_branch).prec("no else").then(close_if),
    statement
        .is("if", new_scope, "(", expression, ")", then_branch, "else", lr::act(&scopes::stop_awaiting_else),
            substatement)
        .then(close_scope),
    statement.is("switch", new_scope, "(", expression, ")", substatement).then(close_scope),
    statement.is("while", new_scope, "(", expression, ")", substatement).then(close_scope),
    statement.is("do", new_scope, substatement, "while", "(", expression, ")", ";").then(close_scope),
    statement
        .is("for", new_scope, "(", for_clause, lr::opt(expression), ";", lr::opt(expression), ")",
            substatement)
        .then(close_scope),
    statement.is("goto", any_name, ";"),
    statement.is("continue", ";"),
    statement.is("break", ";"),
    statement.is("return", lr::opt(expression), ";"),

    block_start.is("{").then(&scopes::open_block),
    block_item.is(lr::one_of(declaration, statement)),
    substatement.is(new_scope, statement).then(close_scope),
    then_branch.is(substatement).then(&scopes::await_else),
    for_clause.is(lr::opt(expression), ";"),
    for_clause.is(declaration),

    lr::precedence("no else"),
    lr::precedence("else"),
};

inline constexpr lr::nonterminal<declared> function_head{"head of a function"};

inline constexpr lr::nonterminal<> translation_unit{"translation-unit"},
    external_declaration{"external-declaration"}, old_style_head{"head with a declaration-list"},
    body_start{"start of a function body"};

// A.2.4
inline constexpr lr::grammar grammar{
    translation_unit.is(lr::some(external_declaration)),
    external_declaration.is(declaration),
    external_declaration.is(body_start, lr::many(block_item), "}").then(close_scope),
    function_head.is(specifiers, declarator).then(begin_function),
    old_style_head.is(function_head, declaration).then(check_declaration_follows),
    old_style_head.is(old_style_head, declaration),
    body_start.is(function_head, "{").then(check_body_follows),
    body_start.is(old_style_head, "{"),

    expressions,
    declarations,
    declarators,
    statements,
    digraphs,
    between_tokens,
    lr::context<scopes>,
};

} // namespace c11
