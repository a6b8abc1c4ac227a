/* Assignments with strings, ranges and nested comments. */
%{
int yylex();
void yyerror(const char*);
%}
%define api.token.prefix {T_}
%union { int number; }
%token <number> NUMBER
%token NAME LABEL REAL DIRECTIVE TEXT UNKNOWN
%token FROM "from" DOTS ".." UNEQUAL "!=" OPEN CLOSE
%token END 0 "end of file"
%left UNEQUAL
%left '+' '-'
%start notes
%%
notes: %empty | notes note;
note: NAME '=' value ';' | NAME '=' value END | LABEL ':' | DIRECTIVE | "from" NAME ';';
value: NUMBER | REAL | NAME | NUMBER ".." NUMBER | '(' value ')' | OPEN pieces CLOSE
     | value '+' value | value '-' value | value "!=" value;
pieces: %empty | pieces TEXT | pieces '{' value '}';
