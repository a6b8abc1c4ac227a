// What the driver is made of, and the points at which features attach to its loop.
#pragma once

#include <rightmost/runtime/driver/chains.hpp>
#include <rightmost/runtime/glr/fork_resolver.hpp>
#include <rightmost/runtime/stack/parse_stack.hpp>

#include <concepts>
#include <cstddef>
#include <string_view>
#include <type_traits>
#include <utility>

namespace rightmost::detail {

// What a parser does with values. This version does nothing, which suits `accepts`, and gives the other
// versions their defaults.
struct no_values {
    static constexpr bool explains = false;     // errors will be reported
    static constexpr bool recovers = false;     // the grammar has an `error` rule
    static constexpr bool uses_spans = false;   // some action needs the text of its rule
    static constexpr bool uses_ends = false;    // or that of a part of its rule
    static constexpr bool uses_control = false; // some action takes an lr::control
    static constexpr bool is_streamed = false;  // the text is a window on a stream

    // A terminal or a production is passed as an int, or as a std::integral_constant if the parser is code.
    // Returning false refuses the input.
    static constexpr bool shift(symbol_id, const char*, const char*) { return true; }
    static constexpr bool reduce(production_id, const auto& /* its text */) { return true; }
};

template <class Values>
concept value_keeper = std::derived_from<Values, no_values>;

// A table that is made at run time. One that the compiler has built has the same members, all static.
struct table_in_memory {
    static constexpr bool has_unit_chains = false;
    const lr_tables* table;
};

template <class Tables>
concept table_source = requires(const Tables& tables) {
    { tables.table } -> std::convertible_to<const lr_tables*>;
    Tables::has_unit_chains;
};

// A small parser is also compiled to code, which leaves rare steps to the driver. This stands in for that
// code in the other parsers.
struct no_code {
    static constexpr bool hands_over =
        false; // the driver has to give the stack back, in the states of `resume`
    static constexpr bool forgets_nothing = false; // it never reduces on a lookahead
};

template <class Lexer, class Values, class Limits, class Code>
auto stack_for() {
    constexpr bool keeps_memo = storage<Limits>::grows && (Lexer::asks_parser || resolves_forks<Lexer> ||
                                                           Values::recovers || Values::is_streamed);
    using state = std::conditional_t<Values::explains && !Code::forgets_nothing, remembering_frame,
                                     std::conditional_t<keeps_memo, memo_frame, bare_frame>>;
    using frame = std::conditional_t<Values::uses_ends, ending_frame<state>,
                                     std::conditional_t<Values::uses_spans, spanning_frame<state>, state>>;
    return std::type_identity<parse_stack<frame, Limits, keeps_memo, Values::is_streamed>>{};
}

template <table_source Tables, token_source Lexer, value_keeper Values, parse_limits Limits, class Code>
class driver_steps : public Tables, public decltype(stack_for<Lexer, Values, Limits, Code>())::type {
public:
    using stack = typename decltype(stack_for<Lexer, Values, Limits, Code>())::type;
    using window = typename stack::window;
    using limits_type = Limits;
    using Tables::table;

    static constexpr bool has_forks = resolves_forks<Lexer>, is_streamed = Values::is_streamed;
    static constexpr bool recovers = Values::recovers && stack::room::grows;

    Lexer& lexer;
    Values& values;

    constexpr driver_steps(Tables tables, Lexer& tokens, Values& keeper, std::string_view input,
                           const Limits& bounds)
        : Tables(tables), stack(input, bounds.depth), lexer(tokens), values(keeper) {}

    // Gives a token its value and its frame. Code shifts no empty token, and never `error`.
    RIGHTMOST_DETAIL_INLINE constexpr bool take_token(window& now, auto terminal, const char* begin,
                                                      const char* end) {
        if (!values.shift(terminal, begin, end)) return false;
        this->template push_token<std::is_integral_v<decltype(terminal)>>(
            now, begin, end, recovers && terminal == table->error_terminal);
        return true;
    }

    // Runs the action for the joined frame. On failure that frame is popped.
    RIGHTMOST_DETAIL_INLINE constexpr bool run_action(window& now, auto production) {
        using rule_text = typename stack::rule_text;
        if (values.reduce(production, rule_text{*this, now.top})) [[likely]] {
            if constexpr (Values::uses_ends) now.top->end = rule_text{*this, now.top}.extent().end;
            if constexpr (Values::uses_control)
                if (this->requested.asked.abort) this->refused_rule = rule_text{*this, now.top}.extent();
            return true;
        }
        this->refused_rule = rule_text{*this, now.top}.extent();
        --now.top;
        return false;
    }

    // Does what actions have asked for about errors and the lookahead.
    RIGHTMOST_DETAIL_INLINE constexpr void apply_requests([[maybe_unused]] lookahead& token) {
        if constexpr (Values::uses_control) {
            if (std::exchange(this->requested.asked.errok, false)) this->requested.errok_requested = true;
            if (std::exchange(this->requested.asked.clearin, false)) token = cleared(token);
        }
    }

    // Whether the stack, as it was when the lookahead was read, takes the terminal.
    constexpr bool would_have_shifted(symbol_id terminal) {
        return would_shift<Limits, has_forks, stack_view>(*table, this->view(this->tokens_read),
                                                          this->top_when_read, terminal);
    }

protected:
    // The variables of the loop. The numbers are as wide as an address, which keeps the chain of loads short.
    struct registers : window {
        lookahead token;
        const char* text_end;
        std::ptrdiff_t state;
        std::ptrdiff_t
            uncovered; // the row in GOTO of the state under the top, where a unit production needs it
    };

    int reads_before_code_ = 0;
    bool is_counted_ = false; // code has reduced on the token that is read next

    RIGHTMOST_DETAIL_INLINE constexpr bool can_code_resume([[maybe_unused]] const registers& now) {
        if constexpr (Code::hands_over)
            return now.token.terminal == lookahead::not_read && reads_before_code_ == 0 &&
                   Code::resume.elements[now.state] != 0 && lexer.suits_code();
        else
            return false;
    }

    // A contextual lexer is told which terminals the parser takes. Returns false if a stream needs more text.
    RIGHTMOST_DETAIL_INLINE constexpr bool read(registers& now) {
        if constexpr (Lexer::asks_parser)
            lexer.read(now.token, now.text_end, static_cast<int>(now.state),
                       [this, at = now.top](symbol_id terminal) RIGHTMOST_DETAIL_INLINE_LAMBDA {
                           const int move = table->action(at->state, terminal);
                           return move > table->first_reduce ? takes(at, terminal) : move != 0;
                       });
        else
            lexer.read(now.token, now.text_end, static_cast<int>(now.state), all_terminals{});
        if (Lexer::is_partial && now.token.terminal == lookahead::not_read) return false;
        if constexpr (Code::hands_over) {
            if (reads_before_code_ > 0) --reads_before_code_;
            if (std::exchange(is_counted_, false)) return true;
        }
        this->count_lookahead(now);
        return true;
    }

    // Under lr::lookahead_correction, the first move on a token is an error if the token would never be
    // shifted.
    RIGHTMOST_DETAIL_INLINE constexpr int corrected([[maybe_unused]] const registers& now, int move) {
        if constexpr (recovers)
            if (table->corrects_lookahead && move > table->first_reduce &&
                !takes(now.top, now.token.terminal))
                return 0;
        return move;
    }

    // Under LR(k) and GLR, looks further ahead to choose one move of a fork, or one of several tokens. Gives
    // -1 if a stream needs more text.
    RIGHTMOST_DETAIL_INLINE constexpr std::ptrdiff_t past_fork([[maybe_unused]] registers& now,
                                                               std::ptrdiff_t move) {
        if constexpr (has_forks)
            if (move >= table->first_fork || (table->tries_each_token && move > 0 && lexer.is_undecided()))
                [[unlikely]] {
                lookahead at_fork = now.token; // a copy, so that the token can stay in registers
                this->top = this->depth_of(now.top);
                move = lexer.choose(
                    {*this, *table, this->view(), Values::explains, recovers && table->error_terminal != 0},
                    at_fork, static_cast<int>(move));
                now.token = at_fork;
            }
        return move;
    }

    // Where operators are written as levels, takes a chain of unit reductions at once. Returns the production
    // that is then to be reduced, or 0 if it has entered a state.
    RIGHTMOST_DETAIL_INLINE constexpr std::ptrdiff_t past_unit_chain([[maybe_unused]] registers& now,
                                                                     std::ptrdiff_t production) {
        if constexpr (skips_chains)
            if (now.token.terminal != lookahead::not_read && table->in_unit_chain[production]) {
                now.state = chains_.end_of(*table, now.uncovered, production, now.token.terminal);
                if (now.state > table->state_count) return now.state - table->state_count;
                this->enter(now, static_cast<int>(now.state));
                return 0;
            }
        return production;
    }

    // Before an empty rule on a full stack. Such rules can fill it without reading on, if a declared conflict
    // favours them.
    RIGHTMOST_DETAIL_INLINE constexpr stop make_room(registers& now) {
        if (now.token.terminal != lookahead::not_read && !takes(now.top, now.token.terminal))
            return stop::rejected;
        return this->has_room(now) ? stop::none : stop::too_deep;
    }

    RIGHTMOST_DETAIL_INLINE constexpr stop requested_stop() const {
        if constexpr (Values::uses_control)
            if (this->requested.asked.accept || this->requested.asked.abort) [[unlikely]]
                return this->requested.asked.abort ? stop::aborted : stop::accepted;
        return stop::none;
    }

private:
    static constexpr bool skips_chains = Tables::has_unit_chains && stack::room::grows;

    RIGHTMOST_DETAIL_NOINLINE constexpr bool takes(const typename stack::frame* at_top, symbol_id terminal) {
        using view = std::conditional_t<Lexer::asks_parser, frame_view<typename stack::frame>, stack_view>;
        return would_shift<Limits, has_forks, view>(*table, this->view(), this->depth_of(at_top), terminal);
    }

    RIGHTMOST_DETAIL_COLD constexpr lookahead cleared(lookahead token) {
        control_state& control = this->requested;
        if constexpr (has_forks) lexer.forks.forget_choices();
        if (token.terminal == lookahead::not_read) {
            if (std::exchange(control.put_back_when, 0) != this->tokens_read + 1) return token;
            lexer.put_back({lookahead::not_read, nullptr, nullptr});
            this->tokens_read += one_token;
            token.end = control.put_back_end;
        } else if (token.terminal == no_token(table->terminal_count) && token.begin == token.end &&
                   token.end != this->text_end()) {
            token.end += decode_utf8({token.end, this->text_end()}).size;
        }
        static_cast<void>(lexer.take_failure());
        ++control.cleared;
        return {lookahead::not_read, token.end, token.end};
    }

    std::conditional_t<skips_chains, chain_cache, bare_frame> chains_{};
};

} // namespace rightmost::detail
