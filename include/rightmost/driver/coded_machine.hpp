// A small parser as code: one block for each state and each move, with the lexer woven in.
#pragma once

#include <rightmost/driver/code_plan.hpp>
#include <rightmost/driver/machine.hpp>
#include <rightmost/lexer/byte_jumps.hpp>

#include <string_view>
#include <type_traits>

namespace rightmost::detail {

template <int Number>
using known = std::integral_constant<int, Number>;

// The blocks of a plan. They return the number of the next labelled block, or ~stop.
template <stage Packed, stage Dfa>
struct parser_blocks {
    static constexpr code_plan plan = plan_code(Packed::get(), Dfa::get());
    static constexpr const flow_graph& graph = plan.graph;
    using table = frozen_table<Packed>;

    template <class Stack>
    struct registers {
        Stack& stack;
        typename Stack::window now;
        const char* at;
        const char* end;
        const char* begin; // of the token in hand
        symbol_id token;   // to fall back to
        const char* token_end;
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
            state.token = no_token(table::terminal_count);
            if (state.at == state.end) [[unlikely]]
                return jump<Block, first + count - 1>(state);
            return byte_jumps<parser_blocks, Block, count - 2>::take(state);
        } else if constexpr (kind == block_kind::scan) {
            if constexpr (!plan.loop[Block].empty())
                state.at = skip_run<plan.loop[Block]>(state.at, state.end);
            if constexpr (constexpr symbol_id token = plan.remembers[Block]; token != 0) {
                state.token = token;
                state.token_end = state.at;
            }
            return byte_jumps<parser_blocks, Block, count - 1>::take(state);
        } else if constexpr (kind == block_kind::fall_back) {
            if (state.token != no_token(table::terminal_count)) state.at = state.token_end;
            return choose<Block, first, count>(state.token, state);
        } else if constexpr (kind == block_kind::shift) {
            if (!state.stack.has_room(state.now)) [[unlikely]]
                return leave(stop::too_deep);
            if (!state.stack.shift(state.now, known<plan.blocks[Block].context>{}, state.begin, state.at))
                [[unlikely]]
                return leave(stop::token_refused);
            if constexpr (subject < table::state_count) state.now.top->state = subject;
            return jump<Block, first>(state);
        } else if constexpr (kind == block_kind::reduce_ahead) {
            state.at = state.begin;
            return jump<Block, first>(state);
        } else if constexpr (kind == block_kind::reduce) {
            constexpr int length = frozen_table_of<Packed>.pop_count[subject];
            if (length == 0 && !state.stack.has_room(state.now)) [[unlikely]]
                return leave(stop::too_deep);
            state.stack.join(state.now, length);
            if (!state.stack.reduce(state.now, known<subject>{})) [[unlikely]]
                return leave(stop::rule_refused);
            return jump<Block, first>(state);
        } else if constexpr (kind == block_kind::go_to) {
            return choose<Block, first, count>(state.now.top[-1].state, state);
        } else if constexpr (kind == block_kind::state) {
            return jump<Block, first>(state);
        } else {
            return leave(kind == block_kind::accept ? stop::accepted : stop::rejected);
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
                      entered != 0 && plan.blocks[Block].kind == block_kind::go_to)
            state.now.top->state = entered;
        return expansion<parser_blocks>::template jump<Block, graph.target[Jump]>(state);
    }

    // Tests the later jumps first: the first state is the one that is met least often.
    template <int Block, int First, int Count, class State>
    RIGHTMOST_DETAIL_INLINE static constexpr int choose([[maybe_unused]] int number, State& state) {
        if constexpr (Count > 1) {
            constexpr word numbers = plan.chosen_by[First + Count - 1];
            if (std::has_single_bit(numbers) ? number != std::countr_zero(numbers)
                                             : (numbers >> number & 1) == 0)
                return choose<Block, First, Count - 1>(number, state);
        }
        return jump<Block, First + Count - 1>(state);
    }
};

// Does what `machine` does, for a grammar with no recovery and a lexer that is only its DFA. The source is
// asked only after an error.
template <class Blocks, token_source Source, value_keeper Values, parse_limits Limits>
struct coded_machine : parse_stack<typename Blocks::table, Values, Limits, false> {
    using stack = parse_stack<typename Blocks::table, Values, Limits, false>;

    Source& source;

    constexpr coded_machine(const typename Blocks::table& tables, Source& tokens, Values& keeper,
                            std::string_view input, const Limits& bounds)
        : stack(tables, keeper, input, bounds), source(tokens), bounds_(bounds) {}

    constexpr stop run() { return std::is_constant_evaluated() ? run_in_loop() : run_with_jumps(); }

private:
    const Limits& bounds_;

    using registers = typename Blocks::template registers<stack>;
    static constexpr int first_block = 1;
    static constexpr int label_count = Blocks::plan.label_count;

    template <int Label>
    static constexpr int block_at =
        Label < label_count ? Blocks::plan.label[Label] : flow_graph::max_blocks + Label;

    RIGHTMOST_DETAIL_INLINE constexpr registers begin() {
        const char* const at = this->text.data();
        return {*this, this->open(), at, at + this->text.size(), at, 0, at};
    }

    RIGHTMOST_DETAIL_INLINE constexpr stop end([[maybe_unused]] registers& state, int left) {
        auto why = static_cast<stop>(~left);
        if constexpr (Values::explains) {
            this->ahead = {lookahead::not_read, state.begin, state.at};
            if constexpr (Blocks::plan.reduces_ahead) {
                if (why == stop::rejected || why == stop::too_deep) why = parse_again();
            } else if (why == stop::rejected) {
                read_again(this->depth_of(state.now.top));
            }
        }
        return why;
    }

    struct explained : no_values {
        static constexpr bool explains = true;
    };

    // An error needs the wrong token, and the stack as it was before that. Code that may have reduced on the
    // token has neither, so the table goes through the text up to there, without actions.
    RIGHTMOST_DETAIL_COLD constexpr stop parse_again() {
        explained none;
        machine again(this->table, source, none, this->text, bounds_);
        const stop why = again.run();
        this->ahead = again.ahead;
        this->top_when_read = again.top_when_read;
        for (std::size_t at = 0; at <= again.top_when_read; ++at)
            this->frames.data()[at].state = again.state_when_read(at);
        return why;
    }

    RIGHTMOST_DETAIL_COLD constexpr void read_again(std::size_t depth) {
        this->top_when_read = depth;
        this->ahead.end = this->ahead.begin;
        source.read(this->ahead, this->text.data() + this->text.size(), 0);
    }

    constexpr stop run_in_loop() {
        registers state = begin();
        int next = first_block;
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

    stop run_with_jumps() {
        registers state = begin();
        int next = first_block;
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
