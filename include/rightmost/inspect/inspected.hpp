// What lies behind an lr::inspection: the jobs that have run, and those that wait until they are needed.
#pragma once

#include <rightmost/automaton/closure.hpp>
#include <rightmost/grammar/vocabulary.hpp>
#include <rightmost/inspect/item_lookaheads.hpp>
#include <rightmost/table/built_table.hpp>
#include <rightmost/table/table_view.hpp>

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
    boxed<symbol_names> names = run<symbol_names>(*symbols, *grammar);
    boxed<first_follow> known = run<first_follow>(*grammar, *properties);

    boxed<places_in_rules> in_rules;

    explicit inspected_grammar(const outline& source)
        : built_grammar(source), in_rules(run<places_in_rules>(source, *grammar)) {}

    [[nodiscard]] grammar_view view() const {
        const vocabulary words{names->characters, names->first_character, names->is_literal,
                               known->refused ? 0 : grammar->symbol_count};
        if (known->refused) return grammar_view({words, 0, 0, {}, {}, {}, {}, {}, {}, {}});
        return grammar_view({words, grammar->terminal_count, grammar->production_count, grammar->left,
                             grammar->first_item, grammar->after_dot, grammar->rule_number,
                             properties->nullable, properties->reachable, known->sets.words,
                             where->text.characters, where->first_character, where->size});
    }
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
        const word* const reduces_on = has_item_lookaheads()
                                           ? reduces_on_.get([&] { return every_reduction(); }).data()
                                           : table->reduces_on.words;
        return {source->view(),
                {table->state_count, table->state_with_number, table->number_of, states->accessing_symbol,
                 states->first_kernel, states->kernel, source->grammar->production_of,
                 states->first_transition, states->target, states->first_reduction, states->reduction,
                 reduces_on, table->inadequacy, table->overruled.words}};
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
    [[nodiscard]] std::vector<word> every_reduction() const {
        const int width = table->reduces_on.width;
        std::vector<word> sets(table->reduces_on.words,
                               table->reduces_on.words + states->reduction_count() * width);
        const item_lookaheads& items = of_items();
        for (state_id state = 0; state < states->state_count; ++state) {
            if (!states->only_reduces(state)) continue;
            const int reduction = states->first_reduction[state];
            const word* const set =
                items.of(state, source->grammar->first_item[states->reduction[reduction] + 1] - 1);
            for (int i = 0; i < width; ++i) sets.data()[reduction * width + i] = set[i];
        }
        return sets;
    }

    lazy<item_lookaheads> of_items_;
    lazy<std::vector<word>> reduces_on_;
};

} // namespace rightmost::detail
