// Conflicts in words, by cause: what competes, an input that gets there, and what will help.
#pragma once

#include <rightmost/explain/conflict_advice.hpp>

#include <cstddef>
#include <utility>

namespace rightmost::detail {

// A report says if this many tokens of lookahead would resolve every conflict.
inline constexpr int advised_lookahead = 3;

struct report_options {
    method used;
    method suffices; // a stronger method that has no conflict; `used` if there is none
    bool brief;      // for the compiler's output: a few causes, and no conflict of a kind that is as declared
    int effort = 8'000'000; // the work that may go into trying sentences
};

struct conflict_report : job {
    static constexpr int brief_causes = 3;
    static constexpr int brief_lines = 12; // no cause starts after this many
    static constexpr int brief_items = 2;
    static constexpr int sentences = 64;
    static constexpr int probed_causes = 256;

    report_text text;
    conflict_groups groups;
    int explained; // this many of the groups

    constexpr void advance(const symbol_table& symbols, const plain_grammar& grammar,
                           const grammar_properties& properties, const first_follow& known,
                           const shortest_sentences& shortest, const automaton& states,
                           const lookaheads& ahead, const inadequacies& inadequate, const parse_table& table,
                           const shortest_paths& paths, const report_options& options,
                           some_places where = {}) {
        const inputs all{{symbols, grammar, where},
                         {grammar, properties, known, shortest, states, paths, ahead, inadequate, table},
                         options};
        if (once()) write_totals(all);
        for (enter(); more(table.conflict_count); ++cursor) {
            work += cell.read(all.facts, cursor);
            if (!options.brief || is_undeclared(all)) work += groups.add(all.facts, cursor, cell);
        }
        for (enter(); more(options.suffices != options.used ? 0
                           : groups.count < probed_causes   ? groups.count
                                                            : probed_causes);)
            if (spent > options.effort || (has_example(all) && !try_one(all))) next_group();
        for (enter(); more(groups.count);) {
            if (options.brief ? explained == brief_causes || lines >= brief_lines
                              : text.size > max_array - 64 * max_name_length)
                next_group();
            else if (has_example(all) && explain(all))
                next_group();
        }
        const int rest = table.shift_reduce + table.reduce_reduce - explained_total;
        if (once() && rest > 0 && explained > 0)
            text << "\n... and " << rest << " more"
                 << (options.brief ? "; lr::analysis<grammar>::report() has them all" : "");
    }

    // The current group, and where the work on it stands.
    contenders cell;
    bool begun;
    int untried, turn, member, spent_before;
    example_search search;
    example sample;
    conflict_probe probe;

    // Its rules, each once.
    production_id reducing[max_productions], unranked;
    int reducing_count, unranked_count, listed_in[max_productions + 1];
    bool all_written;

    findings found[probed_causes + 1];
    int spent, safe_count; // groups in which the default was seen to lose nothing
    int explained_total, lines;

private:
    struct inputs {
        notation write;
        table_facts facts;
        const report_options& options;
    };

    [[nodiscard]] constexpr bool is_undeclared(const inputs& all) const {
        return (cell.shifts && all.facts.table.shift_reduce != all.facts.grammar.expected_shift_reduce) ||
               (cell.reduction_count > 1 &&
                all.facts.table.reduce_reduce != all.facts.grammar.expected_reduce_reduce);
    }

    constexpr void next_group() {
        ++cursor;
        begun = false;
        turn = 0;
    }

    // Takes a step towards the example of the group's first conflict, unless there is one.
    constexpr bool has_example(const inputs& all) {
        if (!begun) {
            work += cell.read(all.facts, member = groups.first[cursor]);
            untried = cell.reduction_count;
            search.found = -1;
            spent_before = spent;
            begun = true;
        } else if (search.running) {
            work += search.step(all.facts);
        } else if (search.found < 0 && untried > 0) {
            search.begin(all.facts, cell.state, cell.reductions[--untried], cell.terminal);
        } else {
            if (turn == 0) work += sample.make(all.facts, search, cell.state);
            return true;
        }
        return false;
    }

    // Tries sentences alternately through the example and through any of the group's conflicts. Then it tries
    // each terminal as the second token.
    constexpr bool try_one(const inputs& all) {
        findings& own = found[cursor];
        own.is_ambiguous = own.is_ambiguous || groups.of_operators[cursor];
        const int second = turn++ - sentences;
        const bool needs_second = !own.is_ambiguous && own.furthest == 1;
        if (second >= (needs_second ? all.facts.grammar.terminal_count : 0)) {
            safe_count += own.tried != 0 && !own.default_loses ? 1 : 0;
            return false;
        }
        const bool is_example = second >= 0 || turn % 4 == 1;
        if (!is_example) member = member == groups.last[cursor] ? groups.first[cursor] : groups.next[member];
        probe.work = cell.read(all.facts, is_example ? groups.first[cursor] : member);
        if (is_example ? probe.start_from(all.facts, sample.prefix, sample.prefix_size)
                       : probe.start_anywhere(all.facts, cell.state)) {
            if (second >= 0)
                probe.try_second(all.facts, cell, second, own);
            else
                probe.try_sentence(all.facts, cell, (turn + turn / 4 + turn / 16) % cell.count(), own);
        }
        work += probe.work;
        spent += probe.work;
        if (second < 0 && spent - spent_before > all.options.effort / 8) turn = sentences;
        return true;
    }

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
        write_counts(all.facts.table.shift_reduce, all.facts.table.reduce_reduce);
        text << " under " << name_of(all.options.used);
        if (grammar.has_expectation) {
            text << ", and lr::expect declares ";
            write_counts(grammar.expected_shift_reduce, grammar.expected_reduce_reduce);
        }
        work += 1000;
    }

    constexpr report_text& new_line() { return text << "\n"; }

    // Nobody wrote the rules of a repetition, so this shows the rule that it stands in.
    constexpr void write_item(const inputs& all, std::string_view action, item_id item, state_id state) {
        const plain_grammar& grammar = all.facts.grammar;
        const automaton& states = all.facts.states;
        const production_id own = grammar.production_of[item];
        const int read = item - grammar.first_item[own];
        item_id shown = item;
        for (int steps = 0; !grammar.is_written(grammar.production_of[shown]) && steps < 100;
             ++steps, work += 100) {
            const production_id production = grammar.production_of[shown];
            for (item_id at = shown; at != grammar.first_item[production]; --at)
                state = all.facts.paths.previous[state];
            state = states.go_to(state, grammar.left[production]);
            int user = states.first_kernel[state];
            while (grammar.left[grammar.production_of[states.kernel[user]]] == grammar.left[production])
                ++user;
            shown = states.kernel[user];
        }
        new_line() << "  " << action << (own == 0 ? ": " : " ");
        const bool is_to_come = shown != item && read == 0;
        all.write.rule(text, grammar.production_of[shown], is_to_come ? shown - 1 : shown);
        if (shown == item) return;
        if (all.write.symbols.kind[grammar.table_symbol[grammar.left[own]]] == node_kind::action) {
            text << ", to run its lr::act";
            return;
        }
        text << (grammar.after_dot[item] < 0 ? (read == 0 ? ", to begin " : ", to end an item of ")
                 : read == 0                 ? ", to begin "
                                             : ", to go on with ");
        all.write.symbol(text, grammar.left[own]);
    }

    constexpr void write_left_out(int count) {
        if (count > 0) text << " (and " << count << (count == 1 ? " more item)" : " more items)");
    }

    // For many tokens, the kernel items that lead to them say more than an item for each.
    constexpr void write_shifts(const inputs& all, int most) {
        const automaton& states = all.facts.states;
        int count = 0;
        for (int i = states.first_kernel[cell.state];
             cell.state != 0 && groups.terminals.count(cursor) > 1 && i < states.first_kernel[cell.state + 1];
             ++i) {
            const item_id item = states.kernel[i];
            bit_block common = 0;
            for (int at = 0; at < groups.terminals.width; ++at, work += 8)
                common |= terminals()[at] &
                          all.facts.known.sets
                              .blocks[all.facts.known.first_of_rest(item) * groups.terminals.width + at];
            if (common != 0 && count++ < most) write_item(all, "shift  in", item, cell.state);
        }
        if (count == 0 && cell.terminal == end_of_input) return write_item(all, "accept", 1, cell.state);
        const state_id next = count == 0 ? states.go_to(cell.state, cell.terminal) : -1;
        for (int i = next < 0 ? 0 : states.first_kernel[next]; next >= 0 && i < states.first_kernel[next + 1];
             ++i)
            if (count++ < most) write_item(all, "shift  in", states.kernel[i] - 1, cell.state);
        write_left_out(count - most);
    }

    [[nodiscard]] constexpr const bit_block* terminals() const {
        return groups.terminals.blocks + std::ptrdiff_t{cursor} * groups.terminals.width;
    }

    // Whether the rule would get no precedence from those of the group's tokens.
    [[nodiscard]] constexpr bool needs_prec(const plain_grammar& grammar, production_id production) const {
        for (item_id item = grammar.first_item[production + 1] - 2; item >= grammar.first_item[production];
             --item)
            if (grammar.after_dot[item] < grammar.terminal_count)
                return grammar.production_level[production] == 0 &&
                       !has_bit(terminals(), grammar.after_dot[item]);
        return grammar.production_level[production] == 0;
    }

    constexpr void note_rules(const plain_grammar& grammar) {
        for (int i = 0; i < cell.reduction_count; ++i, work += 30) {
            const production_id production = cell.reductions[i];
            all_written = all_written && grammar.is_written(production);
            // Two expansions of one rule are both shown only if they compete with each other.
            if (listed_in[grammar.rule_number[production]] == cursor + 1 && turn > 1) continue;
            listed_in[grammar.rule_number[production]] = cursor + 1;
            reducing[reducing_count++] = production;
            if (needs_prec(grammar, production) && unranked_count++ == 0) unranked = production;
        }
    }

    constexpr void write_fix(const inputs& all) {
        conflict_advice advice{text,
                               all.write,
                               cell,
                               terminals(),
                               found[cursor < probed_causes ? cursor : probed_causes],
                               unranked,
                               unranked_count,
                               all_written,
                               reducing_count == 1 && groups.terminals.count(cursor) == 1};
        new_line() << "  fix: ";
        if (advice.write_twins()) return;
        if (all.options.suffices != all.options.used) {
            constexpr std::string_view names[]{"lr::lr0", "lr::slr", "lr::lalr",
                                               "lr::minimal_lr1, the default"};
            if (all.options.suffices > glr)
                text << (all.options.suffices == lr_k<2> ? "a second" : "a third")
                     << " token of lookahead resolves it: ";
            text << name_of(all.options.suffices) << " has no conflict; use ";
            if (all.options.suffices > glr)
                text << "lr::lr_k<" << lookahead_of(all.options.suffices) << ">";
            else
                text << names[static_cast<int>(all.options.suffices)];
            return;
        }
        if (all.options.used == glr) {
            write_expect(all.facts.table);
            text << " declares them all, and GLR follows each both ways";
            return;
        }
        advice.write_rewriting(all.options.used);
        if (safe_count != groups.count) return;
        text << "; or ";
        write_expect(all.facts.table);
        if (cell.shifts)
            text << " lets the shift win";
        else if (all.facts.grammar.is_written(cell.reductions[0]))
            text << " lets rule " << all.facts.grammar.rule_number[cell.reductions[0]] << " win";
        else
            text << " lets the first of them win";
    }

    // Handles one of the group's conflicts in each call, and writes the text after the last.
    constexpr bool explain(const inputs& all) {
        if (turn++ == 0) {
            unranked = unranked_count = reducing_count = 0;
            all_written = true;
        }
        work += cell.read(all.facts, member);
        note_rules(all.facts.grammar);
        if (std::exchange(member, groups.next[member]) != groups.last[cursor]) return false;

        const int before = text.size;
        const int most = all.options.brief ? brief_items : 20;
        work += cell.read(all.facts, groups.first[cursor]);
        const int state = all.facts.table.number_of[cell.state];
        new_line();
        if (groups.size[cursor] > 1) {
            write_counts(groups.shift_reduce[cursor], groups.reduce_reduce[cursor]);
            text << " with one cause, the first in state " << state;
        } else {
            text << (!cell.shifts               ? "reduce/reduce"
                     : cell.reduction_count > 1 ? "shift/reduce and reduce/reduce"
                                                : "shift/reduce");
            write_terminals(text << " conflict on ", all.write, terminals(), 1, false);
            text << " in state " << state;
        }
        if (cell.shifts) write_shifts(all, most);
        for (int i = 0; i < reducing_count && i < most; ++i)
            write_item(all, "reduce by", all.facts.grammar.first_item[reducing[i] + 1] - 1, cell.state);
        write_left_out(reducing_count - most);
        if (groups.size[cursor] > 1)
            write_terminals(new_line() << "  on ", all.write, terminals(), all.options.brief ? 8 : 50, true);
        else
            all.write.place(text, cell.terminal);
        new_line() << "  example:" << (sample.is_cut ? " ..." : "");
        for (int i = sample.size - 1; i >= 0; --i) all.write.symbol(text << " ", sample.terminals[i]);
        all.write.symbol(text << " . ", cell.terminal);
        write_fix(all);
        for (int at = before; all.options.brief && at < text.size; ++at)
            lines += text.characters[at] == '\n' ? 1 : 0;
        ++explained;
        explained_total += groups.shift_reduce[cursor] + groups.reduce_reduce[cursor];
        work += 60 * (text.size - before) + 40 * all.facts.grammar.terminal_count;
        return true;
    }
};

} // namespace rightmost::detail
