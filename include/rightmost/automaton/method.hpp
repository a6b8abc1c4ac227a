// The ways to build a parse table, weakest first.
#pragma once

#include <string_view>

namespace rightmost {

enum class method { lr0, slr, lalr, minimal_lr1, canonical_lr1 };

inline constexpr method lr0 = method::lr0;
inline constexpr method slr = method::slr;
inline constexpr method lalr = method::lalr;
inline constexpr method minimal_lr1 = method::minimal_lr1;
inline constexpr method canonical_lr1 = method::canonical_lr1;

// The textbook's name for a method.
constexpr std::string_view name_of(method which) {
    constexpr std::string_view names[]{"LR(0)", "SLR", "LALR", "minimal LR(1)", "canonical LR(1)"};
    return names[static_cast<int>(which)];
}

} // namespace rightmost
