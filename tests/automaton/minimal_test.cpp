// Minimal LR(1) against canonical LR(1), on random grammars.
#include <common/grammar_sample.hpp>
#include <common/lockstep.hpp>

using namespace testing;

namespace {

struct comparison {
    bool split;       // minimal LR(1) has states that LALR lacks
    bool lalr_is_off; // LALR does not behave as canonical LR(1)
    bool only_lalr_has_conflicts;
};

// In the states that precedence cuts off, too.
bool has_conflict_anywhere(const run_time_table& built) { return built.table->found_count > 0; }

comparison compare_methods(const run_time_grammar& grammar) {
    const run_time_table lalr(grammar, lr::lalr);
    const run_time_table minimal(grammar, lr::minimal_lr1);
    const run_time_table canonical(grammar, lr::canonical_lr1);
    const plain_table lalr_table = plain_form(lalr);
    const plain_table minimal_table = plain_form(minimal);
    const plain_table canonical_table = plain_form(canonical);

    CHECK(difference(canonical_table, minimal_table, likeness::same_behaviour) == "");
    if (minimal.count().conflict_free()) CHECK(canonical.count().conflict_free());
    if (!has_conflict_anywhere(canonical)) CHECK(minimal.count().conflict_free());
    CHECK(minimal.count().states <= canonical.count().states);
    if (lalr.inadequate->count == 0) CHECK(difference(lalr_table, minimal_table, likeness::same_table) == "");
    return {minimal.states->state_count > lalr.states->state_count,
            !difference(canonical_table, lalr_table, likeness::same_behaviour).empty(),
            !lalr.count().conflict_free() && canonical.count().conflict_free()};
}

} // namespace

TEST_CASE("minimal LR(1) behaves as canonical LR(1)") {
    int split = 0, lalr_is_off = 0, only_lalr_has_conflicts = 0;
    const int count = for_random_grammars(400, [&](const random_grammar&, const run_time_grammar& grammar) {
        const comparison found = compare_methods(grammar);
        split += found.split;
        lalr_is_off += found.lalr_is_off;
        only_lalr_has_conflicts += found.only_lalr_has_conflicts;
    });
    MESSAGE(count, " grammars: ", split, " split, ", lalr_is_off, " on which LALR behaves differently, ",
            only_lalr_has_conflicts, " with conflicts under LALR alone");
    if (count < representative_sample) return;
    CHECK(lalr_is_off > count / 8);
    CHECK(only_lalr_has_conflicts > count / 40);
}

TEST_CASE("states that agree on a nonassoc error stay apart if merging them would add a conflict") {
    const run_time_grammar grammar(grammar_text{"%nonassoc x t\n"
                                                "S -> a X t | a Y 1 | a Z 2\n"
                                                "S -> b X 3 | b Y t | b Z 4\n"
                                                "S -> c X 5 | c Y 6 | c Z t\n"
                                                "X -> x | x t\n"
                                                "Y -> x\n"
                                                "Z -> x"});
    CHECK(compare_methods(grammar).only_lalr_has_conflicts);
}

// As in Bison's IELR. Only in the context after `b` can `y` follow an empty T, and there nonassoc cuts the
// way to T off. Since the shift wins either way, that state is merged with the one after `a`, which is in
// use.
TEST_CASE("a conflict that precedence cuts off in the canonical automaton can remain") {
    const run_time_grammar grammar(grammar_text{"%nonassoc x\n"
                                                "S -> a E | b E y | b E x\n"
                                                "E -> x | x x T\n"
                                                "T -> | y"});
    CHECK(run_time_table(grammar, lr::canonical_lr1).count().conflict_free());
    CHECK(run_time_table(grammar, lr::minimal_lr1).count().shift_reduce == 1);
    CHECK(compare_methods(grammar).split);
}

// The state after `x` is expanded for context `a` before context `b` joins it. Only if it passes the new
// lookaheads on to the state after `y` is context `c` seen to disagree there.
TEST_CASE("a state that gains lookaheads is expanded again") {
    const run_time_grammar grammar(grammar_text{"S -> a X 1 | a Y 2\n"
                                                "S -> b b b X t | b b b Y u\n"
                                                "S -> c c c c c c U u | c c c c c c V t\n"
                                                "X -> x U\n"
                                                "Y -> x V\n"
                                                "U -> y\n"
                                                "V -> y"});
    CHECK(compare_methods(grammar).only_lalr_has_conflicts);
}
