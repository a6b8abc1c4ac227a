// What lies behind an lr::inspection: the jobs that have run, and those that wait until they are needed.
#pragma once

#include <rightmost/build/automaton/closure.hpp>
#include <rightmost/build/lexer/token_nfa.hpp>
#include <rightmost/build/table/built_table.hpp>
#include <rightmost/build/table/rule_data.hpp>
#include <rightmost/explain/table_view.hpp>
#include <rightmost/inspect/item_lookaheads.hpp>

#include <algorithm>
#include <memory>
#include <mutex>
#include <optional>
#include <utility>
#include <vector>

namespace rightmost::detail {

// A value that is made on first use. The lock lets threads share a const inspection.
template <class T>
class lazy {
public:
    const T& get(const auto& make) const {
        const std::lock_guard<std::mutex> hold(lock_);
        if (!value_) value_.emplace(make());
        return *value_;
    }

private:
    mutable std::mutex lock_;
    mutable std::optional<T> value_;
};

// The part that all methods share.
struct inspected_grammar : built_grammar {
    boxed<places_in_rules> in_rules = run<places_in_rules>(runner.get<stages::source>(), *grammar);
    grammar_arrays arrays = runner.get<grammar_view_stage<stages>>();
    boxed<token_nfa> tokens; // null for a grammar that has no patterns

    using built_grammar::built_grammar;

    [[nodiscard]] grammar_view view() const { return grammar_view(arrays); }
};

struct inspected_table : built_table {
    std::shared_ptr<const inspected_grammar> source;
    method how;

    inspected_table(std::shared_ptr<const inspected_grammar> of, method by)
        : built_table(*of, by), source(std::move(of)), how(by) {}

    [[nodiscard]] bool has_item_lookaheads() const { return how != lr0 && how != slr; }

    [[nodiscard]] const item_lookaheads& of_items() const {
        return of_items_.get([&] {
            return item_lookaheads(*source->grammar, *source->properties, *states,
                                   static_cast<const lalr_lookaheads&>(*ahead));
        });
    }

    [[nodiscard]] table_view view() const {
        if (table->refused) return {source->view(), {}};
        table_arrays arrays = table_arrays_of(*source->grammar, *states, *inadequate, *table);
        if (has_item_lookaheads())
            arrays.reduces_on = reduces_on_.get([&] { return every_reduction(); }).data();
        return {source->view(), arrays};
    }

    // For trials, which see every reduction.
    struct packed_data {
        boxed<packed_table> packed;
        lr_tables table;
        rule_tables rules;
    };

    [[nodiscard]] const packed_data& packed() const {
        return packed_.get([&] {
            const auto effects = make_zeroed<production_effects>();
            std::fill_n(effects->reduce_of, source->grammar->production_count, 1);
            auto made = run<packed_table>(*source->grammar, *states, *table, *effects);
            const packed_table& kept = *made;
            return packed_data{std::move(made), lr_tables_of(kept),
                               rule_tables_of(*source->grammar, *states, kept, *source->in_rules)};
        });
    }

    // The place of a cell among the forks, or -1.
    [[nodiscard]] int fork_at(state_id state, symbol_id terminal) const {
        const fork_cell* const end = table->forks + table->fork_count;
        const fork_cell* const found =
            std::partition_point(+table->forks, table->forks + table->fork_count, [&](const fork_cell& each) {
                return std::pair(each.state, each.terminal) < std::pair(state, terminal);
            });
        return found != end && found->state == state && found->terminal == terminal
                   ? static_cast<int>(found - table->forks)
                   : -1;
    }

    // Sets the list to the closure of a state's kernel.
    void close(state_id state, item_list& list) const {
        list.size = 0;
        for (int i = states->first_kernel[state]; i < states->first_kernel[state + 1]; ++i)
            list.items[list.size++] = states->kernel[i];
        list.closure(*source->grammar, *source->properties);
    }

    // The actions that precedence leaves in a cell: the shift, then the reductions in order.
    [[nodiscard]] std::vector<action> contenders(int number, symbol_id terminal) const {
        const state_id state = inadequate->state[number];
        cell settled{terminal, inadequate->sets.contains(inadequacies::shifted(number), terminal)};
        std::vector<action> found;
        for (int i = states->first_reduction[state]; i < states->first_reduction[state + 1]; ++i)
            if (ahead->sets.contains(i, terminal) && settled.offer(*source->grammar, states->reduction[i]))
                found.push_back({action_kind::reduce, states->reduction[i]});
        if (settled.shifts && terminal == end_of_input)
            found.insert(found.begin(), {action_kind::accept, 0});
        else if (settled.shifts)
            found.insert(found.begin(),
                         {action_kind::shift, table->number_of[states->go_to(state, terminal)]});
        return found;
    }

private:
    // Counting left out the states that only reduce. Filling them in from the items, unlike building again
    // under coverage::every_state, cannot run into a limit after the counts have been given out.
    [[nodiscard]] std::vector<bit_block> every_reduction() const {
        const int width = table->reduces_on.width;
        std::vector<bit_block> sets(table->reduces_on.blocks,
                                    table->reduces_on.blocks + states->reduction_count() * width);
        const item_lookaheads& items = of_items();
        for (state_id state = 0; state < states->state_count; ++state) {
            if (!states->only_reduces(state)) continue;
            const int reduction = states->first_reduction[state];
            const bit_block* const set =
                items.of(state, source->grammar->first_item[states->reduction[reduction] + 1] - 1);
            for (int i = 0; i < width; ++i) sets.data()[reduction * width + i] = set[i];
        }
        return sets;
    }

    lazy<packed_data> packed_;
    lazy<item_lookaheads> of_items_;
    lazy<std::vector<bit_block>> reduces_on_;
};

} // namespace rightmost::detail
