// Searching a lexer's DFA for the tokens that can still come of a text.
#pragma once

#include <rightmost/data/pools.hpp>
#include <rightmost/runtime/lexer/layout_lexer.hpp>
#include <rightmost/support/heap_array.hpp>

#include <cstddef>
#include <string_view>

namespace rightmost::detail {

// All bytes, ordered so that those that look best in an inserted token come first.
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

class token_search {
public:
    constexpr explicit token_search(const lexer_tables& data) : data_(data) {}

    // Visits the start states of the DFA in a mode.
    constexpr void for_starts(int mode, const auto& visit) const {
        data_.for_starts(mode, [&](int start) { visit(data_.start_state(start)); });
    }

    // The state after a part of the text.
    [[nodiscard]] constexpr std::size_t state_after(std::size_t state, const char* at, const char* end,
                                                    std::string_view text) const {
        assertion_evaluator<growing_room::lookahead_scans, true> assertions(data_, text);
        return detail::state_after(data_, state, at, end, assertions);
    }

    // Calls visit(rule) for each way to end a token from the state on, the shortest first, until that returns
    // true. During the call, `write_rest` gives the bytes. Without `any_character`, it keeps to what it can
    // write. Returns the number of states that it has seen.
    constexpr std::size_t from(std::size_t state, bool any_character, const auto& visit) {
        if (is_seen_.size() == 0) is_seen_.append_zeros(static_cast<std::size_t>(data_.state_count));
        for (const path& each : paths_) is_seen_[each.state] = false;
        paths_.shrink_to(0);
        bool is_done = false;
        const auto reach = [&](path next) {
            last_ = next;
            if (const symbol_id rule = data_.accepts[next.state];
                !is_done && rule != 0 && rule < lookahead_matched)
                is_done = visit(rule);
            if (next.state != 0 && !std::exchange(is_seen_[next.state], true)) paths_.push_back(next);
        };
        reach({state, 0, 0, false});
        for (std::size_t at = 0; at < paths_.size() && !is_done; ++at) {
            const std::size_t now = paths_[at].state;
            const bool is_assertion = data_.accepts[now] >= kind_assertion;
            if (data_.accepts[now] == kind_assertion && !any_character) continue;
            for (const char byte : bytes_by_looks.elements)
                if (const std::size_t next = data_.step(now, byte); next != 0)
                    reach({next, at + 1, byte, !is_assertion});
        }
        return paths_.size();
    }

    constexpr void write_rest(heap_array<char>& out) const {
        const std::size_t first = out.size();
        for (path at = last_; at.before != 0; at = paths_[at.before - 1])
            if (at.is_read) out.push_back(at.byte);
        for (std::size_t low = first, high = out.size(); low + 1 < high;) std::swap(out[low++], out[--high]);
    }

    // Calls visit(terminal) for all that the end of the text may be the start of, `skipped_text` too.
    constexpr void for_continuations(table_lexer& lexer, const char* begin, std::string_view text,
                                     const vocabulary& names, const auto& visit) {
        const int mode = lexer.mode();
        const std::string_view tail(begin, text.data() + text.size());
        data_.for_starts(mode, [&](int start) {
            const auto [state, at] = scanned_so_far(lexer, start, begin);
            from(state_after(state, at, tail.data() + tail.size(), text), true,
                 [&](symbol_id rule) { return visit(data_.terminal_of(rule)), false; });
        });
        // The DFA may leave keywords out.
        for (symbol_id terminal = 1; data_.keywords.slot_bits != 0 && terminal < names.size; ++terminal)
            if (const std::string_view start = names.name(terminal).substr(0, tail.size());
                names.is_literal[terminal] && data_.is_in(mode, terminal) &&
                (data_.is_case_blind[terminal] ? equal_in_any_case(start, tail) : start == tail))
                visit(terminal);
    }

private:
    // The state of the DFA, and its place, from which a scan of the token at `begin` can go on.
    constexpr std::pair<std::size_t, const char*> scanned_so_far(table_lexer& lexer, int start,
                                                                 const char* begin) const {
        if (!lexer.is_paused_at(begin)) return {data_.start_state(start), begin};
        match search{begin, lexer.memory.input.end(), begin, no_token(data_.terminal_count), start};
        auto assertions = lexer.memory.assertions;
        const paused_scans::scan paused = lexer.memory.paused->resume(data_, search, assertions);
        return {paused.state, begin + paused.length};
    }

    struct path {
        std::size_t state, before; // from 1
        char byte;
        bool is_read;
    };

    const lexer_tables& data_;
    heap_array<bool> is_seen_;
    heap_array<path> paths_;
    path last_{};
};

} // namespace rightmost::detail
