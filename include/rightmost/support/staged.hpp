// Running a job inside the compiler, one constant evaluation for each slice.
#pragma once

#include <rightmost/support/indices.hpp>
#include <rightmost/support/job.hpp>

#include <concepts>

namespace rightmost::detail {

// Something whose `get()` is a constant. Stages are types so that they can name each other as inputs.
template <class Stage>
concept stage = requires { typename Stage::type; };

template <auto Value>
struct constant_stage {
    using type = decltype(Value);
    static constexpr type get() { return Value; }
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
template <class Job, int Slice, stage... Inputs>
struct slice {
    using type = Job;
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

template <class Job, stage... Inputs>
struct slice<Job, 0, Inputs...> {
    static consteval Job get() { return Job{}; }
};

template <class Job, int Slice, stage... Inputs>
constexpr auto last_slice() {
    if constexpr (slice<Job, Slice, Inputs...>::get().done)
        return slice<Job, Slice, Inputs...>{};
    else
        return last_slice<Job, Slice + 1, Inputs...>();
}

// Job, run to its end on the results of the given stages.
template <std::derived_from<job> Job, stage... Inputs>
struct staged {
    using type = Job;

    template <stage More>
    using with = staged<Job, Inputs..., More>;
    static consteval decltype(auto) get() { return decltype(last_slice<Job, 1, Inputs...>())::get(); }
};

// One member of a stage, for use in many templates: under GCC each `get` copies the whole.
template <stage Source, auto Member>
inline constexpr auto constant_of = Source::get().*Member;

template <class Element, int Size>
struct frozen_array {
    Element elements[static_cast<unsigned>(Size > 0 ? Size : 1)];
};

// Several numbers of a stage, for the price of one copy.
template <stage Source, auto... Members>
inline constexpr auto constants_of = []<class Job>(const Job& whole) {
    return frozen_array<int, sizeof...(Members)>{{int{whole.*Members}...}};
}(Source::get());

// One pass of a job.
template <class Element, std::size_t Size>
constexpr void copy_narrowed(job& task, const auto& from, Element (&to)[Size]) {
    constexpr int run = 4096;
    constexpr int size = static_cast<int>(Size);
    for (task.enter(); task.more(size); task.cursor += run) {
        const int end = task.cursor + run < size ? task.cursor + run : size;
        for (int i = task.cursor; i < end; ++i) to[i] = static_cast<Element>(from[i]);
        task.work += 2 * (end - task.cursor);
    }
}

// Copies the used part of one of a job's arrays, reached through the given member pointers.
template <class Element, int Size, auto... Members>
struct freezing : job {
    frozen_array<Element, Size> array;

    constexpr void advance(const auto& source) {
        copy_narrowed(*this, (source.*....*Members), array.elements);
    }
};

// What stays in the program: an array of the exact size. Nothing else of a stage is used at run time.
template <stage Source, class Element, int Size, auto... Members>
inline constexpr frozen_array<Element, Size> frozen =
    staged<freezing<Element, Size, Members...>, Source>::get().array;

} // namespace rightmost::detail
