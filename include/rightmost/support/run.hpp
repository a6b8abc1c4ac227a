// Running a job at run time.
#pragma once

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
    requires std::is_trivial_v<T>
boxed<T> make_zeroed() {
    for (;;) {
        if (void* memory = std::calloc(1, sizeof(T))) return boxed<T>(static_cast<T*>(memory));
        ::operator delete(::operator new(sizeof(T))); // out of memory: reported as `new` reports it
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
