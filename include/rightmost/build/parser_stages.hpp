// All the stages from an outline to a parser's data.
#pragma once

#include <rightmost/build/code/driver_planner.hpp>
#include <rightmost/build/code/scanner_planner.hpp>
#include <rightmost/build/grammar/tree_facts.hpp>
#include <rightmost/build/lexer/dead_rules.hpp>
#include <rightmost/build/lexer/lexer_data.hpp>
#include <rightmost/build/lexer/minimal_dfa.hpp>
#include <rightmost/build/table/effects.hpp>
#include <rightmost/build/table/rule_data.hpp>
#include <rightmost/build/table/table_stages.hpp>

RIGHTMOST_DETAIL_BEGIN_STAGES
namespace rightmost::detail {

// What does not depend on the method.
template <class Outline>
struct front_stages : grammar_stages<Outline> {
    using base = grammar_stages<Outline>;
    using plain = typename base::plain;

    template <class Job>
    using on_grammar = staged<Job, Outline, typename base::symbols, plain, typename base::properties>;

    struct tokens : on_grammar<token_nfa> {};
    struct effects : on_grammar<effect_plan> {};
    struct effect_data : stored<effect_tables, effect_tables_of, effects, plain> {};
    struct hand_written_data : stored<stored_array<node_id>, hand_written_nodes_of, tokens> {};
    struct tree_shapes : staged<tree_facts, Outline, typename base::symbols, plain, typename base::names> {};
    struct tree_data : stored<tree_tables, tree_tables_of, plain, tree_shapes> {};
};

constexpr bool has_expected_conflicts(method how, const parse_table& table, const plain_grammar& plain) {
    if (how == glr && !plain.has_expectation) return true;
    if (how != glr && plain.prefers_earlier) return table.shift_reduce + table.reduce_reduce == 0;
    return table.shift_reduce == plain.expected_shift_reduce &&
           table.reduce_reduce == plain.expected_reduce_reduce;
}

// Canonical LR(1) splits even the states of keywords.
constexpr extent extent_for(method which, const grammar_properties& properties) {
    return which != canonical_lr1 && properties.lists.count != 0 ? extent::abridged : extent::whole;
}

template <class Front, class Method, class Extent>
struct parser_stages : table_stages<Front, Method, Extent> {
    using base = table_stages<Front, Method, Extent>;
    using source = typename Front::source;
    using symbols = typename Front::symbols;
    using plain = typename Front::plain;
    using tokens = typename Front::tokens;
    using states = typename base::states;
    using table = typename base::table;

    struct packed : staged<packed_table, plain, states, table, typename Front::effects> {};
    struct table_data : stored<lr_tables, lr_tables_of, packed> {};
    struct unskipped : staged<unskipped_moves, packed> {};
    struct unskipped_data : stored<lr_tables, unskipped_tables_of, packed, unskipped> {};

    struct item_places : either<item_place_list, typename base::template is<glr>,
                                staged<places_in_rules, source, plain>, staged<item_place_list>> {};
    struct rule_data : stored<rule_tables, rule_tables_of, plain, states, packed, item_places> {};
    struct wording : staged<wording_facts, source, plain, states> {};
    struct wording_data : stored<wording_tables, wording_tables_of, plain, wording> {};
    struct descriptions : staged<description_facts, source, symbols, plain, typename Front::properties,
                                 typename Front::first_and_follow, states, packed> {};
    struct description_data : stored<description_tables, description_tables_of, plain, packed, descriptions> {
    };

    struct starts : either<lexer_starts, computed<bool, &plain_grammar::contextual, plain>,
                           staged<contextual_starts, plain, states, table, packed>,
                           staged<single_start_with_look_up, plain>> {};
    struct subsets : staged<subset_construction, symbols, plain, tokens, starts> {};
    struct contest : staged<dead_rules, symbols, plain, tokens, states, table, packed, starts, subsets> {};
    struct scanning : staged<minimal_dfa, subsets> {};
    struct scan_cells : staged<scan_table, tokens, scanning> {};
    struct loops : staged<wasteful_loops, tokens, scanning> {};
    struct keywords : staged<keyword_slots, typename Front::names, scanning> {};
    struct lexer_data : stored<lexer_tables, lexer_tables_of, typename Front::names, tokens, starts, scanning,
                               scan_cells, loops, keywords> {};

    struct scanner_code : computed<scan_plan, plan_scan, scanning> {};
    struct driver_code : computed<code_plan, plan_code, packed, tokens, starts, scanning> {};
};

using run_time_stages = parser_stages<front_stages<given<outline>>, given<method>, given<extent>>;

} // namespace rightmost::detail
RIGHTMOST_DETAIL_END_STAGES
