// Running a job at run time.
#pragma once

#include <rightmost/support/compiler.hpp>
#include <rightmost/support/job.hpp>

#include <cstdlib>
#include <memory>
#include <type_traits>

namespace rightmost::detail {

struct release {
    void operator()(void* memory) const { std::free(memory); }
};

template <class T>
using boxed = std::unique_ptr<T, release>;

// A value of all zeros. calloc leaves the pages of its large arrays untouched, which `new T{}` would not.
template <class T>
    requires std::is_trivially_default_constructible_v<T> && std::is_trivially_copyable_v<T>
boxed<T> make_zeroed() {
#if defined(__GLIBC__) && !RIGHTMOST_DETAIL_ADDRESS_SANITIZER
    // Once such a block has been freed, glibc maps fresh pages only for one of over 32 MiB, and clears any
    // other.
    constexpr std::size_t size = sizeof(T) < 1 << 19 || sizeof(T) > 33 << 20 ? sizeof(T) : 33 << 20;
#else
    constexpr std::size_t size = sizeof(T);
#endif
    for (;;) {
        if (void* memory = std::calloc(1, size)) return boxed<T>(static_cast<T*>(memory));
        ::operator delete(::operator new(size)); // out of memory: reported as `new` reports it
    }
}

template <class Job, class... Inputs>
    requires job_on<Job, Inputs...>
boxed<Job> run(const Inputs&... inputs) {
    boxed<Job> task = make_zeroed<Job>();
    while (!task->done) run_slice(*task, inputs...);
    return task;
}

} // namespace rightmost::detail
