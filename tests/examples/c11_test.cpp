#include <c11/c11.hpp>
#include <read_file.hpp>

#include <doctest/doctest.h>

#include <string>
#include <string_view>

namespace {

std::string verdict(std::string_view source) {
    const auto error = c11::find_error(source);
    if (!error) return "ok";
    return std::to_string(error->line) + ":" + std::to_string(error->column) + ": " + error->message;
}

// The source has an @ where its error is.
bool fails_at_mark(std::string source) {
    const std::size_t mark = source.find('@');
    return verdict(source.erase(mark, 1)).starts_with("1:" + std::to_string(mark + 1) + ":");
}

// What T is at the @ of the source, after `typedef int T;`. Each probe is a statement only in one meaning.
std::string meaning_of_t(std::string_view source) {
    const auto parses_with = [&](std::string_view probe) {
        return !c11::find_error("typedef int T; " + std::string(source).replace(source.find('@'), 1, probe));
    };
    const bool type = parses_with("T declared;");
    const bool object = parses_with("T++;");
    return type == object ? "unclear" : type ? "type" : "object";
}

std::string meaning_in_body(const std::string& body) { return meaning_of_t("void f(void) { " + body + " }"); }

} // namespace

TEST_CASE("a file with the C library's headers parses") {
    const std::string source = read_file(C11_SAMPLE).value();
    REQUIRE(source.find("snprintf") != std::string::npos);
    CHECK(verdict(source) == "ok");
}

TEST_CASE("declarations of every form parse") {
    for (const std::string_view source : {
             "int a, *b = 0, c[2][3] = {{1}, [1][2] = 2,}, (*d)(void), *const *volatile e();",
             "long typedef unsigned U; const U static u; U const v; extern _Thread_local U w;",
             "_Alignas(8) _Alignas(long) char c; _Static_assert(1, \"a\" L\"b\"); _Noreturn inline void "
             "f(void);",
             "_Atomic int a; _Atomic(int) b; int _Atomic c; int *_Atomic d; float _Imaginary e; _Bool f;",
             "struct s; struct s { int a : 1, : 2; struct { int b; }; const _Alignas(4) int c[]; } x = {.b = "
             "1};",
             "union u { int a; }; enum e { a, b = a + 1, }; enum e x; enum { c } y;",
             "void f(int a[static 1], int b[const static 1], int c[static const 1], int d[*], int e[const "
             "*], ...);",
             "void f(int[], int[const 1], int (*)[*], int (), int (*(*)(int))[static 1], int *const, "
             "register int);",
             "int f(a, b) int a; char *b; { return a; } int g(c) { return c; } int (h)() {}",
             "int a<:2:> = <%1, 2%>;",
             "int caf\\u00E9, café, \\U0001F600;",
             "# 1 \"a.c\"\n#pragma once\nint /* \xFF **/ a; // b\r\n",
         })
        CHECK_MESSAGE(verdict(source) == "ok", source);
}

TEST_CASE("expressions and statements of every form parse") {
    for (const std::string body : {
             "a = b ? c, d : e ? f : g; a *= b /= c %= d += e -= f <<= g >>= h &= i ^= j |= k;",
             "a || b && c | d ^ e & f == g != h < i > j <= k >= l << m >> n + o - p * q / r % s;",
             "a+++b; - -a; !~*&a; --a; a--; a[1](2, 3)().b->c;",
             "sizeof a; sizeof(a); sizeof(int) * 2; sizeof(int){1}; _Alignof(int[2]); (int)(char)-a; "
             "(int[]){1}[0];",
             "_Generic(a, int: 1, const char*: 2, default: 3)(4);",
             "0, 017, 0xFul, 1LLU, 1u, 1., .1f, 1e+1L, 09.5, 0x1p-2, 0x.8P1f;",
             R"('a', L'\'', u'\x41', U'\u00E9', '\0', 'ab', "" u8"\"\?\101" U"é";)",
             "if (a) if (b) c; else d; else if (e) ; switch (a) { case 1: default: l: break; }",
             "for (;;) continue; for (a; b; c) goto l; for (int i = 0, j;;) return; do ; while (0); while "
             "(a) {}",
         })
        CHECK_MESSAGE(verdict("void f(void) { " + body + " }") == "ok", body);
}

TEST_CASE("a typedef name can be declared anew in a block") {
    CHECK(meaning_in_body("@") == "type");
    CHECK(meaning_in_body("int T; @") == "object");
    CHECK(meaning_in_body("T T; @") == "object");
    CHECK(meaning_in_body("const T a = 1, (*T)[2]; @") == "object");
    CHECK(meaning_in_body("unsigned const T; { @ }") == "object");
    CHECK(meaning_in_body("{ int T; } @") == "type");
    CHECK(meaning_in_body("int T; { typedef char a, *T; @ }") == "type");
    CHECK(meaning_in_body("int T; { char typedef T; } @") == "object");
    CHECK(meaning_of_t("void f(void) { int T; } @") == "type");
}

TEST_CASE("a name is in scope from the end of its declarator") {
    CHECK(verdict("typedef int T; void f(void) { int T[sizeof(T*)], a = T + 1; }") == "ok");
    CHECK(verdict("typedef int T; void f(void) { int T = T + 1; }") == "ok");
    CHECK(verdict("typedef int T, A[sizeof(T*)], F(T*);") == "ok");
}

TEST_CASE("a prototype's parameters end with it, and a definition's with its body") {
    CHECK(meaning_of_t("void f(int T); @") == "type");
    CHECK(meaning_of_t("void f(int T) { @ }") == "object");
    CHECK(meaning_of_t("void f(T T) {} @") == "type");
    CHECK(meaning_of_t("void f(void g(int T)) { @ }") == "type");
    CHECK(meaning_of_t("void (*f(int T))(int a) { @ }") == "object");
    CHECK(meaning_of_t("void (*f(int a))(int T) { @ }") == "type");
    CHECK(meaning_of_t("void ((f)(enum { T } a)) { @ }") == "object");
    CHECK(meaning_of_t("void f(a) T a; { @ }") == "type");
    CHECK(verdict("typedef int T; void f(int T, int a[T + 1]), g(T);") == "ok");
    CHECK(fails_at_mark("typedef int T; void f(int T, @T a);"));
}

TEST_CASE("in a parameter, a typedef name in parentheses is a type") {
    CHECK(meaning_of_t("void f(int (T)) { @ }") == "type");
    CHECK(meaning_of_t("void f(int (*T)) { @ }") == "object");
    CHECK(meaning_in_body("int (T); @") == "object");
}

TEST_CASE("selection and iteration statements are scopes") {
    CHECK(meaning_in_body("for (int T;;) @") == "object");
    CHECK(meaning_in_body("for (int T;;) ; @") == "type");
    CHECK(meaning_in_body("if (sizeof(enum { T })) ; else @") == "object");
    CHECK(meaning_in_body("if (a) (enum { T })0; else { @ }") == "type");
    CHECK(meaning_in_body("switch (sizeof(enum { T })) {} @") == "type");
    CHECK(meaning_in_body("while (sizeof(enum { T })) ; @") == "type");
    CHECK(meaning_in_body("do ; while (sizeof(enum { T })); @") == "type");
    CHECK(verdict("typedef int T; void f(void) { do (enum { T })0; while ((T)1); }") == "ok");
}

TEST_CASE("the token that shows that an if has no else is outside its scopes") {
    CHECK(meaning_in_body("if (sizeof(enum { T })) ; @") == "type");
    CHECK(meaning_in_body("for (int T;;) if (a) ; @") == "type");
    CHECK(meaning_in_body("for (int T;;) l: if (a) if (b) {} else if (c) {} @") == "type");
    CHECK(meaning_in_body("for (int T;;) if (a) if (b) ; else @") == "object");
    CHECK(meaning_in_body("for (int T;;) { if (a) ; @ }") == "object");
    CHECK(meaning_in_body("if (a) ; for (int T;;) @") == "object");
}

TEST_CASE("an enumerator hides a typedef name, from the end of its value") {
    CHECK(meaning_in_body("enum { T = (T)1, U = T + 1 }; @") == "object");
    CHECK(meaning_in_body("struct { enum { T } e; } s; @") == "object");
    CHECK(meaning_in_body("(enum { T })0; @") == "object");
}

TEST_CASE("members, tags and labels hide nothing") {
    CHECK(meaning_in_body("struct T { T T; unsigned T : 1; const T : 2; } s = {.T = 1}; s.T = p->T; @") ==
          "type");
    CHECK(meaning_in_body("enum T { a }; union T* p; @") == "type");
    CHECK(meaning_in_body("T: goto T; @") == "type");
}

TEST_CASE("what is not C11 is rejected at its place") {
    for (const std::string source : {
             "@",
             "@a;",
             "@;",
             "int a = 1 @int b;",
             "int a[2@;",
             "int a = {@};",
             "struct s {@};",
             "enum e {@};",
             "int f(int a, @);",
             "int f(@...);",
             "typedef int T; int a = @T;",
             "int a = 0@8;",
             "int a = @'';",
             R"(char* s = @"\q";)",
             "int a; @/* open",
             "void f(void) { a + b @= c; }",
             "void f(void) { l: @int a; }",
             "void f(void) { if (a) ; else @else; }",
             "void f(void) { a @b; }",
             "void f(void) { (@{ 1; }); }",
             "void f(void) { int g(void) @{} }",
             "void f(void) {@",
         })
        CHECK_MESSAGE(fails_at_mark(source), source);
}

TEST_CASE("common slips are named") {
    CHECK(verdict("int a\nint b;") == "1:5: this declaration lacks its ';'");
    CHECK(verdict("int f(void)\nint g(void);") == "1:5: this declaration lacks its ';'");
    CHECK(verdict("int (*f)(void) {}") == "1:7: only a function can have a body");
    CHECK(verdict("int a;\r\n#include <a.h>") ==
          "2:1: a preprocessing directive; run the file through cc -E first");
}
