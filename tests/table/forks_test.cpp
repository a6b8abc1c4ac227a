// LR(k) and GLR on random grammars: verdicts against Knuth's construction, parses against Earley's
// recogniser and against counted derivations.
#include <common/grammar_sample.hpp>
#include <table/forked_parses.hpp>
#include <table/knuth.hpp>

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

TEST_CASE("the forks of all states together may outnumber the moves") {
    using builder = lr::grammar_builder;
    const builder::symbol sum = builder::nonterminal("e");
    builder operators;
    operators.rule("e", {builder::token("n")});
    for (int i = 0; i < 255; ++i)
        operators.rule("e", {sum, builder::token("o" + std::to_string(i)), sum}).prefer(i);
    const lr::inspection table(operators, lr::glr);
    REQUIRE(table.shift_reduce() == 255 * 255);
    CHECK(lr::trace(table, {"n", "o254", "n", "o253", "n"}).right_parse() == std::vector{1, 1, 1, 255, 256});
}
