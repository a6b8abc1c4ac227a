// How the actions that compete for one cell of the table are settled, by yacc's rules.
#pragma once

#include <rightmost/build/grammar/plain_grammar.hpp>

namespace rightmost::detail {

// The winner of a cell is a production to reduce, or one of these.
inline constexpr int no_action = 0;
inline constexpr int shift_wins = -1;
inline constexpr int forbidden = -2; // by lr::nonassoc

struct cell {
    symbol_id terminal;
    bool shifts; // accepting counts as a shift
    bool is_forbidden = false;
    int reductions = 0;
    production_id first_reduction = no_action;

    // Offers a reduction, in the order of the productions. Returns whether precedence leaves it in the cell.
    constexpr bool offer(const plain_grammar& grammar, production_id production) {
        const int rule_level = grammar.production_level[production];
        const int token_level = grammar.level[terminal];
        if (shifts && rule_level != 0 && token_level != 0) {
            const associativity tie = rule_level == token_level  ? grammar.binding[terminal]
                                      : rule_level > token_level ? associativity::left
                                                                 : associativity::right;
            if (tie == associativity::right) return false;
            shifts = tie == associativity::none;
            if (tie == associativity::nonassoc) return !(is_forbidden = true);
        }
        if (reductions++ == 0) first_reduction = production;
        return true;
    }

    // Where a conflict remains: the shift, or else the earlier rule.
    [[nodiscard]] constexpr int winner() const {
        return is_forbidden ? forbidden : shifts ? shift_wins : first_reduction;
    }
    [[nodiscard]] constexpr bool has_conflict() const { return reductions > (shifts ? 0 : 1); }
    [[nodiscard]] constexpr int shift_reduce() const { return shifts && reductions > 0 ? 1 : 0; }
    [[nodiscard]] constexpr int reduce_reduce() const { return reductions > 1 ? reductions - 1 : 0; }
};

} // namespace rightmost::detail
