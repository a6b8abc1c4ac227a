// Inputs for a random grammar, and running the library's driver on them.
#pragma once

#include <common/random_grammar.hpp>
#include <common/run_time_tables.hpp>
#include <rightmost/build/table/rule_data.hpp>
#include <rightmost/runtime/driver/driver.hpp>
#include <table/earley.hpp>

#include <algorithm>
#include <map>
#include <vector>

namespace testing {

using sentence = std::vector<int>;

// Builds up from the terminals, so that it needs no bound on the depth of a derivation.
inline std::vector<sentence> sentences_of(const random_grammar& grammar, dice& random) {
    constexpr std::size_t longest = 14;
    std::map<int, std::vector<sentence>> derived;
    for (int terminal = 0; terminal < grammar.terminal_count; ++terminal) derived[terminal] = {{terminal}};
    for (int round = 0; round < 10 || derived[~0].empty(); ++round) {
        for (int i = 0; i < grammar.rule_count; ++i) {
            const random_grammar::rule& rule = grammar.rules[i];
            sentence made;
            int place = 0;
            for (; place < rule.length && !derived[rule.right[place]].empty(); ++place) {
                const std::vector<sentence>& choices = derived[rule.right[place]];
                const sentence& part = *(choices.begin() + random.below(static_cast<int>(choices.size())));
                made.insert(made.end(), part.begin(), part.end());
            }
            std::vector<sentence>& known = derived[rule.left];
            if (place == rule.length && (known.empty() || made.size() <= longest) &&
                std::ranges::count(known, made) == 0)
                known.push_back(made);
        }
    }
    return derived[~0];
}

// One terminal is dropped, added or replaced.
inline sentence near_miss(sentence input, int terminal_count, dice& random) {
    const int size = static_cast<int>(input.size());
    auto place = input.begin() + random.below(size + 1);
    const bool drops = place != input.end() && !random.one_in(3);
    if (drops) place = input.erase(place);
    if (!drops || random.one_in(2)) input.insert(place, random.below(terminal_count));
    return input;
}

inline std::vector<sentence> inputs_for(const random_grammar& grammar, int sentence_count) {
    dice random(static_cast<std::uint64_t>(grammar.rule_count));
    const std::vector<sentence> sentences = sentences_of(grammar, random);
    std::vector<sentence> inputs{{}};
    for (int i = 0; i < sentence_count; ++i) {
        const sentence& chosen = *(sentences.begin() + random.below(static_cast<int>(sentences.size())));
        inputs.insert(inputs.end(), {chosen, near_miss(chosen, grammar.terminal_count, random),
                                     near_miss(chosen, grammar.terminal_count, random)});
    }
    std::ranges::sort(inputs);
    inputs.erase(std::unique(inputs.begin(), inputs.end()), inputs.end());
    return inputs;
}

inline std::string text_of(const sentence& input) {
    std::string text;
    for (const int terminal : input) text += " t" + std::to_string(terminal);
    return text;
}

// In the library's numbers, with the end of input. A terminal that no rule uses is text that is no token.
inline sentence tokens_of(const sentence& input, const lr::grammar_view& grammar) {
    sentence tokens;
    for (const int terminal : input) {
        const std::string name = "t" + std::to_string(terminal);
        const int number = grammar.find(std::string_view(name));
        tokens.push_back(number < 0 ? grammar.terminal_count() : number);
    }
    tokens.push_back(detail::end_of_input);
    return tokens;
}

struct verdict {
    bool accepted;
    std::size_t shifted;
    std::vector<int> expected;
};

inline verdict ask_earley(const random_grammar& drawn, const lr::grammar_view& grammar,
                          const sentence& input) {
    earley oracle(drawn);
    std::size_t scanned = 0;
    while (scanned < input.size() && oracle.can_scan(input[scanned])) oracle.scan(input[scanned++]);
    if (scanned == input.size() && oracle.accepts()) return {true, scanned, {}};
    sentence next;
    for (int terminal = 0; terminal < drawn.terminal_count; ++terminal)
        if (oracle.can_scan(terminal)) next.push_back(terminal);
    next = tokens_of(next, grammar);
    if (!oracle.accepts()) next.pop_back();
    std::ranges::sort(next);
    return {false, scanned, next};
}

// Every `idle_step`th production has no effect; 0 for none.
inline detail::boxed<detail::packed_table> pack(const run_time_table& built, int idle_step = 0) {
    const auto effects = detail::make_zeroed<detail::production_effects>();
    for (int production = 0; production < built.source.grammar->production_count; ++production)
        effects->reduce_of[production] = idle_step != 0 && production % idle_step == 0 ? 0 : 1;
    return detail::run<detail::packed_table>(*built.source.grammar, *built.states, *built.table, *effects);
}

struct outcome {
    detail::stop why = detail::stop::rejected;
    std::size_t shifted = 0;
    std::vector<int> right_parse;
    std::vector<int> expected; // after an error, if asked for

    [[nodiscard]] bool accepted() const { return why == detail::stop::accepted; }

    friend bool operator==(const outcome&, const outcome&) = default;
};

struct listed_tokens : public detail::modeless_lexer {
    static constexpr bool asks_parser = false, is_partial = false, reads_again = true;

    const sentence& tokens;
    const char* text; // token i is its byte i

    listed_tokens(const sentence& given, const char* start) : tokens(given), text(start) {}

    void read(detail::lookahead& token, const char*, int, detail::all_terminals) const {
        token = {tokens.at(static_cast<std::size_t>(token.end - text)), token.end, token.end + 1};
    }

    void read_among(detail::lookahead& token, const detail::terminal_test&) const {
        read(token, nullptr, 0, {});
    }
    static void put_back(const detail::lookahead&) {}
    static void identify(detail::lookahead&) {}
    static std::optional<lr::parse_error> take_failure() { return {}; }
    static bool skips_nothing() { return true; }
};

struct move_recorder : detail::no_values {
    static constexpr bool explains = true;

    outcome made;

    bool shift(int, const char*, const char*) { return ++made.shifted != 0; }

    // Refusing a rule stops a driver that would never end.
    bool reduce(int production, const auto&) {
        made.right_parse.push_back(production);
        return made.right_parse.size() < 100'000;
    }
};

inline outcome drive(const detail::packed_table& table, const sentence& tokens, bool explain) {
    const std::string text(tokens.size(), 'x');
    listed_tokens source(tokens, text.data());
    const detail::lr_tables packed = detail::lr_tables_of(table);
    move_recorder moves;
    detail::driver driver(detail::table_in_memory{&packed}, source, moves, text, lr::limits{});
    moves.made.why = driver.run();
    for (int terminal = 0; explain && !moves.made.accepted() && terminal < table.terminal_count; ++terminal)
        if (driver.would_have_shifted(terminal)) moves.made.expected.push_back(terminal);
    return moves.made;
}

} // namespace testing
