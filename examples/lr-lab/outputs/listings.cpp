// The listings for a terminal.
#include "outputs.hpp"

#include <lr-lab/inspecting.hpp>

namespace lab {

std::string summary_of(const model& grammar, const lr::inspection& built) {
    const auto [states, shift_reduce, reduce_reduce] = counts_of(grammar, built);
    return "rules=" + std::to_string(built.grammar().production_count() - 1) +
           " states=" + std::to_string(states) + " shift/reduce=" + std::to_string(shift_reduce) +
           " reduce/reduce=" + std::to_string(reduce_reduce);
}

std::string sets_of(const lr::inspection& built) {
    const int k = lr::detail::lookahead_of(built.method());
    return lr::show_sets(built.grammar()) + (k > 1 ? '\n' + lr::show_first(built.grammar(), k) : "");
}

std::string text_of(listing which, const model& grammar, const lr::inspection& built) {
    switch (which) {
    case listing::summary: return summary_of(grammar, built);
    case listing::sets: return lr::show_grammar(built.grammar()) + '\n' + sets_of(built);
    case listing::items: return lr::show_states(built);
    case listing::table:
        return lr::show_table(built) + (built.method() > lr::glr ? '\n' + lr::show_lookahead(built) : "");
    case listing::conflicts: return lr::show_conflicts(built);
    case listing::methods: return lr::show_methods(built);
    case listing::tokens: break;
    }
    return {};
}

std::string text_of(const lr::parse_trace& trace) {
    if (!trace.accepted()) return lr::show_trace(trace);
    return lr::show_trace(trace) + "\nRight parse:\n" + line_ended(lr::show_right_parse(trace)) +
           "\nRightmost derivation:\n" + lr::show_derivation(trace) + "\nParse tree:\n" +
           lr::show_tree(trace);
}

} // namespace lab
