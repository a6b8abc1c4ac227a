// GLR against Earley's recogniser and counted derivations. The first line is a text, and each other a rule,
// in which a capital letter is a nonterminal.
#define DOCTEST_CONFIG_DISABLE
#include <common/grammar_text.hpp>
#include <table/forked_parses.hpp>

#include "properties.hpp"

#include <bitset>
#include <cstdint>
#include <sstream>

using namespace testing;

namespace {

constexpr int terminal_count = 4, nonterminal_count = 5;

int terminal_of(char letter) { return static_cast<unsigned char>(letter) % terminal_count; }

int nonterminal_of(char letter) { return ~(static_cast<unsigned char>(letter) % nonterminal_count); }

// Nothing if a nonterminal has no rule.
std::optional<random_grammar> read_rules(std::istream& lines) {
    random_grammar made{};
    made.terminal_count = terminal_count;
    made.nonterminal_count = nonterminal_count;
    std::bitset<nonterminal_count> defined, used = 1;
    for (std::string line; made.rule_count < 16 && std::getline(lines, line) && !line.empty();) {
        const int left = made.rule_count == 0 ? ~0 : nonterminal_of(line[0]);
        random_grammar::rule& rule = made.rules[made.rule_count++] = {left, 0, {}, random_grammar::none};
        defined.set(static_cast<std::size_t>(~left));
        for (const char letter : line.substr(1, 5)) {
            const int symbol = letter >= 'A' && letter <= 'Z' ? nonterminal_of(letter) : terminal_of(letter);
            if (symbol < 0) used.set(static_cast<std::size_t>(~symbol));
            rule.right[rule.length++] = symbol;
        }
    }
    return (used & ~defined).any() ? std::nullopt : std::optional(made);
}

} // namespace

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    std::istringstream lines(std::string(reinterpret_cast<const char*>(data), size));
    std::string text;
    std::getline(lines, text);
    sentence input;
    for (const char letter : text.substr(0, 8)) input.push_back(terminal_of(letter));
    const std::optional<random_grammar> drawn = read_rules(lines);
    if (!drawn) return 0;
    const std::string rules(drawn->text().view());
    const run_time_grammar grammar(grammar_text{rules});
    if (grammar.checks->refused) return 0;
    const auto packed = pack(run_time_table(grammar, lr::glr, detail::coverage::where_needed));

    for (;; input.pop_back()) {
        const sentence tokens = tokens_of(input, grammar.view());
        const forked_outcome found = drive_forks<true>(grammar, *packed, tokens);
        const int readings = derivations(*drawn, input).of(~0, 0, input.size());
        require(readings == 0 || found.is_ambiguous == (readings == 2), "two derivations are an ambiguity");
        if (!found.is_ambiguous) {
            const verdict known = ask_earley(*drawn, grammar.view(), input);
            require(found.accepted == known.accepted && found.shifted == known.shifted &&
                        found.expected == known.expected,
                    "GLR stops where Earley does, and expects the same");
            require(!found.accepted || derived_by(found.right_parse, grammar.view()) == tokens,
                    "the reductions derive the text");
        }
        if (input.empty()) return 0;
    }
}
