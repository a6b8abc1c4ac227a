/* The rules of examples/lua as the library writes them out, with no values. */
%define api.pure full
%define api.value.type {char}
%param {void* input}
%code top {
#include "lua/contenders.hpp"
#include <lua/tokens.hpp>
}
%code {
static int yylex(YYSTYPE*, void* input);
static void yyerror(void*, const char*) {}
static void keep_text(char, void*, const void*, const void*) {}
}
%token NAME NUMERAL SHORT LONG BREAK DO ELSE ELSEIF END FALSE FOR FUNCTION GOTO IF IN LOCAL NIL REPEAT RETURN THEN
%token TRUE UNTIL WHILE LABEL DOTS NOT NO_TOKEN END_OF_TEXT 0
%left OR
%left AND
%left '<' '>' LE GE NE EQ
%left '|'
%left '~'
%left '&'
%left SHL SHR
%right CONCAT
%left '+' '-'
%left '*' '/' IDIV '%'
%precedence UNARY
%right '^'
%start block
%%
prefix: variable | call | '(' e ')';
variable: NAME | prefix '[' e ']' | prefix '.' NAME;
callee: prefix | prefix ':' NAME;
call: callee '(' ')' | callee '(' arguments ')' | callee table | callee string;
block: statements | statements return;
statements: %empty | statements statement;
return: RETURN | RETURN expressions | RETURN ';' | RETURN expressions ';';
statement: ';' | variables '=' expressions | call | LABEL NAME LABEL | BREAK | GOTO NAME | DO block END
         | WHILE condition DO block END | REPEAT block UNTIL e
         | IF condition THEN block else_ifs END | IF condition THEN block else_ifs ELSE block END
         | FOR NAME '=' e ',' e DO block END | FOR NAME '=' e ',' e ',' e DO block END
         | FOR names IN expressions DO block END | FUNCTION function_name body | LOCAL FUNCTION NAME body
         | LOCAL local_names | LOCAL local_names '=' expressions;
condition: e;
else_if: ELSEIF condition THEN block;
local_names: local_name | local_names ',' local_name;
local_name: NAME | NAME '<' NAME '>';
names: NAME | names ',' NAME;
variables: variable | variables ',' variable;
dotted_name: NAME | dotted_name '.' NAME;
function_name: dotted_name | dotted_name ':' NAME;
expressions: e | expressions ',' e;
e: NIL | FALSE | TRUE | NUMERAL | string | varargs | FUNCTION body | prefix | table
 | e OR e | e AND e | e '<' e | e '>' e | e LE e | e GE e | e NE e | e EQ e | e '|' e | e '~' e | e '&' e
 | e SHL e | e SHR e | e CONCAT e | e '+' e | e '-' e | e '*' e | e '/' e | e IDIV e | e '%' e | e '^' e
 | NOT e %prec UNARY | '#' e %prec UNARY | '-' e %prec UNARY | '~' e %prec UNARY;
string: SHORT | LONG;
varargs: DOTS;
body: '(' parameters ')' block END;
parameters: %empty | varargs | names | names ',' varargs;
table: '{' '}' | '{' fields '}' | '{' fields separator '}';
field: '[' e ']' '=' e | NAME '=' e | e;
separator: ',' | ';';
arguments: e | arguments ',' e;
else_ifs: %empty | else_ifs else_if;
fields: field | fields separator field;
%%
#include LEXER

bool lua_by_re2c(padded_text& text) {
    cursor place(text);
    return yyparse(&place) == 0;
}
