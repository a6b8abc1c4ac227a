// What becomes of the modes that were opened in text which recovery drops.
//
// They are abandoned, and closed at the latest when the parser takes a token again. Until then the lexer
// stays in them, so that the rest of a faulty string is still read as a string, up to its own closer. Where
// it is plain that no such closer is coming, they are closed at once.
#pragma once

#include <rightmost/runtime/lexer/rule_matcher.hpp>

#include <cstddef>

namespace rightmost::detail {

template <class Memory>
class mode_abandoning {
public:
    constexpr mode_abandoning(const lexer_tables& data, Memory& memory) : data_(data), memory_(memory) {}

    // Recovery has dropped all from an offset on. Returns where to read again from, or null. `rejected` is
    // the current token if the parser has rejected that.
    RIGHTMOST_DETAIL_COLD constexpr const char* from(std::size_t offset, const lookahead* rejected) {
        auto& modes = memory_.state.modes;
        std::size_t low = 0;
        for (std::size_t high = modes.depth(); low < high;)
            if (const std::size_t middle = (low + high) / 2; modes.from_bottom(middle).opener.offset < offset)
                low = middle + 1;
            else
                high = middle;
        modes.current.kept = low;
        modes.current.resumes = false;
        const std::size_t first = modes.first_abandoned();
        if (first == modes.depth() || rejected == nullptr) return nullptr;
        const int outer = modes.from_bottom(first).outer;
        const char* again = nullptr;
        if (passes_line_ends(modes.current.number, true) && !passes_line_ends(outer, first != 0))
            again = line_end_before(rejected->begin, modes.open.peek().opener);
        if (again == nullptr && rejected->terminal == no_token(data_.terminal_count) &&
            begins_rule(outer, rejected->begin))
            again = rejected->begin;
        if (again != nullptr) modes.close_abandoned();
        return again;
    }

private:
    // Calls visit(state) for each state that a byte at a place leads to from a start of the mode.
    constexpr void for_steps(int mode, const char* at, char byte, const auto& visit) const {
        auto assertions = memory_.assertions;
        data_.for_starts(mode, [&](int start) {
            visit(data_.step(past_assertions(data_, data_.start_state(start), at, assertions), byte));
        });
    }

    [[nodiscard]] constexpr bool begins_rule(int mode, const char* at) const {
        if (at == memory_.input.end()) return false;
        bool begins = data_.newline != 0 && (*at == '\n' || *at == '\r');
        for_steps(mode, at, *at, [&](std::size_t state) { begins = begins || state != 0; });
        return begins;
    }

    // Whether line ends give no token there, as between brackets.
    [[nodiscard]] constexpr bool passes_line_ends(int mode, bool is_pushed) const {
        if (data_.newline != 0 && data_.is_in(mode, data_.newline)) return is_pushed;
        symbol_id best = 0;
        for_steps(mode, memory_.input.end(), '\n', [&](std::size_t state) {
            if (const symbol_id rule = data_.accepts[state];
                rule != 0 && rule < lookahead_matched && (best == 0 || data_.beats(rule, best, mode)))
                best = rule;
        });
        return data_.is_skip(best);
    }

    // The first line end in the blanks before a token, if those blanks come after the opening token. It looks
    // back only as far as a stream keeps text.
    [[nodiscard]] constexpr const char* line_end_before(const char* token, const span& opener) const {
        const std::size_t since =
            memory_.input.span_of(token, token).offset - opener.offset - opener.text.size();
        const char* found = nullptr;
        for (std::size_t back = 1; back <= since && back <= look_behind && byte_of(*(token - back)) <= ' ';
             ++back)
            if (*(token - back) == '\n' || *(token - back) == '\r') found = token - back;
        return found;
    }

    const lexer_tables& data_;
    Memory& memory_;
};

} // namespace rightmost::detail
