%top{
#include <stdlib.h>
}
%{
#include "parser.h"
#define GIVE(name) { return T_##name; }
%}
%option noyywrap stack case-insensitive
%x comment quoted
%s inner

digit   [[:digit:]]
word    [a-z_][a-z_0-9]*
%%
    /* Of equal matches the first wins, even a skip. */
rem                 ;
from                GIVE(FROM)
{word}/" "*":"      return T_LABEL;
{word}              { yylval.number = yyleng; return T_NAME; }
^"#"[^\n]*$         return(T_DIRECTIVE);
{digit}+/".."       |
{digit}+            {
                        yylval.number = atoi(yytext); /* } */
                        return T_NUMBER;
                    }
{digit}+"."{digit}* return T_REAL;
".."                return T_DOTS;
"!="|"<>"           return T_UNEQUAL;
"~"                 return T_UNEQUAL;
"/*"                yy_push_state(comment);
<comment>{
    "/*"            yy_push_state(comment);
    "*/"            { yy_pop_state(); }
    [^*/]*          // This may match nothing.
    <<EOF>>         return T_UNKNOWN;
}
\"                  { yy_push_state(quoted); return T_OPEN; }
<quoted>\"          { yy_pop_state(); return T_CLOSE; }
<quoted>"{"         { yy_push_state(inner); return '{'; }
<quoted>(\\.|[^\\"{])+  return T_TEXT;
<inner>"}"          { yy_pop_state(); return '}'; }
"__END__\n"         yyterminate();
[ \t\n]+
<*>[[:punct:]]{-}[*/@]  return yytext[0];
%%
