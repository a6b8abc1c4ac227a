// Reading ahead at a fork, to find out which move to take.
#pragma once

#include <rightmost/data/parser_data.hpp>
#include <rightmost/runtime/glr/forest.hpp>
#include <rightmost/runtime/stack/parse_stack.hpp>

#include <cstddef>
#include <optional>
#include <string_view>
#include <utility>

namespace rightmost::detail {

// A driver that stands at a fork.
struct fork_site {
    const driver_state& driver;
    const lr_tables& table;
    const stack_view& stack;
    bool explains, recovers;
};

struct expecting_state {
    int state;
    symbol_id terminal;
};

class token_reader {
public:
    heap_array<symbol_id>* ties = nullptr; // of the last token, until the graph has taken them

    constexpr virtual void read_among(lookahead& token, const terminal_test& takes) const = 0;
};

// The driver waits while a graph-structured stack takes the next tokens, without actions. The driver then
// gets those tokens again, and makes only the moves that succeeded. Under LR(k) that is one move, found
// within k tokens. Under GLR the graph continues until one stack is left, and its forest has the move for
// each fork up to that point.
template <bool IsGeneral>
class RIGHTMOST_DETAIL_BY_EXCEPTIONS fork_resolver {
public:
    // Readings are compared by their rules, so under GLR the table must skip no reduction. LR(k) needs only a
    // table.
    constexpr explicit fork_resolver(const parser_data& data)
        : data_(data), graph_(*data.table, IsGeneral ? data.rules : nullptr) {}

    [[nodiscard]] constexpr bool is_busy() const { return is_busy_; }

    // While the resolver is active, this returns the next token that it has read ahead, if there is one.
    constexpr bool give_again(lookahead& token) {
        if (is_ahead()) return token = tokens_[next_++], true;
        is_busy_ = has_expected_ = false;
        tokens_.shrink_to(next_ = 0);
        return false;
    }

    // Returns whether the token was one of its own.
    constexpr bool put_back(const lookahead& token) {
        if (token.terminal == lookahead::not_read && std::exchange(is_put_back_, false)) return ++next_, true;
        if ((is_put_back_ = token.terminal != lookahead::not_read && is_ahead())) --next_;
        return is_put_back_;
    }

    [[nodiscard]] constexpr bool is_ahead() const { return next_ < tokens_.size(); }

    std::optional<parse_error> refusal; // of the current token

    // The stack has changed in a way that the graph did not foresee.
    constexpr void forget_choices() {
        choices_.shrink_to(next_choice_ = 0);
        has_expected_ = false;
    }

    // If all stacks have failed at the current token, the terminals that some stack would have taken.
    // Otherwise null.
    [[nodiscard]] constexpr const bit_block* expected() const {
        return has_expected_ && !is_ahead() ? expected_ : nullptr;
    }

    // Under GLR, the states in which they would have taken those.
    [[nodiscard]] constexpr const heap_array<expecting_state>& expecting() const { return expecting_; }

    // Visits the tokens from the current one on, if the resolver has read ahead.
    constexpr void for_tokens_ahead(const auto& visit) {
        for (std::size_t at = next_ - 1; is_busy_ && at < tokens_.size(); ++at) visit(tokens_[at]);
        if (resume_.end != nullptr) visit(resume_);
    }

    // Whether the text so far ends inside a GLR split.
    [[nodiscard]] constexpr bool is_in_split() const { return IsGeneral && resume_.end != nullptr; }

    // Calls visit(graph, frontier, token) with the stacks of that split, and where to read on from. What it
    // adds to the graph is dropped.
    constexpr auto try_split(const auto& visit) {
        const graph_extent before = graph_.size();
        const auto outcome = visit(graph_, split_, resume_);
        graph_.restore(before);
        return outcome;
    }

    // Returns the move to make at a fork, 0 for an error at `token`, or -1 if it must be called again with
    // more text.
    RIGHTMOST_DETAIL_NOINLINE constexpr int choose(const fork_site& site, const token_reader& lexer,
                                                   lookahead& token, int move) {
        const int state = site.stack.state_at(site.driver.top);
        if (next_choice_ == choices_.size()) {
            choices_.shrink_to(next_choice_ = 0);
            if (!std::exchange(is_busy_, true)) {
                tokens_.push_back(token);
                next_ = 1;
            }
            bool has_move = false;
            if constexpr (IsGeneral)
                has_move = follow_all(site, lexer, token);
            else
                has_move = follow_each(site, lexer, token, site.table.fork_of(state, move));
            if (!has_move) return resume_.end != nullptr ? -1 : 0;
            // The token may have become one of its ties.
            if ((move = site.table.action(state, token.terminal)) < site.table.first_fork) return move;
        }
        return site.table
            .choices[site.table.first_choice[site.table.fork_of(state, move)] + choices_[next_choice_++]];
    }

private:
    // A graph may take this many steps for each token, and this many more for each level of `limits::depth`.
    static constexpr std::size_t steps_per_token = 100;
    static constexpr std::size_t few_steps = 1 << 15;
    static constexpr std::size_t comparisons_per_step = 5;

    // The token that is `distance` tokens after the current one.
    constexpr lookahead peek(const token_reader& lexer, std::size_t distance, const terminal_test& takes) {
        if (next_ - 1 + distance == tokens_.size()) {
            // Overlapping forks may never let the driver catch up.
            if (next_ > 64 + distance) {
                for (std::size_t at = 0; at < distance; ++at) tokens_[at] = tokens_[next_ - 1 + at];
                tokens_.shrink_to(distance);
                next_ = 1;
            }
            lookahead next = resume_.end != nullptr ? std::exchange(resume_, {}) : tokens_.back();
            lexer.read_among(next, takes);
            if (next.terminal == lookahead::not_read) return resume_ = next;
            tokens_.push_back(next);
        }
        return tokens_[next_ - 1 + distance];
    }

    // No stack takes the last token. Returns whether the driver should go there, to recover.
    RIGHTMOST_DETAIL_COLD constexpr bool fail(const fork_site& site, lookahead& token, std::size_t distance,
                                              const terminal_test& takes) {
        if (site.explains && !has_expected_ && next_ + distance == tokens_.size()) {
            has_expected_ = true;
            for (bit_block& bits : expected_) bits = 0;
            expecting_.shrink_to(0);
            for (symbol_id terminal = 0; terminal < site.table.terminal_count; ++terminal)
                if (IsGeneral ? graph_.takes(site.stack, split_, terminal,
                                             [&](int state) { expecting_.push_back({state, terminal}); })
                              : takes(terminal))
                    expected_[terminal / 64] |= bit_block{1} << terminal % 64;
        }
        if (!site.recovers) token = tokens_[(next_ += distance) - 1];
        return site.recovers;
    }

    constexpr bool follow_each(const fork_site& site, const token_reader& lexer, lookahead& token, int fork) {
        const lr_tables& table = graph_.table();
        const frontier start = graph_.reset(site.driver.top);
        runs_.shrink_to(0);
        for (int at = table.first_choice[fork]; at < table.first_choice[fork + 1]; ++at)
            if (const frontier own = graph_.advance(site.stack, start, token.terminal, table.choices[at]);
                !own.empty())
                runs_.push_back({own, at - table.first_choice[fork]});
        const terminal_test_by takes([&](symbol_id terminal) {
            for (const run& each : runs_)
                if (graph_.takes(site.stack, each.now, terminal)) return true;
            return false;
        });
        for (std::size_t distance = 1; runs_.size() > 1; ++distance) {
            const symbol_id terminal = peek(lexer, distance, takes).terminal;
            if (terminal == lookahead::not_read) return false;
            std::size_t kept = 0;
            for (std::size_t at = 0; at < runs_.size(); ++at)
                if (const frontier next = graph_.advance(site.stack, runs_[at].now, terminal); !next.empty())
                    runs_[kept++] = {next, runs_[at].choice};
            runs_.shrink_to(kept != 0 ? kept : fail(site, token, distance, takes) ? 1 : 0);
        }
        if (runs_.size() != 0) choices_.push_back(runs_[0].choice);
        return runs_.size() != 0;
    }

    constexpr frontier advance(const fork_site& site, const token_reader& lexer, frontier from,
                               symbol_id terminal) {
        const frontier next = graph_.advance_each(site.stack, from, terminal, lexer.ties);
        if (lexer.ties != nullptr) lexer.ties->shrink_to(0);
        return next;
    }

    // Chooses the moves and the terminals that lead to a stack. Returns whether they are the only ones that
    // do.
    constexpr bool take_reading(frontier now, lookahead& token) {
        return list_choices(graph_, now, choices_, [&](std::size_t level, symbol_id terminal) {
            tokens_[next_ - 1 + level].terminal = terminal;
            if (level == 0) token.terminal = terminal;
        });
    }

    [[nodiscard]] constexpr bool is_past_limit(const fork_site& site, std::size_t tokens) const {
        const graph_extent size = graph_.size();
        // Compaction frees the steps that lose a comparison, so the steps alone would not bound the time.
        const std::size_t freed = site.table.prefers_earlier ? size.comparisons / comparisons_per_step : 0;
        const std::size_t used = (size.steps + freed) / steps_per_token;
        return size.steps / steps_per_token > 1 << 25 ||
               (used > tokens && used - tokens > site.driver.depth_limit);
    }

    constexpr bool follow_all(const fork_site& site, const token_reader& lexer, lookahead& token) {
        frontier& now = split_;
        if (!is_in_split()) {
            now = advance(site, lexer, graph_.reset(site.driver.top), token.terminal);
            split_length_ = 1;
            compact_at_ = few_steps;
        }
        if (now.empty()) return false;
        const terminal_test_by takes(
            [&](symbol_id terminal) { return graph_.takes(site.stack, now, terminal); });
        for (std::size_t& distance = split_length_; !graph_.is_settled(now); ++distance) {
            const lookahead next = peek(lexer, distance, takes);
            if (next.terminal == lookahead::not_read) return false;
            const frontier before = std::exchange(now, advance(site, lexer, now, next.terminal));
            if (now.empty()) {
                now = before;
                return fail(site, token, distance, takes) && (take_reading(now, token), true);
            }
            if (site.table.prefers_earlier && graph_.size().steps > compact_at_) [[unlikely]] {
                graph_.compact(now);
                compact_at_ = 3 * graph_.size().steps / 2 + few_steps;
            }
            if (is_past_limit(site, distance))
                return refuse(token, {next.begin, next.end},
                              error_access::too_many_readings(site.driver.depth_limit));
        }
        return take_reading(now, token) || !site.explains || refuse_ambiguity(site, token, now);
    }

    RIGHTMOST_DETAIL_COLD constexpr bool refuse_ambiguity(const fork_site& site, lookahead& token,
                                                          frontier now) {
        const auto begin_of = [&](graph_index node) {
            if (!graph_.is_frame(node)) return tokens_[next_ - 1 + graph_.level_of(node)].begin;
            while (++node <= site.driver.top)
                if (const std::size_t begin = site.stack.begin_at(node); begin != no_text)
                    return site.driver.place_of(begin);
            return token.begin;
        };
        const auto end_of = [&](std::size_t level) {
            return level == 0 ? site.driver.place_of(site.driver.shifted_end)
                              : tokens_[next_ - 2 + level].end;
        };
        const ambiguity_finding found(graph_, now, begin_of, end_of);
        heap_array<char> message;
        found.write(message, data_);
        parse_error error(rightmost::fail({message.data(), message.size()}));
        error.kind = error_kind::ambiguous;
        error_access::keep_place(error);
        return refuse(token, found.text(), std::move(error));
    }

    // Returns false.
    constexpr bool refuse(lookahead& token, std::string_view where, parse_error why) {
        choices_.shrink_to(0);
        token = {end_of_input, where.data(), where.data() + where.size()};
        refusal = std::move(why);
        return false;
    }

    struct run {
        frontier now;
        int choice;
    };

    bool is_busy_ = false; // the current token is one of `tokens_`
    bool is_put_back_ = false, has_expected_ = false;
    heap_array<lookahead> tokens_;
    lookahead resume_{}; // where reading ahead has run out of text
    heap_array<int> choices_;
    std::size_t next_ = 0, next_choice_ = 0;
    parser_data data_;
    graph_stack<IsGeneral> graph_;
    frontier split_;               // under GLR: the stacks after the last token that was read
    std::size_t split_length_ = 0; // in tokens
    std::size_t compact_at_ = 0;   // steps
    heap_array<run> runs_;
    heap_array<expecting_state> expecting_;
    bit_block expected_[blocks_for(max_terminals)]{};
};

// A lexer whose tokens may have been read ahead at a fork.
template <token_source Lexer, bool IsGeneral>
class forking_lexer : public Lexer {
public:
    fork_resolver<IsGeneral> forks;

    template <class... Arguments>
    constexpr explicit forking_lexer(const parser_data& data, Arguments&&... arguments)
        : Lexer(static_cast<Arguments&&>(arguments)...), forks(data) {}

    RIGHTMOST_DETAIL_INLINE constexpr void read(lookahead& token, const char* text_end, int parser_state,
                                                const auto takes) {
        if (forks.is_busy() && forks.give_again(token)) [[unlikely]]
            return;
        Lexer::read(token, text_end, parser_state, takes);
    }

    constexpr void put_back(const lookahead& token) {
        if (!forks.put_back(token)) Lexer::put_back(token);
    }

    // Whether the current token may still be one of several terminals.
    constexpr bool is_undecided() {
        const heap_array<symbol_id>* const others = this->ties();
        return forks.is_in_split() || (others != nullptr && others->size() != 0);
    }

    // The lexer has gone on, in the modes that follow, if tokens have been read ahead.
    [[nodiscard]] constexpr bool can_give(symbol_id terminal) const {
        return forks.is_ahead() || Lexer::can_give(terminal);
    }

    constexpr const char* abandon_modes(std::size_t offset, const lookahead& token, bool is_rejected) {
        return forks.is_ahead() ? nullptr : Lexer::abandon_modes(offset, token, is_rejected);
    }

    RIGHTMOST_DETAIL_INLINE constexpr bool suits_code() { return !forks.is_busy() && Lexer::suits_code(); }

    // A failure of the lexer is that of the last token.
    constexpr std::optional<parse_error> take_failure() {
        if (forks.refusal) return std::exchange(forks.refusal, std::nullopt);
        return forks.is_ahead() ? std::nullopt : Lexer::take_failure();
    }

    constexpr int choose(const fork_site& site, lookahead& token, int move) {
        return forks.choose(site, reader(*this), token, move);
    }

private:
    struct reader final : token_reader {
        Lexer& lexer;

        constexpr explicit reader(Lexer& inner) : lexer(inner) { ties = inner.ties(); }
        constexpr void read_among(lookahead& token, const terminal_test& takes) const override {
            lexer.read_among(token, takes);
        }
    };
};

template <class Lexer>
concept resolves_forks = requires(Lexer& lexer) { lexer.forks; };

} // namespace rightmost::detail
