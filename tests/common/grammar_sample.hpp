// Running a check on many random grammars.
// RIGHTMOST_GRAMMARS sets how many, and RIGHTMOST_SEED the seed of the first; a failure shows its own seed.
#pragma once

#include <common/grammar_text.hpp>
#include <common/random_grammar.hpp>
#include <common/run_time_tables.hpp>

#include <cstdlib>

namespace testing {

inline std::uint64_t setting(const char* variable, std::uint64_t usual) {
    const char* const given = std::getenv(variable);
    return given == nullptr ? usual : std::stoull(given);
}

// AddressSanitizer marks all of a job's arrays, used or not, which makes a table ten times dearer.
#if defined(__SANITIZE_ADDRESS__)
#define TESTING_SAMPLE_DIVISOR 5
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define TESTING_SAMPLE_DIVISOR 5
#endif
#endif
#ifndef TESTING_SAMPLE_DIVISOR
#define TESTING_SAMPLE_DIVISOR 1
#endif

// Below this size a sample need not hold every kind of grammar.
inline constexpr int representative_sample = 200;

// Calls check(drawn, built) on grammars that the library does not refuse. Returns their number.
int for_random_grammars(std::uint64_t usual_count, const auto& check) {
    const auto count = static_cast<int>(setting("RIGHTMOST_GRAMMARS", usual_count / TESTING_SAMPLE_DIVISOR));
    std::uint64_t seed = setting("RIGHTMOST_SEED", 1);
    for (int checked = 0; checked < count; ++seed) {
        const random_grammar drawn = draw_grammar(seed);
        const std::string text(drawn.text().view());
        INFO("seed ", seed, ":\n", text);
        const run_time_grammar built(grammar_text{text});
        if (built.checks->refused) {
            REQUIRE(built.refusal().find("derives itself") != std::string::npos);
        } else {
            check(drawn, built);
            ++checked;
        }
    }
    return count;
}

} // namespace testing
