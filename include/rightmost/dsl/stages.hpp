// All the stages of one grammar object.
#pragma once

#include <rightmost/dsl/effects.hpp>
#include <rightmost/dsl/grammar.hpp>
#include <rightmost/grammar/checks.hpp>
#include <rightmost/grammar/vocabulary.hpp>
#include <rightmost/lexer/dead_rules.hpp>
#include <rightmost/lexer/staged_lexer.hpp>
#include <rightmost/table/staged_table.hpp>

namespace rightmost::detail {

template <const auto& Grammar>
struct written_outline : job, outline {
    constexpr void advance() {
        if (once()) Grammar.describe(*this);
    }
};

template <const auto& Grammar>
struct grammar_stages {
    using source = staged<written_outline<Grammar>>;
    using symbols = staged<symbol_table, source>;
    using plain = staged<plain_grammar, source, symbols>;
    using properties = staged<grammar_properties, plain>;
    using checks = staged<grammar_checks, symbols, plain, properties>;
    using where = staged<places, source, symbols, plain>;
    using names = staged<symbol_names, symbols, plain>;
    using tokens = staged<token_nfa, source, symbols, plain, properties>;
    using effects = staged<effect_plan, source, symbols, plain, properties>;
    using automata = automaton_stages<plain, properties>;
};

template <const auto& Grammar, method Method, extent Wanted = extent::abridged>
struct parser_stages : grammar_stages<Grammar> {
    using base = grammar_stages<Grammar>;
    // Canonical LR(1) splits even the states of words, and a report or a view names every state.
    static constexpr bool is_abridged =
        Wanted == extent::abridged && Method != canonical_lr1 &&
        constant_of<typename base::properties, &grammar_properties::list_count> != 0;
    using built =
        typename automaton_stages<typename base::plain, typename base::properties,
                                  is_abridged ? extent::abridged : extent::whole>::template by<Method>;
    using states = typename built::states;
    using table = typename built::table;
    using packed = staged<packed_table, typename base::plain, states, table, typename base::effects>;
    // With the same states and forks, for those who need to see every reduction.
    using unskipped =
        staged<packed_table, typename base::plain, states, table, staged<all_effects, typename base::plain>>;

    using starts = std::conditional_t<constant_of<typename base::plain, &plain_grammar::contextual>,
                                      staged<contextual_starts, typename base::plain, states, table, packed>,
                                      staged<single_start_with_look_up, typename base::plain>>;
    using subsets = staged<subset_construction, typename base::symbols, typename base::plain,
                           typename base::tokens, starts>;
    using scanning = staged<minimal_dfa, subsets>;
    using contest = staged<dead_rules, typename base::symbols, typename base::plain, typename base::tokens,
                           states, table, packed, starts, subsets>;
    using lexer = staged_lexer<typename base::names, typename base::tokens, starts, scanning>;
};

} // namespace rightmost::detail
