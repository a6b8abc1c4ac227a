// Built with -fno-exceptions, and linked first.
#include "mixed_exceptions.hpp"

int mixed::without_exceptions() {
    const lr::result<int> zero = parser::parse("0");
    return zero.value() + *zero + parser::parse("0").value();
}
