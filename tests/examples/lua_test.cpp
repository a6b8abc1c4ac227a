#include <lua/lua.hpp>
#include <read_file.hpp>

#include <doctest/doctest.h>

#include <filesystem>
#include <string>
#include <string_view>

using namespace std::string_view_literals;

namespace {

std::string places_of_errors(std::string_view source) {
    std::string places;
    for (const lua::syntax_error& error : lua::parse(source).errors)
        places +=
            (places.empty() ? "" : " ") + std::to_string(error.line) + ":" + std::to_string(error.column);
    return places;
}

std::string first_error(std::string_view source) {
    const lua::chunk parsed = lua::parse(source);
    if (parsed.errors.empty()) return "no error";
    return std::to_string(parsed.errors[0].column) + ": " + parsed.errors[0].message;
}

std::string statements(std::string_view source) {
    const lua::chunk parsed = lua::parse(source);
    if (!parsed.errors.empty()) return first_error(source);
    std::string all;
    for (const lua::node& statement : parsed.tree->children)
        all += (all.empty() ? "" : " ") + to_string(statement);
    return all;
}

lua::node expression(std::string_view source) {
    lua::chunk parsed = lua::parse("return " + std::string(source));
    REQUIRE_MESSAGE(parsed.errors.empty(), source);
    return std::move(parsed.tree->children.at(0).children.at(0));
}

std::string shape(std::string_view source) { return to_string(expression(source)); }

} // namespace

TEST_CASE("each kind of statement has its shape") {
    CHECK(statements("") == "");
    CHECK(statements(";a.b, c[1] = 1, ...;;") == "(assign (list (field a b) (index c 1)) (list 1 ...))");
    CHECK(statements("local a <const>, b <close>, c = nil local d") ==
          "(local (list (attribute a const) (attribute b close) c) (list nil)) (local (list d))");
    CHECK(statements("::top:: do goto top end") == "(label top) (block (goto top))");
    CHECK(statements("while true do break end") == "(while true (block (break)))");
    CHECK(statements("repeat f() until done") == "(repeat (block (call f)) done)");
    CHECK(statements("if a then elseif b then f() elseif c then else return end") ==
          "(if a (block) (elseif b (block (call f))) (elseif c (block)) (block (return)))");
    CHECK(statements("for i = 1, 2 do end for i = 1, 2, 3 do end") ==
          "(for i 1 2 (block)) (for i 1 2 3 (block))");
    CHECK(statements("for k, v in next, t do end") == "(for-in (list k v) (list next t) (block))");
    CHECK(statements("function a.b:c(d, ...) return d, 1; end") ==
          "(define (method (field a b) c) (function (list d ...) (block (return d 1))))");
    CHECK(statements("local function f() end") == "(local-function f (function (list) (block)))");
}

TEST_CASE("calls, tables and functions have their shapes") {
    CHECK(shape("a:b 'c' {d} [[e]] (f, g).h") ==
          R"((field (call (call (call (call (method a b) "c") (table d)) "e") f g) h))");
    CHECK(shape("{1; a = 2, [3] = 4, a == 5,}") == R"((table 1 (pair "a" 2) (pair 3 4) (== a 5)))");
    CHECK(shape("(f())") == "(paren (call f))");
    CHECK(shape("function(...) end") == "(function (list ...) (block))");
}

TEST_CASE("operators have the manual's precedence") {
    CHECK(shape("a or b and c < d | e ~ f & g << h .. i + j * -k ^ l") ==
          "(or a (and b (< c (| d (~ e (& f (<< g (.. h (+ i (* j (- (^ k l))))))))))))");
    CHECK(shape("not a ^ b // c - d .. e >> f & g ~ h | i ~= j and k or l") ==
          "(or (and (~= (| (~ (& (>> (.. (- (// (not (^ a b)) c) d) e) f) g) h) i) j) k) l)");
    CHECK(shape("a - b + c") == "(+ (- a b) c)");
    CHECK(shape("a / b % c") == "(% (/ a b) c)");
    CHECK(shape("a <= b >= c > d") == "(> (>= (<= a b) c) d)");
    CHECK(shape("a .. b .. c") == "(.. a (.. b c))");
    CHECK(shape("a ^ b ^ c") == "(^ a (^ b c))");
    CHECK(shape("2 ^ -#a * ~b") == "(* (^ 2 (- (# a))) (~ b))");
}

TEST_CASE("a parenthesis continues the statement before it, even on a new line") {
    CHECK(statements("a = b\n(c)()") == "(assign (list a) (list (call (call b c))))");
    CHECK(statements("f()\n(g)()") == "(call (call (call f) g))");
    CHECK(statements("f();(g)()") == "(call f) (call (paren g))");
    CHECK(statements("a = 1 (g)()") == "(assign (list a) (list 1)) (call (paren g))");
}

TEST_CASE("numerals") {
    for (const std::string numeral :
         {"3", "3.", ".5", "314.16e-2", "34E+1", "0xBEBADA", "0x.1", "0xA.8P-4", "0X1p4"})
        CHECK(shape(numeral) == numeral);
    CHECK(shape("0xe+1") == "(+ 0xe 1)");
    CHECK(shape("1 ..2") == "(.. 1 2)");
    for (const std::string malformed : {"1x", "1..2", "1e", "1e+", "0x", "0x.p1", "1.2.3", "1_000", "1or 2"})
        CHECK(first_error("a = " + malformed).starts_with("5: unexpected malformed number"));
}

TEST_CASE("a string holds any bytes, and its escapes are decoded") {
    CHECK(expression("'\xFF\0\"é'"sv).text == "\xFF\0\"é"sv);
    CHECK(expression(R"("\a\b\f\n\r\t\v\\\"\'")").text == "\a\b\f\n\r\t\v\\\"'");
    CHECK(expression(R"('\0\65\0651\255\x41f')").text == "\0AA1\xFF"
                                                         "Af"sv);
    CHECK(expression(R"('\u{41}\u{7FF}\u{800}\u{0001F600}\u{7FFFFFFF}')").text ==
          "A\u07FF\u0800😀\xFD\xBF\xBF\xBF\xBF\xBF");
    CHECK(expression("'a\\z \n\t b\\\r\nc\\\n\rd'").text == "ab\nc\nd");
    CHECK(shape(R"('"\n\1\255')") == R"("\"\n\x01\xFF")");

    CHECK(first_error(R"(a = '\256')") == "5: a decimal escape is at most 255");
    CHECK(first_error(R"(a = '\u{10000000000000041}')") == "5: a \\u escape is at most 7FFFFFFF");
    for (const std::string bad : {R"('\q')", R"('\x4')", R"('\u{}')", "'open", "'two\nlines"})
        CHECK(places_of_errors("a = " + bad).starts_with("1:5"));
}

TEST_CASE("long brackets close only at their own level") {
    CHECK(expression("[==[]] ]=] ]===] \\n]]==]").text == "]] ]=] ]===] \\n]");
    CHECK(expression("[[]]").text == "");
    CHECK(expression("[[\r\n\na\r\nb\rc\n\r]]").text == "\na\nb\nc\n");
    CHECK(statements("--[=[ ]] \n ]=] f() --[= \xFF\n g() --") == "(call f) (call g)");
    CHECK(first_error("a = [=[ ]] b = = \n c = = ") == "5: unfinished long string");
    CHECK(places_of_errors("a = [=[ ]] f() g()\n c = = ") == "1:5");
    CHECK(first_error("f() --[[ ]") == "5: unfinished long comment");
    CHECK(first_error("a = [== [ ]==]") == "5: invalid long string delimiter");
}

TEST_CASE("only a first line may start with #") {
    CHECK(statements("#!/usr/bin/lua\nf()") == "(call f)");
    CHECK(statements("#!/usr/bin/lua\rf()") == "(call f)");
    CHECK(statements("# alone") == "");
    CHECK(places_of_errors("#!lua\n# again") == "2:1");
}

TEST_CASE("what is not Lua is rejected at its place") {
    CHECK(places_of_errors("a") == "1:2");
    CHECK(places_of_errors("f() = 1") == "1:5");
    CHECK(places_of_errors("(a) = 1") == "1:5");
    CHECK(places_of_errors("return 1 f()") == "1:10");
    CHECK(places_of_errors("a = {,}") == "1:6");
    CHECK(places_of_errors("a = b != c") == "1:7");
    CHECK(places_of_errors("local end") == "1:7");
    CHECK(places_of_errors("function f(..., a) end") == "1:15");
    CHECK(places_of_errors("do\r\n  f()\r\n") == "3:1");
    CHECK(first_error("local a <static>") == "7: unknown attribute 'static'; expected 'const' or 'close'");
}

TEST_CASE("recovery finds each faulty statement, and keeps the others") {
    constexpr std::string_view source = "first()\n"
                                        "do a = 1 ) ) b = 2\n"
                                        "end\n"
                                        "if a == then\n"
                                        "  f() b = = c.d + 1\n"
                                        "end\n"
                                        "for i = 1 do f(i)\n"
                                        "end\n"
                                        "function g(a b) f()\n"
                                        "end\n"
                                        "last()\n";
    CHECK(places_of_errors(source) == "2:10 4:9 5:11 7:11 9:14");
    const lua::chunk parsed = lua::parse(source);
    REQUIRE(parsed.tree.has_value());
    CHECK(to_string(*parsed.tree) == "(block (call first) "
                                     "(block (assign (list a) (list 1)) (error) (assign (list b) (list 2))) "
                                     "(if (error) (block (call f) (error))) "
                                     "(error (block (call f i))) "
                                     "(define g (function (error) (block (call f)))) "
                                     "(call last))");
}

TEST_CASE("a long chain is built, printed and destroyed without recursion") {
    std::string source = "1";
    for (int i = 0; i < 100'000; ++i) source += "+1";
    CHECK(shape(source).size() == 1 + 100'000 * "(+  1)"sv.size());
}

TEST_CASE("nesting past the parser's limit is an error") {
    CHECK(first_error("a = " + std::string(100'000, '{')).ends_with("deeper than the limit of 10000"));
}

#ifdef PENLIGHT_DIR
TEST_CASE("every file of Penlight parses") {
    int files = 0;
    for (const auto& entry : std::filesystem::directory_iterator(PENLIGHT_DIR)) {
        if (entry.path().extension() != ".lua") continue;
        CHECK_MESSAGE(places_of_errors(read_file(entry.path().c_str()).value()) == "", entry.path());
        ++files;
    }
    CHECK(files >= 30);
}
#endif
