#include "my lists.hpp"
#include "sums.hpp"

static_assert(rightmost::detail::is_precomputed<sums, rightmost::minimal_lr1>);
static_assert(rightmost::detail::is_precomputed<lists::grammar, rightmost::lalr>);

int count_letters(std::string_view text) { return static_cast<int>(text.size()); }

int main(int, char** arguments) {
    return rejects_an_open_sum() && adder::parse("1+2") == 3 && lists::parser::accepts(arguments[1]) ? 0 : 1;
}
