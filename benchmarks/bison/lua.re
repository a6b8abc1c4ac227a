#include "bison/cursor.hpp"

#define GIVE(token) { place.at = at; return token; }

static int yylex(YYSTYPE*, void* input) {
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
        "--[" "="* "[" { if ((at = past_brackets(begin + 2)) == begin + 2) return LUA_RE2C_UNDEF; continue; }
        "[" "="* "[" { at = past_brackets(begin); GIVE(at == begin ? LUA_RE2C_UNDEF : LONG) }
        ["] ([^"\\\r\n\x00] | escape)* ["] | ['] ([^'\\\r\n\x00] | escape)* ['] { GIVE(SHORT) }
        numeral { GIVE(NUMERAL) }
        numeral [.A-Za-z_] { return LUA_RE2C_UNDEF; }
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
        [A-Za-z_] [A-Za-z_0-9]* { GIVE(NAME) }
        [-+*/%^#&~|<>=(){}[\];:,.] { GIVE(at[-1]) }
        * { return at > place.end ? LUA_RE2C_EOF : LUA_RE2C_UNDEF; }
        */
    }
}

bool lua_by_re2c(padded_text& text) {
    cursor place(text);
    return yyparse(&place) == 0;
}
