#include "sums.hpp"

bool rejects_an_open_sum() {
    return adder::parse("1+").error().message() == "unexpected end of input; expected number";
}
