// Keeping longest match linear where a scan can run far past the token that it falls back to.
#pragma once

#include <rightmost/lexer/dfa.hpp>
#include <rightmost/lexer/match.hpp>
#include <rightmost/support/compiler.hpp>

#include <cstddef>

namespace rightmost::detail {

// Whether an accepting state leads to a loop of states that do not accept, as with the tokens `a` and `a*b`.
// Those states are peeled off, each when nothing leads to it any more; a loop is what stays.
struct far_backtracking : job {
    bool possible;

    constexpr void advance(const dfa& source) {
        for (enter(); more(source.state_count); ++cursor)
            if (source.accepts[cursor] != 0) follow(source, cursor, 0);
        for (enter(); more(past_count); ++cursor) follow(source, past[cursor], 1);
        for (enter(); more(past_count); ++cursor)
            if (ways_in[past[cursor]] == 0) peeled[peeled_count++] = past[cursor];
        for (enter(); more(peeled_count); ++cursor)
            for (int edge = source.first_edge[peeled[cursor]]; edge < source.first_edge[peeled[cursor] + 1];
                 ++edge, work += 4)
                if (is_past[source.target[edge]] && --ways_in[source.target[edge]] == 0)
                    peeled[peeled_count++] = source.target[edge];
        possible = peeled_count < past_count;
    }

    bool is_past[max_dfa_states];
    int past[max_dfa_states], peeled[max_dfa_states], ways_in[max_dfa_states];
    int past_count, peeled_count;

private:
    constexpr void follow(const dfa& source, int state, int weight) {
        for (int edge = source.first_edge[state]; edge < source.first_edge[state + 1]; ++edge, work += 8) {
            const int next = source.target[edge];
            if (source.accepts[next] != 0) continue;
            if (!is_past[next]) is_past[past[past_count++] = next] = true;
            ways_in[next] += weight;
        }
    }
};

// After Reps, "Maximal-munch tokenization in linear time" (1998), which notes each state and place from which
// a scan found nothing. Here only the states at one place are kept, and are run along with the next scan,
// which stops where it meets one of them. So it takes no memory in line with the input.
template <class Table>
class dead_ends {
public:
    // Falling back over less than this is not worth noting.
    static constexpr std::ptrdiff_t long_way = 32;

    // Whether a scan from there has to use `longest`.
    [[nodiscard]] constexpr bool reach(const char* begin) const { return here_.count != 0 && begin < until_; }

    RIGHTMOST_DETAIL_NOINLINE constexpr void longest(match& search) {
        if (!reach(search.at)) {
            here_.count = 0;
            until_ = at_ = search.at;
        }
        move_to(search.at < at_ ? restart(search.at) : search.at);
        ahead_.assign(here_);
        std::size_t accepted = 0;
        for (std::size_t now = Table::start[search.start]; search.at != search.end && !ahead_.has(now);) {
            if ((now = Table::step(now, *search.at)) == 0) break;
            ahead_.step(*search.at++);
            if (Table::accepts[now] == 0) continue;
            search.token = Table::accepts[accepted = now];
            search.token_end = search.at;
        }
        if (accepted == 0 || search.at == search.token_end) return;
        move_to(search.token_end);
        here_.add(accepted);
        if (search.at > until_) until_ = search.at;
    }

private:
    struct state_set {
        std::size_t count = 0;
        typename Table::state states[static_cast<std::size_t>(Table::state_count)];

        [[nodiscard]] constexpr bool has(std::size_t state) const {
            for (std::size_t i = 0; i < count; ++i)
                if (states[i] == state) return true;
            return false;
        }

        constexpr void add(std::size_t state) {
            if (state != 0 && !has(state)) states[count++] = static_cast<typename Table::state>(state);
        }

        constexpr void assign(const state_set& other) {
            for (count = 0; count < other.count; ++count) states[count] = other.states[count];
        }

        constexpr void step(char byte) {
            const std::size_t before = count;
            count = 0;
            for (std::size_t i = 0; i < before; ++i) add(Table::step(states[i], byte));
        }
    };

    // Recovery may read a token again.
    constexpr const char* restart(const char* place) {
        here_.count = 0;
        return at_ = place;
    }

    constexpr void move_to(const char* place) {
        for (; at_ != place; ++at_) here_.step(*at_);
    }

    state_set here_, ahead_;
    const char* at_ = nullptr; // the place of `here_`
    const char* until_ = nullptr;
};

struct no_dead_ends {};

} // namespace rightmost::detail
