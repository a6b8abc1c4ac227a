// The search for one sentence with two derivations that diverge at a conflict.
#pragma once

#include <rightmost/inspect/draft_tree.hpp>
#include <rightmost/inspect/inspection.hpp>
#include <rightmost/inspect/state_sets.hpp>

#include <cstddef>
#include <functional>
#include <optional>
#include <queue>
#include <unordered_set>
#include <utility>
#include <vector>

namespace rightmost {

// Two parsers of the sentence make the same moves up to the conflict, where one takes each action.
struct ambiguity {
    std::vector<int> sentence; // terminals
    std::size_t position = 0;  // of the conflict's lookahead in the sentence
    action first_action, second_action;
    parse_tree first, second; // each from the start symbol
};

// If the search has found nothing and has not given up, it has proved that the conflict is not an ambiguity.
struct ambiguity_search {
    std::optional<ambiguity> found;
    bool gave_up = false;
};

namespace detail {

inline constexpr int default_search_steps = 30'000;

// After Isradisaikul and Myers, "Finding Counterexamples from Parsing Conflicts" (2015): two derivations grow
// outwards from the conflict's items, cheapest pair first, over the same symbols on both sides of the dot,
// until they have become one nonterminal.
//
// Three departures. A derivation is kept as its outermost item and the symbols that it has yet to read, not
// as a path of states. The stack's deepest state is a set of candidates, narrowed as items are chosen, so
// going back does not branch and need not keep to one shortest path.
// And the result is completed to a sentence.
class ambiguity_finder {
public:
    explicit ambiguity_finder(const inspected_table& of)
        : of_(of), grammar_(*of.source->grammar), properties_(*of.source->properties),
          shortest_(run<shortest_sentences>(grammar_, properties_)),
          paths_(run<shortest_paths>(grammar_, *of.states, *of.table, *shortest_)), sets_(of, *paths_) {}

    std::optional<ambiguity> find(const conflict& at, int most_steps) {
        seen_.clear();
        steps_.clear();
        open_ = {};
        spent_ = 0;
        limit_ = most_steps;
        terminal_ = at.terminal;
        gave_up_ = paths_->refused;
        if (gave_up_) return std::nullopt;
        begin(at);
        while (!open_.empty()) {
            current_ = open_.top().second;
            open_.pop();
            const configuration& now = *steps_[current_].reached;
            if (!now.has_read || !are_joined(now))
                advance(now);
            else if (std::optional<ambiguity> found = replay())
                return found;
            else
                gave_up_ = true;
        }
        return std::nullopt;
    }

    // Whether the last search left anything untried.
    [[nodiscard]] bool gave_up() const { return gave_up_; }
    [[nodiscard]] int spent() const { return spent_; }

    [[nodiscard]] const shortest_sentences& shortest() const { return *shortest_; }
    [[nodiscard]] const shortest_paths& paths() const { return *paths_; }

private:
    struct side {
        item_id outermost;              // its dot is at the deepest state
        std::vector<symbol_id> pending; // the next one last

        friend bool operator==(const side&, const side&) = default;
    };

    struct configuration {
        int states;
        bool has_read; // the conflict's lookahead
        side sides[2];

        friend bool operator==(const configuration&, const configuration&) = default;
    };

    struct hasher {
        std::size_t operator()(const configuration& of) const {
            auto hash = static_cast<std::size_t>(of.states);
            for (const side& one : of.sides) {
                hash = hash * 8191 + static_cast<std::size_t>(one.outermost);
                for (const symbol_id symbol : one.pending)
                    hash = hash * 131 + static_cast<std::size_t>(symbol);
            }
            return hash;
        }
    };

    enum class move { begin, retreat, ascend, expand, pass };
    static constexpr int both = 2;
    static constexpr int detour = 48; // the cost of a move that seldom helps: that of six symbols

    struct step {
        move made;
        int on;       // a side, or both
        int argument; // the item ascended to, or the production expanded
        int cost;
        std::size_t before = 0;
        const configuration* reached = nullptr;
    };

    [[nodiscard]] bool at_start(const side& of) const {
        return of.outermost == grammar_.first_item[grammar_.production_of[of.outermost]];
    }
    [[nodiscard]] symbol_id left_of(item_id item) const {
        return grammar_.left[grammar_.production_of[item]];
    }
    [[nodiscard]] bool has_nonterminal_next(const side& of) const {
        return !of.pending.empty() && of.pending.back() >= grammar_.terminal_count;
    }

    // Whether both sides have become the same nonterminal, so that one context serves both.
    [[nodiscard]] bool are_joined(const configuration& now) const {
        const auto& [one, other] = now.sides;
        return one.pending == other.pending &&
               (one.outermost == other.outermost ||
                (at_start(one) && at_start(other) && left_of(one.outermost) == left_of(other.outermost)));
    }

    [[nodiscard]] int weight(symbol_id symbol) const { return properties_.nullable[symbol] ? 4 : 8; }

    // A production costs the symbols that it adds, so a long chain of unit rules is nearly free.
    [[nodiscard]] int cost_around(item_id item) const {
        int cost = 1;
        for (item_id at = grammar_.first_item[grammar_.production_of[item]]; grammar_.after_dot[at] >= 0;
             ++at)
            if (at != item) cost += weight(grammar_.after_dot[at]);
        return cost;
    }

    // The symbols from the dot on, the next one last.
    [[nodiscard]] std::vector<symbol_id> rest_of(item_id item) const {
        const production_id production = grammar_.production_of[item];
        std::vector<symbol_id> symbols;
        if (production == 0) symbols.push_back(end_of_input);
        for (item_id at = grammar_.first_item[production + 1] - 2; at >= item; --at)
            symbols.push_back(grammar_.after_dot[at]);
        return symbols;
    }

    // One word of FIRST of what is pending; all ones if that can be empty, since anything may come after.
    [[nodiscard]] bit_block first_word(const side& of, int index) const {
        const bit_sets& sets = of_.source->known->sets;
        bit_block bits = 0;
        for (std::size_t place = of.pending.size(); place-- > 0;) {
            const symbol_id symbol = of.pending[place];
            bits |= sets.blocks[first_follow::first(symbol) * sets.width + index];
            if (!properties_.nullable[symbol]) return bits;
        }
        return ~bit_block{0};
    }

    [[nodiscard]] bool can_go_on(const configuration& now) const {
        const auto common = [&](int index) {
            return first_word(now.sides[0], index) & first_word(now.sides[1], index);
        };
        if (!now.has_read) return (common(terminal_ / 64) >> terminal_ % 64 & 1) != 0;
        for (int index = 0; index < blocks_for(grammar_.terminal_count); ++index)
            if (common(index) != 0) return true;
        return false;
    }

    void offer(configuration next, step taken) {
        if (spent_ >= limit_) gave_up_ = true;
        if (spent_ >= limit_ || !can_go_on(next)) return;
        // With the dot at the start only the left side matters, so one production stands for them all.
        for (side& one : next.sides)
            if (taken.made != move::begin && one.outermost != 0 && at_start(one))
                one.outermost = grammar_.first_item[properties_.first_production[left_of(one.outermost)]];
        // If one side has more symbols left to read, the other must still add that many.
        int surplus = 0;
        for (const symbol_id symbol : next.sides[0].pending) surplus += weight(symbol);
        for (const symbol_id symbol : next.sides[1].pending) surplus -= weight(symbol);
        spent_ += 1 + static_cast<int>((next.sides[0].pending.size() + next.sides[1].pending.size()) / 8);
        const auto [at, is_new] = seen_.insert(std::move(next));
        if (!is_new) return;
        taken.reached = &*at;
        taken.before = current_;
        if (taken.made != move::begin) taken.cost += steps_[current_].cost;
        open_.emplace(taken.cost + (surplus < 0 ? -surplus : surplus), steps_.size());
        steps_.push_back(taken);
    }

    void begin(const conflict& at) {
        const automaton& states = *of_.states;
        const state_id state = of_.table->state_with_number[checked_index(at.state, of_.table->state_count)];
        std::vector<item_id> items;
        std::size_t shifting = 0;
        for (const action& one : of_.contenders(of_.table->inadequacy[state] - 1, at.terminal)) {
            if (one.kind == action_kind::shift) {
                const state_id next = states.go_to(state, at.terminal);
                for (int i = states.first_kernel[next]; i < states.first_kernel[next + 1]; ++i)
                    items.push_back(states.kernel[i] - 1);
                shifting = items.size();
                shift_ = one;
            } else {
                items.push_back(grammar_.first_item[one.number + 1] - 1);
            }
        }
        const int only = sets_.number({state});
        for (std::size_t j = shifting; j < items.size(); ++j)
            for (std::size_t i = 0; i < j; ++i)
                offer({only, false, {{items[i], rest_of(items[i])}, {items[j], rest_of(items[j])}}},
                      {move::begin, both, 0, 0});
    }

    void advance(const configuration& now) {
        const auto& [one, other] = now.sides;
        if (!now.has_read) {
            // The lookahead itself must come next on both sides, and the order of the work does not matter.
            for (const int on : {0, 1})
                if (has_nonterminal_next(now.sides[on])) return expand(now, on, 2);
        }
        if (one.pending.empty() || other.pending.empty()) return widen(now);
        const bool agree = one.pending.back() == other.pending.back();
        if (agree) pass(now, both);
        // Expanding a nonterminal that both sides could read as it is rarely helps, and branches widely.
        for (const int on : {0, 1})
            if (has_nonterminal_next(now.sides[on])) expand(now, on, agree ? detour : 2);
    }

    // Both sides read the same symbol, or one derives nothing from a nullable one.
    void pass(configuration next, int on) {
        for (const int which : {0, 1})
            if (on == which || on == both) next.sides[which].pending.pop_back();
        next.has_read = next.has_read || on == both;
        offer(std::move(next), {move::pass, on, 0, 0});
    }

    void expand(const configuration& now, int on, int cost) {
        const symbol_id symbol = now.sides[on].pending.back();
        if (properties_.nullable[symbol]) pass(now, on);
        for (production_id at = properties_.first_production[symbol]; at != 0 && spent_ < limit_;
             at = properties_.next_production[at]) {
            if (grammar_.length(at) == 0) continue;
            configuration next = now;
            std::vector<symbol_id>& pending = next.sides[on].pending;
            pending.pop_back();
            for (const symbol_id part : rest_of(grammar_.first_item[at])) pending.push_back(part);
            offer(std::move(next), {move::expand, on, at, cost + cost_around(grammar_.first_item[at])});
        }
        gave_up_ = gave_up_ || spent_ >= limit_;
    }

    // A side has read all that its outermost item has, so it needs more of the context.
    void widen(const configuration& now) {
        const auto& [one, other] = now.sides;
        for (const int on : {0, 1})
            if (has_nonterminal_next(now.sides[on]) && properties_.nullable[now.sides[on].pending.back()])
                pass(now, on);
        if (!at_start(one) && !at_start(other)) {
            configuration next = now;
            next.states = sets_.predecessors(now.states);
            for (side& moved : next.sides) --moved.outermost;
            return offer(std::move(next), {move::retreat, both, grammar_.after_dot[one.outermost - 1], 0});
        }
        if (are_joined(now)) return ascend(now, both);
        for (const int on : {0, 1})
            if (at_start(now.sides[on]) && (now.sides[on].pending.empty() || !at_start(now.sides[1 - on])))
                ascend(now, on);
    }

    void ascend(const configuration& now, int on) {
        const side& climber = now.sides[on % both];
        for (const state_sets::parent& above : sets_.parents(now.states, left_of(climber.outermost))) {
            configuration next = now;
            next.states = above.states;
            const std::vector<symbol_id> rest = rest_of(above.item + 1);
            for (const int which : {0, 1}) {
                if (on != which && on != both) continue;
                next.sides[which].outermost = above.item;
                next.sides[which].pending.insert(next.sides[which].pending.begin(), rest.begin(), rest.end());
            }
            // If a side climbs only to make room for the other, left recursion does not help it.
            const bool circles = !climber.pending.empty() && at_start(next.sides[on % both]) &&
                                 left_of(above.item) == left_of(climber.outermost);
            offer(std::move(next),
                  {move::ascend, on, above.item, cost_around(above.item) + (circles ? detour : 0)});
        }
    }

    [[nodiscard]] action action_of(item_id item) const {
        if (grammar_.after_dot[item] >= 0) return shift_;
        const production_id production = grammar_.production_of[item];
        return {production == 0 ? action_kind::accept : action_kind::reduce, production};
    }

    // Makes the current configuration's moves again, this time on trees.
    std::optional<ambiguity> replay() {
        std::vector<const step*> moves{&steps_[current_]};
        while (moves.back()->made != move::begin) moves.push_back(&steps_[moves.back()->before]);
        const auto& [one, other] = moves.back()->reached->sides;
        draft_tree drafts[]{{grammar_, one.outermost}, {grammar_, other.outermost}};
        int position = 0;
        for (std::size_t place = moves.size(); place-- > 0;) {
            const step& taken = *moves[place];
            if (taken.made == move::retreat) position += shortest_->length[taken.argument];
            for (const int which : {0, 1}) {
                if (taken.on != which && taken.on != both) continue;
                if (taken.made == move::ascend) drafts[which].ascend(taken.argument);
                if (taken.made == move::expand) drafts[which].expand(taken.argument);
                if (taken.made == move::pass) drafts[which].pass();
            }
        }
        position += complete(*moves.front()->reached, drafts);

        std::optional<parse_tree> first = std::move(drafts[0]).finish(*shortest_);
        std::optional<parse_tree> second = std::move(drafts[1]).finish(*shortest_);
        if (!first || !second) return std::nullopt;
        ambiguity found{{},
                        static_cast<std::size_t>(position),
                        action_of(one.outermost),
                        action_of(other.outermost),
                        std::move(*first),
                        std::move(*second)};
        for (const parse_tree::node& node : found.first.nodes)
            if (node.production < 0) found.sentence.push_back(node.symbol);
        return found;
    }

    // Puts both trees into the context of the shortest way to state 0; returns that way's length.
    int complete(const configuration& joined, draft_tree (&drafts)[2]) {
        state_id state = sets_.members(joined.states).front();
        for (const state_id candidate : sets_.members(joined.states))
            if (paths_->distance[candidate] < paths_->distance[state]) state = candidate;
        const int distance = paths_->distance[state];
        for (item_id item = joined.sides[0].outermost; grammar_.production_of[item] != 0;) {
            for (; item != grammar_.first_item[grammar_.production_of[item]]; --item)
                state = paths_->previous[state];
            item = sets_.first_parent(state, left_of(item));
            for (draft_tree& draft : drafts) draft.ascend(item);
        }
        return distance;
    }

    using ranked = std::pair<int, std::size_t>;

    const inspected_table& of_;
    const plain_grammar& grammar_;
    const grammar_properties& properties_;
    boxed<shortest_sentences> shortest_;
    boxed<shortest_paths> paths_;
    state_sets sets_;

    std::unordered_set<configuration, hasher> seen_;
    std::vector<step> steps_;
    std::priority_queue<ranked, std::vector<ranked>, std::greater<>> open_;
    std::size_t current_ = 0;
    symbol_id terminal_ = 0;
    action shift_;
    int spent_ = 0, limit_ = 0;
    bool gave_up_ = false;
};

} // namespace detail

// Whether a grammar is ambiguous cannot be decided, so the search stops after this many steps. The trees
// follow the rules as written: away from the conflict they may go against precedence.
[[nodiscard]] inline ambiguity_search search_for_ambiguity(const inspection& of, const conflict& at,
                                                           int most_steps = detail::default_search_steps) {
    if (of.actions(at.state, at.terminal).size() < 2) return {};
    detail::ambiguity_finder finder(detail::inspection_access::built(of));
    std::optional<ambiguity> found = finder.find(at, most_steps);
    const bool gave_up = !found && finder.gave_up();
    return {std::move(found), gave_up};
}

// The same search, but it returns only the ambiguity, if it finds one.
[[nodiscard]] inline std::optional<ambiguity> find_ambiguity(const inspection& of, const conflict& at,
                                                             int most_steps = detail::default_search_steps) {
    return search_for_ambiguity(of, at, most_steps).found;
}

} // namespace rightmost
