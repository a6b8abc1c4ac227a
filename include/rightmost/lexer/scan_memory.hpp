// Keeping longest match linear where scans run far past the place at which the next one starts.
#pragma once

#include <rightmost/lexer/dfa.hpp>
#include <rightmost/lexer/match.hpp>
#include <rightmost/support/compiler.hpp>

#include <cstddef>

namespace rightmost::detail {

// The states in which a scan can go on and on for nothing. With the tokens `a` and `a*b` those are the ones
// after an accepting state that do not accept. A hand-written token can win where the DFA has accepted
// nothing, and a contextual lexer or a trailing context can discard even a match. So does a lookahead.
//
// These states are peeled off, each when nothing leads to it any more; loops, and all after them, stay.
struct wasteful_loops : job {
    int count;

    constexpr void advance(const token_nfa& tokens, const dfa& source) {
        const bool discards = source.contextual || tokens.has_trailing;
        for (enter(); more(source.state_count); ++cursor)
            if (discards || source.ends_in(cursor)) follow(source, cursor, 0, discards);
        for (enter(); more(tokens.states.side_count); ++cursor)
            follow(source, source.start[source.first_side + cursor], 0, discards);
        for (enter(); more(discards || tokens.by_hand_count == 0 ? 0 : source.context_count); ++cursor)
            add_outbid(tokens, source, source.start[cursor]);
        for (enter(); more(past_count); ++cursor) follow(source, past[cursor], 1, discards);
        for (enter(); more(past_count); ++cursor)
            if (ways_in[past[cursor]] == 0) peeled[peeled_count++] = past[cursor];
        for (enter(); more(peeled_count); ++cursor)
            for (int edge = source.first_edge[peeled[cursor]]; edge < source.first_edge[peeled[cursor] + 1];
                 ++edge, work += 4)
                if (is_past[source.target[edge]] && --ways_in[source.target[edge]] == 0)
                    peeled[peeled_count++] = source.target[edge];
        count = past_count - peeled_count;
    }

    bool is_past[max_dfa_states];
    int past[max_dfa_states], peeled[max_dfa_states], ways_in[max_dfa_states];
    int past_count, peeled_count;

private:
    constexpr void add(int state) {
        if (!is_past[state]) is_past[past[past_count++] = state] = true;
    }

    constexpr void add_outbid(const token_nfa& tokens, const dfa& source, int start) {
        for (int edge = source.first_edge[start]; edge < source.first_edge[start + 1]; ++edge, work += 20)
            if (!source.ends_in(source.target[edge]) &&
                (source.accepts[start] >= kind_question || !(source.on[edge] & tokens.by_hand_first).empty()))
                add(source.target[edge]);
    }

    constexpr void follow(const dfa& source, int state, int weight, bool also_accepting) {
        for (int edge = source.first_edge[state]; edge < source.first_edge[state + 1]; ++edge, work += 10) {
            const int next = source.target[edge];
            if (!also_accepting && source.accepts[next] != 0 && source.accepts[next] < kind_question)
                continue;
            add(next);
            ways_in[next] += weight;
        }
    }
};

// After Reps, "Maximal-munch tokenization in linear time" (1998), which notes each state and place from which
// a scan found nothing. Here a long scan is kept as its outcome and its state at one place, and is run along
// with the later ones. A scan that meets it has the same outcome from there on. So there is one for each
// state of a loop at most, and no memory in line with the input.
template <class Table, int LoopStates>
class scan_memory {
public:
    // Reading less than this again is not worth avoiding.
    static constexpr std::ptrdiff_t long_way = 32;

    constexpr scan_memory() = default; // NOLINT(*-member-init)

    // A copy is for another text, or one that may be changed, so it knows nothing.
    constexpr scan_memory(const scan_memory&) {}           // NOLINT(*-member-init)
    constexpr scan_memory& operator=(const scan_memory&) { // NOLINT(*-self-assignment)
        count_ = 0;
        return *this;
    }

    // Whether a scan from there has to use `longest`.
    [[nodiscard]] constexpr bool reach(const char* begin) const { return count_ != 0 && begin < until_; }

    // Scans, and keeps the scan if it was long.
    RIGHTMOST_DETAIL_NOINLINE constexpr void longest(match& search, auto& asked) {
        const char* const begin = search.at;
        move_to(begin, asked);
        for (std::size_t i = 0; i < count_; ++i) scans_[i].ahead = scans_[i].here;
        kept_scan* met = nullptr;
        for (std::size_t now = Table::answered(Table::start[search.start], begin, asked);
             now != 0 && search.at != search.end;) {
            for (std::size_t i = 0; i < count_; ++i) {
                if (scans_[i].at > search.at) continue;
                if (scans_[i].ahead == now) met = scans_ + i;
                scans_[i].ahead = step(scans_[i].ahead, search.at, asked);
            }
            if (met != nullptr || (now = Table::step(now, *search.at)) == 0) break;
            now = Table::answered(now, ++search.at, asked);
            if (Table::accepts[now] == 0) continue;
            search.token = Table::accepts[now];
            search.token_end = search.at;
        }
        const bool is_long = search.at - begin > long_way;
        if (met != nullptr) {
            if (met->token_end > search.at) {
                search.token = met->token;
                search.token_end = met->token_end;
            }
            search.at = met->stop;
            if (is_long && met->at > begin) *met = scans_[--count_];
        }
        if (is_long) keep(begin, search, asked);
    }

    // Where there is no room, the scan that stops first makes way for one that went further.
    RIGHTMOST_DETAIL_COLD constexpr void keep(const char* begin, const match outcome, auto& asked) {
        move_to(begin, asked);
        std::size_t slot = count_ < capacity ? count_++ : capacity;
        for (std::size_t i = 0, free = slot; free == capacity && i < capacity; ++i)
            if (scans_[i].stop < (slot == capacity ? outcome.at : scans_[slot].stop)) slot = i;
        if (slot == capacity) return;
        scans_[slot] = {begin,
                        static_cast<state>(Table::answered(Table::start[outcome.start], begin, asked)),
                        0,
                        outcome.token,
                        outcome.token_end,
                        outcome.at};
        if (count_ == 1 || outcome.at > until_) until_ = outcome.at;
    }

private:
    using state = typename Table::state;

    // The spare ones are for scans that have yet to reach their loops.
    static constexpr std::size_t capacity = LoopStates + 4;

    struct kept_scan {
        const char* at; // of `here`. Scans for lookaheads may start before earlier ones
        state here, ahead;
        symbol_id token;
        const char* token_end;
        const char* stop;
    };

    static constexpr state step(state from, const char* at, auto& asked) {
        return static_cast<state>(Table::answered(Table::step(from, *at), at + 1, asked));
    }

    // Drops the scans that have stopped or met another.
    constexpr void move_to(const char* place, auto& asked) {
        const std::size_t before = reach(place) ? count_ : 0;
        count_ = 0;
        for (std::size_t i = 0; i < before; ++i) {
            kept_scan moved = scans_[i];
            for (; moved.at < place && moved.here != 0; ++moved.at)
                moved.here = step(moved.here, moved.at, asked);
            for (std::size_t other = 0; other < count_; ++other)
                if (scans_[other].here == moved.here && scans_[other].at == moved.at) moved.here = 0;
            if (moved.here != 0) scans_[count_++] = moved;
        }
    }

    kept_scan scans_[capacity];
    std::size_t count_ = 0;
    const char* until_ = nullptr;
};

template <class Table>
struct no_scan_memory {
    static constexpr void longest(match& search, auto& asked) { Table::longest(search, asked); }
};

} // namespace rightmost::detail
