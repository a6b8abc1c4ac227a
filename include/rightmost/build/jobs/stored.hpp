// Copying a part of a parser's data out of the jobs that built it. Nothing else of a stage enters the
// program.
#pragma once

#include <rightmost/build/jobs/staged.hpp>

namespace rightmost::detail {

// The archive that copies. Each array is a pass of the job.
template <class Pools>
struct pool_writer {
    job& task;
    Pools& to;
    pool_sizes used{};

    constexpr void numbers(const auto&... each) {
        const bit_block all[]{static_cast<bit_block>(each)...};
        array(+all, sizeof...(each));
    }

    template <class Element>
    constexpr void array(const Element* from, int count) {
        copy<Element>(from, count, to, used.take<Element>(count));
    }

    template <class Element, int Size>
    constexpr void copy(const Element* from, int count, frozen_array<Element, Size>& pool, int first) {
        constexpr int run = 4096;
        for (task.enter(); task.more(count); task.cursor += run) {
            const int end = task.cursor + run < count ? task.cursor + run : count;
            for (int i = task.cursor; i < end; ++i) pool.elements[first + i] = from[i];
            task.work += 2 * (end - task.cursor);
        }
    }
};

template <auto View, class Pools>
struct storing : job {
    Pools stored;

    constexpr void advance(const auto&... inputs) {
        pool_writer<Pools> writer{*this, stored};
        View(inputs...).transfer(writer);
    }
};

constexpr pool_sizes sizes_of(data_part auto part) {
    pool_sizes sizes;
    part.transfer(sizes);
    return sizes;
}

// A part of the data. `View(inputs...)` gives it with pointers into the jobs, which is all that is needed at
// run time.
template <data_part Part, auto View, class... Inputs>
struct stored : computed<Part, View, Inputs...> {};

// Inside the compiler the arrays have to outlive the jobs.
template <class Stage>
class frozen {
    template <class Part, auto View, class... Inputs, int... Pool>
    static consteval auto store(stored<Part, View, Inputs...>, std::integer_sequence<int, Pool...>) {
        constexpr pool_sizes sizes = sizes_of(View(Inputs::get()...));
        return staged<storing<View, pools::of_sizes<sizes.of[Pool]...>>, Inputs...>::get().stored;
    }

    static constexpr auto arrays = store(Stage{}, std::make_integer_sequence<int, pools::count>{});

public:
    static constexpr typename Stage::type value = part_in<typename Stage::type>(arrays);
};

} // namespace rightmost::detail
