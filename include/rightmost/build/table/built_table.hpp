// The results of those stages at run time.
#pragma once

#include <rightmost/build/jobs/run.hpp>
#include <rightmost/build/table/table_stages.hpp>

#include <utility>

namespace rightmost::detail {

using run_time_grammar_stages = grammar_stages<given<outline>>;

// A refusal is passed on from each stage to the next, so the last one tells whether all went well.
struct built_grammar {
    using stages = run_time_grammar_stages;

    stage_runner runner;
    const symbol_table* symbols;
    const plain_grammar* grammar;
    const grammar_properties* properties;
    const places* where;
    const first_follow* known;
    vocabulary names;

    // The names in the outline may go when this has returned, and no stage that reads them can be run after
    // that.
    explicit built_grammar(boxed<outline> source) {
        runner.give<outline>(std::move(source));
        symbols = &runner.get<stages::symbols>();
        grammar = &runner.get<stages::plain>();
        properties = &runner.get<stages::properties>();
        where = &runner.get<stages::where>();
        known = &runner.get<stages::first_and_follow>();
        names = runner.get<stages::name_data>();
    }

    [[nodiscard]] notation write() const { return {*symbols, *grammar, *where}; }
};

struct built_table {
    using stages = table_stages<run_time_grammar_stages, given<method>, given<extent>, given<coverage>>;

    stage_runner::shared<automaton> states;
    stage_runner::shared<lookaheads> ahead;
    stage_runner::shared<inadequacies> inadequate;
    stage_runner::shared<parse_table> table;

    built_table(const built_grammar& source, method how, coverage wanted = coverage::where_needed,
                extent kept = extent::whole) {
        stage_runner runner = source.runner;
        runner.give_copy(how);
        runner.give_copy(wanted);
        runner.give_copy(kept);
        states = runner.share<stages::states>();
        ahead = runner.share<stages::ahead>();
        inadequate = runner.share<stages::inadequate>();
        table = runner.share<stages::table>();
    }
};

} // namespace rightmost::detail
