/* A little of everything that a Bison file can hold. */
%{
#define CLOSE "%}"
/* %% */
%}
%code requires { struct node { char brace = '}'; }; }
%union { int number; struct node* tree; }
%define api.prefix {sample_}
%define parse.error verbose
%param {int* depth} {const char* path}
%locations
%token <number> NUMBER 300 _("number")
%token IF "if" ELSE "else" ARROW "->" UNUSED;
%type <tree> statement expression
%nterm <std::map<int, decltype(p->x)>> lines
%destructor { free($$); } <tree> <*> <>
%left '+' '-'
%right "->"
%precedence SIGN
%expect 1
%start lines
%%
statement[result]
    : IF expression[test] ':' statement { $result = $test; /* } */ }
    | "if" expression ':' statement "else" statement
    | '{' { ++*depth; } <number>{ $$ = 1; }[one] lines '}' { puts("}\""); }
    | expression '\n'
    | error '\012'
    ;
lines /* no semicolon ends this rule */ : %empty | lines statement
expression: expression '+' expression
    | expression '-' expression
    | expression ARROW expression
    | '~' expression { // }
      } %prec SIGN ;
    | "number" | '\'' | '\\' | '\x41'
never: UNUSED;
%type <number> never;
%%
int main() { return '"'; } %% {
