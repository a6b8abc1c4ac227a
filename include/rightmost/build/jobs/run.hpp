// Running jobs and stages at run time.
#pragma once

#include <rightmost/build/jobs/staged.hpp>
#include <rightmost/support/compiler.hpp>

#include <cstddef>
#include <cstdlib>
#include <memory>
#include <utility>
#include <vector>

#if RIGHTMOST_DETAIL_GNU && defined(__linux__)
#include <sys/mman.h>
#endif

namespace rightmost::detail {

// glibc's calloc has to clear a large block that it reuses, so such a block is requested straight from the
// system.
#if RIGHTMOST_DETAIL_GNU && defined(__linux__) && !RIGHTMOST_DETAIL_ADDRESS_SANITIZER
inline constexpr std::size_t least_mapped = 1 << 19;

inline void* zeroed_memory(std::size_t size) {
    if (size < least_mapped) return std::calloc(1, size);
    void* const memory = ::mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    return memory != MAP_FAILED ? memory : nullptr;
}

inline void free_zeroed(void* memory, std::size_t size) {
    size < least_mapped ? std::free(memory) : static_cast<void>(::munmap(memory, size));
}
#else
inline void* zeroed_memory(std::size_t size) { return std::calloc(1, size); }
inline void free_zeroed(void* memory, std::size_t) { std::free(memory); }
#endif

template <class T>
struct release {
    void operator()(T* memory) const { free_zeroed(memory, sizeof(T)); }
};

template <class T>
using boxed = std::unique_ptr<T, release<T>>;

// A value of all zeros. The pages of its large arrays stay untouched, as with `new T{}` they would not.
template <class T>
    requires std::is_trivially_default_constructible_v<T> && std::is_trivially_copyable_v<T>
boxed<T> make_zeroed() {
    for (;;) {
        if (void* memory = zeroed_memory(sizeof(T))) return boxed<T>(static_cast<T*>(memory));
        ::operator delete(::operator new(sizeof(T))); // out of memory: reported as `new` reports it
    }
}

// Native code may do 1,000 times as much work as the compiler.
inline constexpr int max_native_slices = 1000 * max_slices;

template <class Job, class... Inputs>
    requires job_on<Job, Inputs...>
boxed<Job> run(const Inputs&... inputs) {
    boxed<Job> task = make_zeroed<Job>();
    for (int slice = 0; !task->done; ++slice) {
        if (slice == max_native_slices)
            task->refuse_over(max_native_slices / 1000 * job::slice_work / 1'000'000,
                              "billion steps of work in one stage");
        run_slice(*task, inputs...);
    }
    return task;
}

// Runs each stage once, when it is first needed, and keeps the result. A copy shares the results so far.
class stage_runner {
public:
    template <class T>
    using shared = std::shared_ptr<const T>;

    template <class T>
    void give(shared<T> input) {
        results_.push_back({&key<given<T>>, std::move(input)});
    }

    template <class T>
    void give_copy(const T& input) {
        give<T>(std::make_shared<T>(input));
    }

    template <stage Stage>
    const typename Stage::type& get() {
        return *share<Stage>();
    }

    template <stage Stage>
    shared<typename Stage::type> share() {
        return result_of(Stage{});
    }

private:
    // Its address stands for the stage. It is no constant, so that no linker folds two into one.
    template <class Stage>
    static inline char key;

    template <class Stage>
    shared<typename Stage::type> once(Stage, const auto& make) {
        for (const auto& [known, result] : results_)
            if (known == &key<Stage>) return std::static_pointer_cast<const typename Stage::type>(result);
        shared<typename Stage::type> made = make();
        results_.emplace_back(&key<Stage>, made);
        return made;
    }

    template <class T>
    shared<T> result_of(given<T> which) {
        return once(which, [] { return nullptr; });
    }

    template <auto Value>
    auto result_of(constant_stage<Value> which) {
        return once(which, [] { return std::make_shared<decltype(Value)>(Value); });
    }

    template <class Job, class... Inputs>
    shared<Job> result_of(staged<Job, Inputs...> which) {
        return once(which, [&] { return run<Job>(get<Inputs>()...); });
    }

    template <class T, auto Function, class... Inputs>
    shared<T> result_of(computed<T, Function, Inputs...> which) {
        return once(which, [this] { return std::make_shared<T>(decltype(which)::of(get<Inputs>()...)); });
    }

    template <class T, class Condition, class Then, class Else>
    shared<T> result_of(either<T, Condition, Then, Else>) {
        return get<Condition>() ? shared<T>(share<Then>()) : shared<T>(share<Else>());
    }

    std::vector<std::pair<const char*, shared<void>>> results_;
};

} // namespace rightmost::detail
