// Conflicts that have one cause.
#pragma once

#include <rightmost/build/jobs/set_index.hpp>
#include <rightmost/explain/conflict_examples.hpp>

#include <cstdint>

namespace rightmost::detail {

// `A -> A . ...`
constexpr bool is_left_recursive(const plain_grammar& grammar, item_id item) {
    const production_id production = grammar.production_of[item];
    return item == grammar.first_item[production] + 1 &&
           grammar.after_dot[item - 1] == grammar.left[production];
}

// What precedence leaves in a cell: the shift, if any, and then the reductions in order.
struct contenders {
    state_id state;
    symbol_id terminal;
    bool shifts;
    int reduction_count;
    production_id reductions[max_state_reductions];

    // Returns the work.
    constexpr int read(const table_facts& facts, int conflict) {
        const conflict_cell at = facts.table.conflicts[conflict];
        const automaton& states = facts.states;
        state = facts.inadequate.state[at.inadequacy];
        terminal = at.terminal;
        cell settled{terminal,
                     facts.inadequate.sets.contains(inadequacies::shifted(at.inadequacy), terminal)};
        reduction_count = 0;
        for (int i = states.first_reduction[state]; i < states.first_reduction[state + 1]; ++i)
            if (facts.ahead.sets.contains(i, terminal) && settled.offer(facts.grammar, states.reduction[i]))
                reductions[reduction_count++] = states.reduction[i];
        shifts = settled.shifts;
        return facts.inadequate.settling_work(states, at.inadequacy);
    }

    [[nodiscard]] constexpr int count() const { return reduction_count + (shifts ? 1 : 0); }

    // A production, or `shift_wins`. The first is the one that lr::expect lets win.
    [[nodiscard]] constexpr int action(int number) const {
        return !shifts ? reductions[number] : number == 0 ? shift_wins : reductions[number - 1];
    }
};

// The cause of a conflict is the rules that would be reduced, in whichever states and on whichever tokens.
// All the operators of one nonterminal are one cause too.
struct conflict_groups {
    static constexpr int most = 1 << 12;

    int count;
    int first[most], last[most], size[most]; // of the cells, which `next` links
    int shift_reduce[most], reduce_reduce[most];
    bool of_operators[most];
    int next[parse_table::max_listed];
    terminal_sets<most> terminals;

    // Returns the work.
    constexpr int add(const table_facts& facts, int conflict, const contenders& cell) {
        const std::uint64_t cause = cause_of(facts, cell);
        int group = chains.first(cause);
        while (group >= 0 && causes[group] != cause) group = chains.next(group);
        if (group >= 0) {
            next[last[group]] = conflict;
        } else if (count < most) {
            chains.add(group = count++, cause);
            causes[group] = cause;
            first[group] = conflict;
            of_operators[group] = is_between_operators(facts, cell);
        } else {
            return 40;
        }
        last[group] = conflict;
        ++size[group];
        shift_reduce[group] += cell.shifts ? 1 : 0;
        reduce_reduce[group] += cell.reduction_count - 1;
        terminals.width = blocks_for(facts.grammar.terminal_count);
        terminals.insert(group, cell.terminal);
        return 100 + 24 * (cell.reduction_count + facts.states.first_kernel[cell.state + 1] -
                           facts.states.first_kernel[cell.state]);
    }

    hash_chains<most> chains;
    std::uint64_t causes[most];

private:
    // `E -> ... E .` against `E -> E . t ...`
    static constexpr bool is_between_operators(const table_facts& facts, const contenders& cell) {
        const plain_grammar& grammar = facts.grammar;
        const production_id production = cell.reductions[0];
        const symbol_id left = grammar.left[production];
        if (!cell.shifts || cell.reduction_count > 1 || facts.states.accessing_symbol[cell.state] != left)
            return false;
        for (int i = facts.states.first_kernel[cell.state]; i < facts.states.first_kernel[cell.state + 1];
             ++i)
            if (const item_id item = facts.states.kernel[i];
                is_left_recursive(grammar, item) &&
                facts.known.sets.contains(facts.known.first_of_rest(item), cell.terminal))
                return grammar.length(production) > 1 && grammar.is_written(production);
        return false;
    }

    static constexpr std::uint64_t cause_of(const table_facts& facts, const contenders& cell) {
        if (is_between_operators(facts, cell))
            return static_cast<unsigned>(facts.grammar.left[cell.reductions[0]]);
        std::uint64_t hash = cell.shifts ? 1 : 2;
        for (int i = 0; i < cell.reduction_count; ++i)
            hash = (hash << 16 | hash >> 48) * 0x9E3779B97F4A7C15U +
                   static_cast<unsigned>(facts.grammar.rule_number[cell.reductions[i]]);
        return hash;
    }
};

} // namespace rightmost::detail
