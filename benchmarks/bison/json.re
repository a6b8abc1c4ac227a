#include "bison/cursor.hpp"

static int yylex(YYSTYPE*, void* input) {
    cursor& place = *static_cast<cursor*>(input);
    for (const unsigned char *at = place.at, *marker = nullptr;;) {
        /*!re2c
        re2c:define:YYCTYPE = "unsigned char";
        re2c:define:YYCURSOR = at;
        re2c:define:YYMARKER = marker;
        re2c:yyfill:enable = 0;

        tail = [\x80-\xBF];
        wide = [\xC2-\xDF] tail | [\xE0] [\xA0-\xBF] tail | [\xE1-\xEC\xEE\xEF] tail{2} | [\xED] [\x80-\x9F] tail
             | [\xF0] [\x90-\xBF] tail{2} | [\xF1-\xF3] tail{3} | [\xF4] [\x80-\x8F] tail{2};
        plain = [\x20\x21\x23-\x5B\x5D-\x7F];

        [ \t\r\n]+ { continue; }
        [[\]{}:,] { place.at = at; return at[-1]; }
        "true" | "false" | "null" { place.at = at; return WORD; }
        "-"? ("0" | [1-9][0-9]*) ("." [0-9]+)? ([eE] [-+]? [0-9]+)? { place.at = at; return NUMBER; }
        ["] (plain | wide | [\\] ["\\/bfnrt] | [\\] "u" [0-9a-fA-F]{4})* ["] { place.at = at; return STRING; }
        * { return at > place.end ? JSON_RE2C_EOF : JSON_RE2C_UNDEF; }
        */
    }
}

bool json_by_re2c(padded_text& text) {
    cursor place(text);
    return yyparse(&place) == 0;
}
