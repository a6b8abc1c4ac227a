// One grammar under the five methods with one token of lookahead at most.
#pragma once

#include <rightmost/inspect/inspection.hpp>

#include <optional>
#include <string>
#include <vector>

namespace rightmost {

struct method_counts {
    rightmost::method method = lr0;
    int state_count = 0;
    int shift_reduce = 0;
    int reduce_reduce = 0;
    std::string refusal; // not empty if the method is past a limit; the counts are then 0
};

namespace detail {

// The least of LR(2) to LR(most) that has no conflict.
inline std::optional<method> method_with_lookahead(const inspection& of, int most) {
    const inspection minimal = of.with(of.method() > glr ? of.method() : minimal_lr1);
    const inspected_table& built = inspection_access::built(minimal);
    const method found = run<lookahead_table>(*built.source->grammar, *built.states, *built.ahead,
                                              *built.inadequate, lookahead_options{most, true})
                             ->settling_method(lr0);
    return found != lr0 ? std::optional(found) : std::nullopt;
}

} // namespace detail

// Weakest first.
[[nodiscard]] inline std::vector<method_counts> compare_methods(const inspection& of) {
    std::vector<method_counts> rows;
    for (const method how : {lr0, slr, lalr, minimal_lr1, canonical_lr1}) {
        const inspection tried = of.with(how);
        rows.push_back({how, tried.state_count(), tried.shift_reduce(), tried.reduce_reduce(),
                        std::string(tried.refusal())});
    }
    return rows;
}

// The weakest method under which precedence resolves every cell, of those that are within the limits.
[[nodiscard]] inline std::optional<method> weakest_method(const inspection& of) {
    for (const method how : {lr0, slr, lalr, minimal_lr1, canonical_lr1}) {
        const inspection tried = of.with(how);
        if (tried && tried.shift_reduce() + tried.reduce_reduce() == 0) return how;
    }
    return std::nullopt;
}

} // namespace rightmost
