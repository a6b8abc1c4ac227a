#include "bison/cursor.hpp"

static int yylex(YYSTYPE* value, void* input) {
    cursor& place = *static_cast<cursor*>(input);
    for (const unsigned char *at = place.at, *marker = nullptr;;) {
        const auto* const begin = reinterpret_cast<const char*>(at);
        /*!re2c
        re2c:define:YYCTYPE = "unsigned char";
        re2c:define:YYCURSOR = at;
        re2c:define:YYMARKER = marker;
        re2c:yyfill:enable = 0;

        [ \t-\r]+ { continue; }
        [-+*/()] { place.at = at; return at[-1]; }
        [0-9]+ ("." [0-9]+)? ([eE] [-+]? [0-9]+)? {
            place.at = at;
            return std::from_chars(begin, reinterpret_cast<const char*>(at), *value).ec == std::errc{} ? NUMBER : CALCULATOR_RE2C_UNDEF;
        }
        * { return at > place.end ? CALCULATOR_RE2C_EOF : CALCULATOR_RE2C_UNDEF; }
        */
    }
}

std::optional<double> calculate_by_re2c(padded_text& text) {
    cursor place(text);
    double value = 0;
    return yyparse(&place, &value) == 0 ? std::optional(value) : std::nullopt;
}
