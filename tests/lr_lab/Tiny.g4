/** A small language with most of what ANTLR's notation has. */
grammar Tiny;
options { caseInsensitive = true; }

program : statement* EOF ;
statement : 'if' test=value 'then' statement ('else' statement)? # branch
          | 'say' items+=value (',' items+=value)* ';'          # say
          ;
value : NAME | NUMBER | '(' value ')'
      | value '!'
      | <assoc=right> value '^' value
      | '-' value
      | '(' NAME ')' value
      | left=value op=('*' | '/') right=value
      | value ('+' | '-') value
      | value 'is' 'odd'
      | 'not' value
      | value 'and' value
      ;

NAME : LETTER (LETTER | [0-9])* ;
NUMBER : '0'..'9'+ ;
fragment LETTER : [a-z\p{Lo}_] ;
NOTE : '/*' (NOTE | .)*? '*/' -> channel(HIDDEN) ;
BLANK : [ \t\r\n]+ -> skip ;
