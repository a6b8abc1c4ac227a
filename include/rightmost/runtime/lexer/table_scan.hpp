// Running the DFA from its table.
#pragma once

#include <rightmost/runtime/lexer/match.hpp>

#include <cstddef>
#include <utility>

namespace rightmost::detail {

// Stands for the evaluator of a DFA that has no assertions.
struct no_assertions {
    static constexpr bool is_needed = false;
};

// The state after all assertions about the place.
template <class Assertions>
RIGHTMOST_DETAIL_INLINE constexpr std::size_t past_assertions(const lexer_tables& data, std::size_t state,
                                                              const char* at, Assertions& assertions) {
    while (data.accepts[state] >= kind_assertion) [[unlikely]]
        state = data.step(state, assertions.evaluate(data.accepts[state], at));
    return state;
}

// Finds the longest match.
template <class Assertions>
RIGHTMOST_DETAIL_INLINE constexpr void scan_by_table(const lexer_tables& data, match& search,
                                                     [[maybe_unused]] Assertions& assertions) {
    std::size_t state = data.start_state(search.start);
    if constexpr (Assertions::is_needed) state = past_assertions(data, state, search.at, assertions);
    while (search.at != search.end) {
        state = data.step(state, *search.at);
        if (state == 0) return;
        ++search.at;
        if constexpr (Assertions::is_needed)
            if (data.accepts[state] >= kind_assertion)
                state = past_assertions(data, state, search.at, assertions);
        if (data.accepts[state] == 0) continue;
        search.token = data.accepts[state];
        search.token_end = search.at;
    }
}

// The DFA's state after a piece of the text, or 0 if no token continues in that way. It stops at an assertion
// whose result more text could change.
constexpr std::size_t state_after(const lexer_tables& data, std::size_t state, const char* at,
                                  const char* end, auto& assertions) {
    for (; state != 0 && at != end; state = data.step(state, *at++)) {
        const std::size_t passed = past_assertions(data, state, at, assertions);
        if (std::exchange(assertions.has_met_end, false)) return state;
        state = passed;
    }
    return state;
}

} // namespace rightmost::detail
