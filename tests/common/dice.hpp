// Seeded random numbers that are the same with every standard library, and in constant evaluation.
#pragma once

#include <cstdint>

namespace testing {

class dice {
public:
    constexpr explicit dice(std::uint64_t seed) : state_(seed) {}

    constexpr int below(int bound) {
        // A counter, scrambled, so that neighbouring seeds give unrelated numbers.
        std::uint64_t bits = state_ += 0x9E3779B97F4A7C15U;
        for (int round = 0; round < 3; ++round) bits = (bits ^ bits >> 31) * 0xD1342543DE82EF95U;
        return static_cast<int>((bits >> 32) % static_cast<unsigned>(bound));
    }

    constexpr int between(int least, int most) { return least + below(most - least + 1); }
    constexpr bool one_in(int times) { return below(times) == 0; }

private:
    std::uint64_t state_;
};

} // namespace testing
