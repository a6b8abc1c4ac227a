// Searching a lexer's DFA for the tokens that can still come of a text.
#pragma once

#include <rightmost/grammar/vocabulary.hpp>
#include <rightmost/lexer/match.hpp>
#include <rightmost/support/flat_buffer.hpp>

#include <cstddef>
#include <string_view>

namespace rightmost::detail {

// All bytes, those that look best in a made-up token first.
inline constexpr frozen_array<char, 256> bytes_by_looks = [] {
    frozen_array<char, 256> order{};
    bool is_listed[256]{};
    int count = 0;
    const auto add = [&](int first, int last) {
        for (int byte = first; byte <= last; ++byte)
            if (!std::exchange(is_listed[byte], true)) order.elements[count++] = static_cast<char>(byte);
    };
    for (const char* range : {"az", "19", "AZ", " ~", "\n\n"}) add(range[0], range[1]);
    add(0x80, 0xFF);
    add(0, 0x7F);
    return order;
}();

template <class Source>
class token_search {
public:
    using lexer = typename Source::lexer;
    using table = typename lexer::table;
    using modes = typename Source::mode_keeper;

    static constexpr symbol_id skipped = skipped_text(lexer::terminal_count);

    // Visits the numbers of the DFA's starts in a mode. A contextual lexer has one for each rule.
    static constexpr void for_start_numbers(int mode, const auto& visit) {
        if constexpr (!lexer::contextual) return visit(mode * lexer::contexts_in_mode);
        for (symbol_id rule = 0; rule < lexer::first_side - lexer::context_count; ++rule)
            if (rule == 0 || modes::is_in(mode, rule)) visit(lexer::context_count + rule);
    }

    // The same for their states.
    static constexpr void for_starts(int mode, const auto& visit) {
        for_start_numbers(mode, [&](int start) { visit(table::start[start]); });
    }

    // The state after a part of the text: 0 if no token goes on so. It stops at a question near the end.
    static constexpr std::size_t state_after(std::size_t state, const char* at, const char* end,
                                             std::string_view text) {
        for (typename lexer::memory noted(text); state != 0 && at != end; state = table::step(state, *at++)) {
            if constexpr (lexer::asks) {
                const std::size_t answered = table::answered(state, at, noted.asked);
                if (noted.asked.has_met_end) return state;
                state = answered;
            }
        }
        return state;
    }

    // Calls visit(rule) for each way to end a token from the state on, the shortest first, until that returns
    // true. During the call, `write_rest` gives the bytes. Without `any_character`, it keeps to what it can
    // write. Returns the number of states that it has seen.
    constexpr std::size_t from(std::size_t state, bool any_character, const auto& visit) {
        if (is_seen_.size() == 0) is_seen_.append_zeros(table::state_count);
        for (const way& each : ways_) is_seen_[each.state] = false;
        ways_.shrink_to(0);
        bool is_done = false;
        const auto reach = [&](way next) {
            last_ = next;
            if (const symbol_id rule = table::accepts[next.state];
                !is_done && rule != 0 && rule < lookahead_matched)
                is_done = visit(rule);
            if (next.state != 0 && !std::exchange(is_seen_[next.state], true)) ways_.push_back(next);
        };
        reach({state, 0, 0, false});
        for (std::size_t at = 0; at < ways_.size() && !is_done; ++at) {
            const std::size_t now = ways_[at].state;
            const bool is_asking = table::accepts[now] >= kind_question;
            if (table::accepts[now] == kind_question && !any_character) continue;
            for (const char byte : bytes_by_looks.elements)
                if (const std::size_t next = table::step(now, byte); next != 0)
                    reach({next, at + 1, byte, !is_asking});
        }
        return ways_.size();
    }

    constexpr void write_rest(flat_buffer<char>& out) const {
        const std::size_t first = out.size();
        for (way at = last_; at.before != 0; at = ways_[at.before - 1])
            if (at.is_read) out.push_back(at.byte);
        for (std::size_t low = first, high = out.size(); low + 1 < high;) std::swap(out[low++], out[--high]);
    }

    // Calls visit(terminal) for all that the end of the text may be the start of, `skipped` too.
    constexpr void for_continuations(Source& source, const char* begin, std::string_view text,
                                     const vocabulary& names, const auto& visit) {
        const int mode = source.modes().current();
        const std::string_view tail(begin, text.data() + text.size());
        for_start_numbers(mode, [&](int start) {
            const auto [state, at] = source.scanned_so_far(start, begin);
            from(state_after(state, at, tail.data() + tail.size(), text), true,
                 [&](symbol_id rule) { return visit(modes::gives(rule)), false; });
        });
        // The DFA may leave keywords out.
        for (symbol_id terminal = 1; lexer::has_keywords && terminal < names.size; ++terminal)
            if (const std::string_view start = names.name(terminal).substr(0, tail.size());
                names.is_literal[terminal] && modes::is_in(mode, terminal) &&
                (lexer::is_case_blind(terminal) ? equal_in_any_case(start, tail) : start == tail))
                visit(terminal);
    }

private:
    struct way {
        std::size_t state, before; // from 1
        char byte;
        bool is_read;
    };

    flat_buffer<bool> is_seen_;
    flat_buffer<way> ways_;
    way last_{};
};

} // namespace rightmost::detail
