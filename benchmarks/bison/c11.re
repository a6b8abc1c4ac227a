#include "bison/cursor.hpp"
#include "c11/contenders.hpp"

static int yylex(YYSTYPE*, void* input) {
    cursor& place = *static_cast<cursor*>(input);
    for (const unsigned char *at = place.at, *marker = nullptr;;) {
        const unsigned char* const begin = at;
        /*!re2c
        re2c:define:YYCTYPE = "unsigned char";
        re2c:define:YYCURSOR = at;
        re2c:define:YYMARKER = marker;
        re2c:yyfill:enable = 0;

        hex = [0-9a-fA-F];
        power = [-+]? [0-9]+;
        long = "l" | "L" | "ll" | "LL";
        escape = [\\] (['"?\\abfnrtv0-7] | "x" hex | "u" hex{4} | "U" hex{8});

        !include "literals.re";
        [ \t-\r]+ | ("//" | "#") [^\r\n\x00]* | "/*" ([^*\x00] | "*"+ [^*/\x00])* "*"+ "/" { continue; }
        [A-Za-z_] [A-Za-z_0-9]* {
            place.at = at;
            const std::string_view name(reinterpret_cast<const char*>(begin), static_cast<std::size_t>(at - begin));
            return c11_types.is_type(name) ? TYPEDEF_NAME : IDENTIFIER;
        }
        ([1-9] [0-9]* | "0" [0-7]* | '0x' hex+) ([uU] long? | long [uU]?)? { place.at = at; return INTEGER_CONSTANT; }
        (([0-9]* "." [0-9]+ | [0-9]+ ".") ('e' power)? | [0-9]+ 'e' power | '0x' (hex* "." hex+ | hex+ "."?) 'p' power) [flFL]? {
            place.at = at;
            return FLOATING_CONSTANT;
        }
        [LuU]? ['] ([^'\\\r\n\x00] | escape)+ ['] { place.at = at; return CHARACTER_CONSTANT; }
        ("u8" | [LuU])? ["] ([^"\\\r\n\x00] | escape)* ["] { place.at = at; return STRING_LITERAL; }
        * { return at > place.end ? 0 : '@'; }
        */
    }
}

bool TARGET(padded_text& text) {
    cursor place(text);
    return yyparse(&place) == 0;
}
