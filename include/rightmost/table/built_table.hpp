// The steps from an outline to its table, at run time.
// staged_table.hpp takes the same steps inside the compiler.
#pragma once

#include <rightmost/automaton/collection.hpp>
#include <rightmost/automaton/method.hpp>
#include <rightmost/automaton/minimal.hpp>
#include <rightmost/grammar/notation.hpp>
#include <rightmost/support/run.hpp>
#include <rightmost/table/forking_table.hpp>

namespace rightmost::detail {

// A refusal is passed on from each step to the next, so the last one tells whether all went well.
struct built_grammar {
    boxed<symbol_table> symbols;
    boxed<plain_grammar> grammar;
    boxed<grammar_properties> properties;
    boxed<places> where;

    explicit built_grammar(const outline& source)
        : symbols(run<symbol_table>(source)), grammar(run<plain_grammar>(source, *symbols)),
          properties(run<grammar_properties>(*grammar)), where(run<places>(source, *symbols, *grammar)) {}

    [[nodiscard]] notation write() const { return {*symbols, *grammar, *where}; }
};

struct built_table {
    boxed<automaton> states;
    boxed<lookaheads> ahead;
    boxed<inadequacies> inadequate;
    boxed<parse_table> table;

    built_table(const built_grammar& source, method how, coverage wanted = coverage::where_needed,
                extent kept = extent::whole) {
        const plain_grammar& grammar = *source.grammar;
        const grammar_properties& properties = *source.properties;
        states = run<lr0_collection>(grammar, properties, kept);
        if (how >= minimal_lr1) split(grammar, properties, automaton_of(how));
        if (how == lr0)
            ahead = run<lr0_lookaheads>(grammar, properties, *states);
        else if (how == slr)
            ahead = run<slr_lookaheads>(grammar, *run<first_follow>(grammar, properties), *states);
        else
            ahead = run<lalr_lookaheads>(grammar, properties, *states, wanted);
        inadequate = run<inadequacies>(grammar, *states, *ahead);
        if (how < glr)
            table = run<parse_table>(grammar, *states, *ahead, *inadequate);
        else if (how == glr)
            table = run<glr_table>(grammar, *states, *ahead, *inadequate);
        else
            table = looking_ahead(grammar, {lookahead_of(how), false});
    }

    [[nodiscard]] boxed<lookahead_table> looking_ahead(const plain_grammar& grammar,
                                                       lookahead_options options) const {
        return run<lookahead_table>(grammar, *states, *ahead, *inadequate, options);
    }

private:
    void split(const plain_grammar& grammar, const grammar_properties& properties, method how) {
        const automaton& cores = *states;
        const auto merged = run<lalr_lookaheads>(grammar, properties, cores, coverage::where_needed);
        const auto contested = run<inadequacies>(grammar, cores, *merged);
        if (how == minimal_lr1 && !contested->any_delicate) return;
        const auto flow = run<lookahead_flow>(grammar, properties, cores, *merged);
        if (how == canonical_lr1) {
            states = run<split_automaton>(grammar, cores, *run<canonical_splitting>(grammar, cores, *flow));
            return;
        }
        const auto notes = run<annotations>(grammar, cores, *merged, *contested, *flow);
        if (!notes->any_varying && !notes->refused) return;
        states = run<split_automaton>(grammar, cores,
                                      *run<minimal_splitting>(grammar, cores, *flow, *contested, *notes));
    }
};

} // namespace rightmost::detail
