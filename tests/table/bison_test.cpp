// Random grammars' tables against Bison's.
#ifndef RIGHTMOST_BISON
#define RIGHTMOST_BISON "bison"
#endif

#include <common/grammar_sample.hpp>
#include <table/bison.hpp>

#include <algorithm>

using namespace testing;

namespace {

bool forbids(const plain_table& table) {
    return std::ranges::any_of(table, [](const plain_state& state) {
        return std::ranges::count(state.winner, detail::forbidden) > 0;
    });
}

void compare_with_bison(lr::method how, const std::string& type) {
    const bison oracle;
    int with_conflicts = 0, with_nonassoc = 0, with_states_cut_off = 0, wide = 0;
    const int count =
        for_random_grammars(250, [&](const random_grammar& drawn, const run_time_grammar& grammar) {
            const run_time_table ours(grammar, how);
            const bison_table theirs = oracle.build(drawn, grammar.view(), type);
            CHECK(ours.count() == theirs.count);
            CHECK(difference(plain_form(ours), theirs.states, likeness::same_table) == "");
            with_conflicts += !theirs.count.conflict_free();
            with_nonassoc += forbids(theirs.states);
            with_states_cut_off += theirs.count.states < ours.states->state_count;
            wide += grammar.view().terminal_count() > 64;
        });
    MESSAGE(count, " grammars: ", with_conflicts, " with conflicts, ", with_nonassoc,
            " with nonassoc errors, ", with_states_cut_off, " with states cut off, ", wide,
            " with over 64 terminals");
    if (count < representative_sample) return;
    CHECK(std::min({with_conflicts, count - with_conflicts}) > count / 5);
    CHECK(std::min({with_nonassoc, with_states_cut_off, wide}) > count / 100);
}

} // namespace

TEST_CASE("LALR tables are Bison's, cell by cell") { compare_with_bison(lr::lalr, "lalr"); }

TEST_CASE("canonical LR(1) tables are Bison's, cell by cell") {
    compare_with_bison(lr::canonical_lr1, "canonical-lr");
}

// Neither method promises the fewest states: which ones merge depends on the order in which they are met.
TEST_CASE("minimal LR(1) tables are about as small as Bison's IELR tables") {
    const bison oracle;
    int our_states = 0, their_states = 0, smaller = 0, larger = 0;
    const int count =
        for_random_grammars(250, [&](const random_grammar& drawn, const run_time_grammar& grammar) {
            const int ours = run_time_table(grammar, lr::minimal_lr1).count().states;
            const int theirs = oracle.build(drawn, grammar.view(), "ielr").count.states;
            our_states += ours;
            their_states += theirs;
            smaller += ours < theirs;
            larger += ours > theirs;
        });
    MESSAGE(count, " grammars: ", our_states, " states against ", their_states, "; fewer in ", smaller,
            " grammars, more in ", larger);
    CHECK(our_states <= their_states + their_states / 100 + 10);
}
