// Running LR(k) and GLR on a random grammar's tables, and counting derivations to compare them with.
#pragma once

#include <rightmost/runtime/glr/fork_resolver.hpp>
#include <table/sentences.hpp>

#include <optional>
#include <tuple>

namespace testing {

struct move_keeper : detail::no_values {
    static constexpr bool explains = true, uses_spans = true;

    std::vector<int> right_parse;

    static bool shift(int, const char*, const char*) { return true; }
    bool reduce(int production, const auto&) {
        right_parse.push_back(production);
        return true;
    }
};

struct forked_outcome : verdict {
    bool is_ambiguous;
    std::vector<int> right_parse;
};

template <bool IsGeneral>
forked_outcome drive_forks(const run_time_grammar& grammar, const detail::packed_table& packed,
                           const sentence& tokens) {
    const detail::lr_tables table = detail::lr_tables_of(packed);
    const detail::plain_grammar& plain = *grammar.grammar;
    detail::rule_tables rules{};
    rules.left = plain.left;
    rules.first_item = plain.first_item;
    rules.rule_number = plain.rule_number;
    rules.preference = plain.preference;
    rules.has_preferences = plain.has_preferences;
    rules.place_in_rule = rules.after_dot = plain.after_dot;
    const std::string text(tokens.size(), 'x');
    detail::forking_lexer<listed_tokens, IsGeneral> source({&table, nullptr, &rules, grammar.names, 0},
                                                           tokens, text.data());
    move_keeper moves;
    detail::driver driver(detail::table_in_memory{&table}, source, moves, text, lr::limits{});
    forked_outcome made{{driver.run() == detail::stop::accepted, driver.offset_of(driver.ahead.begin), {}},
                        source.take_failure().has_value(),
                        moves.right_parse};
    for (int terminal = 0; !made.accepted && !made.is_ambiguous && terminal < packed.terminal_count;
         ++terminal)
        if (source.forks.expected() != nullptr ? detail::has_bit(source.forks.expected(), terminal)
                                               : driver.would_have_shifted(terminal))
            made.expected.push_back(terminal);
    return made;
}

// The derivations of a text, up to 2.
class derivations {
public:
    derivations(const random_grammar& grammar, const sentence& input) : grammar_(grammar), input_(input) {
        for (std::size_t length = 0; length <= input.size(); ++length)
            for (std::size_t from = 0; from + length <= input.size(); ++from)
                for (int round = 0; round < grammar.nonterminal_count; ++round)
                    count_span(from, from + length);
    }

    int of(int symbol, std::size_t from, std::size_t to) {
        return symbol >= 0 ? int{to == from + 1 && input_[from] == symbol} : known_[{symbol, from, to}];
    }

private:
    int of_rest(const random_grammar::rule& rule, int dot, std::size_t from, std::size_t to) {
        int count = dot == rule.length && from == to ? 1 : 0;
        for (std::size_t cut = from; dot < rule.length && cut <= to; ++cut)
            if (const int first = of(rule.right[dot], from, cut))
                count += first * of_rest(rule, dot + 1, cut, to);
        return std::min(count, 2);
    }

    void count_span(std::size_t from, std::size_t to) {
        std::map<int, int> counts;
        for (int i = 0; i < grammar_.rule_count; ++i)
            counts[grammar_.rules[i].left] += of_rest(grammar_.rules[i], 0, from, to);
        for (const auto& [symbol, count] : counts) known_[{symbol, from, to}] = std::min(count, 2);
    }

    const random_grammar& grammar_;
    const sentence& input_;
    std::map<std::tuple<int, std::size_t, std::size_t>, int> known_;
};

// Undoes the reductions from the start symbol. Empty if they are no right parse.
inline sentence derived_by(const std::vector<int>& right_parse, const lr::grammar_view& grammar) {
    sentence form{grammar.right(0)[0]};
    for (auto production = right_parse.rbegin(); production != right_parse.rend(); ++production) {
        const auto last = std::find_if(form.rbegin(), form.rend(),
                                       [&](int symbol) { return !grammar.is_terminal(symbol); });
        if (last == form.rend() || *last != grammar.left(*production)) return {};
        form.insert(form.erase(last.base() - 1), grammar.right(*production).begin(),
                    grammar.right(*production).end());
    }
    form.push_back(0);
    return form;
}

} // namespace testing
