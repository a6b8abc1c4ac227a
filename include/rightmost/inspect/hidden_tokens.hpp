// Tokens that the parser could take, but that lose some of their texts to another token.
#pragma once

#include <rightmost/build/lexer/dfa.hpp>
#include <rightmost/inspect/columns.hpp>
#include <rightmost/inspect/inspection.hpp>
#include <rightmost/inspect/spelling.hpp>

#include <cstddef>
#include <map>
#include <string>
#include <utility>
#include <vector>

namespace rightmost {

// In `state` the parser can take `hidden`, but the lexer gives `winner` for `text`, which both match.
struct hidden_token {
    int state = 0;
    int hidden = 0, winner = 0; // terminals
    std::string text;
};

namespace detail {

// For each pair of lexer rules that match the same text, with the loser first: a shortest such text.
using tie_texts = std::map<std::pair<symbol_id, symbol_id>, std::string>;

// A state of the subset construction still has all the rules that end in it.
inline tie_texts ties_in(const token_nfa& tokens, const subset_construction& subsets) {
    tie_texts found;
    for (int mode = 0; mode < tokens.mode_count && (!subsets.refused || subsets.has_loser); ++mode) {
        std::vector<std::pair<int, std::string>> reached{{subsets.start[mode], {}}};
        std::vector<char> is_seen(static_cast<std::size_t>(subsets.state_count));
        for (std::size_t at = 0; at < reached.size(); ++at) {
            const auto [state, text] = reached[at];
            const int *const first = subsets.member + subsets.first_member[state],
                             *const end = subsets.member + subsets.first_member[state + 1];
            for (const int* one = first; one != end && subsets.ends_in(state) && !text.empty(); ++one)
                for (const int* other = first; other != end && tokens.states.accepts[*one] != 0; ++other)
                    if (const symbol_id loser = tokens.states.accepts[*one],
                        winner = tokens.states.accepts[*other];
                        winner != 0 && tokens.beats(winner, loser, mode))
                        found.try_emplace({loser, winner}, text);
            for (int edge = subsets.first_edge[state]; edge < subsets.first_edge[state + 1]; ++edge) {
                const byte_set printable = subsets.on[edge] & byte_range('!', '~');
                const auto byte =
                    static_cast<char>((printable.empty() ? subsets.on[edge] : printable).lowest());
                if (std::exchange(is_seen.data()[subsets.target[edge]], 1) == 0)
                    reached.emplace_back(subsets.target[edge],
                                         subsets.accepts[state] >= kind_assertion ? text : text + byte);
            }
        }
    }
    return found;
}

// `terminal_of(rule)` is negative for a rule that gives none. A lexer that is not contextual hides a token
// even where the parser cannot take the winner, but a literal is meant to do that.
inline std::vector<hidden_token> hidden_among(const inspection& of, const tie_texts& ties,
                                              const auto& terminal_of) {
    const table_view table = of.table();
    std::vector<hidden_token> found;
    for (const auto& [rules, text] : ties) {
        const int hidden = terminal_of(rules.first), winner = terminal_of(rules.second);
        if (hidden < 0 || winner < 0 || hidden == winner) continue;
        const bool hides_anywhere =
            !inspection_access::built(of).source->grammar->contextual && !table.grammar().is_literal(winner);
        for (int state = 0; state < table.state_count(); ++state) {
            const action_kind own = table.action(state, hidden).kind;
            const action_kind other = own == action_kind::error ? own : table.action(state, winner).kind;
            if (other == action_kind::shift ||
                (own == action_kind::shift && (hides_anywhere || other != action_kind::error))) {
                found.push_back({state, hidden, winner, text});
                break;
            }
        }
    }
    return found;
}

inline std::string hidden_tokens_text(const inspection& of, const std::vector<hidden_token>& all) {
    if (!of) return refusal_line(of);
    if (all.empty()) return "no token hides another\n";
    columns lines("r");
    lines.add({"state", "hidden", "by", "on the text"});
    for (const auto& [state, hidden, winner, text] : all) {
        std::string quoted;
        write_quoted_start(quoted, text, 40);
        lines.add({std::to_string(state), show_symbol(of.grammar(), hidden),
                   show_symbol(of.grammar(), winner), quoted});
    }
    return lines.text();
}

} // namespace detail

// Each pair of patterns or literals once, with the first state that it matters in.
[[nodiscard]] inline std::vector<hidden_token> hidden_tokens(const inspection& of) {
    using namespace detail;
    const inspected_grammar& source = *inspection_access::built(of).source;
    if (!of || source.tokens == nullptr) return {};
    const token_nfa& tokens = *source.tokens;
    const auto subsets = run<subset_construction>(*source.symbols, *source.grammar, tokens,
                                                  *run<single_start>(*source.grammar));
    return hidden_among(of, ties_in(tokens, *subsets), [&](symbol_id rule) {
        return tokens.gives[rule] < tokens.terminal_count ? tokens.gives[rule] : -1;
    });
}

[[nodiscard]] inline std::string show_hidden_tokens(const inspection& of) {
    return detail::hidden_tokens_text(of, hidden_tokens(of));
}

} // namespace rightmost
