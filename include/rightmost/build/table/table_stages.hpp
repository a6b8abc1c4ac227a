// The stages from a plain grammar to its parse table.
#pragma once

#include <rightmost/build/automaton/collection.hpp>
#include <rightmost/build/automaton/minimal.hpp>
#include <rightmost/build/grammar/grammar_stages.hpp>
#include <rightmost/build/table/forking_table.hpp>

RIGHTMOST_DETAIL_BEGIN_STAGES
namespace rightmost::detail {

// The LR(0) automaton, and the two ways to split its states. All methods share these.
template <class Grammar, class Extent>
struct automaton_stages : Grammar {
    using plain = typename Grammar::plain;
    using properties = typename Grammar::properties;

    struct cores : staged<lr0_collection, plain, properties, Extent> {};
    struct core_lookaheads
        : staged<lalr_lookaheads, plain, properties, cores, constant_stage<coverage::where_needed>> {};
    struct core_inadequacies : staged<inadequacies, plain, cores, core_lookaheads> {};
    struct flow : staged<lookahead_flow, plain, properties, cores, core_lookaheads> {};

    struct canonical_split : staged<canonical_splitting, plain, cores, flow> {};
    struct canonical_states : staged<split_automaton, plain, cores, canonical_split> {};

    struct annotated : staged<annotations, plain, cores, core_lookaheads, core_inadequacies, flow> {};
    struct minimal_split : staged<minimal_splitting, plain, cores, flow, core_inadequacies, annotated> {};
    struct minimal_states : staged<split_automaton, plain, cores, minimal_split> {};

    // Most grammars need no split, and for most of those even the annotations are not needed to know it.
    struct may_need_split : computed<bool, &inadequacies::any_context_dependent, core_inadequacies> {};
    struct needs_split
        : either<bool, may_need_split, computed<bool, calls_for_split, annotated>, constant_stage<false>> {};
};

template <method First, method Last>
constexpr bool is_between(method which) {
    return which >= First && which <= Last;
}

constexpr bool has_lalr_lookaheads(method which, coverage wanted, bool is_split) {
    return which >= lalr && wanted == coverage::where_needed && !is_split;
}

constexpr bool has_minimal_states(method which, const plain_grammar& grammar) {
    return automaton_of(which) == minimal_lr1 && !(which == glr && grammar.settles_all_by_order());
}

constexpr bool has_succeeded(const job& stage) { return !stage.refused; }
// GLR is right with any lookaheads that include the true ones, unless precedence reads them or a repeat could
// take empty turns for ever.
constexpr bool has_to_use_follow(extent kept, const plain_grammar& grammar,
                                 const grammar_properties& properties, const lookaheads& exact) {
    if (!exact.refused || kept != extent::abridged || grammar.has_precedence) return false;
    for (production_id each = 1; each < grammar.production_count; ++each)
        if (const item_id first = grammar.first_item[each];
            grammar.after_dot[first] == grammar.left[each] && properties.rest_nullable[first + 1])
            return false;
    return true;
}

constexpr lookahead_options lookahead_options_for(method which) { return {lookahead_of(which), false}; }

template <class Grammar, class Method, class Extent, class Coverage = constant_stage<coverage::where_needed>>
struct table_stages : automaton_stages<Grammar, Extent> {
    using base = automaton_stages<Grammar, Extent>;
    using plain = typename base::plain;
    using properties = typename base::properties;

    template <method First, method Last = First>
    using is = computed<bool, is_between<First, Last>, Method>;

    // GLR works with LALR's states, so a grammar is not refused if a limit is exceeded only while states are
    // split.
    struct minimal_lookaheads
        : staged<lalr_lookaheads, plain, properties, typename base::minimal_states, Coverage> {};
    struct can_split
        : either<bool, is<glr>, computed<bool, has_succeeded, minimal_lookaheads>, constant_stage<true>> {};
    struct is_minimal_split
        : either<bool, computed<bool, has_minimal_states, Method, plain>,
                 either<bool, typename base::needs_split, can_split, constant_stage<false>>,
                 constant_stage<false>> {};
    struct is_split : either<bool, is<canonical_lr1>, constant_stage<true>, is_minimal_split> {};
    struct split_states : either<automaton, is<canonical_lr1>, typename base::canonical_states,
                                 typename base::minimal_states> {};
    struct states : either<automaton, is_split, split_states, typename base::cores> {};

    struct uses_follow
        : either<bool, is<glr>,
                 computed<bool, has_to_use_follow, Extent, plain, properties, typename base::core_lookaheads>,
                 is<slr>> {};
    struct is_as_lalr : either<bool, uses_follow, constant_stage<false>,
                               computed<bool, has_lalr_lookaheads, Method, Coverage, is_split>> {};
    struct simple_lookaheads
        : either<lookaheads, is<lr0>, staged<lr0_lookaheads, plain, properties, states>,
                 staged<slr_lookaheads, plain, typename base::first_and_follow, states>> {};
    struct own_lookaheads
        : either<lookaheads, either<bool, is<lr0>, constant_stage<true>, uses_follow>, simple_lookaheads,
                 either<lookaheads, is_minimal_split, minimal_lookaheads,
                        staged<lalr_lookaheads, plain, properties, states, Coverage>>> {};
    struct ahead : either<lookaheads, is_as_lalr, typename base::core_lookaheads, own_lookaheads> {};
    struct inadequate : either<inadequacies, is_as_lalr, typename base::core_inadequacies,
                               staged<inadequacies, plain, states, ahead>> {};

    template <class Table, class... Options>
    using table_by = staged<Table, plain, states, ahead, inadequate, Options...>;

    struct forking_table
        : either<parse_table, is<glr>, table_by<glr_table>,
                 table_by<lookahead_table, computed<lookahead_options, lookahead_options_for, Method>>> {};
    struct table : either<parse_table, is<lr0, canonical_lr1>, table_by<parse_table>, forking_table> {};
};

} // namespace rightmost::detail
RIGHTMOST_DETAIL_END_STAGES
