// What a file with exceptions and one without both use.
#pragma once

#include <rightmost/rightmost.hpp>

namespace mixed {

namespace lr = rightmost;

struct counted {
    static inline int alive = 0;

    counted() { ++alive; }
    counted(const counted&) { ++alive; }
    ~counted() { --alive; }
};

int may_throw(counted&&);
int without_exceptions();

inline constexpr lr::nonterminal<int> whole{"whole"};
inline constexpr lr::nonterminal<counted> part{"part"};
inline constexpr lr::grammar grammar{whole.is(part, "!").then(may_throw), whole.is("0"), part.is("x")};
using parser = lr::parser<grammar>;

} // namespace mixed
