// Jobs in slices, inside the compiler and at run time.
#include <common/both_ways.hpp>
#include <rightmost/build/jobs/run.hpp>
#include <rightmost/build/jobs/stored.hpp>

#include <ostream>

using namespace rightmost::detail;

namespace {

// More turns than GCC allows one loop, and more statements than Clang allows one evaluation.
struct long_count : job {
    static constexpr int turns = 300;

    int total, slices;

    constexpr void advance() {
        ++slices;
        for (enter(); more(turns); ++cursor, work += 4000)
            for (int i = 0; i < 1000; ++i) {
                ++total;
                ++total;
                --total;
            }
    }
};

// Each step spends a whole slice, and leaves a letter.
struct passes : job {
    fixed_text<16> steps;
    int left;

    constexpr void advance(int count) {
        if (once()) step("a");
        for (enter(); more(count); ++cursor) step("b");
        if (once()) left = 2;
        for (enter(); during(left > 0); --left) step("c");
        if (once()) step("d");
    }

    constexpr void step(std::string_view letter) {
        steps << letter;
        work += slice_work + 1;
    }
};

struct squares : job {
    int values[100];

    constexpr void advance(int count) {
        if (once() && count > 100) refuse_over(100, "squares");
        for (enter(); more(count); ++cursor) values[cursor] = cursor * cursor;
    }
};

struct sum : job {
    int total;
    bool ran;

    constexpr void advance(const squares& input) {
        ran = true;
        for (enter(); more(100); ++cursor) total += input.values[cursor];
    }
};

struct endless : job {
    constexpr void advance() {
        for (enter(); during(true);) work += slice_work;
    }
};

template <int Count>
using squares_of = staged<squares, constant_stage<Count>>;

} // namespace

TEST_CASE("a job does more than one constant evaluation may") {
    constexpr long_count compiled = staged<long_count>::get();
    static_assert(compiled.total == 1000 * long_count::turns && compiled.slices > 2);
    const auto ran = run<long_count>();
    CHECK(ran->total == compiled.total);
    CHECK(ran->slices == compiled.slices);
}

TEST_CASE("each pass runs once and in order, wherever the slices end") {
    static_assert(staged<passes, constant_stage<3>>::get().steps.view() == "abbbccd");
    static_assert(staged<passes, constant_stage<0>>::get().steps.view() == "accd");
    CHECK(run<passes>(3)->steps.view() == "abbbccd");
    CHECK(run<passes>(0)->steps.view() == "accd");
}

TEST_CASE("one stage feeds the next") {
    CHECK_BOTH_WAYS(constant_of<staged<sum, squares_of<4>>, &sum::total> == 14);
    CHECK(run<sum>(*run<squares>(4))->total == 14);
}

TEST_CASE("a refusal passes through the later jobs, which do not run") {
    constexpr std::string_view why = "the grammar is past the limit of 100 squares";
    using compiled = staged<sum, squares_of<101>>;
    static_assert(compiled::get().refused && !compiled::get().ran && compiled::get().refusal.view() == why);
    const auto ran = run<sum>(*run<squares>(101));
    CHECK(!ran->ran);
    CHECK(ran->refusal.view() == why);
}

TEST_CASE("a job that never ends is refused before the compiler's own limit") {
    CHECK_BOTH_WAYS(
        constant_of<staged<endless>, &job::refusal>.view().ends_with("steps of work in one stage"));
}

TEST_CASE("a job that never ends is refused at run time too") {
    CHECK(run<endless>()->refusal.view() ==
          "the grammar is past the limit of 75 billion steps of work in one stage");
}

constexpr stored_array<int> first_squares(const squares& all) { return {16, all.values}; }

TEST_CASE("a stored part has the same values in the program as at run time") {
    using part = stored<stored_array<int>, first_squares, squares_of<20>>;
    static_assert(frozen<part>::value.size == 16 && frozen<part>::value.items[15] == 225);
    stage_runner runner;
    CHECK(runner.get<part>().items[15] == 225);
}

TEST_CASE("of two stages only the chosen one is run") {
    static_assert(either<job, constant_stage<true>, squares_of<20>, staged<endless>>::get().values[3] == 9);
    stage_runner runner;
    runner.give_copy(false);
    CHECK(&runner.get<either<job, given<bool>, staged<endless>, squares_of<20>>>() ==
          &runner.get<squares_of<20>>());
}
