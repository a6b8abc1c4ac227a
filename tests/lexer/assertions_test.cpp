// Lookahead, anchors, lazy repeats, flags and Unicode properties.
#include "built_lexer.hpp"
#include "random_patterns.hpp"

#include <dsl/parsing.hpp>

#include <map>
#include <regex>

namespace {

using std::string_view;

std::string utf8_of(int code_point) {
    const detail::encoded bytes = detail::encode_utf8(code_point);
    return {bytes.bytes, bytes.bytes + bytes.size};
}

// The longest start of the text that a pattern matches, where it sees all the text.
std::size_t longest_by(std::map<std::size_t, std::regex>& known, const std::string& pattern,
                       const std::string& input) {
    for (std::size_t length = input.size(); length > 0; --length) {
        const std::size_t rest = input.size() - length;
        if (!known.contains(rest))
            known.emplace(rest, "(?:" + pattern + ")[^]{" + std::to_string(rest) + "}");
        if (std::regex_match(input, known.at(rest))) return length;
    }
    return 0;
}

constexpr lr::nonterminal<text> all{"all"};

// Each token's text, with its mark before it.
template <char Mark, class Token>
constexpr auto listed(const Token& token) {
    return all.is(all, token).then([](text earlier, string_view next) {
        earlier.push_back(Mark);
        return text(earlier.view(), next, " ");
    });
}

constexpr auto nothing = all.is().then([] { return text(); });
constexpr auto dots = listed<'.'>(lr::token{"dots", R"(\.\.?)"});
constexpr auto integers = listed<'i'>(lr::token{"integer", "[0-9]+"});

constexpr lr::grammar ranges{nothing, integers, dots,
                             listed<'f'>(lr::token{"float", R"([0-9]+\.(?!\.)[0-9]*)"}), lr::skip(" +")};
constexpr lr::grammar as_in_flex{nothing,
                                 integers,
                                 dots,
                                 listed<'f'>(lr::token{"float", R"([0-9]+\.[0-9]*)"}),
                                 listed<'b'>(lr::token{"bound", R"([0-9]+(?/ *\.\.))"}),
                                 lr::skip(" +")};
constexpr lr::grammar calls{nothing, listed<'n'>(lr::token{"name", "[a-z]+"}),
                            listed<'c'>(lr::token{"called", R"([a-z]+(?=\s*\())"}), lr::skip(R"([\s()])")};
constexpr lr::grammar lines{nothing, listed<'d'>(lr::token{"directive", "^#[a-z]+"}),
                            listed<'l'>(lr::token{"last", "[a-z]+$"}),
                            listed<'w'>(lr::token{"word", "[a-z]+|#"}), lr::skip(R"(\s+|(?s)/\*.*?\*/)")};
constexpr lr::grammar names{nothing, listed<'n'>(lr::token{"name", R"([\p{XID_Start}_]\p{XID_Continue}*)"}),
                            listed<'s'>(lr::token{"sign", R"(\p{Sm})"}), lr::skip(R"(\p{White_Space}+)")};
constexpr lr::grammar counted{nothing, listed<'n'>(lr::token{"name", R"(\p{L}{1,10})"})};

// Lookaheads that read far, from places that go back and forth.
constexpr string_view far[]{"[abc]", "a(?=a*b)", "aaa(?=(aa)*c)|c+(?![ac]*b)"};
constexpr lr::nonterminal<std::size_t> hash{"hash"};
template <std::size_t Number>
constexpr auto hashed =
    hash.is(hash, lr::token{string_view("xyz").substr(Number, 1), far[Number]})
        .then([](std::size_t earlier, string_view next) { return 31 * earlier + 3 * next.size() + Number; });
constexpr lr::grammar far_ahead{hash.is(), hashed<0>, hashed<1>, hashed<2>};

} // namespace

TEST_CASE("random patterns with assertions match what std::regex matches") {
    pattern_generator random(5);
    int matched = 0;
    for (int round = 0; round < 150; ++round) {
        std::string pattern;
        for (int branch = random.below(2); branch >= 0; --branch) {
            pattern += "[^c](" + std::string(random.pattern().view()) + ")";
            const int kind = random.below(6);
            pattern += kind < 4    ? (kind < 2 ? "(?=" : "(?!") + std::string(random.pattern().view()) + ")"
                       : kind == 4 ? "\\b"
                                   : "\\B";
            pattern += std::string(random.below(4) == 0 ? "[ab]?" : "") + (branch > 0 ? "|" : "");
        }
        CAPTURE(pattern);
        const built_lexer lexer(pattern);
        REQUIRE(lexer.refusal() == "");
        std::map<std::size_t, std::regex> known;
        for (int i = 0; i < 30; ++i) {
            const std::string input(random.sample(5).view());
            CAPTURE(input);
            REQUIRE(lexer.longest(input).length == longest_by(known, pattern, input));
            matched += lexer.longest(input).token;
        }
    }
    CHECK(matched > 500);
}

TEST_CASE("random patterns with lazy repeats match what std::regex finds first") {
    pattern_generator random(6);
    constexpr const char* atoms[]{"a", "b", "[ab]", ".", "(a|ab)", "(b|.a)", "[^a]"};
    constexpr const char* repeats[]{"", "", "*", "+", "?", "*?", "+?", "??", "{1,3}?", "{2,}?"};
    int matched = 0;
    for (int round = 0; round < 400; ++round) {
        std::string pattern = std::string(".") + atoms[random.below(7)] + repeats[5 + random.below(5)];
        for (int pieces = random.below(4); pieces > 0; --pieces)
            pattern.append(atoms[random.below(7)]).append(repeats[random.below(10)]);
        if (round % 4 == 0) pattern += round % 8 == 0 ? "(?!a)" : "\\b";
        CAPTURE(pattern);
        const built_lexer lexer(pattern);
        const std::regex oracle(pattern);
        for (int i = 0; i < 30; ++i) {
            const std::string input(random.sample(9).view());
            CAPTURE(input);
            std::smatch found;
            const bool matches =
                std::regex_search(input, found, oracle, std::regex_constants::match_continuous);
            REQUIRE(lexer.longest(input).length == (matches ? found.str().size() : 0));
            matched += matches ? 1 : 0;
        }
    }
    CHECK(matched > 2000);
}

TEST_CASE("of a pattern's own alternatives the longest wins, lazy or not") {
    CHECK(built_lexer("'.*?'|'{3}.*?'{3}")
              .longest("''"
                       "'a''"
                       "' ''"
                       "'")
              .length == 7);
    CHECK(built_lexer(R"re("(\\.|.)*?")re").longest(R"("a\"b" "c")").length == 6);
}

TEST_CASE("flags hold to the end of their group") {
    const built_lexer lexer("a((?i)b(?-i:c)d)e(?s:.).");
    CHECK(lexer.matches("aBcDe\n!"));
    for (const string_view other : {"ABcDe\n!", "aBCDe\n!", "aBcDE\n!", "aBcDe\n\n"})
        CHECK(!lexer.matches(other));
    CHECK(built_lexer("(?is)é.").matches("É\n"));
}

TEST_CASE("anchors see lines, the text, and words beyond ASCII") {
    CHECK(built_lexer("^a").longest("b\na", 2).length == 1);
    CHECK(built_lexer("^a").longest("ba", 1).length == 0);
    CHECK(built_lexer("^a")
              .longest("\xEF\xBB\xBF"
                       "a",
                       3)
              .length == 1);
    CHECK(built_lexer("\\Aa").longest("\na", 1).length == 0);
    for (const string_view input : {"a", "a\nb", "a\r\nb"})
        CHECK(built_lexer("a$").longest(input).length == 1);
    CHECK(built_lexer("a\\z").longest("a\n").length == 0);
    CHECK(built_lexer("if\\b").longest("ifé").length == 0);
    CHECK(built_lexer("if\\b").longest("if→").length == 2);
    CHECK(built_lexer("é\\b").longest("é ").length == 2);
}

TEST_CASE("properties, alone and in classes") {
    const struct {
        string_view pattern, members, others;
    } cases[]{{"\\p{L}", "aZéж中𐐀ǅʰ", "1_ €́😀"},
              {"\\pN", "1٣Ⅷ½", "a€"},
              {"\\p{Lu}", "AÉ𐐀", "aéǅ"},
              {"(?i)\\p{uppercase letter}", "AaÉéǅ", "中1"},
              {"\\P{Nd}", "a½😀\n\U0010FFFF", "1٣"},
              {"\\p{^Cn}", "a😀\uE000", "\u0378\U0010FFFF"},
              {"[\\p{Sc}é1]", "$€é1", "è2"},
              {"[^\\p{L}€1]", "2£😀", "aé中€1"},
              {"[^\\P{L}é]", "aè中", "é1€"},
              {"\\p{XID_Start}", "aⅧ℘", "_1·゛"},
              {"\\p{XID_Continue}", "a_1·́", "-゛"}};
    for (const auto& [pattern, members, others] : cases) {
        const built_lexer lexer(pattern);
        for (const bool is_member : {true, false})
            for (string_view rest = is_member ? members : others; !rest.empty();) {
                const std::string character = utf8_of(detail::decode_utf8(rest).code_point);
                const std::string shown = std::string(pattern) + " on " + character;
                CHECK_MESSAGE(lexer.matches(character) == is_member, shown);
                rest.remove_prefix(character.size());
            }
    }
    for (const string_view bad : {"\xC3", "\xC0\xAF", "\xE0\x9F\xBF", "\xED\xA0\x80", "\xF4\x90\x80\x80"})
        CHECK(built_lexer("\\P{Lu}").longest(bad).length == 0);
}

TEST_CASE("the properties have as many characters as Unicode 15.0 counts") {
    for (const auto& [pattern, count] :
         {std::pair{"\\p{Lu}", 1831}, {"\\p{Nd}", 680}, {"\\p{XID_Start}", 136322}}) {
        const built_lexer lexer(pattern);
        int found = 0;
        for (int code_point = 0; code_point < 0x32400; ++code_point)
            found += lexer.matches(utf8_of(code_point)) ? 1 : 0;
        CHECK(found == count);
    }
}

TEST_CASE("parsers with assertions") {
    CHECK_BOTH_WAYS(*lr::parser<ranges>::parse("0..9 3. 2.5") == "i0 ... i9 f3. f2.5 ");
    CHECK_BOTH_WAYS(*lr::parser<as_in_flex>::parse("0..9 3. 12 ..") == "b0 ... i9 f3. b12 ... ");
    CHECK_BOTH_WAYS(*lr::parser<calls>::parse("f (x) gh(y") == "cf nx cgh ny ");
    CHECK_BOTH_WAYS(*lr::parser<lines>::parse("#if a b\r\n #c /* \n */ d /**/e") ==
                    "d#if wa lb w# wc wd le ");
    CHECK_BOTH_WAYS(*lr::parser<names>::parse("größe\u00A0≤ _名1") == "ngröße s≤ n_名1 ");
    CHECK_BOTH_WAYS(
        complaint(lr::parser<names>::parse("a €")).view().starts_with("3: unexpected character '€'"));
    CHECK_BOTH_WAYS(*lr::parser<counted>::parse("абвгдеёжзийк") == "nабвгдеёжзи nйк ");
    static_assert(lr::detail::compiled_parser<names, lr::minimal_lr1>::scanner_code().fits);
}

TEST_CASE("remembering long lookaheads changes no token") {
    const built_lexer reference({{std::string(far[0])}, {std::string(far[1])}, {std::string(far[2])}});
    testing::dice dice(7);
    for (int round = 0; round < 500; ++round) {
        std::string input;
        for (int runs = dice.between(1, 5); runs > 0; --runs)
            input.append(static_cast<std::size_t>(dice.below(90)), 'a').append(1, "bcc"[dice.below(3)]);
        std::size_t wanted = 0;
        for (std::size_t at = 0; at < input.size();) {
            const longest_match found = reference.longest(input, at);
            wanted = 31 * wanted + 3 * found.length + static_cast<std::size_t>(found.token - 1);
            at += found.length;
        }
        REQUIRE(lr::parser<far_ahead>::parse(input) == wanted);
    }
}
