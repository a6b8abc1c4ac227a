// A computation that can stop after a bounded amount of work and carry on later.
#pragma once

#include <rightmost/support/text.hpp>

#include <string_view>

namespace rightmost::detail {

// Compilers limit each constant evaluation, not their number, so every stage is a job: an aggregate that
// starts as all zeros and whose `advance` is called until it is done. `advance` reads as a row of passes,
//
//     if (once()) prepare();
//     for (enter(); more(count); ++cursor) handle(cursor);
//
// and a call skips the passes that are finished and leaves when the slice's work is spent. Work is counted
// in statements, as Clang counts; one turn of a pass must stay under `slice_work` too.
struct job {
    static constexpr int slice_work = 300'000;

    // A job that counts its work accurately may do this much more in each slice. Compilers keep every slice,
    // so fewer slices save memory.
    static constexpr int extra_work = 0;

    int work;     // spent in this slice
    int pass;     // how many passes are finished
    int visiting; // the pass that `advance` has come to, from 1
    int cursor;   // the place in the current pass
    bool done;
    bool refused;
    message_text refusal;

    constexpr void enter() { ++visiting; }

    // Whether to run another iteration of a pass that counts `cursor` up to `count`.
    constexpr bool more(int count) {
        if (visiting != pass + 1 || work > slice_work) return false;
        if (cursor < count) return (work += 16) != 0;
        cursor = 0;
        ++pass;
        return false;
    }

    // The same for a pass that runs while a condition holds.
    constexpr bool during(bool condition) { return more(condition ? cursor + 1 : 0); }

    constexpr bool once() {
        if (++visiting != pass + 1 || work > slice_work) return false;
        ++pass;
        return true;
    }

    // Skips all remaining passes.
    constexpr void finish() { pass = 1 << 30; }

    // Gives up; the caller writes the reason.
    constexpr message_text& refuse() {
        finish();
        refused = true;
        refusal.size = 0;
        return refusal;
    }

    constexpr void refuse_over(int limit, std::string_view what) {
        refuse() << "the grammar is past the limit of " << limit << " " << what;
    }
};

template <class Job, class... Inputs>
concept job_on = requires(Job& task, const Inputs&... inputs) {
    static_cast<job&>(task);
    task.advance(inputs...);
};

constexpr void pass_on_refusal(job& task, const job* input) {
    if (input->refused && !task.refused) task.refuse() = input->refusal;
}

constexpr void pass_on_refusal(job&, const void*) {}

// A job whose input was refused is refused for the same reason, without running.
template <class Job, class... Inputs>
    requires job_on<Job, Inputs...>
constexpr void run_slice(Job& task, const Inputs&... inputs) {
    task.visiting = 0;
    task.work = -Job::extra_work;
    (pass_on_refusal(task, &inputs), ...);
    if (!task.refused) task.advance(inputs...);
    task.done = task.pass >= task.visiting;
}

} // namespace rightmost::detail
