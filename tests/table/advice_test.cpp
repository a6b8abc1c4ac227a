// The report's advice on random grammars, beside what their parsers do to sentences that it has not seen.
#include <common/grammar_sample.hpp>
#include <table/sentences.hpp>

#include <rightmost/explain/conflict_report.hpp>

using namespace testing;

TEST_CASE("where lr::expect is advised, it loses no sentence") {
    int advised = 0, withheld = 0;
    const int count =
        for_random_grammars(1000, [&](const random_grammar& drawn, const run_time_grammar& source) {
            if (drawn.level_count > 0) return;
            const run_time_table built(source, lr::minimal_lr1, detail::coverage::where_needed);
            if (built.count().conflict_free()) return;
            const auto shortest =
                detail::run<detail::shortest_sentences>(*source.grammar, *source.properties);
            const auto paths =
                detail::run<detail::shortest_paths>(*source.grammar, *built.states, *built.table, *shortest);
            const auto report = detail::run<detail::conflict_report>(
                *source.symbols, *source.grammar, *source.properties, *source.known, *shortest, *built.states,
                *built.ahead, *built.inadequate, *built.table, *paths,
                detail::report_options{lr::minimal_lr1, lr::minimal_lr1, false});
            const std::string text(report->text.view());
            INFO(text);
            const bool advises = text.find("lr::expect") != std::string::npos;
            ++(advises ? advised : withheld);
            const auto packed = pack(built);
            dice random(7);
            for (int round = 0; advises && round < 10; ++round) {
                for (const sentence& input : sentences_of(drawn, random)) {
                    INFO("input:", text_of(input));
                    REQUIRE(drive(*packed, tokens_of(input, source.view()), false).accepted());
                }
            }
        });
    MESSAGE(advised, " advised, ", withheld, " withheld");
    if (count >= representative_sample) CHECK(std::min(advised, withheld) > 0);
}
