// The stages from a plain grammar to its table, inside the compiler.
// built_table.hpp takes the same steps at run time.
#pragma once

#include <rightmost/automaton/collection.hpp>
#include <rightmost/automaton/method.hpp>
#include <rightmost/automaton/minimal.hpp>
#include <rightmost/support/staged.hpp>
#include <rightmost/table/forking_table.hpp>

namespace rightmost::detail {

// An automaton with its lookaheads. Like every stage, these are only names until something calls `get`.
template <stage Grammar, stage States, stage Lookaheads>
struct table_stages {
    using states = States;
    using ahead = Lookaheads;
    using inadequate = staged<inadequacies, Grammar, States, Lookaheads>;
    using table = staged<parse_table, Grammar, States, Lookaheads, inadequate>;
};

// The same with another job for the table.
template <stage Grammar, class Stages, class Table, stage... Options>
struct forking_stages : Stages {
    using table = staged<Table, Grammar, typename Stages::states, typename Stages::ahead,
                         typename Stages::inadequate, Options...>;
};

template <stage Grammar, stage Properties, extent Extent = extent::whole>
struct automaton_stages {
    using cores = staged<lr0_collection, Grammar, Properties, constant_stage<Extent>>;
    using known = staged<first_follow, Grammar, Properties>;

    template <stage States, coverage Wanted = coverage::where_needed>
    using lalr_on =
        table_stages<Grammar, States,
                     staged<lalr_lookaheads, Grammar, Properties, States, constant_stage<Wanted>>>;

    using merged = lalr_on<cores>;
    using flow = staged<lookahead_flow, Grammar, Properties, cores, typename merged::ahead>;
    using notes =
        staged<annotations, Grammar, cores, typename merged::ahead, typename merged::inadequate, flow>;

    template <stage Splitting>
    using split = lalr_on<staged<split_automaton, Grammar, cores, Splitting>>;

    template <method Method>
    static constexpr auto choose() {
        if constexpr (Method == lr0)
            return table_stages<Grammar, cores, staged<lr0_lookaheads, Grammar, Properties, cores>>{};
        else if constexpr (Method == slr)
            return table_stages<Grammar, cores, staged<slr_lookaheads, Grammar, known, cores>>{};
        else if constexpr (Method == canonical_lr1)
            return split<staged<canonical_splitting, Grammar, cores, flow>>{};
        else if constexpr (Method == lalr)
            return merged{};
        else if constexpr (!merged::inadequate::get().any_delicate)
            return merged{};
        else if constexpr (may_vary<notes>())
            return split<
                staged<minimal_splitting, Grammar, cores, flow, typename merged::inadequate, notes>>{};
        else
            return merged{};
    }

    // A refusal is passed on through the later stages.
    template <stage Notes>
    static constexpr bool may_vary() {
        constexpr bool varies = Notes::get().any_varying || Notes::get().refused;
        return varies;
    }

    template <class Stages, int Tokens, bool IsTrial = false>
    using looking_ahead =
        forking_stages<Grammar, Stages, lookahead_table, constant_stage<lookahead_options{Tokens, IsTrial}>>;

    template <method Method, class Stages>
    using forked =
        std::conditional_t<(Method < glr), Stages,
                           std::conditional_t<Method == glr, forking_stages<Grammar, Stages, glr_table>,
                                              looking_ahead<Stages, lookahead_of(Method)>>>;

    template <method Method>
    using by = forked<Method, decltype(choose<automaton_of(Method)>())>;

    // With the lookaheads of the states that need none, too.
    template <method Method>
    using in_full = std::conditional_t<Method == lr0 || Method == slr, by<Method>,
                                       lalr_on<typename by<Method>::states, coverage::every_state>>;
};

} // namespace rightmost::detail
