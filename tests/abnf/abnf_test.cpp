#include <common/both_ways.hpp>

#include <rightmost/abnf.hpp>
#include <rightmost/tree.hpp>

#include <ostream>
#include <string>

namespace lr = rightmost;

namespace {

// As it would be pasted: indented, with CRLF, comments, a rule over several lines, and names in any case.
constexpr auto target = lr::abnf<"   ; Where to connect.\r\n"
                                 "   target = place [ \":\" 1*5digit ]  ; with a port\r\n"
                                 "   Place  = quad\r\n"
                                 "          / name\r\n"
                                 "\r\n"
                                 "   place  =/ %s\"@X\" %d33.33 0<nothing> / %i\"#x\" %b110000-110001\r\n"
                                 "   quad   = 3( 1*3DIGIT \".\" ) 1*3DIGIT\r\n"
                                 "   name   = 1*( ALPHA / DIGIT / \".\" / %xE9-20AC )\r\n">;
using parser = lr::parser<target, lr::glr>;

constexpr std::string_view kind_of_place(std::string_view text) {
    return lr::tree<parser>(text)->root().children()[0].children()[0].name();
}

constexpr lr::grammar quads{target, lr::start(lr::nonterminal<>{"quad"})};

} // namespace

TEST_CASE("the notation") {
    CHECK_BOTH_WAYS(parser::accepts("a.b:80") && !parser::accepts("a:123456") && !parser::accepts(""));
    CHECK_BOTH_WAYS(parser::accepts("@X!!") && !parser::accepts("@x!!") && parser::accepts("#X1") &&
                    !parser::accepts("#x2"));
    CHECK_BOTH_WAYS(parser::accepts("é€") && !parser::accepts("\xE9") && !parser::accepts("₭"));
}

TEST_CASE("the earlier alternative wins") {
    CHECK_BOTH_WAYS(kind_of_place("1.2.3.4:5") == "quad" && kind_of_place("1.2.3.4444") == "name");
    CHECK(lr::to_sexp(*lr::tree<parser>("a:1")) == R"((target (Place (name (ALPHA "a"))) ":" (DIGIT "1")))");
}

TEST_CASE("errors name rules, in a split too") {
    CHECK(parser::parse("a:x").error().to_string() == "1:3: unexpected character 'x'; expected DIGIT");
    CHECK(parser::parse("1.2 ").error().to_string() ==
          "1:4: unexpected character ' '; expected DIGIT, ALPHA, ':', '.', %xE9-20AC or end of input");
    CHECK(parser::parse("#x!").error().message() == "unexpected character '!'; expected %x30-31");
}

TEST_CASE("another start, with no conflict") {
    CHECK_BOTH_WAYS(lr::parser<quads>::accepts("1.22.333.4") && !lr::parser<quads>::accepts("a"));
}
