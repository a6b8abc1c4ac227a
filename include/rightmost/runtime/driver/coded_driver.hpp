// A small parser as code: one block for each state and each move, with the lexer woven in.
#pragma once

#include <rightmost/data/code_plans.hpp>
#include <rightmost/runtime/driver/driver.hpp>
#include <rightmost/runtime/lexer/byte_jumps.hpp>
#include <rightmost/runtime/lexer/whole_words.hpp>

#include <string_view>
#include <type_traits>
#include <utility>

namespace rightmost::detail {

template <int Number>
using known = std::integral_constant<int, Number>;

// The blocks of a plan. They return the number of the next labelled block, or ~stop.
template <class Data>
struct parser_blocks {
    static constexpr const code_plan& plan = Data::driver_code();
    static constexpr const flow_graph& graph = plan.graph;
    static constexpr const lr_tables& table = Data::table();
    static constexpr symbol_id unknown = no_token(table.terminal_count);

    template <class Stack>
    struct registers {
        static constexpr bool is_partial = Stack::is_streamed; // a token at the end is left to the table

        Stack& stack;
        typename Stack::window now;
        const char* at;
        const char* end;
        const char* begin; // of the current token
        symbol_id token;   // to fall back to
        const char* token_end;
        const char* counted; // the last token that was reduced on
    };

    template <int Block, class State>
    RIGHTMOST_DETAIL_INLINE static constexpr int block(State& state) {
        constexpr block_kind kind = plan.blocks[Block].kind;
        constexpr int subject = plan.blocks[Block].subject;
        constexpr int first = graph.first_jump[Block];
        constexpr int count = graph.first_jump[Block + 1] - first;
        if constexpr (kind == block_kind::state && count > 1) {
            if constexpr (!plan.blanks.empty()) state.at = skip_run<plan.blanks>(state.at, state.end);
            state.begin = state.at;
            state.token = unknown;
            if (state.at == state.end) [[unlikely]]
                return State::is_partial ? leave(stop::handed_over) : jump<Block, first + count - 1>(state);
            return byte_jumps<parser_blocks, Block, count - 2>::take(state);
        } else if constexpr (kind == block_kind::scan) {
            if constexpr (!plan.loop[Block].empty())
                state.at = skip_run<plan.loop[Block]>(state.at, state.end);
            if (State::is_partial && state.at == state.end) [[unlikely]]
                return leave(stop::handed_over);
            if constexpr (constexpr symbol_id token = plan.remembers[Block]; token != 0) {
                state.token = token;
                state.token_end = state.at;
            }
            return byte_jumps<parser_blocks, Block, count - 1>::take(state);
        } else if constexpr (kind == block_kind::fall_back) {
            if (state.token != unknown) state.at = state.token_end;
            return choose<Block, first, count>(state.token, state);
        } else if constexpr (kind == block_kind::shift) {
            if constexpr ((plan.word_tokens >> plan.blocks[Block].context & 1) != 0)
                if (may_end_in_word({0, state.begin, state.at}, state.end)) [[unlikely]]
                    return leave(stop::handed_over);
            if (!state.stack.has_room(state.now)) [[unlikely]]
                return leave(stop::too_deep);
            if (!state.stack.take_token(state.now, known<plan.blocks[Block].context>{}, state.begin,
                                        state.at)) [[unlikely]] {
                state.token = plan.blocks[Block].context;
                return leave(stop::token_refused);
            }
            if constexpr (subject < table.state_count) state.stack.set_state(state.now, subject);
            return jump<Block, first>(state);
        } else if constexpr (kind == block_kind::reduce_ahead) {
            state.at = state.begin;
            if (std::exchange(state.counted, state.begin) != state.begin)
                state.stack.count_lookahead(state.now);
            return jump<Block, first>(state);
        } else if constexpr (kind == block_kind::reduce) {
            constexpr int length = table.pop_count[subject];
            if (length == 0 && !state.stack.has_room(state.now)) [[unlikely]]
                return leave(stop::too_deep);
            state.stack.join(state.now, length);
            if (!state.stack.run_action(state.now, known<subject>{})) [[unlikely]]
                return leave(stop::rule_refused);
            return jump<Block, first>(state);
        } else if constexpr (kind == block_kind::go_to) {
            return choose<Block, first, count>(state.now.top[-1].state, state);
        } else if constexpr (kind == block_kind::state) {
            return jump<Block, first>(state);
        } else {
            return leave(kind == block_kind::accept ? stop::accepted : stop::handed_over);
        }
    }

    template <int Block, class State>
    RIGHTMOST_DETAIL_INLINE static constexpr int otherwise(State& state) {
        return jump<Block, graph.first_jump[Block] + plan.blocks[Block].byte_jumps>(state);
    }

    template <int Label, class State>
    RIGHTMOST_DETAIL_INLINE static constexpr int on(State& state) {
        return expansion<parser_blocks>::template run<plan.label[Label]>(state);
    }

private:
    static constexpr int leave(stop why) { return ~static_cast<int>(why); }

    template <int Block, int Jump, class State>
    RIGHTMOST_DETAIL_INLINE static constexpr int jump(State& state) {
        if constexpr (constexpr int entered = plan.enters[Jump];
                      entered != 0 && plan.blocks[Block].kind == block_kind::go_to) {
            if constexpr (plan.reduces_ahead)
                state.stack.enter(state.now, entered);
            else
                state.stack.set_state(state.now, entered);
        }
        return expansion<parser_blocks>::template jump<Block, graph.target[Jump]>(state);
    }

    // Tests the later jumps first: the first state is the one that is met least often.
    template <int Block, int First, int Count, class State>
    RIGHTMOST_DETAIL_INLINE static constexpr int choose([[maybe_unused]] int number, State& state) {
        if constexpr (Count > 1) {
            constexpr bit_block numbers = plan.chosen_by[First + Count - 1];
            if (std::has_single_bit(numbers) ? number != std::countr_zero(numbers)
                                             : (numbers >> number & 1) == 0)
                return choose<Block, First, Count - 1>(number, state);
        }
        return jump<Block, First + Count - 1>(state);
    }
};

// Whether the table-driven loop is needed at all. It is not if the code hands over only for errors that end
// the parse.
template <class Blocks, bool NeedsTable>
struct code_of {
    static constexpr bool hands_over = NeedsTable || Blocks::plan.has_rare_tokens;
    static constexpr bool forgets_nothing = !hands_over && !Blocks::plan.reduces_ahead;
    static constexpr auto resume = Blocks::plan.resume;
};

// Code takes the usual steps. For an error, a recovery or a rare token it hands the stack over to `driver`.
template <class Blocks, table_source Tables, token_source Lexer, value_keeper Values, parse_limits Limits,
          bool NeedsTable>
struct coded_driver : driver<Tables, Lexer, Values, Limits, code_of<Blocks, NeedsTable>> {
    using code = code_of<Blocks, NeedsTable>;
    using tabled = driver<Tables, Lexer, Values, Limits, code>;
    using tabled::tabled;

    constexpr stop run() {
        if constexpr (code::hands_over) {
            // Recovery counts the tokens that follow it, and code counts none.
            if (std::exchange(has_run_, true)) this->reads_before_code_ = 4;
            for (bool is_fresh = this->ahead.terminal == lookahead::not_read && this->reads_before_code_ == 0;
                 ; is_fresh = false) {
                if (!is_fresh)
                    if (const stop why = tabled::run(); why != stop::handed_over) return why;
                if (const stop why = run_code(code::resume.elements[this->frames.data()[this->top].state]);
                    why != stop::handed_over)
                    return why;
                this->reads_before_code_ = 1;
            }
        } else {
            const stop why = run_code(first_block);
            return why == stop::handed_over ? stop::rejected : why;
        }
    }

private:
    bool has_run_ = false;

    using code_registers = typename Blocks::template registers<tabled>;
    static constexpr int first_block = 1;
    static constexpr int label_count = Blocks::plan.label_count;

    template <int Label>
    static constexpr int block_at =
        Label < label_count ? Blocks::plan.label[Label] : flow_graph::max_blocks + Label;

    constexpr stop run_code(int first) {
        return std::is_constant_evaluated() ? run_in_loop(first) : run_with_jumps(first);
    }

    RIGHTMOST_DETAIL_INLINE constexpr code_registers begin() {
        const char* const at = this->ahead.end;
        return {*this, this->open(), at, this->text_end(), at, 0, at, nullptr};
    }

    // Leaves the parser in the state that the table-driven loop would have left.
    RIGHTMOST_DETAIL_INLINE constexpr stop end([[maybe_unused]] code_registers& state, int left) {
        const auto why = static_cast<stop>(~left);
        if constexpr (Values::explains || code::hands_over) {
            this->top = this->depth_of(state.now.top);
            const char* const unread = why == stop::handed_over ? state.begin : state.at;
            this->ahead = {why == stop::token_refused ? state.token : lookahead::not_read, state.begin,
                           unread};
            const bool is_counted = Blocks::plan.reduces_ahead && state.counted == unread;
            // An empty rule that finds no room may have been reduced on a wrong token, which the table
            // reports instead.
            if (code::hands_over && (why == stop::handed_over || (is_counted && why == stop::too_deep))) {
                this->is_counted_ = is_counted;
                return stop::handed_over;
            }
            if (why == stop::handed_over || (is_counted && why != stop::accepted))
                return read_again(why, is_counted);
        }
        return why;
    }

    RIGHTMOST_DETAIL_COLD constexpr stop read_again(stop why, bool is_counted) {
        if (!is_counted) {
            this->tokens_read += one_token;
            this->top_when_read = this->top;
        }
        this->lexer.read_among(this->ahead, terminal_test_by(all_terminals{}));
        if constexpr (Blocks::plan.reduces_ahead)
            if (why == stop::too_deep && !this->would_have_shifted(this->ahead.terminal))
                return stop::rejected;
        return why;
    }

    constexpr stop run_in_loop(int next) {
        code_registers state = begin();
        while (next >= 0) next = dispatch<Blocks, label_count>(Blocks::plan.label_of[next], state);
        return end(state, next);
    }

    // Only `goto` gives every compiler direct jumps between blocks whose loops cross, and labels cannot come
    // from a template. Each switch is on a constant, so all but one of its jumps go away.
#define RIGHTMOST_DETAIL_8(each, a, b, c, d, e, f, g, h)                                                     \
    each(a) each(b) each(c) each(d) each(e) each(f) each(g) each(h)
#define RIGHTMOST_DETAIL_8_AGAIN(each, a, b, c, d, e, f, g, h)                                               \
    each(a) each(b) each(c) each(d) each(e) each(f) each(g) each(h)
#define RIGHTMOST_DETAIL_32(eight, each)                                                                     \
    eight(each, 0, 1, 2, 3, 4, 5, 6, 7) eight(each, 8, 9, 10, 11, 12, 13, 14, 15)                            \
        eight(each, 16, 17, 18, 19, 20, 21, 22, 23) eight(each, 24, 25, 26, 27, 28, 29, 30, 31)
#define RIGHTMOST_DETAIL_32_AGAIN(eight, each)                                                               \
    eight(each, 0, 1, 2, 3, 4, 5, 6, 7) eight(each, 8, 9, 10, 11, 12, 13, 14, 15)                            \
        eight(each, 16, 17, 18, 19, 20, 21, 22, 23) eight(each, 24, 25, 26, 27, 28, 29, 30, 31)
#define RIGHTMOST_DETAIL_GOTO(n)                                                                             \
    case block_at<n>: goto label_##n;
#define RIGHTMOST_DETAIL_SWITCH                                                                              \
    switch (next) {                                                                                          \
        RIGHTMOST_DETAIL_32_AGAIN(RIGHTMOST_DETAIL_8_AGAIN, RIGHTMOST_DETAIL_GOTO)                           \
    default: goto stopped;                                                                                   \
    }
#define RIGHTMOST_DETAIL_LABEL(n)                                                                            \
    label_##n : if constexpr ((n) < label_count) {                                                           \
        next = Blocks::template on<n>(state);                                                                \
        RIGHTMOST_DETAIL_SWITCH                                                                              \
    }

    stop run_with_jumps([[maybe_unused]] int first) {
        code_registers state = begin();
        int next = code::hands_over ? first : first_block;
        RIGHTMOST_DETAIL_SWITCH
        RIGHTMOST_DETAIL_32(RIGHTMOST_DETAIL_8, RIGHTMOST_DETAIL_LABEL)
    stopped:
        return end(state, next);
    }

#undef RIGHTMOST_DETAIL_8
#undef RIGHTMOST_DETAIL_8_AGAIN
#undef RIGHTMOST_DETAIL_32
#undef RIGHTMOST_DETAIL_32_AGAIN
#undef RIGHTMOST_DETAIL_GOTO
#undef RIGHTMOST_DETAIL_SWITCH
#undef RIGHTMOST_DETAIL_LABEL
};

} // namespace rightmost::detail
