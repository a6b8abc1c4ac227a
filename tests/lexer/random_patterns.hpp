// Seeded patterns, in the syntax that std::regex shares, and texts to try them on.
#pragma once

#include <rightmost/support/text.hpp>

#include <common/dice.hpp>

#include <iterator>
#include <string_view>

class pattern_generator : public testing::dice {
public:
    using text = rightmost::detail::fixed_text<1024>;

    using dice::dice;

    // It may match the empty string.
    constexpr text pattern() {
        text out{};
        alternatives(out, 2);
        return out;
    }

    // A pattern that no lexer refuses: it takes a character at least, and it alone matches "#NUMBER". All are
    // open-ended, and so of one rank.
    constexpr text token(int number) {
        text out{};
        out << "#+" << number << "|" << pick(openers) << "(";
        alternatives(out, 1);
        return out << ")";
    }

    constexpr text sample(int longest) {
        text out{};
        for (int left = below(longest) + 1; left > 0; --left) out.push_back("aaabbbcB1 .\n"[below(12)]);
        return out;
    }

private:
    static constexpr std::string_view atoms[]{"a",       "a",      "a",   "b",    "b",    "c",
                                              "B",       "\\.",    ".",   "[ab]", "[^a]", "[a-c]",
                                              "[^b-c1]", "[\\d.]", "\\d", "\\w",  "\\s",  "\\W",
                                              "\\S",     "\\x61",  "\\n", "\\D",  "[b-]", "[[:upper:]c]"};
    static constexpr std::string_view openers[]{"a", "b", "[ab]", "[^#a]", "\\w", "\\s"};
    static constexpr std::string_view repeats[]{"*",   "*",     "+",     "+",    "?",
                                                "{2}", "{0,2}", "{1,3}", "{2,}", "{0}"};

    constexpr std::string_view pick(const auto& choices) {
        return choices[below(static_cast<int>(std::size(choices)))];
    }

    constexpr void alternatives(text& out, int depth) {
        for (int branches = below(3) == 0 ? 2 + below(2) : 1; branches > 0; --branches) {
            for (int pieces = below(12) == 0 ? 0 : 1 + below(3); pieces > 0; --pieces) piece(out, depth);
            if (branches > 1) out << "|";
        }
    }

    constexpr void piece(text& out, int depth) {
        if (depth > 0 && below(4) == 0) {
            alternatives(out << (below(4) == 0 ? "(?:" : "("), depth - 1);
            out << ")";
        } else {
            out << pick(atoms);
        }
        if (below(5) < 2) out << pick(repeats);
    }
};
