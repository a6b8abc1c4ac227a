// Checking one condition in constant evaluation and at run time.
#pragma once

#include <doctest/doctest.h>

#define CHECK_BOTH_WAYS(...)                                                                                 \
    do {                                                                                                     \
        static_assert(__VA_ARGS__);                                                                          \
        CHECK((__VA_ARGS__));                                                                                \
    } while (false)
