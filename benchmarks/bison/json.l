%option reentrant noyywrap nounput noinput never-interactive nodefault prefix="json_scan"
%top{
#pragma push_macro("yylex")
#undef yylex
#define YY_DECL static int scan(yyscan_t yyscanner)
}
TAIL [\x80-\xBF]
WIDE [\xC2-\xDF]{TAIL}|\xE0[\xA0-\xBF]{TAIL}|[\xE1-\xEC\xEE\xEF]{TAIL}{2}|\xED[\x80-\x9F]{TAIL}|\xF0[\x90-\xBF]{TAIL}{2}|[\xF1-\xF3]{TAIL}{3}|\xF4[\x80-\x8F]{TAIL}{2}
%%
[ \t\r\n]+ ;
[][{}:,] return *yytext;
true|false|null return WORD;
-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)? return NUMBER;
\"([\x20\x21\x23-\x5B\x5D-\x7F]|{WIDE}|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*\" return STRING;
. return JSON_FLEX_UNDEF;
%%
#undef yylex
#pragma pop_macro("yylex")
static int yylex(YYSTYPE*, void* input) { return scan(input); }

// flex scans the text in place, which needs two NULs after it.
bool json_by_flex(padded_text& text) {
    yyscan_t scanner = nullptr;
    yylex_init(&scanner);
    yy_scan_buffer(text.data(), text.size() + 2, scanner);
    const bool valid = yyparse(scanner) == 0;
    yylex_destroy(scanner);
    return valid;
}
