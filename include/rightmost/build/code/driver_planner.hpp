// Laying out a small parser and its lexer together as blocks of code.
#pragma once

#include <rightmost/build/lexer/dfa.hpp>
#include <rightmost/build/table/packing.hpp>
#include <rightmost/data/code_plans.hpp>

#include <utility>

namespace rightmost::detail {

class code_planner {
public:
    constexpr code_planner(const packed_table& table, const token_nfa& tokens, const lexer_starts& starts,
                           const dfa& scanning)
        : table_(table), moves_(lr_tables_of(table)), tokens_(tokens), starts_(starts), dfa_(scanning) {}

    code_plan plan{};

    constexpr void make() {
        if (table_.state_count > code_plan::max_states || table_.terminal_count > code_plan::max_terminals ||
            dfa_.state_count > (dfa_.contextual ? 2 : 1) * code_plan::max_dfa_states ||
            dfa_.first_edge[dfa_.state_count] > 400 || table_.may_loop || dfa_.keyword_count != 0 ||
            tokens_.newline != 0 || tokens_.zero_width_count != 0 || tokens_.tries_each_token ||
            table_.corrects_lookahead || tokens_.has_trailing || tokens_.by_hand_first.size() > 32 ||
            tokens_.by_hand_first.contains(' '))
            return;
        plan.blanks = (dfa_.blanks & tokens_.by_hand_first).empty() ? dfa_.blanks : byte_set{};
        for (int state = 1; state < dfa_.state_count; ++state)
            ends_in_[state] = outcome_of(dfa_.accepts[state]);
        for (int context = 0; context < dfa_.contexts_in_mode; ++context)
            if (ends_in_[dfa_.start[context]] != 0) return;
        find_outcomes();
        if (find_wasteful_loops()) find_outcomes();
        keeps_words_ = tokens_.has_words && (dfa_.contextual || tokens_.has_phrase);
        if (keeps_words_) find_word_tokens();
        plan.has_rare_tokens = plan.has_rare_tokens || dfa_.contextual || tokens_.is_modal || keeps_words_ ||
                               tokens_.by_hand_count != 0 || table_.fork_count != 0;
        block_of(block_kind::entry);
        block_of(block_kind::state, 0);
        // The entry's jumps come first but are known last.
        jumps_ = code_plan::max_labels;
        for (int block = 1; block < plan.graph.block_count && !full_; ++block) {
            plan.graph.first_jump[block] = jumps_;
            expand(block);
        }
        plan.graph.first_jump[plan.graph.block_count] = jumps_;
        if (!full_) arrange();
    }

private:
    static constexpr int rare_move = -1, skip_move = -2;
    static constexpr bit_block only(int number) { return bit_block{1} << number; }

    [[nodiscard]] constexpr symbol_id rare() const { return table_.terminal_count + 2; }

    constexpr symbol_id outcome_of(symbol_id rule) {
        if (rule == 0 || (!tokens_.is_modal && rule < lookahead_matched)) return rule;
        if (rule < lookahead_matched && tokens_.move[rule] == plain_move) return tokens_.gives[rule];
        plan.has_rare_tokens = true;
        return rare();
    }

    [[nodiscard]] constexpr int last_edge(int scanning) const {
        return dfa_.first_edge[scanning + (ends_in_[scanning] == rare() ? 0 : 1)];
    }

    // A state from which a scan may fall back to a shorter match is wasteful if it leads to a loop of such
    // states. Returns whether there is one.
    constexpr bool find_wasteful_loops() {
        bool is_left[2 * code_plan::max_dfa_states]{};
        int left[2 * code_plan::max_dfa_states]{}, count = 0;
        for (int state = 1; state < dfa_.state_count; ++state)
            if (behind_[state] != 0) is_left[left[count++] = state] = true;
        for (int before = 0; count != std::exchange(before, count);)
            for (int i = count - 1; i >= 0; --i) {
                int edge = dfa_.first_edge[left[i]];
                while (edge < dfa_.first_edge[left[i] + 1] && !is_left[dfa_.target[edge]]) ++edge;
                if (edge == dfa_.first_edge[left[i] + 1])
                    is_left[std::exchange(left[i], left[--count])] = false;
            }
        if (count == 0) return false;
        for (int i = 0; i < count; ++i) ends_in_[left[i]] = rare();
        for (int state = 1; state < dfa_.state_count; ++state) ahead_[state] = behind_[state] = 0;
        return plan.has_rare_tokens = true;
    }

    constexpr void find_word_tokens() {
        byte_set word_bytes =
            byte_range('a', 'z') | byte_range('A', 'Z') | byte_range('0', '9') | byte_range(0x80, 0xFF);
        word_bytes = word_bytes | byte_range('_', '_') | byte_range('$', '$');
        for (int edge = 0; edge < dfa_.first_edge[dfa_.state_count]; ++edge)
            if (!(dfa_.on[edge] & word_bytes).empty()) plan.word_tokens |= only(ends_in_[dfa_.target[edge]]);
    }

    // For each state of the DFA: the tokens that a scan can end in from there, and those that it may fall
    // back to.
    constexpr void find_outcomes() {
        for (int state = 1; state < dfa_.state_count; ++state)
            if (ends_in_[state] != 0) ahead_[state] = only(ends_in_[state]);
        for (bool changed = true; changed;) {
            changed = false;
            for (int turn = 1; turn < 2 * dfa_.state_count - 1; ++turn) {
                const int from = turn < dfa_.state_count ? turn : 2 * dfa_.state_count - 1 - turn;
                const bit_block had = ends_in_[from] != 0 ? only(ends_in_[from]) : behind_[from];
                for (int edge = dfa_.first_edge[from], end = last_edge(from); edge < end; ++edge) {
                    const int to = dfa_.target[edge];
                    const bit_block passed = ends_in_[to] != 0 ? 0 : had;
                    changed = changed || (ahead_[to] & ~ahead_[from]) != 0 || (passed & ~behind_[to]) != 0;
                    ahead_[from] |= ahead_[to];
                    behind_[to] |= passed;
                }
            }
        }
    }

    [[nodiscard]] constexpr int move_on(int state, symbol_id token) const {
        if (token == rare()) return rare_move;
        if (token == skipped_text(table_.terminal_count)) return skip_move - state;
        const int move = moves_.action(state, token);
        return move < table_.first_fork ? move : rare_move;
    }

    [[nodiscard]] constexpr bool agree(int one, int other, bit_block tokens) const {
        for (; tokens != 0 && one != other; tokens &= tokens - 1)
            if (move_on(one, std::countr_zero(tokens)) != move_on(other, std::countr_zero(tokens)))
                return false;
        return true;
    }

    // Two contexts can share the block if they agree on `tokens`.
    constexpr int block_of(block_kind kind, int subject = 0, int context = 0, bit_block tokens = 0) {
        int& first = first_block_[static_cast<int>(kind)][subject % 64];
        for (int block = first; block != 0; block = next_block_[block])
            if (plan.blocks[block].subject == subject && agree(plan.blocks[block].context, context, tokens))
                return block;
        if ((full_ = full_ || plan.graph.block_count == flow_graph::max_blocks)) return 0;
        plan.blocks[plan.graph.block_count] = {kind, subject, context, 0};
        next_block_[plan.graph.block_count] = first;
        return first = plan.graph.block_count++;
    }

    constexpr int block_for_move(int move, symbol_id token) {
        if (move <= skip_move) return block_of(block_kind::state, skip_move - move);
        if (move == 0 || move == rare_move) return block_of(block_kind::hand_over);
        if (move < table_.first_reduce) return block_of(block_kind::shift, move, token);
        if (move == table_.first_reduce) return block_of(block_kind::accept);
        plan.reduces_ahead = true;
        return block_of(block_kind::reduce_ahead, move - table_.first_reduce);
    }

    // Whether another token may still replace the DFA's. If so, only a first byte can decide on a reduction.
    [[nodiscard]] constexpr bool is_unsure() const { return dfa_.contextual || keeps_words_; }

    // A contextual lexer does not look for what lr::nonassoc forbids, but after the reduction it would.
    [[nodiscard]] constexpr bool forbids_any(int state) const {
        for (symbol_id terminal = 1; dfa_.contextual && terminal < table_.terminal_count; ++terminal)
            if (moves_.action(state, terminal) == 0) return true;
        return false;
    }

    constexpr int block_for_token(int state, symbol_id token) {
        const int move = move_on(state, token);
        return block_for_move(move > table_.first_reduce && is_unsure() ? 0 : move, token);
    }

    // The result of a scan that stops in a state that does not accept. If it has matched no token at all, the
    // parser takes its default move.
    [[nodiscard]] constexpr bit_block if_stopped(int scanning) const {
        return behind_[scanning] | only(no_token(table_.terminal_count));
    }

    // The scan goes on only if what it finds makes a difference, or has to be shifted.
    constexpr int block_for_scan(int state, int scanning, bool is_first_byte) {
        const bit_block tokens = ahead_[scanning] | (ends_in_[scanning] != 0 ? 0 : if_stopped(scanning));
        const int move = move_on(state, std::countr_zero(tokens));
        bool decided =
            move == 0 || move == rare_move ||
            (move > table_.first_reduce &&
             (!is_unsure() || (is_first_byte && move == table_.default_move[state] && !forbids_any(state))));
        for (bit_block rest = tokens; decided && rest != 0; rest &= rest - 1)
            decided = move_on(state, std::countr_zero(rest)) == move;
        // Nor may it read far for a token that the table then discards.
        for (bit_block rest = ahead_[scanning]; !decided && is_unsure() && rest != 0; rest &= rest - 1)
            if (move_on(state, std::countr_zero(rest)) > table_.first_reduce)
                return block_of(block_kind::hand_over);
        return decided ? block_for_move(move, 0) : block_of(block_kind::scan, scanning, state, tokens);
    }

    constexpr int add_jump(int target) {
        if ((full_ = full_ || jumps_ == flow_graph::max_jumps)) return 0;
        plan.graph.target[jumps_] = target;
        return jumps_++;
    }

    constexpr int find_or_add_jump(int block, int target) {
        for (int jump = plan.graph.first_jump[block]; jump < jumps_; ++jump)
            if (plan.graph.target[jump] == target) return jump;
        return add_jump(target);
    }

    constexpr void add_byte_jumps(int block, int state, int scanning, int otherwise,
                                  const byte_set& handled) {
        const bool is_first_byte = plan.blocks[block].kind == block_kind::state;
        const bool has_functions = is_first_byte && tokens_.by_hand_count != 0;
        if (has_functions) plan.on[add_jump(block_of(block_kind::hand_over))] = tokens_.by_hand_first;
        for (int edge = dfa_.first_edge[scanning]; edge < dfa_.first_edge[scanning + 1]; ++edge) {
            if (dfa_.on[edge] == handled) continue;
            const int target = block_for_scan(state, dfa_.target[edge], is_first_byte);
            if (target == block) {
                plan.loop[block] = dfa_.on[edge];
            } else if (target != otherwise) {
                byte_set& bytes = plan.on[find_or_add_jump(block, target)];
                bytes = bytes | (has_functions ? dfa_.on[edge] - tokens_.by_hand_first : dfa_.on[edge]);
                const bool may_fall_back =
                    plan.blocks[target].kind == block_kind::scan && ends_in_[dfa_.target[edge]] == 0;
                if (may_fall_back && plan.blocks[block].kind == block_kind::scan)
                    plan.remembers[block] = ends_in_[scanning];
            }
        }
        plan.blocks[block].byte_jumps = jumps_ - plan.graph.first_jump[block];
        add_jump(otherwise);
    }

    constexpr void expand(int block) {
        const auto [kind, subject, context, unused] = plan.blocks[block];
        const symbol_id unknown = no_token(table_.terminal_count);
        if (kind == block_kind::state && table_.action_base[subject] == 0) {
            add_jump(block_of(block_kind::reduce, table_.default_move[subject] - table_.first_reduce));
        } else if (kind == block_kind::state) {
            add_byte_jumps(block, subject, dfa_.start[starts_.start_of_state[subject]],
                           block_for_move(dfa_.contextual ? 0 : move_on(subject, unknown), 0), plan.blanks);
            add_jump(block_for_move(tokens_.is_modal ? 0 : move_on(subject, end_of_input), 0));
        } else if (kind == block_kind::scan) {
            const int otherwise =
                ends_in_[subject] != 0 ? block_for_token(context, ends_in_[subject])
                : behind_[subject] != 0
                    ? block_of(block_kind::fall_back, first_like(subject), context, if_stopped(subject))
                    : block_for_token(context, unknown);
            add_byte_jumps(block, context, subject, otherwise, {});
        } else if (kind == block_kind::fall_back) {
            for (bit_block rest = if_stopped(subject); rest != 0; rest &= rest - 1) {
                const int jump = find_or_add_jump(block, block_for_token(context, std::countr_zero(rest)));
                plan.chosen_by[jump] |= rest & (~rest + 1);
            }
        } else if (kind == block_kind::shift) {
            add_push(block, subject);
        } else if (kind == block_kind::reduce_ahead) {
            add_jump(block_of(block_kind::reduce, subject));
        } else if (kind == block_kind::reduce) {
            add_jump(block_of(block_kind::go_to, table_.left_column[subject]));
        } else if (kind == block_kind::go_to) {
            for (int state = 0; state < table_.state_count; ++state)
                if (const int at = table_.goto_base[state] + subject;
                    table_.goto_base[state] != 0 && table_.gotos.check[at] == subject + 1)
                    plan.chosen_by[add_push(block, table_.gotos.value[at])] |= only(state);
        }
    }

    [[nodiscard]] constexpr int first_like(int scanning) const {
        int first = 1;
        while (behind_[first] != behind_[scanning]) ++first;
        return first;
    }

    constexpr int add_push(int block, int move) {
        if (move >= table_.state_count)
            return find_or_add_jump(block, block_of(block_kind::reduce, move - table_.state_count));
        const int jump = find_or_add_jump(block, block_of(block_kind::state, move));
        plan.enters[jump] = move;
        return jump;
    }

    // The parser's loops cross each other, which nested code cannot express, so the entry jumps to every
    // state and nonterminal that has several ways in. That makes them follow it, and they get labels.
    constexpr void arrange() {
        int in_degree[flow_graph::max_blocks]{};
        for (int jump = code_plan::max_labels; jump < jumps_; ++jump) ++in_degree[plan.graph.target[jump]];
        int count = 2;
        for (int block = 2; block < plan.graph.block_count; ++block) {
            const block_kind kind = plan.blocks[block].kind;
            if (in_degree[block] < 2 || (kind != block_kind::state && kind != block_kind::go_to)) continue;
            if (count == code_plan::max_labels) return;
            plan.graph.target[count++] = block;
        }
        for (int jump = 0; jump < code_plan::max_labels; ++jump)
            if (jump < 2 || jump >= count) plan.graph.target[jump] = 1;
        plan.graph.arrange();
        for (int block = plan.graph.place[0].first_follower; block != 0;
             block = plan.graph.place[block].next_follower) {
            if (plan.label_count == code_plan::max_labels) return;
            plan.label[plan.label_of[block] = plan.label_count++] = block;
        }
        for (int label = 0; label < plan.label_count; ++label) {
            const auto [kind, subject, context, unused] = plan.blocks[plan.label[label]];
            // GOTO can be taken again.
            for (int state = 0; state < table_.state_count; ++state)
                if (kind == block_kind::state
                        ? state == subject
                        : kind == block_kind::go_to && plan.resume.elements[state] == 0 &&
                              table_.accessing_symbol[state] == table_.terminal_count + subject)
                    plan.resume.elements[state] = static_cast<unsigned char>(plan.label[label]);
        }
        plan.fits = plan.graph.deepest <= code_plan::max_nesting + plan.label_count;
    }

    const packed_table& table_;
    lr_tables moves_;
    const token_nfa& tokens_;
    const lexer_starts& starts_;
    const dfa& dfa_;
    symbol_id ends_in_[2 * code_plan::max_dfa_states]{}; // a terminal, `skipped_text`, `rare` or 0
    bit_block ahead_[2 * code_plan::max_dfa_states]{}, behind_[2 * code_plan::max_dfa_states]{};
    bool keeps_words_ = false;
    int first_block_[static_cast<int>(block_kind::hand_over) + 1][64]{};
    int next_block_[flow_graph::max_blocks]{};
    int jumps_ = 0;
    bool full_ = false;
};

constexpr code_plan plan_code(const packed_table& table, const token_nfa& tokens, const lexer_starts& starts,
                              const dfa& scanning) {
    code_planner planner(table, tokens, starts, scanning);
    planner.make();
    return planner.plan;
}

} // namespace rightmost::detail
