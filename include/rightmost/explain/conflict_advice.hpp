// What to do about a group of conflicts. It advises nothing that was seen to lose a sentence.
#pragma once

#include <rightmost/build/grammar/notation.hpp>
#include <rightmost/data/method.hpp>
#include <rightmost/explain/conflict_probe.hpp>

namespace rightmost::detail {

using report_text = fixed_text<max_array>;

// "a, b and c", or "a, b and 5 more".
constexpr void write_terminals(report_text& text, const notation& write, const bit_block* set, int most,
                               bool with_places) {
    int left = 0;
    for (int i = 0; i < blocks_for(write.grammar.terminal_count); ++i) left += std::popcount(set[i]);
    for (int terminal = 0, shown = 0; left > 0; ++terminal) {
        if (!has_bit(set, terminal)) continue;
        text << (shown == 0 ? "" : left == 1 || shown == most ? " and " : ", ");
        if (shown++ == most && left > 1) return static_cast<void>(text << left << " more");
        if (terminal == end_of_input)
            text << "end of input";
        else if (with_places)
            write.declared(text, terminal);
        else
            write.symbol(text, terminal);
        --left;
    }
}

struct conflict_advice {
    report_text& text;
    const notation& write;
    const contenders& cell; // the group's first
    const bit_block* terminals;
    const findings& found;
    production_id unranked; // the first rule of the group that needs a `.prec`, or 0
    int unranked_count;
    bool all_written;
    bool is_single; // it has one rule and one token
    const plain_grammar& grammar = write.grammar;

    [[nodiscard]] constexpr bool are_twins(production_id one, production_id other) const {
        if (grammar.left[one] != grammar.left[other] || grammar.length(one) != grammar.length(other))
            return false;
        for (int i = 0; i < grammar.length(one); ++i)
            if (grammar.after_dot[grammar.first_item[one] + i] !=
                grammar.after_dot[grammar.first_item[other] + i])
                return false;
        return true;
    }

    constexpr bool write_twins() {
        for (int i = 0; i < cell.reduction_count && i < 8; ++i) {
            for (int j = i + 1; j < cell.reduction_count && j < 8; ++j) {
                if (!are_twins(cell.reductions[i], cell.reductions[j])) continue;
                const int one = grammar.rule_number[cell.reductions[i]];
                const int other = grammar.rule_number[cell.reductions[j]];
                if (one == other)
                    text << "two expansions of the opts in rule " << one << " give the same symbols";
                else
                    text << "a rule is written twice, as rules " << one << " and " << other << "; remove one";
                return true;
            }
        }
        return false;
    }

    constexpr void write_rewriting(method used) {
        if (found.tried != 0 && found.furthest == 0 && !found.is_ambiguous && used < minimal_lr1)
            text << name_of(used) << " is too coarse here; use lr::minimal_lr1, the default";
        else if (can_use_precedence())
            write_precedence();
        else if (found.is_ambiguous)
            text << "the grammar is ambiguous; rewrite these rules so that only one of them can take such a "
                    "text";
        else if (found.tried != 0 && found.furthest == 1 && !found.is_unsure && used < glr)
            text << "a second token of lookahead resolves it: use lr::lr_k<2>, or postpone the choice by "
                    "merging "
                    "the rules up to the token that tells them apart";
        else
            text << (used > glr ? "so few tokens" : "one token")
                 << " cannot tell these rules apart; merge them, postpone the choice, or use lr::glr";
    }

private:
    [[nodiscard]] constexpr bool any_of(const bit_block* set, const bit_block* other) const {
        for (int i = 0; i < blocks_for(grammar.terminal_count); ++i)
            if ((set[i] & other[i]) != 0) return true;
        return false;
    }

    // Precedence can only choose between two parses of one text. Users cannot give it to the rules of a
    // repetition.
    [[nodiscard]] constexpr bool can_use_precedence() const {
        return found.is_ambiguous && cell.shifts && cell.reduction_count == 1 && all_written &&
               !has_bit(terminals, end_of_input) && !any_of(found.shift_loses, found.reduction_loses);
    }

    constexpr void write_precedence() {
        bit_block lacking[blocks_for(max_terminals)]{};
        for (symbol_id terminal = 0; terminal < grammar.terminal_count; ++terminal)
            if (has_bit(terminals, terminal) && grammar.level[terminal] == 0)
                lacking[terminal / 64] |= bit_block{1} << terminal % 64;
        const bool must_shift = any_of(found.reduction_loses, terminals);
        const bool must_reduce = any_of(found.shift_loses, terminals);
        const bool is_one_level = must_shift != must_reduce && is_single && any_of(lacking, lacking) &&
                                  grammar.production_level[cell.reductions[0]] == 0;
        if (any_of(lacking, lacking)) {
            write_terminals(text << "give ", write, lacking, 4, false);
            text << (!is_one_level ? " a precedence with lr::left or lr::right"
                     : must_shift  ? " a precedence with lr::right"
                                   : " a precedence with lr::left");
        }
        if (unranked != 0) {
            text << (any_of(lacking, lacking) ? ", and rule " : "give rule ")
                 << grammar.rule_number[unranked];
            if (unranked_count > 1) text << " and " << unranked_count - 1 << " more";
            text << (!any_of(lacking, lacking) ? " a precedence"
                     : is_one_level            ? " the same"
                                               : " one")
                 << " with .prec";
        } else if (!any_of(lacking, lacking)) {
            write_terminals(text << "the precedence of ", write, terminals, 4, false);
            text << " needs an associativity: lr::left or lr::right";
        }
        if (is_one_level) return;
        if (must_shift)
            write_terminals(text << "; the shift must win on ", write, found.reduction_loses, 4, false);
        if (must_reduce)
            write_terminals(text << "; the reduction must win on ", write, found.shift_loses, 4, false);
    }
};

} // namespace rightmost::detail
