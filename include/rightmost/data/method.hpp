// The ways to build a parse table, and to go on where it has more than one action.
#pragma once

#include <string_view>

namespace rightmost {

// The values for lr_k<K> come after these.
enum class method { lr0, slr, lalr, minimal_lr1, canonical_lr1, glr };

inline constexpr method lr0 = method::lr0;
inline constexpr method slr = method::slr;
inline constexpr method lalr = method::lalr;
inline constexpr method minimal_lr1 = method::minimal_lr1;
inline constexpr method canonical_lr1 = method::canonical_lr1;
inline constexpr method glr = method::glr;

namespace detail {

inline constexpr int max_lookahead = 8;

constexpr method with_lookahead(int tokens) {
    return tokens == 1 ? minimal_lr1 : static_cast<method>(static_cast<int>(glr) + tokens - 1);
}

constexpr int lookahead_of(method which) {
    return which > glr ? static_cast<int>(which) - static_cast<int>(glr) + 1 : 1;
}

// The method that builds the states for a given method.
constexpr method automaton_of(method which) { return which >= glr ? minimal_lr1 : which; }

} // namespace detail

// Up to K tokens of lookahead, in the cells that need them.
template <int K>
    requires(K >= 1 && K <= detail::max_lookahead)
inline constexpr method lr_k = detail::with_lookahead(K);

// The textbook's name for a method.
constexpr std::string_view name_of(method which) {
    constexpr std::string_view names[]{"LR(0)", "SLR",   "LALR",  "minimal LR(1)", "canonical LR(1)",
                                       "GLR",   "LR(2)", "LR(3)", "LR(4)",         "LR(5)",
                                       "LR(6)", "LR(7)", "LR(8)"};
    return names[static_cast<int>(which)];
}

} // namespace rightmost
