// Taking the plain tokens of a long text from lanes, and all others from the exact lexer.
#pragma once

#include <rightmost/runtime/lexer/lanes.hpp>
#include <rightmost/runtime/lexer/lookahead.hpp>

#include <cstddef>
#include <optional>
#include <string_view>
#include <utility>

namespace rightmost::detail {

// Lanes only list what the DFA matches, and call no function. So reading ahead has no visible effect:
// whatever the exact lexer does besides matching happens at the same token as it would without lanes.
template <token_source Exact, std::size_t LaneSize = 264>
class lane_lexer : public Exact {
public:
    lane_lexer(const lane_tables& table, const auto& rules, std::string_view text, std::size_t depth_limit)
        : Exact(rules, text, depth_limit), table_(table), base_(text.data()),
          text_end_(text.data() + text.size()) {}

    lane_lexer(const lane_lexer&) = delete;
    lane_lexer& operator=(const lane_lexer&) = delete;
    ~lane_lexer() = default;

    // Lanes have a fixed cost for each byte, while the exact lexer's cost is mostly for each token. To
    // decide, one block in 64 is sampled. A text of fewer than 16 blocks is not read in lanes.
    RIGHTMOST_DETAIL_NOINLINE static bool pays(const lane_tables& table, std::string_view text) {
        const std::size_t blocks = text.size() / block::size, tried = blocks < 2000 ? (blocks + 48) / 64 : 32;
        std::ptrdiff_t gain = 0;
        for (std::size_t at = 1; at <= tried; ++at) {
            block sample;
            sample.scan(table, text.data() + text.size() / (tried + 1) * at);
            gain -= block_size / 10;
            for (std::size_t each = 1; each < sample.count; ++each)
                gain += sample.tokens[each].terminal == lane_tables::rare ? -4 : 1;
        }
        return gain > 0;
    }

    // Returns false if the next token is not listed.
    RIGHTMOST_DETAIL_INLINE bool read_listed(lookahead& token) {
        const lane_token& next = *next_;
        if (next.terminal == lane_tables::rare) [[unlikely]]
            return false;
        ++next_;
        token = {next.terminal, base_ + next.begin, base_ + next.end};
        return true;
    }

    RIGHTMOST_DETAIL_INLINE void read(lookahead& token, const char* text_end, int, all_terminals) {
        if (read_listed(token)) return;
        // The skips before a listed token are plain.
        if (next_ != &none) token.end = base_ + next_->begin;
        leave();
        Exact::read(token, text_end, 0, all_terminals{});
        if (token.end - base_ >= resume_at_ && this->is_at_rest()) rejoin(token.end);
    }

    RIGHTMOST_DETAIL_NOINLINE void read_among(lookahead& token, const terminal_test&) {
        read(token, text_end_, 0, {});
    }

    // After each of these, reading may go on from another place or in another mode.
    void put_back(const lookahead& token) { leave(), Exact::put_back(token); }
    std::optional<parse_error> take_failure() { return leave(), Exact::take_failure(); }

    const char* abandon_modes(std::size_t offset, const lookahead& token, bool is_rejected) {
        return leave(), Exact::abandon_modes(offset, token, is_rejected);
    }

private:
    using block = lane_block<LaneSize>;

    static constexpr lane_token none{0, 0, lane_tables::rare};
    static constexpr std::ptrdiff_t block_size = block::size, longest_pause = 512 * block_size;

    RIGHTMOST_DETAIL_INLINE void leave() {
        if (next_ != &none)
            passed_ = static_cast<std::size_t>(std::exchange(next_, &none) - block_.tokens) - 1;
    }

    // The listed tokens are right from any place at which a listed token and a true token both end.
    RIGHTMOST_DETAIL_INLINE void rejoin(const char* at) {
        if (!is_in_block_ || at - base_ >= block_.tokens[block_.count].begin) return next_block(at);
        ++exact_count_;
        while (block_.tokens[passed_].end < at - base_) ++passed_;
        if (block_.tokens[passed_].end == at - base_) next_ = block_.tokens + passed_ + 1;
    }

    // Lanes lose where many tokens are rare, or the tokens are long. Then they pause, each time for twice as
    // long.
    RIGHTMOST_DETAIL_NOINLINE void next_block(const char* at) {
        const bool has_lost =
            std::exchange(is_in_block_, false) && block_.count < 4 * exact_count_ + block::size / 16;
        base_ = at;
        resume_at_ = has_lost ? pause_ : text_end_ - at < block_size ? block_size : 0;
        if (has_lost && pause_ < longest_pause) pause_ *= 2;
        if (resume_at_ != 0) return;
        if (pause_ > block_size) pause_ -= pause_ / 4;
        block_.scan(table_, at);
        is_in_block_ = true;
        next_ = block_.tokens + 1;
        passed_ = exact_count_ = 0;
    }

    const lane_token* next_ = &none;
    const lane_tables& table_;
    const char* base_;
    const char* text_end_;
    std::ptrdiff_t resume_at_ = 0, pause_ = block_size; // from `base_`
    std::size_t passed_ = 0, exact_count_ = 0;
    bool is_in_block_ = false;
    block block_;
};

} // namespace rightmost::detail
