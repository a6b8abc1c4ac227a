#include "built_lexer.hpp"

#include <doctest/doctest.h>

#include <cctype>
#include <random>

using namespace std::string_view_literals;

namespace {

std::string utf8_of(int code_point) {
    const detail::encoded bytes = detail::encode_utf8(code_point);
    std::string text;
    for (int i = 0; i < bytes.size; ++i) text += static_cast<char>(bytes.bytes[i]);
    return text;
}

std::string escape_of(int code_point) {
    std::string text = "\\u{";
    detail::write_number(text, static_cast<unsigned>(code_point), 16);
    return text + "}";
}

bool is_surrogate(int code_point) { return code_point >= 0xD800 && code_point <= 0xDFFF; }

using ranges = std::vector<std::pair<int, int>>;

void extend(ranges& all, int code_point) {
    if (all.empty() || all.back().second != code_point - 1) all.emplace_back(code_point, code_point);
    all.back().second = code_point;
}

// Walks every path of the DFA of a class. A path that is not one well-formed character gives -1.
void collect(const detail::dfa& states, int state, char (&path)[5], std::size_t length, ranges& found) {
    if (states.accepts[state] != 0 || length == 4) {
        const detail::decoded read = detail::decode_utf8(path, length);
        const bool whole = read.valid && static_cast<std::size_t>(read.size) == length &&
                           states.first_edge[state] == states.first_edge[state + 1];
        return extend(found, whole ? read.code_point : -1);
    }
    for (int byte = 0; byte < 256; ++byte) {
        path[length] = static_cast<char>(byte);
        if (const int next = next_state(states, state, byte)) collect(states, next, path, length + 1, found);
    }
}

ranges members_of(std::string_view pattern, int flags = 0) {
    const built_lexer lexer(pattern, flags);
    REQUIRE(lexer.refusal() == "");
    char path[5]{};
    ranges found;
    collect(lexer.states(), lexer.states().start[0], path, 0, found);
    return found;
}

std::string first_line(std::string_view text) { return std::string(text.substr(0, text.find('\n'))); }

} // namespace

TEST_CASE("a class matches the UTF-8 of its members, among all code points, and nothing malformed") {
    CHECK(members_of(".") == ranges{{0, 9}, {11, 0xD7FF}, {0xE000, 0x10FFFF}});
    CHECK(members_of(R"([^\x00-\x7Eé\u0800\u{FFFF}-\u{10FFC0}])") ==
          ranges{{0x7F, 0xE8}, {0xEA, 0x7FF}, {0x801, 0xD7FF}, {0xE000, 0xFFFE}, {0x10FFC1, 0x10FFFF}});
    CHECK(members_of(R"([\uD7FE-\uE001])") == ranges{{0xD7FE, 0xD7FF}, {0xE000, 0xE001}});
    CHECK(members_of("[α-ω😀]") == ranges{{0x3B1, 0x3C9}, {0x1F600, 0x1F600}});
    CHECK(members_of(R"(\xE9)") == ranges{{0xE9, 0xE9}});
}

TEST_CASE("random ranges around the places where UTF-8 carries") {
    std::mt19937 random(4);
    constexpr int carries[]{0x80, 0x100, 0x800, 0x1000, 0xD800, 0xE000, 0x10000, 0x11000, 0x40000, 0x10F000};
    for (int round = 0; round < 60; ++round) {
        std::string pattern = "[";
        ranges wanted;
        for (const int carry : carries) {
            const int low = carry - static_cast<int>(random() % 70);
            const int high = carry + static_cast<int>(random() % (round % 10 == 0 ? 4096 : 70));
            if (random() % 2 == 0 || (!wanted.empty() && low <= wanted.back().second)) continue;
            if (is_surrogate(low) && is_surrogate(high)) continue;
            pattern += escape_of(is_surrogate(low) ? 0xE000 : low) + "-" +
                       escape_of(is_surrogate(high) ? 0xD7FF : high);
            for (int member = low; member <= high; ++member)
                if (!is_surrogate(member)) extend(wanted, member);
        }
        CAPTURE(pattern);
        REQUIRE(members_of(pattern + "]") == wanted);
    }
}

TEST_CASE("a match stops before malformed UTF-8") {
    const built_lexer lexer(R"((\S|[^a])+)");
    for (const std::string_view bad : {"\x80", "\xC0\xAF", "\xC3", "\xE0\x9F\xBF", "\xED\xA0\x80", "\xE2\x82",
                                       "\xF0\x8F\xBF\xBF", "\xF4\x90\x80\x80", "\xFF"})
        CHECK(lexer.longest("é" + std::string(bad) + "z").length == 2);
}

TEST_CASE("a repeat applies to a whole character") {
    CHECK(built_lexer("é{2}").matches("éé"));
    CHECK(built_lexer(".{3}").longest("aé😀€").length == 7);
}

TEST_CASE("a pattern over bytes matches any byte") {
    CHECK(built_lexer(R"([^\n]+)", detail::matches_bytes).matches("\0\xFF\xC3"sv));
    CHECK(built_lexer(".", detail::matches_bytes).longest("é").length == 1);
    CHECK(built_lexer(R"(\xE9\W)", detail::matches_bytes).matches("\xE9\x80"));
    CHECK_FALSE(built_lexer(R"(\xE9)", detail::matches_bytes).matches("é"));
    CHECK(built_lexer("é", detail::matches_bytes).matches("é"));

    const built_lexer any_case(R"(a\xE9)", detail::matches_bytes | detail::ignores_case);
    CHECK(any_case.matches("A\xE9"));
    CHECK_FALSE(any_case.matches("A\xC9"));
}

TEST_CASE("ignore_case folds beyond ASCII, but never into it") {
    const int fold = detail::ignores_case;
    CHECK(built_lexer("éÇжǆ𐐨", fold).matches("ÉçЖǅ𐐀"));
    for (const std::string_view sigma : {"Σ", "σ", "ς"})
        CHECK(members_of(sigma, fold) == ranges{{0x3A3, 0x3A3}, {0x3C2, 0x3C3}});
    CHECK(members_of("[ā-ă]", fold) == ranges{{0x100, 0x103}});
    CHECK(members_of("[а-я]", fold).front() == std::pair{0x410, 0x44F});
    CHECK(members_of("k", fold) == ranges{{'K', 'K'}, {'k', 'k'}});
    CHECK(members_of("×", fold) == ranges{{0xD7, 0xD7}});
    CHECK_FALSE(built_lexer("[^é]", fold).matches("É"));
}

TEST_CASE("ignore_case matches both sides of every folding") {
    for (const detail::folding_run& run : detail::folding_runs) {
        const built_lexer lexer(escape_of(run.first) + escape_of(run.last + run.shift), detail::ignores_case);
        CHECK(lexer.matches(utf8_of(run.first + run.shift) + utf8_of(run.last)));
    }
}

TEST_CASE("named classes and class escapes are those of the C locale") {
    const std::pair<std::string_view, int (*)(int)> classes[]{
        {"[[:alpha:]]", isalpha}, {"[[:digit:]]", isdigit},   {"[[:alnum:]]", isalnum},
        {"[[:upper:]]", isupper}, {"[[:lower:]]", islower},   {"[[:space:]]", isspace},
        {"[[:blank:]]", isblank}, {"[[:print:]]", isprint},   {"[[:punct:]]", ispunct},
        {"[[:graph:]]", isgraph}, {"[[:xdigit:]]", isxdigit}, {"[[:cntrl:]]", iscntrl},
        {"\\d", isdigit},         {"\\s", isspace},           {"[^\\W_]", isalnum},
        {"[^\\S]", isspace}};
    for (const auto& [pattern, has] : classes) {
        ranges wanted;
        for (int code = 0; code < 0x80; ++code)
            if (has(code) != 0) extend(wanted, code);
        const std::string_view shown = pattern;
        CHECK_MESSAGE(members_of(pattern) == wanted, shown);
    }
}

TEST_CASE("escapes, and characters that need none") {
    CHECK(built_lexer(R"(\a\e\f\n\r\t\v\0\x41\u0042\u{43})").matches("\a\x1B\f\n\r\t\v\0ABC"sv));
    CHECK(built_lexer(R"(\^\$\.\*\+\?\(\)\[\]\{\}\|\\\/\-\")").matches(R"(^$.*+?()[]{}|\/-")"));
    CHECK(built_lexer("]}-").matches("]}-"));
    CHECK(built_lexer(R"([-^$.*+?(){}|[\]]+)").matches("-^$.*+?(){}|[]"));
}

TEST_CASE("each mistake in a pattern is refused with its offset and cause") {
    const struct {
        std::string_view pattern;
        int offset;
        std::string_view cause;
        int flags = 0;
    } mistakes[]{
        {"x[0-9a-f", 1, "the '[' is never closed"},
        {"[a-", 0, "the '[' is never closed"},
        {"[9-0]+", 1, "the range is out of order"},
        {"[a-\\d]", 1, "a range needs a single character at each end"},
        {"[\\w-z]", 1, "a range needs a single character at each end"},
        {"a[]", 1, "the class is empty; write a literal ']' as \\]"},
        {"a[^\\s\\S]", 1, "the class matches no character"},
        {"[[:word:]]", 1, "unknown class name; write a literal '[' as \\["},
        {"a(b(c)", 1, "the '(' is never closed"},
        {"ab)", 2, "the ')' closes no group"},
        {"a(?=b(?!c))", 5, "lookaheads do not nest"},
        {"(?<!b)a", 0, "lookbehind is not supported"},
        {"(?x)a", 0, "the flags are i and s"},
        {"a(?i)+", 5, "there is nothing to repeat; a backslash makes the character literal"},
        {"a(?/b)c", 1,
         "a trailing context stands at the end of a pattern, and follows all of it; put alternatives in a "
         "group"},
        {"a|b(?/c)", 3,
         "a trailing context stands at the end of a pattern, and follows all of it; put alternatives in a "
         "group"},
        {"a(\\b|b)*", 7, "the repeated part has an assertion, and may match no character"},
        {"(?<name>a)", 0, "this kind of group is not supported"},
        {"+", 0, "there is nothing to repeat; a backslash makes the character literal"},
        {"a|*", 2, "there is nothing to repeat; a backslash makes the character literal"},
        {"a(*)", 2, "there is nothing to repeat; a backslash makes the character literal"},
        {"a+??", 3, "a repeat of a repeat needs a group"},
        {"a++", 2, "possessive repeats are not supported"},
        {"a+{2}", 2, "a repeat of a repeat needs a group"},
        {"a{", 1, "a repeat is {m}, {m,} or {m,n}; write a literal '{' as \\{"},
        {"a{,2}", 1, "a repeat is {m}, {m,} or {m,n}; write a literal '{' as \\{"},
        {"a{1,x}", 1, "a repeat is {m}, {m,} or {m,n}; write a literal '{' as \\{"},
        {"a{1001}", 1, "the repeat is past the limit of 1000"},
        {"a{3,2}", 1, "the counts of the repeat are out of order"},
        {"a\\", 1, "the pattern ends in a backslash"},
        {"[a\\", 2, "the pattern ends in a backslash"},
        {"\\q", 0, "unknown escape"},
        {"[\\b]", 1, "a class cannot hold a word boundary; write a backspace as \\x08"},
        {"\\p{Greek}", 0,
         "unknown property; known are the general categories, XID_Start, XID_Continue, ID_Start, "
         "ID_Continue, Alphabetic and White_Space"},
        {"\\p{L", 0, "the '{' is never closed"},
        {"\\pL", 0, "a pattern over bytes has no Unicode properties", detail::matches_bytes},
        {"[^\\p{L}\\P{L}]", 0, "the class matches no character"},
        {"(a)\\1", 3, "backreferences are not supported"},
        {"\\012", 0, "octal escapes are not supported; use \\xHH"},
        {"\\x4", 0, "\\x needs 2 hex digits"},
        {"\\u{}", 0, "\\u needs {1 to 6 hex digits} or 4 hex digits"},
        {"\\u12", 0, "\\u needs {1 to 6 hex digits} or 4 hex digits"},
        {"\\uD800", 0, "not a Unicode scalar value"},
        {"\\u{110000}", 0, "not a Unicode scalar value"},
        {"a\xFF", 1, "the pattern is not UTF-8; lr::bytes makes a pattern over bytes"},
        {"\\u00E9", 0, "a pattern over bytes has no code points; use \\xHH", detail::matches_bytes},
        {R"(\<a\>)", 0,
         R"(the word anchors \< and \> are not supported; write \b, or the characters as < and >)"},
        {R"([a-z]+\>)", 6,
         R"(the word anchors \< and \> are not supported; write \b, or the characters as < and >)"},
        {"[[=a=]]", 1, "equivalence classes and collating symbols are not supported; list the characters"},
        {"[x[.ch.]]", 2, "equivalence classes and collating symbols are not supported; list the characters"},
        {"[a-z&&[^b]]", 4,
         "set operations in a class are not supported; list what remains, or escape the character"},
        {"[a-z--b]", 4,
         "set operations in a class are not supported; list what remains, or escape the character"},
        {"[a-z-[aeiou]]", 5, "classes do not nest; write a literal '[' as \\["},
        {"[a-z[0-9]_]+", 4, "classes do not nest; write a literal '[' as \\["},
        {"[:digit:]+", 0, "a named class stands inside a class, as in [[:alpha:]]"},
        {"[aé]", 2, "a class over bytes cannot hold a character of several bytes; write it outside, with |",
         detail::matches_bytes},
        {"é", 0, "a pattern over bytes cannot ignore the case of a character beyond ASCII",
         detail::matches_bytes | detail::ignores_case},
    };
    for (const auto& [pattern, offset, cause, flags] : mistakes)
        CHECK(first_line(built_lexer(pattern, flags).refusal()) ==
              "token t1 has a bad pattern at offset " + std::to_string(offset) + ": " + std::string(cause));
}

TEST_CASE("the refusal names the first bad token among good ones, and shows its pattern") {
    CHECK(built_lexer({{"a"}, {"[9-0]+"}, {"b"}, {"("}}).refusal() ==
          "token t2 has a bad pattern at offset 1: the range is out of order\n  pattern: [9-0]+");
    CHECK(built_lexer({{"a"}, {" *", 0, detail::node_kind::skip}})
              .refusal()
              .starts_with("lr::skip matches the empty string"));
    CHECK(built_lexer("").refusal().starts_with("token t1 matches the empty string"));
}

TEST_CASE("groups and classes work up to their limits") {
    const auto nested = [](std::size_t depth) {
        return std::string(depth, '(') + "a" + std::string(depth, ')');
    };
    CHECK(built_lexer(nested(256)).matches("a"));
    CHECK(first_line(built_lexer(nested(257)).refusal())
              .ends_with("offset 256: groups nest past the limit of 256"));

    const auto scattered = [](int count) {
        std::string pattern = "[";
        for (int i = 0; i < count; ++i) pattern += escape_of(0x1000 + 2 * i);
        return pattern + "]";
    };
    CHECK(members_of(scattered(2048)).size() == 2048);
    CHECK(first_line(built_lexer(scattered(2049)).refusal())
              .ends_with("the class is past the limit of 2048 ranges"));
}

TEST_CASE("what only looks like another dialect's syntax is its characters") {
    CHECK(built_lexer(R"(\<=|\<\<|-\>|\>\>)").matches("->"));
    CHECK(built_lexer("[&&||]+[+--][[(][[=]").matches("&|,[="));
    CHECK(built_lexer(R"([[a]\])").matches("a]"));
}

TEST_CASE("over bytes, a repeat takes a whole character") {
    const built_lexer lexer("é+", detail::matches_bytes);
    CHECK(lexer.matches("ééé"));
    CHECK(!lexer.matches("é\xA9"));
}
