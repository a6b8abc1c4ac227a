// The largest automaton that a usual language has builds within the compilers' default limits.
#include <c11/grammar.hpp>

#include <doctest/doctest.h>

TEST_CASE("C11 under canonical LR(1)") {
    using parser = rightmost::parser<c11::grammar, rightmost::canonical_lr1>;
    static_assert(rightmost::analysis<c11::grammar, rightmost::canonical_lr1>::state_count > 2000);
    c11::scopes names;
    CHECK(parser::accepts("int main(void) { if (a) if (b) return c[1] + 2; else d(); }", names));
    CHECK(!parser::accepts("int main(void) { return c[1 + 2; }", names));
}
