#include "built_lexer.hpp"
#include "random_patterns.hpp"

#include <doctest/doctest.h>

#include <map>
#include <regex>
#include <set>

namespace {

using detail::node_kind;

std::string string_of(const pattern_generator::text& text) { return std::string(text.view()); }

// A literal wins a tie, then the earliest pattern.
longest_match by_std_regex(const std::vector<lexer_entry>& entries, const std::vector<std::regex>& regexes,
                           const std::string& text) {
    for (std::size_t length = text.size(); length > 0; --length) {
        const std::string start = text.substr(0, length);
        for (const node_kind kind : {node_kind::literal, node_kind::token})
            for (std::size_t i = 0; i < entries.size(); ++i)
                if (entries[i].kind == kind && std::regex_match(start, regexes[i]))
                    return {static_cast<int>(i) + 1, length};
    }
    return {};
}

// Myhill-Nerode, on whole rows of 256 bytes. The dead state counts too.
std::size_t distinguishable_states(const detail::dfa& states) {
    std::vector<int> kinds(states.accepts, states.accepts + states.state_count);
    for (std::size_t count = 0;;) {
        std::map<std::vector<int>, int> rows;
        std::vector<int> refined;
        for (int state = 0; state < states.state_count; ++state) {
            std::vector<int> row(257, kinds[static_cast<std::size_t>(state)]);
            for (int byte = 0; byte < 256; ++byte)
                row[static_cast<std::size_t>(byte)] =
                    kinds[static_cast<std::size_t>(next_state(states, state, byte))];
            refined.push_back(rows.emplace(row, static_cast<int>(rows.size())).first->second);
        }
        if (rows.size() == count) return count;
        count = rows.size();
        kinds = refined;
    }
}

std::size_t reachable_states(const detail::dfa& states) {
    std::set<int> seen{0, states.start[0]};
    for (std::vector<int> pending{states.start[0]}; !pending.empty();) {
        const int state = pending.back();
        pending.pop_back();
        for (int byte = 0; byte < 256; ++byte)
            if (const int next = next_state(states, state, byte); seen.insert(next).second)
                pending.push_back(next);
    }
    return seen.size();
}

} // namespace

TEST_CASE("a random pattern matches what std::regex matches") {
    pattern_generator random(1);
    int matched = 0;
    for (int round = 0; round < 250; ++round) {
        const std::string pattern = string_of(random.pattern());
        const bool any_case = round % 4 == 0;
        CAPTURE(pattern);
        CAPTURE(any_case);
        const std::regex oracle(pattern, any_case ? std::regex::ECMAScript | std::regex::icase
                                                  : std::regex::ECMAScript);
        const built_lexer lexer(pattern, any_case ? detail::ignores_case : 0);
        if (std::regex_match("", oracle)) {
            CHECK(lexer.refusal().starts_with("token t1 matches the empty string"));
            continue;
        }
        REQUIRE(lexer.refusal() == "");
        for (int i = 0; i < 100; ++i) {
            const std::string text = string_of(random.sample(5));
            CAPTURE(text);
            REQUIRE(lexer.matches(text) == std::regex_match(text, oracle));
            matched += lexer.matches(text) ? 1 : 0;
        }
    }
    CHECK(matched > 500);
}

TEST_CASE("among random tokens the longest match wins, then a literal, then the first pattern") {
    pattern_generator random(2);
    std::set<int> winners;
    for (int round = 0; round < 60; ++round) {
        std::vector<lexer_entry> entries;
        entries.reserve(6);
        for (int i = 0; i < 4; ++i) entries.push_back({string_of(random.token(i))});
        entries.insert(entries.begin() + random.below(5), {"ab", 0, node_kind::literal});
        entries.push_back({"b", 0, node_kind::literal});
        std::vector<std::regex> regexes;
        std::string listing;
        for (const lexer_entry& entry : entries) {
            regexes.emplace_back(entry.text);
            listing += entry.text + "   ";
        }
        CAPTURE(listing);
        const built_lexer lexer(entries);
        REQUIRE(lexer.refusal() == "");
        for (int i = 0; i < 30; ++i) {
            const std::string text = string_of(random.sample(6));
            CAPTURE(text);
            REQUIRE(lexer.longest(text) == by_std_regex(entries, regexes, text));
            winners.insert(lexer.longest(text).token);
        }
    }
    CHECK(winners.size() == 7);
}

TEST_CASE("no state of the DFA is unreachable or like another") {
    pattern_generator random(3);
    for (int round = 0; round < 60; ++round) {
        const std::vector<lexer_entry> entries{{string_of(random.token(0))}, {string_of(random.token(1))}};
        CAPTURE(entries[0].text);
        CAPTURE(entries[1].text);
        const built_lexer lexer(entries);
        const auto count = static_cast<std::size_t>(lexer.states().state_count);
        REQUIRE(distinguishable_states(lexer.states()) == count);
        REQUIRE(reachable_states(lexer.states()) == count);
    }
}

TEST_CASE("known minimal DFAs have their known sizes, beside the dead state") {
    CHECK(built_lexer("(a|b)*abb").states().state_count == 1 + 4);
    CHECK(built_lexer("a+|aa+|(aa)+").states().state_count == 1 + 2);
    CHECK(built_lexer("[ab]*a[ab]{9}").states().state_count == 1 + 1024);
}

TEST_CASE("a skip loses a tie to a token, and wins if it is longer") {
    const built_lexer lexer({{"-+>?"}, {"-[-a-z]*", 0, node_kind::skip}});
    CHECK(lexer.longest("--") == longest_match{1, 2});
    CHECK(lexer.longest("--x") == longest_match{detail::skipped_text(2), 3});
}

TEST_CASE("a token that can never win is refused") {
    CHECK(built_lexer({{"[a-z]+"}, {"(if|do)+"}})
              .refusal()
              .starts_with("token t2 can never win: all the text that it matches is taken by another token, "
                           "such as t1"));
    CHECK(built_lexer({{"(if|do)+"}, {"[a-z]+"}}).refusal() == "");
}

TEST_CASE("a pattern with a few spellings wins a tie, wherever it stands") {
    const auto winner = [](const char* pattern, const char* text) {
        return built_lexer({{"[a-zé0-9]+"}, {std::string(pattern) + "|#"}}).longest(text).token;
    };
    CHECK(winner("if|do", "do") == 2);
    CHECK(winner("[Ss][Ee][Ll][Ee][Cc][Tt][Ii][Oo][Nn][Ss]", "selections") == 2);
    CHECK(winner("u?int(8|16)?", "int") == 2);
    CHECK(winner("r[0-9]{1,2}", "r7") == 2);
    CHECK(winner("caf[eé]", "café") == 2);
    CHECK(winner("[0-9]{3}", "123") == 1);
    CHECK(winner("[a-k]", "a") == 1);
    CHECK(winner(".", "a") == 1);
    CHECK(winner("if+", "if") == 1);
}

TEST_CASE("a lexer past a limit is refused with the limit") {
    CHECK(built_lexer("(a{1000}){20}").refusal() ==
          "the grammar is past the limit of 16384 NFA states for one token; the largest is token t1");
    CHECK(built_lexer("[ab]*a[ab]{14}").refusal() ==
          "the grammar is past the limit of 16384 DFA states for its tokens");
}

TEST_CASE("the token that makes a DFA too large is found among others") {
    CHECK(built_lexer({{"[a-z]+"}, {"[ab]*a[ab]{14}!"}, {"[a-z]{3}[0-9]+"}}).largest == 2);
    CHECK(built_lexer({{"[a-z]+"}, {"[0-9]+"}, {"((a?){1000}){2}!"}}).largest == 3);
}
