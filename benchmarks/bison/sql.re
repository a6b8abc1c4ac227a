#include "bison/cursor.hpp"
#include "sql/contenders.hpp"

static int yylex(YYSTYPE*, void* input) {
    cursor& place = *static_cast<cursor*>(input);
    for (const unsigned char *at = place.at, *marker = nullptr;;) {
        /*!re2c
        re2c:define:YYCTYPE = "unsigned char";
        re2c:define:YYCURSOR = at;
        re2c:define:YYMARKER = marker;
        re2c:yyfill:enable = 0;

        !include "literals.re";
        [ \t-\r]+ | "--" [^\n\x00]* { continue; }
        [A-Za-z_] [A-Za-z_0-9]* | ["] [^"\x00]* ["] { place.at = at; return IDENTIFIER; }
        [0-9]+ ("." [0-9]*)? ([eE] [-+]? [0-9]+)? { place.at = at; return NUMBER; }
        (['] [^'\x00]* ['])+ { place.at = at; return STRING; }
        * { return at > place.end ? SQL_RE2C_EOF : SQL_RE2C_UNDEF; }
        */
    }
}

bool sql_by_re2c(padded_text& text) {
    cursor place(text);
    return yyparse(&place) == 0;
}
