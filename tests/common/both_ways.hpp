// Checking one condition in constant evaluation and at run time.
#pragma once

#include <doctest/doctest.h>

#include <version>

#define CHECK_BOTH_WAYS(...)                                                                                 \
    do {                                                                                                     \
        static_assert(__VA_ARGS__);                                                                          \
        CHECK((__VA_ARGS__));                                                                                \
    } while (false)

// For a condition that uses a std::vector, which GCC 11's library does not allow in constant evaluation.
#if defined(__cpp_lib_constexpr_vector)
#define CHECK_WITH_VECTORS CHECK_BOTH_WAYS
#define CONSTEXPR_WITH_VECTORS constexpr
#else
#define CHECK_WITH_VECTORS(...) CHECK((__VA_ARGS__))
#define CONSTEXPR_WITH_VECTORS inline
#endif
