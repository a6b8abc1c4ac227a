// The table in the form that the driver reads.
#pragma once

#include <rightmost/build/table/comb.hpp>
#include <rightmost/build/table/parse_table.hpp>
#include <rightmost/data/code_plans.hpp>
#include <rightmost/data/lr_tables.hpp>

namespace rightmost::detail {

struct production_effects {
    std::uint16_t reduce_of[max_productions]; // 0 if the driver has nothing to do for the production
};

// See data/lr_tables.hpp for the form. A state's most frequent reduction is its default and has no entries; a
// state that only reduces does not look at the next token.
//
// A fused move that reduces a unit production with no effect is replaced by the move that it leads to. The
// production is kept in the high bits of the entry, for those who need to see every reduction.
struct packed_table : job {
    static constexpr int extra_work = slice_work;

    // Skipping unit reductions after a shift makes equal rows differ, so it is done only for tables between
    // these sizes. A smaller table may become code, where each different shift of a token needs its own copy
    // of the scan. In a larger one, the extra rows cost the compiler too much.
    static constexpr int few_states = code_plan::max_states;
    static constexpr int many_states = 512;

    int state_count, first_reduce, first_fork, terminal_count, error_terminal;
    int production_count;
    bool corrects_lookahead, tries_each_token, prefers_earlier;
    int action_size, goto_size;
    bool may_loop; // empty rules and settled conflicts together can make reductions without end

    int action_base[max_states];  // 0 if the state needs no lookahead
    int keyword_base[max_states]; // a second row, for the keywords of the state's lists; 0 for none
    bool has_keyword_rows;
    packed_move default_move[max_states];
    int goto_base[max_states];
    comb actions, gotos;

    std::uint16_t pop_count[max_productions], left_column[max_productions];

    // A chain of this many unit productions without an effect counts as long.
    static constexpr int long_chain = 6;
    bool in_unit_chain[max_productions], has_unit_chains;

    int fork_count, forks_before[max_states];
    int first_choice[parse_table::max_listed + 1];
    packed_move choice[max_array]; // the moves of each fork
    std::uint16_t choice_high_bits[max_array];

    std::uint16_t accessing_symbol[max_states];
    state_id full_state[max_states]; // its number in the automaton
    int move_into[max_states];       // by that number

    constexpr void advance(const plain_grammar& grammar, const automaton& states, const parse_table& table,
                           const production_effects& effects) {
        if (once()) number_states(states, table);
        if (once()) number_moves(grammar, states, table, effects);
        for (enter(); more(state_count > few_states ? long_chain : 0); ++cursor) lengthen_chains(grammar);
        for (enter(); more(state_count); ++cursor) pack_state(states, table, full_state[cursor]);
        // One more column than there are terminals: that of unknown text.
        action_size = highest_base + terminal_count + 1;
        goto_size = gotos.size;
    }

    sparse_row row, goto_row;
    int highest_base;
    int base_of_lists[1 << keyword_lists::most];
    bool is_noop_unit_reduction[max_states + max_productions +
                                1];       // by move: a fused unit production without an effect
    production_id units[max_productions]; // those of a nonterminal
    int unit_count, chain_above[max_symbols];
    int goto_of[max_symbols]; // by column, for the current state

private:
    static constexpr bool is_fused(const automaton& states, state_id state) {
        return states.first_transition[state] == states.first_transition[state + 1] &&
               states.only_reduces(state);
    }

    constexpr void number_states(const automaton& states, const parse_table& table) {
        for (state_id state = 0; state < states.state_count; ++state, work += 10)
            if (!table.cut_off[state] && !is_fused(states, state))
                full_state[move_into[state] = state_count++] = state;
    }

    constexpr void number_moves(const plain_grammar& grammar, const automaton& states,
                                const parse_table& table, const production_effects& effects) {
        terminal_count = grammar.terminal_count;
        error_terminal = grammar.error_terminal;
        corrects_lookahead = grammar.corrects_lookahead && error_terminal != 0;
        tries_each_token = grammar.tries_each_token;
        prefers_earlier = grammar.prefers_earlier;
        first_reduce = state_count + (production_count = grammar.production_count);
        first_fork = first_reduce + grammar.production_count;
        static_assert(max_states + 2 * max_productions + max_terminals <= max_moves);
        for (state_id state = 1; state < states.state_count; ++state, work += 4)
            if (move_into[state] == 0)
                move_into[state] = state_count + states.reduction[states.first_reduction[state]];
        for (production_id production = 0; production < grammar.production_count; ++production, work += 6) {
            pop_count[production] = static_cast<std::uint16_t>(grammar.length(production));
            may_loop =
                may_loop || (pop_count[production] == 0 && (table.any_overruled || table.conflict_count > 0));
            left_column[production] = static_cast<std::uint16_t>(grammar.left[production] - terminal_count);
            is_noop_unit_reduction[state_count + production] =
                pop_count[production] == 1 && effects.reduce_of[production] == 0;
            if (is_noop_unit_reduction[state_count + production] && production != 0 &&
                grammar.after_dot[grammar.first_item[production]] >= terminal_count)
                units[unit_count++] = production;
        }
    }

    constexpr void lengthen_chains(const plain_grammar& grammar) {
        for (int i = 0; i < unit_count; ++i, work += 8) {
            if (chain_above[grammar.left[units[i]]] < cursor) continue;
            chain_above[grammar.after_dot[grammar.first_item[units[i]]]] = cursor + 1;
            in_unit_chain[units[i]] = true;
            has_unit_chains = cursor + 1 == long_chain;
        }
    }

    constexpr void add(symbol_id terminal, int move) {
        row.column[row.size] = terminal;
        row.value[row.size++] = move;
    }

    // Returns whether the state shifts `error`.
    constexpr bool add_transitions(const automaton& states, const parse_table& table, state_id state) {
        bool recovers = false;
        const bool adequate = table.inadequacy[state] == 0;
        for (int i = states.first_transition[state], end = states.first_transition[state + 1]; i < end; ++i) {
            const symbol_id symbol = states.accessing_symbol[states.target[i]];
            if (symbol >= terminal_count) {
                goto_row.column[goto_row.size] = symbol - terminal_count;
                goto_row.value[goto_row.size++] = goto_of[symbol - terminal_count] =
                    move_into[states.target[i]];
            } else if (adequate || !table.is_overruled(state, symbol)) {
                row.column[row.size] = symbol;
                row.value[row.size++] = move_into[states.target[i]];
                recovers = recovers || symbol == error_terminal;
            }
        }
        work += (adequate ? 8 : 14) * (states.first_transition[state + 1] - states.first_transition[state]);
        if (state == automaton::accepting_state) add(end_of_input, first_reduce);
        return recovers;
    }

    constexpr void add_reductions(const automaton& states, const parse_table& table, state_id state,
                                  bool may_default) {
        const int first = states.first_reduction[state];
        const int end = states.first_reduction[state + 1];
        int usual = states.only_reduces(state) ? first : -1;
        for (int i = first, most = 0; may_default && i < end; ++i, work += 12 + 4 * table.reduces_on.width)
            if (const int count = table.reduces_on.count(i); count > most) {
                most = count;
                usual = i;
            }
        if (usual >= 0)
            default_move[cursor] = static_cast<packed_move>(first_reduce + states.reduction[usual]);
        for (int i = first; i < end; ++i)
            for (symbol_id on = i == usual ? -1 : table.reduces_on.next(i, 0); on >= 0;
                 on = table.reduces_on.next(i, on + 1)) {
                add(on, first_reduce + states.reduction[i]);
                work += 20;
            }
        if (table.inadequacy[state] == 0 || (usual < 0 && states.lists_in[state] == 0)) return;

        // Neither the default reduction nor a keyword list may override an error from lr::nonassoc. Nor may a
        // keyword list override a cell that the default reduction has won.
        for (int i = 0; i < table.overruled.width; ++i, work += 8 + 2 * (end - first)) {
            bit_block errors =
                table.overruled.blocks[(table.inadequacy[state] - 1) * table.overruled.width + i];
            bit_block won = states.lists_in[state] != 0 && usual >= 0
                                ? errors & table.reduces_on.blocks[usual * table.overruled.width + i]
                                : 0;
            for (int at = first; at < end; ++at)
                errors &= ~table.reduces_on.blocks[at * table.overruled.width + i];
            for (; won != 0; won &= won - 1, work += 12)
                add(64 * i + std::countr_zero(won), default_move[cursor]);
            for (; errors != 0; errors &= errors - 1, work += 12) add(64 * i + std::countr_zero(errors), 0);
        }
    }

    constexpr void add_forks(const automaton& states, const parse_table& table, state_id state) {
        int place_of[max_terminals]{}; // in the row, from 1
        for (int i = 0; i < row.size; ++i, work += 3) place_of[row.column[i]] = i + 1;
        forks_before[cursor] = fork_count;
        for (; fork_count < table.fork_count && table.forks[fork_count].state == state; ++fork_count) {
            const auto [unused, terminal, first, count] = table.forks[fork_count];
            if (place_of[terminal] == 0) {
                add(terminal, state_count + states.lists.production_for(states.lists_in[state], terminal));
                place_of[terminal] = row.size;
            }
            int& move = row.value[place_of[terminal] - 1];
            for (int i = first; i < first + count; ++i)
                choice[i] = static_cast<packed_move>(
                    table.fork_actions[i] == 0 ? move : first_reduce + table.fork_actions[i]);
            if (table.fork_actions[first] == 0)
                choice_high_bits[first] = static_cast<std::uint16_t>(move >> 16);
            first_choice[fork_count + 1] = first + count;
            move = first_fork + fork_count - forks_before[cursor];
            work += 40 + 3 * count;
        }
    }

    // Such a move only leads to another transition of the same state, so that transition replaces it. The
    // chain is shortened too, or else a long one would be followed again from each of its links.
    constexpr void skip_noop_reductions(sparse_row& moves) {
        work += 3 * moves.size;
        for (int i = 0; i < moves.size; ++i) {
            if (!is_noop_unit_reduction[moves.value[i]]) continue;
            int last = moves.value[i];
            const production_id skipped = last - state_count;
            for (; is_noop_unit_reduction[last]; work += 10) last = goto_of[left_column[last - state_count]];
            for (int& link = moves.value[i]; link != last;) {
                int& next = goto_of[left_column[link - state_count]];
                link = next;
                next = last;
            }
            moves.value[i] |= skipped << 16;
        }
    }

    constexpr int row_of_keywords(const keyword_lists& all, int lists) {
        if (base_of_lists[lists] != 0) return base_of_lists[lists];
        row.size = 0;
        for (symbol_id terminal = 1; terminal < terminal_count; ++terminal, work += 20)
            if (const production_id production = all.production_for(lists, terminal); production != 0)
                add(terminal, state_count + production);
        has_keyword_rows = true;
        base_of_lists[lists] = actions.place(row, work);
        if (base_of_lists[lists] > highest_base) highest_base = base_of_lists[lists];
        return base_of_lists[lists];
    }

    constexpr void pack_state(const automaton& states, const parse_table& table, state_id state) {
        if (!actions.has_room() || !gotos.has_room())
            return refuse_over(max_array, "entries in a packed table");
        if (states.lists_in[state] != 0)
            keyword_base[cursor] = row_of_keywords(states.lists, states.lists_in[state]);
        row.size = goto_row.size = 0;
        accessing_symbol[cursor] = static_cast<std::uint16_t>(states.accessing_symbol[state]);
        // As in yacc, a state that can recover has no default, so that the error is seen there.
        const bool recovers = add_transitions(states, table, state);
        skip_noop_reductions(goto_row);
        if (state_count > few_states && state_count < many_states) skip_noop_reductions(row);
        const bool forks = fork_count < table.fork_count && table.forks[fork_count].state == state;
        if (states.first_reduction[state] != states.first_reduction[state + 1])
            add_reductions(states, table, state, !recovers && !forks);
        if (forks) add_forks(states, table, state);
        if (!states.only_reduces(state)) action_base[cursor] = actions.place(row, work);
        if (action_base[cursor] > highest_base) highest_base = action_base[cursor];
        if (goto_row.size > 0) goto_base[cursor] = gotos.place(goto_row, work);
        work += 40;
    }
};

constexpr lr_tables lr_tables_of(const packed_table& packed) {
    return {.terminal_count = packed.terminal_count,
            .production_count = packed.production_count,
            .state_count = packed.state_count,
            .first_reduce = packed.first_reduce,
            .first_fork = packed.first_fork,
            .fork_count = packed.fork_count,
            .error_terminal = packed.error_terminal,
            .has_keyword_rows = packed.has_keyword_rows,
            .has_unit_chains = packed.has_unit_chains,
            .corrects_lookahead = packed.corrects_lookahead,
            .tries_each_token = packed.tries_each_token,
            .prefers_earlier = packed.prefers_earlier,
            .action_size = packed.action_size,
            .goto_size = packed.goto_size,
            .action_base = packed.action_base,
            .keyword_base = packed.keyword_base,
            .default_move = packed.default_move,
            .goto_base = packed.goto_base,
            .accessing_symbol = packed.accessing_symbol,
            .pop_count = packed.pop_count,
            .left_column = packed.left_column,
            .in_unit_chain = packed.in_unit_chain,
            .actions = packed.actions.value,
            .action_check = packed.actions.check,
            .gotos = packed.gotos.value,
            .forks_before = packed.forks_before,
            .first_choice = packed.first_choice,
            .choices = packed.choice};
}

// The entries with the skipped reductions put back, for trees and GLR. The rows lie where they did.
struct unskipped_moves : job {
    packed_move actions[max_array], gotos[max_array], choices[max_array];

    constexpr void advance(const packed_table& packed) {
        restore(packed.state_count, packed.actions.value, packed.actions.high_bits, actions,
                packed.action_size);
        restore(packed.state_count, packed.gotos.value, packed.gotos.high_bits, gotos, packed.goto_size);
        restore(packed.state_count, packed.choice, packed.choice_high_bits, choices,
                packed.first_choice[packed.fork_count]);
    }

private:
    constexpr void restore(int state_count, const packed_move* moves, const std::uint16_t* skipped,
                           packed_move* to, int count) {
        for (enter(); more(count); work += 2 * 64)
            for (const int end = cursor + 64 < count ? cursor + 64 : count; cursor < end; ++cursor)
                to[cursor] = skipped[cursor] != 0 ? static_cast<packed_move>(state_count + skipped[cursor])
                                                  : moves[cursor];
    }
};

constexpr lr_tables unskipped_tables_of(const packed_table& packed, const unskipped_moves& unskipped) {
    lr_tables made = lr_tables_of(packed);
    made.has_unit_chains = false;
    made.actions = unskipped.actions;
    made.gotos = unskipped.gotos;
    made.choices = unskipped.choices;
    return made;
}

} // namespace rightmost::detail
