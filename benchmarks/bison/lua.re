#include "bison/cursor.hpp"

#define GIVE(token) { place.at = at; return token; }
#define GIVE_TEXT(token) { keep_text(*value, input, begin, at); GIVE(token) }

static int yylex(YYSTYPE* value, void* input) {
    cursor& place = *static_cast<cursor*>(input);
    for (const unsigned char *at = place.at, *marker = nullptr;;) {
        const unsigned char* const begin = at;
        const auto past_brackets = [&](const unsigned char* from) {
            return from + lua::bracketed_length({reinterpret_cast<const char*>(from), static_cast<std::size_t>(place.end - from)});
        };
        /*!re2c
        re2c:define:YYCTYPE = "unsigned char";
        re2c:define:YYCURSOR = at;
        re2c:define:YYMARKER = marker;
        re2c:yyfill:enable = 0;

        hex = [0-9a-fA-F];
        numeral = ([0-9]+ ("." [0-9]*)? | "." [0-9]+) ([eE] [-+]? [0-9]+)?
                | '0x' (hex+ ("." hex*)? | "." hex+) ([pP] [-+]? [0-9]+)?;
        escape = [\\] ([abfnrtv\\"'0-9] | "\r" "\n"? | "\n" "\r"? | "z" [ \t-\r]* | "x" hex{2} | "u{" hex+ "}");

        [ \t-\r]+ { continue; }
        "--" ([^[\r\n\x00] [^\r\n\x00]* | "[" "="* ([^=[\r\n\x00] [^\r\n\x00]*)?)? { continue; }
        "--[" "="* "[" { if ((at = past_brackets(begin + 2)) == begin + 2) return NO_TOKEN; continue; }
        "[" "="* "[" { at = past_brackets(begin); GIVE_TEXT(at == begin ? NO_TOKEN : LONG) }
        ["] ([^"\\\r\n\x00] | escape)* ["] | ['] ([^'\\\r\n\x00] | escape)* ['] { GIVE_TEXT(SHORT) }
        numeral { GIVE_TEXT(NUMERAL) }
        numeral [.A-Za-z_] { return NO_TOKEN; }
        "and" { GIVE(AND) }
        "break" { GIVE(BREAK) }
        "do" { GIVE(DO) }
        "else" { GIVE(ELSE) }
        "elseif" { GIVE(ELSEIF) }
        "end" { GIVE(END) }
        "false" { GIVE(FALSE) }
        "for" { GIVE(FOR) }
        "function" { GIVE(FUNCTION) }
        "goto" { GIVE(GOTO) }
        "if" { GIVE(IF) }
        "in" { GIVE(IN) }
        "local" { GIVE(LOCAL) }
        "nil" { GIVE(NIL) }
        "not" { GIVE(NOT) }
        "or" { GIVE(OR) }
        "repeat" { GIVE(REPEAT) }
        "return" { GIVE(RETURN) }
        "then" { GIVE(THEN) }
        "true" { GIVE(TRUE) }
        "until" { GIVE(UNTIL) }
        "while" { GIVE(WHILE) }
        "::" { GIVE(LABEL) }
        "..." { GIVE(DOTS) }
        ".." { GIVE(CONCAT) }
        "<=" { GIVE(LE) }
        ">=" { GIVE(GE) }
        "~=" { GIVE(NE) }
        "==" { GIVE(EQ) }
        "<<" { GIVE(SHL) }
        ">>" { GIVE(SHR) }
        "//" { GIVE(IDIV) }
        [A-Za-z_] [A-Za-z_0-9]* { GIVE_TEXT(NAME) }
        [-+*/%^#&~|<>=(){}[\];:,.] { GIVE(at[-1]) }
        * { return at > place.end ? END_OF_TEXT : NO_TOKEN; }
        */
    }
}
