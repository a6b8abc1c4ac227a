/* The rules and actions of lua/rightmost_lua_arena.cpp. */
%define api.pure full
%define api.value.type {const arena_node*}
%param {void* input}
%code top {
#include "bison/cursor.hpp"
#include "lua/arena.hpp"
#include "lua/contenders.hpp"
#include <lua/tokens.hpp>
}
%code {
struct building : cursor {
    arena& nodes;
};
static arena& nodes_of(void* input) { return static_cast<building*>(static_cast<cursor*>(input))->nodes; }
static int yylex(YYSTYPE*, void* input);
static void yyerror(void*, const char*) {}
static void keep_text(YYSTYPE& value, void* input, const unsigned char* begin, const unsigned char* end) {
    value = nodes_of(input).leaf({reinterpret_cast<const char*>(begin), static_cast<std::size_t>(end - begin)});
}
#define NODE(...) yyval = nodes_of(input).make(__VA_ARGS__)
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
prefix: variable | call | '(' e ')' { NODE('(', $2); };
variable: NAME | prefix '[' e ']' { NODE('[', $1, $3); } | prefix '.' NAME { NODE('.', $1, $3); };
callee: prefix | prefix ':' NAME { NODE(':', $1, $3); };
call: callee '(' ')' { NODE('c', $1); } | callee '(' expressions ')' { NODE('c', $1, $3); }
    | callee table { NODE('c', $1, $2); } | callee string { NODE('c', $1, $2); };
block: statements | statements return { NODE(';', $1, $2); };
statements: %empty { NODE(';'); } | statements statement { NODE(';', $1, $2); };
return: RETURN { NODE('r'); } | RETURN expressions { NODE('r', $2); }
      | RETURN ';' { NODE('r'); } | RETURN expressions ';' { NODE('r', $2); };
statement: ';' { NODE(';'); } | variables '=' expressions { NODE('=', $1, $3); } | call
         | LABEL NAME LABEL { NODE('L', $2); } | BREAK { NODE('b'); } | GOTO NAME { NODE('g', $2); }
         | DO block END { NODE('d', $2); } | WHILE e DO block END { NODE('w', $2, $4); }
         | REPEAT block UNTIL e { NODE('u', $2, $4); }
         | branches END { NODE('i', $1); } | branches ELSE block END { NODE('i', $1, $3); }
         | FOR NAME '=' e ',' e DO block END { NODE('f', $2, $4, $6, $8); }
         | FOR NAME '=' e ',' e ',' e DO block END { NODE('f', $2, $4, $6, $8, $10); }
         | FOR names IN expressions DO block END { NODE('F', $2, $4, $6); }
         | FUNCTION function_name body { NODE('D', $2, $3); } | LOCAL FUNCTION NAME body { NODE('D', $3, $4); }
         | LOCAL local_names { NODE('l', $2); } | LOCAL local_names '=' expressions { NODE('l', $2, $4); };
branches: IF e THEN block { NODE('?', $2, $4); } | branches ELSEIF e THEN block { NODE('?', $1, $3, $5); };
local_names: local_name | local_names ',' local_name { NODE(',', $1, $3); };
local_name: NAME | NAME '<' NAME '>' { NODE('<', $1, $3); };
names: NAME | names ',' NAME { NODE(',', $1, $3); };
variables: variable | variables ',' variable { NODE(',', $1, $3); };
dotted_name: NAME | dotted_name '.' NAME { NODE('.', $1, $3); };
function_name: dotted_name | dotted_name ':' NAME { NODE(':', $1, $3); };
expressions: e | expressions ',' e { NODE(',', $1, $3); };
e: NIL { NODE('n'); } | FALSE { NODE('0'); } | TRUE { NODE('1'); } | NUMERAL | string | varargs
 | FUNCTION body { NODE('D', $2); } | prefix | table
 | e OR e { NODE('o', $1, $3); }
 | e AND e { NODE('a', $1, $3); }
 | e '<' e { NODE('<', $1, $3); }
 | e '>' e { NODE('>', $1, $3); }
 | e LE e { NODE('<', $1, $3); }
 | e GE e { NODE('>', $1, $3); }
 | e NE e { NODE('~', $1, $3); }
 | e EQ e { NODE('=', $1, $3); }
 | e '|' e { NODE('|', $1, $3); }
 | e '~' e { NODE('~', $1, $3); }
 | e '&' e { NODE('&', $1, $3); }
 | e SHL e { NODE('<', $1, $3); }
 | e SHR e { NODE('>', $1, $3); }
 | e CONCAT e { NODE('.', $1, $3); }
 | e '+' e { NODE('+', $1, $3); }
 | e '-' e { NODE('-', $1, $3); }
 | e '*' e { NODE('*', $1, $3); }
 | e '/' e { NODE('/', $1, $3); }
 | e IDIV e { NODE('/', $1, $3); }
 | e '%' e { NODE('%', $1, $3); }
 | e '^' e { NODE('^', $1, $3); }
 | NOT e %prec UNARY { NODE('n', $2); } | '#' e %prec UNARY { NODE('#', $2); }
 | '-' e %prec UNARY { NODE('-', $2); } | '~' e %prec UNARY { NODE('~', $2); };
string: SHORT | LONG;
varargs: DOTS { NODE('.'); };
body: '(' parameters ')' block END { NODE('B', $2, $4); };
parameters: %empty { NODE(','); } | varargs | names | names ',' varargs { NODE(',', $1, $3); };
table: '{' '}' { NODE('{'); } | '{' fields '}' { NODE('{', $2); } | '{' fields separator '}' { NODE('{', $2); };
field: '[' e ']' '=' e { NODE('=', $2, $5); } | NAME '=' e { NODE('=', $1, $3); } | e;
separator: ',' | ';';
fields: field | fields separator field { NODE(',', $1, $3); };
%%
#include LEXER

bool lua_arena_by_re2c(padded_text& text, arena& nodes) {
    building state{cursor(text), nodes};
    return yyparse(static_cast<cursor*>(&state)) == 0;
}
