// Comparing tables whose states are numbered differently.
#pragma once

#include <common/run_time_tables.hpp>

#include <set>
#include <utility>
#include <vector>

namespace testing {

// What a cell holds: a production to reduce, or detail::no_action, shift_wins or forbidden.
struct plain_state {
    std::vector<int> winner; // by terminal
    std::vector<int> next;   // by symbol; -1 for none
};

using plain_table = std::vector<plain_state>;

// The view shows a cell that precedence forbids as an empty one.
inline int winner_of(const run_time_table& built, int state, int terminal) {
    const lr::action action = built.view().action(state, terminal);
    if (action.kind == lr::action_kind::reduce) return action.number;
    if (action.kind != lr::action_kind::error) return detail::shift_wins;
    return built.table->is_overruled(built.table->state_with_number[state], terminal) ? detail::forbidden
                                                                                      : detail::no_action;
}

inline plain_table plain_form(const run_time_table& built) {
    const lr::table_view view = built.view();
    plain_table states(static_cast<std::size_t>(view.state_count()));
    for (int number = 0; plain_state & state : states) {
        for (int symbol = 0; symbol < view.grammar().symbol_count(); ++symbol) {
            state.next.push_back(view.go_to(number, symbol));
            if (view.grammar().is_terminal(symbol)) state.winner.push_back(winner_of(built, number, symbol));
        }
        ++number;
    }
    return states;
}

// The pairs of states that the same symbols lead to from the two first states.
inline std::vector<std::pair<std::size_t, std::size_t>> lockstep(const plain_table& one,
                                                                 const plain_table& other) {
    std::vector<std::pair<std::size_t, std::size_t>> pairs{{0, 0}};
    std::set seen(pairs.begin(), pairs.end());
    for (std::size_t i = 0; i < pairs.size(); ++i) {
        const std::vector<int>& next = one[pairs[i].first].next;
        const std::vector<int>& other_next = other[pairs[i].second].next;
        for (std::size_t symbol = 0; symbol < next.size(); ++symbol)
            if (next[symbol] >= 0 && other_next[symbol] >= 0 &&
                seen.emplace(next[symbol], other_next[symbol]).second)
                pairs.emplace_back(next[symbol], other_next[symbol]);
    }
    return pairs;
}

enum class likeness {
    same_table,    // but for the numbers of the states
    same_behaviour // the second table may act where the first has an empty cell
};

// The first difference, or nothing.
inline std::string difference(const plain_table& one, const plain_table& other, likeness wanted) {
    const auto pairs = lockstep(one, other);
    for (const auto& [state, other_state] : pairs) {
        const auto differ = [&, first = state, second = other_state](const char* what, std::size_t symbol) {
            return "states " + std::to_string(first) + " and " + std::to_string(second) + " differ in " +
                   what + " on symbol " + std::to_string(symbol);
        };
        for (std::size_t terminal = 0; terminal < one[state].winner.size(); ++terminal) {
            const int winner = one[state].winner[terminal];
            if (winner == detail::no_action && wanted == likeness::same_behaviour) continue;
            if (winner != other[other_state].winner[terminal]) return differ("ACTION", terminal);
        }
        for (std::size_t symbol = 0; symbol < one[state].next.size(); ++symbol)
            if ((one[state].next[symbol] < 0) != (other[other_state].next[symbol] < 0))
                return differ("GOTO", symbol);
    }
    if (wanted == likeness::same_table && (pairs.size() != one.size() || pairs.size() != other.size()))
        return "the states do not match one to one";
    return {};
}

} // namespace testing
