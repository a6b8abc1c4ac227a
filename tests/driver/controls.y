// The grammar of controls_test.cpp, for Bison. Each action writes a letter, and each syntax error an E.
%require "3.0"
%define api.pure full
%define lr.type ielr
%param {std::string_view& rest}
%parse-param {std::string& log}

%code {
#include <string>
#include <string_view>

static int yylex(int*, std::string_view& rest) {
    if (rest.empty()) return 0;
    const char next = rest[0];
    rest.remove_prefix(1);
    return next;
}

static void yyerror(std::string_view&, std::string& log, const char*) { log += 'E'; }
}

%code requires {
#include <string>
#include <string_view>
}

%%
lines: %empty | lines line;
line: set ';' { log += 'l'; }
    | error ';' { log += 'r'; }
    | error '.' { log += 'k'; yyerrok; }
    | '[' error { log += 'c'; yyclearin; } ']' { log += 'b'; }
    | 'q' ';' { log += 'q'; YYACCEPT; }
    | 'x' ';' { log += 'X'; YYABORT; }
    | maybe ';';
maybe: 'm' { log += 'm'; yyclearin; } | 'm' 'm';
set: 'a' '=' '1' | 'a' '=' error { log += 'F'; YYERROR; };
%%

std::string by_bison(std::string_view input) {
    std::string log;
    yyparse(input, log);
    return log;
}
