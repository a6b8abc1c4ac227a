// The lexer in lanes, beside the exact one.
#include "built_lexer.hpp"
#include "random_patterns.hpp"

#include <rightmost/build/lexer/lane_builder.hpp>
#include <rightmost/runtime/lexer/lane_lexer.hpp>
#include <rightmost/runtime/lexer/layout_lexer.hpp>

#include <doctest/doctest.h>

#include <algorithm>
#include <memory>
#include <string>
#include <vector>

namespace {

using detail::lookahead;
using detail::node_kind;

// Returns how many tokens came from lanes. The text fills its heap block, so AddressSanitizer sees a read
// past it.
template <std::size_t LaneSize>
int compare(const built_lexer& built, const detail::lane_tables& table, const std::string& input) {
    const auto bytes = std::make_unique<char[]>(input.size());
    std::ranges::copy(input, bytes.get());
    const std::string_view text(bytes.get(), input.size());
    const char* const end = text.data() + text.size();
    const detail::table_rules rules{&built.data(), nullptr};
    detail::table_lexer exact(rules, text, 100);
    detail::lane_lexer<detail::table_lexer, LaneSize> lanes(table, rules, text, 100);
    lookahead wanted{lookahead::not_read, text.data(), text.data()}, got = wanted;
    int listed = 0;
    while (wanted.terminal != detail::end_of_input) {
        exact.read(wanted, end, 0, detail::all_terminals{});
        if (lanes.read_listed(got))
            ++listed;
        else
            lanes.read(got, end, 0, {});
        if (got.terminal != wanted.terminal || got.begin != wanted.begin || got.end != wanted.end) {
            FAIL("they differ at ", wanted.begin - text.data(), " of ", input);
        }
        if (wanted.terminal == detail::no_token(built.data().terminal_count)) {
            REQUIRE(lanes.take_failure().has_value() == exact.take_failure().has_value());
            got.end = wanted.end = wanted.begin + 1;
        }
    }
    return listed;
}

std::string repeated(std::string_view piece, int count) {
    std::string text;
    while (count-- > 0) text += piece;
    return text;
}

} // namespace

TEST_CASE("lanes give the tokens of the exact lexer, for random patterns and texts") {
    int listed = 0;
    for (int seed = 0; seed < 60; ++seed) {
        CAPTURE(seed);
        pattern_generator random(static_cast<std::uint64_t>(seed));
        std::vector<lexer_entry> entries;
        for (int number = 1; number <= seed % 3 + 1; ++number)
            entries.push_back({std::string(random.token(number).view())});
        for (const char* literal : {"ab", "abb", "a", "b", "c", "aa", "ba", "aB", "1", "...", "."})
            entries.push_back({literal, 0, node_kind::literal});
        entries.push_back({seed % 2 == 0 ? "[ \n]+" : " |\n\\b", 0, node_kind::skip});
        const built_lexer built(entries, seed % 4 < 2);
        if (!built.refusal().empty()) continue;
        const detail::lane_builder builder(built.data());
        std::string text;
        while (text.size() < 5000) {
            text += random.sample(12).view();
            if (random.one_in(40)) text.append(static_cast<std::size_t>(random.below(200)), text.back());
            if (random.one_in(60)) text += random.one_in(2) ? "€" : "\xE2\x82";
        }
        listed += compare<8>(built, builder.tables(), text) + compare<264>(built, builder.tables(), text);
        for (std::size_t size = 60; size < 70; ++size)
            compare<8>(built, builder.tables(), text.substr(0, size));
    }
    CHECK(listed > 50'000);
}

TEST_CASE("keywords that the exact lexer looks up are states of the lanes") {
    testing::dice random(1);
    const auto word = [&] {
        std::string text;
        for (int left = random.between(1, 11); left > 0; --left) text += "abcd"[random.below(4)];
        return text;
    };
    std::vector<std::string> words(300);
    std::ranges::generate(words, word);
    // None of the keywords ignores case, all do, or every other one.
    for (const std::size_t step : {words.size(), std::size_t{1}, std::size_t{2}}) {
        CAPTURE(step);
        std::vector<lexer_entry> entries{{"[a-zA-Z]+"}};
        for (const std::string& each : words)
            entries.push_back({each,
                               step != words.size() && each.size() % step == 0 ? detail::ignores_case : 0,
                               node_kind::literal});
        entries.push_back({" +", 0, node_kind::skip});
        const built_lexer built(entries, true);
        REQUIRE(built.data().keywords.slot_bits != 0);
        std::string text;
        for (const std::string& each : words)
            text.append(each).append(" ").append(each).append("a ").append(word()) += ' ';
        for (char& letter : text)
            if (letter != ' ' && random.one_in(20)) letter = static_cast<char>(letter - 'a' + 'A');
        CHECK(compare<8>(built, detail::lane_builder(built.data()).tables(), text) >
              (step == 2 ? 50 : 500)); // of a mixture, lanes know only the case-blind
    }
}

TEST_CASE("a lane that has guessed wrong is mended, even if it never meets the truth") {
    const built_lexer built(std::vector<lexer_entry>{{"'[^']*'"}, {"[a-z]"}});
    const detail::lane_builder builder(built.data());
    // The length of a lane is even, so all but the first start inside a string and take it for the outside.
    CHECK(compare<264>(built, builder.tables(), "a" + repeated("''", 20'000)) > 18'000);
}

TEST_CASE("lanes are chosen for a long text of short tokens") {
    const built_lexer built(
        std::vector<lexer_entry>{{"[a-z]+"}, {"1(23)?"}, {"2"}, {" +", 0, node_kind::skip}});
    const detail::lane_builder builder(built.data());
    const auto pays = [&](const std::string& text) {
        return detail::lane_lexer<detail::table_lexer>::pays(builder.tables(), text);
    };
    CHECK(pays(repeated("abc ", 10'000)));
    CHECK_FALSE(pays(repeated("abc ", 1'000)));
    CHECK_FALSE(pays(repeated("abcdefghijklmnopqrstuvwxyz ", 10'000)));
    CHECK_FALSE(pays(repeated("a 12 ", 10'000))); // a match that has to fall back
}
