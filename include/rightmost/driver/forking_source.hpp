// Reading ahead at a fork, to find out which move to take.
#pragma once

#include <rightmost/driver/forest.hpp>
#include <rightmost/driver/lookahead.hpp>
#include <rightmost/lexer/match.hpp>

#include <cstddef>
#include <optional>
#include <utility>

namespace rightmost::detail {

// The machine stands still while a graph of stacks takes the next tokens, with no actions. Then it gets those
// tokens again, and makes only the moves that led somewhere. Under LR(k) that is one move, within k tokens.
// Under GLR the graph goes on until one stack is left, and its forest has the move for each fork up to there.
//
// Forks has `is_general`, and the `table()` for the graph; under GLR also `preference()` and `productions()`.
template <token_source Source, class Forks>
class forking_source : public Source {
public:
    using Source::Source;

    RIGHTMOST_DETAIL_INLINE constexpr void read(lookahead& token, const char* text_end, int state,
                                                const auto... takes) {
        if (is_busy_) [[unlikely]] {
            if (is_ahead()) return static_cast<void>(token = tokens_[next_++]);
            is_busy_ = has_expected_ = false;
            tokens_.shrink_to(next_ = 0);
        }
        Source::read(token, text_end, state, takes...);
    }

    constexpr void put_back(const lookahead& token) {
        if (token.terminal == lookahead::not_read && std::exchange(is_put_back_, false))
            ++next_;
        else if ((is_put_back_ = token.terminal != lookahead::not_read && is_ahead()))
            --next_;
        else
            Source::put_back(token);
    }

    RIGHTMOST_DETAIL_INLINE constexpr bool suits_code() { return !is_busy_ && Source::suits_code(); }

    // A failure of the lexer is that of the last token.
    constexpr std::optional<parse_error> take_failure() {
        if (refusal_) return std::exchange(refusal_, std::nullopt);
        return is_ahead() ? std::nullopt : Source::take_failure();
    }

    // The stack has changed in a way that the graph did not foresee.
    constexpr void forget_choices() {
        choices_.shrink_to(next_choice_ = 0);
        has_expected_ = false;
    }

    // If all stacks failed at the token in hand, the terminals that some would have taken; or null.
    [[nodiscard]] constexpr const word* expected() const {
        return has_expected_ && !is_ahead() ? expected_ : nullptr;
    }

    // Visits the tokens from the one in hand on, if it has been read ahead of.
    constexpr void for_tokens_ahead(const auto& visit) {
        for (std::size_t at = next_ - 1; is_busy_ && at < tokens_.size(); ++at) visit(tokens_[at]);
        if (resume_.end != nullptr) visit(resume_);
    }

    // Whether the text so far ends inside a GLR split.
    [[nodiscard]] constexpr bool is_in_split() const { return Forks::is_general && resume_.end != nullptr; }

    // Calls visit(graph, frontier, token) with the stacks of that split, and where to read on from. What it
    // adds to the graph is dropped.
    constexpr auto try_split(const auto& visit) {
        const typename graph::extent before = graph_.size();
        const auto outcome = visit(graph_, split_, resume_);
        graph_.restore(before);
        return outcome;
    }

    // The move to make at a fork; 0 for an error at `token`; -1 if it has to be asked again with more text.
    RIGHTMOST_DETAIL_NOINLINE constexpr int choose(auto& stack, lookahead& token, int fork) {
        const int first = stack.table.first_choice[fork - stack.table.first_fork];
        if (next_choice_ == choices_.size()) {
            choices_.shrink_to(next_choice_ = 0);
            if (!std::exchange(is_busy_, true)) {
                tokens_.push_back(token);
                next_ = 1;
            }
            if constexpr (Forks::is_general)
                follow_all(stack, token);
            else
                follow_each(stack, token, fork);
            if (choices_.size() == 0) return resume_.end != nullptr ? -1 : 0;
        }
        return stack.table.choice[first + choices_[next_choice_++]];
    }

private:
    using table = std::remove_cvref_t<decltype(Forks::table())>;
    using graph = graph_stack<table, Forks::is_general>;
    using frontier = typename graph::frontier;

    // Past `limits::depth` times this, a graph may grow only so much for each token.
    static constexpr std::size_t steps_per_token = 100;

    [[nodiscard]] constexpr bool is_ahead() const { return next_ < tokens_.size(); }

    // The token so many after the one in hand.
    constexpr lookahead peek(const auto& stack, std::size_t distance, const auto& takes) {
        if (next_ - 1 + distance == tokens_.size()) {
            // Overlapping forks may never let the machine catch up.
            if (next_ > 64 + distance) {
                for (std::size_t at = 0; at < distance; ++at) tokens_[at] = tokens_[next_ - 1 + at];
                tokens_.shrink_to(distance);
                next_ = 1;
            }
            lookahead next = resume_.end != nullptr ? std::exchange(resume_, {}) : tokens_.back();
            Source::read_among(next, stack.text.data() + stack.text.size(), takes);
            if (may_starve<Source> && next.terminal == lookahead::not_read) return resume_ = next;
            tokens_.push_back(next);
        }
        return tokens_[next_ - 1 + distance];
    }

    // No stack takes the last token. Returns whether the machine should go there, to recover.
    template <class Stack>
    RIGHTMOST_DETAIL_COLD constexpr bool fail(const Stack& stack, lookahead& token, std::size_t distance,
                                              const auto& takes) {
        if (Stack::explains && !has_expected_ && next_ + distance == tokens_.size()) {
            has_expected_ = true;
            for (word& bits : expected_) bits = 0;
            for (symbol_id terminal = 0; terminal < stack.table.terminal_count; ++terminal)
                if (takes(terminal)) expected_[terminal / 64] |= word{1} << terminal % 64;
        }
        if (!Stack::recovers) token = tokens_[(next_ += distance) - 1];
        return Stack::recovers;
    }

    constexpr void follow_each(auto& stack, lookahead& token, int fork) {
        const auto frames = stack.view();
        const int first = stack.table.first_choice[fork - stack.table.first_fork];
        const frontier start = graph_.reset(stack.top);
        runs_.shrink_to(0);
        for (int at = first; at < stack.table.first_choice[fork - stack.table.first_fork + 1]; ++at)
            if (const frontier own = graph_.advance(frames, start, token.terminal, stack.table.choice[at]);
                !own.empty())
                runs_.push_back({own, at - first});
        const auto takes = [&](symbol_id terminal) {
            for (std::size_t at = 0; at < runs_.size(); ++at)
                if (graph_.takes(frames, runs_[at].now, terminal)) return true;
            return false;
        };
        for (std::size_t distance = 1; runs_.size() > 1; ++distance) {
            const symbol_id terminal = peek(stack, distance, takes).terminal;
            if (terminal == lookahead::not_read) return;
            std::size_t kept = 0;
            for (std::size_t at = 0; at < runs_.size(); ++at)
                if (const frontier next = graph_.advance(frames, runs_[at].now, terminal); !next.empty())
                    runs_[kept++] = {next, runs_[at].choice};
            runs_.shrink_to(kept != 0 ? kept : fail(stack, token, distance, takes) ? 1 : 0);
        }
        if (runs_.size() != 0) choices_.push_back(runs_[0].choice);
    }

    template <class Stack>
    constexpr void follow_all(Stack& stack, lookahead& token) {
        const auto frames = stack.view();
        frontier& now = split_;
        if (!is_in_split()) {
            now = graph_.advance(frames, graph_.reset(stack.top), token.terminal);
            split_length_ = 1;
        }
        if (now.empty()) return;
        const auto takes = [&](symbol_id terminal) { return graph_.takes(frames, now, terminal); };
        for (std::size_t& distance = split_length_; !graph_.is_settled(now); ++distance) {
            const lookahead next = peek(stack, distance, takes);
            if (next.terminal == lookahead::not_read) return;
            const frontier before = std::exchange(now, graph_.advance(frames, now, next.terminal));
            if (now.empty()) {
                now = before;
                if (fail(stack, token, distance, takes)) list_choices(graph_, now, choices_);
                return;
            }
            if (const std::size_t size = graph_.size().steps / steps_per_token;
                size > 1 << 25 || (size > distance && size - distance > stack.depth_limit))
                return refuse(token, {next.begin, next.end},
                              error_access::too_many_readings(stack.depth_limit));
        }
        if (list_choices(graph_, now, choices_)) return;
        if constexpr (Stack::explains) refuse_ambiguity(stack, token, now);
    }

    RIGHTMOST_DETAIL_COLD constexpr void refuse_ambiguity(auto& stack, lookahead& token, frontier now) {
        const auto begin_of = [&](std::size_t node) {
            if (!graph_.is_frame(static_cast<typename graph::index>(node)))
                return tokens_[next_ - 1 + graph_.level_of(static_cast<typename graph::index>(node))].begin;
            while (++node <= stack.top)
                if (const std::size_t begin = stack.frames.data()[node].begin; begin != stack.nowhere)
                    return stack.place_of(begin);
            return token.begin;
        };
        const auto end_of = [&](std::size_t level) {
            return level == 0 ? stack.place_of(stack.shifted_end) : tokens_[next_ - 2 + level].end;
        };
        const ambiguity_finding found(graph_, now, begin_of, end_of);
        flat_buffer<char> message;
        found.write(message, Forks::productions());
        parse_error error(rightmost::fail({message.data(), message.size()}));
        error.kind = error_kind::ambiguous;
        error_access::keep_place(error);
        refuse(token, found.text(), std::move(error));
    }

    constexpr void refuse(lookahead& token, std::string_view where, parse_error why) {
        choices_.shrink_to(0);
        token = {end_of_input, where.data(), where.data() + where.size()};
        refusal_ = std::move(why);
    }

    struct run {
        frontier now;
        int choice;
    };

    bool is_busy_ = false; // the token in hand is one of `tokens_`
    bool is_put_back_ = false, has_expected_ = false;
    flat_buffer<lookahead> tokens_;
    lookahead resume_{}; // where reading ahead has run out of text
    flat_buffer<int> choices_;
    std::size_t next_ = 0, next_choice_ = 0;
    graph graph_{Forks::table(), Forks::preference()};
    frontier split_;               // under GLR: the stacks after the last token that was read
    std::size_t split_length_ = 0; // in tokens
    flat_buffer<run> runs_;
    word expected_[words_for(max_terminals)]{};
    std::optional<parse_error> refusal_;
};

} // namespace rightmost::detail
