// Knuth's canonical LR(k) construction, as plainly as it can be written.
#pragma once

#include <common/random_grammar.hpp>

#include <map>
#include <set>
#include <tuple>
#include <vector>

namespace testing {

class knuth {
public:
    using string = std::vector<int>; // shorter than k where the input ends
    using strings = std::set<string>;

    knuth(const random_grammar& grammar, std::size_t k)
        : k_(k), rules_(grammar.rules, grammar.rules + grammar.rule_count) {
        for (int terminal = 0; terminal < grammar.terminal_count; ++terminal) first_[terminal] = {{terminal}};
        for (std::map<int, strings> before; before != first_;) {
            before = first_;
            for (const auto& rule : rules_) first_[rule.left].merge(first_of(rule, 0, {}));
        }
        rules_.push_back({~1000, 1, {~0}, 0});
    }

    [[nodiscard]] const strings& first(int symbol) { return first_[symbol]; }

    // 1 or 0; -1 if there are too many items to tell soon.
    int has_no_conflict() {
        std::set<items> kernels{{{rules_.size() - 1, 0, {}}}};
        for (std::vector<items> open(kernels.begin(), kernels.end()); !open.empty();) {
            const items state = closure(open.back());
            open.pop_back();
            if ((spent_ += state.size()) > 4000) return -1;
            std::map<string, std::set<std::size_t>> actions;
            std::map<int, items> successors;
            for (const auto& [number, dot, ahead] : state) {
                const auto& rule = rules_[number];
                if (dot == rule.length) {
                    actions[ahead].insert(number);
                    continue;
                }
                successors[rule.right[dot]].insert({number, dot + 1, ahead});
                if (rule.right[dot] >= 0)
                    for (const string& each : first_of(rule, dot, ahead)) actions[each].insert(rules_.size());
            }
            for (const auto& [ahead, own] : actions)
                if (own.size() > 1) return 0;
            for (const auto& [symbol, kernel] : successors)
                if (kernels.insert(kernel).second) open.push_back(kernel);
        }
        return 1;
    }

private:
    using item = std::tuple<std::size_t, int, string>;
    using items = std::set<item>;

    strings first_of(const random_grammar::rule& rule, int dot, const string& ahead) {
        strings found{ahead};
        for (int at = rule.length - 1; at >= dot; --at) {
            strings longer;
            for (const string& head : first_[rule.right[at]])
                for (string joined : found) {
                    joined.insert(joined.begin(), head.begin(), head.end());
                    if (joined.size() > k_) joined.resize(k_);
                    longer.insert(joined);
                    if (head.size() == k_) break;
                }
            found = longer;
        }
        return found;
    }

    items closure(items state) {
        for (std::vector<item> open(state.begin(), state.end()); !open.empty() && state.size() < 4000;) {
            const auto [number, dot, ahead] = open.back();
            open.pop_back();
            if (dot == rules_[number].length || rules_[number].right[dot] >= 0) continue;
            for (const string& each : first_of(rules_[number], dot + 1, ahead))
                for (std::size_t other = 0; other < rules_.size(); ++other)
                    if (rules_[other].left == rules_[number].right[dot] &&
                        state.insert({other, 0, each}).second)
                        open.emplace_back(other, 0, each);
        }
        return state;
    }

    std::size_t k_, spent_ = 0;
    std::vector<random_grammar::rule> rules_;
    std::map<int, strings> first_;
};

} // namespace testing
