// Naming the result of a job as a type, and running the job inside the compiler, one constant evaluation for
// each slice.
#pragma once

#include <rightmost/build/jobs/job.hpp>
#include <rightmost/data/pools.hpp>

#include <concepts>
#include <type_traits>

// Under -fvisibility-inlines-hidden, GCC warns of a stage whose base names an inline function, because the
// base is then hidden. No stage is ever an object, so that does no harm.
#define RIGHTMOST_DETAIL_BEGIN_STAGES                                                                        \
    _Pragma("GCC diagnostic push") _Pragma("GCC diagnostic ignored \"-Wattributes\"")
#define RIGHTMOST_DETAIL_END_STAGES _Pragma("GCC diagnostic pop")

namespace rightmost::detail {

// A stage stands for a value of its `type`. Stages are types so that they can name each other as inputs,
// which states a pipeline once for two ways to run it. Inside the compiler `get()` is the value;
// `stage_runner` finds it at run time.
template <class Stage>
concept stage = requires { typename Stage::type; };

template <auto Value>
struct constant_stage {
    using type = decltype(Value);
    static constexpr bool is_constant = true;
    static constexpr type get() { return Value; }
};

// An input that is known only at run time.
template <class T>
struct given {
    using type = T;
    static constexpr bool is_constant = false;
};

// Each slice is a level of template instantiation, of which compilers allow 900.
inline constexpr int max_slices = 250;

template <class Job, class... Inputs>
constexpr Job next_slice(Job task, int slice, const Inputs&... inputs) {
    run_slice(task, inputs...);
    if (!task.done && slice == max_slices) {
        task.refuse_over(max_slices * job::slice_work, "steps of work in one stage");
        task.done = true;
    }
    return task;
}

// Clang keeps a slice in a variable template. GCC would write such a variable, whole, into unoptimised
// objects and into debug information, so there it is a local of an immediate function, which GCC evaluates
// once and Clang would evaluate on each call.
template <class Job, int Slice, class... Inputs>
struct slice {
    using previous = slice<Job, Slice - 1, Inputs...>;
#if defined(__GNUC__) && !defined(__clang__)
    static consteval Job get() {
        constexpr Job value = next_slice(previous::get(), Slice, Inputs::get()...);
        return value;
    }
#else
    static constexpr Job value = next_slice(previous::get(), Slice, Inputs::get()...);
    static constexpr const Job& get() { return value; }
#endif
};

template <class Job, class... Inputs>
struct slice<Job, 0, Inputs...> {
    static consteval Job get() { return Job{}; }
};

template <class Job, int Slice, class... Inputs>
constexpr auto last_slice() {
    if constexpr (slice<Job, Slice, Inputs...>::get().done)
        return slice<Job, Slice, Inputs...>{};
    else
        return last_slice<Job, Slice + 1, Inputs...>();
}

// Job, run to its end on the values of the given stages.
template <std::derived_from<job> Job, class... Inputs>
struct staged {
    using type = Job;
    static constexpr bool is_constant = (Inputs::is_constant && ...);

    template <class More>
    using with = staged<Job, Inputs..., More>;

    static consteval decltype(auto) get() { return decltype(last_slice<Job, 1, Inputs...>())::get(); }
};

// A small value, which a function or a pointer to a data member gives for the values of the given stages.
template <class T, auto Function, class... Inputs>
struct computed {
    using type = T;
    static constexpr bool is_constant = (Inputs::is_constant && ...);

    static constexpr T of(const auto&... inputs) {
        if constexpr (std::is_member_object_pointer_v<decltype(Function)>)
            return (inputs.*....*Function);
        else
            return Function(inputs...);
    }

    static constexpr T value = of(Inputs::get()...);
    static constexpr const T& get() { return value; }
};

// One of two stages, whose types derive from T. The other one is never run.
template <class T, class Condition, class Then, class Else>
struct either {
    using type = T;
    static constexpr bool is_constant = false;
};

template <class T, class Condition, class Then, class Else>
    requires(Condition::is_constant)
struct either<T, Condition, Then, Else> : std::conditional_t<Condition::get(), Then, Else> {};

// One member of a stage, for use in many templates. Under GCC, each call of `get` would copy the whole stage.
template <stage Source, auto Member>
inline constexpr auto constant_of = Source::get().*Member;

} // namespace rightmost::detail
