// Keeping longest match linear where scans run far past the place at which the next one starts.
#pragma once

#include <rightmost/runtime/lexer/table_scan.hpp>
#include <rightmost/support/small_stack.hpp>

#include <cstddef>
#include <cstdint>

namespace rightmost::detail {

// After Reps, "Maximal-munch tokenization in linear time" (1998), which records each state and place from
// which a scan found nothing. Here a long scan is kept as its outcome and its state at one place, and is run
// along with the later ones. A scan that meets it has the same outcome from there on. So there is one for
// each state of a loop at most, and no memory in line with the input.
template <std::size_t Inline, bool Grows>
class scan_memo {
public:
    // Reading less than this again is not worth avoiding.
    static constexpr std::ptrdiff_t long_way = 32;

    // A copy starts empty, because it is used for another text, or for one that may change.
    // NOLINTNEXTLINE(modernize-use-equals-default): value-initialisation would clear the storage
    constexpr scan_memo() {}
    constexpr scan_memo(const scan_memo&) {}
    constexpr scan_memo& operator=(const scan_memo&) { // NOLINT(*-self-assignment)
        clear();
        return *this;
    }

    constexpr void clear() { count_ = 0; }

    // Whether a scan from there has to use `longest`.
    [[nodiscard]] constexpr bool reaches(const char* begin) const { return count_ != 0 && begin < until_; }

    // Scans, and keeps the scan if it was long.
    RIGHTMOST_DETAIL_NOINLINE constexpr void longest(const lexer_tables& data, match& search,
                                                     auto& assertions) {
        const char* const begin = search.at;
        const bool has_company = reaches(begin);
        if (!has_company) scan_by_table(data, search, assertions);
        if (has_company ? scan_along(data, search, assertions)
                        : search.at - begin > long_way && data.loop_states != 0)
            keep(data, begin, search, assertions);
    }

    // If there is no room, a scan that went further replaces the one that stops first.
    RIGHTMOST_DETAIL_COLD constexpr void keep(const lexer_tables& data, const char* begin,
                                              const match outcome, auto& assertions) {
        move_to(data, begin, assertions);
        const std::size_t capacity = Grows ? static_cast<std::size_t>(data.scans_to_keep()) : Inline;
        if (count_ < capacity && count_ == scans_.size()) scans_.push({});
        kept_scan* const scans = scans_.data();
        std::size_t slot = count_ < capacity ? count_++ : capacity;
        for (std::size_t i = 0, free = slot; free == capacity && i < capacity; ++i)
            if (scans[i].stop < (slot == capacity ? outcome.at : scans[slot].stop)) slot = i;
        if (slot == capacity) return;
        scans[slot] = {
            begin,
            static_cast<state>(past_assertions(data, data.start_state(outcome.start), begin, assertions)),
            0,
            outcome.token,
            outcome.token_end,
            outcome.at};
        if (count_ == 1 || outcome.at > until_) until_ = outcome.at;
    }

private:
    using state = std::uint16_t;

    struct kept_scan {
        const char* at; // of `here`. Scans for lookaheads may start before earlier ones
        state here, ahead;
        symbol_id token;
        const char* token_end;
        const char* stop;
    };

    static constexpr state step(const lexer_tables& data, state from, const char* at, auto& assertions) {
        return static_cast<state>(past_assertions(data, data.step(from, *at), at + 1, assertions));
    }

    // Returns whether the scan went a long way before it met a memoised one.
    constexpr bool scan_along(const lexer_tables& data, match& search, auto& assertions) {
        const char* const begin = search.at;
        move_to(data, begin, assertions);
        kept_scan* const scans = scans_.data();
        for (std::size_t i = 0; i < count_; ++i) scans[i].ahead = scans[i].here;
        kept_scan* met = nullptr;
        for (std::size_t now = past_assertions(data, data.start_state(search.start), begin, assertions);
             now != 0 && search.at != search.end;) {
            for (std::size_t i = 0; i < count_; ++i) {
                if (scans[i].at > search.at) continue;
                if (scans[i].ahead == now) met = scans + i;
                scans[i].ahead = step(data, scans[i].ahead, search.at, assertions);
            }
            if (met != nullptr || (now = data.step(now, *search.at)) == 0) break;
            now = past_assertions(data, now, ++search.at, assertions);
            if (data.accepts[now] == 0) continue;
            search.token = data.accepts[now];
            search.token_end = search.at;
        }
        const bool is_long = search.at - begin > long_way;
        if (met == nullptr) return is_long;
        if (met->token_end > search.at) {
            search.token = met->token;
            search.token_end = met->token_end;
        }
        search.at = met->stop;
        if (is_long && met->at > begin) *met = scans[--count_];
        return is_long;
    }

    // Drops the scans that have stopped or met another.
    constexpr void move_to(const lexer_tables& data, const char* place, auto& assertions) {
        const std::size_t before = reaches(place) ? count_ : 0;
        kept_scan* const scans = scans_.data();
        count_ = 0;
        for (std::size_t i = 0; i < before; ++i) {
            kept_scan moved = scans[i];
            for (; moved.at < place && moved.here != 0; ++moved.at)
                moved.here = step(data, moved.here, moved.at, assertions);
            for (std::size_t other = 0; other < count_; ++other)
                if (scans[other].here == moved.here && scans[other].at == moved.at) moved.here = 0;
            if (moved.here != 0) scans[count_++] = moved;
        }
    }

    small_stack<kept_scan, Inline, Grows> scans_;
    std::size_t count_ = 0;
    const char* until_ = nullptr;
};

} // namespace rightmost::detail
