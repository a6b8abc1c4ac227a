/* JSON validation, with no values. */
%define api.pure full
%define api.value.type {char}
%param {void* input}
%code top {
#include "json/contenders.hpp"
}
%code {
static int yylex(YYSTYPE*, void* input);
static void yyerror(void*, const char*) {}
}
%token STRING NUMBER WORD
%%
value: '{' '}' | '{' pairs '}' | '[' ']' | '[' values ']' | STRING | NUMBER | WORD;
pairs: STRING ':' value | pairs ',' STRING ':' value;
values: value | values ',' value;
%%
#include LEXER
