// Testing possible fixes for a conflict, on sentences that pass through it.
#pragma once

#include <rightmost/explain/conflict_groups.hpp>

#include <cstdint>

namespace rightmost::detail {

// What the sentences have shown of a group of conflicts.
struct findings {
    int tried;          // 0 if nothing is known
    bool is_ambiguous;  // two actions take one sentence
    bool default_loses; // a sentence is refused if every conflict is left to the shift, or the earlier rule
    bool is_unsure;     // another conflict came before the wrong action had failed
    int furthest;       // the most tokens that a wrong action has shifted
    bit_block shift_loses[blocks_for(max_terminals)],
        reduction_loses[blocks_for(max_terminals)]; // by terminal
};

// Whether a choice keeps the language cannot be decided. So this takes a stack that ends in the conflict,
// makes one of the moves there, derives the rest of a sentence from the items that are then open, and gives
// that to a parser which has made another move. A sentence that it refuses proves the other move wrong.
struct conflict_probe {
    static constexpr int deepest = 200;
    static constexpr int longest = 60;

    int work;

    // The stack for some symbols. False if it is too deep.
    constexpr bool start_from(const table_facts& facts, const symbol_id* symbols, int count) {
        if (count >= deepest) return false;
        for (start.top = 0; start.top < count; ++start.top)
            start.states[start.top + 1] = go_to(facts, start.states[start.top], symbols[start.top]);
        return true;
    }

    // A stack that ends in the state: some steps back at random, then the shortest way.
    constexpr bool start_anywhere(const table_facts& facts, state_id state) {
        start.top = 0;
        for (int detours = below(8); state != 0; ++start.top, work += 12) {
            if (start.top + 1 == deepest) return false;
            now.states[start.top] = state;
            state_id before = facts.paths.previous[state];
            int candidates = 0;
            for (int arrival = facts.paths.first_arrival[state]; detours > 0 && arrival != 0;
                 arrival = facts.paths.next_arrival[arrival], work += 12)
                if (below(++candidates) == 0) before = facts.paths.predecessor[arrival];
            detours -= candidates > 1 ? 1 : 0;
            state = before;
        }
        for (int i = 1; i <= start.top; ++i) start.states[i] = now.states[start.top - i];
        return true;
    }

    // One sentence through one of the cell's actions.
    constexpr void try_sentence(const table_facts& facts, const contenders& cell, int chosen,
                                findings& found) {
        if (!derive(facts, cell.terminal, cell.action(chosen))) return;
        for (int other = 0; other < cell.count() && other < 4; ++other) {
            if (other == chosen) continue;
            const int action = cell.action(other);
            const outcome made = parse(facts, action);
            // Precedence is there to refuse some sentences.
            if (!made.accepted && made.met_precedence) continue;
            ++found.tried;
            found.is_ambiguous = found.is_ambiguous || made.accepted;
            if (made.accepted) continue;
            found.default_loses = found.default_loses || other == 0;
            found.is_unsure = found.is_unsure || made.met_conflict;
            if (made.shifted > found.furthest) found.furthest = made.shifted;
            if (!made.met_conflict)
                (action == shift_wins ? found.shift_loses : found.reduction_loses)[cell.terminal / 64] |=
                    bit_block{1} << cell.terminal % 64;
        }
    }

    // Sentences may miss a rare token, so each is also tried as the second.
    constexpr void try_second(const table_facts& facts, const contenders& cell, symbol_id second,
                              findings& found) {
        text[0] = cell.terminal;
        text[1] = second;
        size = second == end_of_input ? 1 : 2;
        int takers = 0;
        for (int number = 0; number < cell.count() && number < 4; ++number)
            if (const outcome made = parse(facts, cell.action(number)); made.accepted || made.shifted == 2)
                ++takers;
        if (takers > 1 && found.furthest < 2) found.furthest = 2;
    }

    struct stack {
        state_id states[deepest];
        int top;
    };

    stack start, now;
    symbol_id text[longest + 1], pending[deepest];
    int size, fuel;
    std::uint64_t seed;

private:
    struct outcome {
        bool accepted, met_precedence, met_conflict;
        int shifted;
    };

    constexpr int below(int bound) {
        seed = seed * 6364136223846793005U + 1442695040888963407U;
        return static_cast<int>((seed >> 33) % static_cast<unsigned>(bound));
    }

    constexpr state_id go_to(const table_facts& facts, state_id state, symbol_id symbol) {
        const automaton& states = facts.states;
        if (symbol >= facts.grammar.terminal_count) {
            work += 10 + states.first_goto[state + 1] - states.first_goto[state];
            return states.goto_target[states.goto_number(state, symbol)];
        }
        work += 10 + 2 * (states.first_transition[state + 1] - states.first_transition[state]);
        return states.go_to(state, symbol);
    }

    constexpr void restart() {
        for (now.top = 0; now.top <= start.top; ++now.top, work += 2)
            now.states[now.top] = start.states[now.top];
        now.top = start.top;
    }

    constexpr bool push(const table_facts& facts, symbol_id symbol) {
        const state_id next = go_to(facts, now.states[now.top], symbol);
        if (next < 0 || now.top + 1 == deepest) return false;
        now.states[++now.top] = next;
        return true;
    }

    constexpr bool reduce(const table_facts& facts, production_id production, int popped) {
        now.top -= popped;
        return push(facts, facts.grammar.left[production]);
    }

    constexpr bool reduces_on(const table_facts& facts, state_id state, int reduction, symbol_id terminal) {
        work += 12;
        return facts.states.only_reduces(state) || facts.ahead.sets.contains(reduction, terminal);
    }

    // Makes the move, then any that the lookaheads allow until the terminal is shifted, and ends the
    // sentence.
    constexpr bool derive(const table_facts& facts, symbol_id terminal, int action) {
        const automaton& states = facts.states;
        restart();
        for (int steps = 0; action != shift_wins; ++steps) {
            if (action == no_action || steps == deepest ||
                !reduce(facts, action, facts.grammar.length(action)))
                return false;
            const state_id state = now.states[now.top];
            const bool shifts = terminal == end_of_input ? state == automaton::accepting_state
                                                         : go_to(facts, state, terminal) >= 0;
            action = shifts ? shift_wins : no_action;
            for (int i = states.first_reduction[state], candidates = shifts ? 1 : 0;
                 i < states.first_reduction[state + 1]; ++i)
                if (reduces_on(facts, state, i, terminal) && below(++candidates) == 0)
                    action = states.reduction[i];
        }
        size = 0;
        if (terminal == end_of_input) return true;
        text[size++] = terminal;
        fuel = below(6);
        return push(facts, terminal) && finish(facts);
    }

    // Each kernel item is a way to continue. Left recursion does not bring the end any nearer, so it costs
    // fuel.
    constexpr bool finish(const table_facts& facts) {
        const plain_grammar& grammar = facts.grammar;
        for (int steps = 0; steps < deepest; ++steps) {
            const state_id state = now.states[now.top];
            const bool wanders = fuel > 0 && below(3) == 0;
            item_id chosen = facts.states.kernel[facts.states.first_kernel[state]];
            for (int i = facts.states.first_kernel[state], candidates = 0;
                 i < facts.states.first_kernel[state + 1]; ++i, work += 16) {
                const item_id item = facts.states.kernel[i];
                if ((wanders || !is_left_recursive(grammar, item)) && below(++candidates) == 0) chosen = item;
            }
            const production_id production = grammar.production_of[chosen];
            if (production == 0) return true;
            fuel -= is_left_recursive(grammar, chosen) ? 1 : 0;
            if (!spell(facts, chosen) || !reduce(facts, production, chosen - grammar.first_item[production]))
                return false;
        }
        return false;
    }

    // Adds terminals for the rest of an item: the fewest, once the fuel is spent. `pending` holds items.
    constexpr bool spell(const table_facts& facts, item_id item) {
        const plain_grammar& grammar = facts.grammar;
        pending[0] = item;
        for (int top = 0, steps = 0; top >= 0; ++steps, work += 16) {
            const symbol_id symbol = grammar.after_dot[pending[top]++];
            if (size == longest || top + 1 == deepest || steps == 10 * deepest) return false;
            if (symbol < 0) {
                --top;
            } else if (symbol < grammar.terminal_count) {
                text[size++] = symbol;
            } else {
                production_id chosen = facts.shortest.best[symbol];
                int candidates = 0;
                if (fuel > 0 && below(3) != 0)
                    for (production_id at = facts.properties.first_production[symbol]; at != 0;
                         at = facts.properties.next_production[at], work += 12)
                        if (below(++candidates) == 0) chosen = at;
                fuel -= candidates > 1 ? 1 : 0;
                pending[++top] = grammar.first_item[chosen];
            }
        }
        return true;
    }

    constexpr int action_on(const table_facts& facts, symbol_id terminal, outcome& made) {
        const state_id state = now.states[now.top];
        if (const int number = facts.table.inadequacy[state] - 1;
            number >= 0 && facts.inadequate.sets.contains(inadequacies::contested(number), terminal)) {
            const cell settled =
                facts.inadequate.settle(facts.grammar, facts.states, facts.ahead, number, terminal);
            work += facts.inadequate.settling_work(facts.states, number);
            (settled.has_conflict() ? made.met_conflict : made.met_precedence) = true;
            return settled.winner();
        }
        for (int i = facts.states.first_reduction[state]; i < facts.states.first_reduction[state + 1]; ++i)
            if (reduces_on(facts, state, i, terminal)) return facts.states.reduction[i];
        return shift_wins;
    }

    // The parser as it is, except for its first move.
    constexpr outcome parse(const table_facts& facts, int action) {
        outcome made{};
        restart();
        for (int steps = 0; steps < 4 * deepest && action != forbidden && work < 2 * job::slice_work;
             ++steps, work += 20) {
            if (action != shift_wins) {
                if (!reduce(facts, action, facts.grammar.length(action))) break;
            } else if (made.shifted == size) {
                made.accepted = now.states[now.top] == automaton::accepting_state;
                return made;
            } else if (push(facts, text[made.shifted])) {
                ++made.shifted;
            } else {
                return made;
            }
            action = action_on(facts, made.shifted < size ? text[made.shifted] : end_of_input, made);
        }
        // Running out of room proves nothing either, unless declared conflicts have made a loop.
        made.met_precedence = made.met_precedence || !made.met_conflict;
        return made;
    }
};

} // namespace rightmost::detail
