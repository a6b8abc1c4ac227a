// Walking an automaton backwards, from many states at once.
#pragma once

#include <rightmost/explain/conflict_examples.hpp>
#include <rightmost/inspect/inspected.hpp>

#include <cstddef>
#include <map>
#include <set>
#include <utility>
#include <vector>

namespace rightmost::detail {

// Sets of states have numbers, and each step from one is worked out once.
class state_sets {
public:
    // An item with a certain nonterminal after its dot, and the states of a set that have it.
    struct parent {
        item_id item;
        int states;
    };

    state_sets(const inspected_table& of, const shortest_paths& paths)
        : of_(of), grammar_(*of.source->grammar), paths_(paths),
          closures_(static_cast<std::size_t>(of.states->state_count)) {}

    int number(std::vector<state_id> members) {
        const auto [at, added] = numbers_.emplace(std::move(members), static_cast<int>(members_.size()));
        if (added) members_.push_back(&at->first);
        return at->second;
    }

    [[nodiscard]] const std::vector<state_id>& members(int set) const {
        return *members_[static_cast<std::size_t>(set)];
    }

    // The states with a transition into the set that precedence has not overruled.
    int predecessors(int set) {
        if (const auto known = predecessors_.find(set); known != predecessors_.end()) return known->second;
        std::set<state_id> found;
        for (const state_id state : members(set))
            for (int at = paths_.first_arrival[state]; at != 0; at = paths_.next_arrival[at])
                found.insert(paths_.predecessor[at]);
        return predecessors_[set] = number({found.begin(), found.end()});
    }

    const std::vector<parent>& parents(int set, symbol_id nonterminal) {
        const auto [known, added] = parents_.try_emplace({set, nonterminal});
        if (!added) return known->second;
        std::map<item_id, std::vector<state_id>> having;
        for (const state_id state : members(set))
            for (const item_id item : closure(state))
                if (grammar_.after_dot[item] == nonterminal) having[item].push_back(state);
        for (auto& [item, states] : having) known->second.push_back({item, number(std::move(states))});
        return known->second;
    }

    // The item that first brought a nonterminal into a state's closure. Following these leads to the kernel.
    item_id first_parent(state_id state, symbol_id nonterminal) {
        const item_id* item = closure(state).data();
        while (grammar_.after_dot[*item] != nonterminal) ++item;
        return *item;
    }

private:
    const std::vector<item_id>& closure(state_id state) {
        std::vector<item_id>& items = closures_[static_cast<std::size_t>(state)];
        if (!items.empty()) return items;
        of_.close(state, *list_);
        items.assign(list_->items, list_->items + list_->size);
        return items;
    }

    const inspected_table& of_;
    const plain_grammar& grammar_;
    const shortest_paths& paths_;
    boxed<item_list> list_ = make_zeroed<item_list>();
    std::vector<std::vector<item_id>> closures_;
    std::map<std::vector<state_id>, int> numbers_;
    std::vector<const std::vector<state_id>*> members_;
    std::map<int, int> predecessors_;
    std::map<std::pair<int, symbol_id>, std::vector<parent>> parents_;
};

} // namespace rightmost::detail
