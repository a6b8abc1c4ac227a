// Going on with the scan of a token whose text arrives in pieces.
#pragma once

#include <rightmost/runtime/lexer/table_scan.hpp>
#include <rightmost/support/compiler.hpp>

#include <cstddef>
#include <type_traits>
#include <utility>

namespace rightmost::detail {

// The scans of one long token, each paused at the last point that more text cannot change. A contextual lexer
// may scan from several start states.
class paused_scans {
public:
    // A token that is shorter is scanned again.
    static constexpr std::ptrdiff_t long_token = 128;

    [[nodiscard]] constexpr bool are_at(std::size_t offset) const { return offset == offset_; }

    constexpr void move_to(std::size_t offset) {
        if (std::exchange(offset_, offset) != offset) count_ = 0;
    }

    struct scan {
        int start;
        std::size_t state, length;
        symbol_id token; // of the longest match so far; 0 for none
        std::size_t token_length;
    };

    // The same as scan_by_table, for a search at the token. Returns where the scan has paused now.
    RIGHTMOST_DETAIL_NOINLINE constexpr scan resume(const lexer_tables& data, match& search,
                                                    auto& assertions) {
        std::size_t at = 0;
        while (at < count_ && scans_[at].start != search.start) ++at;
        scan paused = at < count_ ? scans_[at] : scan{search.start, data.start_state(search.start), 0, 0, 0};
        const char* const begin = search.at;
        const bool had_met_end = std::exchange(assertions.has_met_end, false);
        bool has_met_end = false;
        scan now = paused;
        for (;; now.state = data.step(now.state, begin[now.length++])) {
            const scan before_assertions = now;
            now.state = past_assertions(data, now.state, begin + now.length, assertions);
            if (data.accepts[now.state] != 0) {
                now.token = data.accepts[now.state];
                now.token_length = now.length;
            }
            has_met_end = std::exchange(assertions.has_met_end, false) || has_met_end;
            if (!has_met_end) paused = before_assertions;
            if (begin + now.length == search.end || data.step(now.state, begin[now.length]) == 0) break;
        }
        search.at = begin + now.length;
        if (now.token != 0) {
            search.token = now.token;
            search.token_end = begin + now.token_length;
        }
        assertions.has_met_end = had_met_end || has_met_end;
        if (at == count_ && count_ < capacity && paused.length > long_token / 2) ++count_;
        if (at < count_) scans_[at] = paused;
        return paused;
    }

private:
    // Only long scans are kept, and few rules match the same long text.
    static constexpr std::size_t capacity = 16;
    std::size_t offset_ = ~std::size_t{0};
    scan scans_[capacity]{};
    std::size_t count_ = 0;
};

} // namespace rightmost::detail
