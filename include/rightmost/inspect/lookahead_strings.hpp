// Lookahead of several tokens: FIRST_k, and the strings that choose the actions of LR(k).
#pragma once

#include <rightmost/inspect/inspection.hpp>

#include <algorithm>
#include <cstddef>
#include <map>
#include <set>
#include <utility>
#include <vector>

namespace rightmost {

struct string_set {
    std::set<std::vector<int>> strings; // of terminals
    bool is_whole = true;               // false past 1,000 strings
};

// An entry of the LR(k) table that looks beyond one token. If it has several actions, no single stack allows
// two of them.
struct deep_action {
    int state = 0;
    std::vector<int> lookahead;
    std::vector<action> actions;
};

namespace detail {

inline constexpr std::size_t most_strings = 1000;

// Adds the first k terminals of each string of `heads` followed by one of `tails`.
inline void add_joined(string_set& to, const string_set& heads, const string_set& tails, std::size_t k) {
    to.is_whole = to.is_whole && heads.is_whole;
    for (const std::vector<int>& head : heads.strings)
        for (std::vector<int> joined : tails.strings) {
            joined.insert(joined.begin(), head.begin(), head.end());
            joined.resize((std::min)(k, joined.size()));
            if (to.strings.size() == most_strings && !to.strings.contains(joined))
                return static_cast<void>(to.is_whole = false);
            to.strings.insert(std::move(joined));
            if (head.size() == k) break;
            to.is_whole = to.is_whole && tails.is_whole;
        }
}

struct idle_search : job {
    lookahead_search search;

    constexpr void advance(const automaton& states) { search.list(*this, states); }
};

} // namespace detail

// By symbol: the first k terminals of its sentences, or all of a shorter one.
[[nodiscard]] inline std::vector<string_set> first_k(const grammar_view& grammar, int k) {
    const auto length = static_cast<std::size_t>(k > 0 ? k : 0);
    const string_set nothing{{{}}};
    std::vector<string_set> sets(static_cast<std::size_t>(grammar.symbol_count()));
    for (int terminal = 0; terminal < grammar.terminal_count(); ++terminal)
        detail::add_joined(sets.data()[terminal], {{{terminal}}}, nothing, length);
    for (bool changed = true; std::exchange(changed, false);)
        for (int production = 0; production < grammar.production_count(); ++production) {
            string_set& left = sets.data()[grammar.left(production)];
            const std::pair before(left.strings.size(), left.is_whole);
            if (before == std::pair(detail::most_strings, false)) continue;
            string_set own = nothing;
            for (const int symbol : grammar.right(production))
                detail::add_joined(own, std::exchange(own, {}), sets.data()[symbol], length);
            detail::add_joined(left, own, nothing, length);
            changed = changed || before != std::pair(left.strings.size(), left.is_whole);
        }
    return sets;
}

// Under LR(k), the entries of the cells that need more than one token. Each lookahead string is just long
// enough to choose.
[[nodiscard]] inline std::vector<deep_action> deep_actions(const inspection& of) {
    if (!of || of.method() <= glr) return {};
    const detail::inspected_table& built = detail::inspection_access::built(of);
    const detail::plain_grammar& grammar = *built.source->grammar;
    const auto running = detail::run<detail::idle_search>(*built.states);
    detail::lookahead_search& search = running->search;
    std::vector<deep_action> found;
    for (int at = 0; at < built.table->fork_count; ++at) {
        const auto [state, terminal, first, count] = built.table->forks[at];
        std::map<std::vector<int>, std::set<int>> takers;
        const auto try_pair = [&, state = state, terminal = terminal,
                               own = built.table->fork_actions + first](int one, int other) {
            takers[{terminal}].insert({one, other});
            search.begin(grammar, state, terminal, own[one], own[other], detail::lookahead_of(of.method()));
            while (search.doing != detail::lookahead_search::phase::done) {
                search.step(grammar, *built.states);
                for (int side = 0, news = std::exchange(search.has_news, false) ? 2 : 0; side < news; ++side)
                    for (int next = 0; (next = search.next.next(2 * search.level + side, next)) >= 0;
                         ++next) {
                        std::vector<int> string(search.string, search.string + search.level);
                        string.push_back(next);
                        takers[string].insert(side == 0 ? one : other);
                    }
            }
        };
        for (int one = 0; one < count; ++one)
            for (int other = one + 1; other < count; ++other) try_pair(one, other);
        const std::vector<action> actions = of.actions(built.table->number_of[state], terminal);
        for (auto entry = takers.begin(); entry != takers.end(); ++entry) {
            if (const auto next = std::next(entry);
                next != takers.end() && next->first.size() > entry->first.size() &&
                std::equal(entry->first.begin(), entry->first.end(), next->first.begin()))
                continue;
            found.push_back({built.table->number_of[state], entry->first, {}});
            for (const int taker : entry->second) found.back().actions.push_back(actions.data()[taker]);
        }
    }
    return found;
}

} // namespace rightmost
