// Earley's recogniser, as an oracle that shares nothing with the LR construction.
#pragma once

#include <common/random_grammar.hpp>

#include <algorithm>
#include <vector>

namespace testing {

// Since every nonterminal derives a sentence, a terminal that can be scanned continues some sentence.
class earley {
public:
    explicit earley(const random_grammar& grammar) : grammar_(grammar), sets_(1) {
        predict(~0);
        complete_set();
    }

    // Whether what was scanned is a sentence.
    [[nodiscard]] bool accepts() const {
        return std::ranges::any_of(sets_.back(), [](const item& at) {
            return at.is_complete() && at.rule->left == ~0 && at.origin == 0;
        });
    }

    [[nodiscard]] bool can_scan(int terminal) const {
        return std::ranges::any_of(sets_.back(), [&](const item& at) { return at.waits_for(terminal); });
    }

    void scan(int terminal) {
        sets_.emplace_back();
        advance(sets_.size() - 2, terminal);
        complete_set();
    }

private:
    struct item {
        const random_grammar::rule* rule;
        int dot;
        std::size_t origin;

        [[nodiscard]] bool is_complete() const { return dot == rule->length; }
        [[nodiscard]] bool waits_for(int symbol) const {
            return !is_complete() && rule->right[dot] == symbol;
        }
        bool operator==(const item&) const = default;
    };

    void add(const item& found) {
        if (std::ranges::find(sets_.back(), found) == sets_.back().end()) sets_.back().push_back(found);
    }

    void predict(int nonterminal) {
        for (int i = 0; i < grammar_.rule_count; ++i)
            if (grammar_.rules[i].left == nonterminal) add({&grammar_.rules[i], 0, sets_.size() - 1});
    }

    void advance(std::size_t from, int symbol) {
        for (const item& at : std::vector(sets_[from]))
            if (at.waits_for(symbol)) add({at.rule, at.dot + 1, at.origin});
    }

    // Repeats until nothing is added, which is the plainest way to get empty rules right.
    void complete_set() {
        for (std::vector<item> known; known.size() != sets_.back().size();) {
            known = sets_.back();
            for (const item& at : known) {
                if (at.is_complete())
                    advance(at.origin, at.rule->left);
                else if (at.rule->right[at.dot] < 0)
                    predict(at.rule->right[at.dot]);
            }
        }
    }

    const random_grammar& grammar_;
    std::vector<std::vector<item>> sets_;
};

} // namespace testing
