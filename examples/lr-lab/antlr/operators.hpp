// A left-recursive rule of ANTLR, in which the order of the alternatives gives precedence, as a grammar with
// no ambiguity of its own.
#pragma once

#include "syntax.hpp"

#include <algorithm>
#include <cstddef>
#include <set>
#include <vector>

namespace lab::antlr {

// Levels count from 0, the loosest. An expression is classed by what may stand around it.
struct expression_class {
    int floor;    // the loosest operator along its left edge; it is an operand only of tighter ones than that
    int top;      // its own operator
    bool is_open; // it ends in an operand, which a tighter operator would have taken

    auto operator<=>(const expression_class&) const = default;
};

using class_set = std::set<expression_class>;

struct operator_production {
    std::size_t alternative;
    expression_class made;
    class_set left,
        right; // what may stand for the first and the last element, where those are the rule itself
};

class operator_levels {
public:
    class_set classes;
    std::vector<operator_production> productions; // in the order in which ANTLR prefers them

    static bool is_operand(const element& given, const written_rule& rule) {
        return given.is == form::reference && given.text == rule.name;
    }

    static bool is_left_recursive(const written_rule& rule) {
        return std::any_of(rule.body.parts.begin(), rule.body.parts.end(), [&](const element& each) {
            return !each.parts.empty() && is_operand(each.parts[0], rule);
        });
    }

    explicit operator_levels(const written_rule& rule) {
        number_levels(rule);
        for (std::size_t known = ~std::size_t{0}; std::exchange(known, classes.size()) != classes.size();) {
            productions.clear();
            for (const int turn : {0, 1, 2})
                for (std::size_t at = 0; at < shapes_.size(); ++at)
                    if (turn == (!shapes_[at].has_left ? 0 : shapes_[at].has_right ? 1 : 2))
                        add_productions(at);
            for (const operator_production& each : productions) classes.insert(each.made);
        }
    }

private:
    static constexpr int tightest = 1 << 20;

    struct shape {
        bool has_left, has_right, binds_right;
        int level = tightest;
    };

    // Prefixes with no other operator between them are one level, and so are suffixes.
    void number_levels(const written_rule& rule) {
        for (const element& each : rule.body.parts)
            shapes_.push_back({!each.parts.empty() && is_operand(each.parts[0], rule),
                               each.parts.size() > 1 && is_operand(each.parts.back(), rule),
                               each.binds_right});
        const shape* looser = nullptr;
        for (std::size_t at = shapes_.size(); at-- > 0;) {
            shape& own = shapes_[at];
            if (!own.has_left && !own.has_right) continue;
            const bool joins = looser != nullptr && own.has_left != own.has_right &&
                               own.has_left == looser->has_left && own.has_right == looser->has_right;
            own.level = looser == nullptr ? 0 : looser->level + (joins ? 0 : 1);
            looser = &own;
        }
    }

    void add_productions(std::size_t alternative) {
        const auto [has_left, has_right, binds_right, level] = shapes_[alternative];
        class_set right;
        std::map<int, class_set> left_by_floor;
        for (const expression_class& each : classes) {
            if (has_right && each.floor >= level + (has_left && !binds_right ? 1 : 0)) right.insert(each);
            if (!each.is_open || each.top >= level + (binds_right && has_right ? 1 : 0))
                left_by_floor[std::min(each.floor, level)].insert(each);
        }
        if (has_right && right.empty()) return;
        if (!has_left) return productions.push_back({alternative, {tightest, level, has_right}, {}, right});
        for (const auto& [floor, left] : left_by_floor)
            productions.push_back({alternative, {floor, level, has_right}, left, right});
    }

    std::vector<shape> shapes_;
};

} // namespace lab::antlr
