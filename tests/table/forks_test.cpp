// LR(k) and GLR on random grammars: verdicts against Knuth's construction, parses against Earley's
// recogniser and against counted derivations.
#include <common/grammar_sample.hpp>
#include <table/knuth.hpp>
#include <table/sentences.hpp>

#include <rightmost/inspect.hpp>

using namespace testing;

namespace {

// Without precedence. Half get a few tokens in common put before those that tell rules apart.
random_grammar with_delays(random_grammar drawn, dice& random) {
    drawn.level_count = 0;
    const int delay = random.one_in(2) ? 0 : random.between(1, 2), filler = random.below(2);
    for (int i = 0; i < drawn.rule_count; ++i) {
        random_grammar::rule& rule = drawn.rules[i];
        rule.prec = random_grammar::none;
        for (int added = 0; added < delay && rule.left == ~0 && rule.length >= 3; ++added, ++rule.length)
            rule.right[rule.length] = std::exchange(rule.right[rule.length - 1], filler);
    }
    return drawn;
}

int for_delayed_grammars(std::uint64_t count, const auto& check) {
    dice random(1);
    return for_random_grammars(count, [&](const random_grammar& original, const run_time_grammar&) {
        const random_grammar drawn = with_delays(original, random);
        const std::string text(drawn.text().view());
        INFO("as tried:\n", text);
        check(drawn, run_time_grammar(grammar_text{text}));
    });
}

struct tables_in_use {
    static inline const detail::packed_table* packed = nullptr;
    static inline const run_time_grammar* grammar = nullptr;
};

template <bool IsGeneral>
struct run_time_forks : tables_in_use {
    static constexpr bool is_general = IsGeneral;

    static const detail::packed_table& table() { return *packed; }
    static const int* preference() { return grammar->grammar->preference; }
    static detail::production_names productions() {
        const detail::plain_grammar& plain = *grammar->grammar;
        return {{grammar->names->characters, grammar->names->first_character, grammar->names->is_literal,
                 plain.symbol_count},
                plain.left,
                plain.first_item,
                plain.after_dot,
                plain.rule_number,
                plain.terminal_count};
    }
};

// Token i is byte i of the text.
struct byte_source {
    static constexpr bool contextual = false;

    const sentence& tokens;
    const char* text;

    byte_source(const sentence& given, const char* start) : tokens(given), text(start) {}

    void read(detail::lookahead& token, const char*, int) const {
        token = {tokens.at(static_cast<std::size_t>(token.end - text)), token.end, token.end + 1};
    }
    void read_among(detail::lookahead& token, const char* end, const auto&) const { read(token, end, 0); }
    static void put_back(const detail::lookahead&) {}
    static std::optional<lr::parse_error> take_failure() { return {}; }
};

struct move_keeper {
    static constexpr bool explains = true, uses_spans = true, recovers = false;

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
    tables_in_use::packed = &packed;
    tables_in_use::grammar = &grammar;
    const std::string text(tokens.size(), 'x');
    detail::forking_source<byte_source, run_time_forks<IsGeneral>> source(tokens, text.data());
    move_keeper moves;
    detail::machine machine(packed, source, moves, text, lr::limits{});
    forked_outcome made{{machine.run() == detail::stop::accepted, machine.offset_of(machine.ahead.begin), {}},
                        source.take_failure().has_value(),
                        moves.right_parse};
    for (int terminal = 0; !made.accepted && !made.is_ambiguous && terminal < packed.terminal_count;
         ++terminal)
        if (machine.expects(terminal)) made.expected.push_back(terminal);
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

// Undoes the reductions from the start symbol.
sentence derived_by(const std::vector<int>& right_parse, const lr::grammar_view& grammar) {
    sentence form{grammar.right(0)[0]};
    for (auto production = right_parse.rbegin(); production != right_parse.rend(); ++production) {
        const auto last = std::find_if(form.rbegin(), form.rend(),
                                       [&](int symbol) { return !grammar.is_terminal(symbol); });
        REQUIRE(*last == grammar.left(*production));
        form.insert(form.erase(last.base() - 1), grammar.right(*production).begin(),
                    grammar.right(*production).end());
    }
    form.push_back(0);
    return form;
}

void check_as_earley(const forked_outcome& found, const verdict& known, const sentence& tokens,
                     const lr::grammar_view& grammar) {
    CHECK(found.accepted == known.accepted);
    CHECK(found.shifted == known.shifted);
    CHECK(found.expected == known.expected);
    if (found.accepted) CHECK(derived_by(found.right_parse, grammar) == tokens);
}

} // namespace

TEST_CASE("LR(k) has no conflict exactly where Knuth's has none, and then parses as Earley does") {
    int with_least[6]{};
    const int count = for_delayed_grammars(200, [&](const random_grammar& drawn,
                                                    const run_time_grammar& grammar) {
        int k = 1;
        for (; k <= 4; ++k) {
            CAPTURE(k);
            const int known = knuth(drawn, static_cast<std::size_t>(k)).has_no_conflict();
            if (known < 0) return;
            const run_time_table built(grammar, detail::with_lookahead(k), detail::coverage::where_needed);
            REQUIRE(!built.table->refused);
            REQUIRE(built.count().conflict_free() == (known == 1));
            if (known == 0) continue;
            const auto packed = pack(built);
            for (const sentence& input : inputs_for(drawn, k == 1 ? 1 : 8)) {
                INFO("input:", text_of(input));
                const sentence tokens = tokens_of(input, grammar.view());
                check_as_earley(drive_forks<false>(grammar, *packed, tokens),
                                ask_earley(drawn, grammar.view(), input), tokens, grammar.view());
            }
            break;
        }
        ++with_least[k];
    });
    MESSAGE("LR(1) to LR(4), and none: ", with_least[1], " ", with_least[2], " ", with_least[3], " ",
            with_least[4], " ", with_least[5]);
    if (count >= representative_sample)
        CHECK(std::min({with_least[1], with_least[2], with_least[3], with_least[5]}) > 0);
}

TEST_CASE("GLR gives the one derivation, or says that there are more, or fails where Earley does") {
    int with_count[3]{};
    const int count =
        for_delayed_grammars(200, [&](const random_grammar& drawn, const run_time_grammar& grammar) {
            const auto packed = pack(run_time_table(grammar, lr::glr, detail::coverage::where_needed));
            for (const sentence& input : inputs_for(drawn, 6)) {
                if (input.size() > 9) continue;
                INFO("input:", text_of(input));
                const sentence tokens = tokens_of(input, grammar.view());
                const forked_outcome found = drive_forks<true>(grammar, *packed, tokens);
                const int readings = derivations(drawn, input).of(~0, 0, input.size());
                ++with_count[readings];
                // An ambiguous part may be found before a later error.
                if (readings != 0) CHECK(found.is_ambiguous == (readings == 2));
                if (!found.is_ambiguous)
                    check_as_earley(found, ask_earley(drawn, grammar.view(), input), tokens, grammar.view());
            }
        });
    MESSAGE("texts with no, one and more derivations: ", with_count[0], " ", with_count[1], " ",
            with_count[2]);
    if (count >= representative_sample)
        CHECK(std::min({with_count[0], with_count[1], with_count[2]}) > count / 4);
}

TEST_CASE("FIRST_k is Knuth's") {
    for_random_grammars(20, [&](const random_grammar& drawn, const run_time_grammar& grammar) {
        knuth::strings known;
        for (knuth plain(drawn, 2); const sentence& each : plain.first(~0)) {
            sentence tokens = tokens_of(each, grammar.view());
            tokens.pop_back();
            known.insert(tokens);
        }
        CHECK(lr::first_k(grammar.view(), 2).data()[grammar.view().right(0)[0]].strings == known);
    });
}
