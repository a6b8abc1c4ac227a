/* The grammar and the actions of examples/calculator. */
%define api.pure full
%define api.value.type {double}
%param {void* input}
%parse-param {double* value}
%code top {
#include "calculator/contenders.hpp"
#include <charconv>
}
%code {
static int yylex(YYSTYPE*, void* input);
static void yyerror(void*, double*, const char*) {}
}
%token NUMBER
%left '+' '-'
%left '*' '/'
%precedence NEGATION
%%
input: expression { *value = $1; };
expression: expression '+' expression { $$ = $1 + $3; }
          | expression '-' expression { $$ = $1 - $3; }
          | expression '*' expression { $$ = $1 * $3; }
          | expression '/' expression { if ($3 == 0) YYABORT; $$ = $1 / $3; }
          | '-' expression %prec NEGATION { $$ = -$2; }
          | '(' expression ')' { $$ = $2; }
          | NUMBER;
%%
#include LEXER
