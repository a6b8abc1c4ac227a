// Conflicts in words: what competes, an input that gets there, and what is likely to help.
#pragma once

#include <rightmost/automaton/method.hpp>
#include <rightmost/grammar/notation.hpp>
#include <rightmost/table/examples.hpp>

namespace rightmost::detail {

struct report_options {
    method used;
    method suffices; // a stronger method that has no conflict; `used` if there is none
    bool brief;      // for the compiler's output: a few conflicts, and none of a kind that is as declared
};

struct conflict_report : job {
    static constexpr int brief_conflicts = 3;
    static constexpr int brief_items = 2;

    fixed_text<max_array> text;

    constexpr void advance(const symbol_table& symbols, const plain_grammar& grammar,
                           const grammar_properties& properties, const first_follow& known,
                           const shortest_sentences& shortest, const automaton& states,
                           const lookaheads& ahead, const inadequacies& inadequate, const parse_table& table,
                           const shortest_paths& paths, const report_options& options) {
        const inputs all{{symbols, grammar},
                         {grammar, properties, known, shortest, states, paths},
                         ahead,
                         inadequate,
                         table,
                         options};
        if (once()) write_totals(all);
        for (enter(); more(table.conflict_count);) {
            if (search.running) {
                work += search.step(all.facts);
            } else if (!begun && !begin(all)) {
                ++cursor;
            } else if (search.found < 0 && tried > 0) {
                search.begin(all.facts, state, reductions[--tried], terminal);
            } else {
                explain(all);
                begun = false;
                ++cursor;
            }
        }
        const int rest = table.shift_reduce + table.reduce_reduce - explained_total;
        if (once() && rest > 0 && explained > 0)
            text << "\n... and " << rest << " more"
                 << (options.brief ? "; lr::analysis<grammar>::report() has them all" : "");
    }

    // The conflict in hand.
    state_id state;
    symbol_id terminal;
    bool shifts, begun;
    production_id reductions[max_state_reductions];
    int reduction_count, tried;

    int explained, explained_total;
    example_search search;
    example sample;

private:
    struct inputs {
        notation write;
        table_facts facts;
        const lookaheads& ahead;
        const inadequacies& inadequate;
        const parse_table& table;
        const report_options& options;
    };

    constexpr void write_counts(int shift_reduce, int reduce_reduce) {
        if (shift_reduce != 0) text << shift_reduce << " shift/reduce" << (reduce_reduce != 0 ? " and " : "");
        if (reduce_reduce != 0) text << reduce_reduce << " reduce/reduce";
        text << (shift_reduce == 0 && reduce_reduce == 0 ? "no conflict"
                 : shift_reduce + reduce_reduce == 1     ? " conflict"
                                                         : " conflicts");
    }

    constexpr void write_expect(const parse_table& table) {
        text << "lr::expect(" << table.shift_reduce;
        if (table.reduce_reduce != 0) text << ", " << table.reduce_reduce;
        text << ")";
    }

    constexpr void write_totals(const inputs& all) {
        const plain_grammar& grammar = all.facts.grammar;
        text << "the grammar has ";
        write_counts(all.table.shift_reduce, all.table.reduce_reduce);
        text << " under " << name_of(all.options.used);
        if (grammar.has_expectation) {
            text << ", and lr::expect declares ";
            write_counts(grammar.expected_shift_reduce, grammar.expected_reduce_reduce);
        }
        work += 1000;
    }

    // Whether the conflict at the cursor is one to explain.
    constexpr bool begin(const inputs& all) {
        if ((all.options.brief && explained == brief_conflicts) ||
            text.size > max_array - 40 * max_name_length)
            return false;
        const automaton& states = all.facts.states;
        const conflict_cell at = all.table.conflicts[cursor];
        state = all.inadequate.state[at.inadequacy];
        terminal = at.terminal;
        cell settled{terminal, all.inadequate.sets.contains(inadequacies::shifted(at.inadequacy), terminal)};
        reduction_count = 0;
        for (int i = states.first_reduction[state]; i < states.first_reduction[state + 1]; ++i)
            if (all.ahead.sets.contains(i, terminal) && settled.offer(all.facts.grammar, states.reduction[i]))
                reductions[reduction_count++] = states.reduction[i];
        work += all.inadequate.settling_work(states, at.inadequacy);
        shifts = settled.shifts;
        const bool undeclared =
            (shifts && all.table.shift_reduce != all.facts.grammar.expected_shift_reduce) ||
            (reduction_count > 1 && all.table.reduce_reduce != all.facts.grammar.expected_reduce_reduce);
        search.found = -1;
        tried = reduction_count;
        return begun = undeclared || !all.options.brief;
    }

    constexpr void write_item(const inputs& all, std::string_view action, item_id item) {
        const production_id production = all.facts.grammar.production_of[item];
        text << "\n  " << action;
        if (production != 0) text << " rule " << all.facts.grammar.rule_number[production];
        all.write.item(text << ": ", item);
    }

    constexpr void write_items(const inputs& all) {
        const automaton& states = all.facts.states;
        const int most = all.options.brief ? brief_items : 20;
        int left_out = 0;
        if (shifts && terminal == end_of_input) write_item(all, "accept", 1);
        if (const state_id next = shifts ? states.go_to(state, terminal) : -1; next >= 0) {
            const int count = states.first_kernel[next + 1] - states.first_kernel[next];
            for (int i = 0; i < count && i < most; ++i)
                write_item(all, "shift  in", states.kernel[states.first_kernel[next] + i] - 1);
            left_out += count > most ? count - most : 0;
        }
        for (int i = 0; i < reduction_count && i < most; ++i)
            write_item(all, "reduce by", all.facts.grammar.first_item[reductions[i] + 1] - 1);
        left_out += reduction_count > most ? reduction_count - most : 0;
        if (left_out > 0) text << " (and " << left_out << (left_out == 1 ? " more item)" : " more items)");
    }

    constexpr void write_example(const inputs& all) {
        work += sample.make(all.facts, search, state);
        text << "\n  example:" << (sample.is_cut ? " ..." : "");
        for (int i = sample.size - 1; i >= 0; --i) all.write.symbol(text << " ", sample.terminals[i]);
        all.write.symbol(text << " . ", terminal);
    }

    static constexpr bool are_twins(const plain_grammar& grammar, production_id one, production_id other) {
        if (grammar.left[one] != grammar.left[other] || grammar.length(one) != grammar.length(other))
            return false;
        for (int i = 0; i < grammar.length(one); ++i)
            if (grammar.after_dot[grammar.first_item[one] + i] !=
                grammar.after_dot[grammar.first_item[other] + i])
                return false;
        return true;
    }

    constexpr bool write_twins(const plain_grammar& grammar) {
        for (int i = 0; i < reduction_count && i < 8; ++i) {
            for (int j = i + 1; j < reduction_count && j < 8;
                 ++j, work += 2 * grammar.length(reductions[i])) {
                if (!are_twins(grammar, reductions[i], reductions[j])) continue;
                const int one = grammar.rule_number[reductions[i]];
                const int other = grammar.rule_number[reductions[j]];
                if (one == other)
                    text << "two ways to take the opts of rule " << one << " give the same symbols";
                else
                    text << "a rule is written twice, as rules " << one << " and " << other << "; remove one";
                return true;
            }
        }
        return false;
    }

    constexpr void write_precedence(const inputs& all) {
        const plain_grammar& grammar = all.facts.grammar;
        const bool token_has = grammar.level[terminal] != 0;
        const bool rule_has = grammar.production_level[reductions[0]] != 0;
        const int rule = grammar.rule_number[reductions[0]];
        if (token_has && rule_has) {
            all.write.symbol(text << "the precedence of ", terminal);
            text << " needs an associativity: lr::left, lr::right or lr::nonassoc";
        } else if (token_has) {
            text << "give rule " << rule << " a precedence with .prec";
        } else {
            all.write.symbol(text << "give ", terminal);
            text << " a precedence with lr::left, lr::right or lr::nonassoc";
            const item_id end = grammar.first_item[reductions[0] + 1] - 1;
            item_id last = end;
            while (last > grammar.first_item[reductions[0]] &&
                   grammar.after_dot[last - 1] >= grammar.terminal_count)
                --last;
            if (!rule_has &&
                (last == grammar.first_item[reductions[0]] || grammar.after_dot[last - 1] != terminal))
                text << ", and rule " << rule << " one with .prec";
        }
    }

    constexpr void write_fix(const inputs& all) {
        text << "\n  fix: ";
        if (write_twins(all.facts.grammar)) return;
        if (all.options.suffices != all.options.used) {
            constexpr std::string_view names[]{"lr::lr0", "lr::slr", "lr::lalr",
                                               "lr::minimal_lr1, the default"};
            text << name_of(all.options.suffices) << " has no conflict; use "
                 << names[static_cast<int>(all.options.suffices)];
            return;
        }
        if (shifts && terminal != end_of_input)
            write_precedence(all);
        else
            text << "one token cannot tell these rules apart; merge them, or put the choice off until it can";
        text << "; or ";
        write_expect(all.table);
        if (shifts)
            text << " lets the shift win";
        else
            text << " lets rule " << all.facts.grammar.rule_number[reductions[0]] << " win";
    }

    constexpr void explain(const inputs& all) {
        const int before = text.size;
        text << "\n"
             << (!shifts               ? "reduce/reduce"
                 : reduction_count > 1 ? "shift/reduce and reduce/reduce"
                                       : "shift/reduce")
             << " conflict on ";
        if (terminal == end_of_input)
            text << "end of input";
        else
            all.write.symbol(text, terminal);
        text << " in state " << all.table.number_of[state];
        write_items(all);
        write_example(all);
        write_fix(all);
        ++explained;
        explained_total += reduction_count - (shifts ? 0 : 1);
        work += 60 * (text.size - before);
    }
};

} // namespace rightmost::detail
