#include "sums.hpp"

#include <thread>

static_assert(*adder::parse("1+2") == 3);

#ifdef RIGHTMOST_PRECOMPUTED
static_assert(rightmost::detail::is_precomputed<sums, rightmost::minimal_lr1>);
#endif

int main() {
    bool right[4]{};
    std::thread threads[4];
    for (int i = 0; i < 4; ++i)
        threads[i] =
            std::thread([&good = right[i]] { good = adder::parse("1+2+39") == 42 && rejects_an_open_sum(); });
    for (std::thread& thread : threads) thread.join();
    return right[0] && right[1] && right[2] && right[3] ? 0 : 1;
}
