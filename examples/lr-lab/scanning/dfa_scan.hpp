// The longest match in a DFA that was built at run time.
#pragma once

#include <rightmost/lexer/oracle.hpp>

#include <cstddef>
#include <string_view>

namespace lab {

struct dfa_match {
    int rule = 0; // 0 for none
    std::size_t end = 0;
};

inline dfa_match longest_match_at(const rightmost::detail::dfa& states, int start, std::string_view text,
                                  std::size_t at) {
    using namespace rightmost::detail;
    dfa_match found{0, at};
    for (int state = states.start[start]; state != 0;) {
        const symbol_id outcome = states.accepts[state];
        if (outcome >= first_lookahead) {
            state = states.next(
                state,
                longest_match_at(states, states.first_side + outcome - first_lookahead, text, at).rule != 0
                    ? 1
                    : 0);
        } else if (outcome >= kind_question) {
            const char* const place = text.data() + at;
            state = states.next(state, outcome == kind_question ? kind_before(place, text)
                                                                : place_of_byte(place, text));
        } else {
            if (outcome != 0) found = {outcome, at};
            state = at == text.size() ? 0 : states.next(state, byte_of(text[at++]));
        }
    }
    return found;
}

} // namespace lab
