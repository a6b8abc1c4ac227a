// Every compiler extension that the library uses, each with a standard fall-back.
// Defining RIGHTMOST_PORTABLE selects the fall-backs everywhere.
#pragma once

#include <cstddef>
#include <cstdint>

// Direct code takes long to compile and is large, which is worth it only in a build for speed.
#if (defined(__OPTIMIZE__) && !defined(__OPTIMIZE_SIZE__)) || defined(RIGHTMOST_DETAIL_ALWAYS_DIRECT_CODE)
#define RIGHTMOST_DETAIL_DIRECT_CODE 1
#else
#define RIGHTMOST_DETAIL_DIRECT_CODE 0
#endif

// Unoptimised, each block of a parser is a function with a long name, and MinGW's assembler takes 10 MB of
// names.
#if defined(__MINGW32__) && !defined(__OPTIMIZE__)
#define RIGHTMOST_DETAIL_PARSERS_AS_CODE 0
#else
#define RIGHTMOST_DETAIL_PARSERS_AS_CODE 1
#endif

#if __cplusplus < 202002L && (!defined(_MSVC_LANG) || _MSVC_LANG < 202002L)
#error "rightmost needs C++20 or later: pass -std=c++20"
#endif

#if defined(__GNUC__) && !defined(RIGHTMOST_PORTABLE)
#define RIGHTMOST_DETAIL_GNU 1
#else
#define RIGHTMOST_DETAIL_GNU 0
#endif

#if RIGHTMOST_DETAIL_GNU && defined(__OPTIMIZE__)
#define RIGHTMOST_DETAIL_INLINE [[gnu::always_inline]]
#define RIGHTMOST_DETAIL_INLINE_LAMBDA __attribute__((always_inline))
#else
#define RIGHTMOST_DETAIL_INLINE
#define RIGHTMOST_DETAIL_INLINE_LAMBDA
#endif

#if RIGHTMOST_DETAIL_GNU
#define RIGHTMOST_DETAIL_NOINLINE [[gnu::noinline]]
#define RIGHTMOST_DETAIL_COLD [[gnu::noinline, gnu::cold]]
#define RIGHTMOST_DETAIL_UNREACHABLE() __builtin_unreachable()
#else
#define RIGHTMOST_DETAIL_NOINLINE
#define RIGHTMOST_DETAIL_COLD
#define RIGHTMOST_DETAIL_UNREACHABLE() static_cast<void>(0)
#endif

namespace rightmost::detail {

// The place need not lie inside the text.
RIGHTMOST_DETAIL_INLINE inline void prefetch([[maybe_unused]] const void* text,
                                             [[maybe_unused]] std::size_t offset) {
#if RIGHTMOST_DETAIL_GNU
    // NOLINTNEXTLINE(performance-no-int-to-ptr)
    __builtin_prefetch(reinterpret_cast<const void*>(reinterpret_cast<std::uintptr_t>(text) + offset));
#endif
}

} // namespace rightmost::detail

// With optimisation, GCC 12 warns falsely that `"x" + std::string(...)` copies between overlapping ranges
// (its bug 105651). The headers that put messages together are included between these two.
#if defined(__GNUC__) && __GNUC__ == 12 && !defined(__clang__)
#define RIGHTMOST_DETAIL_BEGIN_STRING_CODE                                                                   \
    _Pragma("GCC diagnostic push") _Pragma("GCC diagnostic ignored \"-Wrestrict\"")
#define RIGHTMOST_DETAIL_END_STRING_CODE _Pragma("GCC diagnostic pop")
#else
#define RIGHTMOST_DETAIL_BEGIN_STRING_CODE
#define RIGHTMOST_DETAIL_END_STRING_CODE
#endif

#if defined(__SANITIZE_ADDRESS__)
#define RIGHTMOST_DETAIL_ADDRESS_SANITIZER 1
#elif defined(__has_feature)
#define RIGHTMOST_DETAIL_ADDRESS_SANITIZER __has_feature(address_sanitizer)
#else
#define RIGHTMOST_DETAIL_ADDRESS_SANITIZER 0
#endif

#if defined(__cpp_exceptions) || defined(_CPPUNWIND)
#define RIGHTMOST_DETAIL_EXCEPTIONS 1
#else
#define RIGHTMOST_DETAIL_EXCEPTIONS 0
#endif

// For what throws, or unwinds through a user's function. Without exceptions it gets another name, or the
// linker would pick one copy for a program that has files of both kinds.
#if defined(__GNUC__) && !RIGHTMOST_DETAIL_EXCEPTIONS
#define RIGHTMOST_DETAIL_BY_EXCEPTIONS [[gnu::abi_tag("no_exceptions")]]
#else
#define RIGHTMOST_DETAIL_BY_EXCEPTIONS
#endif
